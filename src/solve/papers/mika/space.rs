//! What the three methods share: the decoder, the budget of visits, and the scan of a neighbourhood.

use super::lists::Lists;
use super::moves::{Effect, Move, moves_at};
use super::preprocessing::usable_ways;
use crate::model::{Feature, Problem, Way};
use crate::settings::{Parameter, ParameterKind};
use crate::solve::builder::{Builder, Policy, Slot};
use crate::solve::papers::chance::below;
use crate::solve::papers::rating::{ADVICE, Rating};
use crate::solve::papers::trace::{MOST_ROWS, Trace, name};
use crate::solve::stop::StopRule;
use crate::solve::{Run, Step, Table};

pub const VISITS: Parameter = Parameter {
    name: "visits",
    title: "Solutions visited per activity",
    default: "12000",
    kind: ParameterKind::Whole { least: 1, most: 1_000_000_000 },
};

pub const TAKES: &[&[Feature]] = {
    use Feature::*;
    &[
        &[Modes, Budgets, Calendars, Setups, Interruption, Locations],
        Feature::TIMING,
        Feature::REGULAR_OBJECTIVES,
    ]
};

pub struct Space<'a> {
    pub problem: &'a Problem,
    pub ways: Vec<Vec<Way>>,
    /// The best rating of any visit so far.
    pub record: Option<Rating>,
    builder: Builder<'a>,
    slot: Slot,
    spent: Vec<i64>,
    visits_left: i64,
    stop: StopRule,
}

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub way_there: Move,
    pub effect: Effect,
    pub rating: Rating,
}

/// Runs a method, which returns none when its budget is used up.
pub fn explore(
    run: &mut Run<'_>,
    method: fn(&mut Space<'_>, &mut Run<'_>, &mut Trace) -> Option<()>,
) {
    let (problem, mut trace) = (run.problem, Trace::new(run));
    let real = problem.tasks.iter().filter(|task| task.longest_duration() > 0).count();
    let mut space = Space {
        problem,
        ways: usable_ways(problem, &run.stop),
        record: None,
        builder: Builder::new(problem),
        slot: Slot::default(),
        spent: Vec::new(),
        stop: run.stop.clone(),
        visits_left: run.settings.whole(&VISITS) * real.max(1) as i64,
    };
    trace.tell(run, || space.describe_preprocessing());
    match problem.activities().find(|activity| space.ways[*activity].is_empty()) {
        Some(activity) => run
            .give_up(format!("{} has no mode that fits the capacities.", name(problem, activity))),
        None => _ = method(&mut space, run, &mut trace),
    }
    run.account_for_early_end(|| {
        let ending = match space.visits_left {
            ..0 => "The search has used up its visits",
            _ => "The search has no move left",
        };
        format!("{ending}, and every solution that it visited breaks a rule. {ADVICE}")
    });
    trace.finish(run);
}

