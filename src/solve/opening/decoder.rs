//! Turns a recipe into a schedule, and grades it.

use super::recipes::{Recipe, Wish};
use crate::model::{ActivityId, Feature, Objective, Problem, Schedule, Score, TaskMode, Time, Way};
use crate::solve::builder::{Builder, Slot};
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use std::rc::Rc;

/// How often a schedule is built again with activities held back for their maximum lags.
const MOST_REPAIRS: usize = 12;
/// Gaps older than about this many placements on a pool are not searched, which keeps large instances linear.
const LOOK_BACK: usize = 200;

/// Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Grade {
    /// By how much rules are broken, in all.
    pub broken: i64,
    pub score: Score,
}

impl Grade {
    pub const WORST: Self = Self { broken: i64::MAX, score: Score([i64::MAX; 4]) };
}

/// The earliest start among a pool's recent placements, and the latest of all.
#[derive(Clone, Copy, Default)]
struct Recent {
    floor: Time,
    next_floor: Time,
    count: usize,
    latest: Time,
}

impl Recent {
    fn note(&mut self, start: Time) {
        self.next_floor = if self.count == 0 { start } else { self.next_floor.min(start) };
        self.count += 1;
        self.latest = self.latest.max(start);
        if self.count == LOOK_BACK {
            (self.floor, self.count) = (self.next_floor, 0);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    Thorough,
    /// Thorough until time runs short.
    Watchful,
    /// No gap is searched, because a poor schedule is better than none.
    Hurried,
}

pub struct Decoder<'a> {
    problem: &'a Problem,
    survey: Rc<Survey>,
    builder: Builder<'a>,
    selected: Vec<bool>,
    held_until: Vec<Time>,
    needs_repair: bool,
    spent: Vec<i64>,
    recent: Vec<Recent>,
    slots: [Slot; 2],
    /// What a unit of overspent budget weighs against a unit of time.
    budget_weight: i64,
    has_upper_limits: bool,
    pace: Pace,
}

impl<'a> Decoder<'a> {
    pub fn new(problem: &'a Problem, survey: Rc<Survey>) -> Self {
        let count = problem.tasks.len();
        Self {
            problem,
            survey,
            builder: Builder::new(problem),
            selected: vec![false; count],
            held_until: vec![0; count],
            needs_repair: false,
            spent: vec![0; problem.pools.len()],
            recent: vec![Recent::default(); problem.pools.len()],
            slots: Default::default(),
            pace: Pace::Thorough,
            budget_weight: 1 + problem.horizon / (1 + count as Time),
            has_upper_limits: [
                Feature::Deadlines,
                Feature::MaximumLags,
                Feature::FreeLags,
                Feature::JobOrder,
            ]
            .iter()
            .any(|feature| feature.is_in(problem)),
        }
    }

    pub fn schedule(&self) -> Schedule {
        self.builder.schedule()
    }

    pub fn span(&self, activity: ActivityId) -> Option<[Time; 2]> {
        self.builder.slot(activity).map(|slot| [slot.start, slot.end])
    }

    /// For the schedule that a run would otherwise end without.
    pub fn decode_first(&mut self, recipe: &Recipe<'_>, stop: &StopRule) -> Grade {
        self.pace = Pace::Watchful;
        let grade = self.decode(recipe, stop);
        self.pace = Pace::Thorough;
        grade
    }

    /// Gives up, with the worst grade, once time is up.
    pub fn decode(&mut self, recipe: &Recipe<'_>, stop: &StopRule) -> Grade {
        self.held_until.fill(0);
        for repairs in 0.. {
            let Some(broken) = self.build(recipe, stop) else { break };
            if !self.needs_repair || repairs == MOST_REPAIRS || stop.is_out_of_time() {
                return Grade {
                    broken,
                    score: self.builder.values().score(&self.problem.objective),
                };
            }
        }
        Grade::WORST
    }

    fn build(&mut self, recipe: &Recipe<'_>, stop: &StopRule) -> Option<i64> {
        let problem = self.problem;
        self.builder.clear();
        self.spent.fill(0);
        self.recent.fill(Recent::default());
        self.needs_repair = false;
        for (selected, task) in self.selected.iter_mut().zip(&problem.tasks) {
            *selected = task.entering.is_empty();
        }
        let mut broken: i64 = 0;
        for (position, &activity) in recipe.order.iter().enumerate() {
            if stop.is_overdue_at(position) {
                return None;
            }
            if self.pace == Pace::Watchful && stop.is_pressed() {
                self.pace = Pace::Hurried;
            }
            if !self.selected[activity] {
                continue;
            }
            let task = &problem.tasks[activity];
            let next =
                task.chooses.then(|| problem.arcs[task.leaving[recipe.branches[activity]]].to);
            match next {
                Some(next) => self.selected[next] = true,
                None => problem.successors(activity).for_each(|next| self.selected[next] = true),
            }
            broken = broken.saturating_add(self.place(recipe, activity, next));
        }
        let overspent = self
            .spent
            .iter()
            .zip(&problem.pools)
            .map(|(spent, pool)| (spent - pool.capacity).max(0));
        Some(broken.saturating_add(overspent.sum::<i64>().saturating_mul(self.budget_weight)))
    }

