//! The stages of the shifting bottleneck, told as steps.

use super::graph::Graph;
use super::one_machine::Queue;
use crate::model::{Time, quoted};
use crate::order::Order;
use crate::solve::papers::trace::{MOST_ROWS, names};
use crate::solve::{Step, Table};

fn step(graph: &Graph<'_>, machine: Option<usize>, phase: &str, text: String) -> Step {
    let focus = machine.map(|machine| graph.machines[machine].users.clone()).unwrap_or_default();
    let mut arcs: Vec<_> = graph.fixed_arcs().collect();
    arcs.order_by_key(|(from, _)| focus.contains(from));
    Step { schedule: Some(graph.schedule()), focus, arcs, ..Step::new(phase, text) }
}

fn name(graph: &Graph<'_>, machine: usize) -> String {
    graph.problem.pool_name(graph.machines[machine].pool)
}

fn length(graph: &Graph<'_>) -> String {
    graph.problem.scale().show(graph.makespan())
}

pub fn start(graph: &Graph<'_>) -> Step {
    let text = format!(
        "At first each machine may do any number of operations at once. The longest path then takes {}.",
        length(graph)
    );
    step(graph, None, "Start", text)
}

pub fn choice(graph: &Graph<'_>, queues: &[(usize, Queue)], chosen: usize) -> Step {
    let (problem, scale) = (graph.problem, graph.problem.scale());
    let mut ranked: Vec<_> =
        queues.iter().map(|(machine, queue)| (-queue.makespan, *machine)).collect();
    ranked.order();
    let rows = (ranked.iter().take(MOST_ROWS))
        .map(|(makespan, machine)| [name(graph, *machine), scale.show(-makespan)]);
    let machines = Table::new("Each open machine on its own", ["Machine", "Makespan"], rows);
    let rows = graph.machines[chosen].users.iter().take(MOST_ROWS).map(|activity| {
        let own = graph.operation(*activity);
        let [head, duration, tail] =
            [own.head, own.duration, own.tail].map(|time| scale.show(time));
        [problem.name(*activity).to_owned(), head, duration, tail]
    });
    let columns = ["Operation", "Earliest start", "Duration", "Work after it"];
    let (who, makespan) = (quoted(&name(graph, chosen)), scale.show(-ranked[0].0));
    let text = match queues.len() {
        1 => format!("Only {who} is still open. Its best order gives a makespan of {makespan}."),
        count => format!(
            "Each of the {count} open machines is ordered as if the others had no limit. {who} then gives the longest makespan, {makespan}, so it is the bottleneck."
        ),
    };
    let tables = vec![machines.choosing(0), Table::new("On the bottleneck", columns, rows)];
    Step { tables, ..step(graph, Some(chosen), "Bottleneck", text) }
}

pub fn fixing(graph: &Graph<'_>, machine: usize) -> Step {
    let text = format!(
        "The order on {} is fixed: {}. The longest path now takes {}.",
        quoted(&name(graph, machine)),
        names(graph.problem, &graph.machines[machine].users),
        length(graph)
    );
    step(graph, Some(machine), "Ordering", text)
}

pub fn reordering(graph: &Graph<'_>, machine: usize, before: Time) -> Step {
    let text = format!(
        "{} is ordered again, under the orders of the others. That shortens the longest path from {} to {}.",
        quoted(&name(graph, machine)),
        graph.problem.scale().show(before),
        length(graph)
    );
    step(graph, Some(machine), "Reordering", text)
}

pub fn proof(graph: &Graph<'_>, machine: Option<usize>) -> Step {
    let limited = match machine {
        Some(machine) => format!("only {}", quoted(&name(graph, machine))),
        None => "no machine".into(),
    };
    let text = format!(
        "No schedule is shorter: it would take {} even if {limited} had a limit.",
        length(graph)
    );
    step(graph, machine, "Proof", text)
}
