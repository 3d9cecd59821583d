//! A look through the records of an .xls file ([MS-XLS]) before calamine reads them, for two things that it
//! does not tell: which cells are percentages, and how much memory its copies of shared text would take.

use super::grid::Place;
use super::value;
use crate::formats::heavy::error::HeavyError;
use crate::formats::heavy::limits::MOST_SHEETS;
use crate::model::limits;
use std::collections::BTreeSet;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const PASSWORD: u16 = 0x002F;
const CONTINUE: u16 = 0x003C;
const SHEET: u16 = 0x0085;
const SHORT_NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const SHARED_TEXTS: u16 = 0x00FC;
const SHARED_TEXT_CELL: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;
const BEGIN: u16 = 0x0809;

/// The places of the percentages on each sheet.
pub fn survey(stream: &[u8]) -> Result<Vec<BTreeSet<Place>>, HeavyError> {
    let (mut starts, mut styles, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    // "0%" and "0.00%" are built in.
    let mut formats = BTreeSet::from([9, 10]);
    let mut last = BEGIN;
    for (kind, data) in records(stream) {
        last = if kind == CONTINUE { last } else { kind };
        match kind {
            PASSWORD => return Err(HeavyError::Encrypted),
            SHEET => starts.push(field::<4>(data, 0)),
            STYLE => styles.push(field::<2>(data, 2)),
            FORMAT if is_percentage(data) => _ = formats.insert(field::<2>(data, 0)),
            SHARED_TEXTS => texts = vec![data],
            CONTINUE if last == SHARED_TEXTS => texts.push(data),
            _ => {}
        }
    }
    if starts.len() > MOST_SHEETS {
        return Err(HeavyError::TooManySheets);
    }
    let (lengths, mut letters) = (text_lengths(&texts), 0);
    let sheet = |start: usize| {
        let mut places = BTreeSet::new();
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            let numbers = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                SHORT_NUMBERS => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            for index in 0..numbers {
                let format = styles.get(field::<2>(data, 4 + 6 * index));
                if format.is_some_and(|format| formats.contains(format)) {
                    places
                        .insert((field::<2>(data, 0) as u32, (field::<2>(data, 2) + index) as u32));
                }
            }
            if kind == SHARED_TEXT_CELL {
                letters += lengths.get(field::<4>(data, 6)).unwrap_or(&0);
            }
            if letters > limits::INPUT_BYTES {
                return Err(HeavyError::TooLarge);
            }
        }
        Ok(places)
    };
    starts.into_iter().map(sheet).collect()
}

/// Those of the workbook or of one sheet, with any chart inside it.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let (kind, length) = (field::<2>(rest, 0) as u16, field::<2>(rest, 2));
        let data;
        (data, rest) = rest.get(4..)?.split_at_checked(length)?;
        depth += i32::from(kind == BEGIN) - i32::from(kind == END);
        (kind != END || depth > 0).then_some((kind, data))
    })
}

/// A little-endian number, or 0 past the end: calamine refuses records that are too short.
fn field<const BYTES: usize>(data: &[u8], offset: usize) -> usize {
    let bytes = data.get(offset..offset + BYTES).unwrap_or_default();
    bytes.iter().rev().fold(0, |number, byte| number << 8 | usize::from(*byte))
}

/// The marks that matter are ASCII, so the zero halves of wide letters can simply be dropped.
fn is_percentage(format: &[u8]) -> bool {
    let letters = format.iter().skip(5).filter(|byte| **byte != 0).map(|byte| char::from(*byte));
    value::is_percentage(&letters.collect::<String>())
}

/// The number of letters in each shared text. One may go on in the next record, at another width.
fn text_lengths(records: &[&[u8]]) -> Vec<usize> {
    let mut lengths = Vec::new();
    // What is left of the current text: its letters, and then its formatting. The table's heading comes first.
    let (mut letters, mut trailer) = (0, 8);
    for mut rest in records.iter().copied() {
        while let [flags, ..] = rest {
            let mut flags = *flags;
            let mut used = usize::from(letters > 0);
            if letters == 0 && trailer == 0 {
                (letters, flags, used) = (field::<2>(rest, 0), field::<1>(rest, 2) as u8, 3);
                lengths.push(letters);
                if flags & 8 != 0 {
                    trailer = 4 * field::<2>(rest, used);
                    used += 2;
                }
                if flags & 4 != 0 {
                    trailer = trailer.saturating_add(field::<4>(rest, used));
                    used += 4;
                }
            }
            rest = rest.get(used..).unwrap_or_default();
            let width = 1 + usize::from(flags & 1);
            let here = letters.min(rest.len() / width);
            (letters, rest) = (letters - here, &rest[here * width..]);
            if letters > 0 {
                break;
            }
            let here = trailer.min(rest.len());
            (trailer, rest) = (trailer - here, &rest[here..]);
        }
    }
    lengths
}

#[test]
fn a_shared_text_may_go_on_in_the_next_record_at_another_width() {
    let first = b"\0\0\0\0\0\0\0\0\x02\0\x08\x01\0ab\0\0\0\0\x04\0\0cd";
    let second = b"\x01e\0f\0\x01\0\x01g\0";
    assert_eq!(text_lengths(&[first, second]), [2, 4, 1]);
}
