//! How the user can change the reading of a table.

use super::role::Role;

/// A sentence that can end in several ways.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub key: String,
    pub lead: String,
    /// Each one's value, and how it ends the sentence.
    pub options: Vec<(String, String)>,
    pub chosen: Option<usize>,
}

impl Choice {
    pub fn new(key: &str, lead: impl Into<String>, options: &[(&str, &str)]) -> Self {
        let options = options.iter().map(|(value, words)| ((*value).into(), (*words).into()));
        Self { key: key.to_owned(), lead: lead.into(), options: options.collect(), chosen: None }
    }
}

/// How the user can change the reading.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Remedy {
    /// Only by changing the file.
    #[default]
    None,
    Choice(Choice),
    /// By giving this column one of these roles. In a remark, the first is the one that it has.
    Role {
        column: String,
        roles: Vec<Role>,
    },
    /// By giving one of these columns this role.
    Column {
        role: Role,
        columns: Vec<String>,
    },
    Capacities,
}
