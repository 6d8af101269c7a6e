//! Undo and redo, as two lists of states.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::puzzle::Cell;
use crate::user_data::Work;

/// Past this many steps the oldest are merged, so that undoing everything still reaches the start.
const MAX_STEPS: usize = 2000;

#[derive(Clone, Debug)]
pub(in crate::app) struct Snapshot {
    pub work: Rc<Work>,
    pub cursor: Cell,
    pub is_by_hand: bool,
}

pub(in crate::app) struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: VecDeque::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    /// Notes the state that an edit is about to replace.
    pub fn record(&mut self, before: T) {
        self.future.clear();
        self.past.push_back(before);
        if self.past.len() > MAX_STEPS {
            self.past.remove(1);
        }
    }

    pub fn undo(&mut self, now: T) -> Option<T> {
        self.past.pop_back().inspect(|_| self.future.push(now))
    }

    pub fn redo(&mut self, now: T) -> Option<T> {
        self.future.pop().inspect(|_| self.past.push_back(now))
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }
}
