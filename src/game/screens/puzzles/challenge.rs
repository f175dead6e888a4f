//! Two players: hiding a word, or gathering a crowd, for a friend.

use super::choosing;
use crate::files::Level;
use crate::game::platform::{Job, Waker, fresh_seed};
use crate::game::prelude::*;
use crate::game::screens::links::CopyLink;
use crate::game::screens::navigation::{Go, PlayLevel, Screen};
use crate::game::screens::tiles::RuleEditor;
use crate::game::stage::{Character, face_button};
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, palette, widgets};
use crate::judge::Effort;
use crate::limits;
use crate::predictor::Predictor;
use crate::puzzle::{Difficulty, Puzzle, PuzzleKind};
use crate::race::{Goal, Tile};
use crate::word::{Alphabet, Symbol};

const REGULARS: [&str; 6] = ["echo", "contrary", "habit", "waltz", "tally", "mirror"];
/// More would be no fun to call, and slow to solve.
const MOST_TILES: usize = 12;

#[derive(Resource)]
struct Making {
    is_crowd: bool,
    editor: RuleEditor,
    /// Who may be in the crowd, and whether they are. Those that were dealt come first.
    guests: Vec<(Predictor, Character, bool)>,
    dealing: Option<Job<Option<Level>>>,
    solving: Option<Job<Option<Level>>>,
    level: Option<Level>,
}

pub(super) fn plugin(app: &mut App) {
    let editor = RuleEditor::new(&"abc".parse::<Alphabet>().unwrap_or_default(), &Tile::ALL, Symbol::FIRST, "");
    app.insert_resource(Making {
        is_crowd: false,
        editor,
        guests: Vec::new(),
        dealing: None,
        solving: None,
        level: None,
    });
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Challenge)));
}

fn draw(gui: Res<Gui>, mut making: ResMut<Making>, mut outbox: ResMut<Outbox>, waker: Res<Waker>) {
    let (ui, this) = (&mut gui.page("challenge"), &mut *making);
    let body =
        widgets::header(ui, &mut outbox, ("Two players", "Set a puzzle for a friend"), Go(Screen::Menu), |_, _| {});
    let column = choosing::column(ui, body, 560.0).max_rect();
    let card =
        if body.aspect_ratio() > 1.0 { column.with_max_y(column.bottom().min(column.top() + 560.0)) } else { column };
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, card, ""), widgets::target(ui));
    let mut has_changed = this.take_deal();
    widgets::scrolled(&mut above, |ui| {
        has_changed |= widgets::choice(ui, &mut this.is_crowd, [(false, "Hide a word"), (true, "Gather a crowd")]);
        let task = if this.is_crowd {
            "Choose two or three. Your friend must fool them all at once."
        } else {
            "Make a rule. Your friend sees how its word begins, and must call it."
        };
        widgets::text(ui, task, Type::Lead, palette(ui).text);
        has_changed |= if this.is_crowd { this.guests(ui, &waker) } else { this.editor.show(ui) };
        widgets::text(ui, &this.standing(), Type::Strong, palette(ui).text);
    });
    if has_changed {
        (this.level, this.solving) = (None, this.solve(&waker));
        ui.ctx().request_repaint();
    } else if let Some(solved) = Job::finish(&mut this.solving) {
        this.level = solved.ok().flatten();
        ui.ctx().request_repaint();
    }
    below.add_enabled_ui(this.level.is_some(), |ui| {
        ui.horizontal(|ui| {
            let is_sent = widgets::primary(ui, "Copy the challenge");
            match (widgets::button(ui, "Play it first").clicked(), &this.level) {
                (_, Some(level)) if is_sent => outbox.send(CopyLink { text: level.text() }),
                (true, Some(level)) => outbox.send(PlayLevel::new(level.clone(), Screen::Challenge)),
                _ => {}
            }
        })
    });
}

impl Making {
    fn guests(&mut self, ui: &mut Ui, waker: &Waker) -> bool {
        let (mut has_changed, chosen) = (false, self.chosen().len());
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(4.0);
            for (predictor, character, is_in) in &mut self.guests {
                let face = face_button(ui, vec2(92.0, 104.0), character, predictor.name(), *is_in);
                if face.clicked() && (*is_in || chosen < limits::CROWD) {
                    (*is_in, has_changed) = (!*is_in, true);
                }
            }
        });
        if widgets::button(ui, "Deal three new faces").clicked() || self.guests.is_empty() && self.dealing.is_none() {
            let puzzle = Puzzle::new(PuzzleKind::Crowd, fresh_seed(), Difficulty::default());
            self.dealing = Some(Job::start(waker, move |effort| puzzle.level(effort)));
        }
        has_changed
    }

    /// Says whether new faces have come.
    fn take_deal(&mut self) -> bool {
        let Some(dealt) = Job::finish(&mut self.dealing) else { return false };
        let dealt = dealt.ok().flatten().into_iter().flat_map(|level| level.setup.predictors).map(|it| (it, true));
        let regulars = REGULARS.into_iter().filter_map(|name| Some((Predictor::named(name).ok()?, false)));
        self.guests = dealt.chain(regulars).map(|(it, is_in)| (it.clone(), Character::of(&it), is_in)).collect();
        true
    }

    fn chosen(&self) -> Vec<Predictor> {
        self.guests.iter().filter(|guest| guest.2).map(|guest| guest.0.clone()).collect()
    }

    fn solve(&self, waker: &Waker) -> Option<Job<Option<Level>>> {
        if self.is_crowd {
            let chosen = Some(self.chosen()).filter(|chosen| chosen.len() > 1)?;
            return Some(Job::start(waker, move |effort: Effort<'_>| Level::of_crowd(&chosen, effort)));
        }
        let word = self.editor.word().filter(|word| word.written_size() <= MOST_TILES)?.to_string();
        Some(Job::start(waker, move |effort| Level::of_secret(&word, effort)))
    }

    fn standing(&self) -> String {
        match self.level.as_ref().and_then(|level| Some((level.goal.as_ref()?, level.rounds()))) {
            Some((Goal::Sweeps(goal), rounds)) => {
                format!("A perfect tape fools them in {} of {rounds} rounds.", goal.0.0[2])
            }
            Some((goal, _)) => format!("It can be called from {}.", counted(goal.stars().0[2], "symbol")),
            None if self.solving.is_some() || self.dealing.is_some() => "The judge is trying it…".to_owned(),
            None if self.is_crowd && self.chosen().len() > 1 => {
                "These never all miss at once. Choose others.".to_owned()
            }
            None if !self.is_crowd && self.editor.word().is_some() => {
                format!("A secret needs two different symbols, and at most {MOST_TILES} tiles.")
            }
            None => String::new(),
        }
    }
}
