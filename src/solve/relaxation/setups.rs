//! The assignment bound on setup time, over all process plans at once.
//!
//! Each selected activity takes its units from its cheapest possible predecessor. Two rules are priced
//! instead of kept: an activity hands on no more units than it holds, and no group of activities gets all
//! its units from within. The second rules out subtours, and is added for each one that turns up.

use super::ascent::MOMENTUM;
use super::neighbours::{Neighbours, Set};
use super::{Evaluation, Relaxation};
use crate::model::{ActivityId, PoolId, Problem};
use crate::order::Order;
use crate::solve::stop::StopRule;
use crate::solve::survey::{NEVER, PlanTree, Survey};

const MOST_PAIRS: usize = 1_100_000;
const MOST_ACTIVITIES: usize = 2_500;
const LONGEST_SUBTOUR: usize = 30;
const MOST_SUBTOURS: usize = 200;
/// The price of what cannot be.
const BARRED: f64 = 1e30;

/// A Lagrange multiplier.
#[derive(Clone, Copy, Default)]
struct Price {
    amount: f64,
    /// By how much the last evaluation broke its rule.
    excess: f64,
    direction: f64,
}

/// Some unit must enter these users from outside, if the first holds the pool.
struct Subtour {
    users: Vec<usize>,
    price: Price,
}

/// One pool. Its users are numbered from 0, and the fresh units come after them.
struct Handovers {
    capacity: f64,
    /// A row for each user, with a column for each predecessor.
    setups: Vec<Vec<f64>>,
    /// In the same layout, what the subtours take off for each unit.
    rebates: Vec<Vec<f64>>,
    /// By predecessor, for each unit that it hands on.
    prices: Vec<Price>,
    subtours: Vec<Subtour>,
    /// By user, what it pays for the subtours that it heads.
    tolls: Vec<f64>,
    /// By user, its predecessor and units in the last evaluation, if it held the pool.
    taken: Vec<Option<(usize, f64)>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Need {
    pool: usize,
    user: usize,
    units: f64,
}

pub struct SetupRelaxation {
    plans: PlanTree,
    pools: Vec<Handovers>,
    /// By activity, the needs of each way; none if it cannot be selected.
    ways: Vec<Vec<Vec<Need>>>,
    work: usize,
}

impl SetupRelaxation {
    /// None if the problem is too large, or time is up.
    pub fn new(problem: &Problem, survey: &Survey, stop: &StopRule) -> Option<Self> {
        let can_run = |activity: &ActivityId| survey.earliest.start[*activity] < NEVER;
        let users_of = |pool: PoolId| {
            let holds =
                |activity: &ActivityId| survey.ways[*activity].iter().any(|way| way.held(pool) > 0);
            (pool, problem.activities().filter(can_run).filter(holds).collect::<Vec<_>>())
        };
        let with_setups = problem.pool_ids().filter(|pool| problem.pools[*pool].setups.is_some());
        let users: Vec<_> = with_setups
            .take_while(|_| problem.tasks.len() <= MOST_ACTIVITIES)
            .map(users_of)
            .collect();
        let mut ways = vec![Vec::<Vec<Need>>::new(); problem.tasks.len()];
        let mut work = 0;
        for activity in problem.activities().filter(can_run) {
            for way in &survey.ways[activity] {
                let need = |&(held, units): &(PoolId, i64)| {
                    let pool = users.binary_search_by_key(&held, |(pool, _)| *pool).ok()?;
                    Some(Need {
                        pool,
                        user: users[pool].1.binary_search(&activity).ok()?,
                        units: units as f64,
                    })
                };
                let needs: Vec<Need> = way.holds.iter().filter_map(need).collect();
                if !ways[activity].contains(&needs) {
                    work += needs.iter().map(|need| users[need.pool].1.len()).sum::<usize>();
                    ways[activity].push(needs);
                }
            }
            (work <= MOST_PAIRS && !stop.is_overdue_at(activity.index())).then_some(())?;
        }
        let neighbours = (work > 0).then(|| Neighbours::new(problem, survey))?;
        let handovers = |(pool, users): &(PoolId, Vec<ActivityId>)| {
            Handovers::new(problem, survey, &neighbours, (*pool, users), stop)
        };
        let pools = users.iter().map(handovers).collect::<Option<_>>()?;
        Some(Self { plans: PlanTree::new(problem, &survey.presence), pools, ways, work: 2 * work })
    }
}

impl Handovers {
    fn new(
        problem: &Problem,
        survey: &Survey,
        neighbours: &Neighbours<'_>,
        (id, users): (PoolId, &[ActivityId]),
        stop: &StopRule,
    ) -> Option<Self> {
        let pool = &problem.pools[id];
        let takes_all =
            |user: &ActivityId| survey.ways[*user].iter().all(|way| way.held(id) == pool.capacity);
        let blockers = Set::of(problem, users.iter().copied().filter(takes_all));
        let row = |(position, &after): (usize, &ActivityId)| {
            let price =
                |&before: &ActivityId| match neighbours.allows(id, [before, after], &blockers) {
                    true => pool.setup(Some(before), after) as f64,
                    false => BARRED,
                };
            (!stop.is_overdue_at(position))
                .then(|| users.iter().map(price).chain([pool.setup(None, after) as f64]).collect())
        };
        Some(Self {
            capacity: pool.capacity as f64,
            setups: users.iter().enumerate().map(row).collect::<Option<_>>()?,
            rebates: vec![vec![0.0; users.len() + 1]; users.len()],
            prices: vec![Price::default(); users.len() + 1],
            subtours: Vec::new(),
            tolls: vec![0.0; users.len()],
            taken: vec![None; users.len()],
        })
    }

