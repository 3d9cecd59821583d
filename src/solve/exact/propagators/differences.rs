//! All constraints of the form "this moment is at least so long after that one", in one propagator.

use super::{Shared, Watching};
use crate::model::Time;
use crate::solve::exact::point::Point;
use pumpkin_core::predicates::{Predicate, PropositionalConjunction};
use pumpkin_core::propagation::*;
use pumpkin_core::state::PropagationStatusCP;
use std::collections::VecDeque;

/// `to` ≥ `from`, while both are present and `when` holds.
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    pub from: Point,
    pub to: Point,
    pub when: Option<Predicate>,
    /// Whether `from` is sure to be present if `to` is.
    pub implied: bool,
}

/// What an inference concludes. With a time and a constraint, it determines the explanation.
#[derive(Clone, Copy)]
enum Conclusion {
    Later,
    Earlier,
    Absent,
    Inactive,
}

impl Conclusion {
    const ALL: [Self; 4] = [Self::Later, Self::Earlier, Self::Absent, Self::Inactive];
}

/// One bound of one variable: index `2 * variable` for the lower, one more for the upper.
#[derive(Clone, Debug, Default)]
struct Side {
    /// The constraints to look at again when it moves.
    watchers: Vec<u32>,
    queued: bool,
    /// The value last acted on, and the era in which that was.
    handled: (i32, u64),
    /// For a lower bound: the constraint that last raised it, how often any did, and in which call.
    raised: (u32, u32, u64),
}

#[derive(Clone, Debug)]
pub struct Differences {
    shared: Shared,
    constraints: Vec<Difference>,
    sides: Vec<Side>,
    queue: VecDeque<u32>,
    is_fresh: bool,
    /// Counts backtracks.
    era: u64,
    calls: u64,
    reason: Vec<Predicate>,
}

impl Differences {
    pub fn watching(constraints: Vec<Difference>, shared: Shared) -> Watching<Self> {
        let mut sides: Vec<Side> = Vec::new();
        let mut events = EventsToRegister::empty();
        for (index, constraint) in constraints.iter().enumerate() {
            let Difference { from, to, when, implied } = *constraint;
            let watched = [
                Some((from.variable, false)),
                Some((to.variable, true)),
                (!implied).then_some((from.variable, true)),
                when.map(|when| (when.get_domain(), when.is_upper_bound_predicate())),
            ];
            for (variable, upper) in watched.into_iter().flatten() {
                let side = 2 * variable.id() as usize + usize::from(upper);
                sides.resize_with(
                    sides.len().max(2 * variable.id().max(to.variable.id()) as usize + 2),
                    Side::default,
                );
                if sides[side].watchers.is_empty() {
                    events.add(
                        &variable,
                        if upper { DomainEvents::UPPER_BOUND } else { DomainEvents::LOWER_BOUND },
                        LocalId::from(side as u32),
                    );
                }
                sides[side].watchers.push(index as u32);
            }
        }
        Watching(
            Self {
                shared,
                constraints,
                sides,
                queue: VecDeque::new(),
                is_fresh: true,
                era: 1,
                calls: 0,
                reason: Vec::new(),
            },
            events,
        )
    }

    fn enqueue(&mut self, side: usize) {
        if !std::mem::replace(&mut self.sides[side].queued, true) {
            self.queue.push_back(side as u32);
        }
    }

    #[inline]
    fn examine(&mut self, context: &mut PropagationContext<'_>, index: u32) -> PropagationStatusCP {
        let Difference { from, to, when, implied } = self.constraints[index as usize];
        let (from_lower, to_upper) = (from.lower(context), to.upper(context));
        let (to_lower, from_upper) = (to.lower(context), from.upper(context));
        let is_slack = from_lower <= to_lower && from_upper <= to_upper;
        let holds = when.map_or(Some(true), |when| context.evaluate_predicate(when));
        if is_slack || holds == Some(false) || to_lower > to.last() {
            return Ok(());
        }
        let (from_counts, to_present) =
            (implied || from_upper <= from.last(), to_upper <= to.last());
        // The time goes into the code as the value of `from`'s variable, which has 32 bits.
        let code = |conclusion: Conclusion, time: Time| {
            u64::from((time - from.offset) as u32) << 32 | u64::from(index) << 2 | conclusion as u64
        };
        let clash = (to_upper + 1).max(from.first());
        match (when, holds) {
            (Some(when), None) if from_counts && to_present && from_lower > to_upper => {
                context.post(!when, code(Conclusion::Inactive, clash))?
            }
            (_, None) => {}
            _ if from_counts => {
                if from_lower > to_lower {
                    let time = from_lower.min(to_upper.min(to.last()) + 1).max(from.first());
                    context.post(to.not_before(time), code(Conclusion::Later, time))?;
                    self.note_raise(context, index)?;
                }
                if to_present && to_upper < from_upper {
                    let time = to_upper.min(from.last());
                    context.post(from.not_after(time), code(Conclusion::Earlier, to_upper))?;
                    self.enqueue(2 * from.variable.id() as usize + 1);
                }
            }
            _ if to_present && from_lower > to_upper => {
                context.post(!from.present(), code(Conclusion::Absent, clash))?
            }
            _ => {}
        }
        Ok(())
    }

