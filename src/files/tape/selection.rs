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

/// Columns that are watched for a second value.
const MOST_WATCHED: usize = 8;

/// What a file holds.
pub(crate) struct Groups {
    /// Every round in the file's order, with the warnings.
    pub whole: Tape,
    /// Each group's name and tape, in the order that they first came. All have the alphabet of the whole.
    pub each: Vec<(String, Tape)>,
}

pub(super) struct Selection<'a, 'b> {
    pub ledger: &'b mut Ledger<'a>,
    column: usize,
    unit: Unit,
    is_list: bool,
    width: usize,
    /// The heading, if it is passed over where it comes again.
    heading: Vec<String>,
    /// A column that counts the rows, and so shows which lines are not rows.
    counter: Option<usize>,
    conditions: Vec<(usize, &'a str)>,
    /// Whether any row has met the conditions, and what to say if none does.
    unmet: Option<String>,
    /// Columns whose first value stands for all, each with the warning to give if another comes.
    watched: Vec<(usize, String, String)>,
    group: Option<usize>,
    groups: HashMap<String, usize>,
    /// Each stretch of rounds that is one group's: the group, and where it starts.
    stretches: Vec<(usize, usize)>,
}

impl<'a, 'b> Selection<'a, 'b> {
    pub fn new(table: &Table<'_>, ledger: &'b mut Ledger<'a>) -> Result<Self, FileError> {
        let (options, wording) = (ledger.options, ledger.options.wording);
        let refusal = |cause| FileError::new(ledger.name, cause).of_kind(FileErrorKind::NeedsColumn);
        let keys: Vec<usize> =
            options.keys().map(|key| table.chosen(key)).collect::<Result<_, _>>().map_err(refusal)?;
        let column = match &options.column {
            Some(choice) => table.chosen(choice).map_err(refusal)?,
            None => table.only_column(&keys).ok_or_else(|| refusal(several_columns(table, ledger)))?,
        };
        let conditions: Vec<_> = keys.iter().copied().zip(options.conditions.iter().map(|it| it.1.trim())).collect();
        let unmet =
            conditions.first().map(|_| format!("no row has what was asked for. The columns are {}", table.listing()));

        for row in &table.doubtful {
            let (heading, place) = (text::shortened(&row.filled().collect::<Vec<_>>().join(" "), 40), ledger.place);
            let advice = wording.no_heading();
            ledger.warn(format!(
                "`{heading}`, on {place} {}, was taken for a heading. If it is data, {advice}",
                row.line
            ));
        }
        let met = table.rows.iter().filter(|row| meets(row, &conditions)).map(|row| row.cell(column));
        let cells = Some(met.collect::<Vec<_>>()).filter(|met| !met.is_empty()).unwrap_or_else(|| table.cells(column));
        let loose: Vec<&str> = cells.iter().copied().filter(|cell| !is_list(cell) || options.by.is_some()).collect();
        let also = (table.setting == Setting::Column).then_some(column + 1);
        let unit = table.unit.unwrap_or_else(|| unit::settle(&loose, table.setting, also, ledger));

        let others = || (0..table.roles.len()).filter(|index| *index != column && !keys.contains(index));
        // In `round,player,computer`, the player's column has moves and not names.
        let has_moves = |index| table.cells(index).first().is_some_and(|it| number(it).is_none() && cells.contains(it));
        let players = others().find(|&index| keys.is_empty() && table.names_players(index) && !has_moves(index));
        let is_assumed =
            |&index: &usize| options.column.is_none() && matches!(table.roles[index], Role::Constant | Role::Empty);
        let watch = |index: usize| {
            let is_word = !table.name(index).is_empty()
                && table.name(index).chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
            let name = if is_word { text::shortened(table.name(index), 40) } else { (index + 1).to_string() };
            let warning = match players == Some(index) {
                true => format!(
                    "column `{name}` seems to name several players, whose rounds were read as one tape. To keep them apart, {}",
                    wording.group(&name)
                ),
                false => format!(
                    "column `{name}` was set aside, but further down its values vary. If it is the tape, {}",
                    wording.column(index + 1)
                ),
            };
            (index, String::new(), warning)
        };
        let assumed = others().filter(is_assumed).filter(|&index| players != Some(index));
        let watched = players.into_iter().chain(assumed).take(MOST_WATCHED).map(watch).collect();
        let heading = table.heading.iter().filter(|_| table.may_repeat_heading).map(|name| name.to_string()).collect();
        let counter = others().find(|&index| table.roles[index] == Role::Counter && !table.names_players(index));
        let (group, width) = (options.group.as_ref().and(keys.last().copied()), table.roles.len());
        let (is_list, groups, stretches) = (table.unit.is_some(), HashMap::new(), Vec::new());
        Ok(Self {
            ledger,
            column,
            unit,
            is_list,
            width,
            heading,
            counter,
            conditions,
            unmet,
            watched,
            group,
            groups,
            stretches,
        })
    }

