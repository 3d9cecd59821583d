//! The table itself, with a menu of roles over each column.

use super::{Answering, menu, option};
use crate::formats::cells::Row;
use crate::formats::table::{Column, Role, Table};
use crate::ui::widgets::markup::{counted, text};
use yew::prelude::*;

const ROWS_SHOWN: usize = 40;

pub fn table(table: &Table, answering: &Answering) -> Html {
    let is_faulty =
        |row: &Row| table.report.obstacles.iter().any(|obstacle| obstacle.line == Some(row.line));
    let first_fault = table.rows.iter().position(is_faulty).unwrap_or(0);
    let first = if first_fault < ROWS_SHOWN { 0 } else { first_fault - 2 };
    // Exports have columns by the hundred that hold nothing.
    let is_filled = |column: &usize| table.rows.iter().any(|row| !row.cell(*column).is_empty());
    let shown: Vec<usize> = (0..table.columns.len())
        .filter(|column| table.columns[*column].role != Role::Ignore || is_filled(column))
        .collect();
    let row = |(row, is_no_task): (&Row, &bool)| {
        let cells = shown.iter().map(|column| {
            let words: String = row.cell(*column).chars().take(80).collect();
            text(
                "td",
                if table.columns[*column].role == Role::Ignore { "unread" } else { "" },
                &words,
            )
        });
        let class = classes!(is_faulty(row).then_some("faulty"), is_no_task.then_some("no-task"));
        html! { <tr {class}><th scope="row">{row.line}</th>{for cells}</tr> }
    };
    let rows = table.rows.iter().zip(&table.is_no_task).skip(first).take(ROWS_SHOWN);
    let hidden = table.rows.len() - rows.len();
    html! {
        <div class="preview" tabindex="0" role="group" aria-label="Preview">
            <table>
                <thead><tr><th>{"Line"}</th>{for shown.iter().map(|column| heading(&table.columns[*column], answering))}</tr></thead>
                <tbody>{for rows.map(row)}</tbody>
            </table>
            if hidden > 0 {
                {text("p", "soft small", &counted(hidden, "more row is read too.", "more rows are read too."))}
            }
        </div>
    }
}

fn heading(column: &Column, answering: &Answering) -> Html {
    let label = column.label.clone();
    let on_choose =
        answering.callback(move |answers, chosen: usize| answers.give(&label, Role::ALL[chosen]));
    let ends =
        Role::FAMILIES.iter().skip(1).map(|(_, first)| *first as usize).chain([Role::ALL.len()]);
    let families = Role::FAMILIES.iter().zip(ends).map(|((title, first), end)| {
        let roles = Role::ALL[*first as usize..end].iter();
        html! { <optgroup label={*title}>{for roles.map(|role| option(role.title(), *role == column.role))}</optgroup> }
    });
    html! { <th>{&column.label}{menu(format!("Read {} as", column.label), families.collect(), column.role as usize, on_choose)}</th> }
}
