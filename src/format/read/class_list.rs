//! A class list, as a learning platform exports it: CSV or a workbook, with a row for each student.

use std::collections::HashMap;
use std::io::Read;

use super::container::sheet::{Content, Sheet};
use super::decode::{Decoded, Lines};
use super::{ParseError, printable};

/// In bytes: room for thousands of students with a whole gradebook.
const LARGEST: usize = 16 << 20;

/// In characters, for an ID or a name.
const LONGEST_TEXT: usize = 100;

/// The heading may stand under a title.
const ROWS_BEFORE_HEADING: usize = 20;

/// Headings in lower case and without spaces or signs. The earlier ones are preferred: the registrar's number comes
/// before the platform's own, and that before a login.
const IDS: &str = "sisuserid studentid studentnumber studentno idnumber orgdefinedid matrikelnummer matrikelnr matrikel \
                   matriculationnumber numéroétudiant numérodidentification númerodeid matricola matrícula matricula \
                   rollno rollnumber studentidnumber idnummer sid id userid identifier username sisloginid loginid login \
                   netid emailaddress email emailadresse";
const FULL_NAMES: &str = "fullname studentname name student displayname vollständigername nomcomplet nombrecompleto";
const FIRST_NAMES: &str = "firstname givenname forename first vorname prénom prenom nombre nome";
const LAST_NAMES: &str = "lastname surname familyname last nachname nomdefamille nom apellidos apellido cognome name";

/// Rows that Canvas adds to a gradebook.
const NOT_STUDENTS: [&str; 3] = ["pointspossible", "studenttest", "teststudent"];

/// Both are already printable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ListedStudent {
    pub id: String,
    pub name: String,
}

#[derive(Debug, Default)]
pub(crate) struct ClassList {
    pub students: Vec<ListedStudent>,
    /// The heading of the column that gave the IDs.
    pub id_heading: Option<String>,
    pub notices: Vec<String>,
}

struct Row {
    line: usize,
    fields: Vec<String>,
    /// The columns in which a workbook holds a number, and not a text.
    numbers: Vec<usize>,
}

impl Row {
    fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }
}

struct Columns {
    id: usize,
    /// Their texts are joined.
    names: Vec<usize>,
}

pub(crate) fn read_class_list<'a>(source: Box<dyn Read + Send + 'a>) -> Result<ClassList, ParseError> {
    let mut list = ClassList::default();
    let tables = match Lines::open(source)? {
        Decoded::Workbook(sheets) => sheets.iter().map(rows_of_sheet).collect(),
        Decoded::Text(mut lines) => {
            let text = whole_text(&mut lines)?;
            let notice = "this is not UTF-8; if a name looks wrong, save it as UTF-8";
            list.notices.extend(lines.has_guessed.then(|| notice.into()));
            let mut splits = [b',', b';', b'\t', b'|'].map(|delimiter| rows_of_text(&text, delimiter));
            splits.sort_by_key(|rows| std::cmp::Reverse(rows.iter().filter(|row| row.fields.len() > 1).count()));
            Vec::from(splits)
        }
    };
    let (rows, columns) = match tables.iter().find_map(|rows| under_heading(rows)) {
        Some((heading, rows, columns)) => {
            list.id_heading = Some(printable(heading.get(columns.id), 40));
            (rows, columns)
        }
        None => {
            let rows = tables.first().map_or(&[][..], Vec::as_slice);
            let cause = "no column of IDs was found; head one \"ID\", and another \"Name\"";
            let columns = without_heading(rows).ok_or_else(|| ParseError::whole(cause))?;
            list.notices.push(format!("the list has no heading, so column {} was taken as the IDs", columns.id + 1));
            (rows, columns)
        }
    };
    list.take_rows(rows, &columns)?;
    list.notices.extend(notice_of_numeric_ids(rows, columns.id));
    if list.students.is_empty() { Err(ParseError::whole("the list has no students")) } else { Ok(list) }
}

fn whole_text(lines: &mut Lines) -> Result<String, ParseError> {
    let mut text = String::new();
    while let Some((_, line)) = lines.next_line()? {
        let line = line.trim_start_matches('\u{FEFF}');
        text.extend([if is_markdown(line) { "" } else { line }, "\n"]);
        if text.len() > LARGEST {
            return Err(ParseError::whole(format!("this list is over the limit of {} MiB", LARGEST >> 20)));
        }
    }
    Ok(text)
}

