//! The Gantt chart.
//!
//! A [`Chart`] lays a schedule out in time and lanes. A [`Frame`] is the part of it that is in view,
//! and turns it into [`Shape`]s in pixels, which the page shows and [`svg`] writes to a file.

mod boxes;
mod by_activity;
mod by_resource;
mod chart;
mod draft;
mod export;
mod frame;
mod layout;
mod load;
mod marks;
mod paint;
mod shape;
mod stack;
#[cfg(test)]
mod tests;
mod words;

pub use chart::Chart;
pub use export::{escaped, svg};
pub use frame::{Frame, Viewport};
pub use layout::Layout;
pub use marks::Emphasis;
pub use shape::{Form, HATCHES, Shape};
pub use words::{describe, with_unit};
