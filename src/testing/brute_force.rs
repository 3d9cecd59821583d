//! The optimum of a tiny problem, by trying everything. Only the checker says what is valid.

use crate::check::{Rule, check, values};
use crate::model::{
    ActivityId, Block, Effort, Placement, PoolId, Problem, Schedule, Score, Time, Way,
};

/// Tries every branch, way, start, split and set of units that ends by its deadline or, lacking one,
/// a little after the problem's horizon, which is thereby tested too.
/// Gives up, with an error, after `most_tries` placements.
pub fn brute_force(problem: &Problem, most_tries: usize) -> Result<Option<Score>, TooManyTries> {
    let options: Vec<_> =
        problem.activities().map(|activity| placements(problem, activity)).collect();
    let mut without_crews = problem.clone();
    without_crews
        .pools
        .iter_mut()
        .flat_map(|pool| &mut pool.setups)
        .for_each(|table| table.crew.clear());
    let mut search = Search {
        problem,
        without_crews: &without_crews,
        options: &options,
        schedule: Schedule::empty(problem),
        best: None,
        tries_left: most_tries,
    };
    search.place_from(0).map(|()| search.best)
}

#[derive(Debug)]
pub struct TooManyTries;

struct Search<'a> {
    problem: &'a Problem,
    without_crews: &'a Problem,
    options: &'a [Vec<Placement>],
    tries_left: usize,
    schedule: Schedule,
    best: Option<Score>,
}

impl Search<'_> {
    fn place_from(&mut self, position: usize) -> Result<(), TooManyTries> {
        let problem = self.problem;
        let Some(&activity) = problem.topological_order.get(position) else {
            let score =
                check(problem, &self.schedule).ok().map(|values| values.score(&problem.objective));
            self.best = self.best.into_iter().chain(score).min();
            return Ok(());
        };
        let task = &problem.tasks[activity];
        if !task.entering.is_empty()
            && !task.entering.iter().any(|arc| self.schedule.follows(problem, &problem.arcs[*arc]))
        {
            return self.place_from(position + 1);
        }
        for placement in &self.options[activity] {
            self.tries_left = self.tries_left.checked_sub(1).ok_or(TooManyTries)?;
            self.schedule.placements[activity] = Some(placement.clone());
            if self.is_promising() {
                self.place_from(position + 1)?;
            }
        }
        self.schedule.placements[activity] = None;
        Ok(())
    }

    /// Placing more mends no broken rule and lowers no value, except that it may bring income, or change who
    /// needs a setup.
    fn is_promising(&self) -> bool {
        let mut least = values(self.without_crews, &self.schedule);
        let unplaced = self
            .problem
            .tasks
            .iter()
            .zip(&self.schedule.placements)
            .filter(|(_, one)| one.is_none());
        least.cost +=
            unplaced.flat_map(|(task, _)| &task.modes).map(|mode| mode.cost.min(0)).sum::<i64>();
        let restarts = self.schedule.placed().map(|(activity, placement)| {
            self.problem.tasks[activity].restart.unwrap_or(0)
                * (placement.spans().count() as Time - 1)
        });
        least.setup = restarts.sum();
        let faults = || check(self.without_crews, &self.schedule).err().unwrap_or_default();
        self.best.is_none_or(|best| least.score(&self.problem.objective) < best)
            && faults().iter().all(|fault| matches!(fault.rule, Rule::Selection | Rule::Setup))
    }
}

fn placements(problem: &Problem, activity: ActivityId) -> Vec<Placement> {
    let task = &problem.tasks[activity];
    let branches: Vec<_> =
        if task.chooses { problem.successors(activity).map(Some).collect() } else { vec![None] };
    let mut all = Vec::new();
    for way in problem.ways(activity) {
        for shape in shapes(problem, activity, &way) {
            for units in unit_lists(problem, &way) {
                let placement =
                    Placement { mode: way.mode, location: way.location, units, ..shape.clone() };
                all.extend(
                    branches.iter().map(|next| Placement { next: *next, ..placement.clone() }),
                );
            }
        }
    }
    all.sort_by_key(|placement| placement.end);
    all
}

