//! The side panel: every field of what is selected.

mod activity;
mod calendar;
mod link;
mod project;
mod resource;
mod reveal;

use super::desk::{button, counted, focus, use_desk};
use super::{Desk, EditorProps};
use crate::edit::{Command, Edit, Tab};
use crate::model::Subject;
use crate::ui::widgets::Icon;
use std::cell::Cell;
use std::rc::Rc;
use yew::prelude::*;

/// What the inspector shows of one kind of selection.
struct Form {
    kind: &'static str,
    heading: Html,
    sections: Html,
    buttons: Html,
}

/// For buttons that add something, whose name should then have the focus.
#[derive(Clone)]
struct Adder {
    desk: Desk,
    added: Rc<Cell<bool>>,
}

impl Adder {
    fn button(&self, class: &'static str, name: &str, edit: Edit) -> Html {
        let Self { desk, added } = self.clone();
        let onclick = move |_| {
            added.set(true);
            desk.send(edit.clone());
        };
        button(class, name, onclick.into())
    }
}

#[component]
pub fn Inspector(props: &EditorProps) -> Html {
    let desk = use_desk(props);
    let adder = Adder { desk: desk.clone(), added: use_memo((), |()| Cell::new(false)) };
    let selection = desk.session.selection();
    let form = use_memo(desk.clone(), |desk| match *selection {
        [] => project::form(&adder),
        [Subject::Activity(index)] => activity::form(&adder, index, adder.added.take()),
        [Subject::Resource(index)] => resource::form(&adder, index, adder.added.take()),
        [subject] => link::form(desk, subject),
        _ => several(desk),
    });
    let onkeydown = |event: KeyboardEvent| {
        if event.key() == "Escape" {
            focus(
                ".editor :is(.canvas:not([hidden]) .network, .grid [data-cell] > :is(input, select):not([tabindex]))",
            );
        }
    };
    // Another selection gets other inputs, so that nothing typed carries over.
    let key = selection.first().map(|subject| subject.path()).unwrap_or_default();
    html! {
        <aside class={classes!("panel", "inspector", (!selection.is_empty()).then_some("open"))} aria-label="Inspector" {onkeydown}>
            <div class="form" {key}>
                <header>
                    <p class="soft small">{form.kind}</p>
                    {form.heading.clone()}
                    if !selection.is_empty() {
                        {Icon::CLOSE.button("Deselect", true, desk.click(Command::Select(Vec::new())))}
                    }
                </header>
                {props.children.clone()}
                {form.sections.clone()}
            </div>
            <footer key="buttons">{form.buttons.clone()}</footer>
        </aside>
    }
}

fn section(title: &str, content: impl IntoIterator<Item = Html>) -> Html {
    html! { <section><h3>{title}</h3>{for content}</section> }
}

fn row(content: impl IntoIterator<Item = Html>) -> Html {
    html! { <div class="row">{for content}</div> }
}

fn heading(text: &str) -> Html {
    html! { <h2>{text}</h2> }
}

/// A button that selects a part.
fn chip(desk: &Desk, name: &str, subject: Subject) -> Html {
    desk.button("chip", name, Command::Select(vec![subject]))
}

fn delete(desk: &Desk) -> Html {
    let desk = desk.clone();
    let onclick = move |_| {
        desk.send(Edit::Delete(desk.session.selection().to_vec()));
        // This button goes with what it deletes.
        focus(if desk.session.tab() == Tab::Network {
            ".network"
        } else {
            ".editor [aria-selected=true]"
        });
    };
    button("danger", "Delete", onclick.into())
}

fn duplicate(desk: &Desk) -> Html {
    desk.button("", "Duplicate", Edit::Duplicate(desk.session.selection().to_vec()))
}

fn several(desk: &Desk) -> Form {
    let (activities, count) = (desk.selected_activities(), desk.session.selection().len());
    let title = if activities.len() == count {
        counted(count, "activity", "activities")
    } else {
        counted(count, "part", "parts")
    };
    let connect = |from: usize, to: usize| {
        let name = format!(
            "Link {} → {}",
            desk.title(Subject::Activity(from)),
            desk.title(Subject::Activity(to))
        );
        desk.button("link", &name, Edit::Connect { from, to, as_lag: false })
    };
    let sections = match activities[..] {
        [one, other] => section("Network", [connect(one, other), connect(other, one)]),
        _ => Html::default(),
    };
    let buttons = html! { <>{(!activities.is_empty()).then(|| duplicate(desk))}{delete(desk)}</> };
    Form { kind: "Selection", heading: heading(&title), sections, buttons }
}
