use super::*;

fn table(rows: usize, columns: usize, name: &str, number: &str) -> Table {
    let number = number.parse().unwrap();
    let lines = |count, side| (0..count).map(|at| (format!("{name}{side}{at}"), number)).collect();
    let costs = vec![vec![Some(number); columns]; rows];
    Table { sources: lines(rows, 'a'), destinations: lines(columns, 'b'), costs, maximises: false }
}

fn html(table: &Table, is_key: bool, pivots: usize) -> String {
    let page = WorksheetPage {
        title: "Mills".into(),
        id: "007".into(),
        student: Some("Ann Lee".into()),
        table: table.clone(),
        rule: StartRule::Northwest,
    };
    worksheets_as_html(&[page], Sign::default(), is_key, pivots)
}

fn widths_of_grids(html: &str) -> impl Iterator<Item = f64> {
    html.split("class=\"grid\" style=\"width:").skip(1).map(|rest| rest.split_once("mm").unwrap().0.parse().unwrap())
}

#[test]
fn every_table_keeps_within_the_page_and_has_all_its_names() {
    for (rows, columns) in [(2, 2), (3, 8), (3, 12), (12, 3), (12, 12)] {
        for name in ["", "Philadelphia", "Distribution Centre ", &"港".repeat(37)] {
            for number in ["7", "12500", "123456789.123456789"] {
                let table = table(rows, columns, name, number);
                let html = html(&table, false, 3);
                assert!(widths_of_grids(&html).all(|width| width <= PAGE_WIDTH), "{html}");
                assert!(table.sources.iter().chain(&table.destinations).all(|(name, _)| html.contains(name)));
                assert!(html.contains("Tableau 1:"));
            }
        }
    }
}

#[test]
fn names_that_do_not_fit_give_way_to_codes_with_a_legend() {
    assert!(!html(&table(3, 4, "Mill ", "7"), false, 3).contains("D1"));
    for is_key in [false, true] {
        let html = html(&table(3, 12, "Distribution Centre ", "7"), is_key, 3);
        assert!(html.contains(">D12</th>") && html.contains("D12\u{A0}=\u{A0}Distribution Centre b11"), "{html}");
    }
}

#[test]
fn a_sheet_has_tableaux_for_one_pivot_more_than_the_original_or_says_to_go_on() {
    for pivots in 0..12 {
        let html = html(&table(3, 3, "", "7"), false, pivots);
        let tableaux = html.matches("<figure>").count();
        assert!(tableaux >= 6);
        assert_eq!(html.contains("Go on overleaf"), tableaux < pivots + 2);
    }
}

#[test]
fn the_name_is_in_the_head_that_every_page_repeats() {
    let html = html(&table(3, 3, "", "7"), true, 3);
    let (head, _) = html.split_once("</thead>").unwrap();
    assert!(head.contains("<thead>") && head.contains("Ann Lee (007)"));
}
