//! Lists in one cell, as people type them and programs print them, and the ways to say "nothing", "yes" and "no".

use std::ops::Range;

const NOTHING: &str = "none|n/a|na|n.a.|nan|null|nil|no|nothing|[]|{}|()|set()|['']|∅|ø|/|\\|keine|keiner|kein|ohne|ninguna|ninguno|nenhuma|nenhum|aucun|aucune|néant|nessuno|nessuna|geen|brak|žádný|žádná|není|нет|无|無|なし|없음";

/// What a cell holds when there is nothing to say.
pub fn is_blank(cell: &str) -> bool {
    let is_dash = |letter| {
        matches!(letter, '-' | '‐' | '‑' | '–' | '—' | '―' | '−' | '－' | 'ー' | '_' | ' ')
    };
    cell.chars().all(is_dash)
        || (cell.len() <= 12 && {
            let word = cell.to_lowercase();
            let word =
                word.strip_prefix('(').and_then(|open| open.strip_suffix(')')).unwrap_or(&word);
            word.is_empty() || NOTHING.split('|').any(|nothing| nothing == word)
        })
}

const YES: &str = "yes y true 1 1.0 x ✓ ✔ ja wahr sí si sim oui sì tak ano да 是 はい 예";
const NO: &str = "no n false 0 0.0 nein falsch não nao non nee nie ne нет 否 いいえ 아니요 아니오";

pub fn is_yes(cell: &str) -> Option<bool> {
    let word = (cell.len() <= 12).then(|| cell.to_lowercase())?;
    let among = |words: &str| words.split(' ').any(|known| known == word);
    (among(YES) || among(NO)).then(|| among(YES))
}

/// Without the brackets or quotation marks that enclose all of it.
pub fn unwrapped(cell: &str) -> &str {
    let mut pairs = [('[', ']'), ('{', '}'), ('(', ')'), ('"', '"'), ('\'', '\'')].into_iter();
    let inner = pairs.find_map(|(open, close)| {
        let inner = cell.strip_prefix(open)?.strip_suffix(close)?;
        // In "(a), (b)" the first bracket closes early.
        let closes_early = inner.find(close).is_some_and(|at| !inner[..at].contains(open));
        (!closes_early).then_some(inner)
    });
    inner.unwrap_or(cell).trim()
}

/// The parts between separators that stand outside brackets and leading quotation marks. Empty ones are left out.
pub fn pieces(text: &str, separators: &[char]) -> Vec<Range<usize>> {
    let (opening, closing) = (['(', '[', '{', '（'], [')', ']', '}', '）']);
    let is_balanced = text.matches(opening).count() == text.matches(closing).count();
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0_isize);
    let (mut is_quoted, mut is_begun, mut is_plain) = (false, false, false);
    for (at, letter) in text.char_indices() {
        // Within a name, the mark may stand for inches.
        if letter == '"' && !is_plain && (is_quoted || text[at + 1..].contains('"')) {
            (is_quoted, is_begun) = (!is_quoted, true);
        }
        if is_quoted {
            continue;
        }
        is_plain |= !is_begun && !letter.is_whitespace();
        depth += isize::from(opening.contains(&letter)) - isize::from(closing.contains(&letter));
        if separators.contains(&letter) && (depth <= 0 || !is_balanced) {
            pieces.push(start..at);
            (start, is_begun, is_plain) = (at + letter.len_utf8(), false, false);
        }
    }
    pieces.push(start..text.len());
    pieces.retain(|piece| !text[piece.clone()].trim().is_empty());
    pieces
}

/// The items of a list, each without quotation marks.
pub fn items<'a>(cell: &'a str, separators: &[char]) -> Vec<&'a str> {
    let list = unwrapped(cell);
    let item = |piece: Range<usize>| {
        let item = list[piece].trim();
        if item.starts_with(['\'', '"']) { unwrapped(item) } else { item }
    };
    pieces(list, separators).into_iter().map(item).collect()
}
