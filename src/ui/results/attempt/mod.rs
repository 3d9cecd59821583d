//! The view Try it yourself: the student's own schedule, what the checker says of it, and its score.

mod choices;
mod history;
mod steps;

use super::{Stage, summary};
use crate::analysis::full_title;
use crate::check::{Fault, Rule, check, resolve};
use crate::classroom::Staging;
use crate::classroom::attempt::{Attempt, Change, hint};
use crate::classroom::words::amount;
use crate::edit::Command;
use crate::model::{ActivityId, PoolId, Problem, Schedule, Status, Subject, Time, Values};
use crate::ui::action::Overlay;
use crate::ui::gantt::{Gantt, GanttProps};
use crate::ui::widgets::markup::{button, button_if, element};
use crate::ui::{Action, Shared};
use std::rc::Rc;
use yew::prelude::*;

const MOST_LISTED_FAULTS: usize = 12;
/// Room to the right of the last bar, to drag it into.
const SPARE_ROOM: f64 = 1.15;

/// The schedule is none if it cannot even be drawn, as in a link that was tampered with.
fn examine(
    problem: &Problem,
    staging: &Staging,
) -> (Option<Shared<Schedule>>, Result<Values, Vec<Fault>>) {
    let schedule = if staging.attempt.is_empty() {
        Ok(Attempt::first(problem).schedule)
    } else {
        resolve(problem, &staging.attempt)
    };
    match schedule.map(|schedule| (check(problem, &schedule), schedule)) {
        Ok((Err(faults), _)) if faults[0].rule == Rule::Form => (None, Err(faults)),
        Ok((verdict, schedule)) => (Some(Shared::new(schedule)), verdict),
        Err(faults) => (None, Err(faults)),
    }
}

#[component]
pub fn TryView(stage: &Stage) -> Html {
    let problem = stage.question.as_ref().map(|question| question.document.clone());
    let examined = use_memo((problem.clone(), stage.staging.clone()), |(problem, staging)| {
        problem.as_ref().map(|problem| examine(problem, staging))
    });
    let hinted = use_state(|| None::<Shared<Staging>>);
    use_effect_with((examined.clone(), stage.dispatch.clone()), |(examined, dispatch)| {
        let Some((schedule, verdict)) = &**examined else { return };
        let conflict = verdict
            .as_ref()
            .err()
            .into_iter()
            .flatten()
            .flat_map(|fault| &fault.subjects)
            .copied()
            .collect();
        dispatch.emit(Action::Show(Overlay {
            schedule: schedule.clone(),
            conflict: Rc::new(conflict),
            ..Overlay::default()
        }));
    });
    let (Some(problem), Some((schedule, verdict))) = (problem, &*examined) else {
        return summary::errors_first();
    };

    let best = stage.answer.picture.as_ref().filter(|_| !stage.answer.stale);
    let is_behind = |best: Values| {
        verdict.as_ref().map_or(true, |values| {
            values.score(&problem.objective) > best.score(&problem.objective)
        })
    };
    let tip = best
        .filter(|best| !stage.staging.challenge && is_behind(best.values))
        .zip(schedule.as_ref())
        .and_then(|(best, mine)| hint(&problem, mine, &best.schedule));
    let ask_for_hint = hinted.setter().to_callback().reform({
        let staging = stage.staging.clone();
        move |_| Some(staging.clone())
    });
    let afresh = Staging { attempt: Vec::new(), ..Staging::clone(&stage.staging) };
    let faults = verdict.as_ref().err().map_or(&[][..], Vec::as_slice);
    html! {
        <>
            <div class="row summary">
                {for verdict.iter().map(|values| summary::figures(&problem, &problem.objective, *values))}
                {score(stage, &problem, verdict)}
                <span class="spacer" />
                <div class="row">
                    <history::History ..stage.clone() />
                    if !stage.staging.challenge { {button_if(tip.is_some(), "", "Hint", ask_for_hint)} }
                    {button_if(!stage.staging.attempt.is_empty(), "", "Start again", stage.dispatch.reform(move |_| Action::SetStaging(afresh.clone())))}
                </div>
            </div>
            <div class="split">
                <div class="split-main">{for schedule.iter().map(|schedule| html! { <Gantt ..chart(stage, &problem, schedule, faults) /> })}</div>
                <div class="split-side stack" tabindex="0" role="group" aria-label="Choices and broken rules">
                    {for tip.filter(|_| hinted.as_ref() == Some(&stage.staging)).map(|tip| html! {
                        <p class="callout" role="status" aria-label="Hint">{tip.text}{" "}
                            {button("link", "Do the same", stage.dispatch.reform(move |_| Action::Try(tip.change.clone())))}
                        </p>
                    })}
                    {for schedule.iter().map(|schedule| choices::of_selected(stage, &problem, schedule))}
                    {fault_list(faults, &stage.dispatch)}
                    {for schedule.iter().map(|schedule| choices::of_branches(stage, &problem, schedule))}
                </div>
            </div>
        </>
    }
}

