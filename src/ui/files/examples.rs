//! The menu of built-in examples.

use crate::classroom::{EXAMPLE_GROUPS, EXAMPLES};
use crate::ui::Action;
use crate::ui::widgets::Menu;
use crate::ui::widgets::markup::{entry, text};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ExamplesProps {
    pub dispatch: Callback<Action>,
}

#[component]
pub fn ExamplesMenu(ExamplesProps { dispatch }: &ExamplesProps) -> Html {
    let items = EXAMPLE_GROUPS.into_iter().flat_map(|group| {
        let members = EXAMPLES.iter().filter(move |example| example.group == group);
        let entries = members.map(|example| {
            entry("", example.title, example.topic, dispatch.reform(|_| example.instance().into()))
        });
        [text("h3", "examples", group)].into_iter().chain(entries)
    });
    html! { <Menu label="Examples">{for items}</Menu> }
}
