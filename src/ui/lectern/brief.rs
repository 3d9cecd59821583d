//! The teacher's note and the rules of a challenge, for when the side panel is out of sight or use.

use crate::classroom::Staging;
use crate::ui::widgets::markup::button;
use crate::ui::{Action, Store};
use yew::prelude::*;

pub fn brief(store: &Store) -> Html {
    let (staging, note) = (&store.staging, &store.session.instance().note);
    let shows_note = !note.is_empty()
        && (staging.challenge || staging.present || staging.embed)
        && staging.lesson.is_none();
    let leave = Staging { challenge: false, ..Staging::clone(staging) };
    html! {
        if shows_note || staging.challenge {
            <section class="notice brief callout" aria-label="Note">
                <p tabindex="0">
                    if staging.challenge { <strong>{"Challenge: find the best schedule by hand, then send it back with Share. "}</strong> }
                    if shows_note { {note} }
                </p>
                if staging.challenge {
                    {button("", "Leave the challenge", store.dispatch.reform(move |_| Action::SetStaging(leave.clone())))}
                }
            </section>
        }
    }
}
