//! Stacks the work on a resource, so that the stack's depth is the load.

use crate::model::Time;
use crate::order::Order;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice<Owner> {
    pub owner: Owner,
    pub time: [Time; 2],
    /// The units of capacity that it covers, the second excluded.
    pub levels: [i64; 2],
}

pub fn depth<Owner>(slices: &[Slice<Owner>]) -> i64 {
    slices.iter().map(|slice| slice.levels[1]).fold(1, i64::max)
}

/// Covers each `(owner, time, amount)` with slices that do not overlap.
///
/// Work lies beyond the capacity only while the resource is overloaded. To keep it so, work is cut in
/// height when no gap is wide enough, and in time when the capacity drops under it.
pub fn stack<Owner: Copy + Ord>(
    mut work: Vec<(Owner, [Time; 2], i64)>,
    calendar: &[(Time, i64)],
) -> Vec<Slice<Owner>> {
    // A step that continues another goes first, so that it can take the same place.
    let ends: BTreeSet<_> = work.iter().map(|(owner, [_, end], _)| (*owner, *end)).collect();
    work.order_by_key(|&(owner, [start, end], _)| {
        (start, !ends.contains(&(owner, start)), -end, owner)
    });
    let mut stack = Stack {
        capacity: 0,
        free: [(0, i64::MAX)].into(),
        running: BTreeMap::new(),
        done: Vec::new(),
    };
    let mut changes = calendar.iter().peekable();
    for next in work.into_iter().map(Some).chain([None]) {
        let now = next.map_or(Time::MAX, |(_, [start, _], _)| start);
        while let Some(&(from, capacity)) = changes.next_if(|(from, _)| *from <= now) {
            stack.change_capacity(from, capacity);
        }
        stack.advance(now);
        if let Some((owner, time, amount)) = next {
            stack.place(owner, time, amount);
        }
    }
    stack.done
}

struct Stack<Owner> {
    capacity: i64,
    /// The gaps, from their first level to the one after their last. No two touch.
    free: BTreeMap<i64, i64>,
    /// By end, then by first level.
    running: BTreeMap<(Time, i64), Slice<Owner>>,
    done: Vec<Slice<Owner>>,
}

impl<Owner: Copy> Stack<Owner> {
    fn advance(&mut self, now: Time) {
        while let Some(ended) = self.running.first_entry().filter(|first| first.key().0 <= now) {
            let slice = ended.remove();
            self.release(slice.levels);
            self.done.push(slice);
        }
    }

    fn release(&mut self, [low, high]: [i64; 2]) {
        let high = self.free.remove(&high).unwrap_or(high);
        let below = self.free.range(..low).next_back().filter(|(_, end)| **end == low);
        self.free.insert(below.map_or(low, |(start, _)| *start), high);
    }

    fn change_capacity(&mut self, now: Time, capacity: i64) {
        self.advance(now);
        self.capacity = capacity;
        let evicted: Vec<_> =
            self.running.values().filter(|slice| slice.levels[1] > capacity).copied().collect();
        for slice in &evicted {
            self.running.remove(&(slice.time[1], slice.levels[0]));
            self.release(slice.levels);
        }
        for slice in evicted {
            let Slice { owner, time: [start, end], levels: [low, high] } = slice;
            self.done.extend((start < now).then_some(Slice { time: [start, now], ..slice }));
            self.place(owner, [now, end], high - low);
        }
    }

    fn place(&mut self, owner: Owner, time: [Time; 2], mut amount: i64) {
        while amount > 0 {
            let mut gaps = self.free.iter().take_while(|(low, _)| **low < self.capacity);
            let whole = gaps.find(|(low, high)| **low + amount <= self.capacity.min(**high));
            let Some((&low, &high)) = whole.or(self.free.first_key_value()) else { return };
            let top = high.min(low + amount);
            self.free.remove(&low);
            self.free.extend((top < high).then_some((top, high)));
            self.running.insert((time[1], low), Slice { owner, time, levels: [low, top] });
            amount -= top - low;
        }
    }
}
