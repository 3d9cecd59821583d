//! A modal dialog, open for as long as it is rendered.

use super::Icon;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    // Closing it the browser's way gives the focus back to where it came from.
    let close = {
        let node = node.clone();
        Callback::from(move |_| {
            node.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
        })
    };
    html! {
        <dialog class={props.wide.then_some("wide")} aria-label={&props.title} ref={node} onclose={props.on_close.reform(|_| ())}>
            <div class="stack">
                <div class="dialog-head"><h2>{&props.title}</h2>{Icon::CLOSE.button("Close", true, close)}</div>
                {props.children.clone()}
            </div>
        </dialog>
    }
}
