//! Theorems 1 and 2 as an adversary.

use super::registry::{Entry, Scope};
use super::{Briefing, Script};
use crate::automaton::Model;
use crate::judge;
use crate::word::Word;

pub(super) const ENTRY: Entry = Entry {
    name: "pump",
    about: "Finds a word (a^p b)^w that the given DFA or DPDA never masters",
    takes_scope: false,
    prepare,
};

fn prepare(briefing: &Briefing<'_>, _: Scope) -> Result<Script, String> {
    let (predictor, player) = briefing.aim()?;
    if !matches!(predictor.model(), Some(Model::Dfa | Model::Dpda)) {
        return Err(format!("beats DFAs and DPDAs, and `{}` is a {}", predictor.name(), predictor.kind()));
    }
    let Some(effort) = briefing.effort else { return Ok(Script::Tape(Default::default())) };
    let (pattern, _) = judge::pump(player, effort).ok_or("found no winning word within the judge's budget")?;
    Ok(Script::Word(Word::new(pattern, briefing.alphabet)))
}
