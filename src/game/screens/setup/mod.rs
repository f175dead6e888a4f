//! Free play: choosing who writes and who guesses.

mod tape_file;

use super::offer::{LIVE_ROUNDS, Offer};
use crate::emitter::{Bot, EmitterKind};
use crate::files::Level;
use crate::game::phase::Phase;
use crate::game::platform::{Waker, files, fresh_seed};
use crate::game::prelude::*;
use crate::game::screens::navigation::{Go, PlayLevel, Screen};
use crate::game::ui::widgets::word::WordText;
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, theme, widgets};
use crate::limits;
use crate::predictor::Predictor;
use crate::race::{Person, Setup};
use crate::word::{Alphabet, Census, Class, Word};
use std::path::PathBuf;
use tape_file::TapeFile;

const WATCHED_ROUNDS: u64 = 1000;
/// The largest secret word, in its class's sense of size.
const SECRET_SIZE: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Writer {
    Me,
    Word,
    Bot,
    Secret,
    Tape,
    /// One of the roster's own emitters.
    Own(usize),
}

#[derive(Resource)]
struct Form {
    writer: Writer,
    word: WordText,
    bot: Bot,
    own_emitters: Vec<EmitterKind>,
    /// The class of a secret word, or of the `worst` adversary's search, and that search's size.
    class: Class,
    size: Option<u64>,
    tape: Option<TapeFile>,
    /// Every predictor on offer, and the indices of those chosen, in order.
    offered: Vec<Predictor>,
    chosen: Vec<usize>,
    i_guess: bool,
    alphabet: String,
    rounds: Option<u64>,
    seed: Option<u64>,
}

pub(super) fn plugin(app: &mut App) {
    let Some(bot) = Bot::all().next() else { return };
    let offer = app.world().resource::<Offer>();
    let (offered, own_emitters) = (offer.predictors(), offer.roster.own_emitters().to_vec());
    app.insert_resource(Form {
        own_emitters,
        writer: Writer::Me,
        word: WordText::new("[a^(n+1) b]"),
        bot,
        class: Class::Periodic,
        size: None,
        tape: None,
        offered,
        chosen: vec![1],
        i_guess: false,
        alphabet: String::new(),
        rounds: None,
        seed: None,
    });
    app.add_message::<AddMachine>()
        .add_message::<UseTape>()
        .add_systems(PreUpdate, open_files.in_set(Phase::HandleRequests));
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Setup)));
}

/// Adds the machine in this file to those on offer.
#[derive(Message)]
struct AddMachine(PathBuf);

#[derive(Message)]
struct UseTape(PathBuf);

fn open_files(
    (mut machines, mut tapes): (MessageReader<AddMachine>, MessageReader<UseTape>),
    mut form: ResMut<Form>,
    mut dialogs: ResMut<Dialogs>,
    waker: Res<Waker>,
) {
    for AddMachine(path) in machines.read() {
        files::open_machine(path).map_or_else(|error| dialogs.bad_file(error), |machine| form.add(machine));
    }
    for UseTape(path) in tapes.read() {
        (form.writer, form.tape) = (Writer::Tape, Some(TapeFile::open(path.clone(), &waker)));
    }
    form.tape.iter_mut().for_each(TapeFile::refresh);
}

impl Form {
    pub fn add(&mut self, machine: Predictor) {
        let same = self.offered.iter().position(|known| !known.is_built_in() && known.name() == machine.name());
        let index = same.unwrap_or(self.offered.len());
        self.offered.splice(index..same.map_or(index, |same| same + 1), [machine]);
        if !self.chosen.contains(&index) {
            self.chosen.push(index);
        }
    }

    fn is_live(&self) -> bool {
        self.writer == Writer::Me || self.i_guess
    }

    fn usual_rounds(&self) -> Option<u64> {
        if self.is_live() { Some(LIVE_ROUNDS) } else { (self.writer != Writer::Tape).then_some(WATCHED_ROUNDS) }
    }

