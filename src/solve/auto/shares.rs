//! How a lane's time is shared out, by the kind and size of the problem.

use crate::model::{Feature, Problem};

/// Each pair is a search's weight before and after there is a schedule.
pub struct Shares {
    pub specialist: [f64; 2],
    pub lists: [f64; 2],
    pub neighbourhoods: [f64; 2],
    /// In the one lane that has a prover.
    pub prover: [f64; 2],
    /// About how many seconds the engine needs to place every activity once.
    pub engine_turn: f64,
}

impl Shares {
    pub fn new(problem: &Problem, has_specialist: bool, lanes: usize) -> Self {
        let size = problem.tasks.len();
        // Proofs are likely on small instances and hopeless on large ones, where one turn takes too long besides.
        let proving = match size {
            0..=40 => 3.0,
            41..=80 => 0.3,
            81..=1_200 => 0.06,
            _ => 0.0,
        };
        let rearranging = f64::from(u8::from(proving > 0.0));
        // A specialist minimises only the first objective, never splits, and lets rejected branches order the rest.
        let left_over = match (
            problem.objective.len() > 1 || Feature::Interruption.is_in(problem),
            problem.has_alternatives(),
        ) {
            (true, _) => 0.2,
            (false, true) => 0.03,
            // Enough for the priority rules, which on a large instance can be ahead for a while.
            (false, false) => 0.005,
        };
        let (lists, neighbourhoods, proving) = match has_specialist {
            true => ([0.2, left_over], 0.05 + left_over, proving),
            false => ([1.0, 0.2], 0.7, 5.0 * proving),
        };
        Self {
            specialist: [3.0, 1.0],
            lists,
            neighbourhoods: [0.0, rearranging * neighbourhoods],
            prover: [2.0, proving * (lanes * lanes) as f64],
            engine_turn: 2e-7 * (size * size) as f64,
        }
    }
}
