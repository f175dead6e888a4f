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

impl Chapter {
    /// The champion against the player's latest machine from this chapter, on a word that it was built for. `built`
    /// gives the machine that won a level, if one has.
    pub fn closing_race(&self, mut built: impl FnMut(&Entry) -> Option<MachineSpec>) -> Option<Level> {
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
