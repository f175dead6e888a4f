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
            prize: "You can read a simple mind.",
            entries: entries!["first-move", "the-tell", "your-turn"],
        },
        Chapter {
            title: "Clockwork",
            about: "Draw machines of your own, and meet the adversary.",
            model: Some(Model::Dfa),
            host: "waltz",
            prize: "You out-counted every machine that has only states.",
            entries: entries!["first-machine", "clockwork", "out-count", "lend-an-ear", "one-size-up"],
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
            title: "The climber",
            about: "It reads its notes without losing them.",
            model: Some(Model::Stack),
            host: "stack",
            prize: "You met a machine that masters every repeating word, and broke its heart.",
            entries: entries!["the-ladder", "slow-and-sure", "play-for-time", "one-wrong-step"],
        },
        Chapter {
            title: "Two eyes",
            about: "Why take notes, when you can look back?",
            model: Some(Model::MultiHead),
            host: "half-speed",
            prize: "You invented the tortoise and hare.",
            entries: entries!["two-eyes", "look-back", "mind-the-gap"],
        },
        Chapter {
            title: "Tortoise and hare",
            about: "Your invention fights back, and words begin to grow.",
            model: Some(Model::MultiHead),
            host: "tortoise-hare",
            prize: "You grew a word that the hare can never catch.",
            entries: entries!["tortoise-and-hare", "no-hard-feelings", "growing-pains", "slip-away"],
        },
        Chapter {
            title: "Ten eyes",
            about: "Three small tricks make one big monster.",
            model: Some(Model::Sensing),
            host: "ten-heads",
            prize: "You know what all ten eyes are looking at.",
            entries: entries!["the-right-tool", "find-the-seam", "three-tell-a-fourth", "stall-the-heads"],
        },
        Chapter {
            title: "Mind games",
            about: "The road ends where it began.",
            model: None,
            host: "mind-reader",
            prize: "You second-guessed the mind reader.",
            entries: entries!["off-the-map", "bait-and-switch", "the-mind-reader"],
        },
        Chapter {
            title: "Encores",
            about: "Harder tunes, for those who stayed.",
            model: None,
            host: "oracle",
            prize: "You beat the old champions at their own games.",
            entries: entries!["break-the-rules", "the-oracle", "shannons-machine", "up-and-down", "a-near-miss"],
        },
        Chapter {
            title: "The edge of the map",
            about: "Questions that were left open. One still is.",
            model: None,
            host: "stack",
            prize: "You reached the place where the answers run out.",
            entries: entries!["sixteen-eyes", "two-things-at-once", "stump-the-detective", "the-last-cell"],
        },
    ]
}

/// Races to watch, which belong to no chapter.
pub(super) fn showpieces() -> Vec<Entry> {
    entries!["a-false-start", "the-race", "false-dawns", "rabbits", "the-spoiler"]
}
