//! A row of tabs, which the arrow keys move along.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct TabsProps {
    /// What the tabs choose between, for screen readers.
    pub label: &'static str,
    pub names: Vec<&'static str>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn Tabs(props: &TabsProps) -> Html {
    let list = use_node_ref();
    let onkeydown = {
        let (list, on_choose) = (list.clone(), props.on_choose.clone());
        let (chosen, count) = (props.chosen, props.names.len());
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (chosen + 1) % count,
                "ArrowLeft" => (chosen + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            on_choose.emit(next);
            let tab = list.cast::<Element>().and_then(|list| list.child_nodes().get(next as u32));
            if let Some(tab) = tab {
                tab.unchecked_into::<HtmlElement>().focus().ok();
            }
        }
    };
    let tab = |(index, name): (usize, &&'static str)| {
        let chosen = index == props.chosen;
        html! {
            <button role="tab" aria-selected={chosen.to_string()} tabindex={if chosen { "0" } else { "-1" }}
                onclick={props.on_choose.reform(move |_| index)}>{*name}</button>
        }
    };
    html! {
        <div class="tabs" role="tablist" aria-label={props.label} ref={list} {onkeydown}>
            {for props.names.iter().enumerate().map(tab)}
        </div>
    }
}
