//! Naming users' words in messages, and guessing what a misspelt one meant.

/// Longer text is cut in messages, and not searched for near misses.
const LONGEST_WORD: usize = 60;

/// A user's text in quotation marks, cut if it is long, with control characters made visible.
pub fn quoted(text: &str) -> String {
    let mut shown = String::from('"');
    for (count, letter) in text.chars().enumerate() {
        if count == LONGEST_WORD {
            shown.push('…');
            break;
        }
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown + "\""
}

/// The candidate that a slip of the fingers, or another letter case, would turn into `word`.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.trim().to_lowercase();
    let length = word.chars().count();
    let slips = match length {
        0..=2 => 0,
        3..=7 => 1,
        8..=LONGEST_WORD => 2,
        _ => return None,
    };
    candidates
        .into_iter()
        .filter(|candidate| candidate.trim().chars().count().abs_diff(length) <= slips)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.trim().to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= slips)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// A sentence to append to a message, with its leading space; empty if nothing is near.
pub fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(word, candidates)
        .map_or_else(String::new, |near| format!(" Did you mean {}?", quoted(near)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_and_case_are_near_but_other_words_are_not() {
        let fields = ["duration", "due", "id"];
        assert_eq!(nearest("duratoin", fields), Some("duration"));
        assert_eq!(nearest("ID", fields), Some("id"));
        assert_eq!(nearest("colour", fields), None);
        assert_eq!(nearest("x", fields), None);
    }

    #[test]
    fn quoted_text_cannot_steer_a_terminal_or_flood_a_message() {
        assert_eq!(quoted("a\u{1b}[2J\n"), r#""a\u{1b}[2J\n""#);
        assert_eq!(quoted(&"é".repeat(500)).chars().count(), LONGEST_WORD + 3);
    }
}
