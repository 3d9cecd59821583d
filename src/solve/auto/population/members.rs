//! The members of the population, kept apart so that it does not converge too soon.

use super::individual::Individual;
use crate::random::Random;
use crate::solve::opening::Grade;
use rand::RngExt;

#[derive(Default)]
pub struct Members {
    all: Vec<Individual>,
    /// One that stays only until its place is needed has a worse grade here than its own.
    grades: Vec<Grade>,
    worst: usize,
    /// The least distance between two members.
    pub spacing: u64,
}

impl Members {
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn add(&mut self, member: Individual) {
        self.grades.push(member.grade);
        self.all.push(member);
        self.find_worst();
    }

    /// The grade that a child needs in order to get in.
    pub fn worst(&self) -> Grade {
        self.grades[self.worst]
    }

    fn find_worst(&mut self) {
        self.worst = (0..self.grades.len()).max_by_key(|index| &self.grades[*index]).unwrap_or(0);
    }

    pub fn mean_distance(&self) -> f64 {
        let distances = self.all.windows(2).map(|pair| pair[0].distance(&pair[1]));
        distances.sum::<u64>() as f64 / self.all.len() as f64
    }

    /// Any member, and the better of two.
    pub fn parents(&self, random: &mut Random) -> [&Individual; 2] {
        let [father, one, other] = [(); 3].map(|()| random.random_range(0..self.all.len()));
        let mother = if self.grades[other] < self.grades[one] { other } else { one };
        [&self.all[father], &self.all[mother]]
    }

    /// The child replaces a member that is too near, unless one of those is better; or else the worst.
    /// It is left with the content of the member that it replaced.
    pub fn admit(&mut self, child: &mut Individual) {
        let mut doomed = self.worst();
        doomed.score.0[0] = doomed.score.0[0].saturating_add(1);
        let mut replaced = None;
        for (index, member) in self.all.iter().enumerate() {
            if member.is_within(self.spacing, child) {
                if self.grades[index] < child.grade {
                    return;
                }
                if let Some(earlier) = replaced.replace(index) {
                    (self.grades[earlier], self.worst) = (doomed, earlier);
                }
            }
        }
        let index = replaced.unwrap_or(self.worst);
        if child.grade <= self.grades[index] {
            self.grades[index] = child.grade;
            std::mem::swap(&mut self.all[index], child);
            self.find_worst();
        }
    }
}
