//! Workbooks: their sheets, their typed and merged cells, and their limits.

use std::io::{Cursor, Write};

use test_support::puzzles::{SMALL, TWELVE, UNIQUE};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{plain, read, rows};
use crate::format::{Options, Reader, read_table, table_to_csv};

fn archive(files: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each sheet is given as CSV.
fn xlsx(sheets: &[&str]) -> Vec<u8> {
    xlsx_of(&sheets.iter().map(|csv| sheet_data(csv)).collect::<Vec<String>>())
}

fn sheet_data(csv: &str) -> String {
    let row = |(y, line): (usize, &str)| {
        let cell = |(x, text): (char, &str)| match text.parse::<f64>() {
            Ok(_) => format!("<c r=\"{x}{y}\"><v>{text}</v></c>"),
            Err(_) => format!("<c r=\"{x}{y}\" t=\"inlineStr\"><is><t>{text}</t></is></c>"),
        };
        format!(
            "<row r=\"{y}\">{}</row>",
            ('A'..).zip(line.split(',')).filter(|(_, text)| !text.is_empty()).map(cell).collect::<String>()
        )
    };
    (1..).zip(csv.lines()).map(row).collect()
}

fn xlsx_of(sheets: &[String]) -> Vec<u8> {
    xlsx_with(sheets, |n| format!("name=\"Day {n}\""))
}

/// `attributes` gives those of each sheet, by its number from 1.
fn xlsx_with(sheets: &[String], attributes: impl Fn(usize) -> String) -> Vec<u8> {
    let each = |item: &dyn Fn(usize) -> String| (1..=sheets.len()).map(item).collect::<String>();
    const KIND: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut files = vec![
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships><Relationship Id=\"a\" Type=\"{KIND}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>"
            ),
        ),
        (
            "xl/workbook.xml".into(),
            format!(
                "<workbook><sheets>{}</sheets></workbook>",
                each(&|n| format!("<sheet {} r:id=\"s{n}\"/>", attributes(n)))
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!(
                "<Relationships>{}</Relationships>",
                each(&|n| format!(
                    "<Relationship Id=\"s{n}\" Type=\"{KIND}/worksheet\" Target=\"worksheets/s{n}.xml\"/>"
                ))
            ),
        ),
    ];
    files.extend((1..).zip(sheets).map(|(n, rows)| {
        (
            format!("xl/worksheets/s{n}.xml"),
            format!(
                "<worksheet><sheetData>{}</worksheet>",
                rows.replacen("<mergeCells", "</sheetData><mergeCells", 1)
                    + if rows.contains("<mergeCells") { "" } else { "</sheetData>" }
            ),
        )
    }));
    archive(&files)
}

fn ods_of(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><table:table table:name=\"One\">{rows}</table:table></office:document-content>"
    );
    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<m/>"),
        ("content.xml", &content),
    ];
    archive(&files.map(|(name, text)| (name.into(), text.into())))
}

#[test]
fn each_sheet_of_a_workbook_is_read_in_turn() {
    let offset = format!("Week 3\n\n{}", rows(TWELVE, "", |_, cells| format!(",,{}", cells.join(","))));
    let book =
        xlsx(&["Notes\nSee the next sheets", &plain(UNIQUE, "", ","), &offset, &format!("id,puzzle\n7,{UNIQUE}")]);
    assert_eq!(read(&book), [UNIQUE, TWELVE, UNIQUE]);
    let titles: Vec<_> =
        Reader::new(&book[..], Options::default()).map(|puzzle| puzzle.unwrap().metadata.title).collect();
    assert_eq!(titles[..2], [Some("Day 2".into()), Some("Week 3".into())]);
    // A workbook does not store an empty last row.
    let short = format!("{}.........", &UNIQUE[..72]);
    assert_eq!(read(xlsx(&[&plain(&short, "", ",")])), [short]);
    assert!(
        read(xlsx(&[&plain(UNIQUE, "", ",").replacen('3', "33", 1)]))[0]
            .starts_with("line 2: in the sheet \"Day 1\", r2c3")
    );

    let cell = |cell: &String| match cell.as_str() {
        "" => "<table:table-cell/>".into(),
        _ => format!("<table:table-cell office:value-type=\"float\" office:value=\"{cell}\"/>"),
    };
    let filler = "<table:table-cell table:number-columns-repeated=\"16000\"/>";
    let ods = rows(UNIQUE, "", |_, cells| {
        format!("<table:table-row>{}{filler}</table:table-row>", cells.iter().map(cell).collect::<String>())
    });
    let below = format!("<table:table-row table:number-rows-repeated=\"1000000\">{filler}</table:table-row>");
    assert_eq!(read(ods_of(&(ods.replace('\n', "") + &below))), [UNIQUE]);
    assert_eq!(read(include_bytes!("../../../../tests/fixtures/small.xls")), [SMALL]);
}

