//! The start of a file seen as a table: its separator, its heading, and what each column is for.

use super::cells::{self, Row, Syntax};
use super::heading::{self, Likelihood};
use super::reading::{distinct, is_listed, is_missing, is_single, nearly_all};
use super::{ColumnChoice, Options};
use crate::text;
use crate::word::legend::number;
use std::collections::BTreeMap;

const SPACED: Syntax = Syntax { spaces_separate: true, has_late_comments: true, ..Syntax::marked("") };
/// A semicolon comes before a comma, which may then be a decimal one.
const SYNTAXES: [Syntax; 5] =
    [Syntax::marked("\t"), Syntax::marked(";"), Syntax::marked("|"), Syntax::marked(","), SPACED];
/// Columns that are looked into. A wider file is a list, unless a column is chosen.
const MOST_COLUMNS: usize = 1000;
const VALUES_SHOWN: usize = 8;

const COUNTERS: &str = "n no nr num number index idx i id row line round trial step turn game match ronda runde";
const TIMES: &str = "t time timestamp date datetime day epoch seconds elapsed zeit datum fecha hora heure";
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";

/// A column of a tape file, as someone who has to choose would want to see it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Column {
    /// From 1.
    pub number: usize,
    /// Its heading, or nothing.
    pub name: String,
    pub first_values: Vec<String>,
    /// It is a counter, a time or empty, and so is read only if it is chosen.
    pub is_set_aside: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Data,
    Counter,
    Time,
    /// Empty, or a word that every line repeats, as in `Toss 1: H`.
    Filler,
}

pub(super) struct Table {
    pub syntax: Syntax,
    /// Empty if it has none.
    pub heading: Vec<String>,
    /// A line that was taken for the heading, though it might be data.
    pub doubtful_heading: Option<Row>,
    /// The rows of data, as far as the sample goes.
    pub rows: Vec<Row>,
    pub roles: Vec<Role>,
}

impl Table {
    /// Finds the separator that gives most rows the same number of cells, two or more.
    pub fn find(sample: &str, options: &Options) -> Option<Self> {
        SYNTAXES.into_iter().filter(|syntax| sample.contains(syntax.marks)).find_map(|syntax| {
            let mut rows = cells::rows(sample, syntax);
            rows.retain(|row| !is_ornament(row));
            let mut counts = BTreeMap::new();
            rows.iter()
                .filter(|row| row.cells.len() > 1)
                .for_each(|row| *counts.entry(row.cells.len()).or_insert(0) += 1);
            let (&width, &count) = counts.iter().max_by_key(|&(_, count)| count)?;
            let first =
                rows.iter().position(|row| row.cells.len() == width).filter(|&first| first <= heading::MOST_LINES)?;
            let is_regular = count * 5 >= (rows.len() - first) * 3 && count >= first;
            // Many rows may leave out the last cells that the heading names.
            let above = first
                .checked_sub(1)
                .filter(|&above| rows[above].cells.len() > width && counts[&rows[above].cells.len()] > 1);
            let first = above.unwrap_or(first);
            let is_plausible = options.column.is_some() || count >= 2 && width <= MOST_COLUMNS;
            (is_regular && is_plausible).then(|| Self::new(sample, syntax, rows, first, options))
        })
    }

    /// The file as one column.
    pub fn of_lines(sample: &str, options: &Options) -> Self {
        let syntax = Syntax::marked("");
        Self::new(sample, syntax, cells::rows(sample, syntax), 0, options)
    }

    /// `first` is the first row of full width.
    fn new(sample: &str, syntax: Syntax, mut rows: Vec<Row>, first: usize, options: &Options) -> Self {
        let width = rows.get(first).map_or(1, |row| row.cells.len());
        let full = &rows[first..];
        let is_named = |row: &Row| matches!(&options.column, Some(ColumnChoice::Name(name)) if !matching(&row.cells, name).is_empty());
        let (above, likelihood) = match heading::extent(full, |index| heading::of_row(&full[index], &full[index + 1..]))
        {
            _ if options.has_no_heading => (0, Likelihood::Data),
            (above, _) if full[..above].iter().any(is_named) || above == 0 && full.first().is_some_and(is_named) => {
                (above.max(1), Likelihood::Sure)
            }
            found => found,
        };
        let chosen = full[..above].iter().max_by_key(|row| (is_named(row), row.filled().count())).cloned();
        let mut table = Self {
            syntax,
            heading: chosen.as_ref().map(|row| row.cells.clone()).unwrap_or_default(),
            doubtful_heading: chosen.filter(|_| likelihood == Likelihood::Likely),
            rows: rows.split_off(first + above),
            roles: Vec::new(),
        };
        table.roles = (0..width).map(|index| table.role(index)).collect();
        if table.heading.is_empty() && !options.has_no_heading && table.roles.contains(&Role::Counter) {
            table.heading = table.heading_elsewhere(sample, rows.last()).unwrap_or_default();
        }
        table
    }

