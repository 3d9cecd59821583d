//! A setting that belongs to one method, described so that forms and flags can be built from it.

#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub title: &'static str,
    /// Spelt as a user would give it.
    pub default: &'static str,
    pub kind: ParameterKind,
}

#[derive(Debug)]
pub enum ParameterKind {
    /// One of these `(name, title)` options.
    Choice(&'static [(&'static str, &'static str)]),
    Whole {
        least: i64,
        most: i64,
    },
    /// `true` or `false`.
    Switch,
}

impl Parameter {
    pub fn accepts(&self, value: &str) -> bool {
        match self.kind {
            ParameterKind::Choice(options) => options.iter().any(|(name, _)| *name == value),
            ParameterKind::Whole { least, most } => {
                value.parse().is_ok_and(|number| (least..=most).contains(&number))
            }
            ParameterKind::Switch => matches!(value, "true" | "false"),
        }
    }

    /// The values that it accepts, in words.
    pub fn range(&self) -> String {
        match self.kind {
            ParameterKind::Choice(options) => format!(
                "one of {}",
                options.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
            ),
            ParameterKind::Whole { least, most } => {
                format!("a whole number from {least} to {most}")
            }
            ParameterKind::Switch => "true or false".into(),
        }
    }
}
