//! What follows for a problem from its objectives.

use super::{Criterion, Objective, Problem, Score, Time, Values, limits};

/// No value may come near the end of 64 bits, since bounds are added and subtracted.
const LARGEST_VALUE: f64 = 2e18;

impl Problem {
    /// The same problem under other objectives; under its own if the list is empty.
    pub fn with_objective(mut self, objective: &[Criterion]) -> Self {
        if !objective.is_empty() {
            self.objective = Criterion::distinct(objective);
        }
        self.horizon = self.early_horizon + self.last_moment_worth_waiting_for();
        self
    }

    /// Past it, removing idle time harms no objective.
    fn last_moment_worth_waiting_for(&self) -> Time {
        let dues = self.tasks.iter().filter_map(|task| task.due);
        let due = dues.max().filter(|_| self.minimises(Objective::Earliness));
        due.max(self.instance.deadline.filter(|_| self.discounts())).unwrap_or(0)
    }

    /// Whether any entry names it.
    pub fn minimises(&self, objective: Objective) -> bool {
        self.objective.iter().any(|criterion| criterion.names(objective))
    }

    pub fn minimises_loads(&self) -> bool {
        Objective::OF_LOADS.into_iter().any(|objective| self.minimises(objective))
    }

    /// Whether it minimises a cost that depends on time.
    pub fn discounts(&self) -> bool {
        self.instance.discount > Some(0) && self.minimises(Objective::Cost)
    }

    /// Whether an earlier end is never worse.
    pub fn is_regular(&self) -> bool {
        !(self.minimises(Objective::Earliness) || self.minimises_loads() || self.discounts())
    }

    /// What no schedule can go below, whatever the rules: all income at once, and 0 of the rest.
    pub fn floor(&self) -> Values {
        let income = |task: &super::Task| task.modes.iter().map(|mode| mode.cost).fold(0, i64::min);
        Values { cost: self.tasks.iter().map(income).sum(), ..Values::default() }
    }

    /// The least score that is `known` up to this rank, and `value` there.
    pub fn least_score(&self, known: Score, rank: usize, value: i64) -> Score {
        let mut score = self.floor().score(&self.objective);
        score.0[..rank].copy_from_slice(&known.0[..rank]);
        score.0[rank] = value;
        score
    }

    /// Why its objectives cannot be minimised, in a sentence.
    pub fn unfit_objective(&self) -> Option<String> {
        if self.objective.len() > limits::OBJECTIVES {
            let (count, most) = (self.objective.len(), limits::OBJECTIVES);
            return Some(format!(
                "There are {count} objectives; the limit is {most}. Drop some, or join them in a weighted sum."
            ));
        }
        let largest = |criterion: Criterion| -> f64 {
            criterion.terms().map(|(factor, name)| factor as f64 * self.largest(name)).sum()
        };
        let mut later = self.objective.iter().filter(|criterion| criterion.needs_version_2());
        let criterion = later.find(|criterion| largest(**criterion) > LARGEST_VALUE)?;
        Some(format!(
            "The objective {criterion} could overflow. Use smaller weights and factors, or a larger time unit."
        ))
    }

    /// No schedule within the horizon has a value of a greater size.
    fn largest(&self, objective: Objective) -> f64 {
        let horizon = 2.0 * self.horizon as f64 + limits::NUMBER as f64;
        let of_tasks = |amount: fn(&super::Task) -> i64| -> f64 {
            self.tasks.iter().map(|task| amount(task) as f64).sum()
        };
        let of_pools = |power: i32| -> f64 {
            let renewable = self.pools.iter().filter(|pool| pool.renewable);
            renewable.map(|pool| pool.weight as f64 * (pool.capacity as f64).powi(power)).sum()
        };
        match objective {
            Objective::Makespan | Objective::MaxTardiness => horizon,
            Objective::Setup => horizon * (1.0 + self.tasks.len() as f64),
            Objective::Tardiness | Objective::Completion => horizon * of_tasks(|task| task.weight),
            Objective::Late => of_tasks(|task| task.weight),
            Objective::Earliness => of_tasks(|task| task.early_weight * task.due.unwrap_or(0)),
            Objective::Cost => of_tasks(|_| limits::NUMBER),
            Objective::Levelling => self.horizon as f64 * of_pools(2),
            Objective::Peak => of_pools(1),
            Objective::Overload => self.horizon as f64 * of_pools(1),
        }
    }
}
