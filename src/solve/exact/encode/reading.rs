//! From values of the variables to a schedule, and back.

use super::{Encoded, Handover};
use crate::model::{ActivityId, Block, Placement, PoolId, Problem, Schedule};
use crate::order::Order;
use crate::solve::exact::point::{Level, Point};
use crate::solve::exact::propagators::Load;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;

type Solution<'a> = &'a dyn Fn(Level) -> i64;

fn holds(fact: Predicate, value: Solution<'_>) -> bool {
    fact == Predicate::trivially_true() || value(Level::Variable(fact.get_domain())) == 1
}

impl Encoded {
    pub fn schedule(&self, problem: &Problem, value: Solution<'_>) -> Schedule {
        let mut schedule = Schedule {
            placements: problem
                .activities()
                .map(|activity| self.placement(problem, activity, value))
                .collect(),
        };
        let users = schedule.users(problem);
        for (pool, handovers) in &self.handovers {
            number_units(&mut schedule, *pool, &users[*pool], handovers.as_deref(), value);
        }
        schedule
    }

    fn placement(
        &self,
        problem: &Problem,
        activity: ActivityId,
        value: Solution<'_>,
    ) -> Option<Placement> {
        let (task, variables) = (&problem.tasks[activity], &self.activities[activity]);
        let time = |point: Point| {
            Some(value(Level::Variable(point.variable)) + point.offset)
                .filter(|time| *time <= point.last())
        };
        let (_, way) = variables.ways.iter().find(|(chosen, _)| holds(*chosen, value))?;
        let pieces: Vec<_> = variables
            .pieces
            .iter()
            .filter_map(|[start, end]| Some([time(*start)?, time(*end)?]))
            .collect();
        let mut profile: Vec<Block> = Vec::new();
        for Load { start, end, amount } in variables.steps.iter().map(|step| step.load) {
            match (value(amount), profile.last_mut()) {
                (0, _) => {}
                (units, Some(last)) if last[2] == units => last[1] = time(end)?,
                (units, _) => profile.push([time(start)?, time(end)?, units]),
            }
        }
        Some(Placement {
            mode: way.mode,
            profile,
            start: time(variables.start)?,
            end: time(variables.end)?,
            next: task
                .leaving
                .iter()
                .find(|arc| task.chooses && holds(self.active[**arc], value))
                .map(|arc| problem.arcs[*arc].to),
            location: way.location,
            units: Vec::new(),
            pieces: if pieces.len() > 1 { pieces } else { Vec::new() },
        })
    }

    /// Tells `aim` the values that the main variables have in a schedule.
    pub fn guide(
        &self,
        problem: &Problem,
        schedule: &Schedule,
        aim: &mut dyn FnMut(DomainId, i64),
    ) {
        for (arc, active) in problem.arcs.iter().zip(&self.active) {
            aim(active.get_domain(), schedule.follows(problem, arc).into());
        }
        for (variables, placement) in self.activities.iter().zip(&schedule.placements) {
            let mut spans = placement.iter().flat_map(Placement::spans);
            let whole = (
                [variables.start, variables.end],
                placement.as_ref().map(|placement| [placement.start, placement.end]),
            );
            for (points, span) in
                variables.pieces.iter().map(|points| (*points, spans.next())).chain([whole])
            {
                (0..2).rev().for_each(|side| {
                    aim(
                        points[side].variable,
                        span.map_or(points[side].latest + 1, |span| {
                            span[side] - points[side].offset
                        }),
                    )
                });
            }
            let mut spans = placement.iter().flat_map(Placement::spans);
            for (least, digits) in &variables.digits {
                let rest = spans.next().map_or(0, |[start, end]| end - start - least);
                digits.iter().for_each(|(amount, flag)| aim(*flag, (rest & amount != 0).into()));
            }
            for step in &variables.steps {
                let way = &variables.ways[step.way].1;
                let taken = placement
                    .iter()
                    .filter(|one| (one.mode, one.location) == (way.mode, way.location));
                let mut blocks = taken.flat_map(|one| {
                    one.profile.iter().map(|block| (block[1] - one.start, block[2]))
                });
                let units = blocks
                    .find(|(end, _)| *end > step.load.start.offset)
                    .map_or(0, |block| block.1);
                if let Level::Variable(amount) = step.load.amount {
                    aim(amount, units);
                }
            }
            for (chosen, way) in variables.ways.iter().filter(|_| variables.ways.len() > 1) {
                let is_taken = placement.as_ref().is_some_and(|placement| {
                    (placement.mode, placement.location) == (way.mode, way.location)
                });
                aim(chosen.get_domain(), is_taken.into());
            }
        }
        for &(flag, first, second) in &self.orders {
            aim(
                flag,
                schedule
                    .get(first)
                    .zip(schedule.get(second))
                    .is_some_and(|(first, second)| first.end <= second.start)
                    .into(),
            );
        }
        let users = schedule.users(problem);
        for (pool, handovers) in &self.handovers {
            let mut changeovers = schedule.changeovers(problem, *pool, &users[*pool]);
            changeovers.order_by_key(|pair| (pair.after, pair.before));
            for handover in handovers.iter().flatten() {
                let found = changeovers
                    .binary_search_by_key(&(handover.to, handover.from), |pair| {
                        (pair.after, pair.before)
                    });
                aim(handover.units, found.map_or(0, |index| changeovers[index].units.len() as i64));
            }
        }
    }
}

/// Follows the flow of units through a pool's users, who come in order of their starts.
fn number_units(
    schedule: &mut Schedule,
    pool: PoolId,
    users: &[(ActivityId, i64)],
    handovers: Option<&[Handover]>,
    value: Solution<'_>,
) {
    let mut left_by: Vec<Vec<usize>> = vec![Vec::new(); schedule.placements.len()];
    let mut fresh = 0..;
    for &(activity, _) in users {
        let mut units = if handovers.is_none() { vec![0] } else { Vec::new() };
        let handovers = handovers.unwrap_or_default();
        let entering = &handovers[handovers.partition_point(|handover| handover.to < activity)..];
        for handover in entering.iter().take_while(|handover| handover.to == activity) {
            for _ in 0..value(Level::Variable(handover.units)) {
                units.extend(match handover.from {
                    Some(from) => left_by[from].pop(),
                    None => fresh.next(),
                });
            }
        }
        units.order();
        left_by[activity].clone_from(&units);
        if let Some(placement) = &mut schedule.placements[activity] {
            placement.units.push((pool, units));
        }
    }
}
