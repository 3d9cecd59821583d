//! A recipe that owns its parts, so that a search can change them.

use super::recipes::{Recipe, Recipes, Wish, branches_of, job_by_job};
use crate::model::{ActivityId, Problem, Schedule};
use crate::random::Random;
use crate::solve::builder::Policy;
use crate::solve::precedence::order_by;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use rand::RngExt;

const LONGEST_SHIFT: usize = 40;

/// The fields are those of a [`Recipe`].
#[derive(Clone, Debug)]
pub struct Genes {
    pub order: Vec<ActivityId>,
    pub branches: Vec<usize>,
    pub ways: Vec<usize>,
    pub wishes: Vec<Wish>,
}

impl Genes {
    /// Those of the first priority rule.
    pub fn first(problem: &Problem, survey: &Survey, stop: &StopRule) -> Self {
        let recipes = Recipes::new(problem, survey, stop);
        let Recipe { order, branches, ways, policy, .. } = recipes.recipe(problem, survey, 0);
        let wishes = vec![Wish { policy, ..Wish::default() }; order.len()];
        Self { order, branches: branches.to_vec(), ways: ways.to_vec(), wishes }
    }

    /// Those that lead to about this schedule; or, unless they are to `keep_times`, to its order as early as can be.
    pub fn imitating(
        problem: &Problem,
        survey: &Survey,
        schedule: &Schedule,
        keep_times: bool,
    ) -> Self {
        let count = problem.tasks.len();
        let (mut ways, mut wishes) = (vec![0; count], vec![Wish::default(); count]);
        for (activity, placement) in schedule.placed() {
            let mut options = survey.ways[activity].iter().map(|way| (way.mode, way.location));
            ways[activity] =
                options.position(|way| way == (placement.mode, placement.location)).unwrap_or(0);
            wishes[activity] = Wish {
                policy: Policy { split: !placement.pieces.is_empty(), ..Policy::default() },
                not_before: if keep_times { placement.start } else { 0 },
                most_units: placement.profile.iter().map(|block| block[2]).max(),
            };
        }
        let order = order_by(problem, &|activity| {
            schedule.get(activity).map_or(0, |placement| placement.start)
        });
        Self { order, branches: branches_of(problem, schedule), ways, wishes }
    }

    pub fn recipe(&self, problem: &Problem) -> Recipe<'_> {
        Recipe {
            order: job_by_job(problem, self.order.clone()),
            branches: &self.branches,
            ways: &self.ways,
            policy: Policy::default(),
            wishes: &self.wishes,
        }
    }

    /// Moves an activity some way along the list, but not past one to which an arc ties it.
    pub fn shift(&mut self, problem: &Problem, mut position: usize, random: &mut Random) {
        let (activity, later) = (self.order[position], random.random::<bool>());
        for _ in 0..random.random_range(1..=self.order.len().min(LONGEST_SHIFT)) {
            let neighbour = if later { position + 1 } else { position.wrapping_sub(1) };
            let Some(&other) = self.order.get(neighbour) else { return };
            let (first, second) = if later { (activity, other) } else { (other, activity) };
            if problem.successors(first).any(|next| next == second) {
                return;
            }
            self.order.swap(position, neighbour);
            position = neighbour;
        }
    }

    /// Moves the whole job of an activity to a random place in the list.
    pub fn move_job(&mut self, problem: &Problem, activity: ActivityId, random: &mut Random) {
        let (job, place) =
            (problem.tasks[activity].job, random.random_range(0..=self.order.len() as i64));
        let mut keys = vec![0; self.order.len()];
        for (position, &one) in (0..).zip(&self.order) {
            keys[one] = if problem.tasks[one].job == job { 2 * place - 1 } else { 2 * position };
        }
        self.order = order_by(problem, &|one| keys[one]);
    }
}
