//! Adams, Balas and Zawack, *The shifting bottleneck procedure for job shop scheduling*.
//! One iteration is one machine that is ordered again.

mod graph;
mod one_machine;
mod story;
#[cfg(test)]
mod tests;

use super::trace::Trace;
use crate::model::{ActivityId, Feature, Objective, Problem, Score};
use crate::solve::machine::sole_machine;
use crate::solve::{Method, Run, Search};
use graph::Graph;
use std::cmp::Reverse;

/// The paper's limit on rounds of reordering, which it lifts once all machines are fixed.
const MOST_ROUNDS: usize = 3;
const MOST_NODES: usize = 500;
/// Nodes times operations, for one machine.
const MOST_WORK: usize = 50_000;

pub const METHOD: Method = Method {
    name: "bottleneck",
    title: "Shifting bottleneck",
    summary: "Orders the machines of a job shop one at a time, always the one that holds up the end most, and then reconsiders the earlier ones.",
    takes: &[&[Feature::Releases, Feature::Minimising(Objective::Makespan)]],
    limit: |problem| (!is_job_shop(problem)).then(|| "a project that is not a job shop".into()),
    parameters: &[],
    uses_lanes: false,
};

/// Whether some activities hold a resource, and each of those holds one machine.
fn is_job_shop(problem: &Problem) -> bool {
    let holds =
        |one: &ActivityId| problem.tasks[*one].modes.iter().any(|mode| !mode.holds.is_empty());
    let mut holders = problem.activities().filter(holds).peekable();
    holders.peek().is_some() && holders.all(|one| sole_machine(problem, one).is_some())
}

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

fn most_nodes(run: &Run<'_>, graph: &Graph<'_>, machine: usize) -> usize {
    let most = if run.stop.is_out_of_time() { 1 } else { MOST_NODES };
    (MOST_WORK / graph.machines[machine].users.len()).clamp(1, most)
}

fn solve(run: &mut Run<'_>) {
    let (problem, mut trace) = (run.problem, Trace::new(run));
    let (mut graph, mut fixed) = (Graph::new(problem), Vec::new());
    trace.milestone(run, || story::start(&graph));
    // The longest path, or what one machine needs while no order is fixed.
    let mut bound = (graph.makespan(), None);
    loop {
        let open = (0..graph.machines.len()).filter(|machine| !graph.machines[*machine].is_fixed);
        let queues: Vec<_> = open
            .map(|machine| (machine, graph.queue(machine, most_nodes(run, &graph, machine))))
            .collect();
        let Some((machine, queue)) = queues.iter().min_by_key(|(_, queue)| Reverse(queue.makespan))
        else {
            break;
        };
        if fixed.is_empty() {
            let proved = queues.iter().filter(|(_, queue)| queue.is_optimal);
            bound = proved
                .map(|(machine, queue)| (queue.makespan, Some(*machine)))
                .fold(bound, Ord::max);
        }
        trace.milestone(run, || story::choice(&graph, &queues, *machine));
        graph.fix(*machine, queue);
        trace.milestone(run, || story::fixing(&graph, *machine));
        fixed.push(*machine);
        let rounds = if queues.len() == 1 { usize::MAX } else { MOST_ROUNDS };
        for _ in (0..rounds).take_while(|_| fixed.len() > 1) {
            let before = graph.makespan();
            fixed.iter().for_each(|machine| reorder(run, &mut trace, &mut graph, *machine));
            if graph.makespan() == before {
                break;
            }
        }
    }
    run.offer(graph.schedule());
    run.prove_bound(problem.least_score(Score::default(), 0, bound.0));
    if graph.makespan() == bound.0 {
        trace.milestone(run, || story::proof(&graph, bound.1));
    }
    trace.finish(run);
}

/// Orders a fixed machine anew under the others' orders, unless that is worse.
fn reorder(run: &mut Run<'_>, trace: &mut Trace, graph: &mut Graph<'_>, machine: usize) {
    if !run.next_iteration() {
        return;
    }
    let (before, users) = (graph.makespan(), graph.machines[machine].users.clone());
    graph.free(machine);
    graph.fix(machine, &graph.queue(machine, most_nodes(run, graph, machine)));
    if graph.makespan() > before {
        graph.set(machine, users);
    } else if graph.makespan() < before {
        trace.tell(run, || story::reordering(graph, machine, before));
    }
}
