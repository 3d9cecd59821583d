//! A bound on tardiness that puts a price on each pool at each time, in place of its capacity.
//!
//! Each activity keeps one arc, so the rest is a forest that is solved from its leaves. After Fisher,
//! "Optimal solution of scheduling problems using Lagrange multipliers", with the chains of Chen, Chu and
//! Proth, "An improvement of the Lagrangean relaxation approach for job shop scheduling".
//!
//! Time is cut into cells. A start counts as the first edge of a cell at or after it, and only whole cells
//! count as held, so every schedule has an image that keeps the capacities at the edges and costs no more.
//! The last cell stands for all later times, which are free.

use super::ascent::MOMENTUM;
use super::{Evaluation, Relaxation};
use crate::model::{ActivityId, PoolId, Problem, Time};
use crate::solve::Solution;
use crate::solve::survey::{NEVER, Survey};

/// For all activities together, and for one.
const MOST_CELLS: usize = 600_000;
const MOST_CELLS_EACH: usize = 12_000;

/// The share of the horizon over which the first changes of price are spread, and what stays unspread.
const BROADEST_SWEEP: f64 = 0.1;
const FINE_SHARE: f64 = 0.05;

struct Node {
    /// Its tardiness by the cell of its start; infinite before it can start.
    costs: Vec<f64>,
    length: usize,
    /// A position in `pools`, the amount, and the cells of setup that it needs there first.
    loads: Vec<(usize, f64, usize)>,
    /// Earlier nodes, and by how many cells their starts come before its own.
    children: Vec<(usize, usize)>,
    is_root: bool,
    /// By cell, the least price of its tree if it starts there or sooner.
    least: Vec<f64>,
    start: usize,
}

/// Each list has an entry for each cell but the last.
struct PricedPool {
    capacities: Vec<f64>,
    prices: Vec<f64>,
    direction: Vec<f64>,
    /// The sums of the prices before each cell.
    sums: Vec<f64>,
}

pub struct TardinessRelaxation {
    nodes: Vec<Node>,
    pools: Vec<PricedPool>,
    last: usize,
}

impl TardinessRelaxation {
    /// None if no activity that is sure to be selected both holds something and leads to a due date.
    pub fn new(problem: &Problem, survey: &Survey, best: &Solution) -> Option<Self> {
        let (activities, parents) = forest(problem, survey);
        let most_cells = (MOST_CELLS / activities.len().max(1)).min(MOST_CELLS_EACH) as Time;
        let cell = 1 + best.values.makespan / most_cells;
        let last = (1 + best.values.makespan / cell) as usize;
        let cells = |time: Time| (time / cell) as usize;
        let (mut nodes, mut held) = (Vec::new(), Vec::<(PoolId, Vec<Time>)>::new());
        let mut children = vec![Vec::new(); problem.tasks.len()];
        for activity in activities {
            let (task, ways) = (&problem.tasks[activity], &survey.ways[activity]);
            let duration = ways.iter().map(|way| way.duration).min()?;
            let (mut loads, mut earliest) = (Vec::new(), survey.earliest.start[activity]);
            for &(pool, _) in ways[0].holds.iter().filter(|_| !task.can_split()) {
                let Some(amount) =
                    ways.iter().map(|way| way.held(pool)).min().filter(|amount| *amount > 0)
                else {
                    continue;
                };
                let position =
                    held.iter().position(|(known, _)| *known == pool).unwrap_or(held.len());
                if position == held.len() {
                    held.push((pool, shortest_setups(problem, survey, pool)));
                }
                let setup = held[position].1[activity];
                earliest = earliest.max(setup);
                loads.push((position, amount as f64, cells(setup)));
            }
            let cost = |start: usize| match start < last && start as Time * cell < earliest {
                true => f64::INFINITY,
                false => {
                    task.tardiness(earliest.max((start as Time - 1) * cell + 1) + duration) as f64
                }
            };
            if let Some((parent, distance)) = parents[activity] {
                children[parent].push((nodes.len(), cells(distance)));
            }
            nodes.push(Node {
                costs: (0..=last).map(cost).collect(),
                length: cells(duration),
                loads,
                children: std::mem::take(&mut children[activity]),
                is_root: parents[activity].is_none(),
                least: vec![0.0; last + 1],
                start: 0,
            });
        }
        // A first guess: taking a pool at some time delays all that is late after it.
        let mut late_after = vec![0.0; last + 1];
        for (activity, placement) in best.schedule.placed() {
            let task = &problem.tasks[activity];
            late_after[cells(placement.start)] +=
                if task.tardiness(placement.end) > 0 { task.weight as f64 } else { 0.0 };
        }
        (0..last).rev().for_each(|at| late_after[at] += late_after[at + 1]);
        let priced = |(pool, _): &(PoolId, _)| {
            let pool = &problem.pools[*pool];
            // Setups may run while capacity is down.
            let capacity = |at: usize| {
                if pool.setups.is_some() {
                    pool.capacity
                } else {
                    pool.capacity_at(at as Time * cell)
                }
            };
            let share = cell as f64 / (pool.capacity as f64 * held.len() as f64);
            PricedPool {
                capacities: (0..last).map(|at| capacity(at) as f64).collect(),
                prices: late_after[..last].iter().map(|weight| weight * share).collect(),
                direction: vec![0.0; last],
                sums: vec![0.0; last + 1],
            }
        };
        (!held.is_empty()).then(|| Self { nodes, pools: held.iter().map(priced).collect(), last })
    }

