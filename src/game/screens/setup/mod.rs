//! Free play: choosing who writes and who guesses.

mod guessers;
mod tape_file;

use super::opponents::{self, LIVE_ROUNDS, Opponents};
use crate::emitter::{Bot, EmitterKind};
use crate::files::Level;
use crate::game::phase::Phase;
use crate::game::platform::{Storage, Waker, files, fresh_seed};
use crate::game::prelude::*;
use crate::game::screens::navigation::{Go, Origin, PlayLevel, Screen};
use crate::game::stage::{Character, face_button};
use crate::game::ui::widgets::word::WordText;
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, widgets};
use crate::limits;
use crate::predictor::Predictor;
use crate::race::{Person, Setup, SetupError};
use crate::word::{Alphabet, AlphabetError, Census, Class, Word};
use bevy::prelude::OnEnter;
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
    offered: Vec<(Predictor, Character)>,
    chosen: Vec<usize>,
    i_guess: bool,
    alphabet: String,
    rounds: Option<u64>,
    seed: Option<u64>,
    shows_terms: bool,
}

pub(super) fn plugin(app: &mut App) {
    let Some(bot) = Bot::all().next() else { return };
    let opponents = app.world().resource::<Opponents>();
    let (offered, own_emitters) = (opponents.predictors(), opponents.roster.own_emitters().to_vec());
    app.insert_resource(Form {
        own_emitters,
        writer: Writer::Me,
        word: WordText::new("[a^(n+1) b]"),
        bot,
        class: Class::Periodic,
        size: None,
        tape: None,
        offered: offered.into_iter().map(with_face).collect(),
        chosen: vec![1],
        i_guess: false,
        alphabet: String::new(),
        rounds: None,
        seed: None,
        shows_terms: false,
    });
    app.add_message::<AddMachine>()
        .add_message::<UseTape>()
        .add_systems(PreUpdate, open_files.in_set(Phase::HandleRequests));
    app.add_systems(OnEnter(Screen::Setup), list_yours);
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Setup)));
}

fn list_yours(mut form: ResMut<Form>, mut storage: ResMut<Storage>) {
    for machine in opponents::yours(&mut storage) {
        form.list(machine);
    }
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
    if let Some(tape) = &mut form.tape {
        tape.refresh();
    }
}

fn with_face(predictor: Predictor) -> (Predictor, Character) {
    let character = Character::of(&predictor);
    (predictor, character)
}