    fn stated_alphabet(&self) -> Result<Option<Alphabet>, String> {
        Some(self.alphabet.trim())
            .filter(|text| !text.is_empty())
            .map(str::parse)
            .transpose()
            .map_err(|error| format!("{error}"))
    }

    /// The match that the form describes. `seed` stands in if it states none.
    fn level(&self, seed: u64) -> Result<Level, String> {
        let (mut alphabet, seed) = (self.stated_alphabet()?, self.seed.unwrap_or(seed));
        let emitter = match self.writer {
            Writer::Me => EmitterKind::Human,
            Writer::Own(index) => self.own_emitters[index].clone(),
            Writer::Word => EmitterKind::Word(self.word.word().map_err(|_| "mend the word first")?.0.clone()),
            Writer::Bot => EmitterKind::Bot(self.bot.within(self.class, self.size.map(|size| size as usize))),
            Writer::Tape => EmitterKind::Tape(self.tape.as_ref().ok_or("choose a tape file")?.tape()?.clone()),
            Writer::Secret => EmitterKind::Word(secret_word(self.class, alphabet.get_or_insert_default(), seed)?),
        };
        let predictors = self.chosen.iter().map(|&index| self.offered[index].clone()).collect();
        let person = if self.i_guess { Person::Live } else { Person::Absent };
        let setup = Setup { alphabet, emitter, predictors, person, length: self.rounds.or(self.usual_rounds()), seed };
        if setup.length.is_some_and(|length| !(1..=limits::TRACED_ROUNDS as u64).contains(&length)) {
            return Err(format!("a race in the window has from 1 to {} rounds", grouped(limits::TRACED_ROUNDS as u64)));
        }
        setup.check().map_err(|error| error.to_string())?;
        let title = match (self.writer, self.i_guess) {
            (Writer::Me, true) => "Two players",
            (Writer::Me, false) => "Duel",
            (_, true) => "Guess the word",
            (_, false) => "Race",
        };
        let mut level = Level::casual(title, setup);
        level.file.seed = self.seed;
        Ok(level)
    }
}

/// A word of just this class, drawn by the seed.
fn secret_word(class: Class, alphabet: &Alphabet, seed: u64) -> Result<Word, String> {
    use rand::{RngExt, SeedableRng};
    let census = (1..=SECRET_SIZE).rev().find_map(|size| Census::new(class, size, alphabet.size()).ok());
    let census = census.ok_or("a secret word needs at least two symbols")?;
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let drawn = (0..1000)
        .map(|_| Word::new(census.word(dice.random_range(0..census.count())), alphabet))
        .find(|word| word.class() == class);
    drawn.ok_or_else(|| format!("no {class} word was found over this alphabet"))
}

fn draw(
    gui: Res<Gui>,
    mut form: ResMut<Form>,
    mut outbox: ResMut<Outbox>,
    mut dialogs: ResMut<Dialogs>,
    waker: Res<Waker>,
) {
    let ui = &mut gui.page("setup");
    let body = widgets::header(
        ui,
        &mut outbox,
        ("Free play", "Any emitter against up to eight predictors"),
        Go(Screen::Menu),
        |ui, _| {
            widgets::keyboard::switch(ui);
        },
    );
    let is_compact = widgets::is_compact(ui);
    let (top, bottom) = body.split_top_bottom_at_y(body.bottom() - 62.0);
    let names = [("Who writes?", 1.0), ("Who guesses?", 1.0), ("Terms", f32::from(is_compact))];
    let [left, right, extra] = widgets::panes(ui, top.with_max_y(top.bottom() - theme::GAP), names, 0);
    left.inspect(|&left| {
        widgets::scrolled(&mut widgets::card(ui, left, "Who writes?"), |ui| writer(ui, &mut form, &mut dialogs, &waker))
    });
    right.inspect(|&right| guessers(&mut widgets::card(ui, right, "Who guesses?"), &mut form, &mut dialogs));
    extra.inspect(|&extra| widgets::scrolled(&mut widgets::card(ui, extra, "Terms"), |ui| terms(ui, &mut form)));
    widgets::card(ui, bottom, "").horizontal_centered(|ui| {
        if !is_compact {
            terms(ui, &mut form);
        }
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            let fault = form.level(0).err();
            if ui.add_enabled_ui(fault.is_none(), |ui| widgets::primary(ui, "Start the match")).inner
                && let Ok(level) = form.level(fresh_seed())
            {
                outbox.send(PlayLevel::new(level, Screen::Setup));
            }
            fault.inspect(|fault| drop(widgets::problem(ui, fault)));
        });
    });
}

