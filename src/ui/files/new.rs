//! The choice of what a new document starts as.

use crate::edit::{Command, STARTS};
use crate::ui::Action;
use crate::ui::widgets::Dialog;
use crate::ui::widgets::markup::entry;
use yew::prelude::*;

pub fn dialog(on_close: &Callback<()>, dispatch: &Callback<Action>) -> Html {
    let starts = STARTS.iter().map(|start| {
        let (on_close, dispatch) = (on_close.clone(), dispatch.clone());
        let onclick = move |_| {
            on_close.emit(());
            dispatch.emit(start.instance().into());
            dispatch.emit(Action::Edit(Command::Show(start.tab())));
        };
        entry("", start.title, start.summary, onclick.into())
    });
    html! { <Dialog title="New" {on_close}><div class="starts">{for starts}</div></Dialog> }
}
