//! The oracle: a plain backtracker that shares no code with the product.

/// A puzzle as one line, with `.` for a blank. Latin squares have `boxes: None`.
pub struct Oracle {
    size: usize,
    boxes: Option<(usize, usize)>,
}

impl Oracle {
    pub fn new(size: usize, boxes: Option<(usize, usize)>) -> Self {
        Self { size, boxes }
    }

    fn sees(&self, a: usize, b: usize) -> bool {
        let ((ay, ax), (by, bx)) = ((a / self.size, a % self.size), (b / self.size, b % self.size));
        let share_box =
            self.boxes.is_some_and(|(height, width)| ay / height == by / height && ax / width == bx / width);
        a != b && (ay == by || ax == bx || share_box)
    }

    fn allows(&self, cells: &[u8], at: usize, symbol: u8) -> bool {
        (0..cells.len()).all(|other| cells[other] != symbol || !self.sees(at, other))
    }

    /// Up to `most` solutions, sorted.
    pub fn solutions(&self, puzzle: &str, most: usize) -> Vec<String> {
        let mut cells = puzzle.as_bytes().to_vec();
        assert_eq!(cells.len(), self.size * self.size);
        let mut found = Vec::new();
        if (0..cells.len()).all(|at| cells[at] == b'.' || self.allows(&cells, at, cells[at])) {
            self.fill(&mut cells, &mut found, most);
        }
        found.sort();
        found
    }

    fn fill(&self, cells: &mut [u8], found: &mut Vec<String>, most: usize) {
        let symbols = &b"123456789ABCDEFGHIJKLMNOPQRSTU"[..self.size];
        let options =
            |at: usize| symbols.iter().copied().filter(|&symbol| self.allows(cells, at, symbol)).collect::<Vec<u8>>();
        let blanks = (0..cells.len()).filter(|&at| cells[at] == b'.');
        let Some((at, options)) = blanks.map(|at| (at, options(at))).min_by_key(|(_, options)| options.len()) else {
            return found.push(String::from_utf8_lossy(cells).into());
        };
        for symbol in options {
            if found.len() < most {
                cells[at] = symbol;
                self.fill(cells, found, most);
            }
        }
        cells[at] = b'.';
    }
}
