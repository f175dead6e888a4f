//! Theorems 1 and 2 as an adversary, and their like for stack automata.

use super::registry::{Entry, Scope};
use super::{Briefing, Script};
use crate::automaton::Model;
use crate::judge;

pub(super) const ENTRY: Entry = Entry {
    name: "pump",
    about: "Finds a word with runs a^p b that the given DFA, DPDA or stack automaton never masters",
    takes_scope: false,
    prepare,
};

fn prepare(briefing: &Briefing<'_>, _: Scope) -> Result<Script, String> {
    let (predictor, player) = briefing.aim()?;
    if !matches!(predictor.model(), Some(Model::Dfa | Model::Dpda | Model::Stack)) {
        return Err(format!(
            "beats DFAs, DPDAs and stack automata, and `{}` is a {}",
            predictor.name(),
            predictor.kind()
        ));
    }
    let Some(effort) = briefing.effort else { return Ok(Script::Tape(Default::default())) };
    let (pattern, _) = judge::pump(player, effort).ok_or("found no word that the judge can prove it never masters")?;
    Ok(Script::Word(judge::pumped_word(pattern, briefing.alphabet)))
}
