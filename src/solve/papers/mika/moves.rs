//! The three neighbourhoods (section 3.6).

use super::lists::Lists;
use crate::model::{ActivityId, LocationId, Problem, Way, quoted};
use crate::solve::papers::trace::name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Two positions of the activity list.
    Swap(usize, usize),
    /// An activity takes another of its ways.
    Change(ActivityId, usize),
}

/// What a move brings about, in terms that outlast later moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The lower number comes first.
    Swap(ActivityId, ActivityId),
    Mode(ActivityId, usize),
    Location(ActivityId, Option<LocationId>),
}

impl Move {
    /// Makes the move, and returns the one that takes it back.
    pub fn make(self, lists: &mut Lists) -> Self {
        match self {
            Self::Swap(one, other) => {
                lists.order.swap(one, other);
                self
            }
            Self::Change(activity, way) => {
                Self::Change(activity, std::mem::replace(&mut lists.way[activity], way))
            }
        }
    }

    /// To be asked before the move is made.
    pub fn effect(self, lists: &Lists, ways: &[Vec<Way>]) -> Effect {
        match self {
            Self::Swap(one, other) => {
                let (one, other) = (lists.order[one], lists.order[other]);
                Effect::Swap(one.min(other), one.max(other))
            }
            Self::Change(activity, way) => match &ways[activity][way] {
                way if way.mode == ways[activity][lists.way[activity]].mode => {
                    Effect::Location(activity, way.location)
                }
                way => Effect::Mode(activity, way.mode),
            },
        }
    }
}

impl Effect {
    pub fn activities(self) -> Vec<ActivityId> {
        match self {
            Self::Swap(one, other) => vec![one, other],
            Self::Mode(activity, _) | Self::Location(activity, _) => vec![activity],
        }
    }

    pub fn words(self, problem: &Problem) -> String {
        match self {
            Self::Swap(one, other) => {
                format!("swap {} and {}", name(problem, one), name(problem, other))
            }
            Self::Mode(activity, mode) => {
                format!("run {} in mode {}", name(problem, activity), mode + 1)
            }
            Self::Location(activity, place) => {
                let place = place.map_or("", |place| &problem.instance.locations[place]);
                format!("move {} to {}", name(problem, activity), quoted(place))
            }
        }
    }
}

/// The moves of the activity at one position: later swaps, other modes, and the two locations next to its own.
pub fn moves_at(
    problem: &Problem,
    ways: &[Vec<Way>],
    lists: &Lists,
    position: &[usize],
    index: usize,
) -> Vec<Move> {
    let activity = lists.order[index];
    let first_successor = problem.successors(activity).map(|next| position[next]).min();
    let later = index + 1..first_successor.unwrap_or(position.len());
    let free = later
        .filter(|other| problem.predecessors(lists.order[*other]).all(|one| position[one] < index));
    let mut moves: Vec<Move> = free.map(|other| Move::Swap(index, other)).collect();

    let (ways, current) = (&ways[activity], lists.way[activity]);
    let place = |way: usize| ways[way].location.map_or(0, LocationId::index);
    let mut first = 0;
    for mode in ways.chunk_by(|one, other| one.mode == other.mode) {
        let range = first..first + mode.len();
        first = range.end;
        if range.contains(&current) {
            moves.extend(
                range
                    .filter(|way| way.abs_diff(current) == 1)
                    .map(|way| Move::Change(activity, way)),
            );
        } else {
            // Where its location cannot serve the new mode, it goes to the nearest that can.
            let nearest = range.min_by_key(|way| place(*way).abs_diff(place(current)));
            moves.extend(nearest.map(|way| Move::Change(activity, way)));
        }
    }
    moves
}
