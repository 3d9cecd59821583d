//! How long work takes, as one cell says it: a time, a range of times, or three estimates.

use crate::formats::notation::{Span, begins_with_word, unwrapped};
use crate::formats::number::Doubt;

#[derive(Clone, Debug, PartialEq)]
pub enum Length {
    One(Span),
    /// `2-3 days`.
    Range([Span; 2]),
    /// `2-3-10`: optimistic, most likely and pessimistic.
    Three([Span; 3]),
}

impl Length {
    pub fn parse(cell: &str, grouped: Option<bool>) -> Result<Self, Doubt> {
        match Span::parse(cell, grouped) {
            Err(Doubt::Word) if cell.len() <= 100 && !begins_with_word(cell) => {}
            span => return span.map(Self::One),
        }
        let cell = unwrapped(cell);
        // What follows is a remark: "3 days (with drying)", "3±1".
        let bare = cell.split(['(', '（', '±']).next().unwrap_or(cell).trim();
        let said = |text: &str| {
            Self::several(text).or_else(|| Span::parse(text, grouped).ok().map(Self::One))
        };
        let before_words = || {
            let (end, _) = bare.match_indices(' ').rev().find(|(at, _)| {
                !bare[*at..].contains(char::is_numeric)
                    && said(&bare[..*at]).is_some_and(|length| {
                        length.spans().iter().any(|span| span.units().count() > 0)
                    })
            })?;
            said(&bare[..end])
        };
        said(bare).or_else(before_words).ok_or(Doubt::Word)
    }

    fn several(text: &str) -> Option<Self> {
        let marks = ["-", "–", "—", "~", "～", " to ", " bis ", " a ", " à ", "/", ";", ","];
        let mark = marks.into_iter().find(|mark| text.contains(mark))?;
        let spans = text.split(mark).map(|part| Span::parse(part, Some(false)).ok());
        let mut spans: Vec<Span> = spans.collect::<Option<_>>()?;
        let unit = spans.last()?.terms.last()?.1;
        spans.iter_mut().flat_map(|span| &mut span.terms).for_each(|term| term.1 = term.1.or(unit));
        if !spans.is_sorted_by_key(|span| span.length(unit, Default::default())) {
            return None;
        }
        match <[Span; 3]>::try_from(spans) {
            Ok(three) => Some(Self::Three(three)),
            Err(_) if matches!(mark, "/" | ";" | ",") => None,
            Err(spans) => spans.try_into().ok().map(Self::Range),
        }
    }

    pub fn spans(&self) -> &[Span] {
        match self {
            Self::One(span) => std::slice::from_ref(span),
            Self::Range(spans) => spans,
            Self::Three(spans) => spans,
        }
    }
}

/// A sum of money, without its currency.
pub fn price(cell: &str) -> &str {
    let start = cell.find(|letter: char| letter.is_ascii_digit() || letter == '-').unwrap_or(0);
    let amount = cell[start..].trim_end_matches(|letter: char| !letter.is_ascii_digit());
    // "5k" is not 5.
    let is_scaled = cell[start + amount.len()..].starts_with(['k', 'K', 'm', 'M', '万']);
    if amount.is_empty() || is_scaled || start > 8 { cell } else { amount }
}
