//! What the rows and columns are called on paper. A name is never cut: where names do not fit, codes stand for them.

use crate::tableau::{Balanced, Line};

/// Which sides have codes, such as S1 and D3, in place of their names.
#[derive(Clone, Copy)]
pub(super) struct Codes {
    sources: bool,
    destinations: bool,
}

impl Codes {
    pub const ALL: Self = Self { sources: true, destinations: true };

    /// The most readable comes first.
    pub const CHOICES: [Self; 4] = [
        Self { sources: false, destinations: false },
        Self { sources: false, destinations: true },
        Self { sources: true, destinations: false },
        Self::ALL,
    ];

    pub fn with(self, other: Self) -> Self {
        Self { sources: self.sources || other.sources, destinations: self.destinations || other.destinations }
    }

    pub fn label(self, table: &Balanced, line: Line) -> String {
        match line {
            _ if table.dummy == Some(line) => table.name(line).into(),
            Line::Source(row) if self.sources => format!("S{}", row + 1),
            Line::Destination(column) if self.destinations => format!("D{}", column + 1),
            _ => table.name(line).into(),
        }
    }

    /// "D1 = Ash St; D2 = Bay St.", or `None` if every line has its name.
    pub fn legend(self, table: &Balanced) -> Option<String> {
        let coded = table.lines().filter(|&line| self.label(table, line) != table.name(line));
        let entries: Vec<String> =
            coded.map(|line| format!("{}\u{A0}=\u{A0}{}", self.label(table, line), table.name(line))).collect();
        (!entries.is_empty()).then(|| entries.join("; ") + ".")
    }
}
