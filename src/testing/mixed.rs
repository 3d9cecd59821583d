//! Seeded instances with a random mix of the model's features.

use crate::model::Feature;
use crate::model::*;
use crate::random::Random;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

const CLASSES: [&str; 3] = ["oak", "ash", "elm"];

#[derive(Clone, Debug)]
pub struct Mix {
    pub activities: usize,
    /// The longest duration; setups, lags and travel are of the same order.
    pub longest: Time,
    /// Each of these is in about half of the instances.
    pub features: Vec<Feature>,
}

impl Mix {
    pub fn everything(activities: usize, longest: Time) -> Self {
        Self { activities, longest, features: Feature::VERSION_1.to_vec() }
    }

    /// With the rules and objectives of version 2 as well.
    pub fn extended(activities: usize, longest: Time) -> Self {
        Self { activities, longest, features: Feature::ALL.concat() }
    }

    pub fn without(mut self, unwanted: &[Feature]) -> Self {
        self.features.retain(|feature| !unwanted.contains(feature));
        self
    }
}

/// A valid instance, which may have no schedule.
pub fn mixed(mix: &Mix, seed: u64) -> Instance {
    let mut random = Random::seed_from_u64(seed);
    let features = mix.features.iter().copied().filter(|_| random.random_bool(0.5)).collect();
    let mut maker = Maker { random, features, count: mix.activities, longest: mix.longest };
    let mut instance = Instance { name: format!("mixed-{seed}"), ..maker.instance() };
    if mix.features.iter().any(|feature| !Feature::VERSION_1.contains(feature)) {
        super::extended::extend(&mut instance, &maker.features, mix.longest, &mut maker.random);
    }
    instance
}

struct Maker {
    random: Random,
    features: Vec<Feature>,
    count: usize,
    longest: Time,
}

impl Maker {
    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn sometimes(&mut self, feature: Feature, chance: f64) -> bool {
        self.has(feature) && self.random.random_bool(chance)
    }

    fn short(&mut self) -> Time {
        self.random.random_range(0..=self.longest)
    }

    /// A moment within a typical schedule.
    fn moment(&mut self) -> Time {
        self.random.random_range(0..=self.longest * self.count as Time / 2)
    }

    fn matrix(&mut self, size: usize) -> Matrix {
        (0..size)
            .map(|_| {
                (0..size).map(|_| self.short() * self.random.random_range(0..=3) / 2).collect()
            })
            .collect()
    }

    fn instance(&mut self) -> Instance {
        let mut instance = Instance::default();
        instance.objective.extend(
            Objective::ALL
                .into_iter()
                .filter(|objective| self.has(Feature::Minimising(*objective)))
                .map(Criterion::from),
        );
        instance.objective.shuffle(&mut self.random);
        if self.has(Feature::Locations) {
            instance.locations = vec!["east".into(), "west".into()];
            instance.travel = Some(self.matrix(2));
            instance.resources.extend(["east", "west"].map(|place| self.pool("saw", Some(place))));
        } else {
            instance.resources.push(self.pool("saw", None));
        }
        instance.resources.push(self.pool("hands", None));
        if self.has(Feature::Budgets) {
            let capacity = self.random.random_range(self.count..=2 * self.count) as i64;
            instance.resources.push(Resource {
                id: "cash".into(),
                kind: ResourceKind::Nonrenewable,
                capacity,
                ..Resource::default()
            });
        }
        instance.activities = (0..self.count).map(|index| self.activity(index)).collect();
        for from in 0..self.count {
            let mut heads: Vec<usize> = (from + 1..self.count.min(from + 8)).collect();
            heads.shuffle(&mut self.random);
            let chooses = instance.activities[from].out == Branching::Alternative;
            heads.truncate(if chooses { 2 } else { self.random.random_range(0..=2) });
            instance.arcs.extend(heads.into_iter().map(|to| self.arc(from, to)));
        }
        for _ in 0..self.count.div_ceil(4) {
            if self.sometimes(Feature::FreeLags, 0.8) {
                let [from, to] = [0; 2].map(|_| self.random.random_range(0..self.count));
                let kind = *LinkKind::ALL.choose(&mut self.random).unwrap();
                instance.lags.push(Link {
                    kind,
                    lag: 1 - self.moment(),
                    ..Link::new(format!("t{from}"), format!("t{to}"))
                });
            }
        }
        instance
    }

