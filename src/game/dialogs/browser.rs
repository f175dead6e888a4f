//! Choosing a file inside the game, which works the same on every desktop and with none.

use crate::game::keep::Kept;
use crate::game::prelude::*;
use std::path::{Path, PathBuf};

const ROW: f32 = 28.0;
const MOST_ENTRIES: usize = 20_000;

/// What the file is for.
pub(in crate::game) enum Purpose {
    Play,
    Edit,
    Machine,
    Tape,
    Replay(String),
    Picture(String),
    Bench,
}

impl Purpose {
    fn title(&self) -> &'static str {
        match self {
            Self::Play => "Open a level, a replay or a machine",
            Self::Edit => "Open a level or a machine to edit",
            Self::Machine => "Add a machine",
            Self::Tape => "Open a tape",
            Self::Replay(_) => "Save a replay",
            Self::Picture(_) => "Export a picture",
            Self::Bench => "Save",
        }
    }

    /// The ending of the file to be written, if one is.
    fn saves_as(&self) -> Option<&'static str> {
        match self {
            Self::Replay(_) | Self::Bench => Some("ron"),
            Self::Picture(_) => Some("svg"),
            _ => None,
        }
    }

    fn lists(&self, name: &str) -> bool {
        let ending = name.rsplit('.').next().unwrap_or_default().to_lowercase();
        matches!(self, Self::Tape) || self.saves_as().map_or(ending == "ron" || ending == "jff", |own| own == ending)
    }

    fn request(&self, path: PathBuf) -> Request {
        match self {
            Self::Play => Request::Open(path),
            Self::Edit => Request::Edit(path),
            Self::Machine => Request::AddMachine(path),
            Self::Tape => Request::UseTape(path),
            Self::Replay(text) | Self::Picture(text) => Request::Save(path, text.clone()),
            Self::Bench => Request::SaveBench(path),
        }
    }
}

struct Entry {
    name: String,
    path: PathBuf,
    is_folder: bool,
}

pub(in crate::game) struct Browser {
    purpose: Purpose,
    name: String,
    /// The folder shown, and what is in it or why that is not known.
    listing: Option<(PathBuf, Result<Vec<Entry>, String>)>,
    frames: u8,
}

impl Browser {
    pub fn new(purpose: Purpose) -> Self {
        Self { purpose, name: String::new(), listing: None, frames: 0 }
    }

    /// Offers a file name made from `title`. Only its letters and digits are used, so a title cannot name a path.
    pub fn named(self, title: &str, kind: &str) -> Self {
        let words: Vec<&str> =
            title.split(|c: char| !c.is_alphanumeric()).chain([kind]).filter(|word| !word.is_empty()).collect();
        let stem: String = words.join("-").to_lowercase().chars().take(60).collect();
        let stem = if stem.is_empty() { "untitled" } else { &stem };
        Self { name: format!("{stem}.{}", self.purpose.saves_as().unwrap_or("ron")), ..self }
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, String> {
        let found =
            std::fs::read_dir(folder).map_err(|error| format!("this folder cannot be read: {}", error.kind()))?;
        let entries = found.flatten().take(MOST_ENTRIES).map(|entry| Entry {
            name: entry.file_name().to_string_lossy().into_owned(),
            is_folder: entry.path().is_dir(),
            path: entry.path(),
        });
        let mut entries: Vec<Entry> = entries
            .filter(|entry| !entry.name.starts_with('.') && (entry.is_folder || self.purpose.lists(&entry.name)))
            .collect();
        entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
        Ok(entries)
    }

    /// Says whether it is finished with. `folder` is where it stands, and is kept from one use to the next.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        kept: &Kept,
        folder: &mut Option<PathBuf>,
        requests: &mut Requests,
    ) -> bool {
        let here = folder.get_or_insert_with(|| kept.own_files().or(std::env::current_dir().ok()).unwrap_or_default());
        if self.listing.as_ref().is_none_or(|(listed, _)| listed != here) {
            self.listing = Some((here.clone(), self.list(here)));
        }
        widgets::text(ui, self.purpose.title(), Type::Heading, palette(ui).text);
        ui.horizontal(|ui| places(ui, kept, here));
        widgets::say(ui, &here.display().to_string());
        let mut chosen = self.entries(ui);
        let field = widgets::field(ui, &mut self.name, "a name, or a whole path", f32::INFINITY, false);
        // A new dialog spends its first frame being measured, and cannot take the focus then.
        if self.frames < 2 {
            self.frames += 1;
            field.request_focus();
        }
        let is_cancelled = ui.horizontal(|ui| {
            if widgets::primary(ui, if self.purpose.saves_as().is_some() { "Save" } else { "Open" })
                && !self.name.trim().is_empty()
            {
                chosen = Some(typed_path(here, self.name.trim()));
                if chosen.as_ref().is_some_and(|path| path.is_dir()) {
                    (self.name, self.frames) = (String::new(), 1);
                }
            }
            let is_cancelled =
                widgets::button(ui, "Cancel").clicked() || widgets::command(ui, Modifiers::NONE, Key::Escape);
            widgets::keyboard::switch(ui);
            is_cancelled
        });
        match chosen {
            Some(path) if path.is_dir() => *here = path.canonicalize().unwrap_or(path),
            Some(mut path) => {
                if let Some(ending) = self.purpose.saves_as().filter(|_| path.extension().is_none()) {
                    path.set_extension(ending);
                }
                requests.push(self.purpose.request(path));
                return true;
            }
            None => {}
        }
        is_cancelled.inner
    }

