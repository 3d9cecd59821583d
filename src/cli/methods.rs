//! `changeover methods`.

use super::{Failure, output};
use crate::solve::{Method, methods};

pub fn run() -> Result<(), Failure> {
    output::print(methods().map(describe).collect::<Vec<_>>().join("\n"))
}

fn describe(method: &Method) -> String {
    let settings = method.parameters.iter().map(|parameter| {
        format!(
            "    --set {}={}\n        {}: {}\n",
            parameter.name,
            parameter.default,
            parameter.title,
            parameter.range()
        )
    });
    format!(
        "{}: {}\n    {}\n{}",
        method.name,
        method.title,
        method.summary,
        settings.collect::<String>()
    )
}
