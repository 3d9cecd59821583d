//! Which sheet of a workbook is read, and in which code page a text is.

use super::{menu, option};
use crate::formats::table::Answers;
use crate::formats::{CODE_PAGES, Source};
use yew::prelude::*;

pub fn choices(source: &Source, on_change: &Callback<Source>) -> Html {
    // The answers name columns, which another text may call otherwise.
    let afresh = Source { answers: Answers::default(), ..source.clone() };
    let names = source.sheet_names();
    if names.len() > 1 {
        let options =
            names.iter().enumerate().map(|(index, name)| option(name, index == source.sheet));
        let on_choose = on_change.reform(move |index| afresh.with_sheet(index));
        return html! { <span>{"Sheet "}{menu("Sheet".into(), options.collect(), source.sheet, on_choose)}</span> };
    }
    let Some(own) = source.encoding.clone() else { return Html::default() };
    let mut pages: Vec<(String, String)> = CODE_PAGES
        .iter()
        .map(|page| (page.label.into(), format!("{} ({})", page.title, page.label)))
        .collect();
    if pages.iter().all(|(label, _)| *label != own) {
        pages.push((own.clone(), own.clone()));
    }
    let chosen = pages.iter().position(|(label, _)| *label == own).unwrap_or(0);
    let options = pages.iter().map(|(label, title)| option(title, *label == own)).collect();
    let on_choose = on_change.reform(move |index: usize| {
        afresh.with_encoding(&pages[index].0).unwrap_or_else(|_| afresh.clone())
    });
    html! { <span>{"Code page "}{menu("Code page".into(), options, chosen, on_choose)}</span> }
}
