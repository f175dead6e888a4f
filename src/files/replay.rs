//! A match that was played, written down so that it can be played again.

use super::ron_text::{self, RonText};
use super::{EmitterFile, Fault, FileError, Key, Level, LevelFile, NEWEST_VERSION, level_tape};
use crate::emitter::{EmitterKind, Script};
use crate::predictor::table::MachineSpec;
use crate::race::{Match, Person, Race};
use crate::word::{Alphabet, Legend, Symbol};
use crate::{limits, text};
use serde::{Deserialize, Serialize};
use std::path::Path;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Replay", deny_unknown_fields)]
struct ReplayFile {
    version: u32,
    level: LevelFile,
    /// A person's guesses, if one had a lane.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    guesses: Option<String>,
    /// Each lane's misses, as they were when it was saved.
    misses: Vec<u64>,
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

    fn check(ReplayFile { level, guesses, misses, .. }: ReplayFile) -> Result<Self, Fault> {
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
        // A Predict goal is what lets a level have a person's lane, and no other.
        let goal = guesses.as_ref().map(|_| super::GoalFile::Predict { stars: vec![0; 3] });
        // A replay lists its symbols one by one, so there `0-9` is three of them.
        let literal = level.alphabet.as_deref().and_then(|text| Alphabet::literal(text).ok());
        let alphabet = literal.map(|literal| literal.written()).or(level.alphabet);
        let mut level = Level::new(LevelFile { goal, alphabet, ..level }, None).map_err(in_level)?;
        (level.goal, level.file.goal) = (None, None);
        if let Some(guesses) = guesses {
            let read = level.setup.alphabet().and_then(|alphabet| alphabet.read(&guesses));
            level.setup.person = Person::Recorded(read.map_err(|error| Fault::new("guesses", error))?);
        }
        let lanes = level.setup.predictors.len() + usize::from(level.setup.person != Person::Absent);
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
        let (setup, version) = (&self.level.setup, self.level.file.least_version());
        let guesses = match (&setup.person, setup.alphabet()) {
            (Person::Recorded(guesses), Ok(alphabet)) => Some(alphabet.spell(guesses)),
            _ => None,
        };
        let level = LevelFile { version, ..self.level.file.clone() };
        ron_text::write(&ReplayFile { version, level, guesses, misses: self.misses.clone() })
    }

    /// The file for a race as it stands at its current round.
    pub(crate) fn of_race(title: &str, race: &Race) -> Result<String, String> {
        let (game, lanes) = (race.game(), race.lanes().len());
        let guesses =
            (lanes > game.players.len()).then(|| race.guesses(lanes - 1).iter().map(|guess| guess.symbol()).collect());
        let misses = (0..lanes).map(|lane| race.score(lane).misses()).collect();
        write(title, game, race.round() as u64, race.tape(), guesses, misses)
    }

    /// The file for a match that needs no person, and in which the lanes made these misses.
    pub(crate) fn of_match(title: &str, game: &Match, misses: Vec<u64>) -> Result<String, String> {
        let tape = match &game.script {
            Script::Tape(tape) => &tape[..game.length as usize],
            _ => &[],
        };
        let guesses = match &game.setup.person {
            Person::Recorded(guesses) => Some(guesses.clone()),
            _ => None,
        };
        write(title, game, game.length, tape, guesses, misses)
    }
}

/// `tape` is needed only if the emitter cannot write it again.
fn write(
    title: &str,
    game: &Match,
    rounds: u64,
    tape: &[Symbol],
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
    if let Some(own) = game.setup.predictors.iter().find(|it| !it.is_built_in() && it.table().is_none()) {
        return Err(format!("`{}` is part of another program, and a replay cannot hold it", own.name()));
    }
    let (mut predictors, mut machines) = (Vec::new(), Vec::<MachineSpec>::new());
    for predictor in &game.setup.predictors {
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
    let mut level = LevelFile {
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
    level.version = level.least_version();
    let guesses = guesses.map(|guesses| game.alphabet.spell(&guesses));
    let text = ron_text::write(&ReplayFile { version: level.version, level, guesses, misses });
    if text.len() as u64 > limits::FILE_BYTES {
        return Err(too_long());
    }
    // Machines that are each within the limits may together be more than one file can hold.
    let opens = RonText::new(&text, Path::new("")).and_then(|ron| Replay::parse(&ron));
    opens.map_err(|error| format!("this match cannot be saved as a replay: {}", error.cause))?;
    Ok(text)
}