#[test]
fn a_workbook_gives_its_first_table() {
    let table = ",Ash St,Bay,supply\nNorth,2.5,-,12\nSouth,4,0,3\ndemand,10,5,\n";
    let read = read_table(&xlsx(&["Read me", table, table])[..]).unwrap();
    assert_eq!(table_to_csv(&read.table), table);
    assert!(read.notices[0].starts_with("the sheet \"Day 2\" was read"));
    let error = read_table(&xlsx(&["Read me", &table.replace("2.5", "two")])[..]).unwrap_err().to_string();
    assert!(error.starts_with("line 2: in the sheet \"Day 2\", column 2"), "{error}");
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let far = "<row r=\"1\"><c r=\"A1\"><v>1</v></c></row><row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>";
    let repeated = "<table:table-row table:number-rows-repeated=\"6000\"><table:table-cell office:value-type=\"float\" \
                    office:value=\"1\" table:number-columns-repeated=\"16000\"/></table:table-row>";
    for book in [xlsx_of(&[" ".repeat(33 << 20)]), xlsx_of(&[far.into()]), ods_of(repeated)] {
        assert!(book.len() < 1 << 20 && read(&book)[0].contains("unpacks past the limit"), "{:?}", read(&book));
    }
}

#[test]
fn a_number_stays_a_number_and_a_formula_without_a_value_is_named() {
    let table = |cell: &str| {
        let book = xlsx_of(&[format!(
            "<row><c><v>1.125</v></c>{cell}<c><v>9</v></c></row><row><c><v>4</v></c><c><v>5</v></c></row>"
        )]);
        read_table(&book[..])
            .map_or_else(|error| error.to_string(), |read| table_to_csv(&read.table) + &read.notices.concat())
    };
    assert!(table("<c t=\"inlineStr\"><is><t>2,5</t></is></c>").contains("S1,1.125,2.5,9\n"));
    assert!(table("<c><f>0.1*3</f><v>0.30000000000000004</v></c>").ends_with("S1,1.125,0.3,9\ndemand,4,5,\n"));
    assert!(table("<c><v>0.33333333333333331</v></c>").contains("was rounded"));
    assert!(table("<c><f>1+2</f><v></v></c>").contains("B1 is a formula with no stored value"));
    assert!(table("<c t=\"str\"><f>T(1)</f><v></v></c>").ends_with("is missing; write - to forbid the route"));
    // Of a puzzle that was typed as one number, 15 digits are left.
    assert!(read(xlsx(&[&UNIQUE.replace('.', "0")]))[0].contains("rounded number"));
}