fn chart(
    stage: &Stage,
    problem: &Shared<Problem>,
    schedule: &Shared<Schedule>,
    faults: &[Fault],
) -> GanttProps {
    let place = |fault: &Fault| -> Option<(Option<PoolId>, ActivityId, [Time; 2])> {
        let Subject::Activity(activity) = fault.subjects.first()? else { return None };
        let pool = fault.subjects.iter().find_map(|subject| {
            if let Subject::Resource(pool) = subject { Some(PoolId::new(*pool)) } else { None }
        });
        Some((pool, ActivityId::new(*activity), fault.during?))
    };
    let end = schedule.placed().map(|(_, placement)| placement.end).max().unwrap_or(0);
    let deadline = problem.instance.deadline.filter(|deadline| *deadline <= 3 * end);
    let worth_waiting_for = deadline.filter(|_| !problem.is_regular()).unwrap_or(0);
    let on_move = stage.dispatch.reform(|moved| Action::Try(Change::Move(moved)));
    let mut chart = GanttProps {
        on_move: Some(on_move),
        least_span: (end as f64 * SPARE_ROOM).ceil().max(worth_waiting_for as f64),
        ..stage.chart(problem, schedule)
    };
    chart.emphasis.faults = Rc::new(faults.iter().filter_map(place).take(200).collect());
    chart
}

fn score(stage: &Stage, problem: &Problem, verdict: &Result<Values, Vec<Fault>>) -> Html {
    let findings = &stage.answer.progress.findings;
    let target =
        if findings.status() == Status::Optimal { "the optimum" } else { "the solver's best" };
    let (tone, words) = match (verdict, &findings.best) {
        _ if let Some(words) = summary::not_final(stage) => ("warning", words),
        (Err(faults), _) if faults.len() == 1 => ("danger", "1 rule is broken".into()),
        (Err(faults), _) => ("danger", format!("{} rules are broken", faults.len())),
        (Ok(_), None) => ("", "Valid".into()),
        (Ok(mine), Some(best)) => match problem
            .objective
            .iter()
            .find(|objective| mine.get(**objective) != best.values.get(**objective))
        {
            None => {
                ("good", format!("Valid, and as good as {target}{}", summary::pinned(stage.pins)))
            }
            Some(&objective) => {
                let theirs = format!(
                    "{} {}",
                    full_title(problem, objective).to_lowercase(),
                    amount(problem, objective, best.values.get(objective))
                );
                let is_ahead = mine.get(objective) < best.values.get(objective);
                let words = if is_ahead {
                    format!("Valid, and better than the solver's {theirs}")
                } else {
                    format!("Valid, but {target} has {theirs}")
                };
                (if is_ahead { "good" } else { "" }, words + &summary::pinned(stage.pins))
            }
        },
    };
    html! { <p class={classes!("pill", tone)} role="status" aria-label="Your score">{words}</p> }
}

fn fault_list(faults: &[Fault], dispatch: &Callback<Action>) -> Html {
    let item = |fault: &Fault| {
        let first: Vec<Subject> = fault.subjects.iter().copied().take(1).collect();
        let select = dispatch.reform(move |_| Action::Edit(Command::Select(first.clone())));
        element("li", "", vec![button("link", &fault.message, select)])
    };
    html! { if !faults.is_empty() { <ul class="faults" aria-label="Broken rules">{for faults.iter().take(MOST_LISTED_FAULTS).map(item)}</ul> } }
}
