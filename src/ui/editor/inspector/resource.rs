//! The fields of a resource.

use super::calendar::Calendar;
use super::reveal::{Optional, optional};
use super::{Adder, Form, chip, section};
use crate::edit::{Command, Edit, Field, ResourceField, SWITCH, Tab, needs, pool_name};
use crate::model::{Objective, ResourceKind, Subject};
use crate::ui::editor::{EditorHandle, crew};
use crate::ui::widgets::markup::{button, remark, row};
use yew::prelude::*;

pub fn form(adder: &Adder, index: usize, is_new: bool) -> Form {
    let (editor, instance) = (&adder.editor, adder.editor.instance());
    let pool = &instance.resources[index];
    let renewable = pool.kind == ResourceKind::Renewable;
    let field = |label, field| editor.field(label, Field::Resource(index, field));
    let words = if renewable {
        "This much can be in use at any moment."
    } else {
        "A budget: this much for the whole project."
    };
    let of = |field| Field::Resource(index, field);
    let counts = |objective| instance.objective.iter().any(|entry| entry.names(objective));
    let is_located = pool.location.is_some() || !instance.locations.is_empty();
    let has_regular = pool.regular.is_some() || counts(Objective::Overload);
    let keeps_order = instance.same_order.contains(&pool.id);
    let has_jobs = instance.activities.iter().any(|activity| activity.job.is_some());
    let offered = [
        (
            renewable || pool.location.is_some(),
            Optional::new("+ Location", "Location", of(ResourceField::Location), is_located),
        ),
        (
            renewable || pool.regular.is_some(),
            Optional::new(
                "+ Regular capacity",
                "Regular capacity",
                of(ResourceField::Regular),
                has_regular,
            )
            .remark("Any load above it counts as overload."),
        ),
        (
            (renewable && Objective::OF_LOADS.into_iter().any(counts)) || pool.weight.is_some(),
            Optional::new("", "Weight of load", of(ResourceField::Weight), true),
        ),
        (
            (renewable && has_jobs) || keeps_order,
            Optional::new(
                "+ One job order",
                "Jobs keep one order here",
                of(ResourceField::KeepsOrder),
                keeps_order,
            )
            .starting_as(SWITCH[1])
            .remark("The order is the same on all resources that have this tick."),
        ),
    ];
    let offered = offered.into_iter().filter_map(|(applies, field)| applies.then_some(field));
    let supply = vec![
        field("Capacity", ResourceField::Capacity),
        field("Kind", ResourceField::Kind),
        remark(words),
        optional(editor, offered.collect(), Html::default()),
    ];
    let calendar = (renewable || !pool.changes.is_empty()).then(|| {
        section(
            "Capacity over time",
            vec![html! { <Calendar editor={editor.clone()} pool={index} /> }],
        )
    });
    let setups = (renewable || pool.setups.is_some()).then(|| setups(editor, index));

    let pools = instance.resources.iter().filter(|other| other.id == pool.id).count();
    let has_room = pool.location.is_some() && pools < instance.locations.len();
    Form {
        kind: "Resource",
        heading: editor.input("Name", Field::Resource(index, ResourceField::Id), is_new),
        sections: html! { <>{section("Supply", supply)}{calendar}{setups}{users(editor, &pool.id)}</> },
        buttons: html! { if has_room { {editor.button("", "Add at another location", Edit::AddPool(index))} } },
    }
}

fn setups(editor: &EditorHandle, index: usize) -> Html {
    let pool = &editor.instance().resources[index];
    let (sender, is_new) = (editor.clone(), pool.setups.is_none());
    let onclick = move |_| {
        is_new.then(|| sender.send(Edit::ListClasses(index)));
        sender.send(Command::Show(Tab::Setups));
    };
    let offer = match pool.kind {
        ResourceKind::Nonrenewable => {
            editor.button("link danger", "Remove its setup times", Edit::RemoveSetups(index))
        }
        ResourceKind::Renewable => button(
            "link",
            if is_new { "+ Setup times" } else { "Edit its setup times" },
            onclick.into(),
        ),
    };
    section("Setups", vec![crew::fields(editor, index), row(vec![offer])])
}

fn users(editor: &EditorHandle, id: &String) -> Html {
    const MOST: usize = 20;
    let instance = editor.instance();
    let pools = instance.resources.iter().enumerate();
    let served = pools
        .filter(|(_, pool)| pool.setups.iter().any(|table| table.demands.contains_key(id)))
        .map(|(index, pool)| (format!("Setups of {}", pool_name(pool)), Subject::Resource(index)));
    let activities = (instance.activities.iter().enumerate())
        .filter(|(_, activity)| needs(activity).any(|needed| needed == id))
        .map(|(index, activity)| (activity.id.clone(), Subject::Activity(index)));
    let users: Vec<_> = served.chain(activities).collect();
    let chips = users.iter().take(MOST).map(|(name, user)| chip(editor, name, *user));
    let rest = match users.len() {
        0 => remark("Nothing yet. Select an activity and give it a demand."),
        1..=MOST => Html::default(),
        count => remark(&format!("and {} more", count - MOST)),
    };
    section("Used by", vec![row(chips.chain([rest]).collect())])
}
