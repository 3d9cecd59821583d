//! All methods, in the order of the menu.

use super::{Method, Run, Search, papers};

mod own {
    use crate::solve::{auto, exact};

    crate::solve::method::registry![auto, exact];
}

pub fn methods() -> impl Iterator<Item = &'static Method> + Clone {
    own::METHODS.iter().chain(papers::METHODS).copied()
}

/// Those that take a plain project. The others need a certain kind of shop or objective.
#[cfg(test)]
pub fn general_methods() -> impl Iterator<Item = &'static Method> {
    let plain = crate::testing::problem(serde_json::json!({"activities": [{"id": "a"}]}));
    methods().filter(move |method| method.declines(&plain).is_none())
}

pub fn method_named(name: &str) -> Option<&'static Method> {
    methods().find(|method| method.name.eq_ignore_ascii_case(name))
}

pub fn start<'a>(method: &Method, run: &mut Run<'a>) -> Option<Box<dyn Search + 'a>> {
    own::start(method.name, run).or_else(|| papers::start(method.name, run))
}
