//! Random nested networks: each block is a series of two blocks, or a split whose branches join again.

use crate::order::Order;
use crate::random::Random;
use rand::RngExt;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const ALTERNATIVE_BRANCHES: RangeInclusive<usize> = 2..=4;
const PARALLEL_BRANCHES: RangeInclusive<usize> = 5..=10;
/// The paper leaves the mix open. With only small blocks as alternatives, a plan keeps most activities.
const LARGEST_ALTERNATIVE: usize = 14;

/// Nodes are numbered so that every arc leads to a higher number. The first and the last are dummies.
#[derive(Default)]
pub struct Network {
    pub arcs: Vec<(usize, usize)>,
    pub alternative_splits: BTreeSet<usize>,
}

impl Network {
    /// With `size` nodes between the dummies.
    pub fn random(size: usize, random: &mut Random) -> Self {
        let mut network = Self { arcs: vec![(0, 1), (size, size + 1)], ..Self::default() };
        network.block(1, size, random);
        network.breadth_first(size + 2)
    }

    fn block(&mut self, first: usize, last: usize, random: &mut Random) {
        let Some(inner) = (last - first).checked_sub(1) else { return };
        let branches = if (2..=LARGEST_ALTERNATIVE).contains(&inner) && random.random_ratio(1, 2) {
            self.alternative_splits.insert(first);
            ALTERNATIVE_BRANCHES
        } else if inner >= *PARALLEL_BRANCHES.start() && random.random_ratio(7, 10) {
            PARALLEL_BRANCHES
        } else {
            let cut = random.random_range(first..last);
            self.arcs.push((cut, cut + 1));
            self.block(first, cut, random);
            return self.block(cut + 1, last, random);
        };
        let width = random.random_range(*branches.start()..=inner.min(*branches.end()));
        let mut cuts = BTreeSet::from([first + 1, last]);
        while cuts.len() <= width {
            cuts.insert(random.random_range(first + 2..last));
        }
        for (&begin, &beyond) in cuts.iter().zip(cuts.iter().skip(1)) {
            self.arcs.extend([(first, begin), (beyond - 1, last)]);
            self.block(begin, beyond - 1, random);
        }
    }

    /// Renumbers level by level, so that windows handed out in order let parallel branches overlap.
    fn breadth_first(self, count: usize) -> Self {
        let (mut waiting, mut successors) = (vec![0; count], vec![Vec::new(); count]);
        for &(tail, head) in &self.arcs {
            waiting[head] += 1;
            successors[tail].push(head);
        }
        let (mut order, mut number) = (vec![0], vec![0; count]);
        for position in 0..count {
            number[order[position]] = position;
            for &head in &successors[order[position]] {
                waiting[head] -= 1;
                if waiting[head] == 0 {
                    order.push(head);
                }
            }
        }
        let mut arcs: Vec<_> =
            self.arcs.iter().map(|&(tail, head)| (number[tail], number[head])).collect();
        arcs.order();
        Self {
            arcs,
            alternative_splits: self.alternative_splits.iter().map(|node| number[*node]).collect(),
        }
    }
}
