//! The built-in emitters. Menus, `list` and tournaments all read this one list.

use super::{Briefing, Script, diagonal, pump, random, worst};
use crate::text;
use crate::word::{Class, FAMOUS, Famous};
use std::fmt;

/// The class and size that a searching adversary is given, as in `worst:multilinear:5`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Scope {
    pub class: Option<Class>,
    pub size: Option<usize>,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub name: &'static str,
    pub about: &'static str,
    pub takes_scope: bool,
    pub prepare: fn(&Briefing<'_>, Scope) -> Result<Script, String>,
}

static ENTRIES: [Entry; 4] = [random::ENTRY, diagonal::ENTRY, pump::ENTRY, worst::ENTRY];

#[derive(Clone, Copy, Debug)]
enum Kind {
    Famous(&'static Famous),
    Entry(&'static Entry),
}

/// A built-in emitter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bot {
    kind: Kind,
    scope: Scope,
}

impl Bot {
    pub fn all() -> impl Iterator<Item = Self> {
        let kinds = FAMOUS.iter().map(Kind::Famous).chain(ENTRIES.iter().map(Kind::Entry));
        kinds.map(|kind| Self { kind, scope: Scope::default() })
    }

    /// Reads a name in any case, followed for `worst` by an optional `:class` and `:size`.
    pub fn named(typed: &str) -> Result<Self, String> {
        let mut parts = typed.split(':');
        let name = parts.next().unwrap_or_default();
        let mut bot = Self::all().find(|bot| bot.name() == text::folded(name)).ok_or_else(|| {
            format!(
                "there is no emitter `{}`. {}",
                text::shortened(name, 64),
                text::suggest(name, Self::all().map(Self::name))
            )
        })?;
        for part in parts {
            match part.trim().parse() {
                _ if !bot.takes_scope() => {
                    return Err(format!("`{}` takes nothing after its name", bot.name()));
                }
                Ok(size) => bot.scope.size = Some(size),
                Err(_) => bot.scope.class = Some(part.parse()?),
            }
        }
        Ok(bot)
    }

    pub fn name(self) -> &'static str {
        match self.kind {
            Kind::Famous(famous) => famous.name,
            Kind::Entry(entry) => entry.name,
        }
    }

    pub fn about(self) -> &'static str {
        match self.kind {
            Kind::Famous(famous) => famous.about,
            Kind::Entry(entry) => entry.about,
        }
    }

    /// Whether it searches a class of words.
    pub fn takes_scope(self) -> bool {
        matches!(self.kind, Kind::Entry(entry) if entry.takes_scope)
    }

    /// The same bot, set to this class and size if it searches.
    pub fn within(self, class: Class, size: Option<usize>) -> Self {
        if self.takes_scope() { Self { scope: Scope { class: Some(class), size }, ..self } } else { self }
    }

    pub(super) fn prepare(self, briefing: &Briefing<'_>) -> Result<Script, String> {
        let script = match self.kind {
            Kind::Famous(famous) => briefing.need_two_symbols().map(|()| Script::Famous(famous)),
            Kind::Entry(entry) => (entry.prepare)(briefing, self.scope),
        };
        script.map_err(|cause| format!("`{}` {cause}", self.name()))
    }
}

/// Text that [`Bot::named`] reads back.
impl fmt::Display for Bot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.scope.class.map_or(Ok(()), |class| write!(f, ":{}", class.name()))?;
        self.scope.size.map_or(Ok(()), |size| write!(f, ":{size}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_read_loosely_and_written_exactly() {
        assert_eq!(Bot::named(" Thue–Morse ").unwrap().to_string(), "thue-morse");
        assert_eq!(Bot::named("WORST: 5: Ultimately Periodic").unwrap().to_string(), "worst:ultimately-periodic:5");
        assert!(Bot::named("diagonl").unwrap_err().ends_with("Did you mean `diagonal`?"));
        assert!(Bot::named("random:3").unwrap_err().contains("takes nothing"));
    }
}
