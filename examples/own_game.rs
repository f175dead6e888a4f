//! The game, with a predictor, a level and a system of our own.
//!
//! ```sh
//! cargo run --example own_game
//! ```

use secondguess::game::bevy::prelude::*;
use secondguess::game::{self, GamePlugin, Lane, LaneScore, MatchEnded, Phase, RoundLanded, Timeline};
use secondguess::{Guess, Learn, Predictor, Roster, Symbol};

/// Believes that whichever symbol has come up less often is due.
#[derive(Clone, Default)]
struct Gambler {
    /// How many more of the first symbol there have been than of the second.
    surplus: i64,
}

impl Learn for Gambler {
    fn guess(&mut self, seen: &[Symbol]) -> Guess {
        self.surplus += seen.last().map_or(0, |&last| if last == Symbol::FIRST { 1 } else { -1 });
        Guess::Symbol(if self.surplus > 0 { Symbol::SECOND } else { Symbol::FIRST })
    }

    fn explain(&self) -> String {
        format!("One symbol was {} ahead, so the other was due.", self.surplus.abs())
    }
}

const LEVEL: &str = r#"Level(
    version: 1,
    title: "The gambler",
    briefing: "It thinks that luck evens out. Teach it a lesson.",
    predictors: ["gambler"],
    length: 12,
    goal: Misses(stars: [8, 10, 12]),
)"#;

/// Commentates on standard output.
fn commentate(
    mut rounds: MessageReader<RoundLanded>,
    mut endings: MessageReader<MatchEnded>,
    timeline: If<Res<Timeline>>,
    lanes: Query<(&Lane, &LaneScore)>,
) {
    for round in rounds.read() {
        for (lane, score) in &lanes {
            let symbol = timeline.alphabet().glyph(round.symbol);
            println!("round {}: {symbol}; {} has missed {}", round.last, lane.name(), score.score().misses());
        }
    }
    endings.read().filter_map(|ended| ended.stars).for_each(|stars| println!("stars: {stars}"));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let roster = Roster::default().with_predictor(Predictor::learner("gambler", Gambler::default()));
    let level = roster.parse_level(LEVEL)?;
    let plugin = GamePlugin::default().with_roster(roster.with_level(level.clone())).starting_with(level);
    game::open_window()?.add_plugins(plugin).add_systems(Update, commentate.in_set(Phase::React)).run();
    Ok(())
}