    /// What a user pays under the prices, and its predecessor. One predecessor is enough for all its units,
    /// since each further one would only add a setup.
    fn cheapest(&self, Need { user, units, .. }: Need) -> (f64, usize) {
        let (mut least, mut best) = (f64::INFINITY, 0);
        for (before, ((setup, rebate), price)) in
            self.setups[user].iter().zip(&self.rebates[user]).zip(&self.prices).enumerate()
        {
            let total = setup + units * (price.amount - rebate);
            if total < least {
                (least, best) = (total, before);
            }
        }
        (least - units * self.prices[user].amount + self.tolls[user], best)
    }

    fn measure_excess(&mut self) {
        self.prices.iter_mut().for_each(|price| price.excess = 0.0);
        self.prices[self.taken.len()].excess = -self.capacity;
        for (user, taken) in self.taken.iter().enumerate() {
            if let Some((before, units)) = *taken {
                self.prices[before].excess += units;
                self.prices[user].excess -= units;
            }
        }
        self.subtours.retain(|subtour| subtour.price.amount > 0.0);
        self.find_subtours();
        for Subtour { users, price } in &mut self.subtours {
            let entering = users
                .iter()
                .filter_map(|user| self.taken[*user])
                .filter(|(before, _)| users.binary_search(before).is_err());
            price.excess = f64::from(u8::from(self.taken[users[0]].is_some()))
                - entering.map(|(_, units)| units).sum::<f64>();
        }
    }

    fn find_subtours(&mut self) {
        let before = |user: &usize| Some(self.taken.get(*user).copied()??.0);
        for first in 0..self.taken.len() {
            // Each is found once, from its lowest user.
            let walk = std::iter::successors(before(&first), before).take(LONGEST_SUBTOUR);
            if let Some(length) =
                walk.clone().take_while(|user| *user >= first).position(|user| user == first)
            {
                let mut users: Vec<usize> = walk.take(length + 1).collect();
                users.order();
                if self.subtours.len() < MOST_SUBTOURS
                    && self.subtours.iter().all(|known| known.users != users)
                {
                    self.subtours.push(Subtour { users, price: Price::default() });
                }
            }
        }
    }

    fn all_prices(&mut self) -> impl Iterator<Item = &mut Price> {
        self.prices.iter_mut().chain(self.subtours.iter_mut().map(|subtour| &mut subtour.price))
    }

    fn spread_subtour_prices(&mut self) {
        self.tolls.fill(0.0);
        self.rebates.iter_mut().for_each(|row| row.fill(0.0));
        for Subtour { users, price } in &self.subtours {
            self.tolls[users[0]] += price.amount;
            for &user in users {
                self.rebates[user].iter_mut().for_each(|rebate| *rebate += price.amount);
                users.iter().for_each(|inside| self.rebates[user][*inside] -= price.amount);
            }
        }
    }
}

impl Relaxation for SetupRelaxation {
    fn work(&self) -> usize {
        self.work
    }

    fn evaluate(&mut self) -> Evaluation {
        let price_of = |needs: &Vec<Need>| {
            needs.iter().map(|need| self.pools[need.pool].cheapest(*need).0).sum::<f64>()
        };
        let cheapest_way = |ways: &Vec<Vec<Need>>| {
            ways.iter()
                .map(price_of)
                .zip(0..)
                .min_by(|one, other| one.0.total_cmp(&other.0))
                .unwrap_or((BARRED, 0))
        };
        let (prices, ways): (Vec<f64>, Vec<usize>) = self.ways.iter().map(cheapest_way).unzip();
        let (mut value, selected) = self.plans.cheapest(&prices);
        self.pools.iter_mut().for_each(|pool| pool.taken.fill(None));
        for activity in (0..ways.len()).filter(|activity| selected[*activity]) {
            for need in self.ways[activity].get(ways[activity]).into_iter().flatten() {
                let pool = &mut self.pools[need.pool];
                pool.taken[need.user] = Some((pool.cheapest(*need).1, need.units));
            }
        }
        let mut magnitude: f64 =
            prices.iter().filter(|price| **price < BARRED).map(|price| price.abs()).sum();
        for pool in &mut self.pools {
            value -= pool.capacity * pool.prices[pool.taken.len()].amount;
            magnitude += pool.capacity * pool.all_prices().map(|price| price.amount).sum::<f64>();
        }
        Evaluation { value, magnitude }
    }

    fn adjust(&mut self, gain: f64, _boldness: f64) {
        self.pools.iter_mut().for_each(Handovers::measure_excess);
        let mut square: f64 = 0.0;
        for price in self.pools.iter_mut().flat_map(Handovers::all_prices) {
            price.direction = price.excess + MOMENTUM * price.direction;
            if price.amount == 0.0 {
                price.direction = price.direction.max(0.0);
            }
            square += price.direction * price.direction;
        }
        for price in self.pools.iter_mut().flat_map(Handovers::all_prices) {
            price.amount = (price.amount + gain / square.max(1.0) * price.direction).max(0.0);
        }
        self.pools.iter_mut().for_each(Handovers::spread_subtour_prices);
    }
}
