//! Model (1) to (20) of Hanzálek, Čapek and Šůcha, with the paper's names for the variables.
//!
//! Setups bind direct neighbours only, so in (8) and (9) the setup time is multiplied by `g`.

use super::frame::{Frame, number};
use super::program::{Built, Family};
use super::sum::{Sum, not};
use crate::model::{ActivityId, PoolId};

const RELEASES: Family = Family { title: "Releases", equations: "(5)" };
const DEADLINES: Family = Family { title: "Deadlines", equations: "(6)" };
const APART: Family =
    Family { title: "No overlap on a unit, and room for setups", equations: "(8), (9)" };
const DEMAND: Family = Family { title: "As many units as demanded", equations: "(10)" };
const ENDS: Family = Family { title: "One chain on each unit", equations: "(11), (12)" };
const SHARED: Family = Family { title: "Pairs that share a unit", equations: "(13) to (15)" };
const CHAIN: Family = Family { title: "One neighbour on each side", equations: "(16), (17)" };
const ORDERED: Family = Family { title: "Neighbours follow the order", equations: "(18)" };
const PAID: Family = Family { title: "A pair pays its setup once", equations: "(19)" };
const FIRST: Family = Family { title: "First setups", equations: "" };

/// For each user of a pool and each user after it, the number of units on which they are neighbours.
/// The first row is for the start of the project.
type Neighbours = Vec<Vec<Sum>>;

pub fn add(frame: &mut Frame<'_>) -> Built {
    let problem = frame.problem;
    let mut users = vec![Vec::new(); problem.pools.len()];
    for ((activity, task), part) in problem.activities().zip(&problem.tasks).zip(&mut frame.parts) {
        let way = problem.way(activity, 0, None).expect("without locations every mode is a way");
        part.start =
            frame.program.variable(format!("s_{}", number(activity)), frame.horizon, false)?;
        part.end = &part.start + way.duration;
        let rejected = not(&part.selected);
        frame.program.not_negative_unless(RELEASES, &part.start - task.release, &rejected)?;
        if let Some(deadline) = task.deadline {
            frame.program.not_negative_unless(
                DEADLINES,
                Sum::from(deadline) - &part.end,
                &rejected,
            )?;
        }
        way.holds.iter().for_each(|(pool, amount)| users[*pool].push((activity, *amount)));
        part.ways.push((way, part.selected.clone()));
    }
    frame.link()?;
    let mut first_unit = 0;
    for (pool, users) in problem.pool_ids().zip(users) {
        first_unit += add_pool(frame, pool, &users, first_unit)?;
    }
    Ok(())
}

/// Returns the number of its units.
fn add_pool(
    frame: &mut Frame<'_>,
    pool: PoolId,
    users: &[(ActivityId, i64)],
    first_unit: usize,
) -> Built<usize> {
    let entry = &frame.problem.pools[pool];
    let count = entry.capacity.min(users.iter().map(|(_, amount)| amount).sum()) as usize;
    // Each pair on each unit takes at least ten coefficients.
    let pairs = users.len() as u64 * (users.len() as u64).saturating_sub(1);
    frame.program.has_room_for((10 * pairs * count as u64).min(i32::MAX as u64) as usize)?;
    let mut held = vec![Sum::default(); users.len()];
    let rows = if entry.setups.is_some() && count > 0 { users.len() + 1 } else { 0 };
    let mut neighbours = vec![vec![Sum::default(); users.len()]; rows];
    for unit in 0..count {
        let mut on_unit = Vec::new();
        for (&(activity, _), held) in users.iter().zip(&mut held) {
            let z = frame.program.binary(format!(
                "z_{}_{}",
                number(activity),
                first_unit + unit + 1
            ))?;
            *held += &z;
            frame.parts[activity]
                .units
                .extend(entry.setups.is_some().then(|| (pool, unit, z.clone())));
            on_unit.push((activity, z));
        }
        let mut unit = Unit {
            frame,
            pool,
            label: first_unit + unit + 1,
            users: &on_unit,
            follows: Vec::new(),
        };
        if entry.setups.is_some() {
            unit.chain(&mut neighbours)?;
        }
        unit.keep_apart()?;
    }
    for (&(activity, amount), held) in users.iter().zip(held) {
        frame.program.zero(DEMAND, held - &frame.parts[activity].selected * amount)?;
    }
    let befores = [None].into_iter().chain(users.iter().map(|(activity, _)| Some(*activity)));
    for (before, row) in befores.zip(neighbours) {
        for (&(after, _), units) in users.iter().zip(row) {
            let time = entry.setup(before, after);
            if time > 0 && before != Some(after) {
                let name = format!(
                    "f_{}_{}_{}",
                    before.map_or(0, number),
                    number(after),
                    pool.index() + 1
                );
                let f = frame.program.binary(name)?;
                frame.program.not_negative(PAID, &f * count as i64 - units)?;
                frame.setup += &f * time;
            }
        }
    }
    Ok(count)
}

