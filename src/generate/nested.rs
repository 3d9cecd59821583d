//! Random nested networks: each block is a series of two blocks, or a split whose branches join again.

use crate::order::Order;
use crate::random::Random;
use rand::RngExt;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const ALTERNATIVE_BRANCHES: RangeInclusive<usize> = 2..=4;
const PARALLEL_BRANCHES: RangeInclusive<usize> = 5..=10;

/// What the paper leaves open about its networks.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The chances that a block splits into alternatives, and failing that into parallel branches, as ratios.
    pub alternative: (u32, u32),
    pub parallel: (u32, u32),
    /// The most nodes between an alternative split and its join.
    pub largest_alternative: usize,
    pub dummies: Dummies,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dummies {
    /// Before and after the network, so that its first and last real nodes are in every plan.
    Outside,
    /// The ends of the outermost block, whatever its kind.
    Ends,
    /// The same, and that block is a split if it has the nodes for one.
    SplitAndJoin,
}

/// Nodes are numbered so that every arc leads to a higher number. The first and the last are dummies.
#[derive(Default)]
pub struct Network {
    pub arcs: Vec<(usize, usize)>,
    pub alternative_splits: BTreeSet<usize>,
}

impl Network {
    /// With `size` nodes between the dummies.
    pub fn random(size: usize, shape: &Shape, random: &mut Random) -> Self {
        let mut network = Self::default();
        if shape.dummies == Dummies::Outside {
            network.arcs.extend([(0, 1), (size, size + 1)]);
            network.block([1, size], shape, random);
        } else {
            network.block([0, size + 1], shape, random);
        }
        network.breadth_first(size + 2)
    }

    fn block(&mut self, [first, last]: [usize; 2], shape: &Shape, random: &mut Random) {
        let Some(inner) = (last - first).checked_sub(1) else { return };
        let must_split = first == 0 && shape.dummies == Dummies::SplitAndJoin;
        let mut happens = |(cases, among): (u32, u32)| random.random_ratio(cases, among);
        let branches = if (2..=shape.largest_alternative).contains(&inner)
            && happens(shape.alternative)
        {
            self.alternative_splits.insert(first);
            ALTERNATIVE_BRANCHES
        } else if inner >= *PARALLEL_BRANCHES.start() && (must_split || happens(shape.parallel)) {
            PARALLEL_BRANCHES
        } else {
            let cut = random.random_range(first..last);
            self.arcs.push((cut, cut + 1));
            self.block([first, cut], shape, random);
            return self.block([cut + 1, last], shape, random);
        };
        let width = random.random_range(*branches.start()..=inner.min(*branches.end()));
        let mut cuts = BTreeSet::from([first + 1, last]);
        while cuts.len() <= width {
            cuts.insert(random.random_range(first + 2..last));
        }
        for (&begin, &beyond) in cuts.iter().zip(cuts.iter().skip(1)) {
            self.arcs.extend([(first, begin), (beyond - 1, last)]);
            self.block([begin, beyond - 1], shape, random);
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
