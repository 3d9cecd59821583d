//! Writers for formats that hold less than ours. Each says what it had to leave out.

mod loss;
mod psplib;
mod schedule;
mod task_list;

pub use loss::Written;
pub use psplib::psplib;
pub use schedule::{SCHEDULE_HEADINGS, schedule_csv, schedule_row};
pub use task_list::task_list;

use crate::model::{Instance, Resource};

/// Each resource once, since these formats know no locations.
fn first_entries(instance: &Instance) -> impl Iterator<Item = &Resource> + Clone {
    let all = &instance.resources;
    let is_first = |(index, entry): &(usize, &Resource)| {
        all[..*index].iter().all(|earlier| earlier.id != entry.id)
    };
    all.iter().enumerate().filter(is_first).map(|(_, entry)| entry)
}
