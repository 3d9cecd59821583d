//! Variables and constraints, gathered and simplified before Pumpkin gets them. Knows nothing of scheduling.

use super::point::{Level, Point};
use super::propagators::{
    Assignment, Chains, Crowding, Cumulative, Difference, Differences, Linear, Overload, Shared,
    Sharing, Sum, Timetable, Work,
};
use super::watchdog::Watchdog;
use crate::model::Time;
use crate::order::Order;
use pumpkin_core::Solver;
use pumpkin_core::options::{LearningOptions, RestartOptions, SolverOptions};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::proof::InferenceCode;
use pumpkin_core::variables::DomainId;
use std::rc::Rc;

pub struct Formula {
    solver: Solver,
    clauses: Vec<Vec<Predicate>>,
    differences: Vec<Difference>,
    sums: Vec<Sum>,
    pools: Vec<(Cumulative, i64)>,
    workloads: Vec<(Vec<Work>, i64)>,
    chains: Vec<Chains>,
    sharings: Vec<Sharing>,
    pub variables: Vec<DomainId>,
}

pub fn is_set(flag: DomainId) -> Predicate {
    Level::Variable(flag).at_least(1)
}

impl Formula {
    pub fn new() -> Self {
        let options = SolverOptions {
            // Every turn of a search begins at the root, which is restart enough.
            restart_options: RestartOptions { no_restarts: true, ..RestartOptions::default() },
            learning_options: LearningOptions {
                max_num_high_lbd_nogoods: 3_000,
                max_num_mid_lbd_nogoods: 5_000,
                ..LearningOptions::default()
            },
            memory_preallocated: 0,
            ..SolverOptions::default()
        };
        Self {
            solver: Solver::with_options(options),
            clauses: vec![],
            differences: vec![],
            sums: vec![],
            pools: vec![],
            workloads: vec![],
            chains: vec![],
            sharings: vec![],
            variables: vec![],
        }
    }

    pub fn variable(&mut self, least: i64, most: i64) -> DomainId {
        let variable = self.solver.new_bounded_integer(least as i32, most as i32);
        self.variables.push(variable);
        variable
    }

    pub fn flag(&mut self) -> DomainId {
        self.variable(0, 1)
    }

    /// A moment from `earliest` to `latest` that is present exactly when `present` holds.
    pub fn point(&mut self, earliest: Time, latest: Time, present: Predicate) -> Point {
        let (earliest, latest) = if earliest <= latest { (earliest, latest) } else { (0, -1) };
        let optional = self.truth(present) != Some(true) || latest < earliest;
        let point = Point {
            variable: self.variable(earliest, latest + Time::from(optional)),
            offset: 0,
            earliest,
            latest,
            optional,
        };
        self.imply(present, point.present());
        self.imply(point.present(), present);
        point
    }

    /// The amount of the one option that holds, or the largest if none does. At most one may hold.
    pub fn level(&mut self, mut options: Vec<(Predicate, i64)>) -> Level {
        options.retain(|(option, _)| self.truth(*option) != Some(false));
        options.order_by_key(|(_, amount)| *amount);
        let (least, most) = (
            options.first().map_or(0, |option| option.1),
            options.last().map_or(0, |option| option.1),
        );
        if least == most {
            return Level::Fixed(least);
        }
        let level = Level::Variable(self.variable(least, most));
        let groups: Vec<_> = options.chunk_by(|one, other| one.1 == other.1).collect();
        for pair in groups.windows(2) {
            let elsewhere = [level.at_most(pair[0][0].1 - 1), level.at_least(pair[1][0].1)];
            self.clause(pair[0].iter().map(|(option, _)| *option).chain(elsewhere));
        }
        for &(option, amount) in &options {
            self.imply(option, level.at_least(amount));
            self.imply(option, level.at_most(amount));
        }
        level
    }

    pub fn range(&self, level: Level) -> (i64, i64) {
        match level {
            Level::Fixed(amount) => (amount, amount),
            Level::Variable(variable) => (
                self.solver.lower_bound(&variable).into(),
                self.solver.upper_bound(&variable).into(),
            ),
        }
    }

    /// By the variables' first domains alone.
    pub fn truth(&self, predicate: Predicate) -> Option<bool> {
        if predicate.get_domain() == Predicate::trivially_true().get_domain() {
            return Some(predicate == Predicate::trivially_true());
        }
        let (lower, upper) = self.range(Level::Variable(predicate.get_domain()));
        let holds = |value: i64| match predicate.is_lower_bound_predicate() {
            true => value >= predicate.get_right_hand_side().into(),
            false => value <= predicate.get_right_hand_side().into(),
        };
        (holds(lower) == holds(upper)).then_some(holds(lower))
    }

    pub fn clause(&mut self, predicates: impl IntoIterator<Item = Predicate>) {
        let mut open = Vec::new();
        for predicate in predicates {
            match self.truth(predicate) {
                Some(true) => return,
                Some(false) => {}
                None => open.push(predicate),
            }
        }
        self.clauses.push(open);
    }