    /// Returns by how much the activity breaks rules.
    fn place(
        &mut self,
        recipe: &Recipe<'_>,
        activity: ActivityId,
        next: Option<ActivityId>,
    ) -> i64 {
        let (task, planned) = (&self.problem.tasks[activity], recipe.ways[activity]);
        let ways = &self.survey.ways[activity];
        let [best, trial] = &mut self.slots;
        let mut chosen: Option<(&Way, (Time, Time))> = None;
        let own_wish = recipe.wishes.get(activity.index()).copied();
        let wish = own_wish.unwrap_or(Wish { policy: recipe.policy, ..Wish::default() });
        let must_change = ways.get(planned).is_some_and(|way| !self.builder.allows(activity, way));
        for (index, way) in ways.iter().enumerate() {
            let is_as_good = || {
                own_wish.is_none()
                    && is_no_dearer(
                        self.problem,
                        &task.modes[way.mode],
                        &task.modes[ways[planned].mode],
                    )
            };
            if !(index == planned || must_change || is_as_good())
                || !self.builder.allows(activity, way)
            {
                continue;
            }
            let floor = way
                .holds
                .iter()
                .map(|(pool, _)| &self.recent[*pool])
                .map(|recent| if self.pace == Pace::Hurried { recent.latest } else { recent.floor })
                .fold(self.held_until[activity].max(wish.not_before), Time::max);
            let slowed = wish.most_units.and_then(|most| way.with_at_most(most));
            let paced = slowed.as_ref().unwrap_or(way);
            let from = self.builder.ready(activity, paced).max(floor);
            if self.builder.find(activity, paced, from, wish.policy, trial) {
                let merit = if wish.policy.thrifty {
                    (trial.added_setup, trial.end)
                } else {
                    (trial.end, trial.added_setup)
                };
                if chosen.is_none_or(|(_, least)| merit < least) {
                    chosen = Some((way, merit));
                    std::mem::swap(best, trial);
                }
            }
        }
        let Some((way, _)) = chosen else { return self.problem.horizon + 1 };
        let mut broken = 0;
        if self.has_upper_limits {
            for (other, excess) in self.builder.overruns(activity, way, best) {
                broken += excess;
                if let Some((other, slot)) =
                    other.and_then(|other| Some((other, self.builder.slot(other)?)))
                {
                    self.held_until[other] = self.held_until[other].max(slot.start + excess);
                    self.needs_repair = true;
                }
            }
        }
        task.modes[way.mode].spends.iter().for_each(|(pool, amount)| self.spent[*pool] += amount);
        way.holds.iter().for_each(|(pool, _)| self.recent[*pool].note(best.start));
        self.builder.place(activity, way, next, best);
        broken
    }
}

/// Whether swapping `planned` for `mode` can harm no budget, nor the cost if that counts.
fn is_no_dearer(problem: &Problem, mode: &TaskMode, planned: &TaskMode) -> bool {
    let covered = |&(pool, amount): &_| {
        planned.spends.iter().any(|&(other, most)| other == pool && amount <= most)
    };
    mode.spends.iter().all(covered)
        && (mode.cost <= planned.cost || !problem.minimises(Objective::Cost))
}

#[cfg(test)]
mod tests {
    use super::super::recipes::Recipes;
    use super::*;
    use crate::check::check;
    use crate::testing::{Mix, mixed};

    #[test]
    fn a_hurried_schedule_is_graded_as_the_checker_would() {
        let (stop, mut valid) = (StopRule::never(), 0);
        for seed in 0..200 {
            let problem = Problem::new(mixed(&Mix::everything(25, 4), seed)).unwrap();
            let survey = Rc::new(Survey::new(&problem));
            let recipes = Recipes::new(&problem, &survey, &stop);
            let recipe = recipes.recipe(&problem, &survey, 0);
            let mut decoder = Decoder { pace: Pace::Hurried, ..Decoder::new(&problem, survey) };
            let grade = decoder.decode(&recipe, &stop);
            let checked = check(&problem, &decoder.schedule()).ok();
            let score = checked.map(|values| values.score(&problem.objective));
            assert_eq!(score, (grade.broken == 0).then_some(grade.score), "{seed}");
            valid += usize::from(score.is_some());
        }
        assert!(valid > 20, "{valid}");
    }
}
