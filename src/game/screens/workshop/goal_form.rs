//! The part of the level form that sets the way to play and its stars.

use super::level_form::list;
use crate::automaton::Model;
use crate::files::{EmitterFile, GoalFile, LevelFile};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::race::{Aim, Budget, DEFAULT_LENGTH, Live};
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
                budget: Budget::States,
                stars: vec![4, 3, 2],
                draft,
                class: None,
                proved_least: false,
                tools: None,
                heads: Vec::new(),
            }),
        ),
    ];
    let kind_of = |goal: &Option<GoalFile>| goal.as_ref().map(std::mem::discriminant);
    let mut kind = kind_of(&file.goal);
    if widgets::choice(ui, &mut kind, kinds.iter().map(|(label, fresh)| (kind_of(fresh), label))) {
        file.goal = kinds.into_iter().find(|(_, fresh)| kind_of(fresh) == kind).and_then(|(_, fresh)| fresh);
        // The emitter follows suit: the player writes, except in the two ways where something else does.
        match (&file.goal, &file.emitter) {
            (None | Some(GoalFile::Predict { .. }), EmitterFile::Human) => {
                file.emitter = EmitterFile::Word("(aab)^w".to_owned())
            }
            (None | Some(GoalFile::Predict { .. }), _) => {}
            _ => file.emitter = EmitterFile::Human,
        }
    }
    match &mut file.goal {
        None => {}
        Some(GoalFile::Misses { stars }) => marks(ui, stars, "misses or more"),
        Some(GoalFile::Streak { stars }) => marks(ui, stars, "is the streak never to allow"),
        Some(GoalFile::Predict { stars }) => marks(ui, stars, "right guesses or more"),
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
            ui.horizontal(|ui| {
                widgets::say(ui, "Size");
                let mut value = Some(*size as u64).filter(|&size| size > 0);
                widgets::number(ui, &mut value, "0", 56.0);
                *size = value.unwrap_or(0) as usize;
                widgets::say(ui, "Starting word");
                widgets::field(ui, draft, "none", 180.0, false);
            });
            marks(ui, stars, "misses");
        }
        Some(GoalFile::Build { model, words, budget, stars, draft, .. }) => {
            super::models(ui, model);
            list(ui, words, "+ Add a word to master", "(ab)^w");
            widgets::choice(
                ui,
                budget,
                [Budget::States, Budget::Heads, Budget::Rules]
                    .map(|budget| (budget, format!("Count {}s", budget.noun()))),
            );
            marks(ui, stars, "or fewer");
            ui.horizontal(|ui| {
                widgets::say(ui, "Starting machine");
                widgets::field(ui, draft, "none, or a table's name", 200.0, false);
            });
        }
    }
}

fn marks(ui: &mut Ui, stars: &mut Vec<u64>, unit: &str) {
    ui.horizontal(|ui| {
        for index in 0..3 {
            widgets::text(ui, &"★".repeat(index + 1), Type::Small, palette(ui).gold);
            let mut mark = stars.get(index).copied().filter(|&mark| mark > 0);
            if widgets::number(ui, &mut mark, "0", 56.0).changed() {
                stars.resize(3, 0);
                stars[index] = mark.unwrap_or(0);
            }
        }
        widgets::say(ui, unit);
    });
}