    /// R gives its row names no heading, and NumPy writes the heading as a comment.
    fn heading_elsewhere(&self, sample: &str, above: Option<&Row>) -> Option<Vec<String>> {
        if let Some(row) = above.filter(|row| row.cells.len() + 1 == self.roles.len() && row.cells.len() > 1) {
            return Some([&[String::new()], &row.cells[..]].concat());
        }
        let comment = sample.lines().nth(self.rows.first()?.line.checked_sub(2)?)?.trim_start().strip_prefix('#')?;
        Some(cells::rows(comment, self.syntax).pop()?.cells).filter(|names| names.len() == self.roles.len())
    }

    pub fn name(&self, index: usize) -> &str {
        self.heading.get(index).map_or("", String::as_str)
    }

    /// The cells of a column that hold a value.
    pub fn cells(&self, index: usize) -> Vec<&str> {
        let rows = self.rows.iter().filter(|row| row.cells != self.heading);
        rows.map(|row| row.cell(index)).filter(|cell| !is_missing(cell)).collect()
    }

    fn role(&self, index: usize) -> Role {
        let cells = self.cells(index);
        let is_called = |names| self.name(index).split(|c: char| !c.is_alphabetic()).any(|word| is_listed(word, names));
        let figures: Vec<f64> = cells.iter().filter_map(|cell| count(cell).or_else(|| number(cell))).collect();
        let is_numeric = nearly_all(&cells, |cell| count(cell).or_else(|| number(cell)).is_some());
        let never_falls = is_numeric && figures.is_sorted() && figures.first() < figures.last();
        let always_rises = never_falls && figures.is_sorted_by(|left, right| left < right);
        let is_whole = figures.iter().all(|figure| figure.fract() == 0.0);
        let is_epoch = figures.len() >= 5 && figures.iter().all(|&figure| (1e9..2e13).contains(&figure));
        let is_label = self.syntax == SPACED && self.heading.is_empty() && !is_numeric && cells.len() >= 3;
        if cells.is_empty() || is_label && distinct(&cells).len() == 1 && !is_single(cells[0]) {
            Role::Filler
        } else if nearly_all(&cells, is_time)
            || never_falls && (is_called(TIMES) || is_epoch)
            || always_rises && !is_whole && figures.len() >= 5
        {
            Role::Time
        } else if is_counting(&cells)
            && (index == 0 || cells[0].ends_with([':', '.', ')']) || cells.len() >= 5 || is_called(COUNTERS))
            || is_whole
                && is_called(COUNTERS)
                && (never_falls || is_numeric && steps_by(&figures, 1.0) * 2 >= figures.len())
            || index == 0
                && is_whole
                && always_rises
                && (figures.len() >= 8 || !self.heading.is_empty() && figures.len() >= 4)
        {
            Role::Counter
        } else {
            Role::Data
        }
    }

