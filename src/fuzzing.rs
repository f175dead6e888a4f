//! What the fuzz targets in `fuzz/` call. Whatever loads is also played briefly, and every way of
//! playing it must agree. A test runs the same checks on the seeds.

use crate::emitter::EmitterKind;
use crate::files::{Document, Replay, svg};
use crate::judge::{Effort, Progress};
use crate::predictor::Predictor;
use crate::race::{Person, Race, Setup};
use crate::text;
use crate::word::Word;
use std::path::Path;
use std::sync::Arc;

const ROUNDS: u64 = 40;
const BUDGET: u64 = 300;

/// Reads `bytes` as a word.
///
/// # Panics
/// On finding a fault in the engine.
pub fn notation(bytes: &[u8]) {
    match String::from_utf8_lossy(bytes).parse::<Word>() {
        Ok(word) if word.pattern().written_size() <= 1000 => {
            let again: Word = word.pattern().notation(word.alphabet()).parse().expect("its own notation reads back");
            assert_eq!(again.alphabet().spell(&again.take(200)), word.alphabet().spell(&word.take(200)));
            assert_eq!(again.class(), word.class());
            play(Setup::new(EmitterKind::Word(word), Predictor::built_in()[..3].to_vec()));
        }
        Ok(_) => {}
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// Reads `bytes` as a level, a machine, a replay or a JFLAP file.
///
/// # Panics
/// On finding a fault in the engine.
pub fn document(bytes: &[u8]) {
    // A path with no folder, so that a level cannot name other files.
    match Document::from_bytes(bytes.to_vec(), Path::new("")) {
        Ok(Document::Level(level) | Document::Replay(Replay { level, .. })) => play(level.setup),
        Ok(Document::Machine(machine)) => {
            let periodic = "b(aab)^w".parse().map(EmitterKind::Word).expect("this is a word");
            for emitter in [periodic, EmitterKind::named_or_written("random").expect("this is a bot")] {
                play(Setup::new(emitter, vec![machine.clone()]));
            }
        }
        Err(error) => assert_printable(&error.to_string()),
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
