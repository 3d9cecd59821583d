//! Permutation flow shops, in which the jobs visit the machines `M1`, `M2`, … in turn and in one order.
//! Operation `3.2` is job 3 on `M2`.
//!
//! Taillard's layout has a row of times for each machine. That of Vallada, Ruiz and Framinan (VRF) has
//! `machine time` pairs for each job, as a job shop does. Homework often has a row of times for each job.

use super::numbers::Numbers;
use crate::formats::{Cause, ReadError, number};
use crate::model::{Activity, Instance, Link, Resource, Time, limits};

pub const ONE_ORDER: &str = "All machines take the jobs in one order, as in the published flow shops: no job overtakes another.";

pub const OVERTAKING: &str = "All jobs take the same route, but the file is read as a job shop, in which they may overtake each other.";

/// On fewer machines, overtaking never shortens a flow shop.
const FEWEST_MACHINES_TO_OVERTAKE: usize = 4;

pub const LINES_ARE_MACHINES: &str = "Each line of times is taken for a machine, as in Taillard's files. If each is a job, head the columns Job, M1, M2 and so on.";

fn is_heading(line: &str) -> bool {
    begins(line, &["number", "of", "jobs"])
}

fn is_label(line: &str) -> bool {
    begins(line, &["processing", "times"])
}

/// Whatever the spaces: text from a web page has non-breaking ones.
fn begins(line: &str, words: &[&str]) -> bool {
    let mut found =
        line.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    line.trim_start().starts_with(char::is_alphabetic)
        && words.iter().all(|word| found.next().is_some_and(|own| own.eq_ignore_ascii_case(word)))
}

/// Whether it has the words of Taillard's own files around its first numbers.
pub fn has_labels(head: &str) -> bool {
    let mut numbers = Numbers::new(head);
    let lines: Vec<&str> = std::iter::from_fn(|| numbers.take_line()).take(12).collect();
    lines.windows(3).any(|lines| {
        is_heading(lines[0]) && !lines[0].contains("machine seed") && is_label(lines[2])
    })
}

/// Taillard's own files hold ten.
pub fn instances(text: &str) -> usize {
    text.lines().filter(|line| is_heading(line)).count()
}

/// Whether a job shop is a flow shop: several jobs, each of which visits all machines in their order.
pub fn has_one_route(shop: &Instance) -> bool {
    let machines = shop.resources.len();
    let route = shop.resources.iter().cycle();
    machines > 1
        && shop.activities.len() > machines
        && shop
            .activities
            .iter()
            .zip(route)
            .all(|(step, machine)| step.demands.contains_key(&machine.id))
}

/// Whether a file that is both would have another least makespan as a job shop.
pub fn differs_from_job_shop(shop: &Instance) -> bool {
    shop.resources.len() >= FEWEST_MACHINES_TO_OVERTAKE && has_one_route(shop)
}

/// Of a file without labels: whether its first line of times has one for each job, and one for each machine.
fn first_line_fits(text: &str) -> [bool; 2] {
    let mut numbers = Numbers::below_title(text);
    let (mut header, mut first) = (numbers.row(), numbers.row());
    let width = std::iter::from_fn(|| first.word()).count() as i64;
    let fits = [(); 2].map(|()| header.signed("") == Ok(width));
    if has_labels(text) { [false; 2] } else { fits }
}

pub fn has_line_for_each_job(text: &str) -> bool {
    first_line_fits(text) == [false, true]
}

/// Whether nothing shows if the lines are machines or jobs.
pub fn is_square(text: &str) -> bool {
    first_line_fits(text) == [true, true]
}

