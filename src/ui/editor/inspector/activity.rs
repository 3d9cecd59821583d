//! The fields of an activity.

use super::reveal::{Optional, optional};
use super::{Adder, Form, chip, section};
use crate::draw::network::label_of;
use crate::edit::{
    ActivityField as Of, Addition, Command, Edit, Field, ModeField, Relation, resource_ids,
};
use crate::model::{Branching, Estimate, ModeView, Subject, TimeScale};
use crate::ui::editor::EditorHandle;
use crate::ui::widgets::markup::{counted, remark, row, text, toggle};
use yew::prelude::*;

/// With no more resources than this, each has a field whether it is used or not.
const FEW_RESOURCES: usize = 4;
const MOST_CHIPS: usize = 12;

pub fn form(adder: &Adder, index: usize, is_new: bool) -> Form {
    let editor = &adder.editor;
    let grow = |name, addition| adder.button("", name, Edit::Grow(index, addition));
    let note = Optional {
        offer: "+ Note",
        label: "Note",
        field: Field::Activity(index, Of::Note),
        used: !editor.instance().activities[index].note.is_empty(),
        remark: "",
    };
    let sections = [
        belonging(editor, index),
        work(editor, index),
        time(editor, index),
        network(editor, index),
        optional(editor, vec![note], Html::default()),
    ];
    let buttons = [
        grow("Add after", Addition::After),
        grow("Add in parallel", Addition::Beside(Branching::Parallel)),
        grow("Add an alternative", Addition::Beside(Branching::Alternative)),
    ];
    Form {
        kind: "Activity",
        heading: editor.input("Name", Field::Activity(index, Of::Id), is_new),
        sections: sections.into_iter().collect(),
        buttons: buttons.into_iter().collect(),
    }
}

/// Only in a project that has jobs or groups.
fn belonging(editor: &EditorHandle, index: usize) -> Html {
    let activities = &editor.instance().activities;
    let group = &activities[index].group;
    let job = (activities.iter().any(|activity| activity.job.is_some()))
        .then(|| editor.field("Job", Field::Activity(index, Of::Job)));
    let outline = (!group.is_empty()).then(|| remark(&format!("Under {}", group.join(" › "))));
    let parts: Vec<Html> = job.into_iter().chain(outline).collect();
    if parts.is_empty() { Html::default() } else { section("Part of", parts) }
}

fn estimate(estimate: Estimate, scale: TimeScale) -> Html {
    let points =
        estimate.points().into_iter().map(|(name, time)| format!(", {name} {}", scale.show(time)));
    remark(&format!("Estimate: {}{}", estimate.shape(), points.collect::<String>()))
}

fn work(editor: &EditorHandle, index: usize) -> Html {
    let (instance, activity) = (editor.instance(), &editor.instance().activities[index]);
    let ids = resource_ids(instance);
    let mode_fields = |mode: usize, view: ModeView<'_>| {
        let field = |label: &str, field| editor.field(label, Field::Mode(index, mode, field));
        let listed =
            ids.iter().filter(|id| ids.len() <= FEW_RESOURCES || view.demands.contains_key(**id));
        let demands: Html = listed.map(|id| field(id, ModeField::Demand((*id).clone()))).collect();
        [
            field("Duration", ModeField::Duration),
            view.estimate.map(|stated| estimate(stated, instance.scale())).unwrap_or_default(),
            demands,
            field("Add a resource", ModeField::NewDemand),
        ]
    };
    let mut optionals = vec![Optional {
        offer: "+ Setup class",
        label: "Setup class",
        field: Field::Activity(index, Of::Class),
        used: activity.class.is_some()
            || instance.resources.iter().any(|pool| pool.setups.is_some()),
        remark: "",
    }];
    let modes = activity.each_mode().enumerate().map(|(mode, view)| {
        let (fields, cost) = (mode_fields(mode, view), Field::Mode(index, mode, ModeField::Cost));
        if activity.modes.is_empty() {
            optionals.push(Optional { offer: "+ Cost", label: "Cost", field: cost, used: view.cost != 0, remark: "" });
            return fields.into_iter().collect();
        }
        let name = format!("Mode {}", mode + 1);
        html! {
            <div class="mode" role="group" aria-label={name.clone()}>
                {row(vec![text("strong", "", &name), editor.button("link", "Remove", Edit::RemoveMode { activity: index, mode })])}
                {for fields}
                {editor.field("Cost", cost)}
            </div>
        }
    });
    let modes: Html = modes.collect();

    section(
        "Work",
        vec![
            modes,
            optional(editor, optionals, editor.button("link", "+ Mode", Edit::AddMode(index))),
        ],
    )
}

