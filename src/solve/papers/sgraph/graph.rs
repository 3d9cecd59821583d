//! The S-graph, kept as the longest path between every two events.

use crate::model::{ActivityId, Time};

/// The reference node, at time 0.
pub const ORIGIN: usize = 0;
/// The end of the project.
pub const FINISH: usize = 1;
const NO_PATH: Time = Time::MIN / 4;

pub fn event(activity: ActivityId, finish: bool) -> usize {
    2 + 2 * activity.index() + usize::from(finish)
}

pub fn activity_of(event: usize) -> Option<ActivityId> {
    event.checked_sub(2).map(|index| ActivityId::new(index / 2))
}

/// `to` comes at least `weight` after `from`. A negative weight is a limited wait the other way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub from: usize,
    pub to: usize,
    pub weight: Time,
}

pub struct Graph {
    size: usize,
    longest: Vec<Time>,
    /// The cells that changed, with what they held, to go back up the tree.
    trail: Vec<(usize, Time)>,
}

impl Graph {
    pub fn new(activities: usize) -> Self {
        let size = 2 + 2 * activities;
        let mut longest = vec![NO_PATH; size * size];
        longest.iter_mut().step_by(size + 1).for_each(|own| *own = 0);
        Self { size, longest, trail: Vec::new() }
    }

    /// Far below 0 if there is no path.
    #[inline]
    pub fn path(&self, from: usize, to: usize) -> Time {
        self.longest[from * self.size + to]
    }

    /// The earliest time of an event.
    #[inline]
    pub fn time(&self, event: usize) -> Time {
        self.path(ORIGIN, event)
    }

    /// Whether the arc would close no cycle of positive weight.
    #[inline]
    pub fn admits(&self, wait: Wait) -> bool {
        self.path(wait.to, wait.from) + wait.weight <= 0
    }

    /// None if the arc closes a cycle of positive weight.
    pub fn add(&mut self, from: usize, to: usize, weight: Time) -> Option<()> {
        if self.path(from, to) >= weight {
            return Some(());
        }
        self.admits(Wait { from, to, weight }).then_some(())?;
        for source in 0..self.size {
            let before = self.path(source, from);
            if before == NO_PATH || before + weight <= self.path(source, to) {
                continue;
            }
            for target in 0..self.size {
                let (after, cell) = (self.path(to, target), source * self.size + target);
                if after != NO_PATH && before + weight + after > self.longest[cell] {
                    self.trail.push((cell, self.longest[cell]));
                    self.longest[cell] = before + weight + after;
                }
            }
        }
        Some(())
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for (cell, former) in self.trail.drain(mark..).rev() {
            self.longest[cell] = former;
        }
    }

    /// Makes all arcs so far permanent.
    pub fn forget_trail(&mut self) {
        self.trail.clear();
    }
}
