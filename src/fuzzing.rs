//! What the fuzz targets in `fuzz/` call. Whatever loads is also played briefly, and every way of
//! playing it must agree. A test runs the same checks on the seeds.

use crate::emitter::{Bot, EmitterKind};
use crate::files::foreign::{self, Foreign};
use crate::files::tape::{ColumnChoice, Options, Unit};
use crate::files::{self, Document, FileError, Replay, Roster, svg};
use crate::judge::{Effort, Progress};
use crate::predictor::{Predictor, Step};
use crate::race::{Person, Race, Setup};
use crate::text;
use crate::word::{Alphabet, Automatic, Morphism, Symbol, Word};
use std::path::Path;
use std::sync::Arc;

const ROUNDS: u64 = 40;
const BUDGET: u64 = 300;

/// Reads `bytes` as a word, as an alphabet and as a morphism.
///
/// # Panics
/// On finding a fault in the engine.
pub fn notation(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(alphabet) = text.parse::<Alphabet>() {
        assert_eq!(Alphabet::literal(&alphabet.written()).as_ref(), Ok(&alphabet));
        assert_eq!(alphabet.written().parse(), Ok(alphabet));
    }
    if let Ok(morphism) = Morphism::parse(&[&text]) {
        assert_eq!(Morphism::parse(&morphism.lines()).map(|again| again.lines()), Ok(morphism.lines()));
    }
    match text.parse::<Word>() {
        Ok(word) if word.pattern().written_size() <= 1000 => {
            let written = word.pattern().notation(word.alphabet());
            let again = Word::read(&written, Some(word.alphabet())).expect("its own notation reads back");
            assert_eq!(again.alphabet().spell(&again.take(200)), word.alphabet().spell(&word.take(200)));
            assert_eq!(again.class(), word.class());
            play(Setup::new(EmitterKind::Word(word), Predictor::built_in()[..3].to_vec()));
        }
        Ok(_) => {}
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// Reads `bytes` as a level, a machine, a replay, or a JFLAP or Graphviz file.
///
/// # Panics
/// On finding a fault in the engine.
pub fn document(bytes: &[u8]) {
    // A path with no folder, so that a level cannot name other files.
    try_out(Document::from_bytes(bytes.to_vec(), Path::new("")));
}

/// Reads `bytes` as a word automaton.
///
/// # Panics
/// On finding a fault in the engine.
pub fn automaton(bytes: &[u8]) {
    match files::automaton::from_bytes(bytes.to_vec(), Path::new(""), None) {
        Ok(automatic) => {
            assert_eq!(Automatic::read(&automatic.text(), None).as_ref(), Ok(&automatic));
            let predictors = ["echo", "detective"].into_iter().flat_map(Predictor::named);
            play(Setup::new(EmitterKind::Automaton(automatic), predictors.collect()));
        }
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// Reads `bytes` as a link.
///
/// # Panics
/// On finding a fault in the engine.
pub fn link(bytes: &[u8]) {
    try_out(files::link::open(&String::from_utf8_lossy(bytes), &Roster::default()));
}

/// Reads `bytes` as a tape, in each of the ways that a user may ask for.
///
/// # Panics
/// On finding a fault in the engine.
pub fn tape(bytes: &[u8]) {
    let (name, usual) = (Path::new(""), Options::default);
    files::tape::columns(bytes, name)
        .iter()
        .flatten()
        .for_each(|column| assert_printable(&column.first_values.concat()));
    for options in [
        usual(),
        Options { alphabet: "HT01,".parse().ok(), ..usual() },
        Options { column: Some(ColumnChoice::Number(2)), ..usual() },
        Options { column: Some("result".into()), by: Some(Unit::Character), ..usual() },
        Options { by: Some(Unit::Value), has_no_heading: true, ..usual() },
        Options { group: Some("who".into()), ..usual() },
        Options { conditions: vec![(ColumnChoice::Number(1), "1".to_owned())], ..usual() },
    ] {
        match files::tape::read(bytes, name, &options) {
            Ok(tape) => {
                assert!(
                    !tape.symbols.is_empty() && tape.symbols.iter().all(|symbol| symbol.index() < tape.alphabet.size())
                );
                tape.warnings.iter().chain(&tape.values()).for_each(|text| assert_printable(text));
                play(Setup::new(EmitterKind::Tape(tape), Predictor::named("echo").into_iter().collect()));
            }
            Err(error) => assert_printable(&error.to_string()),
        }
    }
}

fn try_out(opened: Result<Document, FileError>) {
    if let Some(link) = opened.as_ref().ok().and_then(|document| files::link::to("", document).ok()) {
        files::link::open(&link, &Roster::default()).expect("a link that was made opens");
    }
    match opened {
        Ok(Document::Level(level) | Document::Replay(Replay { level, .. })) => play(level.setup),
        Ok(Document::Machine(machine)) => {
            export(&machine);
            let periodic = "b(aab)^w".parse().map(EmitterKind::Word).expect("this is a word");
            for emitter in [periodic, Bot::named("random").map(EmitterKind::Bot).expect("this is a bot")] {
                play(Setup::new(emitter, vec![machine.clone()]));
            }
        }
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// A round trip through another program's format keeps the guesses.
fn export(machine: &Predictor) {
    let Some(table) = machine.table() else { return };
    let alphabet = foreign::spelling_alphabet(table);
    let tape: Vec<_> = (0..ROUNDS as usize).map(|round| Symbol::nth((round * round / 3) % alphabet.size())).collect();
    let guesses = |machine: &Predictor| -> Option<Vec<Symbol>> {
        let mut player = machine.start(&alphabet, 0).ok()?;
        let steps = (0..BUDGET).map_while(|_| player.step(&tape).ok());
        Some(
            steps
                .filter_map(|step| if let Step::Guessed(guess) = step { Some(guess.symbol()) } else { None })
                .collect(),
        )
    };
    for text in
        [Foreign::Graphviz, Foreign::Jflap].into_iter().filter_map(|format| format.write(table.spec(), None).ok())
    {
        match Document::from_bytes(text.clone().into_bytes(), Path::new("")) {
            Ok(Document::Machine(again)) => assert_eq!(guesses(&again), guesses(machine), "{text}"),
            other => panic!("an exported machine does not open: {other:?}\n{text}"),
        }
    }
}

fn assert_printable(message: &str) {
    assert!(message.chars().all(|c| c == '\n' || !text::is_command(c)), "{message:?}");
}

fn play(setup: Setup) {
    let progress = Progress::default();
    let effort = Effort::new(BUDGET, &progress);
    // A search may rightly take hours.
    let searches = matches!(&setup.emitter, EmitterKind::Bot(bot) if bot.name() == "worst");
    if searches || setup.person == Person::Live {
        return;
    }
    let Ok(game) = Setup { length: Some(setup.rounds().min(ROUNDS)), ..setup }.prepare(effort) else { return };
    let Ok(report) = game.run(effort) else { return };
    let mut race = Race::new(Arc::new(game)).expect("a short race fits");
    race.advance(race.length());
    let scores: Vec<_> = report.standings.iter().map(|standing| standing.score).collect();
    assert_eq!((0..scores.len()).map(|lane| race.score(lane)).collect::<Vec<_>>(), scores);

    let title = race.game().lane_name(0);
    let judgements: Vec<_> = report.standings.iter().map(|standing| Some(standing.judgement)).collect();
    roxmltree::Document::parse(&svg::draw(title, &race, &judgements)).expect("a slide is well-formed");

    let saved = Replay::of_race(title, &race).expect("a short race can be saved");
    match Document::from_bytes(saved.clone().into_bytes(), Path::new("")) {
        Ok(Document::Replay(replay)) => {
            let again = replay.level.setup.prepare(effort).expect("a replay is ready").run(effort).expect("it runs");
            assert_eq!(again.standings.iter().map(|standing| standing.score).collect::<Vec<_>>(), scores, "{saved}");
        }
        other => panic!("a replay does not open: {other:?}\n{saved}"),
    }
}
