//! The free capacity of all pools over time, a packed word for each moment or for each step.

use super::network::{Network, PackedMode};

pub trait Profile {
    fn new(network: &Network) -> Self;
    /// Frees everything, given that nothing ends after `makespan`.
    fn clear(&mut self, makespan: u32);
    fn earliest(&self, from: u32, mode: &PackedMode) -> u32;
    fn take(&mut self, start: u32, mode: &PackedMode);
    /// Sorts activities by rising key, keeping the order of equals. No key is above `makespan`.
    fn sort(
        &mut self,
        activities: impl Iterator<Item = u16> + Clone,
        keys: &[u32],
        makespan: u32,
        sorted: &mut [u16],
    );
}

/// The faster of the two when durations are short.
pub struct ByMoment {
    free: Vec<u64>,
    capacities: u64,
    guards: u64,
    counts: Vec<u16>,
}

impl ByMoment {
    pub fn suits(network: &Network) -> bool {
        const LONGEST_MEAN_DURATION: usize = 24;
        serial_length(network) <= LONGEST_MEAN_DURATION * network.count
    }
}

fn serial_length(network: &Network) -> usize {
    network
        .modes
        .iter()
        .filter_map(|modes| modes.iter().map(|mode| mode.duration as usize).max())
        .sum()
}

impl Profile for ByMoment {
    fn new(network: &Network) -> Self {
        let length = serial_length(network) + 2;
        Self {
            free: vec![network.capacities; length],
            capacities: network.capacities,
            guards: network.guards,
            counts: vec![0; length],
        }
    }

    fn clear(&mut self, makespan: u32) {
        self.free[..makespan as usize].fill(self.capacities);
    }

    #[inline]
    fn earliest(&self, from: u32, mode: &PackedMode) -> u32 {
        // Counting the run of fitting moments needs no branch that depends on the profile.
        let (mut time, mut run) = (from, 0);
        for free in &self.free[from as usize..] {
            if run == mode.duration {
                break;
            }
            let fits = (free - mode.demand) & self.guards == self.guards;
            run = (run + 1) & 0_u32.wrapping_sub(u32::from(fits));
            time += 1;
        }
        time - mode.duration
    }

    #[inline]
    fn take(&mut self, start: u32, mode: &PackedMode) {
        for free in &mut self.free[start as usize..(start + mode.duration) as usize] {
            *free -= mode.demand;
        }
    }

    fn sort(
        &mut self,
        activities: impl Iterator<Item = u16> + Clone,
        keys: &[u32],
        makespan: u32,
        sorted: &mut [u16],
    ) {
        let counts = &mut self.counts[..makespan as usize + 2];
        counts.fill(0);
        keys.iter().for_each(|key| counts[*key as usize + 1] += 1);
        let mut before = 0;
        for count in counts.iter_mut() {
            before += *count;
            *count = before;
        }
        for activity in activities {
            let place = &mut counts[keys[usize::from(activity)] as usize];
            sorted[usize::from(*place)] = activity;
            *place += 1;
        }
    }
}

/// Its size and speed do not depend on the durations.
pub struct ByStep {
    /// Step `k` lasts from `times[k]` to `times[k + 1]`; the last time is past every end.
    times: Vec<u32>,
    free: Vec<u64>,
    capacities: u64,
    guards: u64,
    keyed: Vec<u64>,
}

impl ByStep {
    #[inline]
    fn step_at(&self, time: u32) -> usize {
        self.times.partition_point(|from| *from <= time) - 1
    }
}

impl Profile for ByStep {
    fn new(network: &Network) -> Self {
        Self {
            times: vec![0, u32::MAX],
            free: vec![network.capacities],
            capacities: network.capacities,
            guards: network.guards,
            keyed: Vec::new(),
        }
    }

    fn clear(&mut self, _makespan: u32) {
        self.times.truncate(1);
        self.times.push(u32::MAX);
        self.free.clear();
        self.free.push(self.capacities);
    }

    #[inline]
    fn earliest(&self, from: u32, mode: &PackedMode) -> u32 {
        let first = self.step_at(from);
        let mut start = from;
        for (free, until) in self.free[first..].iter().zip(&self.times[first + 1..]) {
            if (free - mode.demand) & self.guards != self.guards {
                start = *until;
            }
            if until - start >= mode.duration {
                break;
            }
        }
        start
    }

    /// Every start is 0 or an earlier end, so only the end can need a new step.
    #[inline]
    fn take(&mut self, start: u32, mode: &PackedMode) {
        let (mut step, end) = (self.step_at(start), start + mode.duration);
        while self.times[step] < end {
            if self.times[step + 1] > end {
                self.times.insert(step + 1, end);
                self.free.insert(step + 1, self.free[step]);
            }
            self.free[step] -= mode.demand;
            step += 1;
        }
    }

    fn sort(
        &mut self,
        activities: impl Iterator<Item = u16> + Clone,
        keys: &[u32],
        _makespan: u32,
        sorted: &mut [u16],
    ) {
        self.keyed.clear();
        let keyed = activities.zip(0_u64..).map(|(activity, rank)| {
            u64::from(keys[usize::from(activity)]) << 32 | rank << 16 | u64::from(activity)
        });
        self.keyed.extend(keyed);
        self.keyed.sort_unstable();
        sorted.iter_mut().zip(&self.keyed).for_each(|(slot, keyed)| *slot = *keyed as u16);
    }
}