impl Space<'_> {
    /// Rates a solution, and reports it if it is the best. None when the budget is used up.
    pub fn visit(&mut self, lists: &Lists, run: &mut Run<'_>) -> Option<Rating> {
        self.visits_left -= 1;
        // The first visit is begun however late it is, so that there is a schedule to show.
        if self.visits_left < 0 || !(run.next_iteration() || self.record.is_none()) {
            return None;
        }
        let rating = self.decode(lists);
        if self.record.is_none_or(|record| rating < record) {
            self.record = Some(rating);
            if rating.is_valid() {
                run.offer(self.builder.schedule());
            }
        }
        Some(rating)
    }

    /// Visits every neighbour, and returns the best that `admits` lets through, with ties drawn by lot.
    pub fn best_neighbour(
        &mut self,
        lists: &mut Lists,
        run: &mut Run<'_>,
        mut admits: impl FnMut(&Neighbour) -> bool,
    ) -> Option<Option<Neighbour>> {
        let mut position = vec![0; lists.order.len()];
        lists.order.iter().enumerate().for_each(|(index, activity)| position[*activity] = index);
        let (mut best, mut ties): (Option<Neighbour>, usize) = (None, 0);
        for index in 0..position.len() {
            for way_there in moves_at(self.problem, &self.ways, lists, &position, index) {
                let effect = way_there.effect(lists, &self.ways);
                let way_back = way_there.make(lists);
                let rating = self.visit(lists, run)?;
                way_back.make(lists);
                let neighbour = Neighbour { way_there, effect, rating };
                if admits(&neighbour) && best.is_none_or(|best| rating <= best.rating) {
                    ties =
                        if best.is_some_and(|best| rating == best.rating) { ties + 1 } else { 1 };
                    if below(&mut run.random, ties) == 0 {
                        best = Some(neighbour);
                    }
                }
            }
        }
        Some(best)
    }

    /// The serial scheme, in which an activity also waits for the travel from its predecessors.
    fn decode(&mut self, lists: &Lists) -> Rating {
        let problem = self.problem;
        self.builder.clear();
        self.spent.clear();
        self.spent.resize(problem.pools.len(), 0);
        let mut overrun = 0;
        for (index, &activity) in lists.order.iter().enumerate() {
            let (task, way) = (&problem.tasks[activity], &self.ways[activity][lists.way[activity]]);
            let ready = self.builder.ready(activity, way);
            if self.stop.is_overdue_at(index)
                || !self.builder.find(activity, way, ready, Policy::default(), &mut self.slot)
            {
                return Rating::incomplete(lists.order.len() - index);
            }
            overrun += self
                .builder
                .overruns(activity, way, &self.slot)
                .map(|(_, excess)| excess)
                .sum::<i64>();
            task.modes[way.mode]
                .spends
                .iter()
                .for_each(|(pool, amount)| self.spent[*pool] += amount);
            let only_branch = task.chooses.then(|| problem.arcs[task.leaving[0]].to);
            self.builder.place(activity, way, only_branch, &mut self.slot);
        }
        overrun += self
            .spent
            .iter()
            .zip(&problem.pools)
            .map(|(spent, pool)| (spent - pool.capacity).max(0))
            .sum::<i64>();
        Rating { overrun, score: self.builder.values().score(&problem.objective) }
    }

    /// A step that shows a solution: its schedule and its three lists.
    pub fn show(&mut self, lists: &Lists, phase: &str, text: String) -> Step {
        self.decode(lists);
        let problem = self.problem;
        let rows = lists.order.iter().take(2 * MOST_ROWS).map(|&activity| {
            let way = &self.ways[activity][lists.way[activity]];
            let place = way.location.map_or("", |place| &problem.instance.locations[place]);
            [problem.name(activity).to_owned(), (way.mode + 1).to_string(), place.to_owned()]
        });
        Step {
            schedule: Some(self.builder.schedule()),
            tables: vec![Table::new("The three lists", ["Activity", "Mode", "Location"], rows)],
            ..Step::new(phase, text)
        }
    }

    pub fn show_first(&mut self, lists: &Lists, rating: Rating) -> Step {
        let text = format!(
            "The activities are listed in order, each in its first mode and at its first capable location. That gives {}.",
            rating.words(self.problem)
        );
        self.show(lists, "Start", text)
    }

    fn describe_preprocessing(&self) -> Step {
        let modes: usize = self.problem.tasks.iter().map(|task| task.modes.len()).sum();
        let kept: usize = self
            .ways
            .iter()
            .map(|ways| ways.chunk_by(|one, other| one.mode == other.mode).count())
            .sum();
        let text = format!(
            "Modes that fit nowhere, or that another mode beats on every count, are dropped: {kept} of {modes} stay. With their capable locations that makes {} ways to run an activity.",
            self.ways.iter().map(Vec::len).sum::<usize>()
        );
        Step::new("Preprocessing", text)
    }
}
