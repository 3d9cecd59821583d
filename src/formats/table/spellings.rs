//! "Ann", "ANN" and "ann." are one person. As two, they could do two tasks at once.

use super::headings::plain_letter;
use super::remedy::Choice;
use super::report::Report;
use crate::model::quoted;
use std::collections::HashMap;

/// The first spelling of each name.
pub struct Spellings {
    firsts: HashMap<String, String>,
    /// Names the choice, and what is spelt.
    things: &'static str,
}

impl Spellings {
    /// `known` are names that stand as they are.
    pub fn new<'a>(things: &'static str, known: impl Iterator<Item = &'a str>) -> Self {
        Self { firsts: known.map(|name| (folded(name), name.to_owned())).collect(), things }
    }

    pub fn first(&mut self, name: &str, report: &mut Report) -> String {
        let first = self.firsts.entry(folded(name)).or_insert_with(|| name.to_owned());
        if first == name {
            return name.to_owned();
        }
        let lead = format!("{} and {} are", quoted(first), quoted(name));
        let choice = Choice::new(
            &format!("{}-spelling", self.things),
            lead,
            &[("same", "the same"), ("different", "different")],
        );
        if report.assume(choice, 0) == 0 { first.clone() } else { name.to_owned() }
    }
}

fn folded(name: &str) -> String {
    let letters = name.trim_end_matches('.').chars().flat_map(char::to_lowercase).map(plain_letter);
    letters
        .filter(|letter| !letter.is_whitespace() && !matches!(letter, '\u{300}'..='\u{36f}'))
        .collect()
}
