//! What loads cost by meeting on a pool, beyond what each would cost alone.
//!
//! It is time-tabling with a price in place of a capacity. The price is convex, so a further or a larger
//! load never makes a meeting cheaper, and the parts that loads are sure to cover give a bound.

use super::{Load, Shared, Watching};
use crate::model::{LoadPrice, Time};
use crate::solve::exact::point::Level;
use pumpkin_core::predicates::{Predicate, PropositionalConjunction};
use pumpkin_core::propagation::*;
use pumpkin_core::state::{PropagationStatusCP, propagator_conflict};
use pumpkin_core::variables::DomainId;

/// `total` is at least the price of all loads together, less that of each alone, over the open periods.
#[derive(Clone, Debug)]
pub struct Sharing {
    pub loads: Vec<Load>,
    pub closures: Vec<[Time; 2]>,
    pub price: LoadPrice,
    pub total: DomainId,
}

/// Of a load: the time that it is sure to cover, if `from` < `until`, and its least amount.
/// Of the pool: open time over which the cores stay the same, and their sum.
#[derive(Clone, Copy, Debug, Default)]
struct Cover {
    from: Time,
    until: Time,
    amount: i64,
}

#[derive(Clone, Debug)]
pub struct Crowding {
    shared: Shared,
    pool: Sharing,
    cores: Vec<Cover>,
    /// A time, and the change there in the load, in the sum of the prices alone, and in the number of closures.
    steps: Vec<(Time, [i64; 3])>,
    stretches: Vec<Cover>,
    /// The stretches in which meeting costs something.
    dear: Vec<Cover>,
}

impl Crowding {
    pub fn watching(pool: Sharing, shared: Shared) -> Watching<Self> {
        let mut events = EventsToRegister::empty();
        events.add(
            &pool.total,
            DomainEvents::UPPER_BOUND,
            LocalId::from(3 * pool.loads.len() as u32),
        );
        for (index, load) in (0..).step_by(3).zip(&pool.loads) {
            load.watch(&mut events, index);
        }
        let cores = vec![Cover::default(); pool.loads.len()];
        let crowding = Self { shared, pool, cores, steps: vec![], stretches: vec![], dear: vec![] };
        Watching(crowding, events)
    }

    /// Returns what the cores cost by meeting.
    fn build_profile(&mut self, context: &PropagationContext<'_>) -> i64 {
        let price = self.pool.price;
        self.steps.clear();
        for &[from, until] in &self.pool.closures {
            self.steps.extend([(from, [0, 0, 1]), (until, [0, 0, -1])]);
        }
        for (load, core) in self.pool.loads.iter().zip(&mut self.cores) {
            let (from, amount) = (load.start.upper(context), load.amount.lower(context));
            let until = if from <= load.start.last() { load.end.lower(context) } else { from };
            *core = Cover { from, until, amount };
            if from < until && amount > 0 {
                let alone = price.of(amount);
                self.steps.extend([(from, [amount, alone, 0]), (until, [-amount, -alone, 0])]);
            }
        }
        self.steps.sort_unstable_by_key(|(time, _)| *time);
        self.stretches.clear();
        self.dear.clear();
        let ([mut amount, mut alone, mut closed], mut total) = ([0; 3], 0_i64);
        for pair in self.steps.windows(2) {
            let [(from, change), (until, _)] = [pair[0], pair[1]];
            [amount, alone, closed] = [amount + change[0], alone + change[1], closed + change[2]];
            if from < until && amount > 0 && closed == 0 {
                let (stretch, added) = (Cover { from, until, amount }, price.of(amount) - alone);
                self.stretches.push(stretch);
                self.dear.extend((added > 0).then_some(stretch));
                total = total.saturating_add(added.saturating_mul(until - from));
            }
        }
        total
    }

