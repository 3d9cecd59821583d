//! Tables with bars and ruled lines, as in Markdown notes and in what programs print.

use super::delimited::{is_upper_half, joined};
use super::{Grid, Layout, MOST_GRIDS, Tally};
use crate::formats::ReadError;
use crate::formats::cells::{self, MOST_COLUMNS, Row};

const BARS: [char; 3] = ['|', '│', '║'];

/// Without the marks of a quotation.
fn content(line: &str) -> &str {
    line.trim_start_matches(['>', ' ', '\t']).trim_end()
}

fn is_rule(line: &str) -> bool {
    let is_stroke = |letter| matches!(letter, '-' | '=' | '─' | '═');
    let is_joint = |letter| matches!(letter, '|' | '+' | '│'..='┼' | '║'..='╬');
    line.contains(is_stroke)
        && line.contains(is_joint)
        && line.chars().all(|letter| {
            is_stroke(letter) || is_joint(letter) || matches!(letter, ':' | ' ' | '\t')
        })
}

pub fn has_table(text: &str) -> bool {
    let lines = text.lines().map(content);
    lines
        .clone()
        .zip(lines.skip(1))
        .any(|(line, next)| line.contains(BARS) && !is_rule(line) && is_rule(next))
}

pub fn tables(text: &str) -> Result<Layout, ReadError> {
    let (mut layout, mut tally) = (Layout::default(), Tally::default());
    if !has_table(text) {
        return Ok(layout);
    }
    let (mut rows, mut is_ruled) = (Vec::<Row>::new(), false);
    let mut lines = (1..).zip(text.lines().map(content).chain([""])).peekable();
    while let Some((number, line)) = lines.next() {
        // Some editors put an empty line after every line.
        let goes_on = |next: &str| {
            is_rule(next) && rows.len() == 1
                || next.contains(BARS)
                    && rows.last().is_some_and(|last| {
                        row(next, 0).cells.len() == last.cells.len()
                            && !super::could_be_headings(&row(next, 0))
                    })
        };
        if is_rule(line) {
            is_ruled = true;
        } else if line.contains(BARS) && layout.grids.len() < MOST_GRIDS {
            let row = row(line, number);
            tally.count(&row)?;
            match &mut rows[..] {
                [upper] if is_upper_half(upper, &row) => *upper = joined(upper, &row),
                _ => rows.extend((row.filled().count() > 0).then_some(row)),
            }
        } else if !(line.is_empty() && lines.peek().is_some_and(|(_, next)| goes_on(next))) {
            let rows = std::mem::take(&mut rows);
            if std::mem::take(&mut is_ruled) && !rows.is_empty() {
                layout.grids.push(Grid::new(rows));
            } else {
                layout.prose.extend(rows.iter().map(|row| row.line));
            }
            layout.prose.extend(
                (line.contains(char::is_alphanumeric) && !line.starts_with("```"))
                    .then_some(number),
            );
        }
    }
    Ok(layout)
}

fn row(line: &str, number: usize) -> Row {
    let line = line.replace("\\|", "\0");
    let inner = line.strip_prefix(BARS).unwrap_or(&line);
    let inner = inner.strip_suffix(BARS).unwrap_or(inner);
    // Only spaces that are spelt out show an outline: others merely align the bars.
    let texts =
        inner.split(BARS).take(MOST_COLUMNS + 1).map(|cell| plain(cell.trim_matches([' ', '\t'])));
    let (indents, cells) = texts.map(|text| (cells::indent(&text), text.trim().to_owned())).unzip();
    Row { indents, ..Row::new(number, cells) }.with_merges_noted()
}

/// Without emphasis, links and formulas.
fn plain(cell: &str) -> String {
    const REPLACED: [(&str, &str); 20] = [
        ("\0", "|"),
        ("**", ""),
        ("`", ""),
        ("&nbsp;", " "),
        ("&emsp;", "    "),
        ("&ensp;", "  "),
        ("<br>", "\n"),
        ("<br/>", "\n"),
        ("<br />", "\n"),
        ("<b>", ""),
        ("</b>", ""),
        ("<sub>", ""),
        ("</sub>", ""),
        ("\\_", "_"),
        ("\\-", "-"),
        ("\\rightarrow", "→"),
        ("\\to", "→"),
        ("\\emptyset", "-"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    let mut text = cell.to_owned();
    for (from, to) in REPLACED.into_iter().filter(|(from, _)| cell.contains(from)) {
        text = text.replace(from, to);
    }
    // A pair of dollar signs encloses a formula; before a number, each is a price.
    if text.matches('$').count() == 2 && !text.ends_with(|letter: char| letter.is_ascii_digit()) {
        text = text.replace(['$', '{', '}'], "");
    }
    let enclosed =
        ["__", "*", "_"].iter().find_map(|mark| text.strip_prefix(mark)?.strip_suffix(mark));
    let linked = || Some(text.strip_prefix('[')?.strip_suffix(')')?.split_once("](")?.0);
    enclosed
        .filter(|inner| inner.contains(char::is_alphanumeric))
        .or_else(linked)
        .unwrap_or(&text)
        .to_owned()
}
