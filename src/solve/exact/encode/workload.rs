//! Constraints that follow from the others, but let the engine count work where it would otherwise try orders.

use super::pools::User;
use super::{Encoder, Handover, LARGEST_AMOUNT};
use crate::model::{ActivityId, PoolId, SetupTable, Way};
use crate::order::Order;
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::Level;
use crate::solve::exact::propagators::{Chains, Successor, Work};
use pumpkin_core::predicates::Predicate;

const MOST_USERS_CHECKED: usize = 150;
/// There is a clause for every set of classes.
const MOST_CLASSES_COUNTED: usize = 7;

impl Encoder<'_> {
    /// The work on a pool fits in every stretch of time, and with its `setups` in the makespan.
    pub(super) fn add_workload(&mut self, pool: PoolId, users: &[User], setups: Option<Level>) {
        let mut least: Vec<i64> = users.iter().map(|user| user.least).collect();
        least.order();
        let [smallest, second, _, ..] = least[..] else { return };
        // Where no two fit together, each might as well hold all of it.
        let is_exclusive = smallest + second > self.problem.pools[pool].capacity;
        let capacity = if is_exclusive { 1 } else { self.problem.pools[pool].capacity };
        let amount = |way: &Way| match is_exclusive {
            true => way.duration * way.held(pool).min(1),
            false => way.energy(pool),
        };
        let amounts = |user: &User| {
            self.encoded.activities[user.activity].ways.iter().map(|(_, way)| amount(way))
        };
        if capacity > LARGEST_AMOUNT
            || users.iter().flat_map(amounts).any(|amount| amount > LARGEST_AMOUNT)
        {
            return;
        }
        if users.len() <= MOST_USERS_CHECKED {
            let work = |user: &User| {
                let variables = &self.encoded.activities[user.activity];
                let amount = amounts(user).filter(|amount| *amount > 0).min().unwrap_or(0);
                Work {
                    start: variables.start,
                    end: variables.end,
                    amount,
                    when: user.amount.at_least(1),
                }
            };
            self.formula.no_overload(users.iter().map(work).collect(), capacity);
        }
        if let Some(makespan) = self.makespan {
            let mut terms: Vec<_> =
                users.iter().map(|user| (1, self.amount_of(user.activity, amount))).collect();
            // Setups on different units can overlap, unless there is only one.
            let setups = setups.filter(|_| capacity == self.problem.pools[pool].capacity);
            terms.extend(
                setups
                    .map(|setups| (1, setups))
                    .into_iter()
                    .chain([(-capacity, Level::Variable(makespan.variable))]),
            );
            self.formula.at_most(terms, 0, Predicate::trivially_true());
        }
    }

    /// Bounds `total` by the cheapest way to give each user one predecessor. `held` is by rising activity.
    pub(super) fn add_assignment(
        &mut self,
        pool: PoolId,
        held: &[(ActivityId, Level)],
        handovers: &[Handover],
        total: Level,
    ) {
        let Level::Variable(total) = total else { return };
        let holds_one = |(_, amount): &(ActivityId, Level)| self.formula.range(*amount).1 <= 1;
        if self.question.near.is_some()
            || !(3..=MOST_USERS_CHECKED).contains(&held.len())
            || !held.iter().all(holds_one)
        {
            return;
        }
        let pool = &self.problem.pools[pool];
        let position = |activity: ActivityId| held.partition_point(|(user, _)| *user < activity);
        let successor = |(_, amount): &(ActivityId, Level)| Successor {
            holds: amount.at_least(1),
            entering: vec![None; held.len() + 1],
        };
        let mut users: Vec<Successor> = held.iter().map(successor).collect();
        for Handover { from, to, units } in handovers.iter().copied() {
            users[position(to)].entering[from.map_or(held.len(), position)] =
                Some((units, pool.setup(from, to)));
        }
        self.formula.assign(Chains { users, units: pool.capacity as usize, total });
    }

    /// Counts the changes from class to class, so that a bound on `total` need not try each order within a class.
    pub(super) fn add_class_changes(
        &mut self,
        pool: PoolId,
        table: &SetupTable,
        held: &[(ActivityId, Level)],
        handovers: &[Handover],
        total: Level,
    ) {
        let mut classes: Vec<usize> =
            held.iter().map(|(activity, _)| table.class_of(*activity)).collect();
        classes.order();
        classes.dedup();
        let members = |class: usize| {
            held.iter().filter(move |(activity, _)| table.class_of(*activity) == class)
        };
        let holds_one = |(_, amount): &(ActivityId, Level)| self.formula.range(*amount).1 <= 1;
        if classes.len() > MOST_CLASSES_COUNTED
            || held.len() < classes.len() + 2
            || !held.iter().all(holds_one)
        {
            return;
        }
        let always = Predicate::trivially_true();
        let change = |handover: &Handover| {
            (handover.from.map(|from| table.class_of(from)), table.class_of(handover.to))
        };
        let mut handovers = handovers.to_vec();
        handovers.order_by_key(change);
        let mut counts = Vec::new();
        for alike in handovers.chunk_by(|one, other| change(one) == change(other)) {
            let (from, to) = change(&alike[0]);
            if from == Some(to) {
                continue;
            }
            let most = members(to).count().min(alike.len());
            let count = Level::Variable(self.formula.variable(0, most as i64));
            let mut terms: Vec<_> =
                alike.iter().map(|handover| (1, Level::Variable(handover.units))).collect();
            terms.push((-1, count));
            self.formula.equal(&terms, 0, always);
            counts.push((from, to, count));
        }
        let priced =
            counts.iter().map(|(from, to, count)| (table.between_classes(*from, *to), *count));
        self.formula.at_most(priced.chain([(-1, total)]), 0, always);
        let fresh =
            counts.iter().filter(|(from, ..)| from.is_none()).map(|(.., count)| (1, *count));
        self.formula.at_most(fresh, self.problem.pools[pool].capacity, always);

        for (position, &class) in classes.iter().enumerate() {
            let balance = counts.iter().map(|(from, to, count)| {
                (i64::from(*from == Some(class)) - i64::from(*to == class), *count)
            });
            self.formula.at_most(balance, 0, always);
            let is_used = is_set(self.formula.flag());
            members(class).for_each(|(_, amount)| self.formula.imply(amount.at_least(1), is_used));
            // Some unit enters each set of classes that has a used one.
            for set in (0..1_u32 << classes.len()).filter(|set| set >> position & 1 == 1) {
                let has = |class: usize| {
                    classes.binary_search(&class).is_ok_and(|index| set >> index & 1 == 1)
                };
                let entering =
                    counts.iter().filter(|(from, to, _)| has(*to) && !from.is_some_and(has));
                self.formula
                    .clause(entering.map(|(.., count)| count.at_least(1)).chain([!is_used]));
            }
        }
    }
}
