//! The built-in levels, in the order they are played.

mod chapters;
#[cfg(test)]
pub(crate) mod tests;

use super::Level;
use super::ron_text::RonText;
use crate::automaton::Model;
use crate::predictor::Predictor;
use crate::text;
use std::path::Path;
use std::sync::LazyLock;

#[derive(Clone)]
pub(crate) struct Entry {
    /// What `play` calls it, and what progress is kept under: it must never change.
    pub name: &'static str,
    pub level: Level,
}

impl Entry {
    /// # Panics
    /// If that file in `assets/levels` is faulty, which any test of the campaign would show.
    fn built_in(name: &'static str, source: &str) -> Self {
        let level = RonText::new(source, Path::new(name))
            .and_then(|ron| Level::new(ron.parse()?, None).map_err(|fault| ron.locate(fault)));
        Self { name, level: level.unwrap_or_else(|error| panic!("{error}")) }
    }
}

pub(crate) struct Chapter {
    /// As its levels give it.
    pub title: &'static str,
    /// A line on it, in plain words.
    pub about: &'static str,
    /// The paper's model that it is about, if it is about one.
    pub model: Option<Model>,
    host: &'static str,
    /// What the player has done by finishing it, in a line.
    pub prize: &'static str,
    pub entries: Vec<Entry>,
}

impl Chapter {
    /// The predictor whose portrait stands for it.
    ///
    /// # Panics
    /// If no such predictor is built in, which a test of the campaign would show.
    pub fn host(&self) -> Predictor {
        Predictor::named(self.host).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// The campaign's chapters, in order. Those after the finale's are its epilogue.
pub(crate) fn chapters() -> &'static [Chapter] {
    static CHAPTERS: LazyLock<Vec<Chapter>> = LazyLock::new(chapters::chapters);
    &CHAPTERS
}

/// The campaign's levels, in order.
pub(crate) fn levels() -> impl Iterator<Item = &'static Entry> + Clone {
    chapters().iter().flat_map(|chapter| &chapter.entries)
}

/// Every built-in level: the campaign's, and then the races to watch.
pub(crate) fn all() -> &'static [Entry] {
    static ALL: LazyLock<Vec<Entry>> = LazyLock::new(|| levels().cloned().chain(chapters::showpieces()).collect());
    &ALL
}

/// The level with this name or title.
pub(crate) fn named(name: &str) -> Result<&'static Entry, String> {
    let wanted = text::folded(name);
    all().iter().find(|entry| entry.name == wanted || text::folded(entry.level.title()) == wanted).ok_or_else(|| {
        let advice = text::suggest(name, all().iter().map(|entry| entry.name));
        format!("there is no file or built-in level `{}`. {advice}", text::shortened(name, 64))
    })
}
