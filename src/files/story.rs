//! What a level says as it is played, and what keeps one attempt from being like the last.

use super::{EmitterFile, Fault, GoalFile, Key, LevelFile};
use crate::race::Attempt;
use crate::text::counted;
use crate::word::Class;
use serde::{Deserialize, Serialize};

/// Words in a taunt, which has to fit a speech bubble.
const TAUNT_WORDS: usize = 12;
/// Other emitters that a level's later attempts may take.
const REMATCHES: usize = 12;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Story {
    /// In the order that they are said.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub beats: Vec<Beat>,
    /// Proper names and theorem numbers, for whoever asks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<String>,
    /// The opponent's opening line, in its own voice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub taunt: Option<String>,
    /// Whether the opponent's diagram or program is kept from view.
    #[serde(skip_serializing_if = "is_default")]
    pub hides_inside: bool,
    /// Whether the tape opens wrapped, a block to a row.
    #[serde(skip_serializing_if = "is_default")]
    pub rows: bool,
    /// Whether winning it ends the main road.
    #[serde(skip_serializing_if = "is_default")]
    pub finale: bool,
}

/// A line that takes the briefing's place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Beat {
    /// Rounds played; or else attempts, calls or tests made.
    pub after: u64,
    pub say: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Twists {
    /// Rounds of a duel that a die writes, and that are not scored.
    #[serde(skip_serializing_if = "is_default")]
    pub dice: u64,
    /// The emitters that later attempts at a Predict or Call level take in turn.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rematches: Vec<EmitterFile>,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Story {
    /// The latest beat that is due after so many rounds or attempts.
    pub fn beat(&self, count: u64) -> Option<&Beat> {
        self.beats.iter().rfind(|beat| beat.after <= count)
    }

    /// Checks it as the story of `file`.
    pub(super) fn check(&self, file: &LevelFile) -> Result<(), Fault> {
        let fault = |field, cause: &str| Fault::new("story", cause).then(Key::Field(field));
        for (index, beat) in self.beats.iter().enumerate() {
            let in_beat = |field, cause| Err(fault("beats", cause).then(Key::Item(index)).then(Key::Field(field)));
            if beat.say.trim().is_empty() {
                return in_beat("say", "a beat needs something to say");
            }
            if self.beats[..index].last().is_some_and(|earlier| earlier.after >= beat.after) {
                return in_beat("after", "each beat must come later than the one before it");
            }
        }
        if self.taunt.as_ref().is_some_and(|taunt| taunt.split_whitespace().count() > TAUNT_WORDS) {
            return Err(fault("taunt", &format!("a taunt may have at most {TAUNT_WORDS} words")));
        }
        let mut emitters = std::iter::once(&file.emitter).chain(&file.twists.rematches);
        let has_blocks = matches!(file.goal, Some(GoalFile::Compose { class: Class::Multilinear, .. }))
            || emitters.all(|emitter| matches!(emitter, EmitterFile::Word(_)));
        if self.rows && !has_blocks {
            let cause = "rows need a word made of blocks: a `Word` emitter, or a Compose goal of class `Multilinear`";
            return Err(fault("rows", cause));
        }
        Ok(())
    }
}

impl Twists {
    /// Checks that they suit a level with this goal and so many rounds.
    pub(super) fn check(&self, goal: Option<&GoalFile>, rounds: u64) -> Result<(), Fault> {
        let (field, cause) = match goal {
            Some(GoalFile::Misses { .. } | GoalFile::Streak { .. }) if self.dice > Attempt::room_for_dice(rounds) => (
                "dice",
                format!(
                    "in {} a die may write at most {}: never the first or the last, and never two in a row",
                    counted(rounds, "round"),
                    Attempt::room_for_dice(rounds)
                ),
            ),
            _ if self.dice > 0 && !matches!(goal, Some(GoalFile::Misses { .. } | GoalFile::Streak { .. })) => {
                ("dice", "dice need a `Misses` or a `Streak` goal".to_owned())
            }
            _ if self.rematches.len() > REMATCHES => {
                ("rematches", format!("a level may have at most {REMATCHES} rematches"))
            }
            Some(GoalFile::Predict { .. } | GoalFile::Call { .. }) => return Ok(()),
            _ if !self.rematches.is_empty() => ("rematches", "rematches need a `Predict` goal, or a `Call`".to_owned()),
            _ => return Ok(()),
        };
        Err(Fault::new("twists", cause).then(Key::Field(field)))
    }
}

#[cfg(test)]
mod tests {
    use crate::automaton::Model;
    use crate::files::{Document, Draft, Level};
    use crate::race::{Goal, Tool};
    use crate::word::Class;
    use std::path::{Path, PathBuf};

