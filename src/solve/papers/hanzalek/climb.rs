//! Rearranges the window: random changes of order, units and modes, kept unless they are worse.

use super::shop::Spot;
use super::sweep::{Rating, Sweep};
use crate::model::{ActivityId, Time};
use crate::order::Order;
use crate::random::Random;
use crate::solve::Run;
use crate::solve::papers::chance::below;

type Arrangement = Vec<(ActivityId, Spot)>;

impl Sweep<'_> {
    /// Improves a valid window, and returns the setup time saved.
    pub fn climb(&mut self, trials: usize, run: &mut Run<'_>) -> Time {
        let before = self.arrangement();
        let setup = self.time_window().setup;
        match self.best_arrangement(trials, run) {
            Some(rating) if rating.setup <= setup => setup - rating.setup,
            // Early starts can break a maximum lag that the old times met.
            _ => {
                self.arrange(before);
                0
            }
        }
    }

    /// The setup time of the window, which keeps its times.
    pub fn window_setup(&mut self) -> Time {
        let before = self.arrangement();
        let setup = self.time_window().setup;
        self.arrange(before);
        setup
    }

    /// Leaves the window in the best arrangement met, and rates it if it is valid.
    pub fn best_arrangement(&mut self, trials: usize, run: &mut Run<'_>) -> Option<Rating> {
        let mut current = self.time_window();
        let mut best = (current, self.arrangement());
        let mut order = Vec::new();
        for trial in 0..trials {
            if trial % 64 == 0 && run.stop.is_out_of_time() {
                break;
            }
            order.clone_from(&self.window);
            let Some(replaced) = self.change(&mut run.random) else { continue };
            let rating = self.time_window();
            if (rating.overrun, rating.setup) <= (current.overrun, current.setup) {
                current = rating;
                if rating < best.0 {
                    best = (rating, self.arrangement());
                }
            } else {
                std::mem::swap(&mut self.window, &mut order);
                if let Some((activity, spot)) = replaced {
                    self.draft.spots[activity] = Some(spot);
                }
            }
        }
        self.arrange(best.1);
        (best.0.overrun == 0).then_some(best.0)
    }

    /// Returns the spot that it replaced, if any, or none if it found nothing to change.
    fn change(&mut self, random: &mut Random) -> Option<Option<(ActivityId, Spot)>> {
        let count = self.window.len();
        let from = below(random, count);
        let activity = self.window[from];
        let replaced = (below(random, 3) == 0 && self.has_choice(activity)).then(|| {
            let fresh = self.random_spot(activity, random);
            (activity, std::mem::replace(self.draft.spot_mut(activity), fresh))
        });
        let offset = below(random, count);
        let mut others = (0..count).map(|step| (offset + step) % count);
        match others.find(|to| *to != from && self.share_a_unit(activity, self.window[*to])) {
            Some(to) if replaced.is_none() || below(random, 2) == 0 => {
                self.relocate(from, to);
                // Moving its rival back as well exchanges the two.
                if from.abs_diff(to) > 1 && below(random, 3) == 0 {
                    self.relocate(if from < to { to - 1 } else { to + 1 }, from);
                }
            }
            _ if replaced.is_none() => return None,
            _ => {}
        }
        Some(replaced)
    }

    /// Moves an activity past the one at `to`, along with those that arcs tie to it.
    fn relocate(&mut self, from: usize, to: usize) {
        let problem = self.shop.problem;
        let stretch = &mut self.window[from.min(to)..=from.max(to)];
        if from > to {
            stretch.reverse();
        }
        let (mut first, mut count) = (0, 1);
        while first + count < stretch.len() {
            let (moving, passed) = (&stretch[first..first + count], stretch[first + count]);
            let is_tied = if from < to {
                problem.predecessors(passed).any(|other| moving.contains(&other))
            } else {
                problem.successors(passed).any(|other| moving.contains(&other))
            };
            if is_tied {
                count += 1;
            } else {
                stretch[first..=first + count].rotate_right(1);
                first += 1;
            }
        }
        if from > to {
            stretch.reverse();
        }
    }

    fn share_a_unit(&self, one: ActivityId, other: ActivityId) -> bool {
        let units = &self.draft.spot(other).units;
        self.draft.spot(one).units.iter().any(|unit| units.contains(unit))
    }

    fn has_choice(&self, activity: ActivityId) -> bool {
        let ways = &self.shop.ways[activity];
        let mut holds = ways[0].holds.iter();
        ways.len() > 1
            || holds.any(|(pool, amount)| self.shop.units(*pool).len() > *amount as usize)
    }

    /// A way at random, on the units of another activity in the window or on random ones.
    pub fn random_spot(&self, activity: ActivityId, random: &mut Random) -> Spot {
        let ways = &self.shop.ways[activity];
        let way = below(random, ways.len());
        let model = &self.draft.spot(self.window[below(random, self.window.len())]).units;
        let mut units = Vec::new();
        for &(pool, amount) in &ways[way].holds {
            let range = self.shop.units(pool);
            let offset = below(random, range.len());
            let mut offered: Vec<usize> = range.collect();
            offered.rotate_left(offset);
            if below(random, 2) == 0 {
                offered.order_by_key(|unit| !model.contains(unit));
            }
            units.extend(&offered[..amount as usize]);
        }
        Spot { way, start: 0, end: ways[way].duration, units }
    }

    fn arrangement(&self) -> Arrangement {
        self.window.iter().map(|&activity| (activity, self.draft.spot(activity).clone())).collect()
    }

    fn arrange(&mut self, arrangement: Arrangement) {
        self.window.clear();
        for (activity, spot) in arrangement {
            self.window.push(activity);
            self.draft.spots[activity] = Some(spot);
        }
    }
}
