//! Choosing a file inside the game, which works the same on every desktop and with none.

use crate::files::FileError;
use crate::game::platform::files::{self, Entry};
use crate::game::platform::{Picker, Profile};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Outbox, Type, palette, widgets};
use std::path::{Path, PathBuf};

/// What the player is asked to choose.
pub(in crate::game) struct FileChoice {
    title: &'static str,
    /// The endings of the files that are listed. With none, all are.
    endings: &'static [&'static str],
    /// The name that is offered, if a file is to be written.
    new_name: Option<String>,
}

impl FileChoice {
    pub fn open(title: &'static str, endings: &'static [&'static str]) -> Self {
        Self { title, endings, new_name: None }
    }

    /// Offers a file name made from `name`. Only its letters and digits are used, so a title cannot name a path.
    pub fn save(title: &'static str, name: &str, ending: &'static [&'static str; 1]) -> Self {
        let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let stem: String = words.join("-").to_lowercase().chars().take(60).collect();
        let stem = if stem.is_empty() { "untitled" } else { &stem };
        Self { title, endings: ending, new_name: Some(format!("{stem}.{}", ending[0])) }
    }

    /// The ending of the file to be written, if one is.
    fn saves_as(&self) -> Option<&'static str> {
        self.new_name.as_ref().and(self.endings.first().copied())
    }

    fn lists(&self, name: &str) -> bool {
        let ending = name.rsplit('.').next().unwrap_or_default().to_lowercase();
        self.endings.is_empty() || self.endings.contains(&ending.as_str())
    }
}

type Then = Box<dyn FnOnce(PathBuf, &mut Outbox) + Send + Sync>;

pub(super) struct Browser {
    choice: FileChoice,
    then: Option<Then>,
    name: String,
    /// The folder shown, and what is in it or why that is not known.
    listing: Option<(PathBuf, Result<Vec<Entry>, FileError>)>,
    frames: u8,
}

impl Browser {
    pub fn new(choice: FileChoice, then: Then) -> Self {
        Self { name: choice.new_name.clone().unwrap_or_default(), choice, then: Some(then), listing: None, frames: 0 }
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, FileError> {
        let mut entries = files::list(folder)?;
        entries.retain(|entry| !entry.name.starts_with('.') && (entry.is_folder || self.choice.lists(&entry.name)));
        entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
        Ok(entries)
    }

    /// Says whether it is finished with. `folder` is where it stands, and is kept from one use to the next.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        profile: &Profile,
        folder: &mut Option<PathBuf>,
        outbox: &mut Outbox,
    ) -> bool {
        if let Some(picker) = Picker::new() {
            return self.show_picker(ui, &picker, outbox);
        }
        let here = folder.get_or_insert_with(|| profile.own_files().or_else(files::working_folder).unwrap_or_default());
        if self.listing.as_ref().is_none_or(|(listed, _)| listed != here) {
            self.listing = Some((here.clone(), self.list(here)));
        }
        widgets::text(ui, self.choice.title, Type::Heading, palette(ui).text);
        ui.horizontal_wrapped(|ui| places(ui, profile, here));
        widgets::say(ui, &here.display().to_string());
        let mut chosen = self.entries(ui);
        let field = widgets::field(ui, &mut self.name, "a name, or a whole path", f32::INFINITY, false);
        // A new dialog spends its first frame being measured, and cannot take the focus then.
        if self.frames < 2 {
            self.frames += 1;
            field.request_focus();
        }
        let is_cancelled = ui.horizontal(|ui| {
            if widgets::primary(ui, if self.choice.saves_as().is_some() { "Save" } else { "Open" })
                && !self.name.trim().is_empty()
            {
                chosen = Some(typed_path(here, self.name.trim()));
                if chosen.as_deref().and_then(files::as_folder).is_some() {
                    (self.name, self.frames) = (String::new(), 1);
                }
            }
            let is_cancelled =
                widgets::button(ui, "Cancel").clicked() || widgets::command(ui, Modifiers::NONE, Key::Escape);
            widgets::keyboard::switch(ui);
            is_cancelled
        });
        match (chosen.as_deref().and_then(files::as_folder), chosen) {
            (Some(folder), _) => *here = folder,
            (_, Some(mut path)) => {
                if let Some(ending) = self.choice.saves_as().filter(|_| path.extension().is_none()) {
                    path.set_extension(ending);
                }
                if let Some(then) = self.then.take() {
                    then(path, outbox);
                }
                return true;
            }
            (None, None) => {}
        }
        is_cancelled.inner
    }

    /// Where there are no folders to list, a file is saved under the name offered, and opened with the platform's picker.
    fn show_picker(&mut self, ui: &mut Ui, picker: &Picker, outbox: &mut Outbox) -> bool {
        if std::mem::replace(&mut self.frames, 1) == 0 && self.choice.new_name.is_none() {
            picker.open();
        }
        if let Some(answer) = self.choice.new_name.as_ref().map(|name| Some(name.into())).or_else(|| picker.answer()) {
            if let Some((path, then)) = answer.zip(self.then.take()) {
                then(path, outbox);
            }
            return true;
        }
        widgets::text(ui, self.choice.title, Type::Heading, palette(ui).text);
        widgets::say(ui, "If a level names other files, choose them together with it.");
        let is_cancelled = ui.horizontal(|ui| {
            if widgets::primary(ui, "Choose a file") {
                picker.open();
            }
            widgets::button(ui, "Cancel").clicked() || widgets::escape(ui)
        });
        is_cancelled.inner
    }

    /// The list of what is here. Gives the entry that is chosen.
    fn entries(&self, ui: &mut Ui) -> Option<PathBuf> {
        let (colours, mut chosen) = (palette(ui), None);
        let row_height = widgets::small_target(ui);
        let height = (ui.ctx().viewport_rect().height() - 300.0).clamp(row_height, 232.0);
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        ui.painter().rect_filled(rect, 8.0, colours.ground);
        let ui = &mut widgets::region(ui, rect.shrink(4.0));
        ui.spacing_mut().item_spacing.y = 0.0;
        let entries = match &self.listing.as_ref()?.1 {
            Ok(entries) if !entries.is_empty() => entries,
            other => {
                let message = other.as_ref().err().map_or("No files of this kind here.", FileError::cause);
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
        egui::ScrollArea::vertical().auto_shrink(false).show_rows(ui, row_height, entries.len(), |ui, rows| {
            for entry in &entries[rows] {
                let (row, response) = ui.allocate_exact_size(vec2(ui.available_width(), row_height), Sense::click());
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

fn typed_path(here: &Path, typed: &str) -> PathBuf {
    match typed.strip_prefix("~/").zip(files::home()) {
        Some((rest, home)) => home.join(rest),
        None => here.join(typed),
    }
}

fn places(ui: &mut Ui, profile: &Profile, here: &mut PathBuf) {
    let places: [(&str, &dyn Fn() -> Option<PathBuf>); 4] = [
        ("Up", &|| here.parent().map(Path::to_owned)),
        ("My files", &|| profile.own_files()),
        ("Home", &files::home),
        ("Working folder", &files::working_folder),
    ];
    let clicked: Vec<PathBuf> = places
        .iter()
        .filter(|(name, _)| widgets::chip(ui, name, false).clicked())
        .filter_map(|(_, find)| find())
        .collect();
    clicked.into_iter().for_each(|place| *here = place);
}
