//! Time-tabling for a pool whose loads may be absent, and may vary in length and amount.
//!
//! After Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative propagator". An explanation
//! covers a stretch instead of one moment where that saves steps, so that none depends on the size of the numbers.

use super::{Shared, Watching};
use crate::model::Time;
use crate::solve::exact::point::{Level, Point};
use pumpkin_core::predicates::{Predicate, PropositionalConjunction};
use pumpkin_core::propagation::*;
use pumpkin_core::state::{PropagationStatusCP, propagator_conflict};

/// `start` and `end` are present together, and apart unless `amount` is 0.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub start: Point,
    pub end: Point,
    pub amount: Level,
}

impl Load {
    /// Takes three local ids, from `first` on.
    pub(super) fn watch(&self, events: &mut EventsToRegister, first: u32) {
        events.add(&self.start.variable, DomainEvents::BOUNDS, LocalId::from(first));
        if self.end.variable != self.start.variable {
            events.add(&self.end.variable, DomainEvents::BOUNDS, LocalId::from(first + 1));
        }
        if let Level::Variable(amount) = self.amount {
            events.add(&amount, DomainEvents::LOWER_BOUND, LocalId::from(first + 2));
        }
    }
}

/// The present loads never add up to more than the capacity.
#[derive(Clone, Debug)]
pub struct Cumulative {
    pub loads: Vec<Load>,
    /// `(from, capacity)` in rising time order, the first from 0.
    pub calendar: Vec<(Time, i64)>,
}

/// The time that a load is sure to cover, if `from` < `until`, with its least amount.
#[derive(Clone, Copy, Debug, Default)]
struct Core {
    from: Time,
    until: Time,
    amount: i64,
}

/// A stretch over which neither the capacity nor the set of cores changes.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    from: Time,
    until: Time,
    free: i64,
}

impl Core {
    fn covers(&self, stretch: &Stretch) -> bool {
        self.amount > 0 && self.from <= stretch.from && stretch.until <= self.until
    }
}

#[derive(Clone, Debug)]
pub struct Timetable {
    shared: Shared,
    pool: Cumulative,
    /// The most that any load can take: a stretch with this much free bars nothing.
    largest_amount: i64,
    cores: Vec<Core>,
    steps: Vec<(Time, i64)>,
    stretches: Vec<Stretch>,
}

impl Timetable {
    pub fn watching(pool: Cumulative, largest_amount: i64, shared: Shared) -> Watching<Self> {
        let mut events = EventsToRegister::empty();
        for (index, load) in (0..).step_by(3).zip(&pool.loads) {
            load.watch(&mut events, index);
        }
        let cores = vec![Core::default(); pool.loads.len()];
        Watching(
            Self { shared, pool, largest_amount, cores, steps: Vec::new(), stretches: Vec::new() },
            events,
        )
    }

    fn build_profile(&mut self, context: &PropagationContext<'_>) {
        self.steps.clear();
        let mut capacity = 0;
        self.steps.extend(
            self.pool
                .calendar
                .iter()
                .map(|&(from, next)| (from, next - std::mem::replace(&mut capacity, next))),
        );
        for (load, core) in self.pool.loads.iter().zip(&mut self.cores) {
            let from = load.start.upper(context);
            let until = if from <= load.start.last() { load.end.lower(context) } else { from };
            *core = Core { from, until, amount: load.amount.lower(context) };
            if from < until && core.amount > 0 {
                self.steps.extend([(from, -core.amount), (until, core.amount)]);
            }
        }
        self.steps.sort_unstable_by_key(|(time, _)| *time);
        self.steps.push((Time::MAX / 2, 0));
        self.stretches.clear();
        let mut free = 0;
        for pair in self.steps.windows(2) {
            free += pair[0].1;
            if pair[0].0 < pair[1].0 && free < self.largest_amount {
                self.stretches.push(Stretch { from: pair[0].0, until: pair[1].0, free });
            }
        }
    }

    /// Why others than `except` hold so much of `[from, until)`, a part of the stretch. Up to `spare` of it is left out.
    fn explain(
        &self,
        stretch: &Stretch,
        [from, until]: [Time; 2],
        except: usize,
        mut spare: i64,
        own: &[Predicate],
    ) -> PropositionalConjunction {
        // An explanation is always finished; `propagate` then sees that time is up.
        self.shared.watchdog.may_work(self.cores.len());
        let mut reason = PropositionalConjunction::default();
        for (index, core) in self
            .cores
            .iter()
            .enumerate()
            .filter(|(index, core)| core.covers(stretch) && *index != except)
        {
            if core.amount <= spare {
                spare -= core.amount;
                continue;
            }
            let load = &self.pool.loads[index];
            reason.extend([load.start.not_after(from), load.end.not_before(until)]);
            reason.extend(
                matches!(load.amount, Level::Variable(_))
                    .then(|| load.amount.at_least(core.amount)),
            );
        }
        reason
            .extend(own.iter().copied().filter(|premise| *premise != Predicate::trivially_true()));
        reason
    }

