//! An Excel workbook's first sheet that has cells.

use super::ledger::Ledger;
use super::sheet::Sheet;
use crate::{limits, text};
use calamine::{Data, Reader, Xlsx, XlsxError};
use std::error::Error;
use std::io::{self, Cursor, Read};

/// An error is a whole cause.
pub(super) fn sheet(archive: &[u8], ledger: &mut Ledger<'_>) -> Result<Sheet, String> {
    let unreadable = |why| format!("this is no .xlsx workbook that can be read ({why}): save it as .xlsx or CSV");
    // calamine trusts some of a workbook's numbers, and panics if they are out of range.
    let read = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(archive, ledger)));
    read.unwrap_or_else(|_| Err("it is damaged".into())).map_err(unreadable)?
}

/// The outer error is the archive's, and the inner one a limit's.
fn read(archive: &[u8], ledger: &mut Ledger<'_>) -> Result<Result<Sheet, String>, Box<dyn Error>> {
    let (mut zip, mut room) = (zip::ZipArchive::new(Cursor::new(archive))?, limits::WORKBOOK_BYTES);
    for index in 0..zip.len() {
        // The size that a part claims may be false, so it is unpacked to see.
        let part = zip.by_index(index)?;
        let size = if part.size() > room { part.size() } else { io::copy(&mut part.take(room + 1), &mut io::sink())? };
        let Some(left) = room.checked_sub(size) else {
            let most = limits::WORKBOOK_BYTES >> 20;
            return Ok(Err(format!("this workbook is too large: the limit is {most} MB unpacked. Save it as CSV")));
        };
        room = left;
    }
    let (mut book, mut sheet, mut used) = (Xlsx::new(Cursor::new(archive))?, Sheet::default(), Vec::new());
    let names = book.sheet_names();
    for name in names.iter().take(limits::WORKBOOK_SHEETS) {
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells?,
        };
        while let Some(cell) = cells.next_cell()? {
            let ((row, column), value) = (cell.get_position(), written(cell.get_value().clone().into()));
            if value.trim().is_empty() {
                continue;
            } else if *used.first().unwrap_or(&name) != name {
                used.push(name);
                break;
            } else if let Err(limit) = sheet.put(row as usize, column as usize, &value) {
                return Ok(Err(limit));
            }
            used = vec![name];
        }
        if used.len() > 1 {
            break;
        }
    }
    if let [first, _, ..] = used[..] {
        let first = text::shortened(first, 40);
        ledger.warn(format!("only its first sheet, `{first}`, was read. To read another, save that as CSV"));
    }
    Ok(sheet.sorted())
}

fn written(value: Data) -> String {
    let Data::DateTime(time) = value else { return value.to_string() };
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
}
