//! Asks which of several formats is meant.

use crate::formats::{Format, Source};
use crate::ui::files::close;
use crate::ui::files::open::offered;
use crate::ui::widgets::Dialog;
use crate::ui::widgets::markup::text;
use crate::ui::{Action, Shared};
use yew::prelude::*;

pub fn choice(source: &Shared<Source>, formats: &[Format], dispatch: &Callback<Action>) -> Html {
    let button = |format: &Format| {
        let source = Source { format: Some(*format), ..Source::clone(source) };
        let size = source.read().map(|instance| {
            format!(
                " (activities: {}, resources: {})",
                instance.activities.len(),
                instance.resources.len()
            )
        });
        let onclick =
            dispatch.reform(move |_| offered(source.clone()).unwrap_or_else(Action::from));
        html! { <button {onclick}>{format!("Read as {}", format.title())}<span class="soft">{size.unwrap_or_default()}</span></button> }
    };
    html! {
        <Dialog title="Which format is this?" on_close={close(dispatch)}>
            {text("p", "", "The numbers fit more than one format, and mean something else in each.")}
            {for formats.iter().map(button)}
        </Dialog>
    }
}
