//! The links as a pass meets them, forward and backward in time.
//!
//! A plain arc costs a pass one comparison. Any other link becomes a tie, or two if it has a maximum lag.
//! The lists keep the two ends of most ties in order. The rest are loose: a pass may place their ends either
//! way round, and checks them when it is done.

use super::{BACKWARD, FORWARD, Moment};
use crate::model::{ActivityId, ArcId, Edge, LinkKind, Problem, Time};
use crate::solve::opening::earliest_with_lags;
use crate::solve::precedence::order_by;
use crate::solve::survey::Survey;

/// A list for each activity, all in one array.
pub struct Lists<T> {
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    fn new(lists: Vec<Vec<T>>) -> Self {
        let mut joined = Self { offsets: vec![0], items: Vec::new() };
        for list in lists {
            joined.items.extend(list);
            joined.offsets.push(joined.items.len() as u32);
        }
        joined
    }

    #[inline]
    pub fn of(&self, activity: usize) -> &[T] {
        &self.items[self.offsets[activity] as usize..self.offsets[activity + 1] as usize]
    }
}

/// In the time of one direction, an event of `head` comes at least `lag` after one of `tail`.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    pub tail: usize,
    pub head: usize,
    pub leaves_end: bool,
    pub enters_end: bool,
    pub lag: Moment,
    /// The split, and the position of the branch that it must take for the tie to bind.
    pub branch: Option<(usize, u16)>,
    /// The arc whose travel time is added.
    pub travel: Option<ArcId>,
}

impl Tie {
    fn mirrored(self) -> Self {
        let (leaves_end, enters_end) = (!self.enters_end, !self.leaves_end);
        Self { tail: self.head, head: self.tail, leaves_end, enters_end, ..self }
    }
}

/// Each field has an entry for each direction.
pub struct Links {
    /// The heads of an activity's plain arcs.
    pub next: [Lists<u16>; 2],
    /// All that the lists keep after it.
    pub later: [Lists<u16>; 2],
    /// The ties that enter it.
    pub ties: [Lists<Tie>; 2],
    pub ordered: [Vec<Tie>; 2],
    pub loose: [Vec<Tie>; 2],
    /// A forward list.
    pub order: Vec<u16>,
}

impl Links {
    pub fn new(problem: &Problem, survey: &Survey) -> Self {
        let earliest = earliest_with_lags(problem, survey);
        let order = order_by(problem, &|activity| earliest[activity]);
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, activity)| rank[*activity] = position);
        let is_forward = |tie: &Tie| {
            let shortest = |activity: usize| problem.tasks[activity].shortest_duration();
            let distance = Time::from(tie.lag) + Time::from(tie.leaves_end) * shortest(tie.tail)
                - Time::from(tie.enters_end) * shortest(tie.head);
            distance >= 0 && rank[tie.tail] < rank[tie.head]
        };
        let (mut plain, mut ordered, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (tail, task) in problem.tasks.iter().enumerate() {
            for (position, &id) in (0..).zip(&task.leaving) {
                let arc = &problem.arcs[id];
                let branch = (task.chooses && task.leaving.len() > 1).then_some((tail, position));
                let is_located =
                    |end: ActivityId| problem.tasks[end].modes.iter().any(|mode| mode.located);
                let travels = arc.has_travel() && is_located(arc.from) && is_located(arc.to);
                let (least, most) = ties_of(arc, branch);
                others.extend(most);
                if arc.kind == LinkKind::FinishStart && arc.lag == 0 && branch.is_none() && !travels
                {
                    plain.push(least);
                } else {
                    ordered.push(Tie { travel: travels.then_some(id), ..least });
                }
            }
        }
        for (least, most) in problem.lags.iter().map(|lag| ties_of(lag, None)) {
            others.extend(most.into_iter().chain([least]));
        }
        let (forward, loose): (Vec<Tie>, Vec<Tie>) = others.into_iter().partition(is_forward);
        ordered.extend(forward);

        let both = |ties: Vec<Tie>| {
            let mirrored = ties.iter().map(|tie| tie.mirrored()).collect();
            [ties, mirrored]
        };
        let [plain, ordered, loose] = [plain, ordered, loose].map(both);
        let heads = |groups: &[&Vec<Tie>]| {
            let mut lists = vec![Vec::new(); order.len()];
            groups.iter().copied().flatten().for_each(|tie| lists[tie.tail].push(tie.head as u16));
            Lists::new(lists)
        };
        let entering = |direction: usize| {
            let mut lists = vec![Vec::new(); order.len()];
            ordered[direction]
                .iter()
                .chain(&loose[direction])
                .for_each(|tie| lists[tie.head].push(*tie));
            Lists::new(lists)
        };
        Self {
            next: plain.each_ref().map(|plain| heads(&[plain])),
            later: [FORWARD, BACKWARD]
                .map(|direction| heads(&[&plain[direction], &ordered[direction]])),
            ties: [FORWARD, BACKWARD].map(entering),
            order: order.iter().map(|activity| activity.index() as u16).collect(),
            ordered,
            loose,
        }
    }

    pub fn is_tied(&self, activity: usize) -> bool {
        self.ties.iter().any(|ties| !ties.of(activity).is_empty())
    }

    /// Raises keys until none falls along a link. `list` must be one for this direction.
    pub fn raise_keys<K: Ord + Copy>(
        &self,
        direction: usize,
        list: impl Iterator<Item = u16>,
        keys: &mut [K],
    ) {
        for activity in list.map(usize::from) {
            for later in self.later[direction].of(activity).iter().map(|later| usize::from(*later))
            {
                keys[later] = keys[later].max(keys[activity]);
            }
        }
    }
}

/// The ties for the least and the greatest gap.
fn ties_of(link: &Edge, branch: Option<(usize, u16)>) -> (Tie, Option<Tie>) {
    let least = Tie {
        tail: link.from.index(),
        head: link.to.index(),
        leaves_end: link.kind.leaves_finish(),
        enters_end: link.kind.enters_finish(),
        lag: link.lag as Moment,
        branch,
        travel: None,
    };
    let reversed = |most: Time| Tie {
        tail: least.head,
        head: least.tail,
        leaves_end: least.enters_end,
        enters_end: least.leaves_end,
        lag: -most as Moment,
        ..least
    };
    (least, link.max_lag.map(reversed))
}
