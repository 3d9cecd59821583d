//! The document as JSON. Text that can be read replaces it; other text is kept, with its error.

use super::EditorHandle;
use crate::edit::{Edit, Tab};
use crate::formats::{self, ReadError, json};
use crate::model::{Diagnostic, Instance, limits::grouped};
use crate::ui::Shared;
use crate::ui::widgets::markup::{blank, button, text};
use gloo::timers::callback::Timeout;
use std::cell::Cell;
use std::sync::Arc;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

/// Browsers take seconds to lay out more lines than this in a text field.
const MANY_PARTS: usize = 5_000;

thread_local! {
    static IS_UNAPPLIED: Cell<bool> = const { Cell::new(false) };
}

/// Whether the view holds text with an error, which is in no draft.
pub fn has_unapplied_text() -> bool {
    IS_UNAPPLIED.get()
}

#[derive(PartialEq, Properties)]
pub struct TextProps {
    pub editor: EditorHandle,
    pub diagnostics: Shared<Vec<Diagnostic>>,
    /// A field to go to, whenever its number changes.
    pub wanted_path: (u32, String),
}

#[derive(Default)]
pub struct TextView {
    text: AttrValue,
    /// The instance that the text stands for, or stood for before it was last changed.
    source: Option<Arc<Instance>>,
    error: Option<ReadError>,
    pause: Option<Timeout>,
    wanted_line: Option<usize>,
    insisted: bool,
    field: NodeRef,
    gutter: NodeRef,
}

pub enum Message {
    Typed(String),
    Read,
    Discard,
    Scrolled,
    GoTo(usize),
    Insist,
}

impl TextView {
    fn is_shown(&self, editor: &EditorHandle) -> bool {
        let instance = editor.instance();
        let parts = instance.activities.len() + instance.arcs.len() + instance.lags.len();
        editor.session.tab() == Tab::Text && (self.insisted || parts < MANY_PARTS)
    }

    /// Follows the document, but never over text that has not made it into the document yet.
    fn follow(&mut self, editor: &EditorHandle) {
        let (instance, unread) =
            (editor.session.instance(), self.error.is_some() || self.pause.is_some());
        if self.is_shown(editor) && !unread && self.source.as_ref() != Some(instance) {
            self.text = json::write(&**instance).into();
            self.source = Some(Arc::clone(instance));
        }
    }

    fn read(&mut self, editor: &EditorHandle) {
        match formats::read(self.text.as_bytes(), None) {
            Ok(instance) => {
                (self.source, self.error) = (Some(Arc::new(instance.clone())), None);
                editor.send(Edit::Replace(Box::new(instance)));
            }
            Err(error) => self.error = Some(error),
        }
    }

    fn gutter(&self, diagnostics: &[Diagnostic]) -> Html {
        const MOST_MARKS: usize = 20;
        let faulty: Vec<usize> = match &self.error {
            Some(error) => error.line.into_iter().collect(),
            None if self.pause.is_some() => Vec::new(),
            None => diagnostics
                .iter()
                .take(MOST_MARKS)
                .filter_map(|one| json::line_of(&self.text, &one.path))
                .collect(),
        };
        let (mut pieces, mut plain) = (Vec::new(), String::new());
        for line in 1..=self.text.split('\n').count() {
            if faulty.contains(&line) {
                pieces.push(
                    html! { <>{std::mem::take(&mut plain)}<mark>{format!("● {line}")}</mark></> },
                );
            } else {
                plain += &line.to_string();
            }
            plain.push('\n');
        }
        html! { <pre ref={&self.gutter} aria-hidden="true">{for pieces}{plain}</pre> }
    }

    fn select_line(&self, line: usize) -> Option<()> {
        let field = self.field.cast::<HtmlTextAreaElement>()?;
        let mut lengths = self.text.split('\n').map(|text| text.encode_utf16().count() as u32 + 1);
        let start: u32 = lengths.by_ref().take(line.saturating_sub(1)).sum();
        field.focus().ok()?;
        field.set_selection_range(start, start + lengths.next()? - 1).ok()?;
        let share = line as f64 / self.text.split('\n').count() as f64;
        field.set_scroll_top(
            (f64::from(field.scroll_height()) * share) as i32 - field.client_height() / 2,
        );
        Some(())
    }
}

impl Component for TextView {
    type Message = Message;
    type Properties = TextProps;

    fn create(context: &Context<Self>) -> Self {
        let mut view = Self::default();
        view.follow(&context.props().editor);
        view
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let editor = &context.props().editor;
        match message {
            Message::Typed(text) => {
                let link = context.link().clone();
                (self.text, self.pause) = (
                    text.into(),
                    Some(Timeout::new(500, move || link.send_message(Message::Read))),
                );
            }
            Message::Read => self.pause.take().into_iter().for_each(|_| self.read(editor)),
            Message::Discard | Message::Insist => {
                (self.source, self.error, self.pause, self.insisted) = (None, None, None, true);
                self.follow(editor);
            }
            Message::GoTo(line) => self.wanted_line = Some(line),
            Message::Scrolled => {
                if let (Some(gutter), Some(field)) =
                    (self.gutter.cast::<Element>(), self.field.cast::<Element>())
                {
                    gutter.set_scroll_top(field.scroll_top());
                }
                return false;
            }
        }
        IS_UNAPPLIED.set(self.error.is_some());
        true
    }

    fn destroy(&mut self, _: &Context<Self>) {
        IS_UNAPPLIED.set(false);
    }

    fn changed(&mut self, context: &Context<Self>, old: &TextProps) -> bool {
        let props = context.props();
        self.follow(&props.editor);
        if props.wanted_path != old.wanted_path {
            self.wanted_line = json::line_of(&self.text, &props.wanted_path.1);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        if props.editor.session.tab() != Tab::Text {
            return Html::default();
        }
        if !self.is_shown(&props.editor) {
            let words = format!(
                "The text of {} activities and their links may take some seconds to show.",
                grouped(props.editor.instance().activities.len())
            );
            return blank(&words, button("", "Show the text", link.callback(|_| Message::Insist)));
        }
        let oninput = link.callback(|event: InputEvent| {
            Message::Typed(event.target_unchecked_into::<HtmlTextAreaElement>().value())
        });
        let error = self.error.as_ref().map(|error| {
            let line = error.line.unwrap_or(1);
            html! {
                <div class="problems fault">
                    {text("strong", "", "Not applied")}
                    {button("link", &error.to_string(), link.callback(move |_| Message::GoTo(line)))}
                    {button("link", "Discard my changes", link.callback(|_| Message::Discard))}
                </div>
            }
        });
        html! {
            <>
                <div class="source">
                    {self.gutter(&props.diagnostics)}
                    <textarea ref={&self.field} aria-label="The instance as JSON" aria-invalid={error.is_some().then_some("true")}
                        wrap="off" spellcheck="false" autocapitalize="off" value={&self.text} {oninput}
                        onblur={link.callback(|_| Message::Read)} onscroll={link.callback(|_| Message::Scrolled)} />
                </div>
                <div role="alert">
                    if error.is_some() && self.source.as_ref() != Some(props.editor.session.instance()) {
                        {text("p", "problems doubt", "The project was edited after this text. Once mended, the text replaces those edits.")}
                    }
                    {error}
                </div>
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.wanted_line.take().and_then(|line| self.select_line(line));
    }
}
