//! An Excel workbook's first sheet that has cells.

use super::ledger::Ledger;
use super::sheet::{Refusal, Sheet};
use crate::{limits, text};
use calamine::{Data, Reader, Xlsx, XlsxError};
use std::fmt::Display;
use std::io::{self, Cursor, Read};

pub(super) fn sheet(archive: &[u8], ledger: &mut Ledger<'_>) -> Result<Sheet, Refusal> {
    if is_too_large(archive).map_err(unreadable)? {
        let most = limits::WORKBOOK_BYTES >> 20;
        let cause = format!("this workbook is too large: the limit is {most} MB unpacked. Save it as CSV");
        return Err(Refusal::TooLarge(cause));
    }
    // calamine trusts some of a workbook's numbers, and panics if they are out of range.
    let read = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(archive, ledger)));
    read.map_err(|_| unreadable("it is damaged"))?
}

fn unreadable(why: impl Display) -> Refusal {
    Refusal::Invalid(format!("this is no .xlsx workbook that can be read ({why}): save it as .xlsx or CSV"))
}

fn is_too_large(archive: &[u8]) -> zip::result::ZipResult<bool> {
    let (mut zip, mut room) = (zip::ZipArchive::new(Cursor::new(archive))?, limits::WORKBOOK_BYTES);
    for index in 0..zip.len() {
        // The size that a part claims may be false, so it is unpacked to see.
        let part = zip.by_index(index)?;
        let size = if part.size() > room { part.size() } else { io::copy(&mut part.take(room + 1), &mut io::sink())? };
        let Some(left) = room.checked_sub(size) else { return Ok(true) };
        room = left;
    }
    Ok(false)
}

fn read(archive: &[u8], ledger: &mut Ledger<'_>) -> Result<Sheet, Refusal> {
    let mut book = Xlsx::new(Cursor::new(archive)).map_err(unreadable)?;
    let (mut sheet, mut first, mut bytes) = (Sheet::default(), None, 0);
    for name in book.sheet_names().iter().take(limits::WORKBOOK_SHEETS) {
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(unreadable)?,
        };
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let ((row, column), value) = (cell.get_position(), written(cell.get_value().clone().into()));
            // Any number of cells may share one long text, even a blank one.
            bytes += value.len() as u64;
            if bytes > limits::SHEET_FILE_BYTES {
                return Err(Refusal::too_many_cells());
            } else if value.trim().is_empty() {
                continue;
            } else if let Some(first) = first.filter(|&first: &&String| first != name) {
                let first = text::shortened(first, 40);
                ledger.warn(format!("only its first sheet, `{first}`, was read. To read another, save that as CSV"));
                return Ok(sheet);
            }
            first = Some(name);
            sheet.put(row as usize, column as usize, &value)?;
        }
    }
    Ok(sheet)
}

fn written(value: Data) -> String {
    let Data::DateTime(time) = value else { return value.to_string() };
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
}
