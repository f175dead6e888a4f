//! A match that was played, written down so that it can be played again.

use super::ron_text::{self, RonText};
use super::{EmitterFile, Fault, FileError, Key, Level, LevelFile, NEWEST_VERSION, level_tape};
use crate::emitter::{EmitterKind, Script};
use crate::predictor::Predictor;
use crate::predictor::table::MachineSpec;
use crate::race::{Match, Person, Race, Setup, SetupError};
use crate::word::{Alphabet, Legend, Symbol};
use crate::{limits, text};
use serde::{Deserialize, Serialize};
use std::path::Path;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Replay", deny_unknown_fields)]
struct ReplayFile {
    version: u32,
    level: LevelFile,
    /// The lanes after the level's predictors.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    programs: Vec<ProgramFile>,
    /// A person's guesses, if one had a lane.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    guesses: Option<String>,
    /// Each lane's misses, as they were when it was saved.
    misses: Vec<u64>,
}

/// What a program guessed. Its name is only shown, and never run.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Program", deny_unknown_fields)]
struct ProgramFile {
    name: String,
    guesses: String,
}

impl ReplayFile {
    fn text(level: LevelFile, programs: Vec<ProgramFile>, guesses: Option<String>, misses: Vec<u64>) -> String {
        let version = if programs.is_empty() { level.least_version() } else { NEWEST_VERSION };
        ron_text::write(&Self { version, level: LevelFile { version, ..level }, programs, guesses, misses })
    }
}

impl ProgramFile {
    /// Those that `setup` has from a replay.
    fn recorded(setup: &Setup) -> Vec<Self> {
        let file = |it: &Predictor| Some(Self { name: it.name().to_owned(), guesses: it.recording()?.to_owned() });
        setup.predictors.iter().filter_map(file).collect()
    }

    fn played(race: &Race) -> Vec<Self> {
        let file = |(lane, predictor): (usize, &Predictor)| Self {
            name: predictor.name().to_owned(),
            guesses: race.guesses(lane).iter().map(|guess| race.alphabet().glyph(guess.symbol())).collect(),
        };
        race.game().setup.predictors.iter().enumerate().filter(|(_, it)| it.is_external()).map(file).collect()
    }

    fn check(&self, setup: &Setup) -> Result<Predictor, Fault> {
        let alphabet = setup.alphabet().map_err(|error| Fault::new("guesses", error))?;
        let guesses = alphabet.read(&self.guesses).map_err(|error| Fault::new("guesses", error))?;
        if (guesses.len() as u64) < setup.rounds() {
            let rounds = text::counted(setup.rounds(), "round");
            return Err(Fault::new("guesses", format!("give a guess for each of the {rounds}")));
        }
        Ok(Predictor::of_recording(&self.name, &alphabet.spell(&guesses)))
    }
}

/// A replay holds no result that is taken on trust: the match is run again, and `misses` is only compared.
#[derive(Clone, Debug)]
pub struct Replay {
    /// Has no goal, and needs no person and no other file.
    pub(crate) level: Level,
    pub(crate) misses: Vec<u64>,
}

impl Replay {
    pub(super) fn parse(ron: &RonText<'_>) -> Result<Self, FileError> {
        Self::check(ron.parse()?).map_err(|fault| ron.locate(fault))
    }

    fn check(ReplayFile { level, programs, guesses, misses, .. }: ReplayFile) -> Result<Self, Fault> {
        let in_level = |fault: Fault| fault.inside(&[Key::Field("level")]);
        if level.emitter == EmitterFile::Human || level.goal.is_some() {
            return Err(in_level(Fault::new(
                "emitter",
                "a replay holds the tape that was played, with no `Human` and no goal",
            )));
        }
        if level.version > NEWEST_VERSION {
            return Err(in_level(Fault::new("version", "this level is from a newer Second Guess")));
        }
        // A Predict goal is what lets a level have a recorded lane, and no other.
        let has_recording = guesses.is_some() || !programs.is_empty();
        let goal = has_recording.then(|| super::GoalFile::Predict { stars: vec![0; 3] });
        // A replay lists its symbols one by one, so there `0-9` is three of them.
        let literal = level.alphabet.as_deref().and_then(|text| Alphabet::literal(text).ok());
        let alphabet = literal.map(|literal| literal.written()).or(level.alphabet);
        let mut level = Level::new(LevelFile { goal, alphabet, ..level }, None).map_err(in_level)?;
        (level.goal, level.file.goal, level.setup.person) = (None, None, Person::Absent);
        if let Some(guesses) = guesses {
            let read = level.setup.alphabet().and_then(|alphabet| alphabet.read(&guesses));
            level.setup.person = Person::Recorded(read.map_err(|error| Fault::new("guesses", error))?);
        }
        let lanes = level.setup.predictors.len() + programs.len() + usize::from(level.setup.person != Person::Absent);
        if lanes > limits::LANES {
            return Err(Fault::new("programs", SetupError::Lanes));
        }
        for (index, program) in programs.iter().enumerate() {
            let in_program = |fault: Fault| fault.inside(&[Key::Field("programs"), Key::Item(index)]);
            level.setup.predictors.push(program.check(&level.setup).map_err(in_program)?);
        }
        if misses.len() != lanes {
            return Err(Fault::new(
                "misses",
                format!("give one number for each of the {}", text::counted(lanes as u64, "lane")),
            ));
        }
        Ok(Self { level, misses })
    }