    fn push_later(
        &self,
        context: &mut PropagationContext<'_>,
        index: usize,
    ) -> PropagationStatusCP {
        let (load, core) = (&self.pool.loads[index], &self.cores[index]);
        let start = load.start.lower(context);
        for stretch in
            &self.stretches[self.stretches.partition_point(|stretch| stretch.until <= start)..]
        {
            let end = load.end.lower(context).min(load.end.last());
            if stretch.from >= end || load.start.lower(context) > load.start.last() {
                break;
            }
            if stretch.free < core.amount && !core.covers(stretch) {
                let touched = end.min(stretch.until) - 1;
                let own = [load.end.not_before(touched + 1), load.amount.at_least(core.amount)];
                let until = stretch.until.min(load.start.last() + 1).max(touched + 1);
                let reason = self.explain(
                    stretch,
                    [touched, until],
                    index,
                    core.amount - stretch.free - 1,
                    &own,
                );
                context.post(load.start.not_before(until), (reason, &self.shared.code))?;
            }
        }
        Ok(())
    }

    /// The load must be present.
    fn push_earlier(
        &self,
        context: &mut PropagationContext<'_>,
        index: usize,
    ) -> PropagationStatusCP {
        let (load, core) = (&self.pool.loads[index], &self.cores[index]);
        let end = load.end.upper(context);
        for stretch in self.stretches
            [..self.stretches.partition_point(|stretch| stretch.from < end)]
            .iter()
            .rev()
        {
            let start = load.start.upper(context);
            if stretch.until <= start {
                break;
            }
            if stretch.free < core.amount && !core.covers(stretch) {
                let touched = start.max(stretch.from);
                let own = [load.start.not_after(touched), load.amount.at_least(core.amount)];
                let reason = self.explain(
                    stretch,
                    [stretch.from, touched + 1],
                    index,
                    core.amount - stretch.free - 1,
                    &own,
                );
                context.post(load.end.not_after(stretch.from), (reason, &self.shared.code))?;
            }
        }
        Ok(())
    }

    fn cap_amount(
        &self,
        context: &mut PropagationContext<'_>,
        index: usize,
    ) -> PropagationStatusCP {
        let (load, core) = (&self.pool.loads[index], &self.cores[index]);
        let (Level::Variable(amount), true) = (load.amount, core.from < core.until) else {
            return Ok(());
        };
        let overlapping = self
            .stretches
            .iter()
            .filter(|stretch| stretch.from < core.until && core.from < stretch.until);
        let Some(stretch) = overlapping.min_by_key(|stretch| stretch.free) else { return Ok(()) };
        let most = stretch.free + core.amount;
        if most < context.upper_bound(&amount).into() {
            let moment = stretch.from.max(core.from);
            let own = [load.start.not_after(moment), load.end.not_before(moment + 1)];
            context.post(
                load.amount.at_most(most),
                (self.explain(stretch, [moment, moment + 1], index, 0, &own), &self.shared.code),
            )?;
        }
        Ok(())
    }
}

impl Propagator for Timetable {
    fn name(&self) -> &str {
        "timetable"
    }

    fn priority(&self) -> Priority {
        Priority::Low
    }

    fn propagate(&mut self, mut context: PropagationContext) -> PropagationStatusCP {
        if !self.shared.watchdog.may_propagate(self.cores.len()) {
            return Ok(());
        }
        self.build_profile(&context);
        if let Some(stretch) = self.stretches.iter().find(|stretch| stretch.free < 0) {
            let middle = stretch.from + (stretch.until - stretch.from - 1) / 2;
            return propagator_conflict(
                self.explain(stretch, [middle, middle + 1], usize::MAX, -stretch.free - 1, &[]),
                &self.shared.code,
            );
        }
        for (index, (load, core)) in self.pool.loads.iter().zip(&self.cores).enumerate() {
            if self.shared.watchdog.has_stalled() {
                break;
            }
            let is_placed = core.from < core.until
                && load.start.lower(&context) == core.from
                && load.end.upper(&context) == core.until;
            if core.amount > 0 && !is_placed {
                self.push_later(&mut context, index)?;
                if core.from <= load.start.last() {
                    self.push_earlier(&mut context, index)?;
                }
            }
            self.cap_amount(&mut context, index)?;
        }
        Ok(())
    }

    fn propagate_from_scratch(&self, context: PropagationContext) -> PropagationStatusCP {
        self.clone().propagate(context)
    }
}
