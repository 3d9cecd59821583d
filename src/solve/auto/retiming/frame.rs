//! What retiming leaves as it is: the choices and shapes of a schedule, and the order on units and among jobs.

use crate::model::{ActivityId, Edge, Placement, PoolId, Problem, Schedule, Time};
use std::collections::VecDeque;
use std::sync::Arc;

/// A steady amount of a pool, over times that count from its activity's start.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub pool: PoolId,
    pub from: Time,
    pub until: Time,
    pub amount: i64,
}

/// Its lists are by activity. A rejected one has no part or tie.
pub struct Frame {
    base: Arc<Schedule>,
    pub movable: Vec<usize>,
    pub lengths: Vec<Time>,
    pub parts: Vec<Vec<Part>>,
    /// Those that start at least so long after it, and those that it starts at least so long after.
    pub later: Vec<Vec<(usize, Time)>>,
    pub earlier: Vec<Vec<(usize, Time)>>,
    /// The starts that the ties and windows leave.
    pub earliest: Vec<Time>,
    pub latest: Vec<Time>,
}

impl Frame {
    /// The schedule must be valid, have no pause, and end by `horizon`.
    pub fn new(problem: &Problem, base: Arc<Schedule>, horizon: Time) -> Self {
        let count = problem.tasks.len();
        let mut frame = Self {
            movable: Vec::new(),
            lengths: vec![0; count],
            parts: vec![Vec::new(); count],
            later: vec![Vec::new(); count],
            earlier: vec![Vec::new(); count],
            earliest: vec![0; count],
            latest: vec![0; count],
            base: Arc::clone(&base),
        };
        for (activity, placement) in base.placed() {
            let task = &problem.tasks[activity];
            frame.lengths[activity] = placement.end - placement.start;
            frame.earliest[activity] = task.release;
            frame.latest[activity] =
                task.deadline.unwrap_or(horizon).min(horizon) - frame.lengths[activity];
            frame.parts[activity] = parts_of(problem, activity, placement);
        }
        let arcs = problem.arcs.iter().filter(|arc| base.follows(problem, arc));
        arcs.chain(&problem.lags).for_each(|link| frame.tie_by_link(link, &base));
        for (pool, users) in problem.pool_ids().zip(base.users(problem)) {
            frame.keep_setups(problem, pool, &users);
            let in_order =
                users.chunk_by(|one, other| problem.tasks[one.0].job == problem.tasks[other.0].job);
            let jobs: Vec<_> = in_order.take_while(|_| problem.pools[pool].keeps_order).collect();
            for pair in jobs.windows(2) {
                for (&(first, _), &(second, _)) in
                    pair[0].iter().flat_map(|one| pair[1].iter().map(move |other| (one, other)))
                {
                    frame.tie(first, second, frame.lengths[first]);
                }
            }
        }
        spread(&mut frame.earliest, &frame.later, 1);
        spread(&mut frame.latest, &frame.earlier, -1);
        frame.movable =
            (0..count).filter(|one| frame.earliest[*one] < frame.latest[*one]).collect();
        frame
    }

    fn tie(&mut self, first: ActivityId, second: ActivityId, gap: Time) {
        if first != second {
            self.later[first].push((second.index(), gap));
            self.earlier[second].push((first.index(), gap));
        }
    }

    fn tie_by_link(&mut self, link: &Edge, base: &Schedule) {
        let Some((tail, head)) = base.get(link.from).zip(base.get(link.to)) else { return };
        let offsets = (tail.event(link.kind.leaves_finish()) - tail.start)
            - (head.event(link.kind.enters_finish()) - head.start);
        self.tie(
            link.from,
            link.to,
            offsets + link.lag + link.travel(tail.location, head.location),
        );
        if let Some(most) = link.max_lag {
            self.tie(link.to, link.from, -offsets - most);
        }
    }

    fn keep_setups(&mut self, problem: &Problem, pool: PoolId, users: &[(ActivityId, i64)]) {
        for setup in self.base.changeovers(problem, pool, users) {
            match setup.before {
                Some(before) => self.tie(before, setup.after, self.lengths[before] + setup.time),
                None => self.earliest[setup.after] = self.earliest[setup.after].max(setup.time),
            }
            let part = |&(pool, amount): &(PoolId, i64)| Part {
                pool,
                from: -setup.time,
                until: 0,
                amount,
            };
            self.parts[setup.after].extend(problem.pools[pool].crew().iter().map(part));
        }
    }

    pub fn first_starts(&self) -> Vec<Time> {
        self.base
            .placements
            .iter()
            .map(|placement| placement.as_ref().map_or(0, |one| one.start))
            .collect()
    }

    pub fn base(&self) -> &Schedule {
        &self.base
    }

    pub fn schedule(&self, starts: &[Time]) -> Schedule {
        let mut schedule = Schedule::clone(&self.base);
        for (placement, start) in schedule.placements.iter_mut().zip(starts) {
            placement.iter_mut().for_each(|placement| placement.move_to(*start));
        }
        schedule
    }
}

fn parts_of(problem: &Problem, activity: ActivityId, placement: &Placement) -> Vec<Part> {
    let Some(way) = problem.way(activity, placement.mode, placement.location) else {
        return Vec::new();
    };
    let mut parts = Vec::new();
    for &(pool, amount) in &way.holds {
        let part = |[from, until, amount]: [i64; 3]| Part {
            pool,
            from: from - placement.start,
            until: until - placement.start,
            amount,
        };
        match way.work_on(pool) {
            Some(_) => parts.extend(placement.profile.iter().copied().map(part)),
            None => {
                parts.extend(placement.spans().map(|[from, until]| part([from, until, amount])))
            }
        }
    }
    parts
}

/// Pushes times along ties, later or earlier by the sign, until all hold. The base shows that they can.
fn spread(times: &mut [Time], ties: &[Vec<(usize, Time)>], sign: Time) {
    let mut is_waiting = vec![true; times.len()];
    let mut waiting: VecDeque<usize> = (0..times.len()).collect();
    if sign < 0 {
        waiting.make_contiguous().reverse();
    }
    while let Some(one) = waiting.pop_front() {
        is_waiting[one] = false;
        for &(other, gap) in &ties[one] {
            if sign * (times[other] - times[one]) < gap {
                times[other] = times[one] + sign * gap;
                waiting.extend((!std::mem::replace(&mut is_waiting[other], true)).then_some(other));
            }
        }
    }
}