struct Unit<'a, 'b> {
    frame: &'a mut Frame<'b>,
    pool: PoolId,
    label: usize,
    /// Each with its `z`.
    users: &'a [(ActivityId, Sum)],
    /// The variables `g` between two different users, pair by pair; none on a pool without setups.
    follows: Vec<Sum>,
}

impl Unit<'_, '_> {
    /// The activities on the unit form one chain, from the project's start to its end.
    fn chain(&mut self, neighbours: &mut Neighbours) -> Built {
        let (program, label) = (&mut self.frame.program, self.label);
        let mut entered = vec![Sum::default(); self.users.len()];
        let (mut firsts, mut lasts) = (Sum::default(), Sum::default());
        for (index, (one, z)) in self.users.iter().enumerate() {
            let first = program.binary(format!("g_0_{}_{label}", number(*one)))?;
            let initial = self.frame.problem.pools[self.pool].setup(None, *one);
            if initial > 0 {
                program.not_negative(FIRST, &self.frame.parts[*one].start - &first * initial)?;
            }
            entered[index] += &first;
            firsts += &first;
            neighbours[0][index] += first;

            let mut left = program.binary(format!("g_{}_end_{label}", number(*one)))?;
            lasts += &left;
            for (place, (other, _)) in
                self.users.iter().enumerate().filter(|(place, _)| *place != index)
            {
                let g = program.binary(format!("g_{}_{}_{label}", number(*one), number(*other)))?;
                left += &g;
                entered[place] += &g;
                neighbours[index + 1][place] += &g;
                self.follows.push(g);
            }
            program.zero(CHAIN, left - z)?;
        }
        for (entered, (_, z)) in entered.into_iter().zip(self.users) {
            program.zero(CHAIN, entered - z)?;
        }
        program.not_negative(ENDS, not(&firsts))?;
        program.not_negative(ENDS, not(&lasts))
    }

    /// Of two activities on the unit, one ends before the other starts.
    fn keep_apart(&mut self) -> Built {
        let (program, parts) = (&mut self.frame.program, &self.frame.parts);
        let pool = &self.frame.problem.pools[self.pool];
        let count = self.users.len();
        let follows = |before: usize, after: usize| {
            self.follows.get(before * (count - 1) + after - usize::from(after > before))
        };
        let room = |first: usize, second: usize| {
            let (before, after) = (self.users[first].0, self.users[second].0);
            let setup = follows(first, second).map(|g| g * pool.setup(Some(before), after));
            &parts[after].start - &parts[before].end - setup.unwrap_or_default()
        };
        for (index, (one, z_one)) in self.users.iter().enumerate() {
            for (place, (other, z_other)) in
                self.users.iter().enumerate().filter(|(place, _)| *place != index)
            {
                let indices = format!("{}_{}_{}", number(*one), number(*other), self.label);
                let (x, y) = (
                    program.binary(format!("x_{indices}"))?,
                    program.binary(format!("y_{indices}"))?,
                );
                program.not_negative_unless(APART, room(place, index), &(&x + not(&y)))?;
                program.not_negative_unless(APART, room(index, place), &(not(&x) + not(&y)))?;
                program.not_negative(SHARED, &y + 1 - z_one - z_other)?;
                program.not_negative(SHARED, z_one - &y)?;
                program.not_negative(SHARED, &y - &x)?;
                if let Some(g) = follows(index, place) {
                    program.not_negative(ORDERED, &x - g)?;
                }
            }
        }
        Ok(())
    }
}
