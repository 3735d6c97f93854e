//! Writes JSON that reads well and diffs well: a line for each field and for each item of a list,
//! and everything deeper on that line.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

/// Containers down to this depth put each member on a line of its own.
const OPEN_DEPTH: usize = 2;

pub(crate) fn to_text(value: &impl Serialize) -> String {
    let mut serializer = serde_json::Serializer::with_formatter(Vec::new(), Layout::default());
    value
        .serialize(&mut serializer)
        .expect("our types have string keys, and memory takes any write");
    String::from_utf8_lossy(&serializer.into_inner()).into_owned() + "\n"
}

#[derive(Default)]
struct Layout {
    depth: usize,
    has_members: bool,
}

impl Layout {
    fn open<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &str) -> io::Result<()> {
        (self.depth, self.has_members) = (self.depth + 1, false);
        out.write_all(bracket.as_bytes())
    }

    fn member<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.has_members = true;
        match (self.depth <= OPEN_DEPTH, first) {
            (true, _) => {
                write!(out, "{}\n{}", if first { "" } else { "," }, "  ".repeat(self.depth))
            }
            (false, true) => Ok(()),
            (false, false) => out.write_all(b", "),
        }
    }

    fn close<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &str) -> io::Result<()> {
        self.depth -= 1;
        if self.depth < OPEN_DEPTH && self.has_members {
            write!(out, "\n{}", "  ".repeat(self.depth))?;
        }
        self.has_members = true;
        out.write_all(bracket.as_bytes())
    }
}

impl Formatter for Layout {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, "[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, "]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, "{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, "}")
    }

    /// Writes `7` rather than `7.0`.
    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        write!(out, "{}", format!("{:?}", value + 0.0).trim_end_matches(".0"))
    }
}
