//! Releases, deadlines, and the gaps that arcs and lags ask for.

use super::{Fault, Rule};
use crate::model::{Edge, Problem, Schedule, Subject, quoted};

pub fn check(problem: &Problem, schedule: &Schedule, faults: &mut Vec<Fault>) {
    let show = |time| problem.scale().show(time);
    for (activity, placement) in schedule.placed() {
        let (task, name) = (&problem.tasks[activity], || quoted(problem.name(activity)));
        if placement.start < task.release {
            let message = format!(
                "{} starts at {}, before its release at {}.",
                name(),
                show(placement.start),
                show(task.release)
            );
            faults.push(
                Fault::new(Rule::Window, [activity], message).during(placement.start, task.release),
            );
        }
        if let Some(deadline) = task.deadline.filter(|deadline| placement.end > *deadline) {
            let is_own = problem.instance.activities[activity].deadline == Some(deadline);
            let whose = if is_own { "its" } else { "the project's" };
            let message = format!(
                "{} ends at {}, after {whose} deadline at {}.",
                name(),
                show(placement.end),
                show(deadline)
            );
            faults.push(
                Fault::new(Rule::Window, [activity], message).during(deadline, placement.end),
            );
        }
    }
    let arcs = (0..)
        .map(Subject::Arc)
        .zip(&problem.arcs)
        .filter(|(_, arc)| schedule.follows(problem, arc));
    for (subject, link) in arcs.chain((0..).map(Subject::Lag).zip(&problem.lags)) {
        faults.extend(gap(problem, schedule, link).map(|fault| fault.on(subject)));
    }
}

fn gap(problem: &Problem, schedule: &Schedule, link: &Edge) -> Option<Fault> {
    let (tail, head) = (schedule.get(link.from)?, schedule.get(link.to)?);
    let (first, second) =
        (tail.event(link.kind.leaves_finish()), head.event(link.kind.enters_finish()));
    let travel = link.travel(tail.location, head.location);
    let show = |time| problem.scale().show(time);
    let wanted = if second - first < link.lag + travel {
        let note =
            if travel > 0 { format!(", with {} of travel", show(travel)) } else { String::new() };
        format!("{} or later{note}", show(first + link.lag + travel))
    } else {
        format!("{} or earlier", show(first + link.max_lag.filter(|most| second - first > *most)?))
    };
    let verb = |finish: bool| if finish { "end" } else { "start" };
    let [one, other] = [first, second].map(show);
    let message = format!(
        "{} {}s at {one}, so {} must {} at {wanted}, not at {other}.",
        quoted(problem.name(link.from)),
        verb(link.kind.leaves_finish()),
        quoted(problem.name(link.to)),
        verb(link.kind.enters_finish()),
    );
    Some(
        Fault::new(Rule::Lag, [link.to, link.from], message)
            .during(first.min(second), first.max(second)),
    )
}
