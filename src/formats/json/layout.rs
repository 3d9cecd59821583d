//! Writes JSON with a line for each activity, resource, link or schedule entry.

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use std::io::{Result, Write};

/// An instance or a result, ending with a line break.
pub fn write(document: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    document
        .serialize(&mut Serializer::with_formatter(&mut bytes, Layout::default()))
        .expect("our documents have text keys, and memory takes any write");
    String::from_utf8(bytes).expect("JSON is UTF-8") + "\n"
}

/// Breaks lines between the document's fields, and between the objects in a field's list.
#[derive(Default)]
struct Layout {
    depth: usize,
    /// Whether the list at depth 2 has been broken into lines; none while no list is open there.
    list_is_broken: Option<bool>,
}

impl Formatter for Layout {
    fn begin_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> Result<()> {
        self.depth += 1;
        if self.depth != 3 || self.list_is_broken.is_none() {
            return writer.write_all(b"{");
        }
        self.list_is_broken = Some(true);
        writer.write_all(b"\n    {")
    }

    fn end_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, writer: &mut W, first: bool) -> Result<()> {
        writer.write_all(match (self.depth, first) {
            (1, true) => b"\n  ",
            (1, false) => b",\n  ",
            (_, true) => b"",
            (_, false) => b", ",
        })
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, writer: &mut W) -> Result<()> {
        writer.write_all(b": ")
    }

    fn begin_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> Result<()> {
        self.depth += 1;
        if self.depth == 2 {
            self.list_is_broken = Some(false);
        }
        writer.write_all(b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> Result<()> {
        self.depth -= 1;
        let is_broken = self.depth == 1 && self.list_is_broken.take() == Some(true);
        writer.write_all(if is_broken { b"\n  ]" } else { b"]" })
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, writer: &mut W, first: bool) -> Result<()> {
        let is_broken = self.depth == 2 && self.list_is_broken == Some(true);
        writer.write_all(match (first, is_broken) {
            (true, _) => b"",
            (false, true) => b",",
            (false, false) => b", ",
        })
    }
}