    fn pool(&mut self, id: &str, location: Option<&str>) -> Resource {
        let capacity = self.random.random_range(1..=3);
        let mut pool = Resource {
            id: id.into(),
            capacity,
            location: location.map(String::from),
            ..Resource::default()
        };
        if self.sometimes(Feature::Calendars, 0.7) {
            let from = self.moment();
            let steps = [
                (from, self.random.random_range(0..=3)),
                (from + 1 + self.short(), self.random.random_range(capacity - 1..=3)),
            ];
            pool.changes =
                steps.map(|(from, capacity)| Change { from, capacity, ..Change::default() }).into();
        }
        if self.sometimes(Feature::Setups, if id == "saw" { 0.9 } else { 0.2 }) {
            let initial =
                if self.random.random_bool(0.5) { self.matrix(3).remove(0) } else { Vec::new() };
            pool.setups = Some(Setups {
                classes: CLASSES.map(String::from).into(),
                times: self.matrix(3),
                initial,
                ..Setups::default()
            });
        }
        if id == "hands" && self.has(Feature::Interruption) {
            pool.setups = None;
        }
        pool
    }

    fn activity(&mut self, index: usize) -> Activity {
        let mut activity = Activity { id: format!("t{index}"), ..Activity::default() };
        activity.class =
            self.random.random_bool(0.95).then(|| CLASSES[self.random.random_range(0..3)].into());
        if self.sometimes(Feature::Alternatives, 0.4) {
            activity.out = Branching::Alternative;
        }
        activity.restart = self.sometimes(Feature::Interruption, 0.5).then(|| self.short() / 2);
        let saws = activity.restart.is_none() || !self.has(Feature::Setups);
        if self.sometimes(Feature::Modes, 0.6) {
            activity.modes = vec![self.mode(saws), self.mode(saws)];
        } else {
            Mode {
                duration: activity.duration,
                demands: activity.demands,
                cost: activity.cost,
                ..
            } = self.mode(saws);
        }
        if self.sometimes(Feature::Releases, 0.4) {
            activity.release = self.moment() / 2;
        }
        activity.deadline = self
            .sometimes(Feature::Deadlines, 0.3)
            .then(|| self.longest * (1 + index as Time / 2) + self.moment());
        if self.random.random_bool(0.5) {
            (activity.due, activity.weight) =
                (Some(self.moment()), Some(self.random.random_range(0..=3)));
        }
        activity
    }

    fn mode(&mut self, saws: bool) -> Mode {
        let duration = if self.random.random_bool(0.9) {
            self.random.random_range(1..=self.longest)
        } else {
            0
        };
        let mut mode = Mode { duration, cost: self.random.random_range(0..=5), ..Mode::default() };
        for name in ["saw", "hands"].into_iter().skip(usize::from(!saws)) {
            if self.random.random_bool(0.7) {
                mode.demands.insert(
                    name.into(),
                    if self.random.random_bool(1.0 / (1 + self.count / 2) as f64) { 2 } else { 1 },
                );
            }
        }
        if self.has(Feature::Budgets) {
            mode.demands.insert("cash".into(), self.random.random_range(0..=2));
        }
        mode
    }

    fn arc(&mut self, from: usize, to: usize) -> Link {
        let mut arc = Link::new(format!("t{from}"), format!("t{to}"));
        if self.sometimes(Feature::ArcLags, 0.5) {
            arc.kind = *LinkKind::ALL.choose(&mut self.random).unwrap();
            arc.lag = self.short() - self.short() / 2;
        }
        arc.max_lag = self
            .sometimes(Feature::MaximumLags, 0.2)
            .then(|| arc.lag + self.short() + self.moment());
        arc.travel = self.sometimes(Feature::Locations, 0.2).then(|| self.matrix(2));
        arc
    }
}
