//! Collects diagnostics, and words the checks that many fields share.

use crate::model::limits::{self, grouped};
use crate::model::{Diagnostic, Instance, Link, Matrix, Severity, Subject, quoted};

/// Nobody reads more, and wording them all would make a refusal slow.
const MOST_DIAGNOSTICS: usize = 100;

/// A field of a part of the instance. Cheap to make, since most are never reported.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    subject: Option<Subject>,
    /// A list inside the subject and a position in it, such as a mode.
    item: Option<(&'static str, usize)>,
    field: &'a str,
}

impl<'a> Place<'a> {
    pub fn top(field: &'a str) -> Self {
        Self { subject: None, item: None, field }
    }

    pub fn of(subject: Subject) -> Self {
        Self { subject: Some(subject), item: None, field: "" }
    }

    pub fn item(self, list: &'static str, index: usize) -> Self {
        Self { item: Some((list, index)), ..self }
    }

    pub fn field(self, field: &'a str) -> Self {
        Self { field, ..self }
    }

    fn path(self) -> String {
        let item = self.item.map(|(list, index)| format!("{list}[{index}]"));
        let field = (!self.field.is_empty()).then(|| self.field.to_owned());
        [self.subject.map(Subject::path), item, field]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(".")
    }

    /// The owner of the field, as the subject of a sentence.
    fn owner(self, instance: &Instance) -> String {
        let link = |noun: &str, link: &Link| {
            format!("The {noun} from {} to {}", quoted(&link.from), quoted(&link.to))
        };
        let named = |noun: &str, id: &str, index: usize| match id {
            "" => format!("{noun} number {}", index + 1),
            _ => format!("{noun} {}", quoted(id)),
        };
        let owner = match self.subject {
            None => "The instance".to_owned(),
            Some(Subject::Activity(index)) => {
                named("Activity", &instance.activities[index].id, index)
            }
            Some(Subject::Resource(index)) => {
                let resource = &instance.resources[index];
                let place =
                    resource.location.as_ref().map(|location| format!(" at {}", quoted(location)));
                named("Resource", &resource.id, index) + &place.unwrap_or_default()
            }
            Some(Subject::Arc(index)) => link("arc", &instance.arcs[index]),
            Some(Subject::Lag(index)) => link("lag", &instance.lags[index]),
        };
        match self.item {
            Some((list, index)) => {
                format!("{owner}, in its {} {},", ordinal(index + 1), list.trim_end_matches('s'))
            }
            None => owner,
        }
    }
}

/// Ordinals, because files count modes from 0 and people from 1.
fn ordinal(number: usize) -> String {
    let suffix = match (number % 10, number % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}

pub struct Report<'a> {
    pub instance: &'a Instance,
    severity: Severity,
    found: Vec<Diagnostic>,
}

impl<'a> Report<'a> {
    pub fn new(instance: &'a Instance, severity: Severity) -> Self {
        Self { instance, severity, found: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.found.len() >= MOST_DIAGNOSTICS
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.found
    }

    /// `message` is given the field's owner, such as `Activity "weld"`.
    pub fn add(&mut self, place: Place<'_>, message: impl FnOnce(&str) -> String) {
        self.add_marking(place, [], message);
    }

    pub fn add_marking(
        &mut self,
        place: Place<'_>,
        others: impl IntoIterator<Item = Subject>,
        message: impl FnOnce(&str) -> String,
    ) {
        if !self.is_full() {
            self.found.push(Diagnostic {
                severity: self.severity,
                message: message(&place.owner(self.instance)),
                path: place.path(),
                subjects: place.subject.into_iter().chain(others).collect(),
            });
        }
    }

    /// Requires a number from 0 to the limit.
    pub fn amount(&mut self, place: Place<'_>, value: i64) {
        if value < 0 {
            self.add(place, |owner| {
                format!(
                    "{owner} has {value} in {}, but only lags may be negative. Use 0 or more.",
                    quoted(place.field)
                )
            });
        } else {
            self.signed(place, value);
        }
    }

    /// Requires a number within the limit, on either side of 0.
    pub fn signed(&mut self, place: Place<'_>, value: i64) {
        if !(-limits::NUMBER..=limits::NUMBER).contains(&value) {
            self.add(place, |owner| {
                format!(
                    "{owner} has {} in {}; the limit for numbers is {}. Use a larger unit.",
                    grouped(value),
                    quoted(place.field),
                    grouped(limits::NUMBER)
                )
            });
        }
    }

    /// Requires an amount for each pair of `size` things, each of which is called a `noun`.
    pub fn matrix(&mut self, place: Place<'_>, matrix: &Matrix, size: usize, noun: &str) {
        let field = quoted(place.field);
        if matrix.len() != size {
            let rows = matrix.len();
            self.add(place, |owner| {
                format!("{owner} needs one row of {field} for each {noun}: {size}, not {rows}.")
            });
        } else if let Some(row) = matrix.iter().position(|row| row.len() != size) {
            let (nth, numbers) = (ordinal(row + 1), matrix[row].len());
            self.add(place, |owner| format!("{owner} needs one number for each {noun} in the {nth} row of {field}: {size}, not {numbers}."));
        }
        self.amounts(place, matrix.iter().flatten());
    }

    /// Reports the first number that is no [`Self::amount`].
    pub fn amounts<'v>(&mut self, place: Place<'_>, values: impl IntoIterator<Item = &'v i64>) {
        if let Some(value) = values.into_iter().find(|value| !(0..=limits::NUMBER).contains(*value))
        {
            self.amount(place, *value);
        }
    }
}
