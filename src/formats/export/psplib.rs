//! The instance in PSPLIB's layout, which other programs read by line and column.

use super::{Written, demand, duration, first_entries};
use crate::model::{
    Activity, ActivityId, Feature, Instance, Problem, Resource, ResourceKind, Time,
};

const RULE: &str = "************************************************************************\n";

/// A job of the file. Readers expect one first and one last job, and arcs that lead to higher numbers.
struct Job<'a> {
    activity: &'a Activity,
    successors: Vec<usize>,
}

pub fn psplib(problem: &Problem) -> Written {
    let (instance, dummy) = (&problem.instance, Activity::default());
    let (jobs, resources) = (jobs(problem, &dummy), resources(problem));
    let headings: String =
        resources.iter().map(|(letter, number, _)| format!("  {letter} {number}")).collect();
    let capacities: String =
        resources.iter().map(|(.., resource)| format!(" {:4}", resource.capacity)).collect();
    // The format has whole numbers only, and no other place for a remark.
    let origin = match instance.ticks() {
        1 => "none".to_owned(),
        ticks => format!("{ticks}_ticks_to_a_time_unit"),
    };
    let sections = [
        format!("file with basedata            : {origin}\ninitial value random generator: 0\n"),
        header(instance, &jobs, &resources),
        project(instance, &jobs),
        precedences(&jobs),
        format!(
            "REQUESTS/DURATIONS:\njobnr. mode duration{headings}\n{}{}",
            RULE.replace('*', "-"),
            requests(instance, &jobs, &resources)
        ),
        format!("RESOURCEAVAILABILITIES:\n{headings}\n{capacities}\n"),
    ];
    let any = |has: fn(&Activity) -> bool| instance.activities.iter().any(has);
    let renames =
        (1..).zip(&jobs).any(|(number, job): (usize, _)| job.activity.id != number.to_string())
            || resources
                .iter()
                .any(|(letter, number, resource)| resource.id != format!("{letter}{number}"));
    Written::new(
        format!("{RULE}{}{RULE}", sections.join(RULE)),
        problem,
        &[Feature::Modes],
    )
    .detail_if(renames, "names (activities and resources are numbered instead)")
    .detail_if(any(|activity| activity.due.is_some()), "due dates")
    .detail_if(any(|activity| activity.due.is_none() && activity.weight.is_some()), "weights")
    .detail_if(any(|activity| activity.each_mode().any(|mode| mode.cost != 0)), "costs")
    .detail_if(
        any(|activity| activity.class.is_some() || !activity.note.is_empty()),
        "classes and notes",
    )
    .detail_if(!instance.time_unit.is_empty(), "the unit of time")
    .detail_if(instance.ticks() > 1, "fractions (durations are in whole ticks instead, and its second line says how many make a unit)")
}

fn jobs<'a>(problem: &'a Problem, dummy: &'a Activity) -> Vec<Job<'a>> {
    let is_sorted = problem.arcs.iter().all(|arc| arc.from.index() < arc.to.index());
    let order: Vec<ActivityId> =
        if is_sorted { problem.activities().collect() } else { problem.topological_order.clone() };
    let sources: Vec<_> =
        order.iter().copied().filter(|id| problem.tasks[*id].entering.is_empty()).collect();
    let sinks: Vec<_> =
        order.iter().copied().filter(|id| problem.tasks[*id].leaving.is_empty()).collect();
    let needs_dummy = |ends: &[ActivityId]| !matches!(ends, [only] if problem.tasks[*only].longest_duration() == 0);
    let first = 1 + usize::from(needs_dummy(&sources));
    let last = needs_dummy(&sinks).then_some(first + order.len());
    let mut number = vec![0; order.len()];
    (first..).zip(&order).for_each(|(position, id)| number[id.index()] = position);
    let job = |activity, ids: Vec<ActivityId>| {
        let successors = if ids.is_empty() {
            Vec::from_iter(last)
        } else {
            ids.iter().map(|id| number[id.index()]).collect()
        };
        Job { activity, successors }
    };
    let mut jobs = Vec::from_iter((first > 1).then(|| job(dummy, sources)));
    jobs.extend(
        order
            .iter()
            .map(|id| job(&problem.instance.activities[*id], problem.successors(*id).collect())),
    );
    jobs.extend(last.map(|_| Job { activity: dummy, successors: Vec::new() }));
    jobs
}

type Numbered<'a> = (char, usize, &'a Resource);

fn resources(problem: &Problem) -> Vec<Numbered<'_>> {
    let first_pools = first_entries(&problem.instance);
    let of_kind = |letter, kind| {
        (1..)
            .zip(first_pools.clone().filter(move |resource| resource.kind == kind))
            .map(move |(number, resource)| (letter, number, resource))
    };
    of_kind('R', ResourceKind::Renewable).chain(of_kind('N', ResourceKind::Nonrenewable)).collect()
}

fn header(instance: &Instance, jobs: &[Job<'_>], resources: &[Numbered<'_>]) -> String {
    let count = |wanted| resources.iter().filter(|(letter, ..)| *letter == wanted).count();
    let horizon: Time = jobs
        .iter()
        .filter_map(|job| job.activity.each_mode().map(|mode| duration(instance, mode)).max())
        .sum();
    [
        "projects                      :  1".to_owned(),
        format!("jobs (incl. supersource/sink ):  {}", jobs.len()),
        format!("horizon                       :  {horizon}"),
        "RESOURCES".to_owned(),
        format!("  - renewable                 :  {}   R", count('R')),
        format!("  - nonrenewable              :  {}   N", count('N')),
        "  - doubly constrained        :  0   D\n".to_owned(),
    ]
    .join("\n")
}

fn project(instance: &Instance, jobs: &[Job<'_>]) -> String {
    let mut earliest = vec![0; jobs.len()];
    for (index, job) in jobs.iter().enumerate() {
        let end = earliest[index]
            + job.activity.each_mode().map(|mode| duration(instance, mode)).min().unwrap_or(0);
        job.successors
            .iter()
            .for_each(|number| earliest[number - 1] = end.max(earliest[number - 1]));
    }
    let (real, length) = (jobs.len().saturating_sub(2), earliest[jobs.len() - 1]);
    format!(
        "PROJECT INFORMATION:\npronr.  #jobs rel.date duedate tardcost  MPM-Time\n    1 {real:6}      0 {length:8}        0 {length:8}\n"
    )
}

fn precedences(jobs: &[Job<'_>]) -> String {
    let rows = (1..).zip(jobs).map(|(number, job)| {
        let successors: String =
            job.successors.iter().map(|successor| format!(" {successor:3}")).collect();
        format!(
            "{number:4} {:8} {:10}        {successors}\n",
            job.activity.each_mode().count(),
            job.successors.len()
        )
    });
    format!(
        "PRECEDENCE RELATIONS:\njobnr.    #modes  #successors   successors\n{}",
        rows.collect::<String>()
    )
}

fn requests(instance: &Instance, jobs: &[Job<'_>], resources: &[Numbered<'_>]) -> String {
    let mut rows = String::new();
    for (number, job) in (1..).zip(jobs) {
        for (position, mode) in (1..).zip(job.activity.each_mode()) {
            let label = if position == 1 { format!("{number:3}") } else { "   ".to_owned() };
            let cell =
                |(.., resource): &Numbered<'_>| format!(" {:4}", demand(instance, mode, resource));
            rows += &format!(
                "{label} {position:6} {:5}   {}\n",
                duration(instance, mode),
                resources.iter().map(cell).collect::<String>()
            );
        }
    }
    rows
}
