mod changes;
mod fractions;
mod properties;
mod random;
mod refused_entries;
mod setup_matrices;
mod tables;

use super::*;
use crate::model::Instance;
use crate::testing::{instance, two_frames};

impl Session {
    #[track_caller]
    fn make(&mut self, edit: Edit) -> &Instance {
        self.apply(Command::Edit(edit));
        assert_eq!(self.refused(), None);
        self.instance()
    }

    #[track_caller]
    fn set(&mut self, field: Field, text: &str) -> &Instance {
        self.make(Edit::Set(field, text.into()))
    }

    /// The reason given, once it is seen that nothing changed.
    #[track_caller]
    fn refusal_of(&mut self, edit: Edit) -> String {
        let before = std::sync::Arc::clone(self.instance());
        self.apply(Command::Edit(edit));
        assert_eq!(&before, self.instance());
        self.refused().expect("a refusal").cause.to_string()
    }
}

fn ids(instance: &Instance) -> Vec<&str> {
    instance.activities.iter().map(|activity| &*activity.id).collect()
}

fn arcs(instance: &Instance) -> Vec<String> {
    instance.arcs.iter().map(|arc| format!("{}>{}", arc.from, arc.to)).collect()
}
