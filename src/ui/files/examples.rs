//! The menu of built-in examples.

use crate::classroom::EXAMPLES;
use crate::ui::Action;
use crate::ui::widgets::Menu;
use crate::ui::widgets::markup::entry;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ExamplesProps {
    pub dispatch: Callback<Action>,
}

#[component]
pub fn ExamplesMenu(ExamplesProps { dispatch }: &ExamplesProps) -> Html {
    let items = EXAMPLES.iter().map(|example| {
        entry("", example.title, example.topic, dispatch.reform(|_| example.instance().into()))
    });
    html! { <Menu label="Examples">{for items}</Menu> }
}
