//! What the reader assumed, left out or must ask, each with the control that changes it.

use super::{Answering, menu, option};
use crate::formats::Obstacle;
use crate::formats::table::{Choice, Need, Remark, Remedy, Report, Role};
use crate::ui::widgets::markup::{element, text};
use indexmap::IndexMap;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// More fields than this are folded away, unless one must be filled.
const CAPACITIES_SHOWN: usize = 6;

pub fn remarks(title: &str, remarks: &[Remark], answering: &Answering) -> Html {
    let items = remarks.iter().map(|remark| element("li", "", vec![sentence(remark, answering)]));
    html! {
        if !remarks.is_empty() {
            <section aria-label={title.to_owned()}>{text("h3", "", title)}<ul>{for items}</ul></section>
        }
    }
}

/// A choice's sentence ends in its menu.
pub fn sentence(remark: &Remark, answering: &Answering) -> Html {
    match &remark.remedy {
        Remedy::Choice(choice) if choice.options.len() > 1 => {
            let (key, options) = (choice.key.clone(), choice.options.clone());
            let on_choose = answering.callback(move |answers, chosen: usize| {
                answers.choices.insert(key.clone(), options[chosen].0.clone());
            });
            let options = choice
                .options
                .iter()
                .enumerate()
                .map(|(index, (_, words))| option(words, Some(index) == choice.chosen));
            html! { <span>{&choice.lead}{" "}{menu(choice.lead.clone(), options.collect(), choice.chosen.unwrap_or(0), on_choose)}</span> }
        }
        Remedy::Choice(Choice { key, .. }) => {
            let key = key.clone();
            let undo = answering.callback(move |answers, _| drop(answers.choices.remove(&key)));
            html! { <span>{&remark.text}{" "}{answer("link", "Undo", undo)}</span> }
        }
        // The first role is the one that the column has.
        Remedy::Role { column, roles } => {
            let others = Remedy::Role { column: column.clone(), roles: roles[1..].to_vec() };
            html! { <span>{&remark.text}{" "}{answers(&others, "link", answering)}</span> }
        }
        _ => text("span", "", &remark.text),
    }
}

pub fn obstacles(report: &Report, answering: &Answering) -> Html {
    let all = report.obstacles.iter().enumerate().map(|(index, obstacle)| {
        let Obstacle { remedy, .. } = obstacle;
        // One answer may serve several.
        let is_last = report.obstacles[index + 1..].iter().all(|later| later.remedy != *remedy);
        let class = if *remedy == Remedy::None { "callout danger" } else { "callout warning" };
        let buttons = is_last.then(|| answers(remedy, "", answering));
        html! { <div {class}><p>{obstacle.to_string()}</p>{buttons}</div> }
    });
    all.chain(report.is_full().then(|| text("p", "soft small", "More may follow these."))).collect()
}

/// A button for each way to answer.
fn answers(remedy: &Remedy, class: &'static str, answering: &Answering) -> Html {
    let give = |column: &String, role| {
        let column = column.clone();
        answering.callback(move |answers, _| answers.give(&column, role))
    };
    match remedy {
        Remedy::Choice(choice) => {
            let buttons = choice.options.iter().map(|(value, words)| {
                let (key, value) = (choice.key.clone(), value.clone());
                answer(
                    class,
                    words,
                    answering.callback(move |answers, _| {
                        drop(answers.choices.insert(key.clone(), value.clone()))
                    }),
                )
            });
            html! { <>{text("span", "", &choice.lead)}{for buttons}</> }
        }
        Remedy::Role { column, roles } => {
            let words = |role: &Role| match role {
                Role::Ignore => "Leave it out".to_owned(),
                role => format!("Read it as {}", role.title().to_lowercase()),
            };
            roles.iter().map(|role| answer(class, &words(role), give(column, *role))).collect()
        }
        Remedy::Column { role, columns } => columns
            .iter()
            .take(12)
            .map(|column| answer(class, &format!("Use {column}"), give(column, *role)))
            .collect(),
        Remedy::None | Remedy::Capacities => Html::default(),
    }
}

fn answer(class: &'static str, words: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{words}</button> }
}

pub fn capacities(needs: &IndexMap<String, Need>, answering: &Answering) -> Html {
    let field = |(name, need): (&String, &Need)| {
        let resource = name.clone();
        let oninput = answering.callback(move |answers, event: InputEvent| {
            answers.capacities.insert(
                resource.clone(),
                event.target_unchecked_into::<HtmlInputElement>().value(),
            );
        });
        let value = answering.answers.capacities.get(name).or(need.capacity.as_ref()).cloned();
        html! {
            <label key={name.clone()}>
                {format!("Capacity of {name}")}
                <input inputmode="decimal" value={value.unwrap_or_default()} placeholder={format!("{} or more", need.least)} {oninput} />
            </label>
        }
    };
    let fields = html! { <div class="row capacities">{for needs.iter().map(field)}</div> };
    let is_asked = !answering.answers.capacities.is_empty()
        || needs.values().any(|need| need.capacity.is_none());
    match needs.len() {
        0 => Html::default(),
        1..=CAPACITIES_SHOWN => fields,
        count => {
            html! { <details open={is_asked}><summary>{format!("Capacities of {count} resources")}</summary>{fields}</details> }
        }
    }
}
