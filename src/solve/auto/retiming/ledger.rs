//! The starts in hand, with the load on each pool in each period, and what they cost.

use super::frame::{Frame, Part};
use crate::model::{Discount, Objective, Problem, Time};

const HIGHEST_PRESSURE: f64 = 1e4;

/// What a unit of each objective weighs, in the order of [`Objective::ALL`].
pub type Weights = [f64; Objective::ALL.len()];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    /// The weighted objectives, but for those that are a largest end or delay.
    pub price: f64,
    /// Units times periods above capacities and ceilings; and the same, each by its period's pressure.
    pub excess: i64,
    pub strain: f64,
}

#[derive(Clone, Copy)]
struct Period {
    load: i64,
    capacity: i64,
    /// From 1 up. It rises where excess lasts, until some other place is cheaper.
    pressure: f64,
}

struct PoolLedger {
    periods: Vec<Period>,
    /// Stands in for the peak: it is paid for, and load above it is excess.
    ceiling: i64,
    regular: i64,
    /// The prices of the ceiling, of squares, and of load above `regular`.
    prices: [f64; 3],
    excess_weight: f64,
}

/// What one activity's end costs.
#[derive(Clone, Copy, Default)]
struct EndPrice {
    due: Time,
    per_time: f64,
    per_delay: f64,
    per_advance: f64,
    for_late: f64,
    cost: i64,
}

pub struct Ledger {
    pub starts: Vec<Time>,
    pub totals: Totals,
    pools: Vec<PoolLedger>,
    /// The pools whose peak has a price.
    pub with_ceilings: Vec<usize>,
    ends: Vec<EndPrice>,
    /// By time, what a payment counts for; empty if nothing is discounted.
    shares: Vec<f64>,
    per_cost: f64,
    /// For the makespan and the longest delay: a price, and the activities with the times against which they count.
    maxima: Vec<(f64, Vec<(usize, Time)>)>,
    /// About how many periods it has touched.
    pub work: u64,
}

impl Ledger {
    pub fn new(problem: &Problem, frame: &Frame, weights: &Weights, horizon: Time) -> Self {
        let weight = |objective: Objective, own: i64| weights[objective as usize] * own as f64;
        let counts_peaks = weights[Objective::Peak as usize] > 0.0;
        let pools = problem.pools.iter().map(|pool| PoolLedger {
            periods: (0..horizon)
                .take_while(|_| pool.renewable)
                .map(|time| Period { load: 0, capacity: pool.capacity_at(time), pressure: 1.0 })
                .collect(),
            ceiling: pool.capacity,
            regular: pool.regular.unwrap_or(i64::MAX / 2),
            prices: [Objective::Peak, Objective::Levelling, Objective::Overload]
                .map(|one| weight(one, pool.weight)),
            excess_weight: if counts_peaks { pool.weight.max(1) as f64 } else { 1.0 },
        });
        let mut ends = vec![EndPrice::default(); problem.tasks.len()];
        let (mut finals, mut dues) = (Vec::new(), Vec::new());
        for (activity, placement) in frame.base().placed() {
            let (task, length) = (&problem.tasks[activity], frame.lengths[activity]);
            let if_due = |own: i64| own * i64::from(task.due.is_some());
            ends[activity] = EndPrice {
                due: task.due.unwrap_or(0),
                per_time: weight(Objective::Completion, task.completion(1)),
                per_delay: weight(Objective::Tardiness, if_due(task.weight)),
                per_advance: weight(Objective::Earliness, if_due(task.early_weight)),
                for_late: weight(Objective::Late, if_due(task.weight)),
                cost: task.modes[placement.mode].cost,
            };
            finals.extend(problem.can_end_last(activity).then_some((activity.index(), -length)));
            dues.extend(task.due.map(|due| (activity.index(), due - length)));
        }
        let maxima =
            [(weight(Objective::Makespan, 1), finals), (weight(Objective::MaxTardiness, 1), dues)];
        let discount = Discount::new(problem.instance.discount.unwrap_or(0));
        let mut ledger = Self {
            starts: frame.first_starts(),
            totals: Totals::default(),
            pools: pools.collect(),
            with_ceilings: Vec::new(),
            ends,
            shares: (0..=horizon)
                .take_while(|_| problem.discounts())
                .map(|time| discount.share(time))
                .collect(),
            per_cost: weight(Objective::Cost, 1),
            maxima: maxima.into_iter().filter(|(price, _)| *price > 0.0).collect(),
            work: 0,
        };
        ledger.enter(frame);
        ledger
    }

    fn enter(&mut self, frame: &Frame) {
        for (activity, parts) in frame.parts.iter().enumerate() {
            let start = self.starts[activity];
            parts.iter().for_each(|part| {
                self.add(part, [start + part.from, start + part.until], part.amount)
            });
            self.totals.price += self.end_price(activity, start + frame.lengths[activity]);
        }
        for (index, pool) in self.pools.iter_mut().enumerate() {
            pool.ceiling = pool
                .periods
                .iter()
                .map(|period| period.load)
                .max()
                .filter(|_| pool.prices[0] > 0.0)
                .unwrap_or(pool.ceiling);
            self.with_ceilings
                .extend((pool.prices[0] > 0.0 && !pool.periods.is_empty()).then_some(index));
        }
        let ceilings = self.with_ceilings.iter().map(|pool| &self.pools[*pool]);
        self.totals.price += ceilings.map(|pool| pool.prices[0] * pool.ceiling as f64).sum::<f64>();
    }

