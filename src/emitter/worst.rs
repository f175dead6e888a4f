//! The exhaustive search as an adversary.

use super::registry::{Entry, Scope};
use super::{Briefing, Script};
use crate::judge;
use crate::word::{Census, Class, Word};

pub(super) const ENTRY: Entry = Entry {
    name: "worst",
    about: "The word of a class and size that costs the predictor the most misses, as in worst:periodic:8",
    takes_scope: true,
    prepare,
};

/// With no size given, the search is as large as this many words allow, up to size 8.
const QUICK_SEARCH: u64 = 20_000;

fn prepare(briefing: &Briefing<'_>, scope: Scope) -> Result<Script, String> {
    let (predictor, player) = briefing.aim()?;
    if predictor.model().is_none() {
        return Err(format!("searches only against automata, and `{}` is a learner", predictor.name()));
    }
    let census = |size| Census::new(scope.class.unwrap_or(Class::Periodic), size, briefing.alphabet.size());
    let is_quick = |&size: &usize| census(size).is_ok_and(|census| census.count() <= QUICK_SEARCH);
    let size = scope.size.or((1..=8).rfind(is_quick)).unwrap_or(1);
    let census = census(size).map_err(|error| format!("cannot search: {error}"))?;
    let Some(effort) = briefing.effort else { return Ok(Script::Tape(Default::default())) };
    let (pattern, _) =
        judge::worst(player, &census, effort).found.ok_or("found no word that the judge could decide")?;
    Ok(Script::Word(Word::new(pattern, briefing.alphabet)))
}
