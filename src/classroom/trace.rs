//! The steps of a run, in bounded memory: of a long run it keeps the beginning and the end.

use crate::solve::Step;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// Limits on the sum of [`weight`]s, which is roughly a count of small allocations.
const HEAD_WEIGHT: usize = 90_000;
const TAIL_WEIGHT: usize = 20_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trace {
    head: Vec<Step>,
    /// How many were dropped between the head and the tail.
    skipped: usize,
    tail: VecDeque<Step>,
    head_weight: usize,
    tail_weight: usize,
}

fn weight(step: &Step) -> usize {
    let places = step.schedule.as_ref().map_or(0, |schedule| schedule.placements.len());
    let cells: usize = step.tables.iter().map(|table| table.rows.len() * table.columns.len()).sum();
    20 + places + cells + step.arcs.len() + step.considered.len() / 8
}

impl Trace {
    pub fn push(&mut self, step: Step) {
        if self.head_weight < HEAD_WEIGHT {
            self.head_weight += weight(&step);
            return self.head.push(step);
        }
        self.tail_weight += weight(&step);
        self.tail.push_back(step);
        while self.tail_weight > TAIL_WEIGHT && self.tail.len() > 1 {
            self.tail_weight -= self.tail.pop_front().as_ref().map_or(0, weight);
            self.skipped += 1;
        }
    }

    /// How many steps are kept.
    pub fn count(&self) -> usize {
        self.head.len() + self.tail.len()
    }

    pub fn steps(&self) -> impl DoubleEndedIterator<Item = &Step> {
        self.head.iter().chain(&self.tail)
    }

    /// The number in the whole run, from 1, of the kept step at this index.
    pub fn number(&self, index: usize) -> usize {
        index + 1 + if index < self.head.len() { 0 } else { self.skipped }
    }
}

#[test]
fn a_long_run_keeps_its_first_and_last_steps_under_their_own_numbers() {
    let mut trace = Trace::default();
    (1..=50_000)
        .for_each(|number| trace.push(Step { text: format!("{number}"), ..Step::default() }));
    assert!(trace.count() < 6000);
    assert_eq!((trace.number(0), trace.number(trace.count() - 1)), (1, 50_000));
    assert!(
        trace.steps().enumerate().all(|(index, step)| step.text == trace.number(index).to_string())
    );
}