    fn solve_tree(&mut self, index: usize) {
        let (earlier, [node, ..]) = self.nodes.split_at_mut(index) else { return };
        let (last, least) = (self.last, &mut node.least);
        least.copy_from_slice(&node.costs);
        for &(pool, amount, setup) in &node.loads {
            let (sums, first) = (&self.pools[pool].sums, setup.min(last));
            let ends = sums.get(first + node.length..).unwrap_or_default();
            let whole = ends.len().min(last - first);
            let (inside, beyond) = least[first..last].split_at_mut(whole);
            for ((price, end), start) in inside.iter_mut().zip(ends).zip(sums) {
                *price += amount * (end - start);
            }
            beyond
                .iter_mut()
                .zip(&sums[whole..])
                .for_each(|(price, start)| *price += amount * (sums[last] - start));
        }
        for &(child, distance) in &node.children {
            let (child, distance) = (&earlier[child].least, distance.min(last));
            least[..distance].fill(f64::INFINITY);
            least[distance..last].iter_mut().zip(child).for_each(|(price, child)| *price += child);
            least[last] += child[last];
        }
        let mut lowest = f64::INFINITY;
        for price in least {
            lowest = if *price < lowest { *price } else { lowest };
            *price = lowest;
        }
    }

    /// The first cell, up to `latest`, at which the node's tree is cheapest.
    fn place(&mut self, index: usize, latest: usize) {
        let node = &mut self.nodes[index];
        node.start = node.least.partition_point(|price| *price > node.least[latest]);
    }
}

impl Relaxation for TardinessRelaxation {
    fn work(&self) -> usize {
        self.last * (self.nodes.len() + 8 * self.pools.len())
    }

    fn evaluate(&mut self) -> Evaluation {
        let (mut value, mut magnitude) = (0.0, 0.0);
        for pool in &mut self.pools {
            (0..self.last).for_each(|at| pool.sums[at + 1] = pool.sums[at] + pool.prices[at]);
            value -= pool
                .prices
                .iter()
                .zip(&pool.capacities)
                .map(|(price, capacity)| price * capacity)
                .sum::<f64>();
        }
        magnitude -= value;
        (0..self.nodes.len()).for_each(|index| self.solve_tree(index));
        for index in (0..self.nodes.len()).rev() {
            if self.nodes[index].is_root {
                self.place(index, self.last);
                value += self.nodes[index].least[self.last];
            }
            let node = &self.nodes[index];
            magnitude += node.costs[self.last]
                + node
                    .loads
                    .iter()
                    .map(|(pool, amount, _)| amount * self.pools[*pool].sums[self.last])
                    .sum::<f64>();
            for child in 0..node.children.len() {
                let (start, (child, distance)) =
                    (self.nodes[index].start, self.nodes[index].children[child]);
                self.place(child, if start == self.last { start } else { start - distance });
            }
        }
        Evaluation { value, magnitude }
    }