    /// Of all objectives.
    #[inline]
    pub fn price(&self) -> f64 {
        let largest = |(price, members): &(f64, Vec<(usize, Time)>)| {
            price
                * members.iter().map(|(one, from)| self.starts[*one] - from).fold(0, Time::max)
                    as f64
        };
        self.totals.price + self.maxima.iter().map(largest).sum::<f64>()
    }

    #[inline]
    fn end_price(&self, activity: usize, end: Time) -> f64 {
        let own = &self.ends[activity];
        let delay = (end - own.due) as f64;
        let cash =
            self.shares.get(end as usize).map_or(0, |share| Discount::scaled(own.cost, *share));
        own.per_time * end as f64
            + self.per_cost * cash as f64
            + if delay > 0.0 {
                own.per_delay * delay + own.for_late
            } else {
                -own.per_advance * delay
            }
    }

    /// `amount` may be negative.
    #[inline]
    fn add(&mut self, part: &Part, [from, until]: [Time; 2], amount: i64) {
        let (pool, periods) = (&mut self.pools[part.pool], from as usize..until as usize);
        let (mut sum, mut above, mut excess, mut strain) = (0, 0, 0, 0.0);
        for period in &mut pool.periods[periods] {
            let (old, new, limit) =
                (period.load, period.load + amount, pool.ceiling.min(period.capacity));
            let more = new.max(limit) - old.max(limit);
            sum += old + new;
            above += new.max(pool.regular) - old.max(pool.regular);
            (excess, strain, period.load) =
                (excess + more, strain + period.pressure * more as f64, new);
        }
        self.totals.price +=
            pool.prices[1] * sum as f64 * amount as f64 + pool.prices[2] * above as f64;
        self.totals.excess += excess;
        self.totals.strain += pool.excess_weight * strain;
        self.work += 2 + (until - from) as u64;
    }

    /// Brings the loads and prices from an activity's old start to its present one.
    #[inline]
    pub fn book(&mut self, frame: &Frame, activity: usize, [old, new]: [Time; 2]) {
        for part in &frame.parts[activity] {
            let (left, taken) =
                ([old + part.from, old + part.until], [new + part.from, new + part.until]);
            // Only the periods that the two do not share change.
            let without = |[from, until]: [Time; 2], other: [Time; 2]| match from < other[0] {
                true => [from, until.min(other[0])],
                false => [from.max(other[1]).min(until), until],
            };
            self.add(part, without(left, taken), -part.amount);
            self.add(part, without(taken, left), part.amount);
        }
        let length = frame.lengths[activity];
        self.totals.price +=
            self.end_price(activity, new + length) - self.end_price(activity, old + length);
        self.work += 6;
    }

    /// The totals if a pool's ceiling moved by this much.
    pub fn with_ceiling_moved(&mut self, pool: usize, change: i64) -> Option<Totals> {
        let pool = &self.pools[pool];
        let (old, new) =
            (pool.ceiling, Some(pool.ceiling + change).filter(|ceiling| *ceiling >= 0)?);
        let mut totals =
            Totals { price: self.totals.price + pool.prices[0] * change as f64, ..self.totals };
        for period in pool.periods.iter().filter(|period| period.load > old.min(new)) {
            let above = |ceiling: i64| (period.load - ceiling.min(period.capacity)).max(0);
            totals.excess += above(new) - above(old);
            totals.strain +=
                pool.excess_weight * period.pressure * (above(new) - above(old)) as f64;
        }
        self.work += pool.periods.len() as u64 / 2;
        Some(totals)
    }

    /// Multiplies the pressure by `rise` where there is excess, and lets it fade everywhere.
    pub fn press(&mut self, rise: f64, fading: f64) {
        self.totals.strain = 0.0;
        for pool in &mut self.pools {
            for period in &mut pool.periods {
                let excess = (period.load - pool.ceiling.min(period.capacity)).max(0);
                period.pressure =
                    (1.0 + (period.pressure - 1.0) * fading) * if excess > 0 { rise } else { 1.0 };
                period.pressure = period.pressure.min(HIGHEST_PRESSURE);
                self.totals.strain += pool.excess_weight * period.pressure * excess as f64;
            }
            self.work += pool.periods.len() as u64;
        }
    }

    pub fn move_ceiling(&mut self, pool: usize, change: i64, totals: Totals) {
        self.pools[pool].ceiling += change;
        self.totals = totals;
    }

    pub fn ceiling(&self, pool: usize) -> i64 {
        self.pools[pool].ceiling
    }

    pub fn is_in_excess(&self, part: &Part, time: Time) -> bool {
        let pool = &self.pools[part.pool];
        let period = &pool.periods[time as usize];
        period.load > pool.ceiling.min(period.capacity)
    }
}
