//! What a heading says of its column. The words are in `headings.txt`.

use super::Role;
use crate::formats::notation::{KIND_CODES, Unit, kind_named};
use crate::formats::number;
use crate::model::{LinkKind, misspelt_field};
use std::collections::HashMap;
use std::sync::LazyLock;

const CLOSING: [char; 3] = [')', ']', '）'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Role(Role),
    /// Known, and no part of a schedule's rules.
    Other,
    /// It may name other tasks, but puts them in no order.
    Unrelated,
    /// What another tool or a student worked out.
    Result,
    EarliestStart,
    LatestFinish,
    Effort,
    Machine,
    Owner,
    Total,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hint {
    pub meaning: Meaning,
    /// Whether the whole heading is known, and not just a word in it.
    pub is_exact: bool,
}

impl Hint {
    pub fn is(self, role: Role) -> bool {
        self.meaning == Meaning::Role(role)
    }

    pub fn is_time(self) -> bool {
        use Role::{Duration, Likely};
        matches!(self.meaning, Meaning::Role(Duration | Likely) | Meaning::Effort)
    }
}

#[derive(Default)]
struct Vocabulary {
    exact: HashMap<String, Meaning>,
    stems: Vec<(String, Meaning)>,
    /// Words that are long enough for a slip in them to be recognised.
    long: Vec<(String, Meaning)>,
    together: Vec<Vec<Symbol>>,
}

struct Symbol {
    key: &'static str,
    meaning: Meaning,
    is_optional: bool,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let (mut vocabulary, mut section) = (Vocabulary::default(), "");
    let lines = include_str!("headings.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(name) = line.strip_prefix('[') {
            section = name.trim_end_matches(']');
        } else if let Some((_language, words)) = line.split_once(": ") {
            words.split(", ").for_each(|word| vocabulary.add(word, meaning_named(section)));
        } else {
            let symbols = line.split(", ").filter_map(|symbol| symbol.split_once('='));
            let symbols = symbols.map(|(key, name)| Symbol {
                key: key.trim_end_matches('?'),
                meaning: meaning_named(name),
                is_optional: key.ends_with('?'),
            });
            vocabulary.together.push(symbols.collect());
        }
    }
    vocabulary
});

impl Vocabulary {
    fn add(&mut self, word: &str, meaning: Meaning) {
        let key = key(word);
        if word.starts_with('*') {
            self.stems.push((key.clone(), meaning));
        }
        // A short word is too near to others: a "tank" is no misspelt "task".
        if key.chars().count() >= 8 {
            self.long.push((key.clone(), meaning));
        }
        self.exact.entry(key).or_insert(meaning);
    }
}

fn meaning_named(name: &str) -> Meaning {
    match name {
        "other" => Meaning::Other,
        "unrelated" => Meaning::Unrelated,
        "result" => Meaning::Result,
        "earliest-start" => Meaning::EarliestStart,
        "latest-finish" => Meaning::LatestFinish,
        "effort" => Meaning::Effort,
        "machine" => Meaning::Machine,
        "owner" => Meaning::Owner,
        "total" => Meaning::Total,
        _ => Role::named(name).map_or(Meaning::Unknown, Meaning::Role),
    }
}

/// A heading's letters and digits in lower case, without accents.
pub fn key(heading: &str) -> String {
    let letters =
        heading.chars().take(80).filter(|letter| letter.is_alphanumeric() && *letter != 'º');
    letters.flat_map(char::to_lowercase).map(plain_letter).collect()
}

/// A small letter without its accent, and in the usual width.
pub fn plain_letter(letter: char) -> char {
    const ACCENTED: &str = "àáâãäåąçćčďèéêëęěìíîïłñńňòóôõöřśšťùúûüůýźżžё";
    const PLAIN: &str = "aaaaaaacccdeeeeeeiiiilnnnooooorsstuuuuuyzzzе";
    if letter.is_ascii() {
        return letter;
    }
    let found = ACCENTED.chars().zip(PLAIN.chars()).find(|(accented, _)| *accented == letter);
    found.map_or(number::narrow(letter), |(_, plain)| plain)
}

