//! Each layout by an example, and what it refuses.

use super::read;
use crate::format::{TableOptions, read_table_as, table_to_csv};

pub(super) const NAMED: &str = ",X,Y,Z,supply/A,7,4,9,25/B,5,8,3,35/demand,20,15,25,/";
pub(super) const BARE: &str = ",D1,D2,D3,supply/S1,7,4,9,25/S2,5,8,3,35/demand,20,15,25,/";

pub(super) fn assert_all(expected: &str, texts: &[&str]) {
    let wrong = texts.iter().filter(|text| read(text) != expected).map(|text| format!("{text}\ngave {}\n", read(text)));
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

pub(super) fn assert_each_says(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(text, said)| !read(text).contains(said));
    let wrong: Vec<String> = wrong.map(|(text, _)| format!("{text}\ngave {}\n", read(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_margins_may_be_on_any_side() {
    assert_all(
        NAMED,
        &[
            ",supply,X,Y,Z\nA,25,7,4,9\nB,35,5,8,3\ndemand,,20,15,25",
            ",X,Y,Z,supply\ndemand,20,15,25,\nA,7,4,9,25\nB,5,8,3,35",
            "Supply X Y Z\nDemand 20 15 25\nA 25 7 4 9\nB 35 5 8 3",
            ",A,B,Demand\nX,7,5,20\nY,4,8,15\nZ,9,3,25\nSupply,25,35,",
            ",X,Y,Z,,supply\nA,7,4,9,<=,25\nB,5,8,3,<=,35\n\ndemand,20,15,25,,",
            ",X,Y,Z,supply\nA, 7,4,9,25\nB,5, 8, 3,35\ndemand,20,15,25,0",
            "X,Y,Z,supply\nA,7,4,9,25\nB,5,8,3,35\n20,15,25",
        ],
    );
    assert_all(
        BARE,
        &[
            ";20;15;25\n25;7;4;9\n35;5;8;3",
            "   20 15 25\n25  7  4  9\n35  5  8  3",
            "25,7,4,9\n35,5,8,3\n,20,15,25",
            "7 4 9 | 25\n5 8 3 | 35\n------+---\n20 15 25",
        ],
    );
}

#[test]
fn totals_and_remarks_are_not_taken_for_demands() {
    let numbered = ",D1,D2,D3,supply/1,7,4,9,25/2,5,8,3,35/demand,20,15,25,/";
    assert_each_says(&[
        ("1,7,4,9,25\n2,5,8,3,35\nDemand,20,15,25,60", numbered),
        ("1 7 4 9 25\n2 5 8 3 35\nDemand 20 15 25 60", BARE),
        (",X,Y,supply\nA,7,4,25\nB,5,8,35\nTotal,20,15,35", "/demand,20,15,/"),
        ("A,4,2\nB,1,9\nRequired,11,11\nTotal cost: 1020", "/demand,11,/numbers on line 4"),
        ("X Y Z Supply (t)\nA 7 4 9 25\nB 5 8 3 35\nDemand 20 15 25\nTotal supply = 60", NAMED),
    ]);
}

#[test]
fn a_line_of_sizes_is_checked() {
    assert_all(
        BARE,
        &[
            "2 3\n7 4 9 25\n5 8 3 35\n20 15 25",
            "3 2\n7,4,9,25\n5,8,3,35\n20,15,25",
            "2\n3\n7 4 9\n5 8 3\n25 35\n20 15 25\n",
            "2 3 # sizes\n25 35\n\n20 15 25\n\n7 4 9\n5 8 3",
        ],
    );
    assert_each_says(&[
        ("3 3\n7 4 9 25\n5 8 3 35\n20 15 25", "line 1: these sizes say 3x3, but the table under them is 2x3"),
        ("2 3\n7 4 9 25\n5 8 35\n20 15 25", "line 3: this row has 3 numbers"),
        ("2 3 25 35\n", "stands alone"),
        ("2\n3\n25\n35\n20\n15\n25\n7\n4\n9\n5\n8\n3", BARE),
    ]);
}

#[test]
fn labelled_sections_come_in_any_order() {
    assert_all(
        NAMED,
        &[
            "Demand:\nX: 20\nY: 15\nZ: 25\nCosts:\n7 4 9\n5 8 3\nSupply:\nA: 25\nB: 35",
            "Cost,X,Y,Z\nA,7,4,9\nB,5,8,3\n\nPlant,Capacity\nB,35\nA,25\n\nStore,Demand\nZ,25\nX,20\nY,15",
            "[costs]\nA X 7\nA Y 4\nA Z 9\nB X 5\nB Y 8\nB Z 3\n[supply]\nA=25\nB=35\n[demand]\nX=20\nY=15\nZ=25",
            "from,to,cost,supply,demand\nA,X,7,25,20\nA,Y,4,,15\nA,Z,9,,25\nB,X,5,35,20\nB,Y,8,35,\nB,Z,3,35,25",
            "A X 7 25 20\nA Y 4 25 15\nA Z 9 25 25\nB X 5 35 20\nB Y 8 35 15\nB Z 3 35 25",
        ],
    );
    assert_all(
        BARE,
        &[
            "Sources: 2\nDestinations: 3\nSupply: 25, 35\nDemand: 20, 15, 25\nCost matrix:\n7, 4, 9\n5, 8, 3",
            "7 4 9\n5 8 3\nsupply 25 35\ndemand 20 15 25",
            "Запасы\n25 35\nПотребности\n20 15 25\nСтоимости\n7 4 9\n5 8 3",
        ],
    );
    assert_each_says(&[
        ("Supply: 25 35 10\nDemand: 20 15 25\nCosts\n7 4 9\n5 8 3", "line 1: there are 3 supplies here"),
        ("m = 4\nSupply: 25 35\nDemand: 20 15 25\nCosts\n7 4 9\n5 8 3", "line 1: \"m\" is 4"),
        ("from,to,cost,supply,demand\nA,X,7,25,20\nA,Y,4,26,15", "line 3: column 4: the supply of A is 26 here"),
        ("from,to,cost,supply,demand\nA,X,7,25,20\nA,X,4,25,20", "line 3: this route already has a cost"),
        ("from,to,cost,supply,demand\nA,X,7,25,20\nB,Y,4,5,10", "not listed (2) were taken as forbidden"),
    ]);
}

#[test]
fn lists_in_code_and_keys_in_json_are_read_and_nothing_is_computed() {
    assert_all(
        BARE,
        &[
            r#"{"demand": [20, 15, 25], "costs": [[7, 4, 9], [5, 8, 3]], "supply": [25, 35], "name": "Mills"}"#,
            r#"{"problem": {"supplies": [25, 35], "demands": [20, 15, 25], "unitCosts": [7, 4, 9, 5, 8, 3]}}"#,
            "supply = np.array([25., 35.], dtype=float)  # 2 mills\ndemand = (20, 15, 25)\ncost = [[7, 4, 9],\n  [5, 8, 3]]",
            "int[][] cost = {{7, 4, 9}, {5, 8, 3}};\nint supply[] = new int[]{25, 35};\nint demand[] = {20, 15, 25};",
            "C = [7 4 9\n 5 8 3]; s = [25; 35]; d = [20 15 25];",
            "supply: [25, 35]\ndemand: [20, 15, 25]\ncosts:\n  - [7, 4, 9]\n  - [5, 8, 3]",
            "val p = Problem(\n stocks = listOf(25, 35),\n needs = listOf(20, 15, 25),\n prices = listOf(listOf(7, 4, 9), listOf(5, 8, 3)))",
            "[[7, 4, 9, 25], [5, 8, 3, 35], [20, 15, 25]]",
        ],
    );
    assert_all(
        NAMED,
        &[
            "supply = {'B': 35, 'A': 25}\ndemand = {'X': 20, 'Y': 15, 'Z': 25}\n\
         cost = {'A': {'X': 7, 'Y': 4, 'Z': 9}, 'B': {'Z': 3, 'X': 5, 'Y': 8}}",
            r#"{"sources": [{"name": "A", "supply": 25}, {"name": "B", "supply": 35}], "destinations": ["X", "Y", "Z"],
            "demand": [20, 15, 25], "costs": [[7, 4, 9], [5, 8, 3]]}"#,
        ],
    );
    let lists = "supply = [25, 35]\ndemand = [20, 15, 25]\n";
    assert_each_says(&[
        (&format!("{lists}cost = [[7, 4, 9], [5, 8, 3]] * 2"), "no list of costs"),
        (&format!("{lists}cost = [[7, 4, 9], [5, 8 - 1, 3]]"), "no list of costs"),
        (&format!("{lists}cost = [[7, 4, 9],\n[5, 8]]"), "line 4: this row has 2 costs"),
        (&format!("{lists}cost = [[7, inf, 9], [5, 8, 3]]\ncost[0][0] = 2"), "7,-,9"),
        (&format!("{lists}cost = [[7, 4, 9], [5, 8, 3]]\ncost[0][0] = 2"), "numbers on line 4"),
        (r#"{"supply": [1], "demand": [1], "cost": [[3]], "limits": [[2]]}"#, "numbers under \"limits\""),
        ("cost <- matrix(c(7, 5, 4, 8, 9, 3), nrow = 2)\nsupply <- c(25, 35)\ndemand <- c(20, 15, 25)", BARE),
        ("set I := A B;\nparam a := A 25 B 35;", "AMPL"),
        ("Sets i /1, 2/;\nTable c(i,j)\n 1 2\n1 7 4;", "GAMS"),
    ]);
}

#[test]
fn a_bare_matrix_is_an_assignment_problem_and_the_flag_settles_a_doubt() {
    let as_assignment = |text: &str| {
        let read =
            read_table_as(Box::new(text.as_bytes()), TableOptions { is_assignment: true, maximises: false }).unwrap();
        table_to_csv(&read.table).replace('\n', "/") + &read.notices.concat()
    };
    let square = ",D1,D2,D3,supply/S1,1,2,5,1/S2,3,4,6,1/S3,7,4,11,1/demand,1,1,1,/";
    assert_eq!(as_assignment("1,2,5\n3,4,6\n7,4,11"), square);
    assert_eq!(as_assignment("3\n1 2 5 3 4\n6 7 4 11"), square);
    assert!(as_assignment(&NAMED.replace('/', "\n")).starts_with(&format!("{NAMED}this has supplies and demands")));
    assert_each_says(&[
        ("1,2,5\n3,4,6\n7,4,11", "demand,7,4,/this was read as a 2x2 table"),
        ("1,2,5\n3,4,6\n7,4,11", "use --assignment"),
        ("1,2,5\n3,4,6\n7,4,12", "demand,1,1,1,/this was read as a 3x3 assignment problem"),
        (",X,Y,Z\nA,7,4,9\nB,5,8,3\nC,6,2,8", "C,6,2,8,1/"),
        (",1,2\n1,7,4\n2,5,8", ",1,2,supply/1,7,4,1/2,5,8,1/"),
        (",X,Y,supply\nA,7,4,25\nB,5,8,35", "seem to be missing"),
    ]);
}