    /// The list of what is here. Gives the entry that is chosen.
    fn entries(&self, ui: &mut Ui) -> Option<PathBuf> {
        let (colours, mut chosen) = (palette(ui), None);
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 8.0 * ROW + 8.0), Sense::hover());
        ui.painter().rect_filled(rect, 8.0, colours.ground);
        let ui = &mut widgets::region(ui, rect.shrink(4.0));
        ui.spacing_mut().item_spacing.y = 0.0;
        let entries = match &self.listing.as_ref()?.1 {
            Ok(entries) if !entries.is_empty() => entries,
            other => {
                let message = other.as_ref().err().map_or("No files of this kind here.", String::as_str);
                widgets::line(
                    ui,
                    rect.center(),
                    Align2::CENTER_CENTER,
                    message,
                    (Type::Body, colours.quiet),
                    rect.width(),
                );
                return None;
            }
        };
        egui::ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, entries.len(), |ui, rows| {
            for entry in &entries[rows] {
                let (row, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
                if response.hovered() {
                    ui.painter().rect_filled(row, 6.0, colours.raised);
                }
                widgets::focus_ring(ui, &response, 6.0);
                if entry.is_folder {
                    Icon::Folder.paint(ui.painter(), row.left_center() + vec2(16.0, 0.0), 15.0, colours.quiet);
                }
                widgets::line(
                    ui,
                    row.left_center() + vec2(32.0, 0.0),
                    Align2::LEFT_CENTER,
                    &entry.name,
                    (Type::Body, colours.text),
                    row.width() - 40.0,
                );
                if response.clicked() {
                    chosen = Some(entry.path.clone());
                }
            }
        });
        chosen
    }
}

fn home() -> Option<PathBuf> {
    directories::BaseDirs::new().map(|folders| folders.home_dir().to_owned())
}

fn typed_path(here: &Path, typed: &str) -> PathBuf {
    match typed.strip_prefix("~/").zip(home()) {
        Some((rest, home)) => home.join(rest),
        None => here.join(typed),
    }
}

fn places(ui: &mut Ui, kept: &Kept, here: &mut PathBuf) {
    let places: [(&str, &dyn Fn() -> Option<PathBuf>); 4] = [
        ("Up", &|| here.parent().map(Path::to_owned)),
        ("My files", &|| kept.own_files()),
        ("Home", &home),
        ("Working folder", &|| std::env::current_dir().ok()),
    ];
    let clicked: Vec<PathBuf> = places
        .iter()
        .filter(|(name, _)| widgets::chip(ui, name, false).clicked())
        .filter_map(|(_, find)| find())
        .collect();
    clicked.into_iter().for_each(|place| *here = place);
}
