//! The box in which an activity is named, over its place in the network.

use super::{Canvas, Message};
use crate::draw::network::BOX;
use crate::edit::{ActivityField, Edit, Field};
use crate::ui::editor::input::Input;
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    No,
    /// The activity that the edit under way will add.
    Next,
    Open(usize),
    /// Opens again if the name is refused.
    Sent(usize),
}

impl Canvas {
    /// Makes an edit that adds an activity, and asks for its name.
    pub(super) fn add(&mut self, edit: Edit) {
        self.naming = Naming::Next;
        self.editor.send(edit);
    }

    pub(super) fn follow_naming(&mut self) {
        let refused = self.editor.session.refused();
        let typed = refused.and_then(|refused| refused.typed.as_ref()).map(|(field, _)| field);
        self.naming = match (self.naming, &self.editor.selected_activities()[..]) {
            (Naming::Next, [added]) if refused.is_none() => Naming::Open(*added),
            (Naming::Sent(index), _)
                if typed == Some(&Field::Activity(index, ActivityField::Id)) =>
            {
                Naming::Open(index)
            }
            (Naming::Open(index), [selected]) if index == *selected => Naming::Open(index),
            _ => Naming::No,
        };
    }

    pub(super) fn name_box(&self, context: &Context<Self>) -> Html {
        let Naming::Open(index) = self.naming else { return Html::default() };
        let onkeydown = context.link().batch_callback(|event: KeyboardEvent| {
            let done = matches!(event.key().as_str(), "Enter" | "Escape") && !event.is_composing();
            done.then_some(Message::Named(true))
        });
        html! {
            <div class="name-box" ref={&self.name_box} {onkeydown} onfocusout={context.link().callback(|_| Message::Named(false))}>
                <Input editor={self.editor.clone()} field={Field::Activity(index, ActivityField::Id)} label="Activity name" autofocus=true />
            </div>
        }
    }

    /// Through the element's style object, which the content security policy allows.
    pub(super) fn place_name_box(&self) -> Option<()> {
        let Naming::Open(index) = self.naming else { return None };
        let (style, centre) = (
            self.name_box.cast::<HtmlElement>()?.style(),
            self.camera.on_screen(self.drawing.nodes.get(index)?.centre),
        );
        let width = (BOX.x * self.camera.zoom).max(BOX.x) + 8.0;
        let left = (centre.x - width / 2.0).min(self.screen.x - width).max(0.0);
        let sizes = [
            ("left", left),
            ("top", centre.y),
            ("width", width),
            ("height", BOX.y * self.camera.zoom + 8.0),
        ];
        sizes
            .into_iter()
            .try_for_each(|(property, size)| {
                style.set_property(property, &format!("{}rem", size / 16.0))
            })
            .ok()
    }
}
