//! The cells of a format that is parsed whole, each with its row and its column.

use super::Options;
use super::cells::{Row, Sink};
use super::table::Table;
use super::unit::Setting;
use crate::{limits, text};

/// Rows from which a table's heading and its columns' roles are told.
const SAMPLE_ROWS: usize = 2000;

#[derive(Default)]
pub(super) struct Sheet {
    /// If the format says what the columns are called. Otherwise the first rows may.
    pub heading: Option<Vec<String>>,
    /// If the format says how far apart its cells stand.
    pub setting: Option<Setting>,
    /// A row, a column, and where the text is in `texts`. All count from 0.
    cells: Vec<(u32, u32, std::ops::Range<u32>)>,
    texts: String,
    height: usize,
    width: usize,
}

impl Sheet {
    /// One column with no heading.
    pub fn of_column<'a>(cells: impl Iterator<Item = &'a str>, setting: Setting) -> Result<Self, String> {
        let mut sheet = Self { heading: Some(Vec::new()), setting: Some(setting), ..Self::default() };
        cells.enumerate().try_for_each(|(row, cell)| sheet.put(row, 0, cell))?;
        Ok(sheet)
    }

    /// An error names the limit that the sheet has outgrown.
    pub fn put(&mut self, row: usize, column: usize, cell: &str) -> Result<(), String> {
        (self.height, self.width) = (self.height.max(row.saturating_add(1)), self.width.max(column.saturating_add(1)));
        let is_too_long = (self.texts.len() + cell.len()) as u64 > limits::SHEET_FILE_BYTES;
        if is_too_long || self.height.saturating_mul(self.width).max(self.cells.len()) > limits::SHEET_CELLS {
            let (cells, size) = (text::grouped(limits::SHEET_CELLS as u64), limits::SHEET_FILE_BYTES >> 20);
            return Err(format!("this table is too large: the limit is {cells} cells, and {size} MB. Save it as CSV"));
        }
        let start = self.texts.len() as u32;
        self.texts += &text::composed(cell.trim());
        self.cells.push((row as u32, column as u32, start..self.texts.len() as u32));
        Ok(())
    }

    /// Puts the cells in order. An error says where there are two in one place.
    pub fn sorted(mut self) -> Result<Self, String> {
        self.cells.sort_by_key(|&(row, column, _)| (row, column));
        match self.cells.windows(2).find(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1)) {
            Some([(row, column, _), _]) => Err(format!("row {} has two values for column {}", row + 1, column + 1)),
            _ => Ok(self),
        }
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.cells.chunk_by(|one, next| one.0 == next.0).map(|cells| {
            let mut row = Row { line: cells[0].0 as usize + 1, cells: vec!["".into(); self.width] };
            for (_, column, place) in cells {
                row.cells[*column as usize] = self.texts[place.start as usize..place.end as usize].into();
            }
            row
        })
    }

    pub fn table(&self, options: &Options) -> Table<'_> {
        let is_comment = |row: &Row<'_>| self.heading.is_none() && row.cell(0).starts_with("# ");
        let rows: Vec<Row<'_>> = self.rows().skip_while(is_comment).take(SAMPLE_ROWS).collect();
        let start = rows.first().map_or(1, |row| row.line);
        let table = match &self.heading {
            Some(names) => Table::headed(names.iter().map(|name| name.as_str().into()).collect(), rows, self.width),
            None => Table::new(rows, 0, options),
        };
        Table { setting: self.setting.unwrap_or(Setting::Column), first_line: table.first_line.max(start), ..table }
    }

    /// Hands `sink` the rows from `first` on, which counts from 1.
    pub fn feed(&self, first: usize, sink: &mut impl Sink) -> Result<(), String> {
        let mut rows = self.rows().skip_while(|row| row.line < first);
        rows.try_for_each(|row| sink.take(&row).map_err(|(_, cause)| format!("row {}: {cause}", row.line)))
    }
}
