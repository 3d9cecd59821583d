//! What the first lines of a file of bare numbers say about its format.

use super::numbers::Numbers;
use super::{aslib, flow_shop};
use crate::formats::{Format, number, text};

/// The formats of bare numbers that have as many on their first line as this text.
pub fn by_first_line(text: &str) -> &'static [Format] {
    let mut header = Numbers::below_title(text::head(text)).row();
    match std::iter::from_fn(|| header.word()).take(6).count() {
        2 if aslib::has_branches(text) => &[Format::Aslib],
        2 => &[Format::Patterson, Format::JobShop, Format::FlexibleJobShop, Format::FlowShop],
        3 if aslib::is_second_part(text) => &[Format::Aslib],
        3 => &[Format::FlexibleJobShop, Format::JobShopSetups],
        4 => &[Format::ProgenMax],
        5 if flow_shop::read(text).is_ok() => &[Format::FlowShop],
        _ => &[],
    }
}

/// Whether the first three lines, as far as there are any, have the lengths that the format gives them.
/// Only then does a reader's error help: any other list of numbers was never meant to be in that format.
pub fn begins_as(format: Format, text: &str) -> bool {
    let mut numbers = Numbers::below_title(text::head(text));
    let mut line = || {
        let mut row = numbers.row();
        let amount = |word: &str| {
            number::whole(word, String::new).ok().and_then(|amount| usize::try_from(amount).ok())
        };
        std::iter::from_fn(|| row.word()).map(amount).collect::<Vec<Option<usize>>>()
    };
    let (header, second, third) = (line(), line(), line());
    let at = |line: &[Option<usize>], index: usize| line.get(index).copied().flatten();
    if second.is_empty() {
        return true;
    }
    let count = at(&header, 1).unwrap_or(0);
    let both = |fits: &dyn Fn(&[Option<usize>]) -> bool| {
        fits(&second) && (third.is_empty() || fits(&third))
    };
    match format {
        // The first activity has successors, whose list may wrap.
        Format::Patterson => {
            let successors =
                at(&third, count + 1).filter(|listed| *listed < at(&header, 0).unwrap_or(0));
            second.len() == count
                && (third.is_empty()
                    || successors.is_some_and(|listed| third.len() <= count + 2 + listed))
        }
        Format::JobShop => {
            second.len() == 2 * count
                && second.iter().step_by(2).flatten().all(|machine| *machine <= count)
        }
        Format::FlexibleJobShop => {
            let skip_operation = |index, _| Some(index + 1 + 2 * at(&second, index)?);
            at(&second, 0).and_then(|steps| (0..steps).try_fold(1, skip_operation))
                == Some(second.len())
        }
        Format::JobShopSetups => at(&second, 0).is_some_and(|steps| second.len() == 1 + 3 * steps),
        Format::ProgenMax => {
            at(&second, 0) == Some(0) && (third.is_empty() || at(&third, 0) == Some(1))
        }
        Format::FlowShop => {
            both(&|line| Some(line.len()) == at(&header, 0) && line.len() != header.len())
        }
        _ => true,
    }
}
