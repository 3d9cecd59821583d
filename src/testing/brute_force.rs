//! The optimum of a tiny problem, by trying everything. Only the checker says what is valid.

use crate::check::{Rule, check, values};
use crate::model::{ActivityId, Placement, PoolId, Problem, Schedule, Score, Time, Way};

/// Tries every branch, way, start, split and set of units that ends by its deadline or, lacking one,
/// a little after the problem's horizon, which is thereby tested too.
/// Gives up, with an error, after `most_tries` placements.
pub fn brute_force(problem: &Problem, most_tries: usize) -> Result<Option<Score>, TooManyTries> {
    let options: Vec<_> =
        problem.activities().map(|activity| placements(problem, activity)).collect();
    let mut search = Search {
        problem,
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

    /// Placing more mends no broken rule and lowers no value, except that it may change who needs a setup.
    fn is_promising(&self) -> bool {
        let mut least = values(self.problem, &self.schedule);
        let restarts = self.schedule.placed().map(|(activity, placement)| {
            self.problem.tasks[activity].restart.unwrap_or(0)
                * (placement.spans().count() as Time - 1)
        });
        least.setup = restarts.sum();
        let faults = || check(self.problem, &self.schedule).err().unwrap_or_default();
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
        for pieces in piece_lists(
            task.release,
            task.deadline.unwrap_or(problem.horizon + 2),
            way.duration,
            0,
            task.restart,
        ) {
            let (start, end) = (pieces[0][0], pieces[pieces.len() - 1][1]);
            let pieces = if pieces.len() > 1 { pieces } else { Vec::new() };
            for units in unit_lists(problem, &way) {
                let placement = Placement {
                    mode: way.mode,
                    profile: Vec::new(),
                    start,
                    end,
                    next: None,
                    location: way.location,
                    units,
                    pieces: pieces.clone(),
                };
                all.extend(
                    branches.iter().map(|next| Placement { next: *next, ..placement.clone() }),
                );
            }
        }
    }
    all.sort_by_key(|placement| placement.end);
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
