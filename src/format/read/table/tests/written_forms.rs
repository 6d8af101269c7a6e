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
