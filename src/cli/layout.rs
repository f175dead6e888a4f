//! Text for people: columns and paragraphs. Everything that passes through here is made safe to print.

use crate::text;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// The columns of a terminal that output keeps within.
pub(super) const WIDTH: usize = 100;
/// The most characters shown of a name or a word, which may be megabytes long.
const CELL: usize = 200;
pub(super) const GAP: &str = "  ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Right,
}

/// Prints rows in columns, each aligned as `align` says for its index.
pub(super) fn columns(out: &mut impl Write, rows: &[Vec<String>], align: impl Fn(usize) -> Align) -> io::Result<()> {
    let rows: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(|cell| brief(cell)).collect()).collect();
    let width = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    for row in &rows {
        let padded = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.width());
            if align(column) == Align::Left { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
        });
        writeln!(out, "{}", padded.collect::<Vec<_>>().join(GAP).trim_end())?;
    }
    Ok(())
}

/// Prints `body` after `lead`, broken into lines that all start under its first word.
pub(super) fn paragraph(out: &mut impl Write, lead: &str, body: &str) -> io::Result<()> {
    let mut line = text::printable(lead);
    let indent = line.width();
    for (index, word) in text::printable(body).split_whitespace().enumerate() {
        if index > 0 && line.width() + 1 + word.width() > WIDTH {
            writeln!(out, "{line}")?;
            line = " ".repeat(indent);
        } else if index > 0 {
            line.push(' ');
        }
        line.push_str(word);
    }
    writeln!(out, "{}", line.trim_end())
}

/// A name or a word, cut to a length that can be read.
pub(super) fn brief(text: &str) -> String {
    text::printable(&text::shortened(text, CELL))
}
