//! Forms in which people write a table: programs, units, LaTeX, Solver sheets and words about profit.

use super::layouts::{BARE, NAMED, assert_all, assert_each_says};

#[test]
fn a_program_may_transpose_its_lists_and_order_them_by_a_list_of_names() {
    assert_all(
        BARE,
        &[
            "C = [7 5; 4 8; 9 3]';\ns = [25 35].';\nd = [20 15 25]';",
            "cost = np.array([[7, 5], [4, 8], [9, 3]]).T\nsupply = [25, 35]\ndemand = [20, 15, 25]",
            "cost <- matrix(c(7, 5, 4, 8, 9, 3), 2, 3)\nsupply <- c(25, 35)\ndemand <- c(20, 15, 25)",
            "cost <- matrix(c(7, 4, 9, 5, 8, 3), 3, nrow = 2, byrow = TRUE)\nsupply <- c(25, 35)\ndemand <- c(20, 15, 25)",
        ],
    );
    let maps = "supply = {'B': 35, 'A': 25}\ndemand = {'Z': 25, 'X': 20, 'Y': 15}\ncost = [[7, 4, 9], [5, 8, 3]]";
    assert_all(NAMED, &[&format!("Mills = ['A', 'B']\nShops = ['X', 'Y', 'Z']\n{maps}")]);
    assert_each_says(&[(&format!("I = ['A', 'B']\nK = ['B', 'A']\n{maps}"), "listed in two orders")]);
}

#[test]
fn numbers_may_have_one_unit_or_currency() {
    assert_all(
        NAMED,
        &[
            ";X;Y;Z;supply\nA;CHF 7.00;CHF 4.00;CHF 9.00;25 t\nB;CHF 5.00;CHF 8.00;CHF 3.00;35 t\ndemand;20 t;15 t;25 t",
            "X Y Z supply\nA Rs. 7 Rs. 4 Rs. 9 25 tons\nB Rs. 5 Rs. 8 Rs. 3 35 tons\ndemand 20 tons 15 tons 25 tons",
        ],
    );
    assert_each_says(&[
        ("7\t4\t2,50,000\n5\t8\t1,00,000\n3,00,000\t50,000", "S1,7,4,250000/S2,5,8,100000/demand,300000,50000,/"),
        ("7,4,25 kg\n5,8,35 tons\n30,30", "\"35 tons\" has another unit than \"25 kg\""),
        ("A\t7\t25 million\nB\t5\t35 million\ndemand\t60 million", "the words \"million\" on line 1 were left out"),
        (",X,Y,supply\nA,7,N/A,25\nB,5,8,35\ndemand,30,30", "not a number; write - to forbid the route"),
    ]);
}

#[test]
fn latex_and_other_markup_is_no_part_of_the_table() {
    let tabular = r"\begin{table}[h]\centering
\begin{tabular}{l|*{3}{p{2cm}}|r}\toprule
 & \multicolumn{3}{c}{To} & \\ \cmidrule(lr){2-4}
 & $D_1$ & $D_2$ & $D_3$ & $a_i$ \\[3pt] \hline
$S_{1}$ & \$7 & \$4 & \$9 & 25 \\ $S_{2}$ & \$5 & \textbf{8} & \$3 & 35 \\
$b_j$ & 20 & 15 & 25 &
\end{tabular}\label{tab:2}\end{table}";
    let matrix = r"$a = (25, 35)$, $b = (20, 15, 25)$, \[ C = \begin{bmatrix} 7&4&9\\ 5&8&3 \end{bmatrix} \]";
    assert_all(BARE, &[tabular, matrix]);
    assert_all(NAMED, &["产地，X，Y，Z，产量\nA，7，4，9，２５\nB，5，8，3，35\n销量，20，15，25，"]);
    assert_each_says(&[
        (&tabular.replace(r"\$4", r"\frac{1}{2}"), "is not a number"),
        (
            ",\"X\nSt\",\"Y\nSt\",supply\n\"Old\nmill\",7,4,25\nB,5,8,35\ndemand,30,30,",
            ",X St,Y St,supply/Old mill,7,4,25/",
        ),
    ]);
}

