//! What a level carries between two players: how each of them did.

use super::{Fault, Key};
use crate::judge::Likeness;
use crate::race::{Call, Calling, Crowd, Goal, Outcome, Setup};
use crate::word::AnyWord;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Versus {
    /// Whoever hides a word has no go at it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sender: Option<Go>,
    /// With this the level is a result, to be shown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub friend: Option<Go>,
}

/// One player's finished go.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Go {
    /// A crowd's tape, or the rule that was called.
    pub answer: String,
    /// Its sweeps, or the symbols that were face up.
    pub score: u64,
}

impl Go {
    /// Plays it again. `None` if it does not come out as it says.
    pub fn outcome(&self, goal: &Goal, setup: &Setup) -> Option<Outcome> {
        let alphabet = setup.alphabet().ok()?;
        match goal {
            Goal::Sweeps(sweeps) => {
                let tape = alphabet.read(&self.answer).ok().filter(|tape| tape.len() as u64 == setup.rounds())?;
                let end = tape.into_iter().fold(Crowd::new(setup).ok()?, |crowd, symbol| crowd.after(symbol));
                (end.sweeps() == self.score).then(|| sweeps.outcome(self.score, setup.rounds()))
            }
            Goal::Call(call) => {
                let rule = Call::admit(&AnyWord::read(&self.answer, Some(&alphabet)).ok()?.over(&alphabet).ok()?)?;
                let is_right = Calling::new(call, setup)?.call(&rule) == Likeness::Same;
                (is_right && (call.shown..=setup.rounds()).contains(&self.score)).then(|| call.outcome(self.score))
            }
            _ => None,
        }
    }
}

impl Versus {
    pub(super) fn check(&self, goal: Option<&Goal>, setup: &Setup) -> Result<(), Fault> {
        let Some(goal @ (Goal::Sweeps(_) | Goal::Call(_))) = goal else {
            return Err(Fault::new("challenge", "a challenge needs a `Sweeps` or a `Call` goal"));
        };
        for (field, go) in [("sender", &self.sender), ("friend", &self.friend)] {
            if go.as_ref().is_some_and(|go| go.outcome(goal, setup).is_none()) {
                let fault = Fault::new("challenge", "played again, this answer does not get this score");
                return Err(fault.then(Key::Field(field)));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::files::{Draft, Level, Roster};
    use std::path::Path;

    #[test]
    fn each_new_goal_is_written_back_whole_as_version_3() {
        for name in ["sweeps", "call", "mystery", "famous"] {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/data/v3/level-{name}.ron"));
            let file = Level::load(path).unwrap().file;
            let again = Roster::default().parse_level(&Draft::Level(file.clone()).text()).unwrap();
            assert_eq!((again.file.version, again.file), (3, file), "{name}");
        }
    }
}
