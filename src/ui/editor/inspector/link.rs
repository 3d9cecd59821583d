//! The fields of an arc or a lag.

use super::{Form, heading, section};
use crate::edit::{Command, Edit, Field, LinkField, Sheet, link};
use crate::model::{Link, Subject, TimeScale};
use crate::ui::editor::EditorHandle;
use crate::ui::editor::tables::Grid;
use crate::ui::widgets::fields;
use crate::ui::widgets::markup::{remark, text};
use yew::prelude::*;

pub fn form(editor: &EditorHandle, subject: Subject) -> Form {
    let field = |label, field| editor.field(label, Field::Link(subject, field));
    let meaning = link(editor.instance(), subject)
        .map(|link| text("p", "callout", &meaning(link, editor.instance().scale())));
    let gap = vec![
        field("Type", LinkField::Kind),
        field("Lag", LinkField::Lag),
        field("Max lag", LinkField::MaxLag),
        meaning.unwrap_or_default(),
    ];
    let (kind, role, other, travel) = match subject {
        Subject::Arc(arc) => (
            "Arc",
            "An arc also selects the activity that it leads to, and may not close a cycle.",
            "Make it a lag",
            travel(editor, arc),
        ),
        _ => (
            "Lag",
            "A lag binds only if both activities are in the plan. It selects nothing, and may point back.",
            "Make it an arc",
            Html::default(),
        ),
    };
    let ends = vec![field("From", LinkField::From), field("To", LinkField::To), remark(role)];
    let pin = editor.branch(subject).map(|arc| {
        let name = if editor.session.pinned_arcs().contains(&arc) {
            "Unpin this branch"
        } else {
            "Pin this branch"
        };
        editor.button("", name, Command::TogglePin(arc))
    });
    Form {
        kind,
        heading: heading(&editor.title(subject)),
        sections: [section("Time between them", gap), section("Ends", ends), travel]
            .into_iter()
            .collect(),
        buttons: Html::from_iter([
            pin.unwrap_or_default(),
            editor.button("", other, Edit::Convert(subject)),
        ]),
    }
}

fn meaning(link: &Link, scale: TimeScale) -> String {
    let event = |finish: bool| if finish { "ends" } else { "starts" };
    let side = |gap: i64| {
        format!("{} {}", scale.show(gap.saturating_abs()), if gap < 0 { "before" } else { "after" })
    };
    let when = match (link.lag, link.max_lag) {
        (0, None) => "no earlier than".to_owned(),
        (0, Some(0)) => "just as".to_owned(),
        (least @ ..0, None) => format!("no earlier than {}", side(least)),
        (least, None) => format!("at least {}", side(least)),
        (least, Some(most)) if least == most => format!("exactly {}", side(least)),
        (least @ 0.., Some(most @ 0..)) => format!("{} to {}", scale.show(least), side(most)),
        (least, Some(most)) => format!("from {} to {}", side(least), side(most)),
    };
    format!(
        "{} {} {when} {} {}.",
        link.to,
        event(link.kind.enters_finish()),
        link.from,
        event(link.kind.leaves_finish())
    )
}

fn travel(editor: &EditorHandle, arc: usize) -> Html {
    let own = editor.instance().arcs[arc].travel.is_some();
    if !own && editor.instance().locations.is_empty() {
        return Html::default();
    }
    let sender = editor.clone();
    let switch = fields::switch(
        "Its own travel times",
        own,
        Callback::from(move |own| sender.send(Edit::OwnTravel(arc, own))),
    );
    let grid = own.then(|| html! { <Grid editor={editor.clone()} sheet={Sheet::Travel(Some(arc))} label="Travel times of this arc" /> });
    section("Travel", vec![switch, grid.unwrap_or_default()])
}
