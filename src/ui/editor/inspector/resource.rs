//! The fields of a resource.

use super::calendar::Calendar;
use super::reveal::{Optional, optional};
use super::{Adder, Form, chip, section};
use crate::edit::{Command, Edit, Field, ResourceField, Tab};
use crate::model::{ResourceKind, Subject};
use crate::ui::editor::EditorHandle;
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
    let location = Optional {
        offer: "+ Location",
        label: "Location",
        field: Field::Resource(index, ResourceField::Location),
        used: pool.location.is_some() || !instance.locations.is_empty(),
        remark: "",
    };
    let location = (renewable || pool.location.is_some())
        .then(|| optional(editor, vec![location], Html::default()));
    let supply = vec![
        field("Capacity", ResourceField::Capacity),
        field("Kind", ResourceField::Kind),
        remark(words),
        location.unwrap_or_default(),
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
    section("Setups", vec![row(vec![offer])])
}

fn users(editor: &EditorHandle, id: &String) -> Html {
    const MOST: usize = 20;
    let activities = editor.instance().activities.iter().enumerate();
    let users: Vec<_> = activities
        .filter(|(_, activity)| activity.each_mode().any(|mode| mode.demands.contains_key(id)))
        .collect();
    let chips = users
        .iter()
        .take(MOST)
        .map(|(index, activity)| chip(editor, &activity.id, Subject::Activity(*index)));
    let rest = match users.len() {
        0 => remark("Nothing yet. Select an activity and give it a demand."),
        1..=MOST => Html::default(),
        count => remark(&format!("and {} more", count - MOST)),
    };
    section("Used by", vec![row(chips.chain([rest]).collect())])
}
