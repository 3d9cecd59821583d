//! The assignment bound on a pool's setup time, with handovers removed by their reduced cost, and no subtours.
//!
//! After Focacci, Lodi and Milano, "Cost-based domain filtering". The rows of the matching are the users,
//! each of which needs a predecessor, and then the ends of the units. The columns are the users again, and
//! then the fresh units. A user that is absent is matched with itself.

use super::matching::Matching;
use super::{Shared, Watching};
use pumpkin_core::predicate;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::propagation::*;
use pumpkin_core::state::{PropagationStatusCP, propagator_conflict};
use pumpkin_core::variables::DomainId;

/// It is slow and only speeds up the others, so it ends for good after this many calls in vain.
const PATIENCE: i64 = 600;
const CALLS_EARNED_BY_AN_INFERENCE: i64 = 20;

/// An activity that holds one unit or none.
#[derive(Clone, Debug)]
pub struct Successor {
    pub holds: Predicate,
    /// By predecessor, the fresh units last: the flag and the setup, if it can follow that one. One flag is set if it holds.
    pub entering: Vec<Option<(DomainId, i64)>>,
}

/// The handovers form at most `units` chains, whose setups add up to at most `total`.
#[derive(Clone, Debug)]
pub struct Chains {
    pub users: Vec<Successor>,
    pub units: usize,
    pub total: DomainId,
}

#[derive(Clone, Debug)]
pub struct Assignment {
    shared: Shared,
    chains: Chains,
    /// By user, its cheapest setup. The matching counts only what comes on top, so that absence gains it nothing.
    base: Vec<i64>,
    /// The price of what is ruled out: more than the total may ever be.
    barred: i64,
    matching: Matching,
    /// By user, the predecessor that is fixed, and the successor.
    before: Vec<Option<usize>>,
    after: Vec<Option<usize>>,
    /// What removals rest on, each with its decision level.
    reasons: Vec<(usize, Vec<Predicate>)>,
    patience: i64,
    /// Its place among the hints for the brancher.
    hint: usize,
}

impl Assignment {
    pub fn watching(chains: Chains, most: i64, shared: Shared) -> Watching<Self> {
        let mut events = EventsToRegister::empty();
        let flags = chains
            .users
            .iter()
            .flat_map(|user| user.entering.iter().flatten())
            .map(|(flag, _)| *flag);
        let holds = chains
            .users
            .iter()
            .map(|user| user.holds)
            .filter(|holds| *holds != Predicate::trivially_true());
        for (index, variable) in
            (0..).zip(flags.chain(holds.map(|holds| holds.get_domain())).chain([chains.total]))
        {
            events.add(&variable, DomainEvents::BOUNDS, LocalId::from(index));
        }
        let cheapest = |user: &Successor| {
            user.entering.iter().flatten().map(|(_, setup)| *setup).min().unwrap_or(0)
        };
        let count = chains.users.len();
        let assignment = Self {
            base: chains.users.iter().map(cheapest).collect(),
            barred: most + 1,
            matching: Matching::new(count + chains.units.min(count)),
            before: vec![None; count],
            after: vec![None; count],
            reasons: Vec::new(),
            patience: PATIENCE,
            hint: shared.watchdog.add_hint(),
            shared,
            chains,
        };
        Watching(assignment, events)
    }

    /// Returns the sum of the base prices of those that are sure to hold a unit.
    fn read_prices(&mut self, context: &PropagationContext<'_>) -> i64 {
        let (count, mut sure) = (self.base.len(), 0);
        self.before.fill(None);
        self.after.fill(None);
        for (row, user) in self.chains.users.iter().enumerate() {
            let prices = &mut self.matching.prices[row];
            for (column, entering) in user.entering.iter().enumerate() {
                let open = entering.filter(|(flag, _)| context.upper_bound(flag) > 0);
                prices[column] = open.map_or(self.barred, |(_, setup)| setup - self.base[row]);
                let is_fixed = open.is_some_and(|(flag, _)| context.lower_bound(&flag) > 0);
                // A second one in the row is a conflict that the sums are about to find.
                if is_fixed && self.before[row].is_none() {
                    self.before[row] = Some(column);
                    self.after.get_mut(column).into_iter().for_each(|after| *after = Some(row));
                }
            }
            let fresh = prices[count];
            prices[count..].fill(fresh);
            let holds = context.evaluate_predicate(user.holds) == Some(true);
            prices[row] = if holds { self.barred } else { 0 };
            sure += if holds { self.base[row] } else { 0 };
        }
        sure
    }

    fn flag(&self, row: usize, column: usize) -> Option<DomainId> {
        Some(self.chains.users[row].entering[column.min(self.base.len())]?.0)
    }

    /// Only the removals that the dual values rely on. A fixed handover stands for all that it rules out.
    fn explain_bound(&self, context: &PropagationContext<'_>) -> Vec<Predicate> {
        let count = self.base.len();
        let (mut reason, mut is_named) = (Vec::new(), vec![false; count]);
        for (row, user) in self.chains.users.iter().enumerate() {
            if user.holds != Predicate::trivially_true()
                && context.evaluate_predicate(user.holds) == Some(true)
            {
                reason.push(user.holds);
            }
            for (column, entering) in user.entering.iter().enumerate() {
                let Some((flag, setup)) = *entering else { continue };
                let mut columns =
                    column..if column == count { self.matching.prices.len() } else { column + 1 };
                if columns
                    .any(|column| self.matching.reduced(row, column, setup - self.base[row]) < 0)
                {
                    let rival =
                        self.before[row].map(|_| row).or(self.after.get(column).copied().flatten());
                    match rival.filter(|rival| self.before[*rival].is_some()) {
                        Some(rival) => is_named[rival] = true,
                        None => reason.push(predicate![flag <= 0]),
                    }
                }
            }
        }
        let named = (0..count)
            .filter(|row| is_named[*row])
            .filter_map(|row| self.flag(row, self.before[row]?));
        reason.extend(named.map(|flag| predicate![flag >= 1]));
        reason
    }

