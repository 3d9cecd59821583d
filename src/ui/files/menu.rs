//! The File menu.

use super::download;
use super::generator::GeneratorDialog;
use super::open::open_first;
use crate::formats::json;
use crate::model::Instance;
use crate::ui::widgets::Menu;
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
            open_first(picker.files(), &dispatch);
            // So that the same file can be chosen again.
            picker.set_value("");
        }
    };
    let save = {
        let instance = instance.clone();
        move |_| download(&instance.name, ".json", "application/json", &json::write(&*instance))
    };
    let generate = generating.setter().to_callback();
    html! {
        <>
            <Menu label="File">
                <button onclick={dispatch.reform(|_| Instance::default().into())}>{"New"}</button>
                <button onclick={pick}>{"Open…"}</button>
                <button onclick={generate.reform(|_| true)}>{"Generate…"}</button>
                <hr />
                <button onclick={save}>{"Save as JSON"}</button>
            </Menu>
            <input type="file" hidden=true ref={picker} onchange={picked} />
            <GeneratorDialog open={*generating} on_close={generate.reform(|()| false)} {dispatch} />
        </>
    }
}
