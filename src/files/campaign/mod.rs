//! The built-in levels, in the order they are played.

mod chapters;
#[cfg(test)]
pub(crate) mod tests;
#[cfg(any(feature = "game", test))]
mod yours;

use super::Level;
use super::ron_text::RonText;
use super::store::Achievements;
use crate::automaton::Model;
use crate::predictor::Predictor;
use crate::text;
use std::path::Path;
use std::sync::LazyLock;

#[derive(Clone)]
pub(crate) struct Entry {
    /// What `play` calls it, and what progress is kept under: it must never change.
    pub name: &'static str,
    /// In a Build level, what the player's machine is called.
    pub machine: Option<&'static str>,
    pub level: Level,
}

impl Entry {
    /// # Panics
    /// If that file in `assets/levels` is faulty, which any test of the campaign would show.
    fn built_in(name: &'static str, machine: Option<&'static str>, source: &str) -> Self {
        let level = RonText::new(source, Path::new(name))
            .and_then(|ron| Level::new(ron.parse()?, None).map_err(|fault| ron.locate(fault)));
        Self { name, machine, level: level.unwrap_or_else(|error| panic!("{error}")) }
    }
}

pub(crate) struct Chapter {
    /// As its levels give it.
    pub title: &'static str,
    /// A line on it, in plain words.
    pub about: &'static str,
    /// The paper's model that it is about, if it is about one.
    pub model: Option<Model>,
    champion: &'static str,
    /// What the player has done by finishing it, in a line.
    pub prize: &'static str,
    /// Its levels in order, which in every chapter but the last are its part of the main road.
    pub entries: Vec<Entry>,
    /// Harder levels, which nothing later depends on.
    pub side_roads: Vec<Entry>,
}

impl Chapter {
    pub fn is_on_road(&self) -> bool {
        road().iter().any(|chapter| chapter.title == self.title)
    }

    /// Whether `entry` is one of its levels, and not on a side road.
    pub fn has(&self, entry: &Entry) -> bool {
        self.entries.iter().any(|own| own.name == entry.name)
    }

    /// The predictor whose portrait stands for it, and who runs in its closing race.
    ///
    /// # Panics
    /// If no such predictor is built in, which a test of the campaign would show.
    pub fn champion(&self) -> Predictor {
        Predictor::named(self.champion).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// The campaign's chapters, in order.
pub(crate) fn chapters() -> &'static [Chapter] {
    static CHAPTERS: LazyLock<Vec<Chapter>> =
        LazyLock::new(|| chapters::chapters().into_iter().chain([chapters::last_chapter()]).collect());
    &CHAPTERS
}

/// The chapters of the main road: all but the last.
pub(crate) fn road() -> &'static [Chapter] {
    &chapters()[..chapters().len() - 1]
}

/// The main road, in order.
pub(crate) fn levels() -> impl Iterator<Item = &'static Entry> + Clone {
    road().iter().flat_map(|chapter| &chapter.entries)
}

/// Levels that have left the road, and can still be played.
pub(crate) fn old_road() -> &'static [Entry] {
    static OLD_ROAD: LazyLock<Vec<Entry>> = LazyLock::new(chapters::old_road);
    &OLD_ROAD
}

/// Every built-in level: each chapter's with its side roads, then the old road, and then the races to watch.
pub(crate) fn all() -> &'static [Entry] {
    static ALL: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let in_chapters = chapters().iter().flat_map(|chapter| chapter.entries.iter().chain(&chapter.side_roads));
        in_chapters.chain(old_road()).cloned().chain(chapters::showpieces()).collect()
    });
    &ALL
}

/// The stars won on the main road, and any won off it.
pub(crate) fn tally(achievements: &Achievements) -> String {
    let stars = |entry: &Entry| usize::from(achievements.stars(entry.name));
    let on_road: usize = levels().map(stars).sum();
    let tally = format!("★ {on_road} of {}", 3 * levels().count());
    match all().iter().map(stars).sum::<usize>() - on_road {
        0 => tally,
        more => format!("{tally}, and {more} off the road"),
    }
}

/// The level with this name or title.
pub(crate) fn named(name: &str) -> Result<&'static Entry, String> {
    let wanted = text::folded(name);
    all().iter().find(|entry| entry.name == wanted || text::folded(entry.level.title()) == wanted).ok_or_else(|| {
        let advice = text::suggest(name, all().iter().map(|entry| entry.name));
        format!("there is no file or built-in level `{}`. {advice}", text::shortened(name, 64))
    })
}