/// A fence, or the rule under a table's heading.
fn is_markdown(line: &str) -> bool {
    let line = line.trim();
    line.starts_with("```")
        || line.starts_with("~~~")
        || line.contains("--") && line.chars().all(|c| "|-: ".contains(c))
}

/// Without the marks by which a spreadsheet keeps digits as text: `="007"` and `'007`.
fn tidy(field: &str) -> String {
    let field = field.trim();
    let inner = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
    let digits = inner.strip_prefix('\'').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    digits.unwrap_or(inner).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn rows_of_sheet(sheet: &Sheet) -> Vec<Row> {
    let fields = |cells: &[Content]| cells.iter().map(|cell| tidy(&cell.text())).collect();
    let numbers = |cells: &[Content]| (0..cells.len()).filter(|&at| matches!(cells[at], Content::Number(_))).collect();
    let rows =
        sheet.rows.iter().map(|row| Row { line: row.line, fields: fields(&row.cells), numbers: numbers(&row.cells) });
    rows.filter(|row| row.fields.iter().any(|field| !field.is_empty())).collect()
}

fn rows_of_text(text: &str, delimiter: u8) -> Vec<Row> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // A record's position is that of the empty lines before it.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let empty_lines = text[byte..].bytes().take_while(|&byte| byte == b'\n').count();
        Row { line: line + empty_lines, fields: record.iter().map(tidy).collect(), numbers: Vec::new() }
    };
    reader.records().flatten().map(row).filter(|row| row.fields.iter().any(|field| !field.is_empty())).collect()
}

