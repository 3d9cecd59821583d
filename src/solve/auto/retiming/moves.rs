//! Changes of start that keep every tie, by pushing along whatever is in the way.

use super::frame::Frame;
use super::ledger::{Ledger, Totals};
use crate::model::Time;
use crate::random::Random;
use rand::RngExt;

/// A move that would push more activities than this is too slow to be worth trying.
const MOST_PUSHES: usize = 400;
/// A swap is with the nearest of so many.
const PARTNERS_DRAWN: usize = 4;

/// The move in hand.
#[derive(Default)]
pub struct Move {
    /// Each step: an activity, with its start before and after.
    steps: Vec<(usize, [Time; 2])>,
    /// So many of them are in the ledger's loads.
    booked: usize,
    before: Totals,
}

impl Move {
    /// Makes a random move, which [`Self::undo`] takes back. False if it is not worth judging.
    pub fn make(&mut self, frame: &Frame, ledger: &mut Ledger, random: &mut Random) -> bool {
        self.steps.clear();
        (self.booked, self.before) = (0, ledger.totals);
        ledger.work += 12;
        let activity = frame.movable[random.random_range(0..frame.movable.len())];
        let (start, length) = (ledger.starts[activity], frame.lengths[activity]);
        let step = if random.random() { 1 } else { -1 };
        let is_made = match random.random_range(0..100) {
            0..25 => self.push(frame, ledger, activity, start + step),
            25..45 => self.push(
                frame,
                ledger,
                activity,
                start + step * random.random_range(1..=1 + 2 * length),
            ),
            45..65 => {
                let [first, last] = free_window(frame, ledger, activity);
                self.push(frame, ledger, activity, random.random_range(first..=last))
            }
            65..95 => self.swap(frame, ledger, activity, random),
            _ => self.drag(frame, ledger, activity, step),
        };
        if is_made {
            self.book(frame, ledger);
        }
        is_made && !self.steps.is_empty()
    }

    pub fn undo(&mut self, frame: &Frame, ledger: &mut Ledger) {
        for (index, &(activity, [old, new])) in self.steps.iter().enumerate().rev() {
            ledger.starts[activity] = old;
            if index < self.booked {
                ledger.book(frame, activity, [new, old]);
            }
        }
        ledger.totals = self.before;
    }

    fn book(&mut self, frame: &Frame, ledger: &mut Ledger) {
        self.steps[self.booked..]
            .iter()
            .for_each(|(activity, starts)| ledger.book(frame, *activity, *starts));
        self.booked = self.steps.len();
    }

    fn set(&mut self, ledger: &mut Ledger, activity: usize, start: Time) {
        self.steps
            .push((activity, [std::mem::replace(&mut ledger.starts[activity], start), start]));
    }

    /// Within its window, the ties can always give way.
    fn push(&mut self, frame: &Frame, ledger: &mut Ledger, activity: usize, start: Time) -> bool {
        let start = start.clamp(frame.earliest[activity], frame.latest[activity]);
        let sign = (start - ledger.starts[activity]).signum();
        let ties = if sign > 0 { &frame.later } else { &frame.earlier };
        let mut next = self.steps.len();
        if sign != 0 {
            self.set(ledger, activity, start);
        }
        while let Some(&(pusher, _)) = self.steps.get(next).filter(|_| next < MOST_PUSHES) {
            for &(other, gap) in &ties[pusher] {
                if sign * (ledger.starts[other] - ledger.starts[pusher]) < gap {
                    self.set(ledger, other, ledger.starts[pusher] + sign * gap);
                }
            }
            ledger.work += 1 + ties[pusher].len() as u64;
            next += 1;
        }
        next == self.steps.len()
    }

    /// The earlier of two activities ends where the later did, and that starts in its place.
    fn swap(
        &mut self,
        frame: &Frame,
        ledger: &mut Ledger,
        one: usize,
        random: &mut Random,
    ) -> bool {
        let distance = |other: &usize| match *other == one {
            true => Time::MAX,
            false => (ledger.starts[*other] - ledger.starts[one]).abs(),
        };
        let drawn =
            (0..PARTNERS_DRAWN).map(|_| frame.movable[random.random_range(0..frame.movable.len())]);
        let Some(other) = drawn.min_by_key(distance) else { return false };
        let (first, second) =
            if ledger.starts[one] < ledger.starts[other] { (one, other) } else { (other, one) };
        let (start, end) = (ledger.starts[first], ledger.starts[second] + frame.lengths[second]);
        let later_start = end - frame.lengths[first];
        start >= frame.earliest[second]
            && later_start <= frame.latest[first]
            && self.push(frame, ledger, second, start)
            && self.push(frame, ledger, first, later_start)
    }

    /// One period along, with all that then lack capacity in front of it: this retimes a fixed order.
    fn drag(&mut self, frame: &Frame, ledger: &mut Ledger, activity: usize, step: Time) -> bool {
        let mut is_made = self.push(frame, ledger, activity, ledger.starts[activity] + step);
        let mut next = 0;
        while let Some(&(mover, [_, start])) = self.steps.get(next).filter(|_| is_made) {
            self.book(frame, ledger);
            next += 1;
            let entered = if step > 0 { start + frame.lengths[mover] - 1 } else { start };
            let is_short = |one: usize, ledger: &Ledger| {
                frame.parts[one].iter().any(|part| ledger.is_in_excess(part, entered))
            };
            if frame.lengths[mover] == 0 || !is_short(mover, ledger) {
                continue;
            }
            ledger.work += frame.movable.len() as u64 / 2;
            for &other in &frame.movable {
                let edge =
                    ledger.starts[other] + if step > 0 { 0 } else { frame.lengths[other] - 1 };
                if is_made
                    && edge == entered
                    && other != mover
                    && frame.lengths[other] > 0
                    && is_short(other, ledger)
                {
                    is_made = self.push(frame, ledger, other, ledger.starts[other] + step);
                    self.book(frame, ledger);
                }
            }
        }
        is_made
    }
}

/// The starts that push nothing.
fn free_window(frame: &Frame, ledger: &Ledger, activity: usize) -> [Time; 2] {
    let after = frame.earlier[activity].iter().map(|(other, gap)| ledger.starts[*other] + gap);
    let before = frame.later[activity].iter().map(|(other, gap)| ledger.starts[*other] - gap);
    [
        after.fold(frame.earliest[activity], Time::max),
        before.fold(frame.latest[activity], Time::min),
    ]
}
