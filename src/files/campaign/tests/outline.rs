//! The campaign's shape, and its words.

use super::{goal, playable};
use crate::automaton::Model;
use crate::files::LevelFile;
use crate::files::campaign::{Entry, all, chapters, levels, named, old_road};
use crate::judge::Effort;
use crate::race::{Goal, Race};
use crate::word::Class;
use std::sync::Arc;

/// Each level that has been released: its name, its title and whether it kept stars.
const RELEASED: [(&str, &str, bool); 44] = [
    ("bait-and-switch", "Bait and switch", true),
    ("find-the-seam", "Find the seam", true),
    ("first-machine", "Draw a mind", true),
    ("lend-an-ear", "Lend an ear", true),
    ("look-back", "Look back", true),
    ("one-size-up", "One size up", true),
    ("sixteen-eyes", "Sixteen eyes", true),
    ("stump-the-detective", "Stump the detective", true),
    ("three-tell-a-fourth", "Three tell a fourth", true),
    ("two-eyes", "Over your shoulder", true),
    ("two-things-at-once", "Two things at once", true),
    ("a-false-start", "A false start", false),
    ("a-near-miss", "A near miss", true),
    ("break-the-rules", "Break the rules", true),
    ("clockwork", "Clockwork", true),
    ("false-dawns", "False dawns", false),
    ("first-move", "First move", true),
    ("growing-pains", "Growing pains", true),
    ("mind-the-gap", "Mind the gap", true),
    ("mirror-image", "Mirror image", true),
    ("no-hard-feelings", "No hard feelings", true),
    ("note-to-self", "Note to self", true),
    ("off-the-map", "Off the map", true),
    ("one-wrong-step", "One wrong step", true),
    ("out-count", "Out-count it", true),
    ("play-for-time", "Play for time", true),
    ("pump-it-up", "Pump it up", true),
    ("rabbits", "Rabbits", false),
    ("shannons-machine", "Shannon's machine", true),
    ("slip-away", "Slip away", true),
    ("slow-and-sure", "Slow and sure", true),
    ("stall-the-heads", "Stall the heads", true),
    ("the-ladder", "The ladder", true),
    ("the-last-cell", "The last cell", true),
    ("the-mind-reader", "The mind reader", true),
    ("the-oracle", "The oracle", true),
    ("the-race", "The race", false),
    ("the-right-tool", "The right tool", true),
    ("the-spoiler", "The spoiler", false),
    ("the-tell", "The tell", true),
    ("top-of-the-pile", "Top of the pile", true),
    ("tortoise-and-hare", "Tortoise and hare", true),
    ("up-and-down", "Up and down", true),
    ("your-turn", "Your turn to guess", true),
];

/// Words that only "From the paper" may use.
const JARGON: [&str; 14] = [
    "dfa",
    "dpda",
    "automat",
    "period",
    "multilinear",
    "theorem",
    "lemma",
    "algorithm",
    "emitter",
    "predictor",
    "pushdown",
    "prefix",
    "morphism",
    "the paper",
];

/// Words of the game's own, each with the level that shows what it means.
const TERMS: [(&str, &str); 11] = [
    ("state", "first-machine"),
    ("master", "first-machine"),
    ("word", "first-machine"),
    ("arrow", "first-machine"),
    ("size", "one-size-up"),
    ("adversary", "one-size-up"),
    ("pile", "mixed-doubles"),
    ("climb", "tree-rings"),
    ("false start", "name-that-tune"),
    ("eye", "look-back"),
    ("tortoise", "mind-the-gap"),
];

/// All that a level says unasked, or as a hint.
fn lines(file: &LevelFile) -> impl Iterator<Item = &String> {
    let beats = file.story.beats.iter().map(|beat| &beat.say);
    file.briefing.iter().chain(beats).chain(&file.hints).chain(&file.closing).chain(&file.story.taunt)
}

#[test]
fn every_file_is_listed_and_found_by_name_and_title() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/levels")).unwrap();
    let mut files: Vec<_> = folder.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    let mut listed: Vec<_> = all().iter().map(|entry| format!("{}.ron", entry.name)).collect();
    files.sort();
    listed.sort();
    assert_eq!(listed, files);
    for Entry { name, level, .. } in all() {
        assert_eq!([named(name).unwrap().name, named(level.title()).unwrap().name], [*name; 2]);
    }
}

#[test]
fn every_released_level_is_still_there_and_keeps_its_stars() {
    for (name, title, keeps_stars) in RELEASED {
        assert_eq!(named(title).unwrap().name, name);
        assert_eq!(playable().any(|entry| entry.name == name), keeps_stars, "{name}");
    }
}