pub fn hint(heading: &str) -> Hint {
    let exactly = |meaning| Hint { meaning, is_exact: true };
    if let Some((.., role)) = stated_capacity(heading) {
        return exactly(Meaning::Role(role));
    }
    let (name, remark) = split(heading);
    let (whole, base) = (key(heading), key(name));
    let vocabulary = &*VOCABULARY;
    let known = |key: &str| vocabulary.exact.get(key).copied();
    if matches!(heading, "#" | "№") {
        return exactly(Meaning::Role(Role::Id));
    } else if heading.contains('%') && known(&base) != Some(Meaning::Role(Role::Lag)) {
        return exactly(Meaning::Other);
    }
    let stem = |key: &str| vocabulary.stems.iter().position(|(stem, _)| key.contains(stem));
    // In "Time (optimistic)" the brackets say more than the word.
    let in_brackets = stem(&key(remark)).map(|index| vocabulary.stems[index].1).filter(|meaning| {
        use Role::{CrashDuration, Likely, Optimistic, Pessimistic};
        matches!(meaning, Meaning::Role(Optimistic | Likely | Pessimistic | CrashDuration))
            && known(&base) == Some(Meaning::Role(Role::Duration))
            || (*meaning == Meaning::Unrelated && base.ends_with("link"))
    });
    let unnumbered = base.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let numbered = match unnumbered {
        _ if unnumbered == base => None,
        "r" | "res" => Some(Meaning::Role(Role::Resource)),
        "m" => Some(Meaning::Machine),
        _ => known(unnumbered).filter(|_| unnumbered.chars().count() > 1),
    };
    let by_whole = || stem(&whole).map(|index| &vocabulary.stems[index]);
    let spans_brackets = || by_whole().filter(|(stem, _)| stem.len() > base.len());
    let exact = in_brackets.or_else(|| known(&whole)).or_else(|| Some(spans_brackets()?.1));
    if let Some(meaning) = exact.or_else(|| known(&base)).or(numbered) {
        return exactly(meaning);
    } else if Unit::named(name).is_some() && (name.len() > 1 || matches!(&*base, "d" | "h")) {
        return exactly(Meaning::Effort);
    }
    let is_slip = |word: &str| {
        base.len().abs_diff(word.len()) <= 2 && misspelt_field(&base, &[word]).is_some()
    };
    let last_word = words(name).last().and_then(|word| known(&key(word)));
    let meaning = match stem(&base).map(|index| vocabulary.stems[index].1) {
        None | Some(Meaning::Role(Role::Name)) if last_word == Some(Meaning::Role(Role::Id)) => {
            last_word
        }
        None => vocabulary.long.iter().find(|(word, _)| is_slip(word)).map(|(_, meaning)| *meaning),
        found => found,
    };
    let meaning = meaning.unwrap_or(Meaning::Unknown);
    // A stem leaves out the endings of plurals and cases.
    let is_links = matches!(meaning, Meaning::Role(Role::Predecessors | Role::Successors));
    Hint { meaning, is_exact: is_links && words(name).len() == 1 }
}

/// For a whole row of headings, where single letters explain each other.
pub fn hints(headings: &[String]) -> Vec<Hint> {
    let mut hints: Vec<Hint> = headings.iter().map(|heading| hint(heading)).collect();
    let keys: Vec<String> = headings.iter().map(|heading| key(split(heading).0)).collect();
    let position = |symbol: &Symbol| keys.iter().position(|key| key == symbol.key);
    let is_complete = |symbols: &&Vec<Symbol>| {
        symbols.iter().all(|symbol| symbol.is_optional || position(symbol).is_some())
    };
    for symbol in VOCABULARY.together.iter().rev().filter(is_complete).flatten() {
        if let Some(column) = position(symbol) {
            hints[column] = Hint { meaning: symbol.meaning, is_exact: true };
        }
    }
    hints
}

/// Whether a row's label has a word such as "total" in it.
pub fn speaks_of_total(label: &str) -> bool {
    let is_total = |word: &str| VOCABULARY.exact.get(&key(word)) == Some(&Meaning::Total);
    is_total(label) || words(label).into_iter().any(is_total)
}

/// "J1" or "Job A", but not "Job".
pub fn names_a_job(label: &str) -> bool {
    let key = key(label);
    let is_job = |word: &str| VOCABULARY.exact.get(word) == Some(&Meaning::Role(Role::Job));
    let unnumbered = key.trim_end_matches(char::is_numeric);
    (unnumbered != key && (unnumbered == "j" || is_job(unnumbered)))
        || matches!(words(label)[..], [word, letter] if letter.len() == 1 && is_job(&word.to_lowercase()))
}

/// The type of the links under a heading such as "SS" or "Starts with".
pub fn link_kind(heading: &str) -> Option<LinkKind> {
    let key = key(heading);
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| key.contains(phrase));
    let mut codes = words(heading).into_iter().filter(|word| KIND_CODES.contains(word));
    match () {
        () if says(&["startswith", "startwith", "starttostart", "startstart"]) => {
            Some(LinkKind::StartStart)
        }
        () if says(&[
            "finisheswith",
            "finishwith",
            "endswith",
            "finishtofinish",
            "finishfinish",
        ]) =>
        {
            Some(LinkKind::FinishFinish)
        }
        () => codes.next().filter(|_| codes.next().is_none()).and_then(kind_named),
    }
}