#[test]
fn an_index_a_row_of_units_and_names_at_the_right_are_no_costs() {
    assert_all(
        NAMED,
        &[
            ",Mill,X,Y,Z,Supply\n0,A,7,4,9,25\n1,B,5,8,3,35\n2,Demand,20,15,25,",
            ",X,Y,Z,Supply\nUnit,-,-,-,tons\nA,7,4,9,25\nB,5,8,3,35\nDemand,20,15,25,",
            ",X,Y,Z,Supply\n,$/t,$/t,$/t,(t)\nA,7,4,9,25\nB,5,8,3,35\nDemand,20,15,25,",
            "X,Y,Z,Supply,Mill\n7,4,9,25,A\n5,8,3,35,B\n20,15,25,,Demand",
        ],
    );
}

#[test]
fn numbers_in_the_headings_of_a_matrix_are_names_or_amounts() {
    assert_each_says(&[
        ("Crew,310,205,400\nA,7,4,9\nB,5,8,3\nC,6,2,8", ",310,205,400,supply/A,7,4,9,1/"),
        ("Year 2024 2025 2026\nA 7 4 9\nB 5 8 3", ",2024,2025,2026,supply/A,7,4,9,1/"),
        ("Al,11,12,13\nBo,5,18,3\nCy,6,2,9", "/Al,11,12,13,1/"),
        ("X (20) Y (15) Z (25)\nA (25) 7 4 9\nB (35) 5 8 3", NAMED),
        (",X [20],Y [15],Z [25]\nA [25],7,4,9\nB [35],5,8,3", NAMED),
        (",X,Y,Z\nA (25),7,4,9\nB (35),5,8,3", "line 2: these names have amounts in brackets"),
    ]);
}

#[test]
fn the_shipments_of_a_solver_sheet_are_not_its_costs() {
    let costs = "Unit cost,X,Y,Z\nA,7,4,9\nB,5,8,3\n";
    let summed = "Shipments,X,Y,Z,Total out,,Supply\nA,10,15,0,25,=,25\nB,10,0,25,35,=,35\nTotal in,20,15,25\n,=,=,=\nDemand,20,15,25,,Total cost,255\n";
    let empty = "Plan\n,X,Y,Z,Supply\nB,,,,35\nA,,,,25\nDemand,20,15,25,60\n";
    let whole = "Costs,X,Y,Z,Supply\nA,7,4,9,25\nB,5,8,3,35\nDemand,20,15,25\n";
    assert_each_says(&[
        (&format!("{costs}\n{summed}"), NAMED),
        (&format!("{summed}\n{costs}"), NAMED),
        (&format!("{empty}\n{costs}"), NAMED),
        (&format!("{summed}\n{whole}"), NAMED),
        (&format!("{whole}\n{summed}"), NAMED),
        (&format!("{costs}C,1,1,1\nD,2,2,2\n\n{summed}"), "these costs have 4 rows"),
    ]);
}

#[test]
fn amounts_in_tables_of_their_own_are_joined_to_the_costs() {
    let table = |rows: &str| format!("<table><tr><td>{}</table>", rows.replace(',', "<td>").replace('/', "<tr><td>"));
    let costs = table(",X,Y,Z/A,7,4,9/B,5,8,3") + &table("Mill,Supply/B,35/A,25");
    assert_all(NAMED, &[&(costs.clone() + &table("Shop,Demand/X,20/Y,15/Z,25"))]);
    assert_each_says(&[(&costs, "stand apart from the costs")]);
}

#[test]
fn words_of_profit_maximise_where_they_are_plain_and_else_get_a_notice() {
    let table = ",X,Y,Z,Supply\nA,7,4,9,25\nB,5,8,3,35\nDemand,20,15,25,\n";
    let maximised = format!("maximise{NAMED}this says");
    assert_each_says(&[
        (&format!("Maximize the return\n{table}"), &maximised),
        (&format!("Unit profit{table}"), &maximised),
        (&format!("{table}\nWhich plan maximises the earnings?"), &maximised),
        (&format!("Shipping costs\n{table}\nMaximise the profit."), "if they are profits, use --maximise"),
        (&format!("A non-profit food bank\n{table}"), "if they are profits, use --maximise"),
    ]);
    assert_all(NAMED, &[&format!("Maximum loads\n{table}")]);
}

#[test]
fn the_editor_is_advised_without_flags() {
    for text in ["1,2,5\n3,4,6\n7,4,11", "1,2,5\n3,4,6\n7,4,12", "Costs and profits\n7,4,25\n5,8,35\n30,30"] {
        let read = crate::format::read_table(text.as_bytes()).unwrap();
        assert!(read.notices.concat().contains("--") && !read.report().contains("--"), "{}", read.report());
    }
}
