//! A level that has been checked, and is ready to play.

use super::{EmitterFile, Fault, GoalFile, Key, LevelFile, NEWEST_VERSION, Roster, VERSION, level_tape, machine};
use crate::emitter::EmitterKind;
use crate::predictor::Predictor;
use crate::predictor::table::Table;
use crate::race::{Aim, Build, Compose, Goal, Live, Person, Setup, SetupError, Stars};
use crate::word::{Alphabet, Morphism, Word};
use crate::{limits, text};
use std::path::{Path, PathBuf};

/// A match with a title, and perhaps a goal and a story, that has been checked and is ready to play.
#[derive(Clone, Debug)]
pub struct Level {
    /// As written. The title, briefing, hints and closing line are read from here.
    pub(crate) file: LevelFile,
    /// For Compose its emitter is still to come, and for Build its predictor too.
    pub(crate) setup: Setup,
    /// `None` for a race to watch. A person's match with no stated goal gets a casual one.
    pub(crate) goal: Option<Goal>,
    /// The other files that it was read from.
    pub(crate) sources: Vec<PathBuf>,
    /// What was left out or guessed in reading it and its tape, ready to show.
    pub(crate) warnings: Vec<String>,
}

impl Level {
    /// Checks `file`. Paths in it start from `folder`; with none, it may not name other files.
    pub(crate) fn new(file: LevelFile, folder: Option<&Path>) -> Result<Self, Fault> {
        Self::with_roster(file, folder, &Roster::default())
    }

    /// As [`Level::new`], where it may also name those who have been added to `roster`.
    pub(crate) fn with_roster(file: LevelFile, folder: Option<&Path>, roster: &Roster) -> Result<Self, Fault> {
        let written = file.alphabet.as_deref();
        let stated = written.map(str::parse::<Alphabet>).transpose().map_err(|error| Fault::new("alphabet", error))?;
        // `a-c` is a range, unless the level makes sense only if `-` is a symbol.
        match written.and_then(|text| Alphabet::literal(text).ok()).filter(|literal| Some(literal) != stated.as_ref()) {
            Some(literal) => Self::over(file.clone(), stated, folder, roster)
                .or_else(|fault| Self::over(file, Some(literal), folder, roster).map_err(|_| fault)),
            None => Self::over(file, stated, folder, roster),
        }
    }

    fn over(file: LevelFile, stated: Option<Alphabet>, folder: Option<&Path>, roster: &Roster) -> Result<Self, Fault> {
        if file.title.trim().is_empty() {
            return Err(Fault::new("title", "a level needs a title"));
        }
        if file.length == Some(0) {
            return Err(Fault::new("length", "a level needs at least one round"));
        }
        let mut reader =
            Reader { file: &file, folder, roster, sources: Vec::new(), machines: machines(&file)?, opened: Vec::new() };
        let emitter = reader.emitter(stated.as_ref())?;
        let person = if matches!(file.goal, Some(GoalFile::Predict { .. })) { Person::Live } else { Person::Absent };
        let predictors = reader.predictors()?;
        let mut setup =
            Setup { alphabet: stated, emitter, predictors, person, length: file.length, seed: file.seed.unwrap_or(0) };
        let goal = reader.goal(&mut setup)?;
        match setup.check() {
            Err(SetupError::Lanes) if matches!(goal, Some(Goal::Build(_))) => Ok(()),
            checked => checked,
        }
        .map_err(|error| match error {
            SetupError::Alphabet(_) => Fault::new("alphabet", error),
            SetupError::Lanes => Fault::new("predictors", error),
            SetupError::Predictor(index, cause) => Fault::new("predictors", cause).then(Key::Item(index)),
            SetupError::Emitter(cause) => Fault::new("emitter", cause),
        })?;
        let sources = reader.sources;
        let warnings = match &setup.emitter {
            EmitterKind::Tape(tape) => tape.warnings.clone(),
            _ => Vec::new(),
        };
        Ok(Self { file, setup, goal, sources, warnings })
    }

    /// A level made on the spot, with no file behind it. If a person plays in it, the goal is to beat chance.
    pub fn casual(title: &str, setup: Setup) -> Self {
        let file =
            LevelFile { version: VERSION, title: title.to_owned(), seed: Some(setup.seed), ..LevelFile::default() };
        Self { file, goal: casual_goal(&setup), setup, sources: Vec::new(), warnings: Vec::new() }
    }

    /// Its match, to [run](Setup::run) with no window.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// What it is called.
    pub fn title(&self) -> &str {
        self.file.title.trim()
    }

    /// How many rounds it lasts.
    pub(crate) fn rounds(&self) -> u64 {
        self.setup.rounds()
    }

    /// The machine of this name that is written in the level, or else that races in it.
    pub(crate) fn machine(&self, name: &str) -> Option<Predictor> {
        let is_named = |own: &str| text::folded(own) == text::folded(name);
        match self.file.machines.iter().find(|spec| is_named(&spec.name)) {
            Some(spec) => Table::new(spec.clone()).ok().map(Table::into_predictor),
            None => self.setup.predictors.iter().find(|predictor| is_named(predictor.name())).cloned(),
        }
    }

