//! The built-in levels, in the order they are played.

#[cfg(test)]
pub(crate) mod tests;

use super::Level;
use super::ron_text::RonText;
use crate::text;
use std::path::Path;
use std::sync::LazyLock;

pub(crate) struct Entry {
    /// What `play` calls it, and what progress is kept under: it must never change.
    pub name: &'static str,
    pub level: Level,
}

macro_rules! sources {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../../assets/levels/", $name, ".ron")))),*]
    };
}

/// Every built-in level. Those with a chapter are the campaign; the others are races to watch.
///
/// # Panics
/// If a file in `assets/levels` is faulty, which any test of the campaign would show.
pub(crate) fn all() -> &'static [Entry] {
    static ALL: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let sources = sources![
            "first-move",
            "the-tell",
            "your-turn",
            "clockwork",
            "out-count",
            "top-of-the-pile",
            "mirror-image",
            "note-to-self",
            "pump-it-up",
            "the-ladder",
            "slow-and-sure",
            "play-for-time",
            "one-wrong-step",
            "tortoise-and-hare",
            "mind-the-gap",
            "no-hard-feelings",
            "growing-pains",
            "slip-away",
            "the-right-tool",
            "stall-the-heads",
            "break-the-rules",
            "off-the-map",
            "the-oracle",
            "shannons-machine",
            "the-mind-reader",
            "a-near-miss",
            "up-and-down",
            "the-last-cell",
            "a-false-start",
            "the-race",
            "false-dawns",
            "rabbits",
            "the-spoiler"
        ];
        let entry = |(name, source)| {
            let ron = RonText::new(source, Path::new(name))?;
            Level::new(ron.parse()?, None).map(|level| Entry { name, level }).map_err(|fault| ron.locate(fault))
        };
        sources.into_iter().map(|source| entry(source).unwrap_or_else(|error| panic!("{error}"))).collect()
    });
    &ALL
}

/// The campaign's levels, in order.
#[cfg_attr(not(feature = "game"), allow(dead_code))]
pub(crate) fn levels() -> impl Iterator<Item = &'static Entry> + Clone {
    all().iter().filter(|entry| entry.level.file.chapter.is_some())
}

/// The level with this name or title.
pub(crate) fn named(name: &str) -> Result<&'static Entry, String> {
    let wanted = text::folded(name);
    all().iter().find(|entry| entry.name == wanted || text::folded(entry.level.title()) == wanted).ok_or_else(|| {
        let advice = text::suggest(name, all().iter().map(|entry| entry.name));
        format!("there is no file or built-in level `{}`. {advice}", text::shortened(name, 64))
    })
}