    pub fn with_role(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&index| self.roles[index] == role).collect()
    }

    /// The column that is left once counters and times are set aside, if that is just one.
    pub fn only_column(&self) -> Option<usize> {
        match self.with_role(Role::Data)[..] {
            [only] => Some(only),
            // A sequence may itself count up.
            [] if self.with_role(Role::Counter).len() >= 2 => self.with_role(Role::Counter).pop(),
            [] => self.with_role(Role::Filler).into_iter().rfind(|&index| !self.name(index).is_empty()),
            _ => None,
        }
    }

    /// The index of the column that the user chose. An error says what is wrong with the choice.
    pub fn chosen(&self, choice: &ColumnChoice) -> Result<usize, String> {
        let typed = choice.to_string();
        let shown = text::shortened(&typed, 64);
        match (ColumnChoice::from(typed.as_str()), &matching(&self.heading, &typed)[..]) {
            (ColumnChoice::Number(number), _) if (1..=self.roles.len()).contains(&number) => Ok(number - 1),
            (_, &[only]) => Ok(only),
            (ColumnChoice::Name(_), []) if !self.heading.is_empty() => Err(format!(
                "there is no column `{shown}`. {}",
                text::suggest(&typed, self.heading.iter().filter(|name| !name.is_empty()))
            )),
            (_, []) => Err(format!("there is no column `{shown}`.")),
            _ => Err(format!("several columns are called `{shown}`.")),
        }
    }

    pub fn columns(&self) -> Vec<Column> {
        let only = self.only_column();
        let column = |(index, &role): (usize, &Role)| Column {
            number: index + 1,
            name: text::printable(&text::shortened(self.name(index), 40)),
            first_values: (self.cells(index).iter().take(VALUES_SHOWN))
                .map(|cell| text::printable(&text::shortened(cell, 20)))
                .collect(),
            is_set_aside: role != Role::Data && only != Some(index),
        };
        self.roles.iter().enumerate().map(column).collect()
    }

    /// ``1 `toss` (1, 2, 3, …); 2 `side` (H, H, T, …)``, within the length of a message.
    pub fn listing(&self) -> String {
        let columns = self.columns();
        let values = if columns.len() > 8 { 0 } else { 3 };
        let describe = |Column { number, name, first_values, .. }: &Column| {
            let name = if name.is_empty() { String::new() } else { format!(" `{name}`") };
            let first = &first_values[..first_values.len().min(values)];
            format!(
                "{number}{name}{}",
                if first.is_empty() { String::new() } else { format!(" ({}, …)", first.join(", ")) }
            )
        };
        text::shortened(&columns.iter().map(describe).collect::<Vec<_>>().join("; "), 700)
    }
}

/// The columns of this name exactly, or failing that in any case.
fn matching(heading: &[String], name: &str) -> Vec<usize> {
    let named = |form: fn(&str) -> String| -> Vec<usize> {
        let wanted = form(name.trim());
        (0..heading.len()).filter(|&index| !wanted.is_empty() && form(&heading[index]) == wanted).collect()
    };
    Some(named(text::composed)).filter(|exact| !exact.is_empty()).unwrap_or_else(|| named(text::folded))
}

/// The rule under a heading in Markdown or plain text, or Excel's note of its separator.
pub(super) fn is_ornament(row: &Row) -> bool {
    row.cell(0).starts_with("sep=") || row.filled().all(is_rule) && row.filled().count() > 1
}

pub(super) fn is_rule(cell: &str) -> bool {
    cell.len() >= 3 && cell.bytes().all(|byte| b"-:=".contains(&byte))
}

/// The whole number in `12`, `12.`, `12:` or `1,200`.
pub(super) fn count(cell: &str) -> Option<f64> {
    let digits = cell.trim_start_matches('#').trim_end_matches(['.', ':', ')']);
    let is_grouped = digits.split([',', ' ']).skip(1).all(|group| group.len() == 3);
    number(&digits.replace([',', ' '], "")).filter(|whole| is_grouped && whole.fract() == 0.0 && whole.abs() < 1e9)
}

fn steps_by(figures: &[f64], step: f64) -> usize {
    figures.windows(2).filter(|pair| pair[1] - pair[0] == step).count()
}

/// Whether `cells` go up or down by one, but for a gap or a fresh start now and then.
pub(super) fn is_counting(cells: &[&str]) -> bool {
    if !nearly_all(cells, |cell| count(cell).is_some()) {
        return false;
    }
    let figures: Vec<f64> = cells.iter().filter_map(|cell| count(cell)).collect();
    let steps = figures.len() - 1;
    steps >= 1 && steps_by(&figures, 1.0) >= steps - steps / 10 || steps >= 4 && steps_by(&figures, -1.0) == steps
}

/// Whether `cell` is a date or a time of day, in any of the usual spellings.
pub(super) fn is_time(cell: &str) -> bool {
    let between_digits = |marks: &[u8]| {
        cell.as_bytes()
            .windows(3)
            .filter(|three| three[0].is_ascii_digit() && marks.contains(&three[1]) && three[2].is_ascii_digit())
            .count()
    };
    let names_month = || {
        let mut words = cell.split(|c: char| !c.is_alphabetic());
        cell.contains(|c: char| c.is_ascii_digit())
            && words.any(|word| word.get(..3).is_some_and(|start| is_listed(start, MONTHS)))
    };
    (4..=40).contains(&cell.len())
        && (between_digits(b":") >= 1 || between_digits(b"-/.") >= 2 || names_month() || cell.contains('年'))
}