    /// The way to play, as the game names it.
    pub(crate) fn mode(&self) -> &'static str {
        self.goal.as_ref().map_or("Watch", Goal::mode)
    }
}

fn casual_goal(setup: &Setup) -> Option<Goal> {
    let marks = Live::casual_marks(setup.rounds());
    match (&setup.person, &setup.emitter) {
        (Person::Live, _) => Some(Goal::Live(Live::Hits(marks))),
        (_, EmitterKind::Human) => Some(Goal::Live(Live::Misses(marks))),
        _ => None,
    }
}

fn machines(file: &LevelFile) -> Result<Vec<Predictor>, Fault> {
    if file.machines.len() > limits::LEVEL_MACHINES {
        return Err(Fault::new("machines", format!("a level may hold at most {} machines", limits::LEVEL_MACHINES)));
    }
    let mut machines: Vec<Predictor> = Vec::new();
    for (index, spec) in file.machines.iter().enumerate() {
        let machine = match Table::new(spec.clone()) {
            _ if spec.version.is_some_and(|version| version > NEWEST_VERSION) => {
                Err(Fault::new("version", "this machine is from a newer Second Guess"))
            }
            _ if machines.iter().any(|earlier| text::folded(earlier.name()) == text::folded(&spec.name)) => {
                Err(Fault::new("name", "two machines have this name"))
            }
            table => table.map(Table::into_predictor).map_err(Fault::from),
        };
        let in_machine = |fault: Fault| fault.inside(&[Key::Field("machines"), Key::Item(index)]);
        machines.push(machine.map_err(in_machine)?);
        check_weight(&machines).map_err(|cause| in_machine(Fault::new("rules", cause)))?;
    }
    Ok(machines)
}

/// Each machine is within the limits, but twenty such would take twenty times as long to load.
fn check_weight<'a>(machines: impl IntoIterator<Item = &'a Predictor>) -> Result<(), String> {
    let weights: Vec<u64> = machines.into_iter().filter_map(Predictor::table).map(|table| table.weight()).collect();
    if weights.len() > 1 && weights.iter().sum::<u64>() > limits::LEVEL_CHECKS {
        return Err("taken together, this level's machines are too large or too tangled to check quickly".to_owned());
    }
    Ok(())
}

struct Reader<'a> {
    file: &'a LevelFile,
    folder: Option<&'a Path>,
    roster: &'a Roster,
    sources: Vec<PathBuf>,
    machines: Vec<Predictor>,
    /// Machines from other files.
    opened: Vec<Predictor>,
}

