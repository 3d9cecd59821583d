//! The length of one piece of an interruptible activity.
//!
//! As a sum, `end = start + work` is hidden from the propagator of differences, which therefore misses a
//! cycle through it: the bounds then chase each other a step at a time. Where there is room for many steps,
//! the work is written in binary, and each digit is a difference that holds while its flag is set.

use crate::model::Time;
use crate::solve::exact::formula::{Formula, is_set};
use crate::solve::exact::point::{Level, Point};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;

/// Amounts of work with their flags, the largest first.
pub(super) type Digits = Vec<(Time, DomainId)>;

/// While `exists` holds, `to` is later than `from` by the sum of the digits that are set, which can reach `most`.
pub(super) fn stretch_in_digits(
    formula: &mut Formula,
    [from, to]: [Point; 2],
    most: Time,
    exists: Predicate,
) -> Digits {
    let always = Predicate::trivially_true();
    let digits: Digits =
        (0..digit_count(most)).rev().map(|place| (1 << place, formula.flag())).collect();
    let mut reached = from;
    for &(amount, flag) in &digits {
        let next = if amount == 1 { to } else { formula.point(from.first(), to.last(), exists) };
        formula.order(reached, next, always, true);
        formula.order(reached.shifted(amount), next, is_set(flag), true);
        formula.order(next, reached.shifted(amount), always, true);
        formula.order(next, reached, !is_set(flag), true);
        reached = next;
    }
    digits
}

/// The same with the work as one variable, which is cheaper.
pub(super) fn stretch_as_sum(
    formula: &mut Formula,
    [from, to]: [Point; 2],
    most: Time,
    exists: Predicate,
) -> Level {
    let work = Level::Variable(formula.variable(0, most));
    let terms =
        [(1, Level::Variable(to.variable)), (-1, Level::Variable(from.variable)), (-1, work)];
    formula.equal(&terms, from.offset - to.offset, exists);
    work
}

pub(super) fn digit_count(most: Time) -> usize {
    most.max(1).ilog2() as usize + 1
}