    /// Prices move in broad sweeps at first, and in finer ones as the steps shorten.
    fn adjust(&mut self, gain: f64, boldness: f64) {
        let last = self.last;
        let mut changes = vec![vec![0.0; last + 1]; self.pools.len()];
        for node in self.nodes.iter().filter(|node| node.start < last) {
            for &(pool, amount, setup) in &node.loads {
                changes[pool][node.start - setup] += amount;
                changes[pool][last.min(node.start + node.length)] -= amount;
            }
        }
        let reach = (BROADEST_SWEEP * boldness * last as f64) as usize;
        let mut slope = 0.0;
        let mut sweeps = Vec::new();
        for (pool, changes) in self.pools.iter_mut().zip(changes) {
            let mut load = 0.0;
            for (at, direction) in pool.direction.iter_mut().enumerate() {
                load += changes[at];
                *direction = load - pool.capacities[at] + MOMENTUM * *direction;
                *direction = if pool.prices[at] == 0.0 { direction.max(0.0) } else { *direction };
            }
            let highest = pool.capacities.iter().copied().fold(1.0, f64::max);
            let sweep = blurred(&blurred(&pool.direction, reach), reach);
            let sweep: Vec<f64> = sweep
                .iter()
                .zip(&pool.direction)
                .map(|(broad, fine)| (broad + FINE_SHARE * fine) / (highest * highest))
                .collect();
            slope += sweep
                .iter()
                .zip(&pool.direction)
                .map(|(sweep, direction)| sweep * direction)
                .sum::<f64>();
            sweeps.push(sweep);
        }
        for (pool, sweep) in self.pools.iter_mut().zip(sweeps).filter(|_| slope > 1e-12) {
            pool.prices
                .iter_mut()
                .zip(sweep)
                .for_each(|(price, sweep)| *price = (*price + gain / slope * sweep).max(0.0));
        }
    }
}

/// The mean of each value and those within reach of it.
fn blurred(values: &[f64], reach: usize) -> Vec<f64> {
    let mut sums = vec![0.0; values.len() + 1];
    (0..values.len()).for_each(|at| sums[at + 1] = sums[at] + values[at]);
    let share = 1.0 / (2 * reach + 1) as f64;
    (0..values.len())
        .map(|at| share * (sums[values.len().min(at + reach + 1)] - sums[at.saturating_sub(reach)]))
        .collect()
}

/// The sure activities that lead to a due date, in the order of the arcs. By activity, its most urgent
/// successor among them, and the least time between their starts.
fn forest(
    problem: &Problem,
    survey: &Survey,
) -> (Vec<ActivityId>, Vec<Option<(ActivityId, Time)>>) {
    let mut parents = vec![None; problem.tasks.len()];
    let mut latest = vec![NEVER; problem.tasks.len()];
    for &activity in problem
        .topological_order
        .iter()
        .rev()
        .filter(|activity| survey.presence.is_sure(**activity))
    {
        let task = &problem.tasks[activity];
        let kept = task.leaving.iter().map(|arc| &problem.arcs[*arc]).filter_map(|arc| {
            let head = &problem.tasks[arc.to];
            let distance = arc.lag
                + Time::from(arc.kind.leaves_finish()) * task.shortest_duration()
                - Time::from(arc.kind.enters_finish()) * head.longest_duration();
            let binds = !(task.chooses || (arc.kind.enters_finish() && head.can_split()));
            (binds && distance >= 0 && latest[arc.to] < NEVER).then_some((arc.to, distance))
        });
        parents[activity] = kept.min_by_key(|(head, distance)| latest[*head] - distance);
        let own = task.due.filter(|_| task.weight > 0).map(|due| due - task.shortest_duration());
        let inherited = parents[activity].map(|(head, distance)| latest[head] - distance);
        latest[activity] = own.into_iter().chain(inherited).min().unwrap_or(NEVER);
    }
    (
        problem
            .topological_order
            .iter()
            .copied()
            .filter(|activity| latest[*activity] < NEVER)
            .collect(),
        parents,
    )
}

/// By activity, the least setup before it on the pool.
fn shortest_setups(problem: &Problem, survey: &Survey, pool: PoolId) -> Vec<Time> {
    let Some(table) = &problem.pools[pool].setups else { return vec![0; problem.tasks.len()] };
    let mut users = vec![0; table.class_count()];
    for activity in problem
        .activities()
        .filter(|activity| survey.ways[*activity].iter().any(|way| way.held(pool) > 0))
    {
        users[table.class_of(activity)] += 1;
    }
    let into = |class: usize| {
        let before =
            (0..users.len()).filter(|before| users[*before] > usize::from(*before == class));
        before
            .map(Some)
            .chain([None])
            .map(|before| table.between_classes(before, class))
            .min()
            .unwrap_or(0)
    };
    let by_class: Vec<Time> = (0..users.len()).map(into).collect();
    problem.activities().map(|activity| by_class[table.class_of(activity)]).collect()
}