/// Also at the humps of `durationDays`.
fn words(heading: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut word in heading.split(|letter: char| !letter.is_alphanumeric()) {
        while let Some(((_, _), (hump, _))) = (word.char_indices().zip(word.char_indices().skip(1)))
            .find(|((_, letter), (_, next))| letter.is_lowercase() && next.is_uppercase())
        {
            words.push(&word[..hump]);
            word = &word[hump..];
        }
        words.extend((!word.is_empty()).then_some(word));
    }
    words
}

/// "Duration (days)" gives "Duration" and "days".
pub fn split(heading: &str) -> (&str, &str) {
    let bracketed =
        heading.strip_suffix(CLOSING).and_then(|open| open.rsplit_once(['(', '[', '（']));
    // Jira wraps the fields that its users add.
    if let Some(("Custom field ", field)) = bracketed {
        return (field, "");
    }
    let (name, remark) = bracketed.or_else(|| heading.rsplit_once(" in ")).unwrap_or((heading, ""));
    (name.strip_suffix(' ').unwrap_or(name), remark.trim())
}

/// The unit that a heading names, and its word for it.
pub fn unit(heading: &str) -> Option<(Unit, &str)> {
    let (name, remark) = split(heading);
    let in_name = words(name);
    // In "Likely (m)" and "Duration d" a single letter is more likely a symbol.
    let is_word = |word: &&str| word.chars().count() > 1 || !word.is_ascii();
    let is_symbol = matches!(remark, "m" | "t" | "T" | "u" | "j" | "g" | "M" | "D" | "y");
    let after_slash = name.rsplit_once('/').map(|(_, word)| word.trim());
    let candidates = ((!is_symbol).then_some(remark).into_iter())
        .chain(words(remark).into_iter().filter(is_word))
        .chain(after_slash)
        .chain(in_name.iter().copied().rev().filter(is_word).filter(|word| {
            // "Min duration" is the least.
            !word.eq_ignore_ascii_case("min") || (in_name.len() > 1 && in_name[0] != *word)
        }))
        .chain(in_name.last().copied().filter(|word| *word == "h"));
    candidates.into_iter().find_map(|word| Some((Unit::named(word)?, word)))
}

/// From "crew (3)", "crew (capacity 3)" or "money (budget 9)".
pub fn stated_capacity(heading: &str) -> Option<(&str, &str, Role)> {
    let (name, remark) = split(heading);
    let (word, amount) = remark.split_at(remark.find(|letter: char| letter.is_ascii_digit())?);
    let role = match key(word).as_str() {
        "budget" => Role::Budget,
        "" => Role::Resource,
        word if VOCABULARY.exact.get(word) == Some(&Meaning::Role(Role::Capacity)) => {
            Role::Resource
        }
        _ => return None,
    };
    (heading.ends_with(CLOSING) && number::is_number(amount) && !word.ends_with('-'))
        .then_some((name, amount, role))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_section_of_the_vocabulary_has_a_meaning() {
        let symbols = VOCABULARY.together.iter().flatten().map(|symbol| &symbol.meaning);
        assert!(
            VOCABULARY.exact.values().chain(symbols).all(|meaning| *meaning != Meaning::Unknown)
        );
    }

    #[test]
    fn the_usual_headings_are_known_in_each_language() {
        let rows = [
            "Task Name|Duration (days)|Immediate predecessor(s)|Resource Names",
            "Vorgangsname|Dauer|Vorgänger|Ressourcennamen",
            "Nombre de tarea|Duración|Predecesoras|Nombres de los recursos",
            "Nome da tarefa|Duração|Predecessoras|Nomes dos recursos",
            "Nom de la tâche|Durée|Prédécesseurs|Noms ressources",
            "Nome attività|Durata|Predecessori|Nomi risorse",
            "Taaknaam|Duur|Voorafgaande taken|Resourcenamen",
            "Nazwa zadania|Czas trwania|Poprzedniki|Nazwy zasobów",
            "Název úkolu|Doba trvání|Předchůdci|Názvy zdrojů",
            "Название задачи|Длительность|Предшественники|Названия ресурсов",
            "任务名称|工期|前置任务|资源名称",
            "タスク名|期間|先行タスク|リソース名",
            "작업 이름|기간|선행 작업|자원 이름",
        ];
        let roles = [Role::Name, Role::Duration, Role::Predecessors, Role::ResourceNames];
        for (heading, role) in rows.iter().flat_map(|row| row.split('|').zip(roles)) {
            assert_eq!(hint(heading).meaning, Meaning::Role(role), "{heading}");
        }
    }
}
