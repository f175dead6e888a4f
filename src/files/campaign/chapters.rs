//! Which levels are built in, and in what order.

use super::{Chapter, Entry};
use crate::automaton::Model;

macro_rules! entries {
    ($($name:literal),* $(,)?) => {
        vec![$(Entry::built_in($name, include_str!(concat!("../../../assets/levels/", $name, ".ron")))),*]
    };
}

pub(super) fn chapters() -> Vec<Chapter> {
    vec![
        Chapter {
            title: "Small minds",
            about: "Simple opponents, and how to read them.",
            model: Some(Model::Dfa),
            host: "echo",
            prize: "You out-counted every machine that has only states.",
            entries: entries!["first-move", "the-tell", "your-turn", "clockwork", "out-count"],
        },
        Chapter {
            title: "A pile of notes",
            about: "Machines that write things down.",
            model: Some(Model::Dpda),
            host: "mirror",
            prize: "No pile is tall enough to stop you.",
            entries: entries!["top-of-the-pile", "mirror-image", "note-to-self", "pump-it-up"],
        },
        Chapter {
            title: "The stack machine",
            about: "It reads its notes without losing them.",
            model: Some(Model::Stack),
            host: "stack",
            prize: "You met a machine that masters every repeating word.",
            entries: entries!["the-ladder", "slow-and-sure", "play-for-time", "one-wrong-step"],
        },
        Chapter {
            title: "Two heads",
            about: "Why take notes, when you can look back?",
            model: Some(Model::MultiHead),
            host: "tortoise-hare",
            prize: "You grew a word that the hare can never catch.",
            entries: entries!["tortoise-and-hare", "mind-the-gap", "no-hard-feelings", "growing-pains", "slip-away"],
        },
        Chapter {
            title: "Ten heads",
            about: "Three small tricks make one big monster.",
            model: Some(Model::Sensing),
            host: "ten-heads",
            prize: "You know what all ten eyes are looking at.",
            entries: entries!["the-right-tool", "stall-the-heads", "break-the-rules", "off-the-map"],
        },
        Chapter {
            title: "People",
            about: "Machines that learn your habits.",
            model: None,
            host: "mind-reader",
            prize: "You second-guessed the mind reader.",
            entries: entries!["the-oracle", "shannons-machine", "the-mind-reader"],
        },
        Chapter {
            title: "Open questions",
            about: "Where the answers run out.",
            model: None,
            host: "stack",
            prize: "You know as much about this as anyone does.",
            entries: entries!["a-near-miss", "up-and-down", "the-last-cell"],
        },
    ]
}

/// Races to watch, which belong to no chapter.
pub(super) fn showpieces() -> Vec<Entry> {
    entries!["a-false-start", "the-race", "false-dawns", "rabbits", "the-spoiler"]
}
