//! The project's arcs together with the orders that are fixed on machines so far.

use super::one_machine::{Operation, Queue, best_queue};
use crate::model::{ActivityId, Placement, PoolId, Problem, Schedule, Time, topological_order};
use crate::solve::machine::sole_machine;

pub struct Machine {
    pub pool: PoolId,
    /// In their order, if that is fixed.
    pub users: Vec<ActivityId>,
    pub is_fixed: bool,
}

pub struct Graph<'a> {
    pub problem: &'a Problem,
    pub machines: Vec<Machine>,
    /// By activity, under the fixed orders.
    operations: Vec<Operation>,
}

impl<'a> Graph<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let idle = |pool| Machine { pool, users: Vec::new(), is_fixed: false };
        let mut machines: Vec<Machine> = problem.pool_ids().map(idle).collect();
        for activity in problem.activities() {
            if let Some(pool) = sole_machine(problem, activity) {
                machines[pool].users.push(activity);
            }
        }
        machines.retain(|machine| !machine.users.is_empty());
        let mut graph = Self { problem, machines, operations: Vec::new() };
        graph.measure();
        graph
    }

    pub fn makespan(&self) -> Time {
        self.operations.iter().map(|one| one.head + one.duration).max().unwrap_or(0)
    }

    /// The best order for a machine that is not fixed, if the other such machines had no limit.
    pub fn queue(&self, machine: usize, most_nodes: usize) -> Queue {
        let users = self.machines[machine].users.iter();
        best_queue(&users.map(|one| self.operations[*one]).collect::<Vec<_>>(), most_nodes)
    }

    pub fn operation(&self, activity: ActivityId) -> Operation {
        self.operations[activity]
    }

    /// Heads and tails hide the paths between two users of a machine, so its best order can close a
    /// cycle. Schrage's order is then taken, which cannot.
    pub fn fix(&mut self, machine: usize, queue: &Queue) {
        let users = self.machines[machine].users.clone();
        let in_order = |queue: &Queue| queue.order.iter().map(|place| users[*place]).collect();
        let fallback = in_order(&self.queue(machine, 1));
        if !self.set(machine, in_order(queue)) {
            self.set(machine, fallback);
        }
    }

    /// Returns false, and leaves the heads and tails as they were, if the order closes a cycle.
    pub fn set(&mut self, machine: usize, users: Vec<ActivityId>) -> bool {
        (self.machines[machine].users, self.machines[machine].is_fixed) = (users, true);
        self.measure()
    }

    pub fn free(&mut self, machine: usize) {
        self.machines[machine].is_fixed = false;
        self.measure();
    }

    pub fn fixed_arcs(&self) -> impl Iterator<Item = (ActivityId, ActivityId)> {
        let fixed = self.machines.iter().filter(|machine| machine.is_fixed);
        fixed.flat_map(|machine| machine.users.windows(2)).map(|pair| (pair[0], pair[1]))
    }

    /// Finds the longest paths to and from each activity, if there is no cycle.
    fn measure(&mut self) -> bool {
        let (problem, count) = (self.problem, self.problem.tasks.len());
        let mut next_on_machine = vec![None; count];
        self.fixed_arcs().for_each(|(from, to)| next_on_machine[from] = Some(to));
        let arcs = problem.arcs.iter().map(|arc| (arc.from, arc.to)).chain(self.fixed_arcs());
        let arcs: Vec<_> = arcs.map(|(from, to)| (from.index(), to.index())).collect();
        let order = topological_order(count, &arcs);
        if order.len() < count {
            return false;
        }
        let followers =
            |one: usize| problem.successors(ActivityId::new(one)).chain(next_on_machine[one]);
        let mut all: Vec<Operation> = (problem.tasks.iter())
            .map(|task| Operation {
                head: task.release,
                duration: task.shortest_duration(),
                tail: 0,
            })
            .collect();
        for &one in &order {
            let end = all[one].head + all[one].duration;
            followers(one).for_each(|next| all[next].head = all[next].head.max(end));
        }
        for &one in order.iter().rev() {
            let tails = followers(one).map(|next| all[next].duration + all[next].tail);
            all[one].tail = tails.max().unwrap_or(0);
        }
        self.operations = all;
        true
    }

    /// Everything at its head. It is valid once all machines are fixed.
    pub fn schedule(&self) -> Schedule {
        let placement = |one: &Operation| {
            Some(Placement {
                start: one.head,
                end: one.head + one.duration,
                ..Placement::default()
            })
        };
        Schedule { placements: self.operations.iter().map(placement).collect() }
    }
}
