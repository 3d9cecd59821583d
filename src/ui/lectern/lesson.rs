//! The menu of lessons, and the card that leads through one.

use super::quiz::{Quiz, QuizProps};
use crate::check::check_entries;
use crate::classroom::Staging;
use crate::classroom::lesson::{LESSONS, Lesson, Situation, Task};
use crate::edit::{Command, Edit, Session};
use crate::model::{Subject, Values};
use crate::ui::results::Stage;
use crate::ui::widgets::markup::{button, callout, entry, text};
use crate::ui::widgets::{Icon, Menu};
use crate::ui::{Action, Shared};
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LessonsProps {
    pub staging: Shared<Staging>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn LessonsMenu(props: &LessonsProps) -> Html {
    html! { <Menu label="Lessons"><Items staging={props.staging.clone()} dispatch={&props.dispatch} /></Menu> }
}

/// A component of its own, so that the lessons are read only when the menu opens.
#[component]
fn Items(LessonsProps { staging, dispatch }: &LessonsProps) -> Html {
    let item = |(index, lesson): (usize, &'static Lesson)| {
        entry(
            "",
            &format!("{}. {}", index + 1, lesson.title),
            &lesson.summary,
            turn(lesson, 0, staging, dispatch),
        )
    };
    LESSONS.iter().enumerate().map(item).collect()
}

fn turn(
    lesson: &'static Lesson,
    page: usize,
    staging: &Shared<Staging>,
    dispatch: &Callback<Action>,
) -> Callback<MouseEvent> {
    let staging = staging.clone();
    dispatch.reform(move |_| Action::Open(Box::new(lesson.at_page(page, &staging).into())))
}

#[derive(PartialEq, Properties)]
pub struct CardProps {
    pub stage: Stage,
    pub session: Session,
}

#[component]
pub fn LessonCard(CardProps { stage, session }: &CardProps) -> Html {
    let (staging, dispatch, card) = (&stage.staging, &stage.dispatch, use_node_ref());
    // Each page is drawn afresh, which would drop the keyboard's place.
    use_effect_with(
        (card.clone(), staging.embed && staging.page == 0),
        |(card, is_in_other_page)| {
            card.cast::<HtmlElement>().filter(|_| !is_in_other_page).map(|card| card.focus());
        },
    );
    let Some(lesson) = staging.lesson.as_deref().and_then(Lesson::named) else {
        return Html::default();
    };
    let (index, last) = (staging.page.min(lesson.pages.len() - 1), lesson.pages.len() - 1);
    let page = &lesson.pages[index];
    let close = Staging { lesson: None, page: 0, ..Staging::clone(staging) };
    let close = dispatch.reform(move |_| Action::SetStaging(close.clone()));
    let following = LESSONS.iter().skip_while(|other| other.key != lesson.key).nth(1);
    let (onward, go_on) = match following {
        _ if index < last => ("Next", turn(lesson, index + 1, staging, dispatch)),
        Some(next) => ("Next lesson", turn(next, 0, staging, dispatch)),
        None => ("Finish", close.clone()),
    };
    html! {
        <section class="panel lesson" aria-label="Lesson" tabindex="-1" ref={card}>
            <div class="dialog-head">
                <h2><a href={format!("#lesson={}", lesson.key)} title="The short link to this lesson">{&lesson.title}</a></h2>
                {Icon::CLOSE.button("Close the lesson", true, close)}
            </div>
            <div class="stack lesson-text" tabindex="0">
                {text("p", "", &lesson.filled(&page.text))}
                {for page.task.iter().map(|task| task_html(lesson, task, stage, session))}
                {for page.question.iter().map(|question| html! { <Quiz ..QuizProps::new(lesson, question) /> })}
            </div>
            <div class="row">
                {Icon::BACK.button("Previous page", index > 0, turn(lesson, index.saturating_sub(1), staging, dispatch))}
                {text("span", "spacer soft small", &format!("{} of {}", index + 1, last + 1))}
                {button("primary", onward, go_on)}
            </div>
        </section>
    }
}

fn task_html(
    lesson: &'static Lesson,
    task: &'static Task,
    stage: &Stage,
    session: &Session,
) -> Html {
    let show = {
        let (stage, session) = (stage.clone(), session.clone());
        move |_| {
            steps_to(&task.goal, &stage, &session)
                .into_iter()
                .for_each(|action| stage.dispatch.emit(action))
        }
    };
    let is_done = is_reached(&task.goal, stage, session);
    html! {
        <>
            <p class="callout">
                <strong>{"Do this: "}</strong>{lesson.filled(&task.ask)}{" "}
                <button class="link" hidden={is_done} disabled={task.goal.by_hand && stage.answer.busy} onclick={show}>{"Show me"}</button>
            </p>
            <div role="status">
                if is_done { {callout("callout good", "Done. ", &lesson.filled(&task.then))} }
            </div>
        </>
    }
}

fn wanted_selection(goal: &Situation, session: &Session) -> Option<Subject> {
    session
        .instance()
        .activities
        .iter()
        .position(|activity| goal.select.as_ref() == Some(&activity.id))
        .map(Subject::Activity)
}

fn is_reached(goal: &Situation, stage: &Stage, session: &Session) -> bool {
    let best = stage.answer.picture.as_ref().filter(|_| !stage.answer.stale);
    let matches_solver = || {
        best.filter(|_| !stage.answer.busy).is_some_and(|best| {
            let score = |values: Values| values.score(&best.problem.objective);
            check_entries(&best.problem, &stage.staging.attempt, None)
                .is_ok_and(|values| score(values) <= score(best.values))
        })
    };
    goal.describes(session.instance(), &stage.settings, &stage.staging)
        && (goal.select.is_none()
            || wanted_selection(goal, session)
                .is_some_and(|wanted| session.selection() == [wanted]))
        && (!goal.any_way || best.is_some())
        && (!goal.by_hand || matches_solver())
}

fn steps_to(goal: &Situation, stage: &Stage, session: &Session) -> Vec<Action> {
    let mut staging = goal.staging(&stage.staging);
    if let Some(best) = stage.answer.picture.as_ref().filter(|_| goal.by_hand) {
        staging.attempt = best.schedule.entries(&best.problem);
    }
    let settings =
        Some(goal.settings(&stage.settings)).filter(|settings| *settings != *stage.settings);
    let edit = Command::Edit(Edit::Replace(Box::new(goal.instance(session.instance()))));
    let select = Command::Select(wanted_selection(goal, session).into_iter().collect());
    [Action::Edit(edit), Action::Edit(select), Action::SetStaging(staging)]
        .into_iter()
        .chain(settings.map(Action::SetSettings))
        .collect()
}
