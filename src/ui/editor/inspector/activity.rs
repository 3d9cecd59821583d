//! The fields of an activity.

use super::reveal::{Optional, optional};
use super::{Adder, Form, network, section, work};
use crate::edit::{ActivityField as Of, Addition, Edit, Field, SWITCH};
use crate::model::{Branching, Objective};
use crate::ui::editor::EditorHandle;
use crate::ui::widgets::markup::remark;
use yew::prelude::*;

pub fn form(adder: &Adder, index: usize, is_new: bool) -> Form {
    let editor = &adder.editor;
    let grow = |name, addition| adder.button("", name, Edit::Grow(index, addition));
    let sections = [
        work::fields(editor, index),
        time(editor, index),
        network::fields(editor, index),
        labels(editor, index),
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

fn labels(editor: &EditorHandle, index: usize) -> Html {
    let activities = &editor.instance().activities;
    let (group, note) = (&activities[index].group, &activities[index].note);
    let has_jobs = activities.iter().any(|activity| activity.job.is_some());
    let fields = vec![
        Optional::new("+ Job", "Job", Field::Activity(index, Of::Job), has_jobs),
        Optional::new("+ Note", "Note", Field::Activity(index, Of::Note), !note.is_empty()),
    ];
    let outline = (!group.is_empty()).then(|| remark(&format!("Under {}", group.join(" › "))));
    Html::from_iter([outline.unwrap_or_default(), optional(editor, fields, Html::default())])
}

fn time(editor: &EditorHandle, index: usize) -> Html {
    let (instance, activity) = (editor.instance(), &editor.instance().activities[index]);
    let of = |field| Field::Activity(index, field);
    let counts = |objective| instance.objective.iter().any(|entry| entry.names(objective));
    let is_due = activity.due.is_some();
    let weight = match counts(Objective::Completion) {
        true => Some("Weight"),
        false => (is_due || activity.weight.is_some()).then_some("Weight if late"),
    };
    let early_weight = (activity.early_weight.is_some()
        || (is_due && counts(Objective::Earliness)))
    .then_some("Weight if early");
    let (restarts, pauses) = (activity.restart.is_some(), activity.pauses);
    let restart = Optional::new("+ Interruption", "Restart time", of(Of::Restart), restarts)
        .remark("It may be interrupted, and then needs this long to resume.");
    let pause = Optional::new("+ Pauses", "Pauses over breaks", of(Of::Pauses), pauses)
        .starting_as(SWITCH[1])
        .remark("It stops while a resource that it needs has a capacity of 0, and then goes on.");
    // The two rule each other out, and flexible work rules out both.
    let can_stop = !restarts && !pauses && activity.each_mode().all(|mode| mode.work.is_none());
    let stops = [(restart, restarts), (pause, pauses)].into_iter();
    let stops = stops.filter(|(_, is_used)| can_stop || *is_used).map(|(field, _)| field);
    let fields = vec![
        editor.field("Release", of(Of::Release)),
        editor.field("Deadline", of(Of::Deadline)),
        editor.field("Due date", of(Of::Due)),
        weight.map(|label| editor.field(label, of(Of::Weight))).unwrap_or_default(),
        early_weight.map(|label| editor.field(label, of(Of::EarlyWeight))).unwrap_or_default(),
        optional(editor, stops.collect(), Html::default()),
    ];
    section("Time", fields)
}
