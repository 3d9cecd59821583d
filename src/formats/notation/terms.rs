//! What follows a task's name in a link: `FS+2 days`, `SS+50%`, `EA+2 Tage`, `-FS=P-1D`, `+1..4`.

use super::Span;
use crate::formats::number;
use crate::model::LinkKind;

/// In the order of [`LinkKind::ALL`].
pub const KIND_CODES: [&str; 4] = ["FS", "SS", "FF", "SF"];

/// As planning tools write them in German, Spanish, French, Portuguese, Italian, Dutch, Polish and
/// Russian, and as German and Dutch textbooks do.
const FOREIGN_CODES: [[&str; 4]; 10] = [
    ["EA", "AA", "EE", "AE"],
    ["FC", "CC", "FF", "CF"],
    ["FD", "DD", "FF", "DF"],
    ["TI", "II", "TT", "IT"],
    ["FI", "II", "FF", "IF"],
    ["BE", "GB", "GE", "EB"],
    ["ZR", "RR", "ZZ", "RZ"],
    ["ОН", "НН", "ОО", "НО"],
    ["NF", "AF", "EF", "SF"],
    ["EB", "BB", "EE", "BE"],
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Terms {
    pub kind: LinkKind,
    /// How the type was written. Two Dutch codes have a second meaning, which only the whole table can show.
    pub code: Option<&'static str>,
    pub lag: Lag,
    pub max_lag: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Lag {
    Time(Span),
    /// Of the predecessor's duration.
    Share(f64),
}

impl Default for Lag {
    fn default() -> Self {
        Self::Time(Span::default())
    }
}

impl Lag {
    pub fn parse(text: &str) -> Option<Self> {
        match text.trim().strip_suffix('%') {
            Some(percent) => {
                let percent = number::real(&percent.replace(' ', ""), Some(false)).ok()?;
                Some(Self::Share(percent / 100.0))
            }
            None => Span::parse(text, Some(false)).ok().map(Self::Time),
        }
    }
}

/// A link's type on its own: `SS`, `PR_SS`, `Start-to-Start`.
pub fn kind_named(text: &str) -> Option<LinkKind> {
    code_named(text).map(|(_, kind)| kind)
}

fn code_named(text: &str) -> Option<(&'static str, LinkKind)> {
    let text = text.to_uppercase().replace("PR_", "").replace("TO", "");
    let letters = text.replace("FINISH", "F").replace("END", "F").replace("START", "S");
    let code: String = letters.chars().filter(|letter| letter.is_alphanumeric()).collect();
    let mut languages = [KIND_CODES].into_iter().chain(FOREIGN_CODES);
    languages
        .find_map(|codes| codes.into_iter().zip(LinkKind::ALL).find(|(known, _)| *known == code))
}

impl Terms {
    /// In letters.
    pub const LONGEST: usize = 32;

    /// `follows_letter`: straight after a letter, a foreign code such as `DF` may be more tasks.
    pub fn parse(text: &str, follows_letter: bool) -> Option<Self> {
        if text.is_empty() {
            return Some(Self::default());
        }
        let inner = text.trim_start_matches([' ', ',', ':']);
        let bracketed =
            inner.strip_prefix(['(', '[']).and_then(|open| open.strip_suffix([')', ']']));
        let inner = bracketed.unwrap_or(inner).trim();
        let coded = inner.strip_prefix('-').unwrap_or(inner);
        let end = coded.find(|letter: char| !letter.is_alphabetic()).unwrap_or(coded.len());
        let (code, after) = coded.split_at(end);
        let (known, kind) = (code.chars().count() == 2).then(|| code_named(code)).flatten().unzip();
        let gap = if kind.is_some() {
            after.trim_start_matches([' ', ',', ':', '=', '>'])
        } else {
            inner
        };
        let is_english = KIND_CODES.iter().any(|known| known.eq_ignore_ascii_case(code));
        let is_clear = match kind {
            Some(_) => is_english || !follows_letter || text != code,
            // "A-1" is more likely a mistyped name than a lead, and "A, +1" is no link.
            None if text.trim_start().starts_with(',') => false,
            None => {
                gap.starts_with('+') || (gap.starts_with('-') && gap.ends_with(char::is_alphabetic))
            }
        };
        if !is_clear {
            return None;
        }
        let (least, most) =
            gap.split_once("..").map_or((gap, None), |(least, most)| (least, Some(most)));
        Some(Self {
            kind: kind.unwrap_or_default(),
            code: known,
            lag: if least.is_empty() { Lag::default() } else { Lag::parse(least)? },
            max_lag: most.map(|most| Span::parse(most, Some(false))).transpose().ok()?,
        })
    }

    pub fn is_plain(&self) -> bool {
        *self == Self { code: self.code, ..Self::default() }
    }

    /// Takes the type from a cell of its own, and returns whether that names one.
    pub fn set_kind(&mut self, text: &str) -> bool {
        code_named(text).map(|(code, kind)| (self.code, self.kind) = (Some(code), kind)).is_some()
    }
}