impl Reader<'_> {
    fn path(&mut self, written: &str) -> Result<PathBuf, String> {
        let folder = self.folder.ok_or("this level is not saved in a folder, so it cannot name other files")?;
        let path = super::decode::spelled_on_disk(folder, &written.trim().replace('\\', "/"));
        self.sources.push(path.clone());
        Ok(path)
    }

    fn emitter(&mut self, stated: Option<&Alphabet>) -> Result<EmitterKind, Fault> {
        let fault = |cause: String| Fault::new("emitter", cause).then(Key::Item(0));
        match &self.file.emitter {
            EmitterFile::Tape(symbols) => level_tape::in_place(self.file, symbols, stated).map(EmitterKind::Tape),
            EmitterFile::TapeFile(path) => {
                level_tape::open(self.file, &self.path(path).map_err(fault)?, stated).map(EmitterKind::Tape)
            }
            _ if let Some(field) = self.file.tape_field() => {
                Err(Fault::new(field, format!("`{field}` is for a level whose emitter is a `Tape` or a `TapeFile`")))
            }
            EmitterFile::Human => Ok(EmitterKind::Human),
            EmitterFile::Word(text) => Word::read(text, stated)
                .map(EmitterKind::Word)
                .map_err(|error| Fault::notation("emitter", &error).then(Key::Item(0))),
            EmitterFile::Bot(name) => self.roster.emitter(name).map_err(fault),
            EmitterFile::Morphism(rules) => Morphism::parse(rules)
                .map(EmitterKind::Morphism)
                .map_err(|(index, cause)| fault(cause).then(Key::Item(index))),
        }
    }

    fn predictor(&mut self, name: &str) -> Result<Predictor, String> {
        match Predictor::find(name, &[&self.machines, self.roster.own_predictors()].concat()) {
            Err(_) if machine::is_path(name) => {
                let machine = machine::open(&self.path(name)?).map_err(|error| error.headline())?;
                self.opened.push(machine.clone());
                check_weight(self.machines.iter().chain(&self.opened)).map(|()| machine)
            }
            found => found.map_err(|error| error.to_string()),
        }
    }

    fn predictors(&mut self) -> Result<Vec<Predictor>, Fault> {
        if self.file.predictors.len() > limits::LANES {
            return Err(Fault::new("predictors", SetupError::Lanes));
        }
        let names = self.file.predictors.iter().enumerate();
        names
            .map(|(index, name)| {
                self.predictor(name).map_err(|cause| Fault::new("predictors", cause).then(Key::Item(index)))
            })
            .collect()
    }

    fn goal(&mut self, setup: &mut Setup) -> Result<Option<Goal>, Fault> {
        let in_goal = |field, cause: String| Fault::new("goal", cause).then(Key::Field(field));
        let (length, is_human) = (setup.rounds(), matches!(setup.emitter, EmitterKind::Human));
        let goal = match &self.file.goal {
            None => return Ok(casual_goal(setup)),
            Some(GoalFile::Predict { stars }) => Goal::Live(Live::Hits(marks(stars, Order::Rising, length)?)),
            Some(_) if !is_human => {
                return Err(Fault::new(
                    "emitter",
                    "with this goal the player does the writing: use `Human`, or leave the emitter out",
                ));
            }
            Some(GoalFile::Misses { stars }) => Goal::Live(Live::Misses(marks(stars, Order::Rising, length)?)),
            Some(GoalFile::Streak { stars }) => Goal::Live(Live::Streak(marks(stars, Order::Falling, length)?)),
            Some(GoalFile::Compose { size: 0, .. }) => {
                return Err(in_goal("size", "the size must be at least 1".to_owned()));
            }
            Some(GoalFile::Compose { aim, class, size, stars, draft }) => {
                let stars = match aim {
                    Aim::Delay => marks(stars, Order::Rising, u64::MAX),
                    Aim::Escape => marks(stars, Order::Rising, length),
                    Aim::Sneak => marks(stars, Order::Falling, length),
                }?;
                // The player's word must not change which symbol a blind guess is.
                setup.alphabet = Some(setup.alphabet().map_err(|error| Fault::new("alphabet", error))?);
                Goal::Compose(Compose { aim: *aim, class: *class, size: *size, stars, draft: draft.clone() })
            }
            Some(GoalFile::Build { model, words, budget, stars, draft }) => {
                let (alphabet, words) =
                    build_words(words, setup.alphabet.as_ref()).map_err(|fault| fault.inside(&[Key::Field("goal")]))?;
                setup.alphabet = Some(alphabet);
                let draft = Some(draft).filter(|name| !name.trim().is_empty()).map(|name| self.predictor(name));
                let draft = draft.transpose().map_err(|cause| in_goal("draft", cause))?;
                let build = Build {
                    model: *model,
                    words,
                    budget: *budget,
                    stars: marks(stars, Order::Falling, u64::MAX)?,
                    draft,
                };
                build
                    .draft
                    .as_ref()
                    .map(|draft| build.admit(draft))
                    .transpose()
                    .map_err(|cause| in_goal("draft", cause))?;
                Goal::Build(build)
            }
        };
        Ok(Some(goal))
    }
}

/// The words of a Build goal over one alphabet: the stated one, or else all their symbols.
fn build_words(texts: &[String], stated: Option<&Alphabet>) -> Result<(Alphabet, Vec<Word>), Fault> {
    if !(1..=limits::BUILD_WORDS).contains(&texts.len()) {
        return Err(Fault::new("words", format!("give from 1 to {} words", limits::BUILD_WORDS)));
    }
    let mut words: Vec<Word> = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        words.push(Word::read(text, stated).map_err(|error| Fault::notation("words", &error).then(Key::Item(index)))?);
        if words.iter().map(|word| word.pattern().written_size()).sum::<usize>() > limits::WORD_SIZE {
            let most = text::counted(limits::WORD_SIZE as u64, "symbol");
            return Err(Fault::new("words", format!("multiplied out, these words may have at most {most} in all"))
                .then(Key::Item(index)));
        }
    }
    let glyphs = words.iter().flat_map(|word| word.alphabet().glyphs()).copied();
    let alphabet =
        stated.cloned().map_or_else(|| Alphabet::sorted(glyphs), Ok).map_err(|error| Fault::new("words", error))?;
    for (index, word) in words.iter_mut().enumerate() {
        *word = word.over(&alphabet).map_err(|error| Fault::new("words", error).then(Key::Item(index)))?;
    }
    Ok((alphabet, words))
}

#[derive(PartialEq)]
enum Order {
    Rising,
    Falling,
}

fn marks(written: &[u64], order: Order, most: u64) -> Result<Stars, Fault> {
    let cause = match *written {
        [one, two, three] if one.max(three) > most => {
            format!("a mark of {} cannot be met in {}", one.max(two).max(three), text::counted(most, "round"))
        }
        [one, two, three] if order == Order::Rising && one <= two && two <= three => {
            return Ok(Stars([one, two, three]));
        }
        [one, two, three] if order == Order::Falling && one >= two && two >= three => {
            return Ok(Stars([one, two, three]));
        }
        _ if order == Order::Rising => "give three marks, for one, two and three stars, from the lowest up".to_owned(),
        _ => "give three marks, for one, two and three stars, from the highest down".to_owned(),
    };
    Err(Fault::new("goal", cause).then(Key::Field("stars")))
}
