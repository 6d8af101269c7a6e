//! What looks like part of a table and is not, and the other way round.

use super::layouts::{BARE, NAMED, assert_all, assert_each_says};

#[test]
fn a_row_or_column_of_totals_is_no_source_or_destination() {
    let row = format!("{NAMED}\"Total\" on line 4 holds the sums of the other sources");
    let column = format!("{NAMED}\"Sum\" on line 1 holds the sums of the other destinations");
    assert_each_says(&[
        (",X,Y,Z,supply\nA,7,4,9,25\nB,5,8,3,35\nTotal,12,12,12,60\ndemand,20,15,25,", &row),
        (",X,Y,Z,Supply\nA,7,4,9,25\nB,5,8,3,35\nTotal,,,,60\nDemand,20,15,25,", &row),
        (",X,Y,Z,Sum,Supply\nA,7,4,9,20,25\nB,5,8,3,16,35\nDemand,20,15,25,60,", &column),
        (",X,Y,Z,Sum,Supply\nA,7,4,9,20,25\nB,5,8,3,16,35\nSum,12,12,12,36,60\nDemand,20,15,25,,", NAMED),
        (",X,Supply\nShell,7,25\nTotal,5,35\nDemand,60,", "/Total,5,35/demand,60,/\"Total\" on line 3 does not hold"),
    ]);
}

#[test]
fn a_list_of_routes_is_never_taken_for_a_matrix() {
    let routes = "Origin,Destination,Supply,Demand,Cost\nA,X,25,20,7\nA,Y,25,15,4\nB,X,10,20,5\nB,Y,10,15,8\n";
    assert_each_says(&[
        (&format!("{routes}Total,,70,70,24"), ",X,Y,supply/A,7,4,25/B,5,8,10/demand,20,15,/numbers on line 6"),
        (&format!("{routes}Mean,,17,17,6"), "line 6: column 2: this route lacks a name"),
    ]);
}

const LISTS: &str = "supply = [25, 35]\ndemand = [20, 15, 25]\n";

#[test]
fn a_statement_that_changes_a_list_is_named() {
    let after = |statement: &str| format!("{LISTS}cost = [[7, 4, 9], [5, 8, 3]]\n{statement}");
    let changes = |name: &str| format!("{BARE}line 4 may change \"{name}\"");
    for statement in ["cost = cost.T", "cost=cost';", "cost <- t(cost)", "cost *= rate", "if up: cost[i][j] = big"] {
        assert_each_says(&[(&after(statement), &changes("cost"))]);
    }
    for statement in ["supply, demand = demand, supply", "g; [supply, x] = f(y)", "supply.reverse()"] {
        assert_each_says(&[(&after(statement), &changes("supply"))]);
    }
    for statement in ["solve(\nsupply=supply)", "if supply == demand: x = cost", "rownames(cost) <- mills"] {
        assert_all(BARE, &[&after(statement)]);
    }
}

#[test]
fn what_a_page_hides_in_a_table_is_left_out() {
    let page = |hidden: &str| {
        format!(
            "<table><tr><td><td>X<td>Y<td>Z<td>Supply<tr><td>A<td>7<td>4<td>9<td>25{hidden}\
             <tr><td>B<td>5<td>8<td>3<td>35<tr><td>Demand<td>20<td>15<td>25</table>"
        )
    };
    for hidden in [
        "<span style='DISPLAY: none'><span>0</span>1</span>",
        "<b hidden>1",
        "<input type=hidden value=1>",
        "<td hidden>1",
        "<td style='visibility:hidden'>1</td>",
        "<tr hidden><td>C<td>1<td>1<td>1<td>9",
    ] {
        assert_each_says(&[(&page(hidden), &format!("{NAMED}numbers that the page hides within a table"))]);
    }
}

