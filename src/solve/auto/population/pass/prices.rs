//! How a pass changes modes and locations as it goes.

use super::Passes;
use crate::model::Objective;
use crate::random::Random;
use crate::solve::auto::population::Moment;
use crate::solve::auto::population::individual::Individual;
use crate::solve::auto::population::network::Network;
use crate::solve::auto::population::profile::Profile;
use crate::solve::auto::population::ways::{PackedWay, Ways};
use rand::RngExt;

/// What things weigh against ending one time unit sooner.
#[derive(Clone, Copy, Debug)]
pub struct WayPrices {
    /// The chance, out of 256, that an activity tries its other ways.
    pub chance: u8,
    work: f32,
    /// Of spending a whole budget.
    budget: f32,
    cost: f32,
    /// How much less time weighs while the activity ends no later than in the pass before, from 0 to 1.
    slack_rebate: f32,
}

impl WayPrices {
    pub const NONE: Self = Self { chance: 0, work: 0.0, budget: 0.0, cost: 0.0, slack_rebate: 0.0 };

    /// Prices differ from pass to pass, since no one balance of time, work and spending suits all instances.
    pub fn random(network: &Network<'_>, makespan: Moment, random: &mut Random) -> Self {
        if network.with_ways.is_empty() {
            return Self::NONE;
        }
        let rank_of_cost =
            network.problem.objective.iter().position(|objective| objective.names(Objective::Cost));
        let doublings = match rank_of_cost {
            Some(0) => random.random_range(5..16),
            _ => random.random_range(0..8),
        };
        let cost = rank_of_cost
            .map_or(0.0, |_| network.ways.time_per_cost * (1 << doublings) as f32 / 256.0);
        Self {
            chance: random.random_range(0..=200),
            work: random.random(),
            budget: 3.0 * random.random::<f32>() * makespan as f32,
            cost,
            slack_rebate: if rank_of_cost.is_some() { 0.95 } else { 0.9 * random.random::<f32>() },
        }
    }

    #[inline]
    fn of(&self, ways: &Ways, way: &PackedWay) -> f32 {
        let details = ways.details_of(way);
        details.work * self.work + details.budget_share * self.budget + details.cost * self.cost
    }
}

impl<P: Profile> Passes<'_, P> {
    /// Gives the activity the best way that overspends no more, and returns its start and end.
    pub(super) fn improve_way(
        &mut self,
        network: &Network<'_>,
        individual: &mut Individual,
        activity: usize,
        mut found: [Moment; 2],
        prices: &WayPrices,
    ) -> [Moment; 2] {
        let (ways, ready, slack_until) =
            (&network.ways, self.ready[activity], self.slack_until[activity]);
        let time = |end: Moment| end as f32 - prices.slack_rebate * end.min(slack_until) as f32;
        let current = usize::from(individual.genes[activity].way);
        let mut least = time(found[1]) + prices.of(ways, &individual.chosen[activity]);
        let mut searched = current;
        for (index, way) in ways.of[activity].iter().enumerate() {
            let price = prices.of(ways, way);
            if index != current
                && time(ready + way.duration) + price < least
                && ways.excess_with(&individual.spent, &individual.chosen[activity], way)
                    <= ways.excess(&individual.spent)
            {
                let span = self.find(network, individual, activity, way);
                searched = index;
                if time(span[1]) + price < least {
                    (found, least) = (span, time(span[1]) + price);
                    individual.set_way(network, activity, index);
                }
            }
        }
        // The offers of units and the pieces are those of the last search.
        if !network.is_plain[activity] && searched != usize::from(individual.genes[activity].way) {
            found = self.find(network, individual, activity, &individual.chosen[activity]);
        }
        found
    }
}