    /// Why the cores cover what they do of these stretches.
    fn explain(&self, stretches: &[Cover], reason: &mut Vec<Predicate>) {
        self.shared.watchdog.may_work(self.cores.len());
        for (load, core) in self.pool.loads.iter().zip(&self.cores) {
            let first = stretches.partition_point(|stretch| stretch.until <= core.from);
            let beyond = stretches.partition_point(|stretch| stretch.from < core.until);
            if core.amount > 0 && core.from < core.until && first < beyond {
                reason.push(load.start.not_after(stretches[first].from.max(core.from)));
                reason.push(load.end.not_before(stretches[beyond - 1].until.min(core.until)));
                reason.push(load.amount.at_least(core.amount));
            }
        }
    }

    /// The shortest part of a range, taken from its end if `backward`, on which a further amount costs more than `slack`.
    fn too_dear(&self, range: Cover, backward: bool, mut slack: i64) -> Option<Cover> {
        let first = self.stretches.partition_point(|stretch| stretch.until <= range.from);
        let beyond = self.stretches.partition_point(|stretch| stretch.from < range.until);
        let price = self.pool.price;
        for step in (first..beyond).take_while(|_| range.from < range.until) {
            let stretch = self.stretches[if backward { first + beyond - 1 - step } else { step }];
            let (from, until) = (stretch.from.max(range.from), stretch.until.min(range.until));
            let added = price.of(stretch.amount + range.amount)
                - price.of(stretch.amount)
                - price.of(range.amount);
            if added.saturating_mul(until - from) > slack {
                let time = slack / added + 1;
                return Some(if backward {
                    Cover { from: until - time, ..range }
                } else {
                    Cover { until: from + time, ..range }
                });
            }
            slack -= added * (until - from);
        }
        None
    }
}

fn conjunction(facts: Vec<Predicate>) -> PropositionalConjunction {
    facts.into_iter().filter(|fact| *fact != Predicate::trivially_true()).collect()
}

impl Propagator for Crowding {
    fn name(&self) -> &str {
        "crowding"
    }

    fn priority(&self) -> Priority {
        Priority::Low
    }

    fn propagate(&mut self, mut context: PropagationContext) -> PropagationStatusCP {
        if !self.shared.watchdog.may_propagate(self.cores.len()) {
            return Ok(());
        }
        let (least, total) = (self.build_profile(&context), Level::Variable(self.pool.total));
        let most = i64::from(context.upper_bound(&self.pool.total));
        let mut so_far = Vec::new();
        self.explain(&self.dear, &mut so_far);
        if least > total.lower(&context) && least <= most {
            context
                .post(total.at_least(least), (conjunction(so_far.clone()), &self.shared.code))?;
        }
        so_far.push(total.at_most(most));
        if least > most {
            return propagator_conflict(conjunction(so_far), &self.shared.code);
        }
        for (load, core) in
            self.pool.loads.iter().zip(&self.cores).filter(|(_, core)| core.amount > 0)
        {
            let (has_core, amount) = (core.from < core.until, core.amount);
            let reason = |part: Cover, own: Predicate| {
                let mut reason = [&so_far[..], &[own, load.amount.at_least(amount)]].concat();
                self.explain(&[part], &mut reason);
                conjunction(reason)
            };
            let until =
                if has_core { core.from } else { load.end.lower(&context).min(load.end.last()) };
            let earliest = Cover { from: load.start.lower(&context), until, amount };
            if let Some(part) = self
                .too_dear(earliest, true, most - least)
                .filter(|part| part.from <= load.start.last())
            {
                let reason = reason(part, load.end.not_before(until));
                context.post(load.start.not_before(part.from + 1), (reason, &self.shared.code))?;
            }
            let from = core.from.max(core.until);
            let latest =
                Cover { from, until: load.end.upper(&context).min(load.end.last()), amount };
            if core.from <= load.start.last()
                && let Some(part) = self.too_dear(latest, false, most - least)
            {
                let reason = reason(part, load.start.not_after(from));
                context.post(load.end.not_after(part.until - 1), (reason, &self.shared.code))?;
            }
        }
        Ok(())
    }

    fn propagate_from_scratch(&self, context: PropagationContext) -> PropagationStatusCP {
        self.clone().propagate(context)
    }
}
