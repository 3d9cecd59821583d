//! Where one activity goes: at once if it is plain, and otherwise by asking each rule in turn.

use super::{Passes, UNPLACED};
use crate::solve::auto::population::individual::Individual;
use crate::solve::auto::population::links::Tie;
use crate::solve::auto::population::network::Network;
use crate::solve::auto::population::profile::Profile;
use crate::solve::auto::population::ways::{Details, PackedWay};
use crate::solve::auto::population::{FORWARD, Moment, NEVER};

impl<P: Profile> Passes<'_, P> {
    /// The earliest start and its end; a start of [`NEVER`] if there is none.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        network: &Network<'_>,
        individual: &Individual,
        activity: usize,
        way: &PackedWay,
    ) -> [Moment; 2] {
        if !network.is_plain[activity] {
            return self.find_under_all_rules(network, individual, activity, way);
        }
        let start = self.profile.earliest(self.ready[activity], way.duration, way.demand);
        [start, start + way.duration]
    }

    /// Takes what the last search found for the activity's chosen way, and returns its start and end.
    #[inline(always)]
    pub(super) fn take(
        &mut self,
        network: &Network<'_>,
        individual: &Individual,
        activity: usize,
        [start, end]: [Moment; 2],
    ) -> [Moment; 2] {
        if start == NEVER {
            self.unplaced += 1;
            return [self.ready[activity].min(network.length - 1); 2];
        }
        let way = &individual.chosen[activity];
        if network.is_plain[activity] {
            self.profile.take(start, end, way.demand);
        } else {
            self.take_under_all_rules(network, activity, way, [start, end]);
        }
        [start, end]
    }

    /// The time before which a tie forbids the event of its head, if that runs in this way.
    #[inline]
    pub(super) fn demanded_by(
        &self,
        network: &Network<'_>,
        individual: &Individual,
        tie: &Tie,
        way: &PackedWay,
    ) -> Moment {
        let is_chosen =
            tie.branch.is_none_or(|(split, branch)| individual.genes[split].branch == branch);
        if !(is_chosen && individual.selected[tie.tail]) {
            return UNPLACED;
        }
        let travel = tie.travel.map_or(0, |arc| {
            let [there, here] = [&individual.chosen[tie.tail], way]
                .map(|way| network.ways.details_of(way).location);
            let (origin, target) =
                if self.direction == FORWARD { (there, here) } else { (here, there) };
            network.problem.arcs[arc].travel(origin, target) as Moment
        });
        tie.lag + travel + if tie.leaves_end { self.ends[tie.tail] } else { self.starts[tie.tail] }
    }

    #[inline(never)]
    fn find_under_all_rules(
        &mut self,
        network: &Network<'_>,
        individual: &Individual,
        activity: usize,
        way: &PackedWay,
    ) -> [Moment; 2] {
        self.found_pieces.clear();
        let details = network.ways.details_of(way);
        let mut ready = self.ready[activity];
        if details.is_impossible || !individual.selected[activity] {
            return [if details.is_impossible { NEVER } else { ready }; 2];
        }
        for tie in network.links.ties[self.direction].of(activity) {
            let demanded = self.demanded_by(network, individual, tie, way);
            ready = ready.max(demanded - if tie.enters_end { way.duration } else { 0 });
        }
        let policy = individual.genes[activity].policy;
        for &(pool, amount) in &details.units {
            self.units[pool].gather(activity as u16, ready, way.duration, amount, policy);
        }
        let start = self.earliest_on_all(way, details, ready, way.duration);
        let whole = [start, start + way.duration];
        match network.problem.tasks[activity].restart {
            Some(restart) if policy.split && start > ready => self
                .find_pieces(way, details, ready, restart as Moment, whole[1])
                .unwrap_or_else(|| {
                    self.found_pieces.clear();
                    whole
                }),
            _ => whole,
        }
    }

    #[inline]
    fn earliest_on_all(
        &self,
        way: &PackedWay,
        details: &Details,
        from: Moment,
        duration: Moment,
    ) -> Moment {
        let mut start = from;
        loop {
            let fit = self.profile.earliest(start, duration, way.demand);
            start = fit;
            for &(bank, demand) in &details.demands {
                start = self.profiles[bank - 1].earliest(start, duration, demand);
            }
            for &(pool, amount) in &details.units {
                start = self.units[pool].earliest(start, amount);
            }
            if start == fit || start == NEVER {
                return start;
            }
        }
    }

    /// Works in every free stretch that is long enough. None unless that ends before `limit`.
    fn find_pieces(
        &mut self,
        way: &PackedWay,
        details: &Details,
        mut from: Moment,
        restart: Moment,
        limit: Moment,
    ) -> Option<[Moment; 2]> {
        let mut work = way.duration;
        while work > 0 {
            let overhead = if self.found_pieces.is_empty() { 0 } else { restart };
            let start = self.earliest_on_all(way, details, from, overhead + 1);
            let wanted = start + overhead + work;
            if start == NEVER || wanted >= limit {
                return None;
            }
            let others =
                details.demands.iter().map(|(bank, demand)| (&self.profiles[bank - 1], *demand));
            let profiles = others.chain([(&self.profile, way.demand)]);
            let end = profiles
                .fold(wanted, |end, (profile, demand)| profile.free_until(start, demand, end));
            self.found_pieces.push([start, end]);
            (work, from) = (wanted - end, end + 1);
        }
        Some([self.found_pieces.first()?[0], from - 1]).filter(|_| self.found_pieces.len() > 1)
    }

    #[inline(never)]
    fn take_under_all_rules(
        &mut self,
        network: &Network<'_>,
        activity: usize,
        way: &PackedWay,
        whole: [Moment; 2],
    ) {
        let details = network.ways.details_of(way);
        let spans = if self.found_pieces.is_empty() { &[whole][..] } else { &self.found_pieces };
        for &[start, end] in spans {
            self.profile.take(start, end, way.demand);
            for &(bank, demand) in &details.demands {
                self.profiles[bank - 1].take(start, end, demand);
            }
        }
        for &(pool, amount) in &details.units {
            self.units[pool].take(activity as u16, whole[0], whole[1], amount);
        }
        self.pieces.extend(self.found_pieces.iter().map(|piece| (activity, *piece)));
    }
}
