//! Weighted tardiness on one machine, `M`, without setups (OR-Library) and with them (Cicirello).
//!
//! Jobs are numbered from 1 in the file's order.

use super::numbers::Numbers;
use crate::formats::{Cause, ReadError, text};
use crate::model::{Activity, Instance, Objective, Resource, Setups, limits};

pub const MEANING: &str =
    "The numbers are read as the durations, the weights and the due dates of jobs on one machine.";

const MACHINE: &str = "M";
/// A shorter first line may be another format's header, or an arrow.
const FEWEST_ON_A_LINE: usize = 6;
/// As the published sets draw them.
const WEIGHTS: std::ops::RangeInclusive<i64> = 1..=10;
/// The matrix of this many jobs still fits a JSON file.
const MOST_JOBS_WITH_SETUPS: usize = (limits::INPUT_BYTES / 8).isqrt();

/// Bare numbers: all durations, all weights, all due dates, and perhaps more instances of the same size.
struct Lists {
    numbers: Vec<i64>,
    /// How many numbers there are up to the end of each line.
    line_ends: Vec<usize>,
}

impl Lists {
    fn read(text: &str) -> Result<Self, ReadError> {
        const MOST_NUMBERS: usize = 30 * limits::ACTIVITIES;
        let (mut lines, mut numbers, mut line_ends) = (Numbers::new(text), Vec::new(), Vec::new());
        while lines.peek_line().is_some() {
            let mut row = lines.row();
            while row.peek_line().is_some() {
                numbers.push(row.amount("a duration, a weight or a due date")?);
                if numbers.len() > MOST_NUMBERS {
                    return Err(
                        row.error(Cause::TooMany { things: "numbers", limit: MOST_NUMBERS })
                    );
                }
            }
            line_ends.push(numbers.len());
        }
        Ok(Self { numbers, line_ends })
    }

    /// The file does not state it. It shows in small weights between larger durations and still larger due dates.
    fn evident_jobs(&self) -> Option<usize> {
        let is_instance = |numbers: &[i64]| {
            let [durations, weights, dues] = thirds(numbers);
            weights.iter().all(|weight| WEIGHTS.contains(weight))
                && durations.iter().max() > Some(WEIGHTS.end())
                && dues.iter().max() > durations.iter().max()
        };
        let fits = |jobs: &usize| {
            let mut list_ends = (*jobs..=self.numbers.len()).step_by(*jobs);
            self.numbers.len().is_multiple_of(3 * jobs)
                && list_ends.all(|end| self.line_ends.binary_search(&end).is_ok())
                && self.numbers.chunks(3 * jobs).all(is_instance)
        };
        self.line_ends.first().filter(|first| **first >= FEWEST_ON_A_LINE)?;
        self.line_ends.iter().copied().find(fits)
    }
}

fn thirds(numbers: &[i64]) -> [&[i64]; 3] {
    let jobs = numbers.len() / 3;
    [0, 1, 2].map(|third| &numbers[third * jobs..][..jobs])
}

pub fn fits_plain(text: &str) -> bool {
    Lists::read(text).is_ok_and(|lists| lists.evident_jobs().is_some())
}

/// The first instance, and how many the file holds.
pub fn read_plain(text: &str) -> Result<(Instance, usize), ReadError> {
    let lists = Lists::read(text)?;
    let jobs = lists.evident_jobs().unwrap_or(lists.numbers.len() / 3);
    let is_even = match lists.line_ends[..] {
        [first, second, third] => [second, third] == [2 * first, 3 * first],
        _ => jobs > 0 && lists.numbers.len().is_multiple_of(3),
    };
    if !is_even {
        return Err(Cause::Lacks("as many weights and due dates as it has durations").into());
    } else if jobs > limits::ACTIVITIES {
        return Err(Cause::TooMany { things: "activities", limit: limits::ACTIVITIES }.into());
    }
    Ok((one_machine(thirds(&lists.numbers[..3 * jobs]), None), lists.numbers.len() / (3 * jobs)))
}

fn begins(line: &str, label: &str) -> bool {
    line.as_bytes()
        .get(..label.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(label.as_bytes()))
}

