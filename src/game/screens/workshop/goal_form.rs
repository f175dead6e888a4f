//! The part of the level form that sets the way to play and its stars.

use super::level_form::list;
use super::machine_form::{models, names};
use crate::automaton::Model;
use crate::files::{EmitterFile, GoalFile, LevelFile};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::limits;
use crate::race::{Aim, Budget, DEFAULT_LENGTH, Live, Tile, Tool};
use crate::word::Class;

pub(super) fn show(ui: &mut Ui, file: &mut LevelFile) {
    let length = file.length.unwrap_or(DEFAULT_LENGTH);
    let (rising, draft) = (Live::casual_marks(length).0.to_vec(), String::new());
    let kinds = [
        ("Watch", None),
        ("Duel: misses", Some(GoalFile::Misses { stars: rising.clone() })),
        ("Duel: streak", Some(GoalFile::Streak { stars: [5, 4, 3].map(|mark: u64| mark.min(length)).to_vec() })),
        ("Predict", Some(GoalFile::Predict { stars: rising })),
        (
            "Compose",
            Some(GoalFile::Compose {
                aim: Aim::Delay,
                class: Class::Periodic,
                size: 6,
                stars: vec![10, 20, 30],
                draft: "(ab)^w".to_owned(),
            }),
        ),
        (
            "Build",
            Some(GoalFile::Build {
                model: Model::Dfa,
                words: vec!["(aab)^w".to_owned()],
                class: None,
                budget: Budget::States,
                stars: vec![4, 3, 2],
                proved_least: false,
                tools: None,
                heads: Vec::new(),
                draft,
            }),
        ),
        ("Crowd", Some(GoalFile::Sweeps { stars: vec![1, 2, 3] })),
        ("Call", Some(GoalFile::Call { shown: 4, stars: vec![20, 12, 8], tiles: None })),
        ("Mystery", Some(GoalFile::Mystery { test: 7, stars: vec![9, 2, 1] })),
    ];
    let kind_of = |goal: &Option<GoalFile>| goal.as_ref().map(std::mem::discriminant);
    let mut kind = kind_of(&file.goal);
    if widgets::choice(ui, &mut kind, kinds.iter().map(|(label, fresh)| (kind_of(fresh), label))) {
        file.goal = kinds.into_iter().find(|(_, fresh)| kind_of(fresh) == kind).and_then(|(_, fresh)| fresh);
        // The emitter follows suit: the player writes, except in the ways where something else does.
        match (&file.goal, &file.emitter) {
            (Some(GoalFile::Call { .. }), EmitterFile::Word(_) | EmitterFile::Morphism(_)) => {}
            (Some(GoalFile::Call { .. }), _) => file.emitter = EmitterFile::Word("[a^n b]".to_owned()),
            (None | Some(GoalFile::Predict { .. }), EmitterFile::Human) => {
                file.emitter = EmitterFile::Word("(aab)^w".to_owned())
            }
            (None | Some(GoalFile::Predict { .. }), _) => {}
            _ => file.emitter = EmitterFile::Human,
        }
        suit_line_up(file);
    }
    match &mut file.goal {
        None => {}
        Some(GoalFile::Misses { stars }) => marks(ui, stars, "misses or more"),
        Some(GoalFile::Streak { stars }) => marks(ui, stars, "is the streak never to allow"),
        Some(GoalFile::Predict { stars }) => marks(ui, stars, "right guesses or more"),
        Some(GoalFile::Sweeps { stars }) => marks(ui, stars, "rounds in which all miss"),
        Some(GoalFile::Call { shown, stars, tiles }) => {
            count(ui, "Symbols face up at first", shown);
            marks(ui, stars, "symbols seen or fewer");
            offered(ui, tiles, Tile::ALL, |tile| ["A false start", "Growing runs", "Rewriting"][tile as usize]);
        }
        Some(GoalFile::Mystery { test, stars }) => {
            count(ui, "Misses in a row to pass its test", test);
            marks(ui, stars, "tests or fewer");
        }
        Some(GoalFile::Compose { aim, class, size, stars, draft }) => {
            let aims = [
                (Aim::Delay, "Most misses"),
                (Aim::Escape, "Escape, with most misses"),
                (Aim::Sneak, "Escape, with fewest"),
            ];
            let was_falling = *aim == Aim::Sneak;
            if widgets::choice(ui, aim, aims) && was_falling != (*aim == Aim::Sneak) {
                stars.reverse();
            }
            widgets::choice(ui, class, Class::ALL.map(|class| (class, class.to_string())));
            ui.horizontal_wrapped(|ui| {
                widgets::say(ui, "Size");
                let mut value = Some(*size as u64).filter(|&size| size > 0);
                widgets::number(ui, &mut value, "0", 56.0);
                *size = value.unwrap_or(0) as usize;
                widgets::say(ui, "Starting word");
                widgets::field(ui, draft, "none", 180.0, false);
            });
            marks(ui, stars, "misses");
        }
        Some(GoalFile::Build { model, words, class, budget, stars, proved_least, tools, heads, draft }) => {
            if models(ui, model) && !model.has_heads() {
                heads.clear();
            }
            list(ui, words, "+ Add a word to master", "(ab)^w");
            widgets::say(ui, "A word may also be a famous one, such as thue-morse, or rules such as a -> ab, b -> a.");
            whole_class(ui, class);
            widgets::choice(
                ui,
                budget,
                [Budget::States, Budget::Heads, Budget::Rules]
                    .map(|budget| (budget, format!("Count {}s", budget.noun()))),
            );
            marks(ui, stars, "or fewer");
            widgets::choice(ui, proved_least, [(false, "Fewer may be possible"), (true, "It is proved the fewest")]);
            offered(ui, tools, Tool::ALL, tool_name);
            if model.has_heads() || !heads.is_empty() {
                names(ui, heads, "the heads' names, or none for any", false);
            }
            ui.horizontal_wrapped(|ui| {
                widgets::say(ui, "Starting machine");
                widgets::field(ui, draft, "none, or a table's name", 200.0, false);
            });
        }
    }
}

