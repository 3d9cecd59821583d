//! The File menu.

use super::FileDialog;
use super::download::save_json;
use super::generator::GeneratorDialog;
use super::open::open_files;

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
            open_files(picker.files(), &dispatch);
            // So that the same file can be chosen again.
            picker.set_value("");
        }
    };
    let save = {
        let instance = instance.clone();
        move |_| save_json(&instance)
    };
    let show = |dialog: FileDialog| dispatch.reform(move |_| dialog.clone().into());
    let generate = generating.setter().to_callback();
    html! {
        <>
            <Menu label="File">
                <button onclick={dispatch.reform(|_| Instance::default().into())}>{"New"}</button>
                <button onclick={pick}>{"Open…"}</button>
                <button onclick={show(FileDialog::Text(None))}>{"Paste…"}</button>
                <button onclick={show(FileDialog::Recent)}>{"Recent…"}</button>
                <button onclick={generate.reform(|_| true)}>{"Generate…"}</button>
                <hr />
                <button onclick={save}>{"Save as JSON"}</button>
                <button onclick={show(FileDialog::Export)}>{"Export…"}</button>
                <button onclick={|_| drop(gloo::utils::window().print())}>{"Print…"}</button>
            </Menu>
            <input type="file" hidden=true multiple=true ref={picker} onchange={picked} />
            <GeneratorDialog open={*generating} on_close={generate.reform(|()| false)} {dispatch} />
        </>
    }
}
