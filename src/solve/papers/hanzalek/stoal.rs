//! The setup time optimisation algorithm: a first schedule as IRSA builds it, then a window that
//! slides over the schedule and is rearranged for less setup time. One iteration is one window.

use super::branches::{Branches, Burden};
use super::construction::{BUDGET, first_schedule};
use super::shop::{self, Draft, Shop};
use super::sweep::Sweep;
use crate::check::values;
use crate::model::{ActivityId, Time};
use crate::settings::{Parameter, ParameterKind};
use crate::solve::papers::trace::{Trace, name};
use crate::solve::{Method, Run, Search, Step};

const WINDOW: Parameter = Parameter {
    name: "window",
    title: "Activities in the window",
    default: "20",
    kind: ParameterKind::Whole { least: 2, most: 200 },
};

const REPEATS: Parameter = Parameter {
    name: "repeats",
    title: "Most passes of the window",
    default: "10",
    kind: ParameterKind::Whole { least: 0, most: 10_000 },
};

pub const METHOD: Method = Method {
    name: "stoal",
    title: "STOAL",
    summary: "Builds a first schedule, then slides a window over it and rearranges what is inside to save setup time.",
    takes: shop::TAKES,
    limit: shop::limit,
    parameters: &[WINDOW, REPEATS, BUDGET],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| {
        let mut trace = Trace::new(run);
        let shop = Shop::new(run.problem);
        let branches = Branches::new(&shop, Burden::Setup);
        if let Some(first) = first_schedule(&shop, &branches, run, &mut trace) {
            improve(&shop, &branches, first, run, &mut trace);
        }
        trace.finish(run);
    }
}

fn improve(
    shop: &Shop<'_>,
    branches: &Branches,
    mut draft: Draft,
    run: &mut Run<'_>,
    trace: &mut Trace,
) {
    let mut previous = Time::MAX;
    for pass in 1.. {
        let schedule = shop.schedule(&draft);
        let setup = values(shop.problem, &schedule).setup;
        run.offer(schedule);
        if setup == 0
            || setup >= previous
            || pass > run.settings.whole(&REPEATS)
            || run.should_stop()
        {
            return;
        }
        previous = setup;
        let sweep = Sweep::new(shop, draft);
        trace.milestone(run, || {
            let text = format!(
                "Pass {pass} begins with a setup time of {}. Everything is pushed right, to make room for the window.", shop.problem.scale().show(setup)
            );
            Step { schedule: Some(shop.schedule(&sweep.draft)), ..Step::new("Time separation", text) }
        });
        draft = slide(sweep, branches, run, trace);
    }
}

fn slide(mut sweep: Sweep<'_>, branches: &Branches, run: &mut Run<'_>, trace: &mut Trace) -> Draft {
    let size = run.settings.whole(&WINDOW) as usize;
    while sweep.fill_window(size) && run.next_iteration() {
        let mut saved = sweep.climb(3 * size * size, run);
        let leaving = if sweep.is_at_end() { sweep.window.len() } else { size / 2 };
        let mut switched = Vec::new();
        let mut splits = sweep.window[..leaving].to_vec();
        splits.retain(|activity| sweep.shop.problem.tasks[*activity].chooses);
        for split in splits {
            if let Some(gain) = sweep.switch_branch(split, branches, size, run) {
                saved += gain;
                switched.push(split);
            }
        }
        trace.milestone(run, || describe(&sweep, saved, &switched));
        sweep.settle(if sweep.is_at_end() { sweep.window.len() } else { leaving });
    }
    sweep.close()
}

fn describe(sweep: &Sweep<'_>, saved: Time, switched: &[ActivityId]) -> Step {
    let problem = sweep.shop.problem;
    let schedule = sweep.shop.schedule(&sweep.draft);
    let total = problem.scale().show(values(problem, &schedule).setup);
    let count = sweep.window.len();
    let mut text = match saved {
        0 => format!(
            "No better arrangement of the {count} activities in the window is found. The setup time stays at {total}."
        ),
        _ => format!(
            "Rearranging the {count} activities in the window saves {} of setup time, which leaves {total}.",
            problem.scale().show(saved)
        ),
    };
    for &split in switched {
        if let Some(next) = sweep.draft.next[split] {
            text += &format!(
                " {} now takes the branch to {}.",
                name(problem, split),
                name(problem, next)
            );
        }
    }
    let spots = || sweep.window.iter().map(|activity| sweep.draft.spot(*activity));
    let span = spots().map(|spot| spot.start).min().zip(spots().map(|spot| spot.end).max());
    Step {
        schedule: Some(schedule),
        focus: switched.to_vec(),
        considered: sweep.window.clone(),
        window: span.map(<[Time; 2]>::from),
        ..Step::new("Sliding window", text)
    }
}