pub fn fits_with_setups(head: &str) -> bool {
    let lines =
        head.lines().map(str::trim).filter(|line| !line.is_empty() && !text::is_comment(line));
    let has = |label| lines.clone().take(40).any(|line| begins(line, label));
    has("Problem Size:") && (has("Problem Instance:") || has("Begin Problem Specification"))
}

pub fn read_with_setups(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::new(text);
    numbers.skip_lines(|line| !begins(line, "Problem Size:"));
    let jobs = numbers.after_colon().count("jobs with setups", 1..=MOST_JOBS_WITH_SETUPS)?;
    numbers.skip_lines(|line| !begins(line, "Process Times"));
    let mut list = |label, title, what: &str| {
        enter(&mut numbers, label, title)?;
        let amounts = (1..=jobs).map(|job| numbers.amount(format_args!("the {what} of job {job}")));
        amounts.collect::<Result<Vec<_>, _>>()
    };
    let durations = list("Process Times", "the line \"Process Times:\"", "duration")?;
    let weights = list("Weights", "the line \"Weights:\"", "weight")?;
    let dues = list("Duedates", "the line \"Duedates:\"", "due date")?;
    enter(&mut numbers, "Setup Times", "the line \"Setup Times:\"")?;
    let setups = setups(&mut numbers, jobs)?;
    enter(&mut numbers, "End Problem", "the line \"End Problem Specification\"")?;
    numbers.finish("the end of the problem")?;
    Ok(one_machine([&durations, &weights, &dues], Some(setups)))
}

/// Passes the line that must come next.
fn enter(numbers: &mut Numbers<'_>, label: &str, title: &'static str) -> Result<(), ReadError> {
    match numbers.peek_line() {
        Some(line) if begins(line, label) => {
            numbers.take_line();
            Ok(())
        }
        Some(_) => numbers.finish(format_args!("the numbers before {title}")),
        None => Err(numbers.error(Cause::Lacks(title))),
    }
}

/// Lines of `before after time`, with jobs from 0, and -1 before the first. Each pair has one.
fn setups(numbers: &mut Numbers<'_>, jobs: usize) -> Result<Setups, ReadError> {
    let mut times = vec![vec![None; jobs]; 1 + jobs];
    while numbers.peek_line().is_some_and(|line| !begins(line, "End")) {
        let mut row = numbers.row();
        let (what, most) = ("the job before a setup", jobs as i64 - 1);
        let found = row.signed(what)?;
        if !(-1..=most).contains(&found) {
            return Err(row.error(Cause::OutOfRange { what: what.into(), found, least: -1, most }));
        }
        let after = row.within(0..=jobs - 1, "the job after a setup")?;
        if times[(found + 1) as usize][after].replace(row.amount("a setup time")?).is_some() {
            return Err(row.error(Cause::Unsupported("two setup times for one pair of jobs")));
        }
        row.finish("a setup time")?;
    }
    (0..jobs).for_each(|job| _ = times[1 + job][job].get_or_insert(0));
    let times: Option<Vec<Vec<i64>>> =
        times.into_iter().map(|row| row.into_iter().collect()).collect();
    let mut times = times.ok_or_else(|| numbers.error(Cause::Lacks("some of its setup times")))?;
    let (initial, classes) = (times.remove(0), (1..=jobs).map(|job| job.to_string()).collect());
    Ok(Setups { classes, times, initial, ..Setups::default() })
}

pub(super) fn one_machine(
    [durations, weights, dues]: [&[i64]; 3],
    setups: Option<Setups>,
) -> Instance {
    let job = |job: usize| Activity {
        id: (job + 1).to_string(),
        duration: durations[job],
        demands: [(MACHINE.to_owned(), 1)].into(),
        due: Some(dues[job]),
        weight: Some(weights[job]),
        ..Activity::default()
    };
    Instance {
        objective: vec![Objective::Tardiness.into()],
        resources: vec![Resource {
            id: MACHINE.into(),
            capacity: 1,
            setups,
            ..Resource::default()
        }],
        activities: (0..durations.len()).map(job).collect(),
        ..Instance::default()
    }
}
