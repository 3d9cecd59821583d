//! The student's choices other than dragging: branches, and the selected activity's start, mode, place, units and steps.

use super::steps;
use crate::classroom::attempt::{Change, Move};
use crate::draw::gantt::with_unit;
use crate::model::{ActivityId, Placement, PoolId, Problem, Schedule, Way, limits};
use crate::ui::Action;
use crate::ui::results::Stage;
use crate::ui::widgets::fields::{self, Number};
use crate::ui::widgets::markup::{button, text, toggle};
use yew::prelude::*;

/// Of more splits, only the selected one is offered.
const MOST_LISTED_SPLITS: usize = 12;
const MOST_LISTED_UNITS: i64 = 24;

pub fn of_branches(stage: &Stage, problem: &Problem, schedule: &Schedule) -> Html {
    let splits = schedule.placed().filter(|(split, _)| {
        problem.tasks[*split].chooses && problem.tasks[*split].leaving.len() > 1
    });
    let listed = splits.enumerate().filter(|(index, (split, _))| {
        *index < MOST_LISTED_SPLITS || stage.selected.contains(split)
    });
    let field = |(_, (split, placement)): (usize, (ActivityId, &Placement))| {
        let branches: Vec<ActivityId> = problem.successors(split).collect();
        let chosen =
            branches.iter().position(|branch| Some(*branch) == placement.next).unwrap_or(0);
        let names: Vec<&str> = branches.iter().map(|branch| problem.name(*branch)).collect();
        fields::choice(
            &format!("After {}", problem.name(split)),
            names,
            chosen,
            stage
                .dispatch
                .reform(move |index: usize| Action::Try(Change::Branch(split, branches[index]))),
        )
    };
    listed.map(field).collect()
}

pub fn of_selected(stage: &Stage, problem: &Problem, schedule: &Schedule) -> Html {
    let Some((activity, placement)) =
        stage.selected.first().and_then(|activity| Some((*activity, schedule.get(*activity)?)))
    else {
        return text("p", "soft", "Drag the bars, or select one to set its start.");
    };
    let change = stage.dispatch.reform(Action::Try);
    let label = format!("{} starts at", problem.name(activity));
    let scale = problem.scale();
    let start = Number {
        label: &label,
        value: scale.show(placement.start).parse().ok(),
        range: [0.0, scale.in_units(limits::HORIZON)],
        whole: scale.ticks() == 1,
        placeholder: "0",
    };
    let units = placement
        .units
        .iter()
        .filter(|(pool, _)| (2..=MOST_LISTED_UNITS).contains(&problem.pools[*pool].capacity));
    html! {
        <>
            // A field that was typed in no longer follows its default value, so each start gets a new one.
            <><div key={format!("{activity:?} {} {scale:?}", placement.start)}>
                {start.html(change.reform(move |start: Option<f64>| Change::Move(Move { activity, start: scale.nearest(start.unwrap_or(0.0)), onto: None })))}
            </div></>
            {way_field(problem, activity, placement, &change)}
            {steps::fields(problem, activity, placement, &change)}
            {for units.map(|(pool, held)| unit_buttons(problem, activity, *pool, held, &change))}
            if problem.tasks[activity].can_split() {
                {button("", "Interrupt it for other work", change.reform(move |_| Change::Interrupt(activity)))}
            }
        </>
    }
}

fn way_field(
    problem: &Problem,
    activity: ActivityId,
    placement: &Placement,
    change: &Callback<Change>,
) -> Html {
    let ways: Vec<Way> = problem.ways(activity).collect();
    if ways.len() < 2 {
        return Html::default();
    }
    let has_modes = problem.tasks[activity].modes.len() > 1;
    let name = |way: &Way| {
        let (time, more) = (
            with_unit(problem, way.duration),
            if way.longest() > way.duration { " or more" } else { "" },
        );
        let mode = has_modes.then(|| format!("mode {}, {time}{more}", way.mode + 1));
        let place =
            way.location.map(|location| format!("at {}", problem.instance.locations[location]));
        mode.into_iter().chain(place).collect::<Vec<_>>().join(", ")
    };
    let names: Vec<String> = ways.iter().map(name).collect();
    let chosen = ways
        .iter()
        .position(|way| (way.mode, way.location) == (placement.mode, placement.location))
        .unwrap_or(0);
    let choose = change
        .reform(move |index: usize| Change::Way(activity, ways[index].mode, ways[index].location));
    fields::choice(
        if has_modes { "Mode" } else { "Location" },
        names.iter().map(String::as_str),
        chosen,
        choose,
    )
}

fn unit_buttons(
    problem: &Problem,
    activity: ActivityId,
    pool: PoolId,
    held: &[usize],
    change: &Callback<Change>,
) -> Html {
    let button = |unit: usize| {
        toggle(
            "",
            &(unit + 1).to_string(),
            held.contains(&unit),
            change.reform(move |_| Change::Unit(activity, pool, unit)),
        )
    };
    let name = problem.pool_name(pool);
    html! { <div class="row" role="group" aria-label={format!("Units of {name}")}><span class="spacer">{name}</span>{for (0..problem.pools[pool].capacity as usize).map(button)}</div> }
}
