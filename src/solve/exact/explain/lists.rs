//! Lists in words, cut short when they are long.

const MOST_LISTED: usize = 8;

/// `a, b and c`, cut after `most`.
pub fn listed(mut items: Vec<String>, most: usize, separator: &str, last: &str) -> String {
    if items.len() > most {
        let more = items.len() + 1 - most;
        items.truncate(most - 1);
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((final_item, others)) if !others.is_empty() => {
            format!("{}{last}{final_item}", others.join(separator))
        }
        _ => items.concat(),
    }
}

pub fn and(items: impl IntoIterator<Item = String>) -> String {
    listed(items.into_iter().collect(), MOST_LISTED, ", ", " and ")
}

pub fn or(items: impl IntoIterator<Item = String>) -> String {
    listed(items.into_iter().collect(), MOST_LISTED, ", ", " or ")
}

/// For items that have an "and" of their own.
pub fn either(items: Vec<String>) -> String {
    let lead = if items.len() > 1 { "either " } else { "" };
    format!("{lead}{}", listed(items, MOST_LISTED, ", or ", ", or "))
}