fn key(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first row that names a column of IDs, the rows under it, and its columns.
fn under_heading(rows: &[Row]) -> Option<(&Row, &[Row], Columns)> {
    (0..rows.len().min(ROWS_BEFORE_HEADING)).find_map(|at| {
        let below = &rows[at + 1..];
        let keys: Vec<String> = rows[at].fields.iter().map(|field| key(field)).collect();
        let headed = |words: &'static str| words.split(' ').filter_map(|word| keys.iter().position(|key| key == word));
        // A platform exports columns that the school does not fill.
        let id =
            headed(IDS).find(|&column| below.iter().any(|row| !row.get(column).is_empty())).or(headed(IDS).next())?;
        let parts = headed(FIRST_NAMES).next().zip(headed(LAST_NAMES).next()).map(<[usize; 2]>::from);
        let whole = || headed(FULL_NAMES).chain(headed(LAST_NAMES)).chain(headed(FIRST_NAMES)).take(1).collect();
        Some((&rows[at], below, Columns { id, names: parts.map_or_else(whole, Vec::from) }))
    })
}

/// The IDs are in the one column whose first field has a digit, and the other columns make the name.
fn without_heading(rows: &[Row]) -> Option<Columns> {
    let first = rows.first().filter(|first| first.fields.len() <= 3)?;
    let has_digit = |&column: &usize| first.get(column).contains(|c: char| c.is_ascii_digit());
    let (ids, names): (Vec<usize>, Vec<usize>) = (0..first.fields.len()).partition(has_digit);
    (ids.len() == 1).then(|| Columns { id: ids[0], names })
}

impl ClassList {
    fn take_rows(&mut self, rows: &[Row], columns: &Columns) -> Result<(), ParseError> {
        let mut lines_by_id: HashMap<&str, usize> = HashMap::new();
        for row in rows {
            let id = row.get(columns.id);
            let parts: Vec<&str> =
                columns.names.iter().map(|&column| row.get(column)).filter(|it| !it.is_empty()).collect();
            let name = printable(&parts.join(" "), LONGEST_TEXT);
            let is_posting_policy =
                id.is_empty() && name.is_empty() && row.fields.iter().any(|it| key(it) == "manualposting");
            if id.is_empty() && NOT_STUDENTS.contains(&key(&name).as_str()) || is_posting_policy {
                self.notices.push(format!("line {} is no student, and was left out", row.line));
                continue;
            }
            check_id(id, &name).map_err(|cause| ParseError::at(row.line, cause))?;
            if let Some(first) = lines_by_id.insert(id, row.line) {
                return Err(ParseError::at(row.line, format!("the ID \"{id}\" is on line {first} too")));
            }
            self.students.push(ListedStudent { id: id.into(), name: if name.is_empty() { id.into() } else { name } });
        }
        Ok(())
    }
}

/// A cell's format can show zeros before a number, and formats are not read. The shortest ID is the likeliest to have them.
fn notice_of_numeric_ids(rows: &[Row], column: usize) -> Option<String> {
    let row = rows.iter().filter(|row| row.numbers.contains(&column)).min_by_key(|row| row.get(column).len())?;
    Some(format!(
        "IDs that are stored as numbers, such as {} on line {}, are read without leading zeros; if the sheet shows any, \
         save it as CSV and give that instead",
        row.get(column),
        row.line
    ))
}

fn check_id(id: &str, name: &str) -> Result<(), String> {
    let shown = printable(id, LONGEST_TEXT);
    if id.is_empty() {
        Err(if name.is_empty() { "this row has no ID".into() } else { format!("\"{name}\" has no ID") })
    } else if shown != id {
        Err(format!("the ID \"{shown}\" has a control character, or more than {LONGEST_TEXT} characters"))
    } else if id.contains("E+") && id.parse::<f64>().is_ok() {
        Err(format!("a spreadsheet has rounded the ID to {id}; export the list again, or format its column as text"))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: impl AsRef<[u8]>) -> String {
        let show = |list: ClassList| list.students.iter().map(|it| format!("{}={}/", it.id, it.name)).collect();
        read_class_list(Box::new(bytes.as_ref())).map_or_else(|error| error.to_string(), show)
    }

    #[test]
    fn the_usual_exports_give_the_same_students_with_their_ids_as_text() {
        for text in [
            "id,name\n007,Ann Öz\n12,Bo Li\n",
            "\u{FEFF}\"First name\",\"Last name\",\"ID number\",Email address\r\nAnn,Öz,007,a@x\r\nBo,Li,12,b@x\r\n",
            "Student,ID,SIS User ID\n  Points Possible,,\nAnn Öz,5,007\nBo Li,6,12\n\"Student, Test\",7,\n",
            "Last Name\tFirst Name\tUsername\tStudent ID\nÖz\tAnn\t007\t\nLi\tBo\t12\t\n",
            "sep=;\nOR 101;;\n\nName;Vorname;Matrikel-Nr.\nÖz;Ann;=\"007\"\n;;\nLi;Bo; 12 \n",
            "Ann Öz,007\nBo Li,12",
            "```csv\nid,name\n007,Ann Öz\n12,Bo Li\n```",
            "| ID | Name |\n|---|---|\n| 007 | Ann Öz |\n| 12 | Bo Li |",
        ] {
            let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
            let legacy = encoding_rs::WINDOWS_1252.encode(text.trim_start_matches('\u{FEFF}')).0;
            for bytes in [text.as_bytes(), &utf16, &legacy] {
                assert_eq!(read(bytes), "007=Ann Öz/12=Bo Li/", "{text}");
            }
        }
    }

    #[test]
    fn an_id_that_a_workbook_holds_as_a_number_gets_a_notice() {
        let mut sheet = Sheet::default();
        sheet.set(0, 0, Content::of_text("007"));
        sheet.set(0, 1, Content::of_number(5.0));
        assert_eq!(notice_of_numeric_ids(&rows_of_sheet(&sheet), 0), None);
        sheet.set(1, 0, Content::of_number(123456.0));
        sheet.set(2, 0, Content::of_number(42.0));
        assert!(notice_of_numeric_ids(&rows_of_sheet(&sheet), 0).unwrap().contains("such as 42 on line 3"));
    }

    #[test]
    fn a_duplicate_or_missing_id_is_an_error_with_its_line() {
        for (text, error) in [
            ("id,name\n7,Ann\n\n8,Bo\n7,Cy", "line 5: the ID \"7\" is on line 2 too"),
            ("id,name\n7,Ann\n,Bo", "line 3: \"Bo\" has no ID"),
            ("id,name\n1.23457E+11,Ann", "line 2: a spreadsheet has rounded"),
            ("name,team\nAnn,red", "no column of IDs"),
            ("id,name\n", "the list has no students"),
        ] {
            assert!(read(text).starts_with(error), "{}", read(text));
        }
    }
}