/// Reads the first instance.
pub fn read(text: &str) -> Result<Instance, ReadError> {
    let is_labelled = has_labels(text);
    let mut numbers = if is_labelled { Numbers::new(text) } else { Numbers::below_title(text) };
    if is_labelled {
        numbers.skip_lines(|line| !is_heading(line));
        numbers.take_line();
    }
    // A seed and two bounds may follow, which say nothing about the jobs.
    let mut header = numbers.row();
    let jobs = header.count("jobs", 1..=limits::ACTIVITIES)?;
    let machines = header.count("machines", 1..=limits::RESOURCES)?;
    if jobs * machines > limits::ACTIVITIES {
        return Err(
            header.error(Cause::TooMany { things: "activities", limit: limits::ACTIVITIES })
        );
    }
    numbers.skip_lines(is_label);
    let routes = if !is_labelled && has_pairs(numbers.clone().row(), machines) {
        by_job(&mut numbers, jobs, machines)?
    } else if has_line_for_each_job(text) {
        (1..=jobs)
            .map(|job| times_of_job(numbers.row(), job, machines))
            .collect::<Result<_, _>>()?
    } else {
        by_machine(&mut numbers, jobs, machines, is_labelled)?
    };
    if !numbers.peek_line().is_some_and(is_heading) {
        numbers.finish("the last time")?;
    }
    Ok(shop(&routes, machines))
}

/// Whether the row names each machine once, in any order: half of a job shop must not pass for a flow shop.
fn has_pairs(mut row: Numbers<'_>, machines: usize) -> bool {
    let words: Vec<&str> = std::iter::from_fn(|| row.word()).take(2 * machines + 1).collect();
    let named: Vec<i64> =
        words.iter().step_by(2).filter_map(|word| number::whole(word, String::new).ok()).collect();
    words.len() == 2 * machines && (0..machines as i64).all(|machine| named.contains(&machine))
}

fn by_job(
    numbers: &mut Numbers<'_>,
    jobs: usize,
    machines: usize,
) -> Result<Vec<Vec<Time>>, ReadError> {
    let mut time = |job: usize, step: usize| {
        numbers.expect(step - 1, format_args!("the machine of operation {job}.{step}"))?;
        numbers.amount(format_args!("the duration of operation {job}.{step}"))
    };
    (1..=jobs).map(|job| (1..=machines).map(|step| time(job, step)).collect()).collect()
}

fn times_of_job(mut row: Numbers<'_>, job: usize, machines: usize) -> Result<Vec<Time>, ReadError> {
    let time = |machine| row.amount(format_args!("the time of job {job} on machine {machine}"));
    let times = (1..=machines).map(time).collect::<Result<_, _>>()?;
    row.finish(format_args!("the times of job {job}")).map(|()| times)
}

/// Without labels, only the length of the lines shows that they are machines and not jobs.
fn by_machine(
    numbers: &mut Numbers<'_>,
    jobs: usize,
    machines: usize,
    is_labelled: bool,
) -> Result<Vec<Vec<Time>>, ReadError> {
    let mut routes = vec![Vec::new(); jobs];
    for machine in 1..=machines {
        let mut row = numbers.row();
        for (job, route) in (1..).zip(&mut routes) {
            if is_labelled && row.peek_line().is_none() {
                row = numbers.row();
            }
            route.push(row.amount(format_args!("the time of job {job} on machine {machine}"))?);
        }
        row.finish(format_args!("the times of machine {machine}"))?;
    }
    Ok(routes)
}

fn shop(routes: &[Vec<Time>], machines: usize) -> Instance {
    let machine =
        |number| Resource { id: format!("M{number}"), capacity: 1, ..Resource::default() };
    let mut instance =
        Instance { resources: (1..=machines).map(machine).collect(), ..Instance::default() };
    for (job, route) in (1..).zip(routes) {
        for (step, duration) in (1..).zip(route) {
            let id = format!("{job}.{step}");
            instance.arcs.extend((step > 1).then(|| Link::new(format!("{job}.{}", step - 1), &id)));
            instance.activities.push(Activity {
                id,
                job: Some(job.to_string()),
                duration: *duration,
                demands: [(format!("M{step}"), 1)].into(),
                ..Activity::default()
            });
        }
    }
    instance.same_order = instance.resources.iter().map(|machine| machine.id.clone()).collect();
    instance.settle_version();
    instance
}