    /// The last of a chain of fixed handovers does not hand on to its first.
    fn forbid_subtours(&self, context: &mut PropagationContext<'_>) -> PropagationStatusCP {
        for first in (0..self.base.len()).filter(|user| self.before[*user].is_none()) {
            let chain = std::iter::successors(self.after[first], |user| self.after[*user])
                .take(self.base.len());
            let closing = chain.clone().last().and_then(|last| self.flag(first, last));
            if let Some(closing) = closing.filter(|flag| context.upper_bound(flag) > 0) {
                let flags = chain.filter_map(|user| self.flag(user, self.before[user]?));
                let reason = flags.map(|flag| predicate![flag >= 1]).collect();
                context.post(predicate![closing <= 0], (reason, &self.shared.code))?;
            }
        }
        Ok(())
    }

    /// An open handover of the matching: from the subtour with the fewest, or else the nearest to a unit's start.
    fn suggest(&self, context: &PropagationContext<'_>) -> Option<DomainId> {
        let (count, matched) = (self.base.len(), &self.matching.column_of);
        let open = |row: usize| {
            self.flag(row, matched[row])
                .filter(|flag| context.lower_bound(flag) < context.upper_bound(flag))
        };
        let (mut seen, mut best) = (vec![false; count], None);
        for first in 0..count {
            let (mut row, mut flags, mut last) = (first, 0, None);
            while row < count && !std::mem::replace(&mut seen[row], true) {
                (flags, last) = open(row).map_or((flags, last), |flag| (flags + 1, Some(flag)));
                row = matched[row];
            }
            let merit = if row == first { flags } else { count + 1 };
            best = best
                .into_iter()
                .chain(last.map(|flag| (merit, flag)))
                .min_by_key(|(merit, _)| *merit);
        }
        best.map(|(_, flag)| flag)
    }
}

impl Propagator for Assignment {
    fn name(&self) -> &str {
        "assignment"
    }

    fn priority(&self) -> Priority {
        Priority::Low
    }

    fn notify(
        &mut self,
        _: NotificationContext,
        _: LocalId,
        _: OpaqueDomainEvent,
    ) -> EnqueueDecision {
        if self.patience > 0 { EnqueueDecision::Enqueue } else { EnqueueDecision::Skip }
    }

    fn synchronise(&mut self, context: NotificationContext<'_>) {
        let level = context.get_checkpoint();
        self.reasons.truncate(self.reasons.partition_point(|(own, _)| *own <= level));
    }

    fn propagate(&mut self, mut context: PropagationContext) -> PropagationStatusCP {
        let (count, total, level) = (self.base.len(), self.chains.total, context.get_checkpoint());
        if !self.shared.watchdog.may_propagate(count * count / 4) {
            return Ok(());
        }
        self.patience -= 1;
        let least = self.read_prices(&context) + self.matching.solve();
        let most = context.upper_bound(&total);
        let room = i64::from(most) - least;
        if room < 0 {
            self.patience += CALLS_EARNED_BY_AN_INFERENCE;
            let limit = predicate![total <= (least.min(self.barred) - 1) as i32];
            return propagator_conflict(
                self.explain_bound(&context).into_iter().chain([limit]).collect(),
                &self.shared.code,
            );
        }
        let mut dear = Vec::new();
        for (row, prices) in self.matching.prices[..count].iter().enumerate() {
            let reduced = |column: usize| self.matching.reduced(row, column, prices[column]);
            let fresh = (count..prices.len()).map(reduced).min();
            let all = (0..count).map(reduced).chain(fresh).enumerate();
            let columns =
                all.filter(|(column, reduced)| *reduced > room && prices[*column] < self.barred);
            dear.extend(columns.filter_map(|(column, _)| self.flag(row, column)));
        }
        if !dear.is_empty() || least > context.lower_bound(&total).into() {
            let mut reason = self.explain_bound(&context);
            context.post(
                predicate![total >= least as i32],
                (reason.iter().copied().collect(), &self.shared.code),
            )?;
            reason.push(predicate![total <= most]);
            self.patience += if dear.is_empty() { 0 } else { CALLS_EARNED_BY_AN_INFERENCE };
            self.reasons.push((level, reason));
            for flag in dear {
                context.post(predicate![flag <= 0], self.reasons.len() - 1)?;
            }
        }
        self.forbid_subtours(&mut context)?;
        self.shared
            .watchdog
            .set_hint(self.hint, self.suggest(&context).filter(|_| self.patience > 0));
        Ok(())
    }

    fn propagate_from_scratch(&self, context: PropagationContext) -> PropagationStatusCP {
        self.clone().propagate(context)
    }

    fn lazy_explanation(&mut self, code: u64, _: ExplanationContext) -> LazyExplanation<'_> {
        LazyExplanation {
            predicates: &self.reasons[code as usize].1,
            inference_code: self.shared.code.clone(),
        }
    }
}
