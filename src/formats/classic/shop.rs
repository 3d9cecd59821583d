//! Job shops: plain, flexible (Brandimarte) and with setups (Brucker and Thiele).
//!
//! Operations are numbered from 1 in the file's order, and so are the jobs. The machines are `R1`, `R2`, ….

use super::numbers::Numbers;
use super::project;
use crate::formats::{Cause, ReadError};
use crate::model::{Activity, Instance, Link, Mode, Setups, Time, limits};
use std::collections::HashSet;

/// Each machine gets its own copy of the matrix. This many numbers still fit a JSON file.
const MOST_SETUP_TIMES: usize = limits::INPUT_BYTES / 8;

struct Shop<'a> {
    numbers: Numbers<'a>,
    instance: Instance,
}

pub fn read_plain(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::below_title(text);
    let jobs = numbers.count("jobs", 1..=limits::ACTIVITIES)?;
    let machines = numbers.count("machines", 1..=limits::RESOURCES)?;
    let mut shop = Shop::new(numbers, machines);
    for job in 1..=jobs {
        shop.job(job, machines, |shop, number| {
            let machine = shop.machine(number, 0)?;
            Ok(project::activity(number, vec![mode(machine, shop.duration(number)?)]))
        })?;
    }
    shop.finish()
}

pub fn read_flexible(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::below_title(text);
    // The row may end with the mean number of machines for an operation, which is of no use.
    let mut header = numbers.row();
    let jobs = header.count("jobs", 1..=limits::ACTIVITIES)?;
    let mut shop = Shop::new(numbers, header.count("machines", 1..=limits::RESOURCES)?);
    for job in 1..=jobs {
        let operations = shop.numbers.count("operations", 1..=limits::ACTIVITIES)?;
        shop.job(job, operations, |shop, number| {
            let modes = (0..shop.numbers.count("modes of one activity", 1..=limits::MODES)?)
                .map(|_| Ok(mode(shop.machine(number, 1)?, shop.duration(number)?)));
            Ok(project::activity(number, modes.collect::<Result<_, ReadError>>()?))
        })?;
    }
    shop.finish()
}

pub fn read_with_setups(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::below_title(text);
    let machines = numbers.count("machines", 1..=limits::RESOURCES)?;
    let jobs = numbers.count("jobs", 1..=limits::ACTIVITIES)?;
    let classes = numbers.count("setup classes", 1..=(MOST_SETUP_TIMES / machines).isqrt())?;
    let mut shop = Shop::new(numbers, machines);
    for job in 1..=jobs {
        let operations = shop.numbers.count("operations", 1..=limits::ACTIVITIES)?;
        shop.job(job, operations, |shop, number| {
            let duration = shop.duration(number)?;
            let modes = vec![mode(shop.machine(number, 1)?, duration)];
            let class = shop
                .numbers
                .within(1..=classes, format_args!("the class of operation {number}"))?;
            Ok(Activity { class: Some(class.to_string()), ..project::activity(number, modes) })
        })?;
    }
    shop.setups(classes)?;
    if shop.numbers.peek_line().is_some() {
        shop.successor_lists()?;
    }
    shop.finish()
}

fn mode(machine: String, duration: Time) -> Mode {
    Mode { duration, demands: [(machine, 1)].into(), ..Mode::default() }
}

impl<'a> Shop<'a> {
    fn new(numbers: Numbers<'a>, machines: usize) -> Self {
        Self {
            numbers,
            instance: Instance {
                resources: project::resources(machines, 0),
                ..Instance::default()
            },
        }
    }

    /// Reads a chain of operations.
    fn job(
        &mut self,
        job: usize,
        operations: usize,
        operation: impl Fn(&mut Self, usize) -> Result<Activity, ReadError>,
    ) -> Result<(), ReadError> {
        for step in 1..=operations {
            let number = self.instance.activities.len() + 1;
            if number > limits::ACTIVITIES {
                return Err(self
                    .numbers
                    .error(Cause::TooMany { things: "activities", limit: limits::ACTIVITIES }));
            }
            let activity = Activity {
                job: Some(job.to_string()),
                note: format!("Job {job}, operation {step}"),
                ..operation(self, number)?
            };
            self.instance
                .arcs
                .extend((step > 1).then(|| Link::new((number - 1).to_string(), &activity.id)));
            self.instance.activities.push(activity);
        }
        Ok(())
    }

    /// The id of a machine that the file counts from `first`.
    fn machine(&mut self, operation: usize, first: usize) -> Result<String, ReadError> {
        let last = first + self.instance.resources.len() - 1;
        let number = self
            .numbers
            .within(first..=last, format_args!("the machine of operation {operation}"))?;
        Ok(self.instance.resources[number - first].id.clone())
    }

    fn duration(&mut self, operation: usize) -> Result<Time, ReadError> {
        self.numbers.amount(format_args!("the duration of operation {operation}"))
    }

    fn setups(&mut self, classes: usize) -> Result<(), ReadError> {
        let mut row = |what: &str| {
            (0..classes).map(|_| self.numbers.amount(what)).collect::<Result<Vec<_>, _>>()
        };
        let setups = Setups {
            classes: (1..=classes).map(|class| class.to_string()).collect(),
            initial: row("an initial setup time")?,
            times: (0..classes).map(|_| row("a setup time")).collect::<Result<_, _>>()?,
            ..Setups::default()
        };
        self.instance
            .resources
            .iter_mut()
            .for_each(|machine| machine.setups = Some(setups.clone()));
        Ok(())
    }

    /// The published files only repeat the jobs' chains here, but any other successor must bind too.
    fn successor_lists(&mut self) -> Result<(), ReadError> {
        let count = self.instance.activities.len();
        for number in 1..=count {
            self.numbers.successors(number, 1..=count, &mut self.instance.arcs)?;
        }
        let mut seen = HashSet::new();
        self.instance.arcs.retain(|arc| seen.insert((arc.from.clone(), arc.to.clone())));
        Ok(())
    }

    fn finish(mut self) -> Result<Instance, ReadError> {
        self.numbers.finish("the last job")?;
        self.instance.settle_version();
        Ok(self.instance)
    }
}
