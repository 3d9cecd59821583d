//! The parts that the benchmark formats have in common.

use super::numbers::Numbers;
use crate::formats::{Cause, ReadError};
use crate::model::{Activity, Instance, Link, Mode, Resource, ResourceKind, limits};
use std::ops::RangeInclusive;

/// `R1`, `R2`, … and `N1`, `N2`, …, each with a capacity of 1.
pub fn resources(renewable: usize, nonrenewable: usize) -> Vec<Resource> {
    let numbered = |letter: char, kind, count| {
        (1..=count).map(move |number| Resource {
            id: format!("{letter}{number}"),
            kind,
            capacity: 1,
            ..Resource::default()
        })
    };
    numbered('R', ResourceKind::Renewable, renewable)
        .chain(numbered('N', ResourceKind::Nonrenewable, nonrenewable))
        .collect()
}

/// An only mode is written on the activity itself, as a person would.
pub fn activity(number: usize, mut modes: Vec<Mode>) -> Activity {
    let own = if modes.len() == 1 { modes.remove(0) } else { Mode::default() };
    Activity {
        id: number.to_string(),
        duration: own.duration,
        demands: own.demands,
        modes,
        ..Activity::default()
    }
}

impl Numbers<'_> {
    pub fn capacities(&mut self, resources: &mut [Resource]) -> Result<(), ReadError> {
        for resource in resources {
            resource.capacity = self.amount(format_args!("the capacity of {}", resource.id))?;
        }
        Ok(())
    }

    /// A duration, then a demand for each resource.
    pub fn mode(&mut self, number: usize, resources: &[Resource]) -> Result<Mode, ReadError> {
        let duration = self.amount(format_args!("the duration of activity {number}"))?;
        let mut mode = Mode { duration, ..Mode::default() };
        for Resource { id, .. } in resources {
            let demand = self.amount(format_args!("the demand of activity {number} for {id}"))?;
            if demand > 0 {
                mode.demands.insert(id.clone(), demand);
            }
        }
        Ok(mode)
    }

    /// A count, then as many successors, each one of `numbers`.
    pub fn successors(
        &mut self,
        number: usize,
        numbers: RangeInclusive<usize>,
        links: &mut Vec<Link>,
    ) -> Result<(), ReadError> {
        let count = self.within(
            0..=*numbers.end(),
            format_args!("the number of successors of activity {number}"),
        )?;
        if links.len() + count > limits::LINKS {
            return Err(self.error(Cause::TooMany { things: "links", limit: limits::LINKS }));
        }
        for _ in 0..count {
            let successor =
                self.within(numbers.clone(), format_args!("a successor of activity {number}"))?;
            links.push(Link::new(number.to_string(), successor.to_string()));
        }
        Ok(())
    }

    /// For each activity, `number mode duration demand…`, and a line without the number for each later mode.
    pub fn mode_table(
        &mut self,
        first: usize,
        mode_counts: &[usize],
        instance: &mut Instance,
    ) -> Result<(), ReadError> {
        for (number, count) in (first..).zip(mode_counts) {
            let mut modes = Vec::new();
            for mode in 1..=*count {
                let mut row = self.row();
                if mode == 1 {
                    row.expect(number, "the next activity's number")?;
                }
                row.expect(mode, format_args!("the next mode of activity {number}"))?;
                modes.push(row.mode(number, &instance.resources)?);
                row.finish(format_args!("the demands of activity {number}"))?;
            }
            instance.activities.push(activity(number, modes));
        }
        Ok(())
    }
}