fn terms(ui: &mut Ui, form: &mut Form) {
    let usual = form.usual_rounds().map_or("all".to_owned(), |rounds| rounds.to_string());
    let is_faulty = form.stated_alphabet().is_err();
    widgets::say(ui, "Alphabet");
    widgets::field(ui, &mut form.alphabet, "usual", 70.0, is_faulty);
    widgets::say(ui, "Rounds");
    widgets::number(ui, &mut form.rounds, &usual, 105.0);
    widgets::say(ui, "Seed");
    widgets::number(ui, &mut form.seed, "fresh", 80.0);
}

fn writer(ui: &mut Ui, form: &mut Form, dialogs: &mut Dialogs, waker: &Waker) {
    let writers = [
        (Writer::Me, "Me"),
        (Writer::Word, "A word"),
        (Writer::Bot, "A bot"),
        (Writer::Secret, "A secret word"),
        (Writer::Tape, "A tape file"),
    ];
    let own = form.own_emitters.iter().enumerate().map(|(index, own)| (Writer::Own(index), own.label()));
    let writers = writers.into_iter().map(|(writer, label)| (writer, label.to_owned())).chain(own);
    let has_changed = widgets::choice(ui, &mut form.writer, writers);
    if has_changed {
        form.i_guess = form.writer == Writer::Secret;
    }
    ui.add_space(8.0);
    let about = |ui: &mut Ui, text: &str| drop(widgets::text(ui, text, Type::Body, palette(ui).text));
    let classes =
        |ui: &mut Ui, class: &mut Class| widgets::choice(ui, class, Class::ALL.map(|class| (class, class.to_string())));
    match form.writer {
        Writer::Me if form.i_guess => {
            about(ui, "Two people share the keyboard. Each round one seals a guess, unseen, and then the other writes.")
        }
        Writer::Me => {
            about(
                ui,
                "You write one symbol a round. The predictor has already sealed its guess, and you score when it misses.",
            );
            widgets::say(ui, "You are scored against the first predictor that you choose. Any others race alongside.");
        }
        Writer::Own(_) => about(ui, "An emitter that comes with this program. It sees every past guess."),
        Writer::Word => word(ui, form, has_changed),
        Writer::Bot => {
            let mut name = form.bot.name();
            widgets::choice(ui, &mut name, Bot::all().map(|bot| (bot.name(), bot.name())));
            form.bot = Bot::named(name).unwrap_or(form.bot);
            about(ui, &format!("{}.", form.bot.about()));
            if form.bot.takes_scope() {
                widgets::form_row(ui, "Class", |ui| classes(ui, &mut form.class));
                widgets::form_row(ui, "Size", |ui| widgets::number(ui, &mut form.size, "quick", 70.0));
            }
            widgets::say(ui, "An adversary aims at the first predictor that you choose.");
        }
        Writer::Secret => {
            about(
                ui,
                "The game draws a short word and keeps it from you. Guess it in a lane of your own, beside the machines.",
            );
            classes(ui, &mut form.class);
        }
        Writer::Tape => {
            about(ui, "A text file of symbols or values, a table, an OEIS b-file or a FASTA file.");
            if widgets::button(ui, "Choose a file").clicked() {
                dialogs.choose_file(FileChoice::open("Open a tape", &[]), UseTape);
            }
            form.tape.iter_mut().for_each(|file| file.show(ui, waker));
        }
    }
}

