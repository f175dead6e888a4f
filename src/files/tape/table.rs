//! The first rows of a table: its heading, and what each column is for.

use super::cells::Row;
use super::heading::{self, Likelihood};
use super::unit::{self, Setting, count, distinct, is_listed, is_missing, is_time, nearly_all};
use super::{ColumnChoice, Options};
use crate::text;
use crate::word::legend::number;
use std::collections::BTreeSet;

const VALUES_SHOWN: usize = 8;

const COUNTERS: &str = "n no nr num number index idx i id row line round trial step turn game match ronda runde";
const TIMES: &str = "t time timestamp date datetime day epoch seconds elapsed zeit datum fecha hora heure";
/// A column of players is called by one of the first, or one of the second, or both.
const PLAYERS: &str = " subject subj sub participant player person user worker respondent student team session animal \
    who p s pp ppt vp prolificp proband teilnehmer spieler sujeto participante jugador sujet joueur";
const LABELS: &str = " id nr no num number code name";

/// A column of a tape file, as someone who has to choose would want to see it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Column {
    /// From 1.
    pub number: usize,
    /// Its heading, or nothing.
    pub name: String,
    pub first_values: Vec<String>,
    /// It is a counter, a time, constant or empty, and so is read only if it is chosen.
    pub is_set_aside: bool,
    pub names_players: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Data,
    Counter,
    Time,
    Constant,
    Empty,
}

#[derive(Default)]
pub(super) struct Table {
    /// Empty if it has none.
    pub heading: Vec<String>,
    /// Rows that were taken for the heading, though they might be data.
    pub doubtful: Vec<Row<'static>>,
    /// Whether the heading is a heading wherever it comes again. A lone word that the user named may be a value too.
    pub may_repeat_heading: bool,
    /// The line after the titles and the heading, or 0 if there are none.
    pub first_line: usize,
    /// The rows of data, as far as the sample goes.
    pub rows: Vec<Row<'static>>,
    pub roles: Vec<Role>,
    pub setting: Setting,
}

impl Table {
    /// Finds the heading. `first` is the first row of full width.
    pub fn new(mut rows: Vec<Row<'static>>, first: usize, options: &Options) -> Self {
        let (full, width) = (&rows[first..], rows.get(first).map_or(1, |row| row.cells.len()));
        let names = || options.choices().filter(|choice| matches!(choice, ColumnChoice::Name(_)));
        let is_named = |row: &Row<'_>| names().any(|name| !matching(&row.cells, &name.to_string()).is_empty());
        // Qualtrics ends its three rows of headings with one of JSON.
        let marked = full.iter().take(3).position(|row| row.filled().any(|it| it.starts_with("{\"ImportId\"")));
        let (above, likelihood) = match (marked, heading::extent(full, heading::of_row)) {
            _ if options.has_no_heading => (0, Likelihood::Data),
            (Some(last), _) => (last + 1, Likelihood::Sure),
            (_, (0, _)) if full.first().is_some_and(is_named) => (1, Likelihood::Data),
            _ if full.len() == 1 && full[0].filled().all(heading::has_usual_word) => (1, Likelihood::Sure),
            (_, found) => found,
        };
        // Titles stand above a lone name, and units or questions under a row of names.
        let order = |index: usize| (full[index].line - index, if width == 1 { index } else { above - index });
        let chosen = (0..above).max_by_key(|&at| (is_named(&full[at]), full[at].filled().count(), order(at)));
        let heading: Vec<String> = chosen.iter().flat_map(|&at| &full[at].cells).map(|it| it.to_string()).collect();
        let is_sure = |index: usize| likelihood == Likelihood::Sure || is_named(&full[index]);
        let doubted = chosen.filter(|_| marked.is_none()).map_or(above, |index| index + usize::from(is_sure(index)));
        let doubtful = full[doubted..above].to_vec();
        let first_line = rows.drain(..first + above).next_back().map_or(0, |row| row.line + 1);
        let may_repeat_heading = width > 1 || likelihood != Likelihood::Data;
        rows.retain(|row| !may_repeat_heading || row.cells != heading);
        Self { doubtful, may_repeat_heading, first_line, ..Self::headed(heading, rows, width) }
    }