    const FIXTURES: [&str; 3] = ["level-story.ron", "level-rematches.ron", "level-class.ron"];

    fn fixture(name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/v2").join(name)
    }

    #[test]
    fn a_story_opens_whole_and_is_told_in_order() {
        let level = Level::load(fixture("level-story.ron")).unwrap();
        let told = [0, 2, 3, 7, 99].map(|round| level.says(round).unwrap());
        assert_eq!(told, ["Play.", "Play.", "Look.", "Now win.", "Now win."]);
        let story = &level.file.story;
        assert_eq!((story.paper.as_deref(), story.taunt.as_deref()), (Some("A DFA."), Some("Say that again?")));
        assert!(story.hides_inside && story.finale && !story.rows);
        assert_eq!(level.task().unwrap(), "Make it miss 5 times in 9 moves.");
    }

    #[test]
    fn attempts_take_the_rematches_in_turn() {
        let level = Level::load(fixture("level-rematches.ron")).unwrap().for_attempt(1);
        let words = [0, 1, 2, 3, u64::MAX].map(|number| level.for_attempt(number).setup.emitter.label());
        assert_eq!(words, ["[a b^n]", "[b a^n]", "(ab)^w", "[a b^n]", "[a b^n]"]);
        assert!(level.file.story.rows);
    }

    #[test]
    fn a_class_goal_opens_whole() {
        let Some(Goal::Build(build)) = Level::load(fixture("level-class.ron")).unwrap().goal else { panic!() };
        assert_eq!((build.model, build.class), (Model::MultiHead, Some((Class::UltimatelyPeriodic, 4))));
        assert_eq!((&build.tools[..], build.heads.join(" ")), (&[Tool::Compare][..], "back front".to_owned()));
        assert!(build.proved_least && build.words.is_empty() && build.draft.is_none());
    }

    #[test]
    fn these_fields_are_written_back_as_version_2() {
        for name in FIXTURES {
            let draft = Draft::open(&fixture(name)).unwrap();
            let again = Document::from_bytes(draft.text().into_bytes(), Path::new("")).unwrap();
            assert!(
                matches!(again, Document::Level(level) if level.file.version == 2 && Draft::Level(level.file.clone()) == draft)
            );
        }
    }

    #[test]
    fn each_fault_is_found_on_its_line() {
        let duel = "predictors: [\"echo\"], length: 10, goal: Misses(stars: [1, 2, 8]),";
        let predict = "alphabet: \"ab\", emitter: Word(\"(ab)^w\"), length: 10, goal: Predict(stars: [1, 2, 3]),";
        let build = "goal: Build(model: Dfa, stars: [3, 2, 1],";
        let cases = [
            (duel, "story: (beats: [(after: 2, say: \"x\"), (after: 2, say: \"y\")])", "later than the one before"),
            (duel, "story: (beats: [(after: 2, say: \" \")])", "something to say"),
            (duel, "story: (taunt: \"a b c d e f g h i j k l m\")", "at most 12 words"),
            (duel, "story: (rows: true)", "made of blocks"),
            (duel, "twists: (dice: 5)", "at most 4"),
            (duel, "twists: (rematches: [Word(\"(a)^w\")])", "need a `Predict` goal"),
            ("predictors: [\"echo\"], length: 10, twists: (dice: 3),", "goal: Misses(stars: [1, 2, 8])", "in 7 rounds"),
            (predict, "twists: (dice: 1)", "dice need"),
            (predict, "twists: (rematches: [Tape(\"abab\")])", "would last 4 rounds"),
            (predict, "twists: (rematches: [Word(\"(abc)^w\")])", "`c`"),
            (predict, "twists: (rematches: [Bot(\"randon\")])", "Did you mean `random`?"),
            (build, "class: (Periodic, 0))", "at least 1"),
            (build, "class: (Periodic, 16))", "up to size 15"),
            (build, "class: (Periodic, 2), words: [\"(a)^w\"])", "at least two symbols"),
            (build, "class: (Periodic, 2), heads: [\"t\"])", "one head"),
            (build, "words: [])", "from 1 to 12 words"),
        ];
        for (rest, faulty, cause) in cases {
            let text = format!("Level(version: 2, title: \"t\", {rest}\n{faulty})");
            let error = Document::from_bytes(text.into_bytes(), Path::new("")).unwrap_err();
            assert!(error.cause().contains(cause) && error.line_and_column().unwrap().0 == 2, "{faulty}: {error}");
        }
    }
}