#[test]
fn merged_cells_count_as_one_and_a_merged_title_moves_nothing() {
    let letter = |column: usize| char::from(b'A' + column as u8);
    let mut cells = String::new();
    let mut merges = String::new();
    for (at, clue) in SMALL.chars().enumerate() {
        let row = at / 4 * 2 + 1;
        let column = at % 4 * 2;
        cells.extend((clue != '.').then(|| format!("<row><c r=\"{}{row}\"><v>{clue}</v></c></row>", letter(column))));
        merges += &format!("<mergeCell ref=\"{}{row}:{}{}\"/>", letter(column), letter(column + 1), row + 1);
    }
    assert_eq!(read(xlsx_of(&[format!("{cells}<mergeCells>{merges}</mergeCells>")])), [SMALL]);

    let cell = |text: &String| format!("\n <table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let title = "<table:table-row><table:table-cell table:number-columns-spanned=\"4\"><text:p>Week</text:p>\
                 </table:table-cell></table:table-row>";
    let gappy = "1..42..33..24..1";
    let grid = rows(gappy, "", |_, cells| {
        format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
    });
    assert_eq!(read(ods_of(&format!("{title}{grid}"))), [gappy]);
}

/// An xls with one shared text, and the cells at these rows and columns that name it.
fn xls(text_length: u16, cells: impl Iterator<Item = [u16; 2]>) -> Vec<u8> {
    let record = |kind: u16, data: &[u8]| [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat();
    let begin = record(0x0809, &[0, 6, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let end = record(0x000A, &[]);
    let texts =
        record(0x00FC, &[&[0; 8][..], &text_length.to_le_bytes(), &[0], &vec![b'a'; text_length.into()]].concat());
    let sheet = |start: usize| record(0x0085, &[&(start as u32).to_le_bytes()[..], &[0, 0, 1, 0, b'S']].concat());
    let start = begin.len() + texts.len() + sheet(0).len() + end.len();
    let cells = cells
        .flat_map(|[row, column]| record(0x00FD, &[&row.to_le_bytes()[..], &column.to_le_bytes(), &[0; 6]].concat()));
    let stream = [begin.clone(), texts, sheet(start), end.clone(), begin, cells.collect(), end].concat();
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn what_a_small_file_stands_for_is_counted_before_it_is_made() {
    assert!(read(xls(3, [[0, 0], [2, 2]].into_iter()))[0].starts_with("no puzzle found"));
    let spaces = "<table:table-row table:number-rows-repeated=\"4000000000\"><table:table-cell><text:p>a\
                  <text:s text:c=\"4000000000\"/></text:p></table:table-cell></table:table-row>";
    let styles = archive(&[("xl/styles.xml".into(), "<xf/>".repeat(1 << 20))]);
    assert!(read(styles)[0].contains("past the limit of 4 MiB"));
    for book in [xls(3, [[0, 0], [65_535, 255]].into_iter()), xls(8000, (0..9000).map(|row| [row, 0])), ods_of(spaces)]
    {
        assert!(read(&book)[0].contains("unpacks past the limit"), "{:?}", read(&book));
    }
}

#[test]
fn a_hidden_sheet_or_a_solution_comes_after_the_others() {
    let sheets = [",X,Supply\nA,1,5\nDemand,5", ",X,Supply\nA,7,5\nDemand,5"].map(sheet_data);
    let row = |cells: &str| {
        let cell = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
        format!("<table-row>{}</table-row>", cells.split(',').map(cell).collect::<String>())
    };
    let content = format!(
        "<d><style name='h'><table-properties display='false'/></style><table style-name='h'>{}{}</table><table>{}{}</table></d>",
        row("A,1,5"),
        row("Demand,5"),
        row("A,7,5"),
        row("Demand,5")
    );
    let with_first = |first: &str| xlsx_with(&sheets, |n| [first, "name=\"Mills\""][n - 1].into());
    for file in [
        with_first("name=\"Old\" state=\"hidden\""),
        with_first("name=\"Solution\""),
        archive(&[("content.xml".into(), content)]),
    ] {
        assert!(table_to_csv(&read_table(&file[..]).unwrap().table).contains("A,7,5"));
    }
}

#[test]
fn a_merged_number_is_named_where_a_cost_is_missing() {
    let cells = sheet_data(",X,Y,Supply\nA,7,4,25\nB,5,,35\nDemand,20,40");
    let file = xlsx_of(&[format!("{cells}<mergeCells><mergeCell ref=\"C2:C3\"/></mergeCells>")]);
    let error = read_table(&file[..]).unwrap_err().to_string();
    assert!(error.contains("The merged number in C2 counts once"), "{error}");
}
