//! What a table's rows stand for.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Tasks,
    Arrows,
    Operations,
    Machines,
    Routes,
    OneMachine,
}

impl Shape {
    pub const KEY: &str = "shape";
    pub const ALL: [Self; 6] = [
        Self::Tasks,
        Self::Arrows,
        Self::Operations,
        Self::Machines,
        Self::Routes,
        Self::OneMachine,
    ];

    /// Its name on the command line, and its words.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Tasks => ("tasks", "a list of tasks"),
            Self::Arrows => ("arrows", "arrows between events"),
            Self::Operations => ("operations", "a shop, with a row for each operation"),
            Self::Machines => ("machines", "a shop, with a column for each machine"),
            Self::Routes => ("routes", "a shop, with a route for each job"),
            Self::OneMachine => ("one-machine", "jobs for one machine"),
        }
    }

    pub(super) fn is_shop(self) -> bool {
        !matches!(self, Self::Tasks | Self::Arrows)
    }
}
