//! What covers a screen: questions, errors, the file browser and the list of keys; and passing notes.

mod browser;
mod keys;

pub(in crate::game) use browser::FileChoice;

use super::widgets::ShowKeys;
use crate::files::FileError;
use crate::game::phase::Phase;
use crate::game::platform::{Crash, Profile, files};
use crate::game::prelude::*;
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, palette, widgets};
use browser::Browser;
use std::path::{Path, PathBuf};

enum Dialog {
    Tell { title: &'static str, message: String },
    BadFile(FileError),
    Ask { question: String, answer: &'static str, if_agreed: Outbox },
    Browse(Box<Browser>),
    Keys,
}

/// The player has given up waiting for a match to be ready.
#[derive(Message)]
pub(in crate::game) struct WaitCancelled;

#[derive(Resource, Default)]
pub(in crate::game) struct Dialogs {
    /// The last is in front.
    open: Vec<Dialog>,
    is_waiting: bool,
    fraction: Option<f32>,
    /// Shown until the next click or key.
    note: Option<String>,
    /// Where the browser last was.
    folder: Option<PathBuf>,
}

impl Dialogs {
    pub fn is_open(&self) -> bool {
        self.is_waiting || !self.open.is_empty()
    }

    pub fn tell(&mut self, title: &'static str, message: String) {
        self.open.push(Dialog::Tell { title, message });
    }

    pub fn bad_file(&mut self, error: FileError) {
        self.forget_bad_files();
        self.open.push(Dialog::BadFile(error));
    }

    pub fn forget_bad_files(&mut self) {
        self.open.retain(|dialog| !matches!(dialog, Dialog::BadFile(_)));
    }

    /// Tells the player that what `title` names has stopped on a panic.
    pub fn crashed(&mut self, title: &'static str, crash: &Crash) {
        self.tell(title, widgets::sentence(&crash.to_string()));
    }

    /// Sends `message` if the player gives `answer`.
    pub fn ask(&mut self, question: String, answer: &'static str, message: impl Message) {
        let mut if_agreed = Outbox::default();
        if_agreed.send(message);
        self.open.retain(|dialog| !matches!(dialog, Dialog::Ask { question: same, .. } if *same == question));
        self.open.push(Dialog::Ask { question, answer, if_agreed });
    }

    pub fn ask_to_overwrite(&mut self, path: &Path, message: impl Message) {
        self.ask(format!("{} already exists.", files::name(path)), "Overwrite it", message);
    }

    /// Lets the player choose a file, and sends the message that `then` makes of it.
    pub fn choose_file<M: Message>(
        &mut self,
        choice: FileChoice,
        then: impl FnOnce(PathBuf) -> M + Send + Sync + 'static,
    ) {
        let then = Box::new(|path, outbox: &mut Outbox| outbox.send(then(path)));
        self.open.push(Dialog::Browse(Box::new(Browser::new(choice, then))));
    }

    /// Says how saving went.
    pub fn saved(&mut self, path: &Path, result: Result<(), FileError>) {
        match result {
            Ok(()) => self.note(format!("Saved {}", path.display())),
            Err(error) => self.bad_file(error),
        }
    }

    /// Shows, or stops showing, that a match is being made ready, and how far that has got if it is known.
    pub fn wait(&mut self, is_waiting: bool, fraction: Option<f32>) {
        (self.is_waiting, self.fraction) = (is_waiting, fraction);
    }

    pub fn note(&mut self, note: String) {
        self.note = Some(note);
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Dialogs>().add_message::<ShowKeys>().add_message::<WaitCancelled>();
    app.add_systems(Update, open_and_cover.in_set(Phase::ReadInput));
    app.add_systems(Draw, (show, show_note).chain().in_set(Layer::Dialog));
}

fn open_and_cover(mut dialogs: ResMut<Dialogs>, mut asks: MessageReader<ShowKeys>, mut gui: ResMut<Gui>) {
    dialogs.open.extend(asks.read().last().map(|_| Dialog::Keys));
    gui.is_covered = dialogs.is_open();
}

fn modal<R>(gui: &Gui, name: &str, width: f32, content: impl FnOnce(&mut Ui) -> R) -> R {
    let colours = gui.palette();
    let frame =
        egui::Frame::new().fill(colours.card).stroke(Stroke::new(1.0, colours.line)).corner_radius(14).inner_margin(22);
    let modal = egui::Modal::new(egui::Id::new(name)).frame(frame).backdrop_color(Color32::from_black_alpha(150));
    let shown = modal.show(&gui.ctx, |ui| {
        ui.set_width(width.min(gui.ctx.viewport_rect().width() - 56.0));
        ui.spacing_mut().item_spacing.y = 10.0;
        content(ui)
    });
    shown.inner
}

/// A dialog with a title, some content, and one way out. Says whether that was taken.
fn notice(gui: &Gui, title: &str, width: f32, content: impl FnOnce(&mut Ui)) -> bool {
    modal(gui, title, width, |ui| {
        widgets::text(ui, title, Type::Heading, palette(ui).text);
        content(ui);
        widgets::primary(ui, "Close") || widgets::escape(ui)
    })
}

fn show(gui: Res<Gui>, mut dialogs: ResMut<Dialogs>, mut outbox: ResMut<Outbox>, profile: Res<Profile>) {
    let (colours, dialogs) = (gui.palette(), &mut *dialogs);
    if dialogs.is_waiting {
        let wait = |ui: &mut Ui| {
            widgets::wait(ui, "Getting the match ready…", dialogs.fraction);
            widgets::button(ui, "Cancel").clicked() || widgets::escape(ui)
        };
        if modal(&gui, "loading", 320.0, wait) {
            outbox.send(WaitCancelled);
        }
        return;
    }
    // A dialog waits a frame, so that the key which opened it does not also close it.
    let Some(dialog) = dialogs.open.last_mut() else { return };
    if !gui.is_covered {
        return gui.ctx.request_repaint();
    }
    let is_done = match dialog {
        Dialog::Tell { title, message } => {
            notice(&gui, title, 540.0, |ui| drop(widgets::text(ui, message, Type::Body, colours.text)))
        }
        Dialog::BadFile(error) => notice(&gui, "That did not work", 600.0, |ui| bad_file(ui, error)),
        Dialog::Keys => notice(&gui, "Keys", 860.0, keys::show) || gui.ctx.input(|input| input.key_pressed(Key::F1)),
        Dialog::Ask { question, answer, if_agreed } => modal(&gui, "question", 440.0, |ui| {
            widgets::text(ui, question, Type::Strong, colours.text);
            let answers = ui.horizontal(|ui| {
                (widgets::primary(ui, "Cancel") || widgets::escape(ui), widgets::button(ui, answer).clicked())
            });
            let (is_cancelled, is_agreed) = answers.inner;
            if is_agreed {
                outbox.take_from(if_agreed);
            }
            is_cancelled || is_agreed
        }),
        Dialog::Browse(browser) => {
            modal(&gui, "browser", 640.0, |ui| browser.show(ui, &profile, &mut dialogs.folder, &mut outbox))
        }
    };
    if is_done {
        dialogs.open.pop();
        gui.ctx.memory_mut(|memory| memory.stop_text_input());
        gui.ctx.request_repaint();
    }
}

fn bad_file(ui: &mut Ui, error: &FileError) {
    if !error.path.as_os_str().is_empty() {
        let place = error
            .place
            .as_ref()
            .map_or(String::new(), |place| format!(", line {}, column {}", place.line, place.column));
        widgets::text(ui, &format!("{}{place}", files::name(&error.path)), Type::Strong, palette(ui).text);
    }
    widgets::text(ui, &widgets::sentence(&error.cause), Type::Body, palette(ui).miss);
    if let Some(place) = &error.place {
        widgets::caret(ui, &place.before, &place.after);
    }
    if error.path.parent().is_some_and(|folder| !folder.as_os_str().is_empty()) {
        widgets::say(ui, &error.path.display().to_string());
    }
}

fn show_note(gui: Res<Gui>, mut dialogs: ResMut<Dialogs>) {
    let is_press = |event: &egui::Event| {
        matches!(event, egui::Event::Key { pressed: true, .. } | egui::Event::PointerButton { pressed: true, .. })
    };
    if gui.ctx.input(|input| input.raw.events.iter().any(is_press)) {
        dialogs.note = None;
    }
    let Some(note) = &dialogs.note else { return };
    let (colours, page) = (gui.palette(), gui.ctx.viewport_rect());
    let painter = gui.ctx.layer_painter(egui::LayerId::new(egui::Order::Tooltip, egui::Id::new("note")));
    let galley = painter.layout(note.clone(), Type::Strong.font(), colours.ground, page.width() * 0.8);
    let rect = Align2::CENTER_TOP.anchor_size(page.center_top() + vec2(0.0, 68.0), galley.size());
    painter.rect_filled(rect.expand2(vec2(16.0, 10.0)), 10.0, colours.text);
    painter.galley(rect.min, galley, colours.ground);
}
