//! The column, the rows and the groups that are read, whatever format the rows came from.

use super::cells::{self, Row, Sink, Syntax};
use super::ledger::{Ledger, Omission};
use super::table::{Role, Table, is_ornament};
use super::unit::{self, Setting, count, is_missing};
use super::{Flaw, Unit};
use crate::emitter::Tape;
use crate::files::{FileError, FileErrorKind};
use crate::word::legend::number;
use crate::{limits, text};
use std::collections::HashMap;
use std::ops::Range;

/// Columns that are watched for a second value.
const MOST_WATCHED: usize = 8;

/// What a file holds.
pub(crate) struct Groups {
    /// Every round in the file's order, with the warnings.
    pub whole: Tape,
    /// Each group's name and tape, in the order that they first came. All have the alphabet of the whole.
    pub each: Vec<(String, Tape)>,
}

pub(super) struct Selection<'a> {
    pub ledger: Ledger<'a>,
    table: Table,
    column: usize,
    unit: Unit,
    /// A column that counts the rows, and so shows which lines are not rows.
    counter: Option<usize>,
    conditions: Vec<(usize, &'a str)>,
    has_match: bool,
    /// Columns whose first value stands for all, each with that value.
    watched: Vec<(usize, String)>,
    group: Option<usize>,
    /// Each group's first line, and which rounds are its own.
    groups: HashMap<String, (usize, Vec<Range<usize>>)>,
}

impl<'a> Selection<'a> {
    pub fn new(table: Table, mut ledger: Ledger<'a>) -> Result<Self, FileError> {
        let options = ledger.options;
        let refusal = |cause| FileError::new(ledger.name, cause).of_kind(FileErrorKind::NeedsColumn);
        let chosen = |choice| table.chosen(choice).map_err(refusal);
        let keys = options.keys().map(chosen).collect::<Result<Vec<_>, _>>()?;
        let group = options.group.as_ref().map(chosen).transpose()?;
        let column = match &options.column {
            Some(choice) => chosen(choice)?,
            None => table.only_column(&keys).ok_or_else(|| refusal(several_columns(&table, &ledger)))?,
        };
        let conditions: Vec<_> = keys.iter().copied().zip(options.conditions.iter().map(|it| it.1.trim())).collect();
        for row in &table.doubtful {
            let (heading, line) = (text::shortened(&row.filled().collect::<Vec<_>>().join(" "), 40), row.line);
            let (place, advice) = (ledger.place, options.wording.no_heading());
            ledger.warn(format!("`{heading}`, on {place} {line}, was taken for a heading. If it is data, {advice}"));
        }

        let met = table.rows.iter().filter(|row| meets(row, &conditions)).map(|row| row.cell(column));
        let mut cells = Some(met.collect::<Vec<_>>()).filter(|it| !it.is_empty()).unwrap_or(table.cells(column));
        cells.retain(|cell| !is_list(cell));
        let also = (table.setting == Setting::Column).then_some(column + 1);
        let unit = unit::settle(&cells, table.setting, also, &mut ledger);

        let others = || (0..table.roles.len()).filter(|index| *index != column && !keys.contains(index));
        // In `round,player,computer`, the player's column has moves and not names.
        let has_moves = |index| table.cells(index).first().is_some_and(|it| number(it).is_none() && cells.contains(it));
        let players = others().find(|&index| keys.is_empty() && table.names_players(index) && !has_moves(index));
        let is_assumed = |&index: &usize| matches!(table.roles[index], Role::Constant | Role::Empty);
        let assumed = others().filter(is_assumed).filter(|_| options.column.is_none());
        let watched = players.into_iter().chain(assumed).take(MOST_WATCHED).map(|it| (it, String::new())).collect();
        let counter = others().find(|&index| table.roles[index] == Role::Counter && !table.names_players(index));
        let (has_match, groups) = (conditions.is_empty(), HashMap::new());
        Ok(Self { ledger, table, column, unit, counter, conditions, has_match, watched, group, groups })
    }

    /// Why a row's cell is no round, if the row itself shows that.
    fn omission(&self, row: &Row<'_>) -> Option<Omission> {
        let is_word = |it: &str| !it.bytes().all(|it| it.is_ascii_digit()) && !is_missing(it) && count(it).is_none();
        if self.table.may_repeat_heading && row.cells == self.table.heading {
            Some(Omission::Heading)
        } else if self.counter.is_some_and(|counter| is_word(row.cell(counter))) {
            Some(Omission::Remark)
        } else {
            self.group.filter(|&group| row.cell(group).is_empty()).map(|_| Omission::Ungrouped)
        }
    }

    /// Warns when a watched column shows a second value.
    fn watch(&mut self, row: &Row<'_>) {
        self.watched.retain_mut(|(index, first)| {
            let cell = row.cell(*index);
            if first == cell || is_missing(cell) {
                return true;
            } else if first.is_empty() {
                cell.clone_into(first);
                return true;
            }
            let (name, wording) = (self.table.name_to_type(*index), self.ledger.options.wording);
            let (doubt, advice) = if self.table.names_players(*index) {
                (
                    "seems to name several players, whose rounds were read as one tape. To keep them apart",
                    wording.group(&name),
                )
            } else {
                ("was set aside, but further down its values vary. If it is the tape", wording.column(*index + 1))
            };
            self.ledger.warn(format!("column `{name}` {doubt}, {advice}"));
            false
        });
    }

