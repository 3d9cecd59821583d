//! The bar between the two panels, which shares the height out between them.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const RANGE: [f64; 2] = [0.12, 0.85];
const KEY_STEP: f64 = 0.05;
/// As `www/styles/page.css` has it.
const USUAL: f64 = 0.46;

#[component]
pub fn Splitter() -> Html {
    let (node, share) = (use_node_ref(), use_state(|| None::<f64>));
    use_effect_with((node.clone(), *share), |(node, share)| {
        let workspace = node
            .cast::<Element>()
            .and_then(|bar| bar.parent_element())
            .map(JsCast::unchecked_into::<HtmlElement>);
        if let (Some(workspace), Some(share)) = (workspace, share) {
            workspace.style().set_property("--upper", &format!("{}%", share * 100.0)).ok();
        }
    });
    let now = share.unwrap_or(USUAL);
    let set =
        share.setter().to_callback().reform(|share: f64| Some(share.clamp(RANGE[0], RANGE[1])));
    let grab = |event: PointerEvent| {
        drop(event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()))
    };
    let drag = set.filter_reform(|event: PointerEvent| {
        let bar: Element = event.target_unchecked_into();
        let whole = bar
            .parent_element()
            .filter(|_| bar.has_pointer_capture(event.pointer_id()))?
            .get_bounding_client_rect();
        let gap = bar.get_bounding_client_rect().height();
        Some((f64::from(event.client_y()) - whole.top() - 1.5 * gap) / (whole.height() - 2.0 * gap))
    });
    let press = set.filter_reform(move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowUp" => Some(now - KEY_STEP),
        "ArrowDown" => Some(now + KEY_STEP),
        _ => None,
    });
    html! {
        <div class="splitter" role="separator" tabindex="0" aria-label="Height of the upper panel" aria-valuenow={(now * 100.0).round().to_string()} ref={node}
            onpointerdown={grab} onpointermove={move |event| { drag.emit(event); }} onkeydown={move |event| { press.emit(event); }} />
    }
}
