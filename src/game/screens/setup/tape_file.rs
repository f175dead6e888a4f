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

struct Reading {
    columns: Vec<Column>,
    tape: Result<Tape, String>,
}

pub(super) struct TapeFile {
    path: PathBuf,
    options: Options,
    job: Option<Job<Reading>>,
    reading: Option<Reading>,
}

fn told(error: FileError) -> String {
    error.line_and_column().map_or(error.cause().to_owned(), |(line, _)| format!("line {line}: {}", error.cause()))
}

impl TapeFile {
    pub fn open(path: PathBuf, waker: &Waker) -> Self {
        let mut file = Self { path, options: Options::default(), job: None, reading: None };
        file.read(waker);
        file
    }

    fn read(&mut self, waker: &Waker) {
        let (path, options) = (self.path.clone(), self.options.clone());
        self.job = Some(Job::start(waker, move |_| Reading {
            // A file whose columns cannot be listed cannot be read either, and that says why.
            columns: files::tape_columns(&path).unwrap_or_default(),
            tape: files::open_tape(&path, &options).map_err(told),
        }));
    }

    /// Takes in what has been read, once it has.
    pub fn refresh(&mut self) {
        if let Some(read) = Job::finish(&mut self.job) {
            self.reading =
                Some(read.unwrap_or_else(|crash| Reading { columns: Vec::new(), tape: Err(crash.to_string()) }));
        }
    }

    pub fn tape(&self) -> Result<&Tape, &'static str> {
        match &self.reading {
            Some(reading) if self.job.is_none() => reading.tape.as_ref().map_err(|_| "choose how to read the tape"),
            _ => Err("the tape is being read"),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, waker: &Waker) {
        let colours = palette(ui);
        widgets::text(ui, &crate::text::printable(&files::name(&self.path)), Type::Strong, colours.text);
        let Some(Reading { columns, tape }) = &self.reading else { return widgets::wait(ui, "Reading…", None) };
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
            Err(cause) => _ = widgets::problem(ui, cause),
        }
        let units = [(None, "As it seems"), (Some(Unit::Value), "By value"), (Some(Unit::Character), "By character")];
        has_changed |= widgets::choice(ui, &mut self.options.by, units);
        if widgets::chip(ui, "There is no heading", self.options.has_no_heading).clicked() {
            (self.options.has_no_heading, has_changed) = (!self.options.has_no_heading, true);
        }
        if has_changed {
            self.read(waker);
        }
    }
}
