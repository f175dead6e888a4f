//! Which levels are built in, and in what order.

use super::{Chapter, Entry};
use crate::automaton::Model;

/// Levels by name. A Build level is followed by the name of the machine that the player makes in it.
macro_rules! entries {
    ($($name:literal $(as $machine:literal)?),* $(,)?) => {
        vec![$(Entry::built_in(
            $name,
            None$(.or(Some($machine)))?,
            include_str!(concat!("../../../assets/levels/", $name, ".ron")),
        )),*]
    };
}

pub(super) fn chapters() -> Vec<Chapter> {
    vec![
        Chapter {
            title: "Small minds",
            about: "Fool a few machines, and draw your own.",
            model: Some(Model::Dfa),
            champion: "waltz",
            prize: "You drew a mind, and taught it to listen.",
            entries: entries![
                "first-move",
                "first-machine" as "Tick",
                "double-bluff",
                "clockwork" as "Cog",
                "fall-in" as "Bugle",
            ],
            side_roads: entries!["left-right-halt" as "Sergeant"],
        },
        Chapter {
            title: "The adversary",
            about: "How far can states alone take you?",
            model: Some(Model::Dfa),
            champion: "habit",
            prize: "You got all that there is to get from a handful of states.",
            entries: entries![
                "name-that-tune",
                "six-eight-time" as "Reel",
                "poker-face",
                "one-size-up" as "Titch",
                "two-tailors" as "Thimble",
            ],
            side_roads: entries!["late-to-the-dance" as "Wallflower"],
        },
        Chapter {
            title: "A pile of notes",
            about: "Machines that write things down.",
            model: Some(Model::Dpda),
            champion: "mirror",
            prize: "You know what is worth a note, and what a note costs to read.",
            entries: entries![
                "mixed-doubles" as "Deuce",
                "the-bookie",
                "odd-one-out" as "Memo",
                "card-sharps",
                "bookends" as "Folio",
            ],
            side_roads: entries![
                "three-floors" as "Bellboy",
                "the-lift" as "Porter",
                "double-act" as "Stooge",
                "inch-marks" as "Inchworm",
            ],
        },
        Chapter {
            title: "The climber",
            about: "It reads its notes without losing them.",
            model: Some(Model::Stack),
            champion: "stack",
            prize: "You built a machine that learns a sentence by heart.",
            entries: entries![
                "small-change",
                "tree-rings" as "Conker",
                "drum-roll" as "Sherpa",
                "six-sentences" as "Polly",
            ],
            side_roads: entries![
                "one-wrong-step",
                "up-and-down" as "Yo-yo",
                "long-shadows" as "Sundial",
                "tall-tales" as "Sceptic",
            ],
        },
        Chapter {
            title: "Two eyes",
            about: "No pile at all, and none the worse for it.",
            model: Some(Model::MultiHead),
            champion: "tortoise-hare",
            prize: "You invented the tortoise and hare.",
            entries: entries![
                "look-back" as "Peep",
                "party-pieces" as "Dot",
                "old-news",
                "count-me-in" as "Sticks",
                "mind-the-gap" as "Leveret",
            ],
            side_roads: entries![],
        },
        Chapter {
            title: "Growing words",
            about: "Words that the hare can never catch.",
            model: Some(Model::Sensing),
            champion: "ten-heads",
            prize: "Your two eyes kept up with words that never stop growing.",
            entries: entries![
                "the-right-tool" as "Pacer",
                "day-and-night" as "Owl",
                "neighbours",
                "bunting" as "Maypole",
                "rough-ground" as "Goat",
            ],
            side_roads: entries![
                "one-lap" as "Whippet",
                "masked-ball" as "Domino",
                "one-more-chorus" as "Encore",
                "two-things-at-once",
            ],
        },
        Chapter {
            title: "Mind games",
            about: "The road ends where it began.",
            model: None,
            champion: "mind-reader",
            prize: "You second-guessed the mind reader.",
            entries: entries!["bait-and-switch", "heirlooms", "family-tree" as "Granny", "three-habits"],
            side_roads: entries!["creases" as "Crane", "the-mind-reader"],
        },
    ]
}

/// What lies past the end of the road: this project's own machines. Its side roads promise no solution.
pub(super) fn last_chapter() -> Chapter {
    Chapter {
        title: "The edge of the map",
        about: "Past the road's end, two machines of our own.",
        model: None,
        champion: "ten-heads",
        prize: "Five eyes do the work of ten, and one climber shrugs off every false start.",
        entries: entries!["the-last-cell" as "Hopeful", "second-thoughts"],
        side_roads: entries!["fewer-eyes" as "Squint", "fewer-rules" as "Occam"],
    }
}

/// Levels that belong to no chapter any more. Players have stars, drafts and links under these names.
pub(super) fn old_road() -> Vec<Entry> {
    entries![
        "the-tell",
        "your-turn",
        "out-count",
        "lend-an-ear" as "Earwig",
        "top-of-the-pile",
        "mirror-image",
        "note-to-self" as "Jotter",
        "pump-it-up",
        "the-ladder" as "Rung",
        "slow-and-sure",
        "play-for-time",
        "two-eyes",
        "tortoise-and-hare",
        "no-hard-feelings",
        "growing-pains",
        "slip-away",
        "find-the-seam",
        "three-tell-a-fourth",
        "stall-the-heads",
        "off-the-map",
        "break-the-rules",
        "the-oracle",
        "shannons-machine",
        "a-near-miss",
        "sixteen-eyes",
        "stump-the-detective",
    ]
}

/// Races to watch, which belong to no chapter.
pub(super) fn showpieces() -> Vec<Entry> {
    entries!["a-false-start", "the-race", "false-dawns", "rabbits", "the-spoiler"]
}