fn word(ui: &mut Ui, form: &mut Form, takes_focus: bool) {
    let alphabet = form.stated_alphabet().ok().flatten().unwrap_or_default();
    form.word.edit(ui, takes_focus, &alphabet, Class::Multilinear);
    form.word.refresh();
    match form.word.word() {
        Ok((word, class)) => {
            let symbols = word.take(3 * (ui.available_width() / 28.0) as usize);
            symbols.chunks((symbols.len() / 3).max(1)).for_each(|row| widgets::tiles(ui, word.alphabet(), row, 26.0));
            widgets::say(ui, &format!("This word is {class}."));
        }
        Err(error) => widgets::word::show_fault(ui, error),
    }
    ui.add_space(4.0);
    widgets::say(ui, "Or start from one of these:");
    let examples = ["(aab)^w", "(a^12 b)^w", "bb(aab)^w", "[a^(n+1) b]", "c[(ab)^n b^(2n+1) c^2]"];
    widgets::choice(ui, &mut form.word.text, examples.map(|example| (example.to_owned(), example)));
}

fn guessers(ui: &mut Ui, form: &mut Form, dialogs: &mut Dialogs) {
    let (mut list, mut about) = widgets::footer(ui, 64.0);
    let mut pointed = form.chosen.last().copied();
    widgets::scrolled(&mut list, |ui| {
        let group = |index: usize, predictor: &Predictor| match predictor.model() {
            _ if index >= Predictor::built_in().len() => "Yours",
            None => "Learners",
            Some(_) if predictor.table().is_some() => "Small tables",
            Some(_) => "The paper's",
        };
        for title in ["The paper's", "Small tables", "Learners", "Yours"] {
            widgets::form_row(ui, title, |ui| {
                ui.horizontal_wrapped(|ui| {
                    ui.spacing_mut().item_spacing = Vec2::splat(5.0);
                    for (index, predictor) in
                        form.offered.iter().enumerate().filter(|&(index, predictor)| group(index, predictor) == title)
                    {
                        let place = form.chosen.iter().position(|&chosen| chosen == index);
                        let response = widgets::chip(ui, predictor.name(), place.is_some());
                        match place {
                            _ if !response.clicked() => {}
                            Some(place) => drop(form.chosen.remove(place)),
                            None => form.chosen.push(index),
                        }
                        if response.hovered() || response.has_focus() {
                            pointed = Some(index);
                        }
                    }
                    if title == "Yours" {
                        form.i_guess ^= widgets::chip(ui, "me", form.i_guess).clicked();
                        if widgets::chip(ui, "Add a machine file…", false).clicked() {
                            dialogs.choose_file(
                                FileChoice::open("Add a machine", &["ron", "jff", "dot", "gv"]),
                                AddMachine,
                            );
                        }
                    }
                });
            });
            ui.add_space(4.0);
        }
        let lanes: Vec<&str> =
            form.chosen.iter().map(|&index| form.offered[index].name()).chain(form.i_guess.then_some("you")).collect();
        widgets::form_row(ui, "In order", |ui| {
            ui.add_space(4.0);
            widgets::text(
                ui,
                &if lanes.is_empty() { "nobody yet".to_owned() } else { lanes.join(", ") },
                Type::Strong,
                palette(ui).text,
            )
        });
    });
    if let Some(predictor) = pointed.map(|index| &form.offered[index]) {
        about.spacing_mut().item_spacing.y = 2.0;
        widgets::text(
            &mut about,
            &format!("{} · {}", predictor.name(), predictor.kind()),
            Type::SmallStrong,
            palette(ui).text,
        );
        widgets::say(&mut about, &crate::text::shortened(predictor.about(), 140));
    }
}
