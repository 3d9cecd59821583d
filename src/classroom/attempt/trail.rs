//! Undo and redo for a schedule made by hand. A step is all that one gesture changed.

use crate::model::Entry;

const MOST_STEPS: usize = 100;

#[derive(Default)]
pub struct Trail {
    past: Vec<Vec<Entry>>,
    present: Vec<Entry>,
    future: Vec<Vec<Entry>>,
    /// Whether the gesture under way has made its step, which the rest of a drag then joins.
    has_step: bool,
}

impl Trail {
    pub fn new(present: Vec<Entry>) -> Self {
        Self { present, ..Self::default() }
    }

    pub fn begin_gesture(&mut self) {
        self.has_step = false;
    }

    pub fn follow(&mut self, attempt: &[Entry]) {
        if attempt == self.present {
            return;
        }
        let before = std::mem::replace(&mut self.present, attempt.to_vec());
        if !std::mem::replace(&mut self.has_step, true) {
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
        }
        self.future.clear();
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Goes a step back or forward, and returns the attempt to show.
    pub fn travel(&mut self, back: bool) -> Vec<Entry> {
        let Self { past, present, future, .. } = self;
        let (from, to) = if back { (past, future) } else { (future, past) };
        if let Some(next) = from.pop() {
            to.push(std::mem::replace(present, next));
        }
        self.has_step = false;
        self.present.clone()
    }
}

#[test]
fn a_drag_is_one_step_and_a_new_move_ends_redoing() {
    let at = |start| vec![Entry { start, ..Entry::default() }];
    let mut trail = Trail::new(at(0));
    for gesture in [&[1, 2, 3][..], &[3], &[4]] {
        trail.begin_gesture();
        gesture.iter().for_each(|start| trail.follow(&at(*start)));
    }
    assert_eq!([true, true, true, false].map(|back| trail.travel(back)), [3, 0, 0, 3].map(at));
    assert!(trail.can_redo());
    trail.follow(&at(9));
    assert_eq!((trail.can_redo(), trail.travel(true)), (false, at(3)));
}
