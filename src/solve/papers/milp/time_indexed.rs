//! The time-indexed model of Afshar-Nadjafi and Majlesi, with the paper's names for the variables:
//! `x` ends a slice of work at a time, `y` interrupts after it, and `z` is a restart in progress.
//!
//! An activity that cannot be split is one slice. Each way to run an activity has its own variables.

use super::frame::{Frame, number};
use super::program::{Built, Family};
use super::sum::{Sum, total};
use crate::model::{ActivityId, PoolId, Time, Way};
use crate::order::Order;
use crate::solve::survey::Survey;

const ONCE: Family = Family { title: "Each slice of work ends once, in one mode", equations: "" };
const TIMES: Family = Family { title: "Starts and ends", equations: "" };
const PAUSE: Family =
    Family { title: "An interruption leaves room for the restart", equations: "(10)" };
const CARRY_ON: Family = Family { title: "Work carries on or is interrupted", equations: "(11)" };
const RESTART: Family = Family { title: "Restarts in progress", equations: "" };
const CAPACITY: Family = Family { title: "Capacity in each period", equations: "(6)" };

/// The variables `x` of one slice, each with the time at which it ends: one for each time of a stretch.
type Slice = Vec<(Time, Sum)>;

struct Periods<'a, 'b> {
    frame: &'a mut Frame<'b>,
    /// Terms of the load on a pool in the period that starts at a time.
    loads: Vec<((PoolId, Time), (usize, i64))>,
}

/// One way of one activity.
struct Work<'a> {
    activity: ActivityId,
    way: &'a Way,
    label: String,
    chosen: Sum,
}

pub fn add(frame: &mut Frame<'_>, survey: &Survey) -> Built {
    let problem = frame.problem;
    let (earliest, latest) = (&survey.earliest, survey.earliest.latest(problem, frame.horizon));
    let mut periods = Periods { frame, loads: Vec::new() };
    for activity in problem.activities() {
        periods.add_activity(
            activity,
            &survey.ways[activity],
            [earliest.start[activity], latest.end[activity]],
        )?;
    }
    let mut loads = periods.loads;
    loads.order_by_key(|(period, _)| *period);
    frame.link()?;
    for load in loads.chunk_by(|one, other| one.0 == other.0) {
        let ((pool, time), _) = load[0];
        let load = Sum { terms: load.iter().map(|(_, term)| *term).collect(), constant: 0 };
        let free = Sum::from(problem.pools[pool].capacity_at(time)) - load;
        frame.program.not_negative(CAPACITY, free)?;
    }
    Ok(())
}

impl Periods<'_, '_> {
    /// The window, from the earliest start to the latest end, covers its release and deadline.
    fn add_activity(
        &mut self,
        activity: ActivityId,
        ways: &[Way],
        [from, until]: [Time; 2],
    ) -> Built {
        let (mut start, mut end) = (Sum::default(), Sum::default());
        for (index, way) in ways.iter().enumerate().filter(|(_, way)| from + way.duration <= until)
        {
            let label = format!("{}_{}", number(activity), index + 1);
            let chosen = match ways.len() {
                1 => self.frame.parts[activity].selected.clone(),
                _ => self.frame.program.binary(format!("m_{label}"))?,
            };
            let work = Work { activity, way, label, chosen };
            let [own_start, own_end] = self.add_work(&work, [from, until])?;
            start += own_start;
            end += own_end;
            self.frame.parts[activity].ways.push((way.clone(), work.chosen));
        }
        let (program, part) = (&mut self.frame.program, &mut self.frame.parts[activity]);
        program.zero(ONCE, total(part.ways.iter().map(|(_, chosen)| chosen)) - &part.selected)?;
        part.start = program.variable(format!("s_{}", number(activity)), until.max(0), false)?;
        part.end = program.variable(format!("c_{}", number(activity)), until.max(0), false)?;
        program.zero(TIMES, start - &part.start)?;
        program.zero(TIMES, end - &part.end)
    }

