//! The model counts in whole numbers, so fractions of times, demands and costs need finer units.

use super::{Draft, Need, demands};
use crate::formats::table::remedy::Remedy;
use crate::formats::table::report::Report;
use crate::model::{Time, limits, quoted, ticks_for};
use indexmap::IndexMap;

pub struct Scales {
    pub ticks: i64,
    /// What a cost is multiplied by.
    cost: f64,
    /// For each resource, the parts into which one of it is split, and its capacity.
    resources: IndexMap<String, (f64, f64)>,
}

impl Scales {
    pub fn new(draft: &Draft, needs: &IndexMap<String, Need>, report: &mut Report) -> Self {
        let works = || draft.kept().flat_map(|task| &task.modes);
        let of_work = works()
            .flat_map(|work| work.duration.into_iter().chain(work.estimate.into_iter().flatten()));
        let windows =
            draft.kept().flat_map(|task| [Some(task.release), task.deadline, task.due]).flatten();
        let lags = draft.links.iter().flat_map(|link| [Some(link.lag), link.max_lag]).flatten();
        let ticks = parts(&of_work.chain(windows).chain(lags).collect::<Vec<_>>(), "Times", report);
        let resource = |(name, need): (&String, &Need)| {
            let stated = need
                .capacity
                .as_ref()
                .map(|text| demands::amount(text, || format!("the capacity of {}", quoted(name))));
            let capacity = stated.transpose().unwrap_or_else(|fault| {
                report.obstruct(None, fault, Remedy::Capacities);
                None
            });
            let capacity = capacity.unwrap_or(need.least);
            let amounts: Vec<f64> = works()
                .filter_map(|work| work.demands.get(name).copied())
                .chain([capacity])
                .collect();
            let parts = parts(&amounts, "Demands", report);
            if parts > 1 {
                report.state(format!(
                    "{} is shared out, so {parts} of its units stand for one.",
                    quoted(name)
                ));
            }
            (name.clone(), (parts as f64, capacity))
        };
        let resources = needs.iter().map(resource).collect();
        Self {
            ticks,
            cost: cost_factor(&works().map(|work| work.cost).collect::<Vec<_>>(), report),
            resources,
        }
    }

    pub fn time(&self, time: f64) -> Time {
        (time * self.ticks as f64).round() as Time
    }

    pub fn cost(&self, cost: f64) -> i64 {
        (cost * self.cost).round() as i64
    }

    pub fn amount(&self, resource: &str, amount: f64) -> Option<i64> {
        Some((amount * self.resources.get(resource)?.0).round() as i64)
    }

    pub fn capacity(&self, resource: &str) -> i64 {
        self.resources
            .get(resource)
            .map_or(0, |(parts, capacity)| (parts * capacity).round() as i64)
    }
}

fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().fold(0.0, |largest, number| number.abs().max(largest))
}

/// Into how many parts a unit must be split for all numbers to be whole, or may be within the limit.
fn parts(numbers: &[f64], things: &str, report: &mut Report) -> i64 {
    ticks_for(numbers.iter().copied()).unwrap_or_else(|| {
        let fits = |parts: &i64| largest(numbers) * *parts as f64 <= limits::NUMBER as f64;
        let parts = [1000, 100, 10].into_iter().find(fits).unwrap_or(1);
        report.state(format!("{things} are rounded to steps of {}.", 1.0 / parts as f64));
        parts
    })
}

fn cost_factor(costs: &[f64], report: &mut Report) -> f64 {
    let is_whole = |factor: f64| {
        costs.iter().all(|cost| (cost * factor - (cost * factor).round()).abs() < 1e-6)
    };
    let fits = |factor: f64| largest(costs) * factor <= limits::NUMBER as f64;
    let (factor, unit) = match () {
        // Rounding small prices would change which is cheaper.
        () if !is_whole(1.0) && largest(costs) < 100.0 => (100.0, "hundredths"),
        () if fits(1.0) => (1.0, ""),
        () if fits(1e-3) => (1e-3, "thousands"),
        () => (1e-6, "millions"),
    };
    if !unit.is_empty() {
        report.state(format!("Costs are counted in {unit}."));
    }
    if !is_whole(factor) {
        report.state("Costs are rounded to whole numbers.");
    }
    factor
}
