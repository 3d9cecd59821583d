//! An activity's place in the network: its links, its split, and whether it may be left out.

use super::reveal::{Optional, optional};
use super::{MOST_CHIPS, linked, section};
use crate::draw::network::label_of;
use crate::edit::{
    ActivityField as Of, Command, Edit, Field, Relation, does_nothing, objectives,
    price_of_leaving_out,
};
use crate::model::{Objective, Subject};
use crate::ui::editor::EditorHandle;
use crate::ui::widgets::markup::{remark, row, toggle};
use yew::prelude::*;

pub fn fields(editor: &EditorHandle, index: usize) -> Html {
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
    let any_one = (graph.entering[index].len() > 1 && !drawing.nodes[index].joins).then(|| {
        row(vec![editor.button("link", "After any one of these", Edit::WaitForAny(index))])
    });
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
            joins.or(any_one).unwrap_or_default(),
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
            leaving_out(editor, index),
        ],
    )
}

/// The links of one kind, each of which can be selected, and a field to add another.
fn links(editor: &EditorHandle, label: &str, field: Field, links: Vec<(Subject, String)>) -> Html {
    let with_terms = |(link, name): (Subject, String)| {
        let terms = label_of(editor.instance(), link).unwrap_or_default();
        (link, format!("{name} {terms}").trim_end().to_owned())
    };
    linked(editor, label, field, links.into_iter().map(with_terms).collect())
}

fn leaving_out(editor: &EditorHandle, index: usize) -> Html {
    let instance = editor.instance();
    if does_nothing(&instance.activities[index]) {
        return Html::default();
    }
    let is_optional = price_of_leaving_out(instance, index).is_some();
    let field = Field::Activity(index, Of::SkipPrice);
    let mut price =
        Optional::new("Make optional", "Price if left out", field, is_optional).starting_as("0");
    let counts_cost = objectives::listed(instance).iter().any(|entry| entry.names(Objective::Cost));
    if is_optional && !counts_cost {
        let weigh = Edit::Weigh { rank: 0, objective: Objective::Cost, factor: 1 };
        price = price
            .remark("The price is a cost, and no objective counts cost yet.")
            .note(editor.button("link", "Add cost to the objective", weigh));
    }
    optional(editor, vec![price], Html::default())
}
