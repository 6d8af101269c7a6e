//! Which variable to split on: the one that has lately been in the most dead ends.

/// Each dead end counts this much more than the one before, which is how old ones fade.
const GROWTH: f64 = 1.0 / 0.985;

/// Past this, all activities are scaled down.
const LARGEST: f64 = 1e100;

const ABSENT: u32 = u32::MAX;

/// A binary heap that knows where each variable is.
#[derive(Clone)]
pub(super) struct Activities {
    activity: Vec<f64>,
    increment: f64,
    heap: Vec<u32>,
    place: Vec<u32>,
}

impl Activities {
    pub fn new() -> Self {
        Self { activity: Vec::new(), increment: 1.0, heap: Vec::new(), place: Vec::new() }
    }

    pub fn add_variable(&mut self) {
        self.activity.push(0.0);
        self.place.push(ABSENT);
        self.offer(self.place.len() - 1);
    }

    /// The variable is open again.
    #[inline]
    pub fn offer(&mut self, variable: usize) {
        if self.place[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.rise(self.heap.len() - 1);
        }
    }

    pub fn of(&self, variable: usize) -> f64 {
        self.activity[variable]
    }

    pub fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.increment;
        if self.place[variable] != ABSENT {
            self.rise(self.place[variable] as usize);
        }
    }

    pub fn fade(&mut self) {
        self.increment *= GROWTH;
        if self.increment > LARGEST {
            self.activity.iter_mut().for_each(|activity| *activity /= LARGEST);
            self.increment /= LARGEST;
        }
    }

    pub fn take_most_active(&mut self) -> Option<usize> {
        let top = *self.heap.first()? as usize;
        self.heap.swap_remove(0);
        self.place[top] = ABSENT;
        if !self.heap.is_empty() {
            self.sink(0);
        }
        Some(top)
    }

    fn activity_at(&self, at: usize) -> f64 {
        self.activity[self.heap[at] as usize]
    }

    fn put(&mut self, at: usize, variable: u32) {
        self.heap[at] = variable;
        self.place[variable as usize] = at as u32;
    }

    fn rise(&mut self, mut at: usize) {
        let variable = self.heap[at];
        let activity = self.activity_at(at);
        while at > 0 && self.activity_at((at - 1) / 2) < activity {
            self.put(at, self.heap[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        self.put(at, variable);
    }

    fn sink(&mut self, mut at: usize) {
        let variable = self.heap[at];
        let activity = self.activity_at(at);
        while 2 * at + 1 < self.heap.len() {
            let left = 2 * at + 1;
            let child =
                left + usize::from(left + 1 < self.heap.len() && self.activity_at(left + 1) > self.activity_at(left));
            if self.activity_at(child) <= activity {
                break;
            }
            self.put(at, self.heap[child]);
            at = child;
        }
        self.put(at, variable);
    }
}
