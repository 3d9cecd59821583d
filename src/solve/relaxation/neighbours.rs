//! Which activities can be direct neighbours on a unit, as far as the network and the windows tell.

use crate::model::{ActivityId, ArcId, PoolId, Problem};
use crate::solve::survey::Survey;

/// A bit for each activity.
#[derive(Clone)]
pub struct Set(Vec<u64>);

impl Set {
    pub fn of(problem: &Problem, members: impl IntoIterator<Item = ActivityId>) -> Self {
        let mut set = Self(vec![0; problem.tasks.len().div_ceil(64)]);
        members
            .into_iter()
            .for_each(|member| set.0[member.index() / 64] |= 1 << (member.index() % 64));
        set
    }

    fn has(&self, activity: ActivityId) -> bool {
        self.0[activity.index() / 64] >> (activity.index() % 64) & 1 == 1
    }

    fn joined(mut self, other: Self, join: fn(u64, u64) -> u64) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own = join(*own, other));
        self
    }

    fn common(&self, other: &Self) -> impl Iterator<Item = u64> {
        self.0.iter().zip(&other.0).map(|(own, other)| own & other)
    }
}

pub struct Neighbours<'a> {
    problem: &'a Problem,
    survey: &'a Survey,
    /// By activity, those that are selected whenever it is, and start no later; and those that start no sooner.
    earlier: Vec<Set>,
    later: Vec<Set>,
}

impl<'a> Neighbours<'a> {
    pub fn new(problem: &'a Problem, survey: &'a Survey) -> Self {
        let (presence, none) = (&survey.presence, Set::of(problem, []));
        let through = |sets: &[Set], arc: ArcId, other: ActivityId| {
            let arc = &problem.arcs[arc];
            match arc.lag >= 0 && !arc.kind.enters_finish() {
                true => {
                    Set::of(problem, [other]).joined(sets[other].clone(), |one, other| one | other)
                }
                false => none.clone(),
            }
        };
        let (mut earlier, mut later) =
            (vec![none.clone(); problem.tasks.len()], vec![none.clone(); problem.tasks.len()]);
        for &activity in &problem.topological_order {
            let entering = problem.tasks[activity].entering.iter().copied();
            let from_tail = |arc: ArcId| through(&earlier, arc, problem.arcs[arc].from);
            let by_all = entering
                .clone()
                .map(from_tail)
                .reduce(|one, other| one.joined(other, |one, other| one & other));
            let sure = entering.filter(|arc| {
                presence.implies(presence.of_activity[activity], presence.of_arc[*arc])
            });
            let set = sure
                .map(from_tail)
                .chain(by_all)
                .fold(none.clone(), |one, other| one.joined(other, |one, other| one | other));
            earlier[activity] = set;
        }
        for &activity in problem.topological_order.iter().rev() {
            let task = &problem.tasks[activity];
            let join: fn(u64, u64) -> u64 =
                if task.chooses { |one, other| one & other } else { |one, other| one | other };
            let sets = task.leaving.iter().map(|arc| through(&later, *arc, problem.arcs[*arc].to));
            later[activity] =
                sets.reduce(|one, other| one.joined(other, join)).unwrap_or_else(|| none.clone());
        }
        Self { problem, survey, earlier, later }
    }

    /// False only if the second never directly follows the first on the pool. `blockers` each take all of it.
    pub fn allows(&self, pool: PoolId, [first, second]: [ActivityId; 2], blockers: &Set) -> bool {
        let (problem, survey) = (self.problem, self.survey);
        let setup = problem.pools[pool].setup(Some(first), second);
        let is_reversed = || {
            self.earlier[first].has(second)
                || self.later[second].has(first)
                || self.later[second].common(&self.earlier[first]).any(|word| word != 0)
        };
        let is_parted = || {
            self.later[first]
                .common(&self.earlier[second])
                .zip(&blockers.0)
                .any(|(word, blockers)| word & blockers != 0)
        };
        first != second
            && survey.earliest.end[first] + setup <= survey.latest.start[second]
            && !(is_reversed()
                || is_parted()
                || survey.presence.are_exclusive(problem, first, second))
    }
}