/// Every set of times in which a way may do its work, and some in which it does not.
fn shapes(problem: &Problem, activity: ActivityId, way: &Way) -> Vec<Placement> {
    let task = &problem.tasks[activity];
    let (from, until) = (task.release, task.deadline.unwrap_or(problem.horizon + 2));
    let mut shapes = Vec::new();
    if let Some(effort) = task.modes[way.mode].work {
        for start in from..until {
            let profiles = profiles(effort, start, until.min(start + effort.longest()), 0);
            shapes.extend(profiles.into_iter().map(|profile| Placement {
                start,
                end: profile[profile.len() - 1][1],
                profile,
                ..Placement::default()
            }));
        }
    } else if task.pauses && !way.holds.is_empty() {
        let is_open = |time: &Time| {
            way.holds.iter().all(|(pool, _)| problem.pools[*pool].capacity_at(*time) > 0)
        };
        let open: Vec<Time> = (from..until).filter(is_open).collect();
        shapes.extend(open.windows(way.duration as usize).map(|worked| Placement {
            start: worked[0],
            end: worked[worked.len() - 1] + 1,
            ..Placement::default()
        }));
    } else {
        shapes.extend(piece_lists(from, until, way.duration, 0, task.restart).into_iter().map(
            |pieces| {
                let (start, end) = (pieces[0][0], pieces[pieces.len() - 1][1]);
                Placement {
                    start,
                    end,
                    pieces: if pieces.len() > 1 { pieces } else { Vec::new() },
                    ..Placement::default()
                }
            },
        ));
    }
    shapes
}

/// Those that supply the amount from `start` on and by `until`, and do not begin with `barred` units.
fn profiles(effort: Effort, start: Time, until: Time, barred: i64) -> Vec<Vec<Block>> {
    let mut all = Vec::new();
    for units in (effort.least..=effort.most).filter(|units| *units != barred) {
        for end in start + effort.block..=until {
            let rest = Effort { amount: effort.amount - units * (end - start), ..effort };
            let rests = profiles(rest, end, until, units)
                .into_iter()
                .chain((rest.amount <= 0).then(Vec::new));
            all.extend(rests.map(|rest| [vec![[start, end, units]], rest].concat()));
        }
    }
    all
}

fn piece_lists(
    from: Time,
    until: Time,
    work: Time,
    overhead: Time,
    restart: Option<Time>,
) -> Vec<Vec<[Time; 2]>> {
    let mut lists = Vec::new();
    for start in from..=until - work - overhead {
        lists.push(vec![[start, start + overhead + work]]);
        for (done, overhead_next) in (1..work).flat_map(|done| Some((done, restart?))) {
            let end = start + overhead + done;
            let rests = piece_lists(end + 1, until, work - done, overhead_next, restart);
            lists.extend(rests.into_iter().map(|rest| [vec![[start, end]], rest].concat()));
        }
    }
    lists
}

fn unit_lists(problem: &Problem, way: &Way) -> Vec<Vec<(PoolId, Vec<usize>)>> {
    let mut lists = vec![Vec::new()];
    for &(pool, amount) in
        way.holds.iter().filter(|(pool, _)| problem.pools[*pool].setups.is_some())
    {
        let count = problem.pools[pool].capacity as usize;
        let sets = (0..1_u32 << count).filter(|set| i64::from(set.count_ones()) == amount);
        let units = sets
            .map(|set| (pool, (0..count).filter(|unit| set >> unit & 1 == 1).collect::<Vec<_>>()));
        lists = units
            .flat_map(|units| {
                lists.iter().map(move |list| [list.clone(), vec![units.clone()]].concat())
            })
            .collect();
    }
    lists
}
