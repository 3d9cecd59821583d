//! Lists within a sentence.

/// "a, b and c".
pub fn listed(words: impl IntoIterator<Item = impl Into<String>>, conjunction: &str) -> String {
    let words: Vec<String> = words.into_iter().map(Into::into).collect();
    match words.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// "a, b and c", or the first few of many.
pub fn some_of(things: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 8;
    let mut things = things.into_iter();
    let mut shown: Vec<String> = things.by_ref().take(SHOWN).collect();
    shown.extend(Some(things.count()).filter(|more| *more > 0).map(|more| format!("{more} more")));
    listed(shown, "and")
}
