//! Rewords the parser's errors for someone who has never heard of `i64`.

use super::error::JsonError;
use super::locate::{line_of, members, offset_of};
use super::tokens::{Kind, tokens};
use crate::formats::{Cause, ReadError, number};
use crate::model::{Criterion, misspelt_field, quoted};
use serde_json::error::Category;

pub(super) fn explain(text: &str, path: &str, error: &serde_json::Error) -> ReadError {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
    let path = if path == "." { "" } else { path };
    let value = &text[offset_of(text, path).unwrap_or(0)..];
    let cause = match error.classify() {
        Category::Eof => {
            return ReadError::at(
                error.line(),
                Cause::CutOff { what: "its closing brackets".into() },
            );
        }
        _ if let Some(cause) = message.strip_prefix(Criterion::BAD_SUM) => {
            JsonError::Sum(cause.to_owned()).into()
        }
        _ if message == "number out of range" => data_cause("expected i64", value),
        Category::Data => data_cause(message, value),
        _ if message == "expected value" && is_choice(path) => {
            data_cause("expected a string", value)
        }
        _ if message == "expected value"
            && ["NaN", "Infinity"].iter().any(|word| value.starts_with(word)) =>
        {
            data_cause("expected i64", value)
        }
        _ => {
            let problem = message.replace('`', "\"");
            return ReadError::at(
                error.line(),
                JsonError::Syntax { problem, column: error.column() },
            );
        }
    };
    let line = match cause {
        Cause::Json(JsonError::Twice(_)) => error.line(),
        _ => line_of(text, path).unwrap_or(1),
    };
    ReadError { path: path.to_owned(), ..ReadError::at(line, cause) }
}

/// The parser calls a wrong type in these fields a syntax error.
fn is_choice(path: &str) -> bool {
    [".out", ".kind", ".type"].iter().any(|field| path.ends_with(field))
        || path.starts_with("objective[")
}

/// `value` is the text from the offending value on.
fn data_cause(message: &str, value: &str) -> Cause {
    let named = |start: &str| {
        message.strip_prefix(start).map(|rest| rest.trim_matches([' ', '`']).to_owned())
    };
    let token = tokens(value).find(|token| token.kind != Kind::Comment);
    let (raw, content) =
        token.map_or(("", ""), |token| (&value[token.span.clone()], token.content(value)));
    let expected = message.rsplit_once("expected ").map_or("", |(_, expected)| expected);
    if let Some(field) = named("missing field") {
        let mut written = members(value).filter_map(|(field, _)| field);
        let near =
            written.find(|written| misspelt_field(written, &[&field]).is_some()).map(str::to_owned);
        return JsonError::Missing { field, near }.into();
    }
    if let Some(field) = named("duplicate field") {
        return JsonError::Twice(field).into();
    }
    if message.starts_with("unknown variant") {
        let known = expected.split('`').skip(1).step_by(2).map(str::to_owned).collect();
        return JsonError::Choice { found: content.to_owned(), known }.into();
    }
    let expected = match expected {
        "i64" | "u64" | "usize" => match number::whole(raw, || "this field".into()) {
            Err(Cause::Separator { what, found }) => return Cause::NotWhole { what, found },
            Err(cause @ (Cause::NotWhole { .. } | Cause::HugeNumber { .. })) => return cause,
            _ if expected == "i64" => "a whole number in plain digits",
            _ => "a whole number of 0 or more",
        },
        "f64" => "a number",
        "a boolean" => "true or false",
        "a string" => "text in quotation marks",
        "a sequence" => "a list in [ ]",
        _ if expected.starts_with("an array") => "a list of two numbers",
        _ => "an object in { }",
    };
    let found = match raw.chars().next() {
        Some('{') => "an object".to_owned(),
        Some('[') => "a list".to_owned(),
        Some('"') => format!("the text {}", quoted(content)),
        _ => raw.chars().filter(|letter| !letter.is_control()).take(40).collect(),
    };
    JsonError::Type { expected, found }.into()
}
