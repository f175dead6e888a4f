//! The hints of the live levels, as ways to play.

use crate::automaton::Configuration;
use crate::predictor::Outline;
use crate::predictor::detective::Detective;
use crate::race::Race;
use crate::word::Symbol;
use serde::Deserialize;

/// All but `Foresight` and `Rule` use only what is on the screen.
#[derive(Clone, Copy, Debug, Deserialize)]
pub enum Tactic {
    /// Never write the last symbol again.
    Change,
    /// Avoid the first letter of the lit state.
    Mood,
    /// Avoid the note on top of the pile.
    Note,
    /// Avoid what the first head sees.
    BackEye,
    /// Avoid what the lit line of its program says that it is guessing, and otherwise write `b`.
    LitLine,
    /// Avoid what most often followed the last five symbols.
    Records,
    /// Against `detective`: avoid what the theory that it shows writes next.
    Theory,
    /// Ask a copy of the opponent, coins and all.
    Foresight,
    /// Guess as the rival does.
    Rival,
    /// Know the writer's rule.
    Rule,
}

pub fn other(symbol: Symbol) -> Symbol {
    if symbol == Symbol::FIRST { Symbol::SECOND } else { Symbol::FIRST }
}

impl Tactic {
    /// The next key, in a race whose predictors have sealed their guesses.
    pub fn key(self, race: &Race) -> Symbol {
        let (tape, now) = (race.tape(), race.round());
        let last = tape.last().copied().unwrap_or(Symbol::FIRST);
        let inside = || race.inside(0).unwrap();
        let under = |position: usize| position.checked_sub(1).map_or(Symbol::FIRST, |cell| tape[cell]);
        match self {
            Self::Change => other(last),
            Self::Mood => {
                let state = &race.game().setup.predictors[0].table().unwrap().states()[inside().activity.place];
                other(race.alphabet().symbol(state.chars().next().unwrap()).unwrap())
            }
            Self::Note => match race.lanes()[0].player().unwrap().runner.configuration() {
                Configuration::Stack(stack) => other(stack.cell(stack.head).unwrap_or(Symbol::FIRST)),
                _ => panic!("it has no pile"),
            },
            Self::BackEye => other(under(inside().heads[0].1)),
            Self::LitLine => {
                let Outline::Program(lines) = race.game().setup.predictors[0].outline() else {
                    panic!("it has no program")
                };
                let lit = lines[inside().before.unwrap().place].1;
                let source = lit.split_once("guessing").map_or("", |(_, source)| source);
                let eye = inside().heads.into_iter().find(|(name, _)| source.split(' ').any(|word| word == name));
                other(eye.map_or(Symbol::FIRST, |(_, position)| under(position)))
            }
            Self::Records => {
                let followed =
                    |symbol| tape.windows(6).filter(|six| tape.ends_with(&six[..5]) && six[5] == symbol).count();
                if followed(Symbol::SECOND) > followed(Symbol::FIRST) { Symbol::FIRST } else { Symbol::SECOND }
            }
            Self::Theory => {
                let detective = Detective::of(race.lanes()[0].player().unwrap()).unwrap();
                other(detective.formula().map_or(Symbol::FIRST, |formula| formula.take(now + 1)[now]))
            }
            Self::Foresight => other(Self::Rival.key(race)),
            Self::Rival => {
                let mut copy = race.game().players[0].clone();
                (0..=now).map(|seen| copy.next_guess(&tape[..seen]).unwrap().symbol()).last().unwrap()
            }
            Self::Rule => whole_tape(race)[now],
        }
    }
}

/// All that the writer of a guessing game will write.
pub fn whole_tape(race: &Race) -> Vec<Symbol> {
    let mut tape = Vec::new();
    race.game().script.stream().unwrap().extend(&mut tape, race.length());
    tape
}
