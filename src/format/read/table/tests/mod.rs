//! Tables as teachers save them, and their faults.

mod every_number;
mod layouts;
mod look_alikes;
mod written_forms;

use proptest::prelude::*;

use super::read_table;
use crate::format::table_to_csv;
use crate::tableau::Table;
use crate::testing::{seeded, small_tables};

/// The table as plain CSV with slashes between its rows, and then its notices; or the error.
fn read(text: impl AsRef<[u8]>) -> String {
    let show = |read: super::ReadTable| table_to_csv(&read.table).replace('\n', "/") + &read.notices.concat();
    read_table(text.as_ref()).map_or_else(|error| error.to_string(), show)
}

#[test]
fn every_way_of_saving_gives_the_same_table() {
    let named = ",Ash St,Bay,supply/North mill,2.5,-,1200/South,4,0,30/demand,1000,230,/";
    for text in [
        ",Ash St,Bay,supply\nNorth mill,2.5,-,1200\nSouth,4,0,30\ndemand,1000,230,\n",
        "\u{FEFF}sep=;\r\n;Ash St;Bay;Angebot\r\nNorth mill;2,5;M;1.200\r\nSouth;4;0;30\r\nBedarf;1.000;230;1.230\r\n",
        ",,,,\n,Week 3,,,\n,,To,,\n,From,Ash St,Bay,Supply\n,North mill,$2.50,—,\"1,200\"\n,,,,\n,South,$4.00,$0.00,30\n,Demand,\"1,000\",230,\n\n,Optimum,5,,\n",
        "\tAsh St\tBay\t\nNorth mill\t2,50 €\t-\t1 200\tfull\nSouth\t4\t0\t3E+01\nneed\t1\u{A0}000\t230",
        "┌─┬─┐\n│ │ Ash St │ Bay │ Supply │\n├─┼─┤\n│ North mill │ 2.5 │ - │ 1200 │\n│ South │ 4 │ 0 │ 30 │\n│ Demand │ 1000 │ 230 │ │\n└─┴─┘",
        "<table><tr><th></th><th>Ash St</th><th>Bay</th><th>Supply</th></tr>\n<tr><td>North mill<td>2.5<td>M<td>1200\n<tr><td>South<td>4<td>0<td>30<tr><td>Demand<td>1000<td>230<td></table>",
        "\\begin{tabular}{lrrr}\n & Ash St & Bay & Supply \\\\\n\\hline\nNorth mill & 2.5 & M & 1200 \\\\\nSouth & 4 & 0 & 30 \\\\ \\hline\nDemand & 1000 & 230 & \\\\\n\\end{tabular}",
        "| | Ash St | Bay | Supply |\n|---|---|---|---|\n| **North mill** | 2.5 | M | 1200 |\n| South | 4 | 0 | 30 |\n| Demand | 1000 | 230 | |",
    ] {
        let notice = if text.contains("Optimum") {
            "numbers on line 10 are not part of the table, and were left out"
        } else {
            ""
        };
        let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(text), format!("{named}{notice}"), "{text}");
        assert_eq!(read(utf16), read(text));
    }
    let bare = ",D1,D2,supply/S1,2.5,-,12/S2,4,0,3/demand,10,5,/";
    for text in [
        "2.5,-,12\n4,0,3\n10,5",
        "2,5 M 12\n4 0 3\n10 5",
        "Costs\n  D1 D2 supply\nS1 2.5 - 12\nS2 4 0 3\ndemand 10 5 15",
    ] {
        assert_eq!(read(text), bare, "{text}");
    }
    assert_eq!(read(",1,2,\n1,7,8,3\n2,9,6,4\nDemand,5,2,"), ",1,2,supply/1,7,8,3/2,9,6,4/demand,5,2,/");
    assert!(read(b";K\xF6ln;\nM;3;4\nBedarf;4").starts_with(",Köln,supply/M,3,4/demand,4,/this is not UTF-8"));
}

#[test]
fn a_number_in_a_name_is_no_cost_where_spaces_divide() {
    let table = |[one, two]: [&str; 2]| format!(",D1,D2,supply/{one},4,6,120/{two},5,3,80/demand,70,130,/");
    for (names, demands) in [
        (["Plant 1", "Plant 2"], "70 130"),
        (["Plant 1", "Plant 2"], "70 130 200"),
        (["Line 7", "Depot 3"], "70 130 200"),
        (["Mill 1", "Farm 2"], "70 130"),
    ] {
        let read = read(format!("D1 D2 Supply\n{} 4 6 120\n{} 5 3 80\nDemand {demands}", names[0], names[1]));
        assert!(read.starts_with(&table(names)), "{read}");
        assert_eq!(read.contains("the first number"), (names[0], demands) != ("Plant 1", "70 130"), "{read}");
    }
    assert!(read("From 1 2 Supply\n1 4 6 120\n2 5 3 80\nDemand 70 130").contains("/S1,4,6,120/S2,5,3,80/"));
    assert!(read("A 1 4 6 100\nB 2 5 3 100\nDemand 50 50 100").ends_with("/B,2,5,3,100/demand,50,50,100,/"));
}