    /// A cycle of positive length would raise its bounds a little at a time, so it is looked for.
    fn note_raise(
        &mut self,
        context: &mut PropagationContext<'_>,
        index: u32,
    ) -> PropagationStatusCP {
        let to = self.constraints[index as usize].to;
        let side = 2 * to.variable.id() as usize;
        let (_, before, call) = self.sides[side].raised;
        let count = if call == self.calls { before + 1 } else { 1 };
        self.sides[side].raised = (index, count, self.calls);
        self.enqueue(side);
        if let Some(reason) =
            (count >= 4 && count.is_power_of_two()).then(|| self.positive_cycle(index)).flatten()
        {
            context.post(!to.present(), (reason, &self.shared.code))?;
        }
        Ok(())
    }

    /// The conditions of a positive cycle among the latest raises that ends with this constraint.
    fn positive_cycle(&self, last: u32) -> Option<PropositionalConjunction> {
        let (mut constraint, mut length, mut reason) =
            (&self.constraints[last as usize], 0, Vec::new());
        let origin = constraint.to.variable;
        for _ in 0..self.sides.len() / 2 {
            length += constraint.from.offset - constraint.to.offset;
            reason.extend(constraint.when);
            reason.extend((!constraint.implied).then(|| constraint.from.present()));
            if constraint.from.variable == origin {
                return (length > 0).then(|| reason.into_iter().collect());
            }
            let (index, _, call) = self.sides[2 * constraint.from.variable.id() as usize].raised;
            constraint = self.constraints.get(index as usize).filter(|_| call == self.calls)?;
        }
        None
    }
}

fn bound(domains: &impl ReadDomains, side: usize) -> i32 {
    let variable = pumpkin_core::variables::DomainId::new(side as u32 / 2);
    if side.is_multiple_of(2) {
        domains.lower_bound(&variable)
    } else {
        domains.upper_bound(&variable)
    }
}

impl Propagator for Differences {
    fn name(&self) -> &str {
        "differences"
    }

    fn priority(&self) -> Priority {
        Priority::High
    }

    fn notify(
        &mut self,
        context: NotificationContext,
        id: LocalId,
        _: OpaqueDomainEvent,
    ) -> EnqueueDecision {
        let side = id.unpack() as usize;
        if self.sides[side].handled == (bound(&context, side), self.era) {
            return EnqueueDecision::Skip;
        }
        self.enqueue(side);
        EnqueueDecision::Enqueue
    }

    fn synchronise(&mut self, _: NotificationContext<'_>) {
        self.era += 1;
        self.queue.drain(..).for_each(|side| self.sides[side as usize].queued = false);
    }

    fn propagate(&mut self, mut context: PropagationContext) -> PropagationStatusCP {
        if !self.shared.watchdog.may_propagate(50) {
            return Ok(());
        }
        self.calls += 1;
        if std::mem::take(&mut self.is_fresh) {
            for index in 0..self.constraints.len() {
                self.examine(&mut context, index as u32)?;
            }
        }
        while let Some(side) = self.queue.pop_front().map(|side| side as usize) {
            (self.sides[side].queued, self.sides[side].handled) =
                (false, (bound(&context, side), self.era));
            if !self.shared.watchdog.may_work(self.sides[side].watchers.len()) {
                break;
            }
            for watcher in 0..self.sides[side].watchers.len() {
                self.examine(&mut context, self.sides[side].watchers[watcher])?;
            }
        }
        Ok(())
    }

    fn propagate_from_scratch(&self, context: PropagationContext) -> PropagationStatusCP {
        Self { is_fresh: true, ..self.clone() }.propagate(context)
    }

    fn lazy_explanation(&mut self, code: u64, _: ExplanationContext) -> LazyExplanation<'_> {
        let Difference { from, to, when, implied } = self.constraints[(code as u32 >> 2) as usize];
        let time = Time::from((code >> 32) as i32) + from.offset;
        let (late, early, presence) = (
            Some(from.not_before(time)),
            Some(to.not_after(time - 1)),
            (!implied).then(|| from.present()),
        );
        let premises = match Conclusion::ALL[code as usize & 3] {
            Conclusion::Later => [late, when, presence],
            Conclusion::Earlier => [Some(to.not_after(time)), when, presence],
            Conclusion::Absent => [late, early, when],
            Conclusion::Inactive => [late, early, presence],
        };
        self.reason.clear();
        self.reason.extend(premises.into_iter().flatten());
        LazyExplanation { predicates: &self.reason, inference_code: self.shared.code.clone() }
    }
}
