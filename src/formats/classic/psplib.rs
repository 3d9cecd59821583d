//! PSPLIB's `.sm` and `.mm` files (Kolisch and Sprecher), MMLIB's variant of them, and the one with
//! transfer times (Poppenborg and Knust).

use super::numbers::Numbers;
use super::project;
use crate::formats::{Cause, ReadError};
use crate::model::{Instance, Setups, Time, limits};

const TRANSFERS: &str = "transfertimes";

/// A line's first letters in lower case, so that spacing and punctuation do not matter.
fn label(line: &str) -> String {
    line.chars()
        .take(60)
        .filter(char::is_ascii_alphabetic)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}

fn is_heading(line: &str) -> bool {
    !line.starts_with(|letter: char| letter.is_ascii_digit())
}

pub fn fits(text: &str) -> bool {
    let marks = ["filewithbasedata", "jobsinclsupersource", "precedencerelations"];
    let labels = text.lines().filter(|line| !line.trim().is_empty()).take(60).map(label);
    labels.into_iter().any(|label| marks.iter().any(|mark| label.starts_with(mark)))
}

#[derive(Default)]
struct Header {
    jobs: usize,
    renewable: usize,
    nonrenewable: usize,
    release: Time,
}

pub fn read(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::new(text);
    let header = header(&mut numbers)?;
    let resources = project::resources(header.renewable, header.nonrenewable);
    let mut instance = Instance { resources, ..Instance::default() };

    enter(&mut numbers, "precedencerelations", "the section PRECEDENCE RELATIONS")?;
    let mut mode_counts = Vec::new();
    for number in 1..=header.jobs {
        let mut row = numbers.row();
        row.expect(number, "the next activity's number")?;
        mode_counts.push(row.count("modes of one activity", 1..=limits::MODES)?);
        row.successors(number, 1..=header.jobs, &mut instance.arcs)?;
        row.finish(format_args!("the successors of activity {number}"))?;
    }

    enter(&mut numbers, "requestsdurations", "the section REQUESTS/DURATIONS")?;
    numbers.mode_table(1, &mode_counts, &mut instance)?;
    instance.activities.iter_mut().for_each(|activity| activity.release = header.release);

    enter(&mut numbers, "resourceavailabilities", "the section RESOURCEAVAILABILITIES")?;
    if !instance.resources.is_empty() {
        let mut row = numbers.row();
        row.capacities(&mut instance.resources)?;
        row.finish("the capacities")?;
    }
    if has_transfer_times(&numbers) {
        transfer_times(&mut numbers, header.renewable, &mut instance)?;
    }
    // Otherwise a file cut inside its last number would pass for a whole one.
    if text.ends_with(|letter: char| letter.is_ascii_digit()) && numbers.peek_line().is_none() {
        return Err(numbers.error(Cause::Lacks("its closing line of asterisks")));
    }
    numbers.skip_lines(is_heading);
    numbers.finish("the last section")?;
    Ok(instance)
}

/// Also if the file is cut off within that heading.
fn has_transfer_times(numbers: &Numbers<'_>) -> bool {
    let mut ahead = numbers.clone();
    let mut labels = std::iter::from_fn(|| ahead.take_line()).map(label);
    labels.any(|label| {
        label.starts_with(TRANSFERS) || (!label.is_empty() && TRANSFERS.starts_with(&label))
    })
}

/// A matrix for each renewable resource. Its units all begin at the first activity.
fn transfer_times(
    numbers: &mut Numbers<'_>,
    renewable: usize,
    instance: &mut Instance,
) -> Result<(), ReadError> {
    const TITLE: &str = "a section TRANSFERTIMES for each resource";
    let classes: Vec<String> =
        instance.activities.iter().map(|activity| activity.id.clone()).collect();
    for (number, resource) in (1..=renewable).zip(&mut instance.resources) {
        numbers.skip_lines(|line| is_heading(line) && !label(line).starts_with(TRANSFERS));
        let heading = numbers.peek_line().unwrap_or("");
        if heading.matches(char::is_numeric).collect::<String>().parse() != Ok(number) {
            return Err(numbers.error(Cause::Lacks(TITLE)));
        }
        enter(numbers, TRANSFERS, TITLE)?;
        let mut times = Vec::new();
        for from in 1..=classes.len() {
            let mut row = numbers.row();
            row.expect(from, "the next activity's number")?;
            let time =
                |to| row.amount(format_args!("the transfer time from activity {from} to {to}"));
            times.push((1..=classes.len()).map(time).collect::<Result<Vec<_>, _>>()?);
            row.finish(format_args!("the transfer times from activity {from}"))?;
        }
        let (classes, initial) = (classes.clone(), times[0].clone());
        resource.setups = Some(Setups { classes, times, initial, ..Setups::default() });
    }
    Ok(())
}

fn header(numbers: &mut Numbers<'_>) -> Result<Header, ReadError> {
    let mut header = Header::default();
    while let Some(label) =
        numbers.peek_line().map(label).filter(|label| !label.starts_with("precedencerelations"))
    {
        let mut value = numbers.after_colon();
        let room = limits::RESOURCES - header.renewable.max(header.nonrenewable);
        match label.as_str() {
            "jobs" | "jobsinclsupersourcesink" => {
                header.jobs = value.count("activities", 1..=limits::ACTIVITIES)?
            }
            "renewable" | "renewabler" => header.renewable = value.count("resources", 0..=room)?,
            "nonrenewable" | "nonrenewablen" => {
                header.nonrenewable = value.count("resources", 0..=room)?
            }
            "doublyconstrained" | "doublyconstrainedd" if value.amount("their number")? > 0 => {
                return Err(value.error(Cause::Unsupported("doubly constrained resources")));
            }
            "projects" if value.amount("their number")? > 1 => {
                return Err(value.error(Cause::Unsupported("several projects")));
            }
            _ if label.starts_with(TRANSFERS) => {
                return Err(value.error(Cause::Unsupported("transfer times before its activities")));
            }
            _ if label.starts_with("pronrjobsreldate") => {
                let mut row = numbers.row();
                row.amount("the project's number")?;
                row.amount("the number of jobs")?;
                header.release = row.amount("the release date")?;
            }
            _ => {}
        }
    }
    if header.jobs == 0 {
        return Err(numbers.error(Cause::Lacks("the line \"jobs (incl. supersource/sink ): N\"")));
    }
    Ok(header)
}

/// Moves to the first row of numbers in a section.
fn enter(numbers: &mut Numbers<'_>, heading: &str, title: &'static str) -> Result<(), ReadError> {
    numbers.skip_lines(|line| is_heading(line) && !label(line).starts_with(heading));
    match numbers.peek_line() {
        None => return Err(numbers.error(Cause::Lacks(title))),
        Some(line) if !is_heading(line) => {
            numbers.finish(format_args!("the last row before {title}"))?
        }
        Some(_) => numbers.skip_lines(is_heading),
    }
    Ok(())
}
