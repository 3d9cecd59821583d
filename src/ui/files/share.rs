//! The Share button: copies a link that holds the instance and the solver's settings.

use super::address;
use super::download::saving_json;
use crate::classroom::Staging;
use crate::formats::link;
use crate::model::Instance;
use crate::model::limits::grouped;
use crate::settings::Settings;
use crate::ui::Shared;
use crate::ui::lectern::link_options;
use crate::ui::widgets::Menu;
use crate::ui::widgets::markup::{alert, button, remark};
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct ShareProps {
    pub instance: Shared<Instance>,
    pub settings: Rc<Settings>,
    pub staging: Shared<Staging>,
}

#[component]
pub fn Share(props: &ShareProps) -> Html {
    html! { <Menu label="Share" outlined=true from_right=true><Sheet ..props.clone() /></Menu> }
}

#[component]
fn Sheet(props: &ShareProps) -> Html {
    let staging = use_state(|| props.staging.clone());
    let link = use_memo(
        ShareProps { staging: (*staging).clone(), ..props.clone() },
        |ShareProps { instance, settings, staging }| {
            format!("{}#{}", address::base(), link::encode(instance, settings, &staging.for_link()))
        },
    );
    let copied = use_state(|| None);
    use_effect_with(link.clone(), {
        let (copied, is_as_shown) = (copied.setter(), *staging == props.staging);
        move |link| {
            let link = link.clone();
            if is_as_shown {
                address::write(&link);
            }
            spawn_local(async move { copied.set(Some(copy(&link).await)) });
        }
    });
    let instance = props.instance.clone();
    let words = match *copied {
        None => "Copying the link…",
        Some(true) => "Link copied",
        Some(false) => "Copy this link",
    };
    html! {
        <div class="stack share">
            <p role="status"><strong>{words}</strong></p>
            <input readonly=true aria-label="Link" value={String::clone(&link)}
                onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
            {remark(&format!("{} characters. The link holds the whole instance: nothing is uploaded.", grouped(link.len())))}
            {link_options(&props.staging, &staging, &link, &staging.setter().to_callback().reform(Shared::new))}
            if link.len() > link::SAFE_LENGTH {
                {alert("callout warning", &format!("Mail and chat may cut a link of more than {} characters. A file is safer.", grouped(link::SAFE_LENGTH)))}
                {button("", "Save a file instead", saving_json(instance))}
            }
        </div>
    }
}

/// Browsers offer no clipboard to a page that is not served securely.
async fn copy(text: &str) -> bool {
    let clipboard = gloo::utils::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
