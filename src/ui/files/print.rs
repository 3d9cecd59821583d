//! The sheet that is printed in place of the page, whose panels draw only what is in view.
//!
//! It is written straight into the document, because the browser takes its picture before Yew would render.

use super::Work;
use crate::classroom::View;
use crate::classroom::figures::figures;
use crate::formats::export::{SCHEDULE_HEADINGS, schedule_row};
use crate::model::{Entry, Outcome, Problem, Status};
use crate::order::Order;
use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsValue;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PrintProps {
    pub work: Work,
}

#[component]
pub fn Print(PrintProps { work }: &PrintProps) -> Html {
    use_effect_with(work.clone(), |work| {
        let listeners = ["beforeprint", "afterprint"].map(|kind| {
            let work = work.clone();
            EventListener::new(&window(), kind, move |_| {
                let Some(sheet) = document().get_element_by_id("sheet") else { return };
                sheet.set_text_content(None);
                // A teaching view is printed as it stands.
                if kind == "beforeprint" && work.view == View::Schedule {
                    fill(&sheet, &work).ok();
                }
            })
        });
        move || drop(listeners)
    });
    Html::default()
}

fn add(parent: &Element, tag: &str, text: &str) -> Result<Element, JsValue> {
    let child = document().create_element(tag)?;
    child.set_text_content(Some(text));
    parent.append_child(&child)?;
    Ok(child)
}

fn fill(sheet: &Element, work: &Work) -> Result<(), JsValue> {
    let Some(problem) = work.problem() else { return Ok(()) };
    let (instance, outcome) = (&work.instance, work.outcome().unwrap_or_default());
    add(sheet, "h1", if instance.name.is_empty() { "Untitled" } else { &instance.name })?;
    add(sheet, "p", &instance.note)?;
    add(sheet, "p", &verdict(problem, &outcome))?;
    for (heading, picture) in [("Network", Some(work.network())), ("Gantt chart", work.chart())] {
        if let Some(svg) = picture {
            add(sheet, "h2", heading)?;
            // Our own drawing, in which every text is escaped.
            add(sheet, "figure", "")?.set_inner_html(&svg);
        }
    }
    outcome.schedule.map_or(Ok(()), |entries| table(sheet, problem, entries))
}

fn verdict(problem: &Problem, outcome: &Outcome) -> String {
    let values = (outcome.values.iter())
        .flat_map(|values| figures(problem, &problem.objective, *values))
        .map(|figure| format!(" {}: {}.", figure.title, figure.amount));
    match outcome.status {
        Status::Optimal => format!("Optimal, proved.{}", values.collect::<String>()),
        Status::Feasible => format!("Best found.{}", values.collect::<String>()),
        Status::Infeasible => format!("Impossible: {}", outcome.reason.as_deref().unwrap_or("")),
        Status::Unknown => String::new(),
    }
}

fn table(sheet: &Element, problem: &Problem, mut entries: Vec<Entry>) -> Result<(), JsValue> {
    entries.order_by_key(|entry| entry.start);
    let has_modes = problem.tasks.iter().any(|task| task.modes.len() > 1);
    // The page counts modes from 1.
    let rows: Vec<_> = entries
        .into_iter()
        .map(|entry| schedule_row(&Entry { mode: entry.mode + 1, ..entry }, problem.scale()))
        .collect();
    let is_used = |column: &usize| {
        (has_modes || SCHEDULE_HEADINGS[*column] != "mode")
            && rows.iter().any(|row| !row[*column].is_empty())
    };
    let columns: Vec<usize> = (0..SCHEDULE_HEADINGS.len()).filter(is_used).collect();
    add(sheet, "h2", "Schedule")?;
    let table = add(sheet, "table", "")?;
    let (head, body) = (add(&add(&table, "thead", "")?, "tr", "")?, add(&table, "tbody", "")?);
    for column in &columns {
        add(&head, "th", SCHEDULE_HEADINGS[*column])?;
    }
    for row in &rows {
        let line = add(&body, "tr", "")?;
        for column in &columns {
            add(&line, "td", &row[*column])?;
        }
    }
    Ok(())
}
