//! The lower bound that the prices of crashing prove.

use super::network::{Network, PRICE_UNIT};
use crate::model::{Objective, Problem, Score, Time};

/// Lines that no schedule's cost is below, as functions of its makespan.
#[derive(Default)]
pub struct CostCurve {
    /// The cost at a makespan of 0, and its fall for each tick, in price units.
    lines: Vec<(i128, i128)>,
}

impl CostCurve {
    pub fn add_line(&mut self, network: &Network<'_>) {
        self.lines.push((network.least_total(), network.price.into()));
    }

    /// In price units.
    fn least_cost(&self, makespan: Time) -> i128 {
        let costs = self.lines.iter().map(|(total, price)| total - price * i128::from(makespan));
        costs.max().expect("the curve begins with the cheapest modes")
    }

    /// The least score of a schedule. None is shorter than `shortest`, and none gains by passing `longest`.
    pub fn bound(&self, problem: &Problem, shortest: Time, longest: Time) -> Score {
        let [for_time, for_cost] = [Objective::Makespan, Objective::Cost]
            .map(|objective| i128::from(problem.objective[0].factor(objective)));
        let value = |makespan: Time| {
            for_time * i128::from(makespan * PRICE_UNIT) + for_cost * self.least_cost(makespan)
        };
        // The value is convex in the makespan.
        let lowest = first_where(shortest, longest, |time| value(time + 1) >= value(time));
        let least = rounded_up(value(lowest));
        // What holds of the schedules that reach this value bounds the later objectives.
        let mut values = problem.floor();
        values.makespan = first_where(shortest, lowest, |time| rounded_up(value(time)) <= least);
        let latest = first_where(lowest, longest, |time| rounded_up(value(time + 1)) > least);
        values.cost = rounded_up(self.least_cost(latest));
        let mut score = values.score(&problem.objective);
        score.0[0] = least;
        score
    }
}

fn rounded_up(prices: i128) -> i64 {
    -(-prices).div_euclid(PRICE_UNIT.into()) as i64
}

/// The first time from which a condition holds, or else `last`.
fn first_where(mut first: Time, mut last: Time, holds: impl Fn(Time) -> bool) -> Time {
    while first < last {
        let middle = first.midpoint(last);
        (first, last) = if holds(middle) { (first, middle) } else { (middle + 1, last) };
    }
    first
}