    fn push(&mut self, cell: &str, line: usize) -> Result<(), String> {
        let by = self.ledger.options.by;
        if self.unit == Unit::Value && self.ledger.push_known(cell) {
            return Ok(());
        } else if is_list(cell) && by != Some(Unit::Value) {
            let syntax = Syntax { marks: ",", spaces_separate: !cell.contains(','), ..Syntax::default() };
            let (mut scanner, mut rows) = (cells::Scanner::new(syntax, line), Vec::<Row<'_>>::new());
            scanner.scan(&cell[1..cell.len() - 1], true, &mut rows).map_err(|flaw| flaw.1)?;
            if rows.is_empty() {
                self.ledger.omit(Omission::Missing, cell, line);
            }
            let mut items = rows.iter().flat_map(|row| &row.cells);
            return items.try_for_each(|item| self.ledger.push_cell(item, by.unwrap_or(Unit::Value), line));
        } else if self.table.setting < Setting::Column {
            // In a table, such a mark stands in a cell of its own, and so is plainly a value.
            self.ledger.refuse_punctuation(cell)?;
        }
        self.ledger.push_cell(cell, self.unit, line)
    }

    /// `doubt` is about the file's encoding.
    pub fn finish(mut self, doubt: Option<String>) -> Result<Groups, FileError> {
        if !self.has_match {
            let cause = format!("no row has what was asked for. The columns are {}", self.table.listing());
            return Err(FileError::new(self.ledger.name, cause));
        }
        let (whole, mut groups) = (self.ledger.finish(doubt)?, Vec::from_iter(self.groups));
        groups.sort_by_key(|(_, (first_line, _))| *first_line);
        let tape = |rounds: Vec<Range<usize>>| {
            let symbols: Vec<_> = rounds.into_iter().flat_map(|rounds| &whole.symbols[rounds]).copied().collect();
            Tape { symbols: symbols.into(), warnings: Vec::new(), ..whole.clone() }
        };
        Ok(Groups { each: groups.into_iter().map(|(name, (_, rounds))| (name, tape(rounds))).collect(), whole })
    }
}

impl Sink for Selection<'_> {
    #[inline]
    fn take(&mut self, row: &Row<'_>) -> Result<(), Flaw> {
        let (width, cell, start) = (self.table.roles.len(), row.cell(self.column), self.ledger.len());
        // A whole row of names is the heading again, but one word may be a value.
        if row.line < self.table.first_line || width > 1 && (row.cells == self.table.heading || is_ornament(row)) {
            return Ok(());
        }
        let (omission, extra) = (self.omission(row), (width..row.cells.len()).find(|&at| !row.cell(at).is_empty()));
        if let Some(extra) = extra.filter(|_| omission.is_none()) {
            let width = text::counted(width as u64, "column");
            let cause = format!("this row has more cells than the table's {width}, so which is which is unclear");
            return Err((extra, cause));
        } else if !meets(row, &self.conditions) {
            return Ok(());
        } else if let Some(omission) = omission {
            self.ledger.omit(omission, cell, row.line);
            return Ok(());
        }
        self.has_match = true;
        self.watch(row);
        self.push(cell, row.line).map_err(|cause| (self.column, cause))?;
        let Some(group) = self.group else { return Ok(()) };
        let (_, rounds) = self.groups.entry(row.cell(group).into()).or_insert((row.line, Vec::new()));
        let start = rounds.pop_if(|last| last.end == start).map_or(start, |last| last.start);
        rounds.push(start..self.ledger.len());
        if self.groups.len() > limits::TAPE_GROUPS {
            return Err((group, format!("there may be at most {} groups", text::grouped(limits::TAPE_GROUPS as u64))));
        }
        Ok(())
    }

    /// `# A note` is plainly a comment, but `#ff0000` may be a value.
    fn take_comment(&mut self, comment: &str, line: usize) {
        if line >= self.table.first_line && comment[1..].starts_with(|c: char| !c.is_whitespace() && c != '#') {
            self.ledger.omit(Omission::Comment, comment, line);
        }
    }

    #[inline]
    fn take_singles(&mut self, bytes: &[u8]) -> (usize, usize) {
        self.ledger.take_separated(bytes)
    }
}

fn meets(row: &Row<'_>, conditions: &[(usize, &str)]) -> bool {
    let holds =
        |&(index, value): &(usize, &str)| row.cell(index) == value || unit::is_same_number(row.cell(index), value);
    conditions.iter().all(|one| conditions.iter().any(|other| other.0 == one.0 && holds(other)))
}

/// As in `['f', 'j']`.
fn is_list(cell: &str) -> bool {
    cell.starts_with('[') && cell.ends_with(']')
}

fn several_columns(table: &Table, ledger: &Ledger<'_>) -> String {
    let wording = ledger.options.wording;
    let or_all = match table.heading.is_empty() && !table.is_indexed() && ledger.place == "line" {
        true => format!(". To read every cell in turn, {}", wording.by(Unit::Value)),
        false => String::new(),
    };
    format!("this is a table, and a tape is one of its columns: {}. {}{or_all}", table.listing(), wording.any_column())
}
