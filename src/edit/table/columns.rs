//! The columns of each table.

use super::{Column, Sheet, Width};
use crate::edit::{ActivityField, LinkField, ModeField, ResourceField, resource_ids};
use crate::model::{Activity, Branching, Instance};

#[derive(PartialEq)]
pub enum Content {
    Activity(ActivityField),
    Mode(ModeField),
    Resource(ResourceField),
    Link(LinkField),
    /// What a row of a matrix or a calendar stands for.
    Heading,
    Value(usize),
    Initial,
}

fn column(title: &str, width: Width, content: Content) -> Column {
    Column { title: title.to_owned(), width, content }
}

pub fn of(instance: &Instance, sheet: Sheet) -> Vec<Column> {
    use Width::{Number, Word};
    match sheet {
        Sheet::Activities { all } => activities(instance, all),
        Sheet::Arcs | Sheet::Lags => vec![
            column("From", Word, Content::Link(LinkField::From)),
            column("To", Word, Content::Link(LinkField::To)),
            column("Type", Word, Content::Link(LinkField::Kind)),
            column("Lag", Number, Content::Link(LinkField::Lag)),
            column("Max lag", Number, Content::Link(LinkField::MaxLag)),
        ],
        Sheet::Resources => {
            let location = column("Location", Word, Content::Resource(ResourceField::Location));
            let mut columns = vec![
                column("Name", Word, Content::Resource(ResourceField::Id)),
                column("Capacity", Number, Content::Resource(ResourceField::Capacity)),
                column("Kind", Word, Content::Resource(ResourceField::Kind)),
            ];
            let located = instance.resources.iter().any(|pool| pool.location.is_some());
            columns.extend((located || !instance.locations.is_empty()).then_some(location));
            columns
        }
        Sheet::Calendar(_) => vec![
            column("From", Number, Content::Heading),
            column("Capacity", Number, Content::Value(0)),
        ],
        Sheet::Setups(_) | Sheet::Travel(_) => {
            let values = sheet
                .headings(instance)
                .iter()
                .zip(0..)
                .map(|(name, to)| column(name, Number, Content::Value(to)));
            let initial = matches!(sheet, Sheet::Setups(_))
                .then(|| column("Initial", Number, Content::Initial));
            [column("From ↓ to →", Word, Content::Heading)]
                .into_iter()
                .chain(values)
                .chain(initial)
                .collect()
        }
    }
}

fn activities(instance: &Instance, all: bool) -> Vec<Column> {
    use {ActivityField as A, Content::Activity as Of, Width::*};
    let demand = |id: &String| column(id, Number, Content::Mode(ModeField::Demand(id.clone())));
    let mut columns = vec![
        column("Name", Word, Of(A::Id)),
        column("Duration", Number, Content::Mode(ModeField::Duration)),
        column("Predecessors", List, Of(A::Predecessors)),
    ];
    columns.extend(resource_ids(instance).into_iter().map(demand));
    let has_jobs = instance.activities.iter().any(|activity| activity.job.is_some());
    columns.extend(has_jobs.then(|| column("Job", Word, Of(A::Job))));
    let mut optional = |column: Column, is_used: fn(&Activity) -> bool| {
        if all || instance.activities.iter().any(is_used) {
            columns.push(column);
        }
    };
    optional(column("Cost", Number, Content::Mode(ModeField::Cost)), |one| {
        one.each_mode().any(|mode| mode.cost != 0)
    });
    optional(column("Class", Word, Of(A::Class)), |one| one.class.is_some());
    optional(column("Split", Word, Of(A::Split)), |one| one.out == Branching::Alternative);
    optional(column("Release", Number, Of(A::Release)), |one| one.release != 0);
    optional(column("Deadline", Number, Of(A::Deadline)), |one| one.deadline.is_some());
    optional(column("Due date", Number, Of(A::Due)), |one| one.due.is_some());
    optional(column("Weight", Number, Of(A::Weight)), |one| one.weight.is_some());
    optional(column("Restart", Number, Of(A::Restart)), |one| one.restart.is_some());
    optional(column("Note", List, Of(A::Note)), |one| !one.note.is_empty());
    columns
}
