//! From cells to values: every cell of a list, or one column of a table.

use super::Unit;
use super::cells::{Event, Sink};
use super::reading::is_missing;
use super::store::Store;
use super::table::{Role, Table, count, is_rule};
use crate::text;

pub(super) struct ListReader {
    first_line: usize,
    /// Passed over wherever it comes again.
    heading: Option<String>,
    /// Whether the next cell is the name of the sequence.
    awaits_label: bool,
    /// Whether the list ends in `…`.
    trails_off: bool,
    /// Empty cells since the last value in this row, if there has been one. Those at its ends are only padding.
    gaps: Option<usize>,
}

impl ListReader {
    pub fn new(first_line: usize, heading: Option<String>, awaits_label: bool, trails_off: bool) -> Self {
        Self { first_line, heading, awaits_label, trails_off, gaps: None }
    }

    #[inline(always)]
    fn take(&mut self, event: Event<'_>, store: &mut Store<'_>) -> Result<(), String> {
        match event {
            Event::EndOfRow { .. } => self.gaps = None,
            Event::Cell { line, .. } if line < self.first_line => {}
            Event::Cell { text: "", .. } => self.gaps = self.gaps.map(|gaps| gaps + 1),
            Event::Cell { text, line, .. } => {
                if let Some(gaps @ 1..) = self.gaps.replace(0) {
                    (0..gaps).for_each(|_| store.skip("", line));
                }
                if !store.push_known(text) {
                    return self.take_unusual(text, line, store);
                }
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn take_unusual(&mut self, text: &str, line: usize, store: &mut Store<'_>) -> Result<(), String> {
        let is_heading = std::mem::take(&mut self.awaits_label) || self.heading.as_deref() == Some(text);
        if is_heading || self.trails_off && matches!(text, "..." | "…") {
            Ok(())
        } else if store.options.by.is_none() && store.is_run_of_known_symbols(text) {
            store.push_run(text)
        } else {
            store.refuse_punctuation(text)?;
            store.push_value(text, line)
        }
    }
}

impl Sink for (&mut ListReader, &mut Store<'_>) {
    #[inline(always)]
    fn take(&mut self, event: Event<'_>) -> Result<(), String> {
        self.0.take(event, self.1)
    }

    #[inline(always)]
    fn take_singles(&mut self, bytes: &[u8], line: usize) -> (usize, usize) {
        let is_plain = line >= self.0.first_line && !self.0.awaits_label && matches!(self.0.gaps, None | Some(0));
        if is_plain { self.1.take_separated(bytes) } else { (0, 0) }
    }
}

impl Sink for (&mut ColumnReader, &mut Store<'_>) {
    fn take(&mut self, event: Event<'_>) -> Result<(), String> {
        self.0.take(event, self.1)
    }
}

pub(super) struct ColumnReader {
    index: usize,
    unit: Unit,
    first_line: usize,
    width: usize,
    /// A column that counts the rows, and so shows which lines are not rows.
    counter: Option<usize>,
    name: String,
    row: RowSoFar,
}

#[derive(Default)]
struct RowSoFar {
    cell: String,
    is_filled: bool,
    /// Its counter is a word, such as `Total`.
    is_remark: bool,
}

impl ColumnReader {
    pub fn new(table: &Table, index: usize, unit: Unit) -> Self {
        Self {
            index,
            unit,
            first_line: table.rows.first().map_or(usize::MAX, |row| row.line),
            width: table.roles.len(),
            counter: table.with_role(Role::Counter).first().copied(),
            name: table.name(index).to_owned(),
            row: RowSoFar::default(),
        }
    }

    fn take(&mut self, event: Event<'_>, store: &mut Store<'_>) -> Result<(), String> {
        match event {
            Event::Cell { text, index, line } => {
                if index >= self.width && !text.is_empty() && line >= self.first_line && !self.row.is_remark {
                    let width = text::counted(self.width as u64, "column");
                    return Err(format!(
                        "this row has more cells than the table's {width}, so which is which is unclear"
                    ));
                }
                self.row.is_filled |= !text.is_empty();
                if self.counter == Some(index) {
                    let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
                    self.row.is_remark = !is_digits && !is_missing(text) && count(text).is_none();
                }
                if index == self.index {
                    self.row.cell.push_str(text);
                }
            }
            Event::EndOfRow { line } => {
                let taken =
                    if line >= self.first_line && self.row.is_filled { self.end_row(line, store) } else { Ok(()) };
                self.row.cell.clear();
                (self.row.is_filled, self.row.is_remark) = (false, false);
                return taken;
            }
        }
        Ok(())
    }

    fn end_row(&self, line: usize, store: &mut Store<'_>) -> Result<(), String> {
        let cell = self.row.cell.as_str();
        let is_heading_again = !cell.is_empty() && cell == self.name && (self.row.is_remark || cell.len() > 1);
        match self.unit {
            _ if is_heading_again || self.row.is_remark && is_rule(cell) => {}
            _ if self.row.is_remark => store.skip_remark(line),
            Unit::Character if !is_missing(cell) => store.push_run(cell)?,
            _ if store.push_known(cell) => {}
            _ => store.push_value(cell, line)?,
        }
        Ok(())
    }
}