#[test]
fn a_number_that_reads_both_ways_gets_a_notice() {
    assert!(
        read("1;2;1.200\n600;600")
            .ends_with("S1,1,2,1200/demand,600,600,/\"1.200\" is read as 1200; if it means 1.2, write 1.2000")
    );
    assert!(read("1\t2\t1,200\n600\t600").contains("is read as 1200"));
    assert!(read("1,2,3\n1,2\ntext\n7,8").contains("numbers on line 4 are not part of the table"));
}

#[test]
fn a_fault_names_its_cell_and_cause() {
    for (text, message) in [
        (",A,B,s\nX,1,1O,5\nY,1,2,5\nd,5,5", "line 2: column 3: the cost from X to B is \"1O\", which is not a number"),
        (",A,B,s\n\nX,1,2,5\nY,,2,5\nd,5,5", "line 4: column 2: the cost from Y to A is missing; write -"),
        (",A,B,s\nX,1,2,5\nY,1,2,-5\nd,5,5", "line 3: column 4: the supply of Y is negative"),
        (",A,B,s\nX,1,2,5\nY,1,2\nd,5,5", "line 3: column 4: the supply of Y is missing"),
        (",A,B,C,s\nX,1,2,3,5\nY,1,2,3,5\nd,,5,5", "line 4: column 2: the demand of A is missing"),
        (",A,B,s\nX,1,2,5\nY,1,2,5\nd,M,5", "line 4: column 2: the demand of A is \"M\""),
        ("A,1,2,5\nB,3,4,6\ndemand,7,8,9", "line 3: column 4: the supplies or demands seem to be missing"),
        (
            "1;2,5;5\n3;4.25;6\n7;8",
            "line 2: column 2: the cost from S2 to D2 is \"4.25\", which does not have the decimal mark",
        ),
        ("1,0.33333333333,5\n2,3", "past the limit of 9 digits"),
        ("hello", "no shipping table found"),
        (&("1,".repeat(101) + "1\n").repeat(3), "the table is 2x101, and the limit is 100x100"),
        (&"1\n".repeat(25_001), "past the limit of 25000 rows"),
        (&"1 ".repeat(250_001), "or 250000 cells"),
        (&"1,2,3\n".repeat(200_000), "over 1 MiB"),
    ] {
        assert!(read(text).contains(message), "{}", read(text));
    }
}

#[test]
fn a_name_stays_text() {
    let mut table = Table::blank(2, 1);
    (table.sources[0].0, table.sources[1].0) = ("=1+1".into(), "a, \"b\"".into());
    assert!(table_to_csv(&table).contains("\n'=1+1,"));
    assert_eq!(read_table(table_to_csv(&table).as_bytes()).unwrap().table, table);
    assert!(read(",\x1b[2J,s\nX,1,5\nd,5").starts_with(",?[2J,"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_written_reads_back(table in small_tables()) {
        let read = read_table(table_to_csv(&table).as_bytes()).unwrap();
        prop_assert_eq!((read.table, read.notices), (table, Vec::new()));
    }
}

#[test]
fn words_in_place_of_a_whole_row_or_column_are_a_fault_and_no_heading() {
    for (text, fault) in [
        (",A,B,supply\nN,8,6,30 k\nE,4,9,45 k\ndemand,35,25,", "the supply of N is \"30 k\""),
        ("8,6,30 k\n4,9,45 k\n35,25,", "the supply of S1 is \"30 k\""),
        (",A,B,supply\nN,8,6,many\nE,4,9,few\ndemand,35,25,", "the supply of N is \"many\""),
        (",A,B,supply\nN,n/a,?,30\nE,4,9,45\nW,5,6,10\ndemand,35,25,", "the cost from N to A is \"n/a\""),
    ] {
        assert!(read(text).contains(fault), "{}", read(text));
    }
    assert_eq!(read("| |A|supply|\n|--|--|--|\n|N|8|3|\n|E|4|4|\n|demand|7||"), ",A,supply/N,8,3/E,4,4/demand,7,/");
}

#[test]
fn a_saved_table_keeps_its_odd_names_and_its_profits() {
    let text = "maximise,1,supply,supply\n2024,4,-,5\n\"'=a, b\",3,1.125,5\ndemand,4,6,\n";
    let read = super::read_table(text.as_bytes()).unwrap();
    assert!(read.table.maximises && read.notices.is_empty());
    assert_eq!(read.table.sources[1].0, "=a, b");
    assert_eq!(crate::format::table_to_csv(&read.table), text);
}
