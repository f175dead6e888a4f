//! JSON and JSON Lines as a table. An array's items go one under another, and an object's fields side by side.
//!
//! ```text
//! [{"who": "ann", "trials": [{"key": "f"}, {"key": "j"}]},        who   trials.key
//!  {"who": "bob", "trials": [{"key": "j"}]}]                      ann   f
//!                                                                       j
//!                                                                 bob   j
//! ```
//!
//! `ann` is written beside `j` too only if `who` chooses rows or groups, so that no value is played twice.

use super::Options;
use super::sheet::{Refusal, Sheet};
use super::table::matching;
use super::unit::Setting;
use crate::limits::{self, NESTING};
use crate::text;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::collections::HashMap;

pub(super) fn values(text: &str) -> impl Iterator<Item = serde_json::Result<&RawValue>> {
    serde_json::Deserializer::from_str(text).into_iter()
}

/// Refuses too many brackets or values in one quick pass, before anything is parsed.
pub(super) fn measure(text: &str) -> Result<(), Refusal> {
    let (mut depth, mut commas, mut is_in_string, mut is_escaped) = (0usize, 0, false, false);
    for byte in text.bytes() {
        match byte {
            b'"' if !is_escaped => is_in_string = !is_in_string,
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
            b',' if !is_in_string => commas += 1,
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        if depth > NESTING {
            let cause = format!("this JSON is nested too deeply: at most {NESTING} brackets may be open at once");
            return Err(Refusal::TooLarge(cause));
        }
    }
    if commas < limits::SHEET_CELLS { Ok(()) } else { Err(Refusal::too_many_cells()) }
}

/// The text of `values` must have been [measured](measure).
pub(super) fn sheet(values: &[&RawValue], options: &Options) -> Result<Sheet, Refusal> {
    let mut layout = Layout { options, sheet: Sheet::default(), columns: HashMap::new() };
    match values {
        [only] => layout.place(only, "", 0)?,
        _ => layout.stack(values, "", 0)?,
    };
    let mut names: Vec<(String, usize)> = layout.columns.into_iter().collect();
    names.sort_by_key(|&(_, column)| column);
    // An array of arrays is like a CSV file, whose first row may be a heading.
    let is_grid = names.len() > 1 && names.iter().all(|(name, column)| *name == (column + 1).to_string());
    layout.sheet.heading = (!is_grid).then(|| names.into_iter().map(|(name, _)| name).collect());
    Ok(layout.sheet)
}

fn parsed<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Result<T, Refusal> {
    serde_json::from_str(value.get()).map_err(|error| Refusal::Invalid(invalid(&error)))
}

/// The cause, without its place.
pub(super) fn invalid(error: &serde_json::Error) -> String {
    format!("this is not valid JSON: {}", error.to_string().split(" at line").next().unwrap_or(""))
}

struct Layout<'a> {
    options: &'a Options,
    sheet: Sheet,
    columns: HashMap<String, usize>,
}

/// How many rows something takes up.
type Height = Result<usize, Refusal>;

impl Layout<'_> {
    fn place(&mut self, value: &RawValue, name: &str, row: usize) -> Height {
        let written = value.get();
        if written.starts_with('[') {
            return self.stack(&parsed::<Vec<_>>(value)?, name, row);
        } else if written.starts_with('{') {
            let Fields(fields) = parsed(value)?;
            // pandas writes a column as `{"0": …, "1": …}`.
            return match (0..).zip(&fields).all(|(index, (key, _))| key.parse() == Ok(index)) {
                true => self.stack(&fields.iter().map(|field| field.1).collect::<Vec<_>>(), name, row),
                false => self.spread(&fields, name, row),
            };
        }
        let next = self.columns.len();
        let column = *self.columns.entry(name.into()).or_insert(next);
        let string: Option<String> = written.starts_with('"').then(|| parsed(value)).transpose()?;
        self.sheet.put(row, column, string.as_deref().unwrap_or(written))?;
        Ok(1)
    }

    fn stack(&mut self, items: &[&RawValue], name: &str, row: usize) -> Height {
        items.iter().try_fold(0, |height, item| {
            self.sheet.setting = if item.get().starts_with(['[', '{']) { Setting::Column } else { Setting::Item };
            if !item.get().starts_with('[') {
                return Ok(height + self.place(item, name, row + height)?);
            }
            let cells: Vec<&RawValue> = parsed(item)?;
            let fields: Vec<_> = (1..).map(|number: usize| number.to_string()).zip(cells).collect();
            Ok(height + self.spread(&fields, name, row + height)?)
        })
    }

    fn spread(&mut self, fields: &[(String, &RawValue)], name: &str, row: usize) -> Height {
        let (mut height, mut keys) = (0, Vec::new());
        for (key, value) in fields {
            let path = [text::shortened(&[name, key].join(if name.is_empty() { "" } else { "." }), limits::TAPE_VALUE)];
            let own = self.place(value, &path[0], row)?;
            height = height.max(own);
            if own == 1 && value.get().len() <= limits::TAPE_VALUE {
                keys.push((path, value));
            }
        }
        let is_key = |path: &[String]| self.options.keys().any(|key| !matching(path, &key.to_string()).is_empty());
        keys.retain(|(path, _)| height > 1 && is_key(path));
        for ([path], value) in keys {
            (1..height).try_for_each(|below| self.place(value, &path, row + below).map(drop))?;
        }
        Ok(height)
    }
}

/// An object's fields in the order written, with any that come twice.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Fields<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Fields<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Self)
    }
}
