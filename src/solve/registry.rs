//! All methods, in the order of the menu.

use super::{Method, Run, Search, papers};

mod own {
    use crate::solve::{auto, exact};

    crate::solve::method::registry![auto, exact];
}

pub fn methods() -> impl Iterator<Item = &'static Method> + Clone {
    own::METHODS.iter().chain(papers::METHODS).copied()
}

pub fn method_named(name: &str) -> Option<&'static Method> {
    methods().find(|method| method.name.eq_ignore_ascii_case(name))
}

pub fn start<'a>(method: &Method, run: &mut Run<'a>) -> Option<Box<dyn Search + 'a>> {
    own::start(method.name, run).or_else(|| papers::start(method.name, run))
}
