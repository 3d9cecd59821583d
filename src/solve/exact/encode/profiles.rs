//! How many units do flexible work at each time.

use super::pieces::SPANS_ONLY;
use super::{Encoder, TooLarge, Variables};
use crate::model::{Effort, PoolId, Time};
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::Level;
use crate::solve::exact::propagators::Load;
use pumpkin_core::predicates::Predicate;

/// Work that can last longer keeps the same units throughout, which leaves out schedules.
const MOST_PERIODS: Time = 100;
const MOST_STEADY_LEVELS: i64 = 32;

/// A part of a profile. Its amount is 0 unless its way is chosen, and lasts that long.
#[derive(Clone, Debug)]
pub(super) struct Step {
    /// A position in the activity's ways.
    pub way: usize,
    pub pool: PoolId,
    pub load: Load,
    pub extent: Extent,
}

#[derive(Clone, Debug)]
pub(super) enum Extent {
    Period,
    /// The whole work, at one of these levels.
    Steady(Vec<(Predicate, i64)>),
    /// Only the fewest units, which every profile holds.
    Least,
}

fn has_periods(effort: Effort) -> bool {
    effort.least < effort.most && effort.longest() <= MOST_PERIODS
}

fn steady_levels(effort: Effort) -> impl Iterator<Item = i64> {
    let range = effort.most - effort.least;
    let gaps = range.min(MOST_STEADY_LEVELS);
    (0..=gaps).map(move |step| effort.least + range * step / gaps.max(1))
}

impl Encoder<'_> {
    /// The lengths that [`Self::add_profile`] can give the work.
    pub(super) fn lengths_of(&self, effort: Effort) -> Vec<Time> {
        match has_periods(effort) {
            true => (effort.shortest()..=effort.longest()).collect(),
            false => steady_levels(effort).map(|units| effort.time_with(units)).collect(),
        }
    }

    /// If the way has flexible work and is chosen, its steps supply the amount within `length`.
    pub(super) fn add_profile(
        &mut self,
        variables: &mut Variables,
        way: usize,
        length: Level,
    ) -> Result<(), TooLarge> {
        let (chosen, start, end) = (variables.ways[way].0, variables.start, variables.end);
        let Some((pool, effort)) = variables.ways[way].1.work else { return Ok(()) };
        self.formula.imply(chosen, length.at_least(effort.shortest()));
        self.formula.imply(chosen, length.at_most(effort.longest()));
        if has_periods(effort) {
            self.make_room(2 * effort.longest() as usize)?;
            for (period, amount) in (0..).zip(self.add_periods(chosen, effort, length)) {
                let load =
                    Load { start: start.shifted(period), end: start.shifted(period + 1), amount };
                variables.steps.push(Step { way, pool, load, extent: Extent::Period });
            }
            return Ok(());
        }
        let (levels, extent) = if self.question.most_pieces == SPANS_ONLY {
            (vec![(chosen, effort.least)], Extent::Least)
        } else {
            self.encoded.is_complete &= effort.least == effort.most;
            let levels = self.add_steady(chosen, effort, length);
            (levels.clone(), Extent::Steady(levels))
        };
        let amount = self.formula.level(levels.into_iter().chain([(!chosen, 0)]).collect());
        variables.steps.push(Step { way, pool, load: Load { start, end, amount }, extent });
        Ok(())
    }

    fn add_steady(
        &mut self,
        chosen: Predicate,
        effort: Effort,
        length: Level,
    ) -> Vec<(Predicate, i64)> {
        let flags: Vec<_> = steady_levels(effort).map(|_| self.formula.flag()).collect();
        self.formula.choose_one(chosen, &flags);
        self.decisions.choices.extend(flags.iter().rev());
        let levels: Vec<_> = flags.into_iter().map(is_set).zip(steady_levels(effort)).collect();
        for &(is_level, units) in &levels {
            self.formula.imply(is_level, length.at_least(effort.time_with(units)));
            self.formula.imply(is_level, length.at_most(effort.time_with(units)));
        }
        levels
    }

    /// The units in each period from the start.
    fn add_periods(&mut self, chosen: Predicate, effort: Effort, length: Level) -> Vec<Level> {
        let (formula, count) = (&mut self.formula, effort.longest());
        let periods: Vec<Level> =
            (0..count).map(|_| Level::Variable(formula.variable(0, effort.most))).collect();
        for (period, units) in (0..).zip(&periods) {
            formula.clause([!chosen, length.at_most(period), units.at_least(effort.least)]);
            formula.imply(units.at_least(1), chosen);
            formula.imply(units.at_least(1), length.at_least(period + 1));
        }
        formula.at_most(periods.iter().map(|units| (-1, *units)), -effort.amount, chosen);
        if effort.block > 1 {
            // The drop to 0 at the end is a change like any other.
            let mut changes: Vec<Predicate> = Vec::new();
            for (period, pair) in (1..).zip(periods.windows(2)) {
                let change = is_set(formula.flag());
                formula.equal(&[(1, pair[0]), (-1, pair[1])], 0, !change);
                if period < effort.block {
                    formula.clause([!change]);
                } else if period > count - effort.block {
                    formula.imply(change, pair[1].at_most(0));
                }
                let near = changes.iter().rev().take(effort.block as usize - 1);
                near.for_each(|earlier| formula.clause([!change, !*earlier]));
                changes.push(change);
            }
        }
        periods
    }
}