    pub fn imply(&mut self, premise: Predicate, conclusion: Predicate) {
        self.clause([!premise, conclusion]);
    }

    /// One of the options holds if `when` does, and none otherwise.
    pub fn choose_one(&mut self, when: Predicate, options: &[DomainId]) {
        self.clause(options.iter().map(|option| is_set(*option)).chain([!when]));
        options.iter().for_each(|option| self.imply(is_set(*option), when));
        if options.len() > 6 {
            return self.at_most(
                options.iter().map(|option| (1, Level::Variable(*option))),
                1,
                Predicate::trivially_true(),
            );
        }
        for (index, one) in options.iter().enumerate() {
            options[..index].iter().for_each(|other| self.imply(is_set(*one), !is_set(*other)));
        }
    }

    /// `to` ≥ `from`, while both are present and `when` holds. `implied`: `from` is present if `to` is.
    pub fn order(&mut self, from: Point, to: Point, when: Predicate, implied: bool) {
        if from.last() <= to.first() || self.truth(when) == Some(false) {
            return;
        }
        let is_impossible = if from.variable == to.variable {
            from.offset > to.offset
        } else {
            from.first() > to.last()
        };
        if is_impossible {
            self.clause([!when, !from.present(), !to.present()]);
        } else if from.variable != to.variable {
            let when = self.truth(when).is_none().then_some(when);
            self.differences.push(Difference {
                from,
                to,
                when,
                implied: implied || !from.optional,
            });
        }
    }

    /// The weighted sum is at most `limit` while `when` holds. No variable may stand twice.
    pub fn at_most(
        &mut self,
        terms: impl IntoIterator<Item = (i64, Level)>,
        limit: i64,
        when: Predicate,
    ) {
        let mut sum =
            Sum { terms: Vec::new(), limit, when: self.truth(when).is_none().then_some(when) };
        let mut largest = 0;
        for (weight, level) in terms.into_iter().filter(|(weight, _)| *weight != 0) {
            let (least, most) = self.range(level);
            largest += weight * if weight > 0 { most } else { least };
            match level {
                Level::Variable(variable) if least < most => sum.terms.push((weight, variable)),
                _ => sum.limit -= weight * least,
            }
        }
        if largest <= limit || self.truth(when) == Some(false) {
        } else if sum.terms.is_empty() {
            self.clause([!when]);
        } else {
            self.sums.push(sum);
        }
    }

    pub fn equal(&mut self, terms: &[(i64, Level)], value: i64, when: Predicate) {
        self.at_most(terms.iter().copied(), value, when);
        self.at_most(terms.iter().map(|(weight, level)| (-weight, *level)), -value, when);
    }

    pub fn cumulative(&mut self, pool: Cumulative) {
        let amounts = || pool.loads.iter().map(|load| self.range(load.amount).1);
        if pool.calendar.iter().map(|(_, capacity)| *capacity).min() < Some(amounts().sum()) {
            let largest = amounts().max().unwrap_or(0);
            self.pools.push((pool, largest));
        }
    }

    pub fn no_overload(&mut self, works: Vec<Work>, capacity: i64) {
        self.workloads.push((works, capacity));
    }

    pub fn share(&mut self, pool: Sharing) {
        self.sharings.push(pool);
    }

    pub fn assign(&mut self, chains: Chains) {
        self.chains.push(chains);
    }

    /// None if a clause is already false. If time runs out, constraints are missing and the watchdog has stalled.
    pub fn into_solver(self, watchdog: &Rc<Watchdog>) -> Option<Solver> {
        let Self {
            mut solver, clauses, differences, sums, pools, workloads, chains, sharings, ..
        } = self;
        let chains: Vec<_> =
            chains.into_iter().map(|chains| (solver.upper_bound(&chains.total), chains)).collect();
        if clauses.iter().any(Vec::is_empty) {
            return None;
        }
        let tag = solver.new_constraint_tag();
        let shared =
            Shared { code: InferenceCode::unknown_label(tag), watchdog: Rc::clone(watchdog) };
        for clause in clauses.into_iter().take_while(|_| watchdog.may_work(20)) {
            solver.add_clause(clause, tag);
        }
        solver.add_propagator(Differences::watching(differences, shared.clone()));
        for sum in sums.into_iter().take_while(|_| watchdog.may_work(20)) {
            solver.add_propagator(Linear::watching(sum, shared.clone()));
        }
        for (pool, largest) in pools {
            solver.add_propagator(Timetable::watching(pool, largest, shared.clone()));
        }
        for (works, capacity) in workloads {
            solver.add_propagator(Overload::watching(works, capacity, shared.clone()));
        }
        for pool in sharings {
            solver.add_propagator(Crowding::watching(pool, shared.clone()));
        }
        for (most, chains) in chains {
            solver.add_propagator(Assignment::watching(chains, most.into(), shared.clone()));
        }
        Some(solver)
    }
}
