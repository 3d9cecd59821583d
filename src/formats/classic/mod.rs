//! The formats of the public benchmark sets.

pub mod aslib;
mod numbers;
pub mod patterson;
pub mod progen_max;
mod project;
pub mod psplib;
pub mod shop;
#[cfg(test)]
mod tests;

use super::Format;
use numbers::Numbers;

/// The formats of bare numbers that have as many on their first line as this text.
pub fn by_first_line(text: &str) -> &'static [Format] {
    let mut header = Numbers::below_title(super::text::head(text)).row();
    match std::iter::from_fn(|| header.word()).take(5).count() {
        2 if aslib::has_branches(text) => &[Format::Aslib],
        2 => &[Format::Patterson, Format::JobShop, Format::FlexibleJobShop],
        3 if aslib::is_second_part(text) => &[Format::Aslib],
        3 => &[Format::FlexibleJobShop, Format::JobShopSetups],
        4 => &[Format::ProgenMax],
        _ => &[],
    }
}
