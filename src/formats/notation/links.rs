//! A cell that lists other tasks: `A, B`, `A B`, `AB`, `['A', 'B']`, `3FS+2 days`, `A–D`.
//!
//! What a piece of text means depends on the tasks that exist, so the longest name always wins.

use super::terms::Terms;
use super::{is_blank, pieces, unwrapped};
use crate::model::limits::LINKS;

/// A name may hold a few commas.
const MOST_PIECES_IN_A_NAME: usize = 5;
const MOST_UNKNOWN: usize = 100;
pub const SEPARATORS: [char; 8] = [',', ';', '\n', '|', '，', '；', '、', '・'];
const RARE_SEPARATORS: [char; 3] = ['/', '&', '+'];
const FILLERS: &str = "and & + / und y e et en i a и task tasks activity activities after dep:";
/// What homework calls the ends of a project, without listing them as tasks.
const ENDS: &str =
    "0 -1 start begin end finish inicio início fin fim début anfang ende начало 开始";

/// A task that a name stands for, by its position in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found {
    pub task: usize,
    /// Whether later tasks have the same name.
    pub is_shared: bool,
}

pub trait Tasks {
    fn named_exactly(&self, name: &str) -> Option<Found>;
    /// Forgives letter case and the like.
    fn named(&self, name: &str) -> Option<Found>;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Links {
    pub found: Vec<(Found, Terms)>,
    /// The pieces that name no task.
    pub unknown: Vec<String>,
    /// Words in brackets that were passed over.
    pub remarks: Vec<String>,
    /// Whether something like `A-D` could be a list as well as a range.
    pub has_doubtful_dash: bool,
    /// Whether single letters were taken apart, as in `AB`.
    pub is_run_together: bool,
    /// Whether colons were taken to part numbers, as in `2:5`.
    pub has_colons: bool,
}

/// What a hyphen after a name means. `A–D`, with a dash, is always a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hyphen {
    /// `A-D` is those two.
    List,
    /// `A-D` includes the tasks in between.
    Range,
    /// As `List`, but `A -1` is a negative lag.
    Minus,
}

pub fn links(cell: &str, tasks: &dyn Tasks, hyphen: Hyphen) -> Links {
    let mut reader = Reader { tasks, hyphen, links: Links::default() };
    // "3,0" is a spreadsheet's 3, unless there is a task 0.
    let loosely =
        || tasks.named(cell).filter(|_| !cell.contains(',') || tasks.named("0").is_none());
    let exactly = tasks.named_exactly(cell).or_else(|| tasks.named_exactly(&unquoted(cell)?));
    match exactly.or_else(|| loosely().filter(|_| !is_blank(cell))) {
        Some(found) => reader.links.found.push((found, Terms::default())),
        None if is_blank(cell) => {}
        None => reader.list(unwrapped(cell)),
    }
    reader.links
}

struct Reader<'a> {
    tasks: &'a dyn Tasks,
    hyphen: Hyphen,
    links: Links,
}

