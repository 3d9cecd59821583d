//! One member of the population: its choices, and the schedule that they gave.

use super::network::{MOST_BUDGETS, Network, PackedMode, Spending};
use crate::model::Problem;
use crate::random::Random;
use rand::RngExt;
use rand::seq::IndexedRandom;

#[derive(Clone, Debug, Default)]
pub struct Individual {
    /// The activities by rising start, and by falling end: the lists for a forward and a backward pass.
    pub orders: [Vec<u16>; 2],
    pub modes: Vec<u8>,
    pub branches: Vec<u16>,
    /// The chosen mode of each activity; one with no duration or demand if it is rejected.
    pub chosen: Vec<PackedMode>,
    pub selected: Vec<bool>,
    pub spent: Spending,
    pub starts: Vec<u32>,
    pub makespan: u32,
    /// The direction of the pass that made the schedule: 0 forward, 1 backward.
    pub direction: usize,
}

/// By how much the budgets are overspent, in all.
#[inline]
pub fn excess(network: &Network, spent: Spending) -> i32 {
    let [first, second, third, fourth] =
        each_budget(|budget| (spent[budget] - network.budgets[budget]).max(0));
    first + second + third + fourth
}

#[inline]
pub fn exchanged(spent: Spending, old: &PackedMode, new: &PackedMode) -> Spending {
    each_budget(|budget| spent[budget] - old.spending[budget] + new.spending[budget])
}

/// Written out, because the page's solver is compiled for size and so unrolls no loop.
#[inline(always)]
pub fn each_budget<T>(value: impl Fn(usize) -> T) -> [T; MOST_BUDGETS] {
    [value(0), value(1), value(2), value(3)]
}

impl Individual {
    pub fn new(network: &Network) -> Self {
        let count = network.count;
        Self {
            orders: [vec![0; count], vec![0; count]],
            modes: vec![0; count],
            branches: vec![0; count],
            chosen: network.modes.iter().map(|modes| modes[0]).collect(),
            selected: vec![true; count],
            starts: vec![0; count],
            ..Self::default()
        }
    }

    /// Less is better: overspending first, then the makespan.
    pub fn grade(&self, network: &Network) -> (i32, u32) {
        (excess(network, self.spent), self.makespan)
    }

    /// Works out `selected`, `chosen` and `spent` from the branches and modes.
    pub fn settle(&mut self, problem: &Problem, network: &Network) {
        if !network.splits.is_empty() {
            for (selected, task) in self.selected.iter_mut().zip(&problem.tasks) {
                *selected = task.entering.is_empty();
            }
            for activity in problem.topological_order.iter().map(|activity| activity.index()) {
                let successors = network.next[0].of(activity);
                match (self.selected[activity], problem.tasks[activity].chooses) {
                    (true, true) => {
                        self.selected
                            [usize::from(successors[usize::from(self.branches[activity])])] = true
                    }
                    (true, false) => {
                        successors.iter().for_each(|next| self.selected[usize::from(*next)] = true)
                    }
                    (false, _) => {}
                }
            }
        }
        self.spent = Spending::default();
        for (activity, chosen) in self.chosen.iter_mut().enumerate() {
            *chosen = if self.selected[activity] {
                network.modes[activity][usize::from(self.modes[activity])]
            } else {
                PackedMode::default()
            };
            self.spent = exchanged(self.spent, &PackedMode::default(), chosen);
        }
    }

    /// The activity must be selected.
    #[inline]
    pub fn set_mode(&mut self, network: &Network, activity: usize, mode: usize) {
        let new = network.modes[activity][mode];
        self.spent = exchanged(self.spent, &self.chosen[activity], &new);
        (self.modes[activity], self.chosen[activity]) = (mode as u8, new);
    }

    /// A random selected activity that has several modes, and another mode for it.
    pub fn other_mode(&self, network: &Network, random: &mut Random) -> Option<(usize, usize)> {
        let activity = usize::from(*network.with_modes.choose(random)?);
        let count = network.modes[activity].len();
        self.selected[activity].then(|| {
            (activity, (usize::from(self.modes[activity]) + random.random_range(1..count)) % count)
        })
    }

    /// Tries random changes of mode, and keeps those that overspend less, until the budgets hold.
    pub fn mend_budgets(&mut self, network: &Network, random: &mut Random) {
        for _ in 0..8 * network.with_modes.len() {
            let before = excess(network, self.spent);
            if before == 0 {
                return;
            }
            let Some((activity, mode)) = self.other_mode(network, random) else { continue };
            if excess(
                network,
                exchanged(self.spent, &self.chosen[activity], &network.modes[activity][mode]),
            ) < before
            {
                self.set_mode(network, activity, mode);
            }
        }
    }

    /// How far apart the two schedules' starts are, in all.
    pub fn distance(&self, other: &Self) -> u64 {
        self.shifts(other).sum()
    }

    /// Most pairs are far apart, which shows after a few activities.
    pub fn is_within(&self, distance: u64, other: &Self) -> bool {
        self.shifts(other).try_fold(distance, u64::checked_sub).is_some()
    }

    fn shifts(&self, other: &Self) -> impl Iterator<Item = u64> {
        self.starts.iter().zip(&other.starts).map(|(one, other)| u64::from(one.abs_diff(*other)))
    }
}
