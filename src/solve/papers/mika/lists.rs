//! A solution: the activity list, with the mode and location lists as one choice of way each.

use crate::model::{ActivityId, Problem, Way};
use crate::random::Random;
use crate::solve::papers::chance::below;
use crate::solve::precedence::order_by;

#[derive(Clone, Debug)]
pub struct Lists {
    /// Each activity after its predecessors.
    pub order: Vec<ActivityId>,
    /// By activity, a position among its usable ways.
    pub way: Vec<usize>,
}

impl Lists {
    /// Activities in ascending order, each in its first mode at its first capable location (section 3.5).
    pub fn first(problem: &Problem) -> Self {
        Self { order: order_by(problem, &|_| 0), way: vec![0; problem.tasks.len()] }
    }

    pub fn draw_ways(&mut self, ways: &[Vec<Way>], random: &mut Random) {
        for (chosen, ways) in self.way.iter_mut().zip(ways) {
            *chosen = below(random, ways.len());
        }
    }
}
