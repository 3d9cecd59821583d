//! Numbers as people and spreadsheets write them.

use super::Cause;
use crate::model::limits;

/// Accepts `3`, `+3`, `3.0`, `3,0`, `3e0`, `12 000` and `1,000,000`. Refuses `1,000`, which is 1 in half of the world.
pub fn whole(text: &str, what: impl FnOnce() -> String) -> Result<i64, Cause> {
    let found = || text.to_owned();
    match real(text, None) {
        Err(doubt) => Err(doubt.cause(what(), text)),
        Ok(value) if value.abs() > limits::NUMBER as f64 => {
            Err(Cause::HugeNumber { what: what(), found: found() })
        }
        Ok(value) if value.fract() != 0.0 => Err(Cause::NotWhole { what: what(), found: found() }),
        Ok(value) => Ok(value as i64),
    }
}

/// Whether it is meant as a number, whole or not.
pub fn is_number(text: &str) -> bool {
    real(text, None) != Err(Doubt::Word)
}

/// Why a text gives no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    Word,
    /// Its one mark could be for decimals or for thousands.
    Separator,
}

impl Doubt {
    pub fn cause(self, what: String, found: &str) -> Cause {
        let found = found.to_owned();
        match self {
            Self::Word => Cause::NotANumber { what, found },
            Self::Separator => Cause::Separator { what, found },
        }
    }
}

/// `grouped` says whether the mark in `1,500` groups thousands.
pub fn real(text: &str, grouped: Option<bool>) -> Result<f64, Doubt> {
    if let Ok(value) = text.parse::<i32>() {
        return Ok(f64::from(value));
    }
    if text.contains(|letter| narrow(letter) != letter) {
        return real(&text.chars().map(narrow).collect::<String>(), grouped);
    }
    let (sign, digits) = match text.strip_prefix(['-', '−']) {
        Some(digits) => (-1.0, digits),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    if !digits.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.') {
        return Err(Doubt::Word);
    }
    let plain = without_grouping(digits, grouped)?.replace(',', ".");
    plain.parse::<f64>().map(|value| sign * value).map_err(|_| Doubt::Word)
}

/// Chinese and Japanese keyboards type letters and digits in full width.
pub fn narrow(letter: char) -> char {
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xFEE0).unwrap_or(letter),
        _ => letter,
    }
}

fn without_grouping(digits: &str, grouped: Option<bool>) -> Result<String, Doubt> {
    let is_mark =
        |letter: &char| matches!(letter, ',' | '.' | ' ' | '\u{a0}' | '\u{202f}' | '\'' | '’');
    let Some(mark) = digits.chars().find(is_mark) else { return Ok(digits.to_owned()) };
    let end = digits
        .find(|letter: char| letter != mark && !letter.is_ascii_digit())
        .unwrap_or(digits.len());
    let (integer, rest) = digits.split_at(end);
    let groups: Vec<&str> = integer.split(mark).collect();
    let is_grouped = groups.len() > 1
        && (1..=3).contains(&groups[0].len())
        && !integer.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && !rest.starts_with(['e', 'E']);
    match mark {
        _ if !is_grouped => Ok(digits.to_owned()),
        ',' | '.' if groups.len() == 2 && rest.is_empty() => match grouped {
            Some(true) => Ok(groups.concat()),
            Some(false) => Ok(digits.to_owned()),
            None => Err(Doubt::Separator),
        },
        _ => Ok(groups.concat() + rest),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_spellings_are_read_and_doubtful_ones_refused() {
        let read = |text| whole(text, || "it".into());
        for text in ["3", "+3", "03", "3.0", "3,0", "3,00", "3.000000", "3e0", "3.000E+00", "３"] {
            assert_eq!(read(text), Ok(3), "{text}");
        }
        for text in ["12 000", "12\u{a0}000", "12'000", "12,000.00", "12.000,0", "1.2e4"] {
            assert_eq!(read(text), Ok(12_000), "{text}");
        }
        assert_eq!((read("−2"), read("1,000,000"), read("0.000")), (Ok(-2), Ok(1_000_000), Ok(0)));
        assert!(
            ["1,000", "2.500"]
                .iter()
                .all(|text| matches!(read(text), Err(Cause::Separator { .. })))
        );
        assert!(
            ["2.5", "2,5"].iter().all(|text| matches!(read(text), Err(Cause::NotWhole { .. })))
        );
        assert!(
            ["1000001", "1e999"]
                .iter()
                .all(|text| matches!(read(text), Err(Cause::HugeNumber { .. })))
        );
        assert!(
            ["", "NaN", "inf", "1 2", "--1"]
                .iter()
                .all(|text| matches!(read(text), Err(Cause::NotANumber { .. })))
        );
    }
}
