use super::agreements::JobOrder;
use super::setups::Gaps;
use super::{Encoder, TooLarge};
use crate::model::{ActivityId, PoolId, Time};
use crate::order::Order;
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::Level;
use pumpkin_core::predicates::Predicate;

/// Past this many on all pools, pairs that exclude each other are left to time-tabling where they can be.
const MOST_ORDERED_PAIRS: usize = 8_000;

/// An activity that may hold a pool.
#[derive(Clone, Copy, Debug)]
pub(super) struct User {
    pub activity: ActivityId,
    /// What it holds if it is selected.
    pub amount: Level,
    /// Over the ways that hold any.
    pub least: i64,
    pub shortest: Time,
}

/// For a pair of activities, the lower first: the fact that it goes first, where that binds whatever their ways.
pub(super) struct Orders(Vec<Vec<(ActivityId, Predicate)>>);

impl Orders {
    pub(super) fn get(&self, lower: ActivityId, higher: ActivityId) -> Option<Predicate> {
        self.0[lower].iter().find(|(other, _)| *other == higher).map(|(_, fact)| *fact)
    }

    pub(super) fn note(&mut self, lower: ActivityId, higher: ActivityId, fact: Predicate) {
        self.0[lower].push((higher, fact));
    }
}

impl Encoder<'_> {
    /// No pool is overloaded, and every unit is set up in time.
    pub(super) fn add_pools(&mut self) -> Result<(), TooLarge> {
        let problem = self.problem;
        let mut demanding = vec![Vec::new(); problem.pools.len()];
        for activity in problem.activities() {
            for (_, way) in &self.encoded.activities[activity].ways {
                way.holds.iter().for_each(|(pool, _)| demanding[*pool].push(activity));
            }
        }
        let mut orders = Orders(vec![Vec::new(); problem.tasks.len()]);
        let mut jobs = JobOrder::default();
        for (pool, mut activities) in problem.pool_ids().zip(demanding) {
            activities.dedup();
            self.make_room(activities.len())?;
            if problem.pools[pool].renewable {
                let users: Vec<User> =
                    activities.into_iter().map(|activity| self.add_user(pool, activity)).collect();
                if problem.pools[pool].keeps_order {
                    self.add_job_order(&users, &mut jobs, &mut orders)?;
                }
                self.add_renewable(pool, &users, &mut orders)?;
                self.users[pool] = users;
            }
        }
        Ok(())
    }

    fn add_user(&mut self, pool: PoolId, activity: ActivityId) -> User {
        let ways = &self.encoded.activities[activity].ways;
        let holding = || ways.iter().map(|(_, way)| way).filter(|way| way.held(pool) > 0);
        User {
            activity,
            least: holding().map(|way| way.held(pool)).min().unwrap_or(0),
            shortest: holding().map(|way| way.duration).min().unwrap_or(0),
            amount: self
                .formula
                .level(ways.iter().map(|(chosen, way)| (*chosen, way.held(pool))).collect()),
        }
    }

    fn add_renewable(
        &mut self,
        id: PoolId,
        users: &[User],
        orders: &mut Orders,
    ) -> Result<(), TooLarge> {
        let pool = &self.problem.pools[id];
        let gaps = Gaps::new(pool, users);
        let orders_say_all = self.orders_say_all(pool, users, &gaps);
        let is_whole = |user: &&User| self.encoded.activities[user.activity].pieces.len() == 1;
        let mut sorted: Vec<User> = users.iter().filter(is_whole).copied().collect();
        sorted.order_by_key(|user| std::cmp::Reverse(user.least));
        let partners = |index: usize| {
            sorted[..index]
                .partition_point(|other| other.least + sorted[index].least > pool.capacity)
        };
        let pairs: usize = (0..sorted.len()).map(partners).sum();

        let is_worth_it = self.encoded.orders.len() + pairs <= MOST_ORDERED_PAIRS;
        if is_worth_it || orders_say_all {
            self.make_room(2 * pairs)?;
            for (index, one) in sorted.iter().enumerate() {
                sorted[..partners(index)]
                    .iter()
                    .for_each(|other| self.add_exclusion([one, other], &gaps, orders));
            }
        }
        let all_pairs = users.len() * users.len().saturating_sub(1) / 2;
        if !is_worth_it || pairs < all_pairs || pool.varies() || self.question.near.is_some() {
            let loads: Vec<_> =
                users.iter().flat_map(|user| self.pieces_of(user.activity, user.amount)).collect();
            self.limit_loads(id, &loads);
        }
        let setups = match &pool.setups {
            Some(table) => self.add_setups(id, table, users, orders_say_all, orders)?,
            None => None,
        };
        self.add_workload(id, users, setups);
        Ok(())
    }

    /// Two activities that do not fit on the pool together run one after the other.
    fn add_exclusion(&mut self, mut pair: [&User; 2], gaps: &Gaps<'_>, orders: &mut Orders) {
        pair.order_by_key(|user| user.activity);
        let [one, other] = pair.map(|user| user.activity);
        let ends = |encoder: &Self, first: ActivityId, second: ActivityId| {
            let activities = &encoder.encoded.activities;
            (activities[first].end.shifted(gaps.least(first, second)), activities[second].start)
        };
        let directions = [(one, other), (other, one)];
        if directions
            .iter()
            .map(|(first, second)| ends(self, *first, *second))
            .any(|(end, start)| end.last() <= start.first())
        {
            return;
        }
        let holding = pair.map(|user| user.amount.at_least(1));
        let mut order_flag = |first, second| {
            let flag = self.formula.flag();
            self.encoded.orders.push((flag, first, second));
            is_set(flag)
        };
        let facts = if let Some([first, _]) =
            self.question.near.as_ref().and_then(|near| near.order_of(one, other))
        {
            [one, other].map(|activity| {
                if activity == first {
                    Predicate::trivially_true()
                } else {
                    Predicate::trivially_false()
                }
            })
        } else if holding == [Predicate::trivially_true(); 2] {
            let known = orders.get(one, other);
            if known.is_some() && !gaps.has_setups() {
                return;
            }
            let first = known.unwrap_or_else(|| order_flag(one, other));
            orders.0[one].extend(known.is_none().then_some((other, first)));
            [first, !first]
        } else {
            let facts = directions.map(|(first, second)| order_flag(first, second));
            self.formula.clause([!holding[0], !holding[1], facts[0], facts[1]]);
            facts
        };
        for ((first, second), when) in directions.into_iter().zip(facts) {
            let (end, start) = ends(self, first, second);
            self.order((first, end), (second, start), when);
        }
    }
}