    /// The text of its file.
    pub(super) fn text(&self) -> String {
        let setup = &self.level.setup;
        let guesses = match (&setup.person, setup.alphabet()) {
            (Person::Recorded(guesses), Ok(alphabet)) => Some(alphabet.spell(guesses)),
            _ => None,
        };
        ReplayFile::text(self.level.file.clone(), ProgramFile::recorded(setup), guesses, self.misses.clone())
    }

    /// The file for a race as it stands at its current round.
    pub(crate) fn of_race(title: &str, race: &Race) -> Result<String, String> {
        let (game, lanes) = (race.game(), race.lanes().len());
        let guesses =
            (lanes > game.players.len()).then(|| race.guesses(lanes - 1).iter().map(|guess| guess.symbol()).collect());
        let misses = (0..lanes).map(|lane| race.score(lane).misses()).collect();
        write(title, game, race.round() as u64, race.tape(), ProgramFile::played(race), guesses, misses)
    }

    /// The file for a match that needs no person and no program, and in which the lanes made these misses.
    pub(crate) fn of_match(title: &str, game: &Match, misses: Vec<u64>) -> Result<String, String> {
        let tape = match &game.script {
            Script::Tape(tape) => &tape[..game.length as usize],
            _ => &[],
        };
        let guesses = match &game.setup.person {
            Person::Recorded(guesses) => Some(guesses.clone()),
            _ => None,
        };
        write(title, game, game.length, tape, ProgramFile::recorded(&game.setup), guesses, misses)
    }
}

/// `tape` is needed only if the emitter cannot write it again.
fn write(
    title: &str,
    game: &Match,
    rounds: u64,
    tape: &[Symbol],
    programs: Vec<ProgramFile>,
    guesses: Option<Vec<Symbol>>,
    misses: Vec<u64>,
) -> Result<String, String> {
    let too_long = || format!("this match is too long for a replay file, which may be {} MB", limits::FILE_BYTES >> 20);
    let emitter = match (&game.script, &game.setup.emitter) {
        _ if rounds == 0 => return Err("no round has been played yet".to_owned()),
        // An adversary's word is kept, so that it need not be searched for again.
        (Script::Word(word), _) => EmitterFile::Word(word.to_string()),
        (_, EmitterKind::Bot(bot)) => EmitterFile::Bot(bot.to_string()),
        (_, EmitterKind::Morphism(morphism)) => EmitterFile::Morphism(morphism.lines()),
        (_, EmitterKind::Automaton(automatic)) => EmitterFile::Automaton(automatic.text()),
        _ if rounds > limits::FILE_BYTES => return Err(too_long()),
        _ => EmitterFile::Tape(game.alphabet.spell(tape)),
    };
    let in_level = || game.setup.predictors.iter().filter(|predictor| !predictor.is_external());
    if let Some(own) = in_level().find(|it| !it.is_built_in() && it.table().is_none()) {
        return Err(format!("`{}` is part of another program, and a replay cannot hold it", own.name()));
    }
    let (mut predictors, mut machines) = (Vec::new(), Vec::<MachineSpec>::new());
    for predictor in in_level() {
        let mut name = predictor.name().to_owned();
        if let Some(table) = predictor.table().filter(|_| !predictor.is_built_in()) {
            let built_in = game.setup.predictors.iter().filter(|other| other.is_built_in()).map(|other| other.name());
            let taken: Vec<String> =
                built_in.chain(machines.iter().map(|spec| spec.name.as_str())).map(text::folded).collect();
            while taken.contains(&text::folded(&name)) {
                name.push('′');
            }
            let layout = Default::default();
            machines.push(MachineSpec { version: None, name: name.clone(), layout, ..table.spec().clone() });
        }
        predictors.push(name);
    }
    // An automaton's outputs are in its own text.
    let legend = if let EmitterFile::Tape(_) = emitter { game.setup.emitter.legend() } else { Legend::default() };
    let level = LevelFile {
        title: title.to_owned(),
        alphabet: Some(game.alphabet.written()),
        emitter,
        legend: level_tape::written(&legend),
        predictors,
        length: Some(rounds),
        seed: Some(game.setup.seed),
        machines,
        ..LevelFile::default()
    };
    let guesses = guesses.map(|guesses| game.alphabet.spell(&guesses));
    let text = ReplayFile::text(level, programs, guesses, misses);
    if text.len() as u64 > limits::FILE_BYTES {
        return Err(too_long());
    }
    // Machines that are each within the limits may together be more than one file can hold.
    let opens = RonText::new(&text, Path::new("")).and_then(|ron| Replay::parse(&ron));
    opens.map_err(|error| format!("this match cannot be saved as a replay: {}", error.cause))?;
    Ok(text)
}
