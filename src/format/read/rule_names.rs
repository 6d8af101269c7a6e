//! The names of variant rules, where prose or a key mentions one.

/// How the word starts, and the name of its rule. "Skyscraper" and "quadruple" are left out, since they are also
/// techniques for solving a plain Sudoku.
const RULES: &[(&str, &str)] = &[
    ("diagonal", "diagonal"),
    ("sudokux", "diagonal"),
    ("xsudoku", "diagonal"),
    ("killer", "killer"),
    ("cage", "killer"),
    ("jigsaw", "jigsaw"),
    ("irregular", "jigsaw"),
    ("squiggly", "jigsaw"),
    ("nonomino", "jigsaw"),
    ("windoku", "windoku"),
    ("hypersudoku", "windoku"),
    ("thermo", "thermometer"),
    ("kropki", "Kropki"),
    ("antiknight", "anti-knight"),
    ("knightmove", "anti-knight"),
    ("knights", "anti-knight"),
    ("antiking", "anti-king"),
    ("arrow", "arrow"),
    ("sandwich", "sandwich"),
    ("renban", "renban"),
    ("whisper", "whispers"),
    ("nonconsecutive", "non-consecutive"),
    ("consecutive", "consecutive"),
    ("disjoint", "disjoint groups"),
    ("palindrome", "palindrome"),
    ("evenodd", "odd and even"),
    ("betweenline", "between line"),
    ("betweenlines", "between line"),
    ("regionsum", "region sum"),
    ("zipper", "zipper"),
    ("entropic", "entropic"),
    ("nabner", "nabner"),
    ("fortress", "maximum"),
    ("xsum", "X-sum"),
    ("xsums", "X-sum"),
    ("samurai", "samurai"),
];

/// The first extra rule that a text names. Two words count as one, so "Sudoku X" and "anti-knight" are found.
pub(super) fn extra_rule(text: &str) -> Option<&'static str> {
    let lower = text.contains(|c: char| c.is_ascii_alphabetic()).then(|| text.to_ascii_lowercase())?;
    let words: Vec<&str> = lower.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).collect();
    let names = |(at, word): (usize, &&str)| {
        let next = words.get(at + 1).unwrap_or(&"");
        let is_named = |start: &str| word.starts_with(start) || start.strip_prefix(word) == Some(next);
        RULES.iter().find(|(start, _)| is_named(start) && !next.starts_with("symmetr"))
    };
    words.iter().enumerate().find_map(names).map(|&(_, name)| name)
}

pub(super) fn refusal(what: &str, rule: &str) -> String {
    format!(
        "{what} is for a puzzle with extra rules ({rule}), which are read only from f-puzzles, SudokuMaker, SudokuPad, Solo, JSudoku and SumoCue"
    )
}

#[cfg(test)]
mod tests {
    use super::extra_rule;

    #[test]
    fn a_rule_is_found_by_its_name_but_a_technique_is_not() {
        let titles = ["X-Sums no. 3", "Between Lines", "Zippers", "Needs a skyscraper and a naked quadruple"];
        assert_eq!(titles.map(extra_rule), [Some("X-sum"), Some("between line"), Some("zipper"), None]);
    }
}
