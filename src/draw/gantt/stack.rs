//! Stacks the work on a resource, so that the stack's depth is the load.

use crate::model::{ActivityId, Time};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice {
    pub activity: ActivityId,
    pub time: [Time; 2],
    /// The units of capacity that it covers, the second excluded.
    pub levels: [i64; 2],
}

/// Covers each `(activity, time, amount)` with slices that do not overlap.
///
/// Work lies beyond the capacity only while the resource is overloaded. To keep it so, work is cut in
/// height when no gap is wide enough, and in time when the capacity drops under it.
pub fn stack(mut work: Vec<(ActivityId, [Time; 2], i64)>, calendar: &[(Time, i64)]) -> Vec<Slice> {
    work.sort_unstable_by_key(|(activity, [start, end], _)| (*start, -end, *activity));
    let mut stack = Stack::default();
    let mut changes = calendar.iter().peekable();
    for next in work.into_iter().map(Some).chain([None]) {
        let now = next.map_or(Time::MAX, |(_, [start, _], _)| start);
        while let Some(&(from, capacity)) = changes.next_if(|(from, _)| *from <= now) {
            stack.change_capacity(from, capacity);
        }
        stack.advance(now);
        if let Some((activity, time, amount)) = next {
            stack.place(activity, time, amount);
        }
    }
    stack.done
}

#[derive(Default)]
struct Stack {
    capacity: i64,
    /// By first level.
    running: BTreeMap<i64, Slice>,
    done: Vec<Slice>,
}

impl Stack {
    fn advance(&mut self, now: Time) {
        self.done.extend(
            self.running.extract_if(.., |_, slice| slice.time[1] <= now).map(|(_, slice)| slice),
        );
    }

    fn change_capacity(&mut self, now: Time, capacity: i64) {
        self.advance(now);
        self.capacity = capacity;
        let evicted: Vec<_> =
            self.running.extract_if(.., |_, slice| slice.levels[1] > capacity).collect();
        for (_, slice) in evicted {
            let Slice { activity, time: [start, end], levels: [low, high] } = slice;
            self.done.extend((start < now).then_some(Slice { time: [start, now], ..slice }));
            self.place(activity, [now, end], high - low);
        }
    }

    fn place(&mut self, activity: ActivityId, time: [Time; 2], mut amount: i64) {
        let lows = [0].into_iter().chain(self.running.values().map(|slice| slice.levels[1]));
        let highs = self.running.keys().copied().chain([i64::MAX]);
        let gaps: Vec<(i64, i64)> = lows.zip(highs).filter(|(low, high)| low < high).collect();
        let whole = gaps.iter().position(|(low, high)| low + amount <= self.capacity.min(*high));
        for &(low, high) in &gaps[whole.unwrap_or(0)..] {
            let taken = amount.min(high - low);
            self.running.insert(low, Slice { activity, time, levels: [low, low + taken] });
            amount -= taken;
            if amount == 0 {
                break;
            }
        }
    }
}
