//! A list of all unit slices of work, each after those that must precede it.
//!
//! A run of slices of one activity is stored as one gene, so a list is no longer for durations in
//! seconds than for durations in days.

use crate::model::{ActivityId, Problem, Time};
use crate::order::Order;
use crate::random::Random;
use crate::solve::papers::chance::{below, random_list};
use rand::RngExt;

/// The slices of an activity that follow its previous gene, up to and including slice `through`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gene {
    pub activity: ActivityId,
    pub through: Time,
}

#[derive(Clone, Debug)]
pub struct Chromosome(pub Vec<Gene>);

pub fn duration(problem: &Problem, activity: ActivityId) -> Time {
    problem.tasks[activity].modes[0].duration
}

impl Chromosome {
    /// A random list that interrupts nothing.
    pub fn unbroken(problem: &Problem, random: &mut Random) -> Self {
        let whole = |activity| Gene { activity, through: duration(problem, activity) };
        Self(random_list(problem, random).into_iter().map(whole).collect())
    }

    /// Two-point crossover: the mother's genes up to the first point, the father's missing slices
    /// up to the second, and the rest in the mother's order again. Returns the points too.
    pub fn cross(
        &self,
        father: &Self,
        problem: &Problem,
        random: &mut Random,
    ) -> (Self, [usize; 2]) {
        let mut points = [0; 2].map(|_| below(random, self.0.len() + 1));
        points.order();
        let (mut genes, mut done) =
            (Vec::with_capacity(self.0.len() + 2), vec![-1; problem.tasks.len()]);
        for (parent, length) in [(self, points[0]), (father, points[1]), (self, usize::MAX)] {
            for gene in &parent.0 {
                if genes.len() < length && gene.through > done[gene.activity] {
                    done[gene.activity] = gene.through;
                    genes.push(*gene);
                }
            }
        }
        (Self(genes), points)
    }

    pub fn mutate(&mut self, problem: &Problem, random: &mut Random) {
        if self.0.is_empty() {
            return;
        }
        let index = below(random, self.0.len());
        let Gene { activity, through } = self.0[index];
        let is_last = through == duration(problem, activity);
        match below(random, 4) {
            0 => self.cut(problem, random),
            1 if !is_last => _ = self.0.remove(index),
            2 if !is_last => {
                let later = self.0[index + 1..].iter().find(|gene| gene.activity == activity);
                let limit = later.map_or(through + 1, |gene| gene.through);
                self.0[index].through = random.random_range(self.done_before(index) + 1..limit);
            }
            _ => self.shift(index, problem, random),
        }
    }

    /// Divides a gene of an interruptible activity, and moves one of the two parts.
    pub fn cut(&mut self, problem: &Problem, random: &mut Random) {
        let count = self.0.len();
        let offset = below(random, count.max(1));
        let mut indices = (0..count).map(|step| (offset + step) % count);
        let Some(index) = indices.find(|index| problem.tasks[self.0[*index].activity].can_split())
        else {
            return;
        };
        let (gene, done) = (self.0[index], self.done_before(index));
        if gene.through - done > 1 {
            self.0.insert(
                index,
                Gene { through: random.random_range(done + 1..gene.through), ..gene },
            );
            self.shift(index + below(random, 2), problem, random);
        }
    }

    /// Moves a gene to a random place between what must come before and after it.
    fn shift(&mut self, index: usize, problem: &Problem, random: &mut Random) {
        let gene = self.0.remove(index);
        let own = gene.activity;
        let precedes = |other: &Gene| {
            other.activity == own || problem.predecessors(own).any(|one| one == other.activity)
        };
        let follows = |other: &Gene| {
            other.activity == own || problem.successors(own).any(|one| one == other.activity)
        };
        let first = self.0[..index].iter().rposition(precedes).map_or(0, |position| position + 1);
        let last =
            self.0[index..].iter().position(follows).map_or(self.0.len(), |offset| index + offset);
        self.0.insert(first + below(random, last - first + 1), gene);
    }

    /// The slices that earlier genes hold of this gene's activity.
    pub fn done_before(&self, index: usize) -> Time {
        let earlier = self.0[..index].iter().rfind(|gene| gene.activity == self.0[index].activity);
        earlier.map_or(0, |gene| gene.through)
    }
}
