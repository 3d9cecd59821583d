//! The interface of a solving method.
//!
//! A method is a module with a `METHOD` constant and a `start` function, listed in a registry. The two
//! are apart so that the page can describe every method without downloading any solver.

use super::Run;
use crate::model::{Feature, Problem};
use crate::settings::Parameter;

#[derive(Debug)]
pub struct Method {
    /// As the command line and links spell it.
    pub name: &'static str,
    /// As the menu shows it.
    pub title: &'static str,
    /// One sentence for a student.
    pub summary: &'static str,
    /// In groups. It declines an instance with any other feature.
    pub takes: &'static [&'static [Feature]],
    /// What else it cannot handle in this problem, such as its size, in words that follow "cannot handle".
    pub limit: fn(&Problem) -> Option<String>,
    pub parameters: &'static [Parameter],
    /// Whether several lanes help it.
    pub uses_lanes: bool,
}

impl Method {
    /// What it cannot handle in this problem, in words that follow "cannot handle".
    pub fn declines(&self, problem: &Problem) -> Option<String> {
        Feature::declined(self.takes, problem).or_else(|| (self.limit)(problem))
    }
}

/// A method at work.
pub trait Search {
    /// Searches on. A search in several lanes hears from the others only between calls, so it should
    /// return every few milliseconds. Any search must return soon after [`Run::should_stop`].
    fn advance(&mut self, run: &mut Run<'_>) -> Flow;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Done,
}

/// A plain function is a search that does all its work in one call.
impl<F: FnMut(&mut Run<'_>)> Search for F {
    fn advance(&mut self, run: &mut Run<'_>) -> Flow {
        self(run);
        Flow::Done
    }
}

/// Defines `METHODS` and `start` from a list of modules.
macro_rules! registry {
    ($($module:ident),* $(,)?) => {
        pub const METHODS: &[&$crate::solve::Method] = &[$(&$module::METHOD),*];

        pub fn start<'a>(name: &str, run: &mut $crate::solve::Run<'a>) -> Option<Box<dyn $crate::solve::Search + 'a>> {
            $(if name == $module::METHOD.name {
                return Some(Box::new($module::start(run)));
            })*
            None
        }
    };
}
pub(super) use registry;
