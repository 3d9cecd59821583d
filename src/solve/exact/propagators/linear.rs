//! A weighted sum with an upper limit. Unlike Pumpkin's own, its weights and limit have 64 bits.

use super::{Shared, Watching};
use pumpkin_core::predicate;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::propagation::*;
use pumpkin_core::state::{PropagationStatusCP, propagator_conflict};
use pumpkin_core::variables::DomainId;

/// The sum of weight times variable is at most `limit`, while `when` holds.
/// No weight is 0, and no variable stands twice.
#[derive(Clone, Debug)]
pub struct Sum {
    pub terms: Vec<(i64, DomainId)>,
    pub limit: i64,
    pub when: Option<Predicate>,
}

#[derive(Clone, Debug)]
pub struct Linear {
    shared: Shared,
    sum: Sum,
    reason: Vec<Predicate>,
}

impl Linear {
    pub fn watching(sum: Sum, shared: Shared) -> Watching<Self> {
        let mut events = EventsToRegister::empty();
        for (index, (weight, variable)) in sum.terms.iter().enumerate() {
            events.add(
                variable,
                if *weight > 0 { DomainEvents::LOWER_BOUND } else { DomainEvents::UPPER_BOUND },
                LocalId::from(index as u32),
            );
        }
        if let Some(when) = sum.when {
            events.add(
                &when.get_domain(),
                DomainEvents::BOUNDS,
                LocalId::from(sum.terms.len() as u32),
            );
        }
        Watching(Self { shared, sum, reason: Vec::new() }, events)
    }

    /// Bounds that take the sum past its limit, weakened by as much as it is past it.
    fn explain_excess(&self, context: &PropagationContext<'_>, mut spare: i64) -> Vec<Predicate> {
        let mut reason = Vec::new();
        for &(weight, variable) in &self.sum.terms {
            let (now, initial) = match weight > 0 {
                true => (context.lower_bound(&variable), context.initial_lower_bound(variable)),
                false => (context.upper_bound(&variable), context.initial_upper_bound(variable)),
            };
            let raised = weight * (i64::from(now) - i64::from(initial));
            if raised <= spare {
                spare -= raised;
            } else {
                reason.push(if weight > 0 {
                    predicate![variable >= now]
                } else {
                    predicate![variable <= now]
                });
            }
        }
        reason
    }
}

impl Propagator for Linear {
    fn name(&self) -> &str {
        "linear"
    }

    fn priority(&self) -> Priority {
        Priority::Medium
    }

    fn propagate_from_scratch(&self, mut context: PropagationContext) -> PropagationStatusCP {
        let Sum { terms, limit, when } = &self.sum;
        let holds = when.map_or(Some(true), |when| context.evaluate_predicate(when));
        if holds == Some(false) || !self.shared.watchdog.may_propagate(terms.len()) {
            return Ok(());
        }
        let least = |&(weight, variable): &(i64, DomainId)| {
            weight
                * i64::from(if weight > 0 {
                    context.lower_bound(&variable)
                } else {
                    context.upper_bound(&variable)
                })
        };
        let slack = limit - terms.iter().map(least).sum::<i64>();
        if slack < 0 {
            let reason = self.explain_excess(&context, -slack - 1).into_iter().collect();
            return match when {
                Some(when) => Ok(context.post(!*when, (reason, &self.shared.code))?),
                None => propagator_conflict(reason, &self.shared.code),
            };
        }
        for (index, &(weight, variable)) in terms.iter().enumerate().filter(|_| holds == Some(true))
        {
            let (lower, upper) = (context.lower_bound(&variable), context.upper_bound(&variable));
            if weight.abs() * (i64::from(upper) - i64::from(lower)) > slack {
                let room = (slack / weight.abs()) as i32;
                context.post(
                    if weight > 0 {
                        predicate![variable <= lower + room]
                    } else {
                        predicate![variable >= upper - room]
                    },
                    index,
                )?;
            }
        }
        Ok(())
    }

    fn lazy_explanation(&mut self, code: u64, context: ExplanationContext) -> LazyExplanation<'_> {
        let then = context.get_trail_position();
        let others = self.sum.terms.iter().enumerate().filter(|(index, _)| *index as u64 != code);
        let bounds = others.filter_map(|(_, &(weight, variable))| {
            if weight > 0 {
                let lower = context.lower_bound_at_trail_position(&variable, then);
                (lower > context.initial_lower_bound(variable))
                    .then(|| predicate![variable >= lower])
            } else {
                let upper = context.upper_bound_at_trail_position(&variable, then);
                (upper < context.initial_upper_bound(variable))
                    .then(|| predicate![variable <= upper])
            }
        });
        self.reason.clear();
        self.reason.extend(bounds.chain(self.sum.when));
        LazyExplanation { predicates: &self.reason, inference_code: self.shared.code.clone() }
    }
}
