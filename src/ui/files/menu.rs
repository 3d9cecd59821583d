//! The File menu.

use super::FileDialog;
use super::download::saving_json;
use super::generator::GeneratorDialog;
use super::new;
use super::open::open_files;
use crate::model::Instance;
use crate::ui::widgets::Menu;
use crate::ui::widgets::markup::button;
use crate::ui::{Action, Shared};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FileMenuProps {
    pub instance: Shared<Instance>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn FileMenu(FileMenuProps { instance, dispatch }: &FileMenuProps) -> Html {
    let (picker, generating) = (use_node_ref(), use_state(|| false));
    let pick = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|picker| picker.click())
    };
    let picked = {
        let dispatch = dispatch.clone();
        move |event: Event| {
            let picker: HtmlInputElement = event.target_unchecked_into();
            open_files(picker.files(), &dispatch);
            // So that the same file can be chosen again.
            picker.set_value("");
        }
    };
    let generate = generating.setter().to_callback();
    let starting = use_state(|| false);
    let start = starting.setter().to_callback();
    html! {
        <>
            <Menu label="File">
                {button("", "New…", start.reform(|_| true))}
                {button("", "Open…", pick.into())}
                {button("", "Paste…", FileDialog::Text(None).opener(dispatch))}
                {button("", "Recent…", FileDialog::Recent.opener(dispatch))}
                {button("", "Generate…", generate.reform(|_| true))}
                <hr />
                {button("", "Save as JSON", saving_json(instance.clone()))}
                {button("", "Export…", FileDialog::Export.opener(dispatch))}
                {button("", "Print…", Callback::from(|_| drop(gloo::utils::window().print())))}
            </Menu>
            if *starting {
                {new::dialog(&start.reform(|()| false), dispatch)}
            }
            <input type="file" hidden=true multiple=true ref={picker} onchange={picked} />
            <GeneratorDialog open={*generating} on_close={generate.reform(|()| false)} {dispatch} />
        </>
    }
}
