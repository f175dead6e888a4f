//! A level that has been checked, and is ready to play.

use super::level_goal;
use super::{
    EmitterFile, Fault, GoalFile, Key, LevelFile, NEWEST_VERSION, Roster, VERSION, automaton, level_tape, machine,
};
use crate::emitter::EmitterKind;
use crate::predictor::Predictor;
use crate::predictor::table::Table;
use crate::race::{Goal, Live, Person, Setup, SetupError};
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
    /// The emitters that attempts take in turn, from the file's own. Empty if it has no rematches.
    turns: Vec<EmitterKind>,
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
        Self::reading_tapes_by(file, folder, roster, &super::tape::open_with)
    }

    /// As [`Level::with_roster`], for a caller that may have read its tape files already.
    pub(crate) fn reading_tapes_by(
        file: LevelFile,
        folder: Option<&Path>,
        roster: &Roster,
        open_tape: level_tape::Open<'_>,
    ) -> Result<Self, Fault> {
        let over = |file, stated| Self::over(file, stated, folder, roster, open_tape);
        let written = file.alphabet.as_deref();
        let stated = written.map(str::parse::<Alphabet>).transpose().map_err(|error| Fault::new("alphabet", error))?;
        // `a-c` is a range, unless the level makes sense only if `-` is a symbol.
        match written.and_then(|text| Alphabet::literal(text).ok()).filter(|literal| Some(literal) != stated.as_ref()) {
            Some(literal) => over(file.clone(), stated).or_else(|fault| over(file, Some(literal)).map_err(|_| fault)),
            None => over(file, stated),
        }
    }

    fn over(
        file: LevelFile,
        stated: Option<Alphabet>,
        folder: Option<&Path>,
        roster: &Roster,
        open_tape: level_tape::Open<'_>,
    ) -> Result<Self, Fault> {
        if file.title.trim().is_empty() {
            return Err(Fault::new("title", "a level needs a title"));
        }
        if file.length == Some(0) {
            return Err(Fault::new("length", "a level needs at least one round"));
        }
        let mut reader = Reader {
            file: &file,
            folder,
            roster,
            open_tape,
            sources: Vec::new(),
            machines: machines(&file)?,
            opened: Vec::new(),
        };
        let emitter = reader.emitter(&file.emitter, stated.as_ref())?;
        let guesses = matches!(file.goal, Some(GoalFile::Predict { .. } | GoalFile::Call { .. }));
        let person = if guesses { Person::Live } else { Person::Absent };
        let predictors = reader.predictors()?;
        let mut setup =
            Setup { alphabet: stated, emitter, predictors, person, length: file.length, seed: file.seed.unwrap_or(0) };
        file.twists.check(file.goal.as_ref(), setup.rounds())?;
        file.story.check(&file)?;
        let goal = match &file.goal {
            Some(goal) => Some(level_goal::check(goal, file.twists.dice, &mut setup, |name| reader.predictor(name))?),
            None => casual_goal(&setup),
        };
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
        if let Some(versus) = &file.challenge {
            versus.check(goal.as_ref(), &setup)?;
        }
        let mut turns = reader.rematches(&setup, goal.as_ref())?;
        if !turns.is_empty() {
            turns.insert(0, setup.emitter.clone());
        }
        let sources = reader.sources;
        let warnings = match &setup.emitter {
            EmitterKind::Tape(tape) => tape.warnings.clone(),
            _ => Vec::new(),
        };
        Ok(Self { file, setup, goal, turns, sources, warnings })
    }

    /// A level made on the spot, with no file behind it. If a person plays in it, the goal is to beat chance.
    pub fn casual(title: &str, setup: Setup) -> Self {
        let file =
            LevelFile { version: VERSION, title: title.to_owned(), seed: Some(setup.seed), ..LevelFile::default() };
        Self { file, goal: casual_goal(&setup), setup, turns: Vec::new(), sources: Vec::new(), warnings: Vec::new() }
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

    /// The level as it is played after `number` earlier attempts: with its own emitter, then each rematch's, and round
    /// again.
    pub(crate) fn for_attempt(&self, number: u64) -> Self {
        let mut level = self.clone();
        if let Some(turn) = number.checked_rem(self.turns.len() as u64) {
            level.setup.emitter = self.turns[turn as usize].clone();
        }
        level
    }

    /// What to do, in a sentence. `None` for a race to watch.
    pub(crate) fn task(&self) -> Option<String> {
        self.goal.as_ref().map(|goal| goal.task(self.rounds(), self.file.twists.dice))
    }

    /// What it says after so many rounds, or in Compose and Build so many attempts: the latest beat, or else the briefing.
    pub(crate) fn says(&self, count: u64) -> Option<&str> {
        self.file.story.beat(count).map(|beat| beat.say.as_str()).or(self.file.briefing.as_deref())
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
    open_tape: level_tape::Open<'a>,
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

    fn emitter(&mut self, written: &EmitterFile, stated: Option<&Alphabet>) -> Result<EmitterKind, Fault> {
        let fault = |cause: String| Fault::new("emitter", cause).then(Key::Item(0));
        match written {
            EmitterFile::Tape(symbols) => level_tape::in_place(self.file, symbols, stated).map(EmitterKind::Tape),
            EmitterFile::TapeFile(path) => {
                level_tape::open(self.file, &self.path(path).map_err(fault)?, stated, self.open_tape)
                    .map(EmitterKind::Tape)
            }
            _ if let Some(field) = self.file.tape_field() => {
                Err(Fault::new(field, format!("`{field}` is for a level whose emitter is a `Tape` or a `TapeFile`")))
            }
            EmitterFile::Human => Ok(EmitterKind::Human),
            EmitterFile::Word(text) => Word::read(text, stated)
                .map(EmitterKind::Word)
                .map_err(|error| Fault::notation("emitter", &error).then(Key::Item(0))),
            EmitterFile::Bot(name) => self.roster.emitter(name).map_err(fault),
            EmitterFile::Automaton(text) => {
                automaton::in_place(text, stated).map(EmitterKind::Automaton).map_err(fault)
            }
            EmitterFile::AutomatonFile(path) => automaton::open(&self.path(path).map_err(fault)?, stated)
                .map(EmitterKind::Automaton)
                .map_err(|error| fault(error.headline())),
            EmitterFile::Morphism(rules) => Morphism::parse(rules)
                .map(EmitterKind::Morphism)
                .map_err(|(index, cause)| fault(cause).then(Key::Item(index))),
        }
    }

    /// The emitters of later attempts. Each must be able to take the place of the one in `setup`.
    fn rematches(&mut self, setup: &Setup, goal: Option<&Goal>) -> Result<Vec<EmitterKind>, Fault> {
        let file = self.file;
        let rematch = |(index, written): (usize, &EmitterFile)| {
            let at = [Key::Field("twists"), Key::Field("rematches"), Key::Item(index)];
            let emitter = self.emitter(written, setup.alphabet.as_ref()).map_err(|mut fault| {
                // Whatever field it blames, it is this emitter that does not fit.
                if fault.at.first() != Some(&Key::Field("emitter")) {
                    fault.at.truncate(1);
                }
                Fault { at: fault.at.iter().skip(1).copied().collect(), ..fault }.inside(&at)
            })?;
            let fault = |cause: String| Fault { at: at.into(), ..Fault::new("twists", cause) };
            let other = Setup { emitter, ..setup.clone() };
            other.check().map_err(|error| fault(error.to_string()))?;
            if let Some(Goal::Call(call)) = goal {
                level_goal::check_hidden(&call.tiles, &other).map_err(|hidden| fault(hidden.cause))?;
            }
            if other.rounds() != setup.rounds() {
                let [own, first] = [&other, setup].map(|setup| text::counted(setup.rounds(), "round"));
                return Err(fault(format!("this would last {own}, and the first attempt lasts {first}")));
            }
            Ok(other.emitter)
        };
        file.twists.rematches.iter().enumerate().map(rematch).collect()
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
}
