//! The best order on one machine for operations with heads and tails: Carlier, *The one-machine sequencing problem*.

use crate::model::Time;
use crate::order::Order;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, Debug)]
pub struct Operation {
    /// Its earliest start.
    pub head: Time,
    pub duration: Time,
    /// The least time from its end to the end of the project.
    pub tail: Time,
}

#[derive(Clone, Debug)]
pub struct Queue {
    /// Positions in the list of operations.
    pub order: Vec<usize>,
    pub makespan: Time,
    pub is_optimal: bool,
}

/// With one node this is Schrage's order, which never puts an operation before one that it must follow.
pub fn best_queue(operations: &[Operation], most_nodes: usize) -> Queue {
    let best = Queue { order: Vec::new(), makespan: Time::MAX, is_optimal: true };
    let mut tree = Tree { given: operations, best, nodes_left: most_nodes };
    tree.branch(&mut operations.to_vec(), 0);
    tree.best
}

/// Whenever the machine is free, the waiting operation with the longest tail.
fn schrage(operations: &[Operation]) -> Vec<usize> {
    let mut coming: Vec<usize> = (0..operations.len()).collect();
    coming.order_by_key(|one| Reverse(operations[*one].head));
    let (mut waiting, mut order, mut clock) = (BinaryHeap::new(), Vec::new(), 0);
    loop {
        while let Some(one) = coming.pop_if(|one| operations[*one].head <= clock) {
            waiting.push((operations[one].tail, Reverse(one)));
        }
        match (waiting.pop(), coming.last()) {
            (Some((_, Reverse(one))), _) => {
                clock += operations[one].duration;
                order.push(one);
            }
            (None, Some(next)) => clock = operations[*next].head,
            (None, None) => return order,
        }
    }
}

/// The makespan of an order, and a stretch of it without idle time that decides the makespan.
pub fn critical_block<'a>(operations: &[Operation], order: &'a [usize]) -> (Time, &'a [usize]) {
    let (mut clock, mut first, mut longest) = (0, 0, (0, &order[..0]));
    for (place, one) in order.iter().enumerate() {
        let Operation { head, duration, tail } = operations[*one];
        if head > clock {
            first = place;
        }
        clock = clock.max(head) + duration;
        if clock + tail >= longest.0 {
            longest = (clock + tail, &order[first..=place]);
        }
    }
    longest
}

struct Tree<'a> {
    given: &'a [Operation],
    best: Queue,
    nodes_left: usize,
}

impl Tree<'_> {
    fn branch(&mut self, operations: &mut [Operation], bound: Time) {
        if bound >= self.best.makespan {
            return;
        } else if self.nodes_left == 0 {
            self.best.is_optimal = false;
            return;
        }
        self.nodes_left -= 1;
        let order = schrage(operations);
        let (makespan, _) = critical_block(self.given, &order);
        if makespan < self.best.makespan {
            (self.best.order, self.best.makespan) = (order.clone(), makespan);
        }
        let (_, block) = critical_block(operations, &order);
        let Some(tail) = block.last().map(|last| operations[*last].tail) else { return };
        let Some(place) = block.iter().rposition(|one| operations[*one].tail < tail) else {
            return;
        };
        // In any better order, this operation runs before all the rest of the block, or after it all.
        let (pivot, rest) = (block[place], block[place + 1..].iter().map(|one| operations[*one]));
        let head = rest.clone().map(|one| one.head).min().unwrap_or(0);
        let (work, old) = (rest.map(|one| one.duration).sum::<Time>(), operations[pivot]);
        let after = Operation { head: old.head.max(head + work), ..old };
        let before = Operation { tail: old.tail.max(work + tail), ..old };
        for new in [after, before] {
            operations[pivot] = new;
            let alone = new.head + new.duration + new.tail;
            let together = head.min(new.head) + work + new.duration + tail.min(new.tail);
            self.branch(operations, bound.max(head + work + tail).max(alone).max(together));
        }
        operations[pivot] = old;
    }
}
