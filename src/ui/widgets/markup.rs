//! Shapes that many views repeat. Each `html!` is compiled anew, so they are plain functions.

use crate::model::limits::grouped;
use yew::prelude::*;

pub fn element(tag: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    html! { <@{tag} class={(!class.is_empty()).then_some(class)}>{for children}</@> }
}

pub fn text(tag: &'static str, class: &'static str, words: &str) -> Html {
    element(tag, class, vec![words.into()])
}

pub fn remark(words: &str) -> Html {
    text("p", "soft small", words)
}

/// A paragraph that begins in bold.
pub fn callout(class: &'static str, lead: &str, words: &str) -> Html {
    element("p", class, vec![text("strong", "", lead), words.into()])
}

/// A paragraph that a screen reader reads out as soon as it appears.
pub fn alert(class: &'static str, words: &str) -> Html {
    html! { <p {class} role="alert">{words}</p> }
}

pub fn row(children: Vec<Html>) -> Html {
    element("div", "row", children)
}

pub fn button(class: &'static str, name: &str, onclick: Callback<MouseEvent>) -> Html {
    button_if(true, class, name, onclick)
}

/// A button that is greyed out unless it is `enabled`.
pub fn button_if(
    enabled: bool,
    class: &'static str,
    name: &str,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <button {class} disabled={!enabled} {onclick}>{name}</button> }
}

/// A button that stays down while it is `pressed`.
pub fn toggle(
    class: &'static str,
    name: &str,
    pressed: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <button {class} aria-pressed={if pressed { "true" } else { "false" }} {onclick}>{name}</button> }
}

/// A button in a list, with a second line in small print.
pub fn entry(class: &'static str, name: &str, detail: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {class} {onclick}>{name}{text("small", "", detail)}</button> }
}

/// The last row of a form, with the button that submits it.
pub fn submit_row(name: &str, enabled: bool) -> Html {
    row(vec![text("span", "spacer", ""), button_if(enabled, "primary", name, Callback::noop())])
}

/// Fills a view that has nothing to show, with the reason and a way on.
pub fn blank(words: &str, way_on: Html) -> Html {
    element("div", "blank", vec![text("p", "", words), way_on])
}

pub fn labelled(label: &str, control: Html) -> Html {
    element("label", "field", vec![text("span", "", label), control])
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}
