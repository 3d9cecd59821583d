//! A button that opens a sheet of choices below it.

use super::Icon;
use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: AttrValue,
    /// The present choice, written after the label.
    #[prop_or_default]
    pub value: Option<AttrValue>,
    /// Whether the sheet lines up with the button's right edge.
    #[prop_or_default]
    pub from_right: bool,
    /// Whether the button has a border, as it always does with a value.
    #[prop_or_default]
    pub outlined: bool,
    /// A click on a `<button>` at the top level closes the sheet; a form goes in a `<div class="stack">`.
    pub children: Html,
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let open = use_state_eq(|| false);
    let (whole, opener) = (use_node_ref(), use_node_ref());
    use_effect_with(*open, {
        let (open, whole) = (open.setter(), whole.clone());
        move |is_open| {
            let listeners = is_open.then(|| close_on_leaving(&whole, &open));
            move || drop(listeners)
        }
    });
    let close = {
        let (open, opener) = (open.setter(), opener.clone());
        move || {
            open.set(false);
            opener.cast::<HtmlElement>().map(|opener| opener.focus());
        }
    };
    let on_sheet_click = {
        let close = close.clone();
        move |event: MouseEvent| {
            let target: Element = event.target_unchecked_into();
            if target.closest(".menu-sheet > button").is_ok_and(|item| item.is_some()) {
                close();
            }
        }
    };
    let onkeydown = {
        let is_open = *open;
        move |event: KeyboardEvent| {
            if is_open && event.key() == "Escape" {
                event.stop_propagation();
                close();
            }
        }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <div class={classes!("menu", props.from_right.then_some("from-right"))} ref={whole} {onkeydown}>
            <button class={(props.value.is_none() && !props.outlined).then_some("quiet")} aria-expanded={open.to_string()} ref={opener} onclick={toggle}>
                if let Some(value) = &props.value {
                    <span class="soft">{&props.label}{" "}</span>{value}{" "}{Icon::DOWN.html()}
                } else {
                    {&props.label}
                }
            </button>
            if *open {
                <div class="menu-sheet" role="group" aria-label={&props.label} onclick={on_sheet_click}>
                    {props.children.clone()}
                </div>
            }
        </div>
    }
}

fn close_on_leaving(whole: &NodeRef, open: &UseStateSetter<bool>) -> [EventListener; 2] {
    ["pointerdown", "focusin"].map(|kind| {
        let (whole, open) = (whole.clone(), open.clone());
        EventListener::new(&gloo::utils::document(), kind, move |event| {
            let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
            if !whole.get().is_some_and(|whole| whole.contains(target.as_ref())) {
                open.set(false);
            }
        })
    })
}