/// The class of which the adversary tries every word, if there is one, and its size.
fn whole_class(ui: &mut Ui, goal: &mut Option<(Class, usize)>) {
    let (mut class, mut size) = (goal.map(|(class, _)| class), goal.map_or(4, |(_, size)| size));
    let every = Class::ALL.map(|class| (Some(class), format!("Every {class} word")));
    widgets::choice(ui, &mut class, [(None, "Only those words".to_owned())].into_iter().chain(every));
    if class.is_some() {
        ui.horizontal(|ui| {
            widgets::say(ui, "Up to size");
            let mut value = Some(size as u64).filter(|&size| size > 0);
            widgets::number(ui, &mut value, "0", 56.0);
            size = value.map_or(0, |value| usize::try_from(value).unwrap_or(usize::MAX));
        });
    }
    *goal = class.map(|class| (class, size));
}

/// Gives a goal that has just been chosen the predictors and the length that it needs.
fn suit_line_up(file: &mut LevelFile) {
    let (count, length) = match file.goal {
        Some(GoalFile::Sweeps { .. }) => (2..=limits::CROWD, file.length.filter(|&length| length <= 20).or(Some(10))),
        Some(GoalFile::Call { .. }) => (0..=0, None),
        Some(GoalFile::Mystery { .. }) => (1..=1, file.length),
        Some(GoalFile::Build { .. }) => return,
        _ => (1..=limits::LANES, file.length),
    };
    file.length = length;
    file.predictors.truncate(*count.end());
    for name in ["habit", "waltz"].map(str::to_owned) {
        if file.predictors.len() < *count.start() && !file.predictors.contains(&name) {
            file.predictors.push(name);
        }
    }
}

fn count(ui: &mut Ui, label: &str, count: &mut u64) {
    ui.horizontal_wrapped(|ui| {
        widgets::say(ui, label);
        let mut value = Some(*count).filter(|&count| count > 0);
        widgets::number(ui, &mut value, "0", 56.0);
        *count = value.unwrap_or(0);
    });
}

fn tool_name(tool: Tool) -> &'static str {
    match tool {
        Tool::GuessRead => "What it read",
        Tool::PushPop => "Push and pop",
        Tool::Wait => "Wait",
        Tool::Walk => "Up and down",
        Tool::Compare => "Compare",
        Tool::Sense => "Together",
        Tool::EveryState => "Every state",
    }
}

/// A chip for each of `all`. `None` stands for all of them.
fn offered<T: Copy + PartialEq, const N: usize>(
    ui: &mut Ui,
    tools: &mut Option<Vec<T>>,
    all: [T; N],
    label: fn(T) -> &'static str,
) {
    let is_on = |tool: T| tools.as_ref().is_none_or(|tools| tools.contains(&tool));
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(5.0);
        widgets::say(ui, "On offer");
        all.into_iter().filter(|&tool| widgets::chip(ui, label(tool), is_on(tool)).clicked()).collect::<Vec<_>>()
    });
    if !row.inner.is_empty() {
        let chosen: Vec<T> = all.into_iter().filter(|&tool| is_on(tool) != row.inner.contains(&tool)).collect();
        *tools = Some(chosen).filter(|chosen| *chosen != all);
    }
}

fn marks(ui: &mut Ui, stars: &mut Vec<u64>, unit: &str) {
    ui.horizontal_wrapped(|ui| {
        for index in 0..3 {
            widgets::text(ui, &"★".repeat(index + 1), Type::Small, palette(ui).gold);
            let mut mark = stars.get(index).copied().filter(|&mark| mark > 0);
            if widgets::number(ui, &mut mark, "0", 56.0).changed() {
                stars.resize(3, 0);
                stars[index] = mark.unwrap_or(0);
            }
        }
        if ui.max_rect().width() < 400.0 {
            ui.end_row();
        }
        widgets::say(ui, unit);
    });
}