impl Reader<'_> {
    fn list(&mut self, text: &str) {
        let mut pieces = pieces(text, &SEPARATORS);
        pieces.truncate(LINKS + 1);
        let piece = |index: usize| text[pieces[index].clone()].trim();
        let mut singles: Vec<Option<Links>> =
            (0..pieces.len()).map(|index| self.single(piece(index))).collect();
        let mut next = 0;
        while next < pieces.len() {
            // Some pieces make sense only together: `Cut, trim`, `A, SS+1` or `3FS+0,5 days`.
            let joined = |end: usize| {
                let stands_alone =
                    |index: usize| singles[index].is_some() || is_blank(piece(index));
                let whole = text[pieces[next].start..pieces[end - 1].end].trim();
                Some((end - next, (!(next..end).all(stands_alone)).then(|| self.single(whole))??))
            };
            let joined =
                (next + 2..=pieces.len().min(next + MOST_PIECES_IN_A_NAME)).rev().find_map(joined);
            let (count, links) = joined.unwrap_or_else(|| {
                (
                    1,
                    singles[next]
                        .take()
                        .unwrap_or_else(|| self.piece(piece(next), pieces.len() == 1)),
                )
            });
            self.links.found.extend(links.found);
            self.links.unknown.extend(links.unknown);
            self.links.remarks.extend(links.remarks);
            self.links.has_doubtful_dash |= links.has_doubtful_dash;
            self.links.is_run_together |= links.is_run_together;
            self.links.has_colons |= links.has_colons;
            next += count;
            if self.links.found.len() > LINKS || self.links.unknown.len() > MOST_UNKNOWN {
                return;
            }
        }
    }

    /// What is no single link.
    fn piece(&self, text: &str, is_whole_cell: bool) -> Links {
        let is_nothing = || {
            let bare = without_remark(text).map_or(text, |(bare, _)| bare);
            is_blank(bare) || is_among(ENDS, bare.to_lowercase().trim_end_matches(".0"))
        };
        (is_nothing().then(Links::default))
            .or_else(|| self.range(text))
            .or_else(|| self.words(text))
            .or_else(|| {
                let (bare, remark) = without_remark(text)?;
                Some(Links { remarks: vec![remark.to_owned()], ..self.words(bare)? })
            })
            .or_else(|| RARE_SEPARATORS.iter().find_map(|mark| self.all(text.split(*mark))))
            .or_else(|| self.between_colons(text))
            .or_else(|| self.letters(text).filter(|_| is_whole_cell))
            .unwrap_or_else(|| Links { unknown: vec![text.to_owned()], ..Links::default() })
    }

    /// One link, perhaps with a remark in brackets.
    fn single(&self, text: &str) -> Option<Links> {
        let (link, remark) = match self.link(text) {
            Some(link) => (link, None),
            None => {
                let (bare, remark) = without_remark(text)?;
                (self.link(bare)?, Some(remark.to_owned()))
            }
        };
        Some(Links { found: vec![link], remarks: Vec::from_iter(remark), ..Links::default() })
    }

    fn link(&self, text: &str) -> Option<(Found, Terms)> {
        let cuts = text.char_indices().rev().map(|(at, _)| at).take(Terms::LONGEST);
        [text.len()].into_iter().chain(cuts).find_map(|cut| {
            let (name, rest) = text.split_at(cut);
            let terms = Terms::parse(rest, name.ends_with(char::is_alphabetic)).or_else(|| {
                let is_lead =
                    self.hyphen == Hyphen::Minus && rest.trim_start().starts_with(['-', '−']);
                is_lead.then(|| Terms::parse(&format!("FS {rest}"), false))?
            })?;
            Some((self.task(name.trim_end())?, terms))
        })
    }

    fn task(&self, name: &str) -> Option<Found> {
        let mut quotes = [('\'', '\''), ('“', '”'), ('[', ']')].into_iter();
        let bare = quotes.find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close));
        self.tasks
            .named(name)
            .or_else(|| self.tasks.named(&unquoted(name)?))
            .or_else(|| self.tasks.named(bare?))
    }

    fn all<'t>(&self, pieces: impl Iterator<Item = &'t str>) -> Option<Links> {
        let pieces = pieces.map(str::trim).filter(|piece| !piece.is_empty());
        let found: Vec<_> = pieces.map(|piece| self.link(piece)).collect::<Option<_>>()?;
        (!found.is_empty()).then(|| Links { found, ..Links::default() })
    }

    fn words(&self, text: &str) -> Option<Links> {
        // In "A e B" the small letter is Portuguese, even if there is a task E.
        let has_capitals =
            text.contains(|letter: char| letter.is_uppercase() || letter.is_numeric());
        let is_filler = |word: &str| {
            is_among(FILLERS, &word.to_lowercase())
                && self.tasks.named_exactly(word).is_none()
                && (self.task(word).is_none() || (has_capitals && is_among(FILLERS, word)))
        };
        self.all(text.split_whitespace().filter(|word| !is_filler(word))).or_else(|| {
            let mut joints = [" and ", " & ", " und ", " y ", " e ", " et ", " и "].into_iter();
            joints.find_map(|joint| self.all(text.split(joint)))
        })
    }

    fn range(&self, text: &str) -> Option<Links> {
        let marks = ["–", "—", "~", "～", "..", "…", " to ", " bis ", " through ", "-"];
        let (mark, (first, last)) =
            marks.into_iter().find_map(|mark| Some((mark, text.split_once(mark)?)))?;
        // "A-1" is more likely a mistyped name.
        let is_number = |name: &str| name.trim().starts_with(|letter: char| letter.is_numeric());
        if is_number(first) != is_number(last) {
            return None;
        }
        let listed = self.all(text.split(mark))?;
        let [(first, _), (last, _)] = listed.found[..] else {
            return (listed.found.len() > 2).then_some(listed);
        };
        let has_doubtful_dash = mark == "-" && first.task + 1 < last.task;
        if first.task >= last.task || (mark == "-" && self.hyphen != Hyphen::Range) {
            return Some(Links { has_doubtful_dash, ..listed });
        }
        let found =
            (first.task..=last.task).map(|task| (Found { task, ..first }, Terms::default()));
        Some(Links { found: found.collect(), has_doubtful_dash, ..Links::default() })
    }

    /// Only rising numbers: anything else could be a lag or a time of day.
    fn between_colons(&self, text: &str) -> Option<Links> {
        let numbers = text
            .split(':')
            .map(|number| number.parse::<u32>().ok().filter(|_| !number.starts_with('0')));
        numbers
            .collect::<Option<Vec<_>>>()
            .filter(|numbers| numbers.is_sorted_by(|one, next| one < next))?;
        Some(Links { has_colons: true, ..self.all(text.split(':'))? })
    }

    /// Only in the tasks' own letter case, or any short word would be a list.
    fn letters(&self, text: &str) -> Option<Links> {
        let mut found: Vec<(Found, Terms)> = Vec::new();
        for letter in text.chars() {
            let task = self.tasks.named_exactly(letter.encode_utf8(&mut [0; 4]))?;
            if !letter.is_alphabetic() || found.iter().any(|(other, _)| *other == task) {
                return None;
            }
            found.push((task, Terms::default()));
        }
        Some(Links { found, is_run_together: true, ..Links::default() })
    }
}

/// A name in double quotation marks, within which two stand for one.
fn unquoted(name: &str) -> Option<String> {
    let inner = name.strip_prefix('"')?.strip_suffix('"')?;
    (!inner.replace("\"\"", "").contains('"')).then(|| inner.replace("\"\"", "\""))
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// A bare number in brackets is no remark: it could be a lag.
fn without_remark(text: &str) -> Option<(&str, &str)> {
    let (bare, remark) = text.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?;
    let is_words = remark.contains(char::is_alphabetic) && !super::Span::is_written_in(remark);
    is_words.then(|| (bare.trim_end(), remark))
}
