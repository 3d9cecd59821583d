//! Our own format. `serde_json` parses it; this module adds tolerance, limits and plain messages.

mod error;
mod explain;
mod layout;
mod locate;
mod schema;
mod tidy;
mod tokens;

pub use error::JsonError;
pub use layout::write;
pub use locate::line_of;
pub use schema::schema;

use super::ReadError;
use crate::model::{Instance, NEWEST_VERSION};
use serde::Deserialize;
use serde::de::DeserializeOwned;

pub(super) fn fits(text: &str) -> bool {
    let first = tokens::tokens(text).find(|token| token.kind != tokens::Kind::Comment);
    first.is_some_and(|token| matches!(token.kind, tokens::Kind::Object | tokens::Kind::List))
}

/// Reads an instance without validating it.
pub fn read(text: &str) -> Result<Instance, ReadError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: i64,
    }
    let instance = parse::<Instance>(text);
    // A newer file may differ in any way, so its version is the only cause worth naming.
    let version = match &instance {
        Ok(instance) => instance.version,
        Err(_) => serde_json::from_str(text).map_or(0, |Versioned { version }| version),
    };
    if version > NEWEST_VERSION { Err(JsonError::Newer(version).into()) } else { instance }
}

/// Reads any of our JSON documents, such as a result.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    let tidied = tidy::tidy(text)?;
    let mut parser = serde_json::Deserializer::from_slice(&tidied);
    let value = serde_path_to_error::deserialize(&mut parser)
        .map_err(|error| explain::explain(text, &error.path().to_string(), error.inner()))?;
    parser.end().map_err(|error| explain::explain(text, "", &error))?;
    Ok(value)
}