    /// Whether a table's row is one to read. If so, it is put in its group. If not, it is accounted for.
    fn admits(&mut self, row: &Row<'_>) -> Result<bool, Flaw> {
        let is_word =
            |cell: &str| !cell.bytes().all(|it| it.is_ascii_digit()) && !is_missing(cell) && count(cell).is_none();
        let omission = if row.cells == self.heading || self.width > 1 && is_ornament(row) {
            // A whole row of names is the heading, but one word may be a value.
            if self.width > 1 {
                return Ok(false);
            }
            Omission::Heading
        } else if self.counter.is_some_and(|counter| is_word(row.cell(counter))) {
            Omission::Remark
        } else if let Some(extra) = (self.width..row.cells.len()).find(|&index| !row.cell(index).is_empty()) {
            let width = text::counted(self.width as u64, "column");
            return Err((
                extra,
                format!("this row has more cells than the table's {width}, so which is which is unclear"),
            ));
        } else if !meets(row, &self.conditions) {
            return Ok(false);
        } else if self.group.is_some_and(|group| row.cell(group).is_empty()) {
            Omission::Ungrouped
        } else {
            self.unmet = None;
            self.watched.retain_mut(|(index, first, warning)| {
                let cell = row.cell(*index);
                if first.is_empty() && !is_missing(cell) {
                    cell.clone_into(first);
                } else if first != cell && !is_missing(cell) {
                    self.ledger.warn(std::mem::take(warning));
                }
                !warning.is_empty()
            });
            return self
                .group
                .map_or(Ok(()), |index| self.join(row.cell(index)).map_err(|cause| (index, cause)))
                .map(|()| true);
        };
        self.ledger.omit(omission, row.cell(self.column), row.line);
        Ok(false)
    }

    fn join(&mut self, name: &str) -> Result<(), String> {
        let next = self.groups.len();
        let group = self.groups.get(name).copied().unwrap_or_else(|| *self.groups.entry(name.into()).or_insert(next));
        if group == limits::TAPE_GROUPS {
            return Err(format!("there may be at most {}", text::counted(limits::TAPE_GROUPS as u64, "group")));
        } else if self.stretches.last().is_none_or(|last| last.0 != group) {
            self.stretches.push((group, self.ledger.len()));
        }
        Ok(())
    }

    fn push(&mut self, cell: &str, line: usize) -> Result<(), String> {
        if self.unit == Unit::Value && self.ledger.push_known(cell) {
            Ok(())
        } else if is_list(cell) && self.ledger.options.by != Some(Unit::Value) {
            let syntax = Syntax { marks: ",", spaces_separate: !cell.contains(','), ..Syntax::default() };
            let mut items: Vec<Row<'_>> = Vec::new();
            cells::Scanner::new(syntax, line)
                .scan(&cell[1..cell.len() - 1], true, &mut items)
                .map_err(|flaw| flaw.1)?;
            if items.is_empty() {
                self.ledger.omit(Omission::Missing, cell, line);
            }
            let unit = self.ledger.options.by.unwrap_or(Unit::Value);
            items.iter().flat_map(|row| &row.cells).try_for_each(|item| self.ledger.push_cell(item, unit, line))
        } else {
            // In a table, such a mark stands in a cell of its own, and so is plainly a value.
            if self.is_list {
                self.ledger.refuse_punctuation(cell)?;
            }
            self.ledger.push_cell(cell, self.unit, line)
        }
    }

    /// `doubt` is about the file's encoding.
    pub fn finish(self, doubt: Option<String>) -> Result<Groups, FileError> {
        if let Some(cause) = self.unmet {
            return Err(FileError::new(self.ledger.name, cause));
        }
        let mut whole = self.ledger.finish(doubt)?;
        let mut each = vec![(String::new(), Vec::new()); self.groups.len()];
        self.groups.into_iter().for_each(|(name, group)| each[group].0 = name);
        let ends = self.stretches.iter().skip(1).map(|stretch| stretch.1).chain([whole.symbols.len()]);
        for (&(group, start), end) in self.stretches.iter().zip(ends) {
            each[group].1.extend_from_slice(&whole.symbols[start..end]);
        }
        let warnings = std::mem::take(&mut whole.warnings);
        let each = each.into_iter().map(|(name, symbols)| (name, Tape { symbols: symbols.into(), ..whole.clone() }));
        Ok(Groups { each: each.collect(), whole: Tape { warnings, ..whole } })
    }
}

impl Sink for Selection<'_, '_> {
    #[inline]
    fn take(&mut self, row: &Row<'_>) -> Result<(), Flaw> {
        match self.admits(row)? {
            true => self.push(row.cell(self.column), row.line).map_err(|cause| (self.column, cause)),
            false => Ok(()),
        }
    }

    /// `# A note` is plainly a comment, but `#ff0000` may be a value.
    fn take_comment(&mut self, comment: &str, line: usize) {
        if comment[1..].starts_with(|c: char| !c.is_whitespace() && c != '#') {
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

fn several_columns(table: &Table<'_>, ledger: &Ledger<'_>) -> String {
    let wording = ledger.options.wording;
    let or_all = match table.heading.is_empty() && !table.is_indexed() && ledger.place == "line" {
        true => format!(". To read every cell in turn, {}", wording.by(Unit::Value)),
        false => String::new(),
    };
    format!("this is a table, and a tape is one of its columns: {}. {}{or_all}", table.listing(), wording.any_column())
}