/// Why the form describes no match.
#[derive(Debug, thiserror::Error)]
enum FormError {
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
    #[error(transparent)]
    Setup(#[from] SetupError),
    #[error("a race in the window has from 1 to {} rounds", grouped(limits::TRACED_ROUNDS as u64))]
    Length,
    #[error("no secret word that is {0} was found over this alphabet")]
    NoSecret(Class),
    /// What the player has yet to do.
    #[error("{0}")]
    Unfinished(&'static str),
}

impl Form {
    pub fn add(&mut self, machine: Predictor) {
        let index = self.list(machine);
        if !self.chosen.contains(&index) {
            self.chosen.push(index);
        }
    }

    /// Puts `machine` on offer, in place of one of the player's with its name. Gives its index.
    fn list(&mut self, machine: Predictor) -> usize {
        let same = self.offered.iter().position(|(known, _)| !known.is_built_in() && known.name() == machine.name());
        let index = same.unwrap_or(self.offered.len());
        self.offered.splice(index..same.map_or(index, |same| same + 1), [with_face(machine)]);
        index
    }

    fn is_live(&self) -> bool {
        self.writer == Writer::Me || self.i_guess
    }

    fn usual_rounds(&self) -> Option<u64> {
        if self.is_live() { Some(LIVE_ROUNDS) } else { (self.writer != Writer::Tape).then_some(WATCHED_ROUNDS) }
    }

    fn stated_alphabet(&self) -> Result<Option<Alphabet>, AlphabetError> {
        Some(self.alphabet.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose()
    }

    /// The match that the form describes. `seed` stands in if it states none.
    fn level(&self, seed: u64) -> Result<Level, FormError> {
        let (mut alphabet, seed) = (self.stated_alphabet()?, self.seed.unwrap_or(seed));
        let emitter = match self.writer {
            Writer::Me => EmitterKind::Human,
            Writer::Own(index) => self.own_emitters[index].clone(),
            Writer::Word => {
                EmitterKind::Word(self.word.word().map_err(|_| FormError::Unfinished("mend the word first"))?.0.clone())
            }
            Writer::Bot => EmitterKind::Bot(self.bot.within(self.class, self.size.map(|size| size as usize))),
            Writer::Tape => EmitterKind::Tape(
                self.tape
                    .as_ref()
                    .map_or(Err("choose a tape file"), TapeFile::tape)
                    .map_err(FormError::Unfinished)?
                    .clone(),
            ),
            Writer::Secret => EmitterKind::Word(
                secret_word(self.class, alphabet.get_or_insert_default(), seed)
                    .ok_or(FormError::NoSecret(self.class))?,
            ),
        };
        let predictors = self.chosen.iter().map(|&index| self.offered[index].0.clone()).collect();
        let person = if self.i_guess { Person::Live } else { Person::Absent };
        let setup = Setup { alphabet, emitter, predictors, person, length: self.rounds.or(self.usual_rounds()), seed };
        if setup.length.is_some_and(|length| !(1..=limits::TRACED_ROUNDS as u64).contains(&length)) {
            return Err(FormError::Length);
        }
        setup.check()?;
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

/// A word of just this class, drawn by the seed. It opens with no long run, which would leave nothing to go on.
fn secret_word(class: Class, alphabet: &Alphabet, seed: u64) -> Option<Word> {
    use rand::{RngExt, SeedableRng};
    let census = (1..=SECRET_SIZE).rev().find_map(|size| Census::new(class, size, alphabet.size()).ok())?;
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let is_lively = |word: &Word| word.take(12).chunk_by(|one, next| one == next).all(|run| run.len() <= 4);
    (0..1000)
        .map(|_| Word::new(census.word(dice.random_range(0..census.count())), alphabet))
        .find(|word| word.class() == class && is_lively(word))
}

fn draw(
    gui: Res<Gui>,
    mut form: ResMut<Form>,
    mut outbox: ResMut<Outbox>,
    mut dialogs: ResMut<Dialogs>,
    waker: Res<Waker>,
) {
    let ui = &mut gui.page("setup");
    let titles = ("Free play", "Any writer against up to eight machines");
    let body = widgets::header(ui, &mut outbox, titles, Go(Screen::Menu), |ui, _| widgets::keyboard::switch(ui));
    let (top, bottom) = body.split_top_bottom_at_y(body.bottom() - widgets::target(ui));
    let [left, right] =
        widgets::panes(ui, top.with_max_y(top.bottom() - 8.0), [("Who writes?", 1.0), ("Who guesses?", 1.8)], 0);
    if let Some(rect) = left {
        widgets::scrolled(&mut widgets::card(ui, rect, "Who writes?"), |ui| {
            writer(ui, &mut form, &mut dialogs, &waker);
            terms(ui, &mut form);
        });
    }
    if let Some(rect) = right {
        guessers::show(&mut widgets::card(ui, rect, "Who guesses?"), &mut form, &mut dialogs);
    }
    let ui =
        &mut ui.new_child(egui::UiBuilder::new().max_rect(bottom).layout(egui::Layout::right_to_left(Align::Center)));
    let fault = form.level(0).err();
    if ui.add_enabled_ui(fault.is_none(), |ui| widgets::primary(ui, "Start the match")).inner
        && let Ok(level) = form.level(fresh_seed())
    {
        let origin = Origin { is_secret: form.writer == Writer::Secret, ..Origin::new(Screen::Setup) };
        outbox.send(PlayLevel { level, origin });
    }
    if let Some(fault) = fault {
        widgets::problem(ui, &fault.to_string());
    }
}

/// What few players change, and so is folded away.
fn terms(ui: &mut Ui, form: &mut Form) {
    ui.add_space(8.0);
    form.shows_terms ^= widgets::chip(ui, "Alphabet, rounds and seed", form.shows_terms).clicked();
    if form.shows_terms {
        let usual = form.usual_rounds().map_or("all".to_owned(), |rounds| rounds.to_string());
        let is_faulty = form.stated_alphabet().is_err();
        widgets::form_row(ui, "Alphabet", |ui| widgets::field(ui, &mut form.alphabet, "usual", 120.0, is_faulty));
        widgets::form_row(ui, "Rounds", |ui| widgets::number(ui, &mut form.rounds, &usual, 120.0));
        widgets::form_row(ui, "Seed", |ui| widgets::number(ui, &mut form.seed, "fresh", 120.0));
    }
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
    let (before, size) = (form.writer, vec2((ui.available_width() / 3.0).min(140.0).floor() - 2.0, 88.0));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        for (writer, label) in writers {
            let character = if writer == Writer::Me { Character::person() } else { Character::new(&label, None, 0) };
            if face_button(ui, size, &character, &label, form.writer == writer).clicked() {
                form.writer = writer;
            }
        }
    });
    let has_changed = form.writer != before;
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
                "You write one symbol a round. The machine has already sealed its guess, and you score when it misses.",
            );
            widgets::say(ui, "You are scored against the first machine that you choose. Any others race alongside.");
        }
        Writer::Own(_) => about(ui, "A writer that comes with this program. It sees every past guess."),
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
            widgets::say(ui, "An adversary aims at the first machine that you choose.");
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
            if let Some(file) = &mut form.tape {
                file.show(ui, waker);
            }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_secret_word_of_any_class_opens_with_no_long_run() {
        for (class, seed) in Class::ALL.into_iter().flat_map(|class| (0..100).map(move |seed| (class, seed))) {
            let word = secret_word(class, &Alphabet::default(), seed).unwrap();
            let opening = word.alphabet().spell(&word.take(12));
            assert!(word.class() == class && !opening.contains("aaaaa") && !opening.contains("bbbbb"), "{word}");
        }
    }
}
