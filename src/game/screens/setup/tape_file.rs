//! A tape file in free play: its first values, and the choice of how to read it.

use crate::emitter::Tape;
use crate::files::FileError;
use crate::files::tape::{Column, ColumnChoice, Options, Unit};
use crate::game::platform::{Job, Waker, files};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use std::path::PathBuf;

/// More columns than this are chosen from the command line, or in a level.
const MOST_COLUMNS: usize = 60;

pub(super) struct TapeFile {
    path: PathBuf,
    options: Options,
    listing: Option<Job<Vec<Column>>>,
    columns: Vec<Column>,
    /// Whose rows are read, as typed. If it is blank, everyone's are.
    person: String,
    reading: Option<Job<Result<Tape, FileError>>>,
    tape: Option<Result<Tape, FileError>>,
}

impl TapeFile {
    pub fn open(path: PathBuf, waker: &Waker) -> Self {
        let name = path.clone();
        // A file whose columns cannot be listed cannot be read either, and that says why.
        let listing = Some(Job::start(waker, move |effort| files::tape_columns(&name, effort).unwrap_or_default()));
        let reading = Some(files::read_tape(&path, &Options::default(), waker));
        Self {
            path,
            options: Options::default(),
            listing,
            columns: Vec::new(),
            person: String::new(),
            reading,
            tape: None,
        }
    }

    /// Takes in what has been read, once it has.
    pub fn refresh(&mut self) {
        self.columns.extend(Job::finish(&mut self.listing).and_then(Result::ok).unwrap_or_default());
        if let Some(read) = Job::finish(&mut self.reading) {
            self.tape = Some(read.unwrap_or_else(|crash| Err(FileError::new(&self.path, crash))));
        }
    }

    pub fn tape(&self) -> Result<&Tape, &'static str> {
        let read = self.tape.as_ref().filter(|_| self.reading.is_none()).ok_or("the tape is being read")?;
        read.as_ref().map_err(|_| "choose how to read the tape")
    }

    pub fn show(&mut self, ui: &mut Ui, waker: &Waker) {
        let colours = palette(ui);
        widgets::text(ui, &crate::text::printable(&files::name(&self.path)), Type::Strong, colours.text);
        let (columns, Some(tape), None) = (&self.columns, &self.tape, &self.listing) else {
            return widgets::wait(ui, "Reading…", None);
        };
        let mut has_changed = false;
        for column in columns.iter().take(MOST_COLUMNS).filter(|_| columns.len() > 1) {
            let choice = Some(ColumnChoice::Number(column.number));
            ui.horizontal(|ui| {
                let name = if column.name.is_empty() {
                    format!("Column {}", column.number)
                } else {
                    crate::text::shortened(&column.name, 16)
                };
                if widgets::chip(ui, &name, self.options.column == choice).clicked() {
                    (self.options.column, has_changed) = (choice, true);
                }
                let room = ui.available_rect_before_wrap();
                let ink = if column.is_set_aside { colours.quiet } else { colours.text };
                widgets::line(
                    ui,
                    room.left_center(),
                    Align2::LEFT_CENTER,
                    &column.first_values.join(", "),
                    (Type::Small, ink),
                    room.width(),
                );
            });
        }
        if let Some(players) = columns.iter().find(|column| column.names_players).filter(|_| columns.len() > 1) {
            widgets::say(ui, &format!("Which {}?", players.name));
            let hint = format!("everyone, or one such as {}", players.first_values.first().map_or("1", String::as_str));
            if widgets::field(ui, &mut self.person, &hint, ui.available_width(), false).changed() {
                let one = (!self.person.trim().is_empty()).then(|| crate::text::composed(&self.person));
                self.options.conditions =
                    one.map(|name| (ColumnChoice::Number(players.number), name)).into_iter().collect();
                has_changed = true;
            }
        }
        match tape {
            Ok(tape) => {
                widgets::tiles(ui, &tape.alphabet, &tape.symbols, 26.0);
                let legend = if tape.legend.is_empty() { String::new() } else { format!(" · {}", tape.legend) };
                widgets::say(
                    ui,
                    &crate::text::printable(&format!("{}{legend}", counted(tape.symbols.len() as u64, "round"))),
                );
                tape.warnings
                    .iter()
                    .for_each(|warning| _ = widgets::text(ui, &widgets::sentence(warning), Type::Small, colours.gold));
            }
            Err(error) => {
                let line = error.line_and_column().map_or(String::new(), |(line, _)| format!("line {line}: "));
                widgets::problem(ui, &(line + error.cause()));
            }
        }
        let units = [(None, "As it seems"), (Some(Unit::Value), "By value"), (Some(Unit::Character), "By character")];
        has_changed |= widgets::choice(ui, &mut self.options.by, units);
        if widgets::chip(ui, "There is no heading", self.options.has_no_heading).clicked() {
            (self.options.has_no_heading, has_changed) = (!self.options.has_no_heading, true);
        }
        if has_changed {
            self.reading = Some(files::read_tape(&self.path, &self.options, waker));
        }
    }
}
