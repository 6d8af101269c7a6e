//! Variant rules, checked as a solver would say them, for the backtracker's full grids.

/// Cells are rows and columns from 0. `number` is 0 where a rule has none.
pub struct Rule {
    pub word: &'static str,
    pub cells: Vec<(usize, usize)>,
    pub number: usize,
    pub digits: Vec<usize>,
}

fn differ(values: &[usize]) -> bool {
    (0..values.len()).all(|at| !values[..at].contains(&values[at]))
}

fn all_equal(values: Vec<usize>) -> bool {
    values.windows(2).all(|two| two[0] == two[1])
}

fn any_three_differ(values: Vec<usize>) -> bool {
    values.windows(values.len().min(3)).all(differ)
}

/// A row and a column, from 0.
type Cell = (usize, usize);

/// `boxes` is their height and width.
pub fn obeys(solution: &str, boxes: Option<(usize, usize)>, rules: &[Rule]) -> bool {
    let grid = FullGrid { solution, size: solution.len().isqrt(), boxes, rules };
    rules.iter().all(|rule| if rule.cells.is_empty() { grid.obeys_everywhere(rule) } else { grid.obeys_in_cells(rule) })
}

struct FullGrid<'a> {
    solution: &'a str,
    size: usize,
    boxes: Option<(usize, usize)>,
    rules: &'a [Rule],
}

