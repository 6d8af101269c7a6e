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

/// `boxes` is their height and width.
pub fn obeys(solution: &str, boxes: Option<(usize, usize)>, rules: &[Rule]) -> bool {
    let size = solution.len().isqrt();
    let at = |(y, x): (usize, usize)| char::from(solution.as_bytes()[y * size + x]).to_digit(36).unwrap() as usize;
    let all = || (0..size).flat_map(|y| (0..size).map(move |x| (y, x)));
    let twos = |is_pair: &dyn Fn(usize, usize) -> bool| -> Vec<[(usize, usize); 2]> {
        let twos = all().flat_map(|a| all().map(move |b| [a, b]));
        twos.filter(|[a, b]| a != b && is_pair(a.0.abs_diff(b.0), a.1.abs_diff(b.1))).collect()
    };
    let unmarked = |marks: [&str; 2]| -> Vec<(usize, usize)> {
        let is_marked = |two: &[_; 2]| {
            rules.iter().any(|it| marks.contains(&it.word) && two.iter().all(|cell| it.cells.contains(cell)))
        };
        twos(&|dy, dx| dy + dx == 1).into_iter().filter(|two| !is_marked(two)).map(|[a, b]| (at(a), at(b))).collect()
    };
    // A cell's place in its box or region, in reading order.
    let place = |cell: (usize, usize)| {
        let mut regions = rules.iter().filter(|rule| rule.word == "region" && rule.cells.contains(&cell));
        let in_region = regions.next().map(|region| region.cells.iter().filter(|&&other| other < cell).count());
        boxes.map(|(height, width)| cell.0 % height * width + cell.1 % width).or(in_region)
    };
    rules.iter().all(|Rule { word, cells, number, digits }| {
        let (values, number): (Vec<usize>, _) = (cells.iter().map(|&cell| at(cell)).collect(), *number);
        let (sum, least, most) = (values.iter().sum::<usize>(), values.iter().min(), values.iter().max());
        match *word {
            "cage" => differ(&values) && (number == 0 || sum == number),
            "thermometer" => values.is_sorted_by(|a, b| a < b),
            "arrow" => values[..number].iter().fold(0, |all, digit| 10 * all + digit) == values[number..].iter().sum(),
            "white_dot" => values[0].abs_diff(values[1]) == number,
            "black_dot" => values[0] == number * values[1] || values[1] == number * values[0],
            "sum_x" => sum == 10,
            "sum_v" => sum == 5,
            "renban" => differ(&values) && most.unwrap() - least.unwrap() + 1 == values.len(),
            "whisper" => values.windows(2).all(|two| two[0].abs_diff(two[1]) >= number),
            "palindrome" => values.iter().eq(values.iter().rev()),
            "little_killer" => sum == number,
            "odd" => sum % 2 == 1,
            "even" => sum % 2 == 0,
            "marks" => digits.contains(&sum),
            "region" | "extra_region" => differ(&values),
            "rising_diagonal" => differ(&all().filter(|(y, x)| y + x + 1 == size).map(at).collect::<Vec<_>>()),
            "falling_diagonal" => differ(&all().filter(|(y, x)| y == x).map(at).collect::<Vec<_>>()),
            "anti_knight" => twos(&|dy, dx| dy * dx == 2).into_iter().all(|[a, b]| at(a) != at(b)),
            "anti_king" => twos(&|dy, dx| dy <= 1 && dx <= 1).into_iter().all(|[a, b]| at(a) != at(b)),
            "disjoint_groups" => twos(&|_, _| true)
                .into_iter()
                .all(|[a, b]| place(a).is_none() || place(a) != place(b) || at(a) != at(b)),
            "non_consecutive" => unmarked(["white_dot", "black_dot"]).into_iter().all(|(a, b)| a + 1 != b),
            "all_black_dots" => {
                let ratios: Vec<usize> =
                    rules.iter().filter(|rule| rule.word == "black_dot").map(|dot| dot.number).collect();
                let is_ratio = |a, b| ratios.iter().any(|ratio| a * ratio == b) || ratios.is_empty() && a * 2 == b;
                unmarked(["white_dot", "black_dot"]).into_iter().all(|(a, b)| !is_ratio(a, b))
            }
            "all_xv" => unmarked(["sum_x", "sum_v"]).into_iter().all(|(a, b)| a + b != 5 && a + b != 10),
            other => panic!("no rule is called {other}"),
        }
    })
}
