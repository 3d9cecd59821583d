//! Small operations on an instance's lists and matrices.

use super::refusal::Refusal;
use crate::model::{Instance, Matrix, Subject};

/// A command may come from a view that is one step behind, so no index is trusted.
pub fn at<T>(list: &mut [T], index: usize) -> Result<&mut T, Refusal> {
    list.get_mut(index).ok_or(Refusal::Gone)
}

pub fn take<T>(list: &mut Vec<T>, index: usize) -> Result<T, Refusal> {
    at(list, index)?;
    Ok(list.remove(index))
}

pub fn remove_marked<T>(list: &mut Vec<T>, marks: impl IntoIterator<Item = bool>) {
    let mut marks = marks.into_iter();
    list.retain(|_| marks.next() != Some(true));
}

pub fn within(count: usize, limit: usize, things: &'static str) -> Result<(), Refusal> {
    if count > limit { Err(Refusal::TooMany(things, limit)) } else { Ok(()) }
}

/// The subject's position, and the length of the list that it is in.
pub fn place(instance: &Instance, subject: Subject) -> (usize, usize) {
    match subject {
        Subject::Activity(index) => (index, instance.activities.len()),
        Subject::Resource(index) => (index, instance.resources.len()),
        Subject::Arc(index) => (index, instance.arcs.len()),
        Subject::Lag(index) => (index, instance.lags.len()),
    }
}

/// Pads with zeros or cuts, which also mends a matrix that came in the wrong shape.
pub fn make_square(matrix: &mut Matrix, size: usize) {
    matrix.resize(size, Vec::new());
    matrix.iter_mut().for_each(|row| row.resize(size, 0));
}

pub fn remove_row_and_column(matrix: &mut Matrix, size: usize, index: usize) {
    make_square(matrix, size);
    matrix.remove(index);
    for row in matrix {
        row.remove(index);
    }
}