    /// A table whose heading is known, or known not to exist.
    pub fn headed(heading: Vec<String>, rows: Vec<Row<'static>>, width: usize) -> Self {
        let mut table = Self { heading, rows, ..Self::default() };
        table.roles = (0..width.max(1)).map(|index| table.role(index)).collect();
        // Someone who always plays `rock` has a constant column too.
        let varied: BTreeSet<_> = table.with_role(Role::Data).flat_map(|index| table.cells(index)).collect();
        let is_move = |cell: &str| varied.contains(cell) || table.heading.is_empty() && unit::is_outcome(cell);
        let is_played = |&index: &usize| is_move(table.rows[0].cell(index)) && !table.names_players(index);
        for index in table.with_role(Role::Constant).filter(is_played).collect::<Vec<_>>() {
            table.roles[index] = Role::Data;
        }
        table
    }

    pub fn name(&self, index: usize) -> &str {
        self.heading.get(index).map_or("", |name| name)
    }

    /// What a flag can call a column without quotes: its name, or else its number.
    pub fn name_to_type(&self, index: usize) -> String {
        let name = self.name(index);
        let is_word = (1..=40).contains(&name.len()) && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
        if is_word { name.to_owned() } else { (index + 1).to_string() }
    }

    /// The cells of a column that hold a value.
    pub fn cells(&self, index: usize) -> Vec<&str> {
        self.rows.iter().map(|row| row.cell(index)).filter(|cell| !is_missing(cell)).collect()
    }

    fn role(&self, index: usize) -> Role {
        let cells = self.cells(index);
        let is_called = |names| unit::words(self.name(index)).any(|word| is_listed(word, names));
        let figure = |cell: &str| count(cell).or_else(|| number(cell));
        let figures: Vec<f64> = cells.iter().filter_map(|cell| figure(cell)).collect();
        let is_numeric = nearly_all(&cells, |cell| figure(cell).is_some());
        let never_falls = is_numeric && figures.is_sorted() && figures.first() < figures.last();
        let always_rises = never_falls && figures.is_sorted_by(|left, right| left < right);
        let is_whole = figures.iter().all(|figure| figure.fract() == 0.0);
        let is_epoch = figures.len() >= 5 && figures.iter().all(|&figure| (1e9..2e13).contains(&figure));
        let mostly_steps = is_numeric && steps_by(&figures, 1.0) * 2 >= figures.len();
        let is_long = figures.len() >= if self.heading.is_empty() { 8 } else { 4 };
        let is_numbering = cells.first().is_some_and(|first| index == 0 || first.ends_with([':', '.', ')']));
        let is_filled = self.rows.len() >= 3 && !is_missing(self.rows[0].cell(index));
        match () {
            () if cells.is_empty() => Role::Empty,
            () if nearly_all(&cells, is_time) || never_falls && (is_called(TIMES) || is_epoch) => Role::Time,
            () if always_rises && !is_whole && figures.len() >= 5 => Role::Time,
            () if is_whole && is_called(COUNTERS) && (never_falls || mostly_steps) => Role::Counter,
            () if is_whole && index == 0 && always_rises && is_long => Role::Counter,
            () if is_counting(&cells) && (is_numbering || cells.len() >= 5) => Role::Counter,
            () if is_filled && distinct(&cells).len() == 1 => Role::Constant,
            () => Role::Data,
        }
    }

