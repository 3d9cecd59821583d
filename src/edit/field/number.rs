//! Whole numbers as people type them and spreadsheets copy them.

use crate::edit::refusal::Refusal;
use crate::formats::notation::is_blank;
use crate::model::limits;

/// None if the text says nothing. `3.0` and `3,00` are 3; `3,000` could be either, and is refused.
pub fn whole(text: &str) -> Result<Option<i64>, Refusal> {
    let plain = text.trim().replace('−', "-");
    if is_blank(&plain) {
        return Ok(None);
    }
    let digits = match plain.split_once(['.', ',']) {
        Some((digits, "" | "0" | "00")) => digits,
        _ => &plain,
    };
    match digits.parse::<i128>() {
        Ok(number) if number.unsigned_abs() <= limits::NUMBER as u128 => Ok(Some(number as i64)),
        Ok(_) => Err(Refusal::TooLarge),
        Err(_) => Err(Refusal::NotWhole(text.to_owned())),
    }
}

pub fn amount(text: &str) -> Result<Option<i64>, Refusal> {
    match whole(text)? {
        Some(..0) => Err(Refusal::Negative),
        number => Ok(number),
    }
}

pub fn amount_or_zero(text: &str) -> Result<i64, Refusal> {
    amount(text).map(Option::unwrap_or_default)
}
