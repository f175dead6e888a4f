//! The cells of a format that is parsed whole, each with its row and its column.

use super::Options;
use super::cells::Row;
use super::table::Table;
use super::unit::Setting;
use crate::files::{FileError, FileErrorKind};
use crate::{limits, text};
use std::ops::Range;
use std::path::Path;

/// Rows from which a table's heading and its columns' roles are told.
const SAMPLE_ROWS: usize = 2000;

/// Why a file gave no sheet.
pub(super) enum Refusal {
    TooLarge(String),
    Invalid(String),
}

impl Refusal {
    pub fn too_many_cells() -> Self {
        let (cells, size) = (text::grouped(limits::SHEET_CELLS as u64), limits::SHEET_FILE_BYTES >> 20);
        Self::TooLarge(format!("this table is too large: the limit is {cells} cells, and {size} MB. Save it as CSV"))
    }

    pub fn in_file(self, name: &Path) -> FileError {
        match self {
            Self::TooLarge(cause) => FileError::new(name, cause).of_kind(FileErrorKind::TooLarge),
            Self::Invalid(cause) => FileError::new(name, cause),
        }
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    /// If the format says what the columns are called. Otherwise the first rows may.
    pub heading: Option<Vec<String>>,
    pub setting: Setting,
    /// Where each cell is in `texts`.
    columns: Vec<Vec<Option<Range<u32>>>>,
    texts: String,
    height: usize,
}

impl Sheet {
    /// One column with no heading.
    pub fn of_column<'a>(cells: impl Iterator<Item = &'a str>, setting: Setting) -> Result<Self, Refusal> {
        let mut sheet = Self { heading: Some(Vec::new()), setting, ..Self::default() };
        cells.enumerate().try_for_each(|(row, cell)| sheet.put(row, 0, cell))?;
        Ok(sheet)
    }

    /// `row` and `column` count from 0.
    pub fn put(&mut self, row: usize, column: usize, cell: &str) -> Result<(), Refusal> {
        self.height = self.height.max(row + 1);
        let (width, start) = (self.columns.len().max(column + 1), self.texts.len());
        if (start + cell.len()) as u64 > limits::SHEET_FILE_BYTES || self.height > limits::SHEET_CELLS / width {
            return Err(Refusal::too_many_cells());
        }
        self.texts += &text::composed(cell.trim());
        self.columns.resize(width, Vec::new());
        self.columns[column].resize(self.height, None);
        match self.columns[column][row].replace(start as u32..self.texts.len() as u32) {
            Some(_) => Err(Refusal::Invalid(format!("row {} has two values for column {}", row + 1, column + 1))),
            None => Ok(()),
        }
    }

    /// The rows that have a cell.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.height).filter_map(|row| {
            let places = self.columns.iter().map(|column| column.get(row).and_then(Option::as_ref));
            let cell = |at: Option<&Range<u32>>| at.map_or("", |at| &self.texts[at.start as usize..at.end as usize]);
            places.clone().flatten().next()?;
            Some(Row { line: row + 1, cells: places.map(|at| cell(at).into()).collect() })
        })
    }

    pub fn table(&self, options: &Options) -> Table {
        let rows: Vec<_> = self.rows().take(SAMPLE_ROWS).map(|row| row.owned()).collect();
        let comments = rows.iter().take_while(|row| row.cell(0).starts_with("# ")).count();
        match &self.heading {
            Some(names) => Table { setting: self.setting, ..Table::headed(names.clone(), rows, self.columns.len()) },
            None => Table::new(rows, comments, options),
        }
    }
}