    /// Whether a column is called something like `subject` or `workerId`. An `id` that only counts rows is not.
    pub fn names_players(&self, index: usize) -> bool {
        let name = self.name(index).to_lowercase();
        let is_called = |name: &str| {
            let name: String = unit::words(name).collect();
            let mut endings = PLAYERS.split(' ').filter_map(|player| name.strip_prefix(player));
            name.len() > 1 && !is_listed(&name, "nr no num number") && endings.any(|ending| is_listed(ending, LABELS))
        };
        let cells = self.cells(index);
        (is_called(&name) || name.rsplit('.').next().is_some_and(is_called))
            && (name != "id" || distinct(&cells).len() < cells.len())
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&index| self.roles[index] == role)
    }

    pub fn is_indexed(&self) -> bool {
        self.roles.iter().any(|role| matches!(role, Role::Counter | Role::Time))
    }

    /// The column that is left once `keys`, counters, times and constants are set aside, if that is just one.
    pub fn only_column(&self, keys: &[usize]) -> Option<usize> {
        let left = |role| -> Vec<usize> { self.with_role(role).filter(|it| !keys.contains(it)).collect() };
        let (mut constants, counters) = (left(Role::Constant), left(Role::Counter));
        constants.retain(|&index| !self.names_players(index));
        match (&left(Role::Data)[..], &constants[..]) {
            _ if self.roles.len() == 1 => Some(0),
            (&[only], _) | ([], &[only]) => Some(only),
            // As in `Toss 1: H`.
            ([], &[0, last]) if self.heading.is_empty() => Some(last),
            // A sequence may itself count up.
            ([], []) if counters.len() >= 2 => counters.last().copied(),
            ([], []) => left(Role::Empty).into_iter().rfind(|&index| !self.name(index).is_empty()),
            _ => None,
        }
    }

    /// The index of a column that the user chose. An error says what is wrong with the choice.
    pub fn chosen(&self, choice: &ColumnChoice) -> Result<usize, String> {
        let typed = choice.to_string();
        let (shown, names) = (text::shortened(&typed, 64), self.heading.iter().filter(|name| !name.is_empty()));
        let fault = match (ColumnChoice::from(typed.as_str()), &matching(&self.heading, &typed)[..]) {
            (ColumnChoice::Number(number), _) if (1..=self.roles.len()).contains(&number) => return Ok(number - 1),
            (_, &[only]) => return Ok(only),
            (ColumnChoice::Name(_), []) if !self.heading.is_empty() => {
                format!("there is no column `{shown}`. {}", text::suggest(&typed, names))
            }
            (_, []) => format!("there is no column `{shown}`."),
            _ => format!("several columns are called `{shown}`."),
        };
        Err(format!("{fault} The columns, from 1, are {}", self.listing()))
    }

    pub fn columns(&self) -> Vec<Column> {
        let (only, shown) = (self.only_column(&[]), |text: &str, most| text::printable(&text::shortened(text, most)));
        let column = |(index, &role): (usize, &Role)| Column {
            number: index + 1,
            name: shown(self.name(index), 40),
            first_values: self.cells(index).iter().take(VALUES_SHOWN).map(|cell| shown(cell, 20)).collect(),
            is_set_aside: role != Role::Data && only != Some(index),
            names_players: self.names_players(index),
        };
        self.roles.iter().enumerate().map(column).collect()
    }

    /// ``1 `toss` (1, 2, 3, …); 2 `side` (H, H, T, …)``, within the length of a message.
    pub fn listing(&self) -> String {
        let describe = |Column { number, name, first_values, .. }: Column| {
            let name = if name.is_empty() { name } else { format!(" `{name}`") };
            match &first_values[..first_values.len().min(if self.roles.len() > 8 { 0 } else { 3 })] {
                [] => format!("{number}{name}"),
                first => format!("{number}{name} ({}, …)", first.join(", ")),
            }
        };
        text::shortened(&self.columns().into_iter().map(describe).collect::<Vec<_>>().join("; "), 600)
    }
}

/// The columns of this name exactly, or failing that in any case, or failing that after a dot, as in `trials.key`.
pub(super) fn matching(heading: &[impl AsRef<str>], name: &str) -> Vec<usize> {
    let (exact, folded) = (text::composed(name.trim()), text::folded(name));
    let tests: [&dyn Fn(&str) -> bool; 3] = [&|own| own == exact, &|own| text::folded(own) == folded, &|own| {
        own.rsplit_once('.').is_some_and(|(_, last)| text::folded(last) == folded)
    }];
    let named = tests.iter().map(|test| (0..heading.len()).filter(|&index| test(heading[index].as_ref())).collect());
    named.filter(|_| !exact.is_empty()).find(|found: &Vec<usize>| !found.is_empty()).unwrap_or_default()
}

/// The rule under a heading in Markdown or plain text, or Excel's note of its separator.
pub(super) fn is_ornament(row: &Row<'_>) -> bool {
    let is_rule = |cell: &str| cell.len() >= 3 && cell.bytes().all(|byte| b"-:=".contains(&byte));
    row.cell(0).starts_with("sep=") || row.filled().all(is_rule) && row.filled().count() > 1
}

fn steps_by(figures: &[f64], step: f64) -> usize {
    figures.windows(2).filter(|pair| pair[1] - pair[0] == step).count()
}

/// Whether `cells` go up or down by one, but for a gap or a fresh start now and then.
pub(super) fn is_counting(cells: &[&str]) -> bool {
    let figures: Vec<f64> = cells.iter().filter_map(|cell| count(cell)).collect();
    let steps = figures.len().saturating_sub(1);
    nearly_all(cells, |cell| count(cell).is_some())
        && (steps >= 1 && steps_by(&figures, 1.0) >= steps - steps / 10
            || steps >= 4 && steps_by(&figures, -1.0) == steps)
}