    /// Returns its start and end, which are 0 unless it is chosen.
    fn add_work(&mut self, work: &Work<'_>, [from, until]: [Time; 2]) -> Built<[Sum; 2]> {
        let duration = work.way.duration;
        let restart = self.frame.problem.tasks[work.activity].restart.filter(|_| duration > 1);
        let Some(restart) = restart else {
            let end = time_of(&self.add_slice(work, 1, duration, [from + duration, until])?);
            return Ok([&end - &work.chosen * duration, end]);
        };
        let mut previous = self.add_slice(work, 1, 1, [from + 1, until - duration + 1])?;
        let start = time_of(&previous) - &work.chosen;
        for position in 2..=duration {
            let slice =
                self.add_slice(work, position, 1, [from + position, until - duration + position])?;
            self.join(work, position, restart, &previous, &slice)?;
            self.frame.parts[work.activity].slices.extend(std::mem::replace(&mut previous, slice));
        }
        let end = time_of(&previous);
        self.frame.parts[work.activity].slices.extend(previous);
        Ok([start, end])
    }

    fn add_slice(
        &mut self,
        work: &Work<'_>,
        position: Time,
        length: Time,
        [first, last]: [Time; 2],
    ) -> Built<Slice> {
        let mut slice = Slice::new();
        self.frame.program.has_room_for((last - first).min(i32::MAX.into()) as usize)?;
        for time in first..=last {
            let x = self.frame.program.binary(format!("x_{}_{position}_{time}", work.label))?;
            self.load(work.way, &x, [time - length, time])?;
            slice.push((time, x));
        }
        self.frame.program.zero(ONCE, any_of(&slice) - &work.chosen)?;
        Ok(slice)
    }

    /// A slice follows the previous one at once, or after a pause and a restart.
    fn join(
        &mut self,
        work: &Work<'_>,
        position: Time,
        restart: Time,
        previous: &Slice,
        slice: &Slice,
    ) -> Built {
        let program = &mut self.frame.program;
        let mut interruptions = Sum::default();
        for ((time, before), (_, after)) in previous.iter().zip(slice) {
            let y = program.binary(format!("y_{}_{}_{time}", work.label, position - 1))?;
            program.not_negative(CARRY_ON, after + &y - before)?;
            program.not_negative(CARRY_ON, before - &y)?;
            program.not_negative(CARRY_ON, Sum::from(1) - after - &y)?;
            interruptions += y;
        }
        let paused = program.binary(format!("p_{}_{}", work.label, position - 1))?;
        program.zero(PAUSE, interruptions - &paused)?;
        program.not_negative(
            PAUSE,
            time_of(slice) - time_of(previous) - &work.chosen - &paused * (1 + restart),
        )?;
        self.frame.setup += &paused * restart;

        let takes_room = restart > 0 && !work.way.holds.is_empty();
        for (index, &(period, _)) in previous.iter().enumerate().filter(|_| takes_room) {
            let z = self.frame.program.variable(
                format!("z_{}_{position}_{}", work.label, period + 1),
                1,
                false,
            )?;
            // The slice's times are those of the previous one plus 1.
            let ends_soon =
                any_of(&slice[index + 1..slice.len().min(index + 1 + restart as usize)]);
            self.frame.program.not_negative(RESTART, &z + 1 - ends_soon - &paused)?;
            self.load(work.way, &z, [period, period + 1])?;
        }
        Ok(())
    }

    fn load(&mut self, way: &Way, variable: &Sum, [from, until]: [Time; 2]) -> Built {
        for &(pool, amount) in &way.holds {
            self.frame.program.has_room_for(self.loads.len() + (until - from) as usize)?;

            self.loads.extend(
                (from..until).map(|period| ((pool, period), (variable.terms[0].0, amount))),
            );
        }
        Ok(())
    }
}

fn time_of(slice: &Slice) -> Sum {
    total(slice.iter().map(|(time, x)| x * *time))
}

fn any_of(ends: &[(Time, Sum)]) -> Sum {
    total(ends.iter().map(|(_, x)| x))
}
