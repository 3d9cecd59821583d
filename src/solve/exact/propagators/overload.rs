//! Fails when more work must be done within some stretch of time than the pool can do in it.
//!
//! Time-tabling and orders see that only after trying every permutation.

use super::{Shared, Watching};
use crate::model::Time;
use crate::solve::exact::point::Point;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::propagation::*;
use pumpkin_core::state::{PropagationStatusCP, propagator_conflict};

/// The check is slow and only speeds up the others, so it ends for good after this many calls in vain.
const PATIENCE: i64 = 1_500;
const CALLS_EARNED_BY_A_CONFLICT: i64 = 60;

/// While `when` holds and it is present, it takes at least `amount` (capacity times time) between its start and end.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    pub start: Point,
    pub end: Point,
    pub amount: i64,
    pub when: Predicate,
}

#[derive(Clone, Debug)]
pub struct Overload {
    shared: Shared,
    works: Vec<Work>,
    capacity: i64,
    patience: i64,
    /// The earliest start, latest end and position of each work that counts, the latest start first.
    windows: Vec<(Time, Time, usize)>,
    ends: Vec<Time>,
}

impl Overload {
    pub fn watching(works: Vec<Work>, capacity: i64, shared: Shared) -> Watching<Self> {
        let mut events = EventsToRegister::empty();
        for (index, work) in (0..).step_by(3).zip(&works) {
            events.add(&work.start.variable, DomainEvents::LOWER_BOUND, LocalId::from(index));
            events.add(&work.end.variable, DomainEvents::UPPER_BOUND, LocalId::from(index + 1));
            if work.when != Predicate::trivially_true() {
                events.add(
                    &work.when.get_domain(),
                    DomainEvents::LOWER_BOUND,
                    LocalId::from(index + 2),
                );
            }
        }
        Watching(
            Self {
                shared,
                works,
                capacity,
                patience: PATIENCE,
                windows: Vec::new(),
                ends: Vec::new(),
            },
            events,
        )
    }

    /// The widest stretch that the first overloaded one can be taken to be, and the works in it.
    fn find(&self) -> Option<([Time; 2], impl Iterator<Item = &Work>)> {
        self.ends.iter().find_map(|&until| {
            let inside = self.windows.iter().filter(move |(_, end, _)| *end <= until);
            let mut total = 0;
            let count = 1 + inside.clone().position(|(from, _, index)| {
                total += self.works[*index].amount;
                total > self.capacity * (until - from)
            })?;
            let from = inside.clone().nth(count - 1)?.0;
            Some((
                [from, from + (total - 1) / self.capacity],
                inside.take(count).map(|(.., index)| &self.works[*index]),
            ))
        })
    }
}

impl Propagator for Overload {
    fn name(&self) -> &str {
        "overload"
    }

    fn notify(
        &mut self,
        _: NotificationContext,
        _: LocalId,
        _: OpaqueDomainEvent,
    ) -> EnqueueDecision {
        if self.patience > 0 { EnqueueDecision::Enqueue } else { EnqueueDecision::Skip }
    }

    fn propagate(&mut self, context: PropagationContext) -> PropagationStatusCP {
        self.patience -= 1;
        self.windows.clear();
        for (index, work) in self.works.iter().enumerate() {
            if work.end.upper(&context) <= work.end.last()
                && context.evaluate_predicate(work.when) == Some(true)
            {
                self.windows.push((work.start.lower(&context), work.end.upper(&context), index));
            }
        }
        self.windows.sort_unstable_by(|one, other| other.cmp(one));
        self.ends.clear();
        self.ends.extend(self.windows.iter().map(|(_, end, _)| *end));
        self.ends.sort_unstable();
        self.ends.dedup();
        let Some(([from, until], works)) = self.find() else { return Ok(()) };
        let facts = works
            .flat_map(|work| [work.start.not_before(from), work.end.not_after(until), work.when]);
        let reason = facts.filter(|fact| *fact != Predicate::trivially_true()).collect();
        self.patience += CALLS_EARNED_BY_A_CONFLICT;
        propagator_conflict(reason, &self.shared.code)
    }

    fn propagate_from_scratch(&self, context: PropagationContext) -> PropagationStatusCP {
        self.clone().propagate(context)
    }
}
