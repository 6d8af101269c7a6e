//! The oracle: a plain backtracker that shares no code with the product.

/// A puzzle as one line, with `.` for a blank. Latin squares have `boxes: None`.
pub struct Oracle {
    size: usize,
    /// For each cell, the others in its row, column or box.
    peers: Vec<Vec<usize>>,
}

impl Oracle {
    pub fn new(size: usize, boxes: Option<(usize, usize)>) -> Self {
        let sees = |a: usize, b: usize| {
            let (ay, ax) = (a / size, a % size);
            let (by, bx) = (b / size, b % size);
            let share_box = boxes.is_some_and(|(height, width)| ay / height == by / height && ax / width == bx / width);
            a != b && (ay == by || ax == bx || share_box)
        };
        let cells = 0..size * size;
        Self { size, peers: cells.clone().map(|a| cells.clone().filter(|&b| sees(a, b)).collect()).collect() }
    }

    fn allows(&self, cells: &[u8], at: usize, symbol: u8) -> bool {
        self.peers[at].iter().all(|&other| cells[other] != symbol)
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
