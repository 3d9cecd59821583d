//! A job's way through the machines, as cells write it: `saw[3] -> drill[2]`, `(0,3),(1,2)`, or two lists.

use crate::formats::notation::{Span, unwrapped};

const BETWEEN_STOPS: [char; 6] = ['>', '→', '⇒', ',', ';', '|'];

fn words(cell: &str, marks: &[char]) -> Vec<String> {
    let cell = cell.replace("->", ">").replace("=>", ">").replace(")-", ")").replace("]-", "]");
    let words = cell.split(|letter| marks.contains(&letter) || BETWEEN_STOPS.contains(&letter));
    let words = words.map(|word| word.trim_matches([' ', '\'', '"', '\n']));
    words.filter(|word| !matches!(*word, "" | "-")).map(str::to_owned).collect()
}

/// Each machine with its time.
pub fn stops(cell: &str) -> Option<Vec<(String, String)>> {
    const WITHIN_STOPS: [char; 9] = ['[', ']', '(', ')', '{', '}', ':', '=', '/'];
    let words = words(cell, &WITHIN_STOPS);
    let is_time = |word: &str| Span::is_written_in(word);
    // Bare numbers could be paired in any way.
    let is_marked =
        cell.contains(WITHIN_STOPS) && !is_time(cell) && !crate::formats::notation::is_date(cell);
    let paired = |pair: &[String]| match pair {
        [machine, time] if is_time(time) && (is_marked || !is_time(machine)) => {
            Some((machine.clone(), time.clone()))
        }
        [time, machine] if is_time(time) && !is_time(machine) && is_marked => {
            Some((machine.clone(), time.clone()))
        }
        _ => None,
    };
    let spaced = |word: &String| {
        let (machine, time) = word.rsplit_once(' ').filter(|(machine, time)| {
            is_time(time) && machine.contains(char::is_numeric) && !is_time(machine)
        })?;
        Some((machine.to_owned(), time.to_owned()))
    };
    let stops: Option<Vec<_>> = words.chunks(2).map(paired).collect();
    stops.or_else(|| words.iter().map(spaced).collect()).filter(|stops| !stops.is_empty())
}

pub fn machines(cell: &str) -> Vec<String> {
    match words(unwrapped(cell), &[]) {
        words if words.len() > 1 => words,
        _ if Span::is_written_in(cell) => vec![cell.to_owned()],
        _ => {
            // "M1-M2-M3" and "1 2 3" are lists, but "CNC-1" and "Machine 2" are names.
            let parts = words(unwrapped(cell), &['-', '–', ' ']);
            let is_list =
                parts.iter().all(|part| part.ends_with(char::is_numeric) || part.len() == 1)
                    && parts.iter().all(|part| {
                        part.starts_with(char::is_numeric) == parts[0].starts_with(char::is_numeric)
                    });
            if is_list { parts } else { vec![cell.to_owned()] }
        }
    }
}

pub fn times(cell: &str) -> Option<Vec<String>> {
    // Textbooks name each time: "p11=3, p21=2".
    let bare = |time: String| time.rsplit('=').next().unwrap_or("").trim().to_owned();
    let times: Vec<String> = machines(cell).into_iter().map(bare).collect();
    times.iter().all(|time| Span::is_written_in(time)).then_some(times)
}