#[test]
fn each_level_names_its_chapter_and_each_chapter_fits_the_map() {
    for chapter in chapters() {
        let mut entries = chapter.entries.iter().chain(&chapter.side_roads);
        assert!(entries.all(|entry| entry.level.file.chapter.as_deref() == Some(chapter.title)), "{}", chapter.title);
        assert!(chapter.entries.len() <= 5 && chapter.title.len() <= 20, "{}", chapter.title);
        assert!(chapter.model.is_none_or(|model| chapter.champion().model() == Some(model)), "{}", chapter.title);
    }
    assert!(old_road().iter().all(|entry| entry.level.file.chapter.as_deref() == Some("The old road")));
}

#[test]
fn each_cell_of_the_table_is_earned_once_in_a_chapter_by_a_level_or_a_champion_with_that_model() {
    for cell in Model::ALL.into_iter().flat_map(|model| Class::ALL.map(|class| (model, class))) {
        let entries =
            chapters().iter().flat_map(|it| it.entries.iter().chain(&it.side_roads).map(move |own| (it, own)));
        let earners: Vec<_> = entries.filter(|(_, entry)| entry.level.file.earns.contains(&cell)).collect();
        let [(chapter, Entry { name, level, .. })] = earners[..] else { panic!("{cell:?}") };
        let model = match goal(level) {
            Goal::Build(build) => Some(build.model),
            _ => level.setup.predictors[0].model(),
        };
        assert!([model, chapter.model].contains(&Some(cell.0)), "{name}");
        assert!(levels().any(|entry| entry.name == *name) || cell.0 == Model::Stack, "{name}");
    }
}

#[test]
fn texts_are_short_and_diagrams_small() {
    let mut counts = Vec::new();
    for Entry { name, level, .. } in all() {
        let file = &level.file;
        for line in lines(file).chain(&file.story.paper) {
            counts.push(line.split_whitespace().count());
            assert!(line.split_whitespace().count() <= 40, "{name}: {line}");
        }
        assert!(file.title.chars().count() <= 22 && file.briefing.is_some() && file.closing.is_some(), "{name}");
        if file.chapter.is_some() {
            assert!((2..=3).contains(&file.hints.len()), "{name}");
            assert!(
                file.story.paper.is_some() && file.story.taunt.is_some() != level.setup.predictors.is_empty(),
                "{name}"
            );
        }
        // `second-thoughts` is opened for its pile, and its level can be won without reading its rules.
        let is_to_be_read = !file.story.hides_inside && *name != "second-thoughts";
        for table in level.setup.predictors.iter().filter_map(|it| it.table()).filter(|_| is_to_be_read) {
            assert!((1..=100).contains(&table.spec().about.chars().count()), "{name}");
            assert!(table.states().len() <= 6 && table.states().iter().all(|state| state.len() <= 10), "{name}");
        }
    }
    assert!(counts.iter().sum::<usize>() <= 20 * counts.len(), "a line has twenty words on average");
}

#[test]
fn no_term_comes_before_it_is_shown() {
    for (index, Entry { name, level, .. }) in all().iter().enumerate() {
        let is_to_come = |shown_in: &str| all()[index + 1..].iter().any(|later| later.name == shown_in);
        let unknown = TERMS.iter().filter(|(_, shown_in)| is_to_come(shown_in)).map(|(term, _)| term).chain(&JARGON);
        let text: Vec<_> = lines(&level.file).cloned().chain(level.task()).collect();
        let text = text.join(" ").to_lowercase();
        let early: Vec<_> = unknown.filter(|&term| text.contains(term)).collect();
        assert!(early.is_empty(), "{name}: {early:?}");
    }
    for (term, shown_in) in TERMS {
        assert!(lines(&named(shown_in).unwrap().level.file).any(|line| line.contains(term)), "{term}");
    }
}

#[test]
fn the_showpieces_run_with_nobody_at_the_keyboard() {
    let showpieces: Vec<_> = all().iter().filter(|entry| entry.level.file.chapter.is_none()).collect();
    assert!((4..=5).contains(&showpieces.len()));
    for Entry { name, level, .. } in showpieces {
        let mut race = Race::new(Arc::new(level.setup.clone().prepare(Effort::default()).unwrap())).unwrap();
        race.advance(race.length());
        assert!(level.goal.is_none() && race.is_over(), "{name}");
    }
}