fn json_with(entry: &str) -> String {
    format!(r#"{{"supply": [25, 35], "demand": [20, 15, 25], "matrix": [[7, 4, 9], [5, 8, 3]], {entry}}}"#)
}

#[test]
fn a_switch_that_is_false_asks_for_the_other_sense() {
    let call = format!("{LISTS}c = [[7, 4, 9], [5, 8, 3]]\nsolve(c, maximize=False)");
    assert_all(BARE, &[&json_with(r#""maximize": false"#), &json_with(r#""minimize": true"#), &call]);
    assert_each_says(&[(&json_with(r#""minimize": false"#), &format!("maximise{BARE}this sets minimising to false"))]);
}

#[test]
fn a_key_without_numbers_is_named_too() {
    let code = "supply = {'A': 5}\ndemand = {'X': 5}\ncost = [[7]]\nclosed = [('A', 'X')]";
    assert_each_says(&[
        (&json_with(r#""forbidden": [["A", "X"]]"#), &format!("{BARE}what stands under \"forbidden\" is not read")),
        (&json_with(r#""singleSource": true"#), "what stands under \"singleSource\""),
        (code, "what line 4 says of the route from A to X was left out"),
    ]);
    assert_all(BARE, &[&json_with(r#""title": "Mills", "currency": "EUR", "limits": []"#)]);
}

#[test]
fn a_block_of_shipments_needs_no_label_beside_labelled_costs() {
    let sheet = |rows: &str| format!("Cost,X,Y,Z\nA,7,4,9\nB,5,8,3\n\n,X,Y,Z,Supply\n{rows}\nDemand,20,15,25,");
    let said =
        format!("{NAMED}the block on lines 5 to 8 was taken as shipments, and gave only the supplies and demands");
    assert_each_says(&[(&sheet("A,0,0,0,25\nB,0,0,0,35"), &said), (&sheet("A,10,15,0,25\nB,10,0,25,35"), &said)]);
}

#[test]
fn the_matrix_with_the_best_claim_gives_the_costs() {
    for (other, name) in [
        ("x = [[0, 0, 0], [0, 0, 0]]", "w"),
        ("plan_matrix = [[1, 2, 3], [4, 5, 6]]", "w"),
        ("x = [[1, 2, 3], [4, 5, 6]]", "C"),
        ("distance = [[1, 2, 3], [4, 5, 6]]", "cost"),
    ] {
        let code = format!("{LISTS}{other}\n{name} = [[7, 4, 9], [5, 8, 3]]");
        assert_each_says(&[(&code, &format!("{BARE}numbers on line 3"))]);
    }
}

#[test]
fn shipments_in_place_of_the_costs_get_a_notice() {
    assert_each_says(&[(",X,Y,Z,Supply\nA,10,15,0,25\nB,10,0,25,35\nDemand,20,15,25,", "may be shipments")]);
}

#[test]
fn a_corner_before_the_demands_may_hold_nothing_or_the_total() {
    let said = format!("{BARE}this was read as a 2x3 table with its supplies in the first column");
    assert_each_says(&[
        ("0,20,15,25\n25,7,4,9\n35,5,8,3", &said),
        ("60 20 15 25\n25 7 4 9\n35 5 8 3", &said),
        ("25,7,4,9\n35,5,8,3\n60,20,15,25", &said),
    ]);
    assert!(!super::read("0 4 9\n4 0 3\n9 3 0").contains("first column"));
}

#[test]
fn a_textbooks_lists_go_with_bare_rows_of_costs() {
    assert_all(
        BARE,
        &["a = (25, 35)\nb = (20, 15, 25)\nC =\n7 4 9\n5 8 3", "7, 4, 9\n5, 8, 3\nb = (20, 15, 25), a = (25, 35)"],
    );
}

#[test]
fn comments_may_be_the_labels() {
    let square = ",D1,D2,supply/S1,7,4,25/S2,5,8,35/demand,20,40,/";
    assert_all(
        square,
        &["2 2\n# demand\n20 40\n# supply\n25 35\n# costs\n7 4\n5 8", "20 40 // demands\n25 35 // supplies\n7 4\n5 8"],
    );
    assert_all(BARE, &["# costs, then the supply\n7 4 9 25\n5 8 3 35\n# demand\n20 15 25"]);
}

#[test]
fn a_list_of_routes_may_have_further_columns() {
    let routes = "A,X,70,7,25,20\nA,Y,40,4,25,15\nB,X,50,5,10,20\nB,Y,80,8,10,15";
    for heading in
        ["Depot,Shop,Distance,Cost", "From,To,Distance,Cost", "Depot,Shop,Km,Price", "From,To,Total cost,Cost"]
    {
        let text = format!("{heading},Supply,Demand\n{routes}");
        assert_each_says(&[(&text, ",X,Y,supply/A,7,4,25/B,5,8,10/demand,20,15,/numbers on lines 2, 3, 4 and 5")]);
    }
}

#[test]
fn named_amounts_may_share_their_labels_line() {
    assert_all(
        NAMED,
        &[
            "Supply: A=25, B=35\nDemand: X=20, Y=15, Z=25\nCosts:\n7 4 9\n5 8 3",
            "Costs:\n7,4,9\n5,8,3\nSupply: A - 25; B - 35\nDemand: X: 20, Y: 15, Z: 25.",
        ],
    );
}

#[test]
fn a_bullet_is_no_forbidden_route() {
    assert_all(NAMED, &["Supply:\n- A: 25\n- B: 35\nDemand:\n• X: 20\n• Y: 15\n• Z: 25\nCosts:\n7 4 9\n5 8 3"]);
    assert_each_says(&[("- M 9 25\n5 8 3 35\n20 15 25", "/S1,-,-,9,25/")]);
}

#[test]
fn a_source_may_be_called_m_between_spaces() {
    assert_each_says(&[
        ("X Y Supply\nK 7 4 25\nM 5 8 35\nDemand 20 40", ",X,Y,supply/K,7,4,25/M,5,8,35/demand,20,40,/"),
        ("7 4 25\nM 8 35\nD 20 40", "/S2,-,8,35/"),
    ]);
}

#[test]
fn the_lists_of_amounts_may_stand_side_by_side() {
    assert_all(NAMED, &["Costs,X,Y,Z\nA,7,4,9\nB,5,8,3\n\nMill,Supply,,Shop,Demand\nA,25,,X,20\nB,35,,Y,15\n,,,Z,25"]);
}

#[test]
fn a_corner_is_not_blamed_where_nothing_shows_that_there_are_margins() {
    let text = "Mills make 25 and 35\nShops take 20 and 15 and 25\nThe rates are\n7 4 9\n5 8 3";
    assert_each_says(&[(text, "line 4: no supplies and demands were found for these numbers")]);
}