fn time(editor: &EditorHandle, index: usize) -> Html {
    let activity = &editor.instance().activities[index];
    let field = |label, field| editor.field(label, Field::Activity(index, field));
    let weight = (activity.due.is_some() || activity.weight.is_some())
        .then(|| field("Weight if late", Of::Weight));
    let restart = Optional {
        offer: "+ Interruption",
        label: "Restart time",
        field: Field::Activity(index, Of::Restart),
        used: activity.restart.is_some(),
        remark: "It may be interrupted, and then needs this long to resume.",
    };
    let fields = vec![
        field("Release", Of::Release),
        field("Deadline", Of::Deadline),
        field("Due date", Of::Due),
        weight.unwrap_or_default(),
        optional(editor, vec![restart], Html::default()),
    ];
    section("Time", fields)
}

fn network(editor: &EditorHandle, index: usize) -> Html {
    let drawing = editor.drawing();
    let graph = &drawing.graph;
    let name = |activity: usize| editor.title(Subject::Activity(activity));
    let arcs = |arcs: &[(usize, usize)]| {
        arcs.iter().map(|(arc, other)| (Subject::Arc(*arc), name(*other))).collect()
    };
    let lags = graph.lags.iter().enumerate().filter_map(|(lag, ends)| match (*ends)? {
        (from, to) if from == index => Some((Subject::Lag(lag), name(to))),
        (from, to) if to == index => Some((Subject::Lag(lag), format!("from {}", name(from)))),
        _ => None,
    });
    let joins = drawing.nodes[index]
        .joins
        .then(|| remark("Alternative join: branches of a choice meet here."));
    let pinned = editor.session.pinned_arcs();
    let pin = |&(arc, next): &(usize, usize)| {
        toggle(
            "chip",
            &format!("Pin {}", name(next)),
            pinned.contains(&arc),
            editor.click(Command::TogglePin(arc)),
        )
    };
    let split = match (graph.is_choice(index), graph.alternative[index]) {
        (true, _) => {
            let pins = graph.leaving[index].iter().take(MOST_CHIPS).map(pin).collect();
            Html::from_iter([remark("The schedule follows exactly one branch."), row(pins)])
        }
        (false, true) => remark("Exactly one of the arcs that leave it will be followed."),
        (false, false) => Html::default(),
    };
    section(
        "Network",
        vec![
            links(
                editor,
                "After",
                Field::Activity(index, Of::NewLink(Relation::Predecessor)),
                arcs(&graph.entering[index]),
            ),
            joins.unwrap_or_default(),
            links(
                editor,
                "Before",
                Field::Activity(index, Of::NewLink(Relation::Successor)),
                arcs(&graph.leaving[index]),
            ),
            editor.field("Split", Field::Activity(index, Of::Split)),
            split,
            links(
                editor,
                "Lag to",
                Field::Activity(index, Of::NewLink(Relation::LagTarget)),
                lags.collect(),
            ),
        ],
    )
}

/// The links of one kind, each of which can be selected, and a field to add another.
fn links(editor: &EditorHandle, label: &str, field: Field, links: Vec<(Subject, String)>) -> Html {
    let one = |(link, name): &(Subject, String)| {
        chip(
            editor,
            format!("{name} {}", label_of(editor.instance(), *link).unwrap_or_default()).trim_end(),
            *link,
        )
    };
    html! {
        <div class="field linked">
            <span>{label}</span>
            <div class="row">
                {for links.iter().take(MOST_CHIPS).map(one)}
                {(links.len() > MOST_CHIPS).then(|| remark(&counted(links.len() - MOST_CHIPS, "more", "more")))}
                {editor.input(label, field, false)}
            </div>
        </div>
    }
}
