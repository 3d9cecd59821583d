//! A place for words that come and go with each solve, without moving the fields under them.

use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SteadyProps {
    /// Whether to go on showing the last children, dimmed, until new ones come.
    pub stale: bool,
    pub children: Html,
}

#[component]
pub fn Steady(SteadyProps { stale, children }: &SteadyProps) -> Html {
    let (shown, node) = (use_mut_ref(Html::default), use_node_ref());
    if !stale {
        shown.borrow_mut().clone_from(children);
    }
    use_effect_with(children.clone(), {
        let node = node.clone();
        move |_| {
            let slot =
                node.cast::<HtmlElement>().filter(|slot| slot.matches(":has([open])") != Ok(true));
            slot.map(|slot| {
                slot.style().set_property("min-height", &format!("{}px", slot.offset_height()))
            });
        }
    });
    let shown = shown.borrow().clone();
    html! { <div class={classes!("steady", stale.then_some("old"))} ref={node}>{shown}</div> }
}
