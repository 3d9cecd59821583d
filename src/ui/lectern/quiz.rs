//! A lesson's question. The second wrong answer brings out the right one.

use crate::classroom::lesson::{Lesson, Question};
use crate::ui::widgets::markup::{callout, text};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct QuizProps {
    ask: String,
    answer: i64,
    because: String,
}

impl QuizProps {
    pub fn new(lesson: &Lesson, question: &Question) -> Self {
        Self {
            ask: lesson.filled(&question.ask),
            answer: lesson.answer(question),
            because: lesson.filled(&question.because),
        }
    }
}

#[component]
pub fn Quiz(QuizProps { ask, answer, because }: &QuizProps) -> Html {
    let (input, tries, is_right) = (use_node_ref(), use_state(|| 0), use_state(|| false));
    let onsubmit = {
        let (input, tries, is_right, answer) =
            (input.clone(), tries.clone(), is_right.setter(), *answer);
        move |event: SubmitEvent| {
            event.prevent_default();
            is_right.set(
                input
                    .cast::<HtmlInputElement>()
                    .is_some_and(|input| input.value_as_number() == answer as f64),
            );
            tries.set(*tries + 1);
        }
    };
    html! {
        <form class="stack" {onsubmit}>
            {callout("", ask, "")}
            <div class="row"><input type="number" class="spacer" required=true aria-label="Your answer" ref={input} /><button>{"Check"}</button></div>
            <div role="status">
                {match (*is_right, *tries) {
                    (true, _) => callout("callout good", "Right. ", because),
                    (false, 0) => Html::default(),
                    (false, 1) => text("p", "callout warning", "Not quite. Look again, and try once more."),
                    (false, _) => callout("callout warning", &format!("It is {answer}. "), because),
                }}
            </div>
        </form>
    }
}
