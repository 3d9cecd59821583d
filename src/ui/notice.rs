//! A message across the top of the page, which stays until it is dismissed.

use super::widgets::Icon;
use super::{Action, Shared};
use crate::model::Instance;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    /// An instance that was refused for errors that the editor can help to mend.
    pub mendable: Option<Shared<Instance>>,
}

impl Notice {
    pub fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), mendable: None }
    }

    pub fn html(&self, dispatch: &Callback<Action>) -> Html {
        html! {
            <div class="notice callout danger">
                <p role="alert">{&self.text}</p>
                if let Some(instance) = self.mendable.clone() {
                    <button onclick={dispatch.reform(move |_| Instance::clone(&instance).into())}>{"Open it to mend it"}</button>
                }
                {Icon::CLOSE.button("Dismiss", true, dispatch.reform(|_| Action::Notify(None)))}
            </div>
        }
    }
}

impl From<Notice> for Action {
    fn from(notice: Notice) -> Self {
        Self::Notify(Some(notice))
    }
}