impl FullGrid<'_> {
    fn value(&self, (y, x): Cell) -> usize {
        char::from(self.solution.as_bytes()[y * self.size + x]).to_digit(36).unwrap() as usize
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.size).flat_map(|y| (0..self.size).map(move |x| (y, x)))
    }

    fn values_where(&self, passes: &dyn Fn(Cell) -> bool) -> Vec<usize> {
        self.cells().filter(|&cell| passes(cell)).map(|cell| self.value(cell)).collect()
    }

    /// Every two cells, both ways round, whose distances in rows and in columns pass a test.
    fn pairs(&self, passes: &dyn Fn(usize, usize) -> bool) -> Vec<[Cell; 2]> {
        let all = self.cells().flat_map(|a| self.cells().map(move |b| [a, b]));
        all.filter(|[a, b]| a != b && passes(a.0.abs_diff(b.0), a.1.abs_diff(b.1))).collect()
    }

    /// The values of the neighbours that have neither of these marks between them.
    fn unmarked(&self, marks: [&str; 2]) -> Vec<[usize; 2]> {
        let is_marked = |two: &[Cell; 2]| {
            self.rules.iter().any(|it| marks.contains(&it.word) && two.iter().all(|cell| it.cells.contains(cell)))
        };
        let neighbours = self.pairs(&|dy, dx| dy + dx == 1).into_iter();
        neighbours.filter(|two| !is_marked(two)).map(|two| two.map(|cell| self.value(cell))).collect()
    }

    fn neighbours_without_its_mark(&self, rule: &Rule) -> Vec<usize> {
        let (y, x) = rule.cells[0];
        let has_mark = |cell| self.rules.iter().any(|other| other.word == rule.word && other.cells == [cell]);
        self.values_where(&|cell| cell.0.abs_diff(y) + cell.1.abs_diff(x) == 1 && !has_mark(cell))
    }

    fn sums_of_visits(&self, line: &[Cell]) -> Vec<usize> {
        let area = |cell: &Cell| {
            let region = self.rules.iter().position(|rule| rule.word == "region" && rule.cells.contains(cell));
            (self.boxes.map(|(height, width)| (cell.0 / height, cell.1 / width)), region)
        };
        let visits = line.chunk_by(|one, next| area(one) == area(next));
        let mut sums: Vec<usize> = visits.map(|visit| visit.iter().map(|&cell| self.value(cell)).sum()).collect();
        if line.len() > 3 && line.first() == line.last() && sums.len() > 1 {
            // A loop's last visit is the start of its first.
            sums[0] += sums.pop().unwrap() - self.value(line[0]);
        }
        sums
    }

    /// A cell's place in its box or region, in reading order.
    fn place(&self, cell: Cell) -> Option<usize> {
        let region = self.rules.iter().find(|rule| rule.word == "region" && rule.cells.contains(&cell));
        let in_region = region.map(|region| region.cells.iter().filter(|&&other| other < cell).count());
        self.boxes.map(|(height, width)| cell.0 % height * width + cell.1 % width).or(in_region)
    }

    fn obeys_in_cells(&self, rule: &Rule) -> bool {
        let values: Vec<usize> = rule.cells.iter().map(|&cell| self.value(cell)).collect();
        let number = rule.number;
        let sum: usize = values.iter().sum();
        match rule.word {
            "cage" => differ(&values) && (number == 0 || sum == number),
            "thermometer" => values.is_sorted_by(|a, b| a < b),
            "arrow" => values[..number].iter().fold(0, |all, digit| 10 * all + digit) == values[number..].iter().sum(),
            "white_dot" => values[0].abs_diff(values[1]) == number,
            "black_dot" => values[0] == number * values[1] || values[1] == number * values[0],
            "sum_x" => sum == 10,
            "sum_v" => sum == 5,
            "renban" => {
                differ(&values) && values.iter().max().unwrap() - values.iter().min().unwrap() + 1 == values.len()
            }
            "whisper" => values.windows(2).all(|two| two[0].abs_diff(two[1]) >= number),
            "palindrome" => values.iter().eq(values.iter().rev()),
            "little_killer" => sum == number,
            "odd" => sum % 2 == 1,
            "even" => sum.is_multiple_of(2),
            "marks" => rule.digits.contains(&sum),
            "region" | "extra_region" => differ(&values),
            "slow_thermometer" => values.is_sorted(),
            "entropic" => any_three_differ(values.iter().map(|value| (value - 1) * 3 / self.size).collect()),
            "modular" => any_three_differ(values.iter().map(|value| value % 3).collect()),
            "nabner" => differ(&values) && values.iter().all(|value| !values.contains(&(value + 1))),
            "minimum" => self.neighbours_without_its_mark(rule).iter().all(|&neighbour| sum < neighbour),
            "maximum" => self.neighbours_without_its_mark(rule).iter().all(|&neighbour| sum > neighbour),
            "row_indexer" => self.value((sum - 1, rule.cells[0].1)) == rule.cells[0].0 + 1,
            "column_indexer" => self.value((rule.cells[0].0, sum - 1)) == rule.cells[0].1 + 1,
            "clone" => values[..values.len() / 2] == values[values.len() / 2..],
            "region_sum" => all_equal(self.sums_of_visits(&rule.cells)),
            "zipper" => {
                let mirror = |at: usize| values.len() - 1 - at;
                let is_alone = |at: usize| rule.cells[at] == rule.cells[mirror(at)];
                all_equal(
                    (0..values.len())
                        .map(|at| values[at] + if is_alone(at) { 0 } else { values[mirror(at)] })
                        .collect(),
                )
            }
            "double_arrow" => sum == 2 * (values[0] + values[values.len() - 1]),
            "between" => {
                let ends = [values[0], values[values.len() - 1]];
                let is_between =
                    |value: &usize| ends.iter().any(|end| end < value) && ends.iter().any(|end| end > value);
                values[1..values.len() - 1].iter().all(is_between)
            }
            "quadruple" => {
                let count = |list: &[usize], digit| list.iter().filter(|&other| other == digit).count();
                rule.digits.iter().all(|digit| count(&values, digit) >= count(&rule.digits, digit))
            }
            "sandwich" => {
                let crusts = [1, self.size].map(|crust| values.iter().position(|&value| value == crust).unwrap());
                values[crusts[0].min(crusts[1]) + 1..crusts[0].max(crusts[1])].iter().sum::<usize>() == number
            }
            "x_sum" => values[..values[0]].iter().sum::<usize>() == number,
            "skyscraper" => {
                (0..values.len()).filter(|&at| values[..at].iter().all(|&it| it < values[at])).count() == number
            }
            other => panic!("no rule on cells is called {other}"),
        }
    }

    fn obeys_everywhere(&self, rule: &Rule) -> bool {
        let both_differ = |[a, b]: [Cell; 2]| self.value(a) != self.value(b);
        let dots = ["white_dot", "black_dot"];
        match rule.word {
            "rising_diagonal" => differ(&self.values_where(&|(y, x)| y + x + 1 == self.size)),
            "falling_diagonal" => differ(&self.values_where(&|(y, x)| y == x)),
            "anti_knight" => self.pairs(&|dy, dx| dy * dx == 2).into_iter().all(both_differ),
            "anti_king" => self.pairs(&|dy, dx| dy <= 1 && dx <= 1).into_iter().all(both_differ),
            "disjoint_groups" => {
                let share_a_place = |&[a, b]: &[Cell; 2]| self.place(a).is_some() && self.place(a) == self.place(b);
                self.pairs(&|_, _| true).into_iter().filter(share_a_place).all(both_differ)
            }
            "non_consecutive" => self.unmarked(dots).into_iter().all(|[a, b]| a + 1 != b),
            "all_black_dots" => {
                let ratios: Vec<usize> =
                    self.rules.iter().filter(|rule| rule.word == "black_dot").map(|dot| dot.number).collect();
                let is_ratio = |a, b| ratios.iter().any(|ratio| a * ratio == b) || ratios.is_empty() && a * 2 == b;
                self.unmarked(dots).into_iter().all(|[a, b]| !is_ratio(a, b))
            }
            "all_xv" => self.unmarked(["sum_x", "sum_v"]).into_iter().all(|[a, b]| a + b != 5 && a + b != 10),
            other => panic!("no rule for the whole grid is called {other}"),
        }
    }
}
