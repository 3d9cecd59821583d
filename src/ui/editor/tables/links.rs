//! The tables of arcs and of lags.

use super::TabProps;
use crate::edit::Sheet;
use crate::model::Subject;
use crate::ui::widgets::markup::{counted, remark, toggle};
use yew::prelude::*;

#[component]
pub fn Links(props: &TabProps) -> Html {
    let lags = use_state_eq(|| false);
    use_effect_with(props.editor.session.selection().first().copied(), {
        let lags = lags.setter();
        move |selected| match selected {
            Some(Subject::Arc(_)) => lags.set(false),
            Some(Subject::Lag(_)) => lags.set(true),
            _ => {}
        }
    });
    let choice = |name: String, wanted: bool| {
        let onclick = lags.setter().to_callback().reform(move |_| wanted);
        toggle("", &name, *lags == wanted, onclick)
    };
    let (label, sheet, words) = match *lags {
        false => (
            "Arcs",
            Sheet::Arcs,
            "Arcs order activities and select them. Add one in the network, or as a predecessor.",
        ),
        true => (
            "Lags",
            Sheet::Lags,
            "Lags only bound the time between two activities, and may point back. Add one from an activity's inspector.",
        ),
    };
    let instance = props.editor.instance();
    let tools = html! {
        <>
            {choice(counted(instance.arcs.len(), "arc", "arcs"), false)}
            {choice(counted(instance.lags.len(), "lag", "lags"), true)}
            {remark(words)}
        </>
    };
    props.grid(label, sheet, None, tools)
}
