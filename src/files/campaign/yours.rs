//! What the player has built: its name, and its race against a chapter's champion.

use super::{Chapter, Entry};
use crate::files::{EmitterFile, GoalFile, Level, LevelFile};
use crate::predictor::table::MachineSpec;

/// Long enough to see the misses stop, and short enough to watch.
const ROUNDS: u64 = 60;

impl Entry {
    /// A machine made in this level, under the level's name for it.
    pub fn christen(&self, machine: MachineSpec) -> MachineSpec {
        let about = format!("You built it in “{}”.", self.level.title());
        MachineSpec { name: self.machine.map_or(machine.name, str::to_owned), about, ..machine }
    }

    /// The last of the words that a Build level lists.
    fn last_word(&self) -> Option<EmitterFile> {
        let Some(GoalFile::Build { words, .. }) = &self.level.file.goal else { return None };
        Some(match words.last()? {
            rules if rules.contains("->") => EmitterFile::Morphism(rules.split(',').map(str::to_owned).collect()),
            word => EmitterFile::Word(word.clone()),
        })
    }
}

/// The race that closes the last chapter.
fn five_against_ten() -> Option<Level> {
    let briefing = "Ten eyes master every growing word. This game argues that five are enough, \
        though nobody has reviewed that yet. Are five also as quick?";
    let file = LevelFile {
        title: "five-heads against ten-heads".to_owned(),
        briefing: Some(briefing.to_owned()),
        closing: Some("On this word five are quicker. On others, ten are.".to_owned()),
        emitter: EmitterFile::Word("[(ab)^(n+1) b]".to_owned()),
        predictors: vec!["five-heads".to_owned(), "ten-heads".to_owned()],
        length: Some(240),
        ..LevelFile::default()
    };
    Level::new(LevelFile { version: file.least_version(), ..file }, None).ok()
}

impl Chapter {
    /// The champion against the player's latest machine from this chapter, on a word that it was built for. `built`
    /// gives the machine that won a level, if one has. Past the road's end, the challenger is built in.
    pub fn closing_race(&self, mut built: impl FnMut(&Entry) -> Option<MachineSpec>) -> Option<Level> {
        if !self.is_on_road() {
            return five_against_ten();
        }
        self.entries.iter().rev().find_map(|entry| {
            let (emitter, machine) = (entry.last_word()?, entry.christen(built(entry)?));
            let (own, champion) = (&machine.name, self.champion);
            let mut file = LevelFile {
                title: format!("{own} against {champion}"),
                briefing: Some(format!(
                    "You built {own} in “{}”. Now it races this chapter's champion, on home ground.",
                    entry.level.title()
                )),
                alphabet: entry.level.file.alphabet.clone(),
                emitter,
                predictors: vec![own.clone(), champion.to_owned()],
                length: Some(ROUNDS),
                machines: vec![machine],
                ..LevelFile::default()
            };
            file.version = file.least_version();
            Level::new(file, None).ok()
        })
    }
}
