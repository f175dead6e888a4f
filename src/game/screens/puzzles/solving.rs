//! What crowds, hidden words and mysteries share: the story, the hints, the result and the way to a friend.

use super::call::CallBoard;
use super::crowd::CrowdBoard;
use super::mystery::MysteryBoard;
use super::report;
use crate::files::store::drafts::{Work, WorkKey};
use crate::files::{Go as Attempt, Level, Versus, link};
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Storage, Surface};
use crate::game::prelude::*;
use crate::game::screens::briefing;
use crate::game::screens::links::CopyLink;
use crate::game::screens::navigation::{Go, OpenPuzzle, Origin, PlayLevel, Screen};
use crate::game::sound::Cue;
use crate::game::stage::Celebrate;
use crate::game::ui::{Dialogs, Draw, Gui, Layer, Outbox, Type, palette, widgets};
use crate::race::{Goal, Outcome};

/// The part of the screen on which one kind of puzzle is played.
pub(in crate::game) trait Board: Send + Sync {
    /// Once it has an outcome it shows no keys.
    fn show(&mut self, ui: &mut Ui, rect: Rect, outbox: &mut Outbox);

    /// How it is worked, for a window with room to say so.
    fn help(&self) -> &'static str;

    fn outcome(&self) -> Option<Outcome>;

    /// Rounds played, or calls or tests made, for the story's beats.
    fn progress(&self) -> u64;

    /// Its finished go, if it is one that a friend can be shown.
    fn attempt(&self) -> Option<Attempt> {
        None
    }

    /// Writes down what is needed to take it up again.
    fn keep(&self, _work: &mut Work) {}

    /// The tape of a mystery, whose die a test cannot foresee.
    #[cfg(test)]
    fn tape(&self) -> &[crate::word::Symbol] {
        &[]
    }
}

#[derive(Resource)]
pub(in crate::game) struct Solving {
    /// As it was opened, and as this attempt has it.
    opened: Level,
    pub level: Level,
    origin: Origin,
    key: WorkKey,
    pub board: Box<dyn Board>,
    pub outcome: Option<Outcome>,
    hints_shown: usize,
    /// Whether it shows how two players did, and is not being played.
    is_report: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, open.in_set(Phase::HandleRequests));
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Puzzle)));
}

fn open(
    mut levels: MessageReader<OpenPuzzle>,
    before: Option<Res<Solving>>,
    mut storage: ResMut<Storage>,
    mut commands: Commands,
) {
    let Some(OpenPuzzle { level: opened, attempt, origin }) = levels.read().last().cloned() else { return };
    let (level, key) = (opened.for_attempt(attempt), WorkKey::new(origin.entry.map(|entry| entry.name), &opened.file));
    let Some(board) = board(&level, storage.work(&key)) else { return };
    let hints_shown = before.filter(|before| before.opened.file == opened.file).map_or(0, |before| before.hints_shown);
    let is_report = level.file.challenge.as_ref().is_some_and(|versus| versus.friend.is_some());
    commands.insert_resource(Solving { opened, level, origin, key, board, outcome: None, hints_shown, is_report });
    commands.write_message(Go(Screen::Puzzle));
}

fn board(level: &Level, work: &Work) -> Option<Box<dyn Board>> {
    Some(match level.goal.as_ref()? {
        Goal::Sweeps(goal) => Box::new(CrowdBoard::new(*goal, &level.setup, work)?),
        Goal::Call(goal) => Box::new(CallBoard::new(goal, &level.setup, work)?),
        Goal::Mystery(goal) => Box::new(MysteryBoard::new(*goal, &level.setup)?),
        Goal::Live(_) | Goal::Compose(_) | Goal::Build(_) => return None,
    })
}

fn draw(
    gui: Res<Gui>,
    mut this: ResMut<Solving>,
    (mut outbox, mut dialogs, mut surface): (ResMut<Outbox>, ResMut<Dialogs>, ResMut<Surface>),
    (mut profile, mut storage): (ResMut<Profile>, ResMut<Storage>),
) {
    let (ui, this, mut is_again) = (&mut gui.page("puzzle"), &mut *this, false);
    let (title, subtitle) = (this.level.title(), briefing::heading(&this.level, &this.origin));
    let body = widgets::header(ui, &mut outbox, (title, &subtitle), Go(this.origin.back), |ui, _| {
        briefing::sound_button(ui, &mut profile);
        if !this.is_report {
            is_again = widgets::button(ui, "Start again").clicked() || widgets::command(ui, Modifiers::NONE, Key::F5);
            briefing::paper_button(ui, &this.level, &mut dialogs);
        }
    });
    surface.caption = Some(briefing::caption(&this.level, this.outcome.as_ref()));
    surface.level = this.origin.entry.map(|entry| entry.name);
    if this.is_report {
        this.is_report = !report::show(ui, body, &this.level);
        return;
    }
    let [side, main] = divide(body, &this.level, this.outcome.is_some());
    match this.outcome.clone() {
        Some(outcome) => is_again |= this.result(&mut widgets::card(ui, side, ""), &outcome, &profile, &mut outbox),
        None => this.story(&mut widgets::card(ui, side, "")),
    }
    this.board.show(ui, main, &mut outbox);
    let outcome = this.board.outcome();
    if let Some(&Outcome { stars, .. }) = outcome.as_ref().filter(|_| this.outcome.is_none()) {
        this.origin.record(&mut profile, stars);
        outbox.send(Cue::Stars(stars));
        if stars > 0 {
            outbox.send(Celebrate { at: main.center(), reach: main.width() * 0.45 });
        }
    }
    this.outcome = outcome;
    let mut work = storage.work(&this.key).clone();
    (work.word, work.answers) = (None, Vec::new());
    if this.outcome.is_none() && !is_again {
        this.board.keep(&mut work);
    }
    if work != *storage.work(&this.key) {
        storage.change(&this.key, |kept| *kept = work);
    }
    if let Some(fresh) = is_again.then(|| board(&this.level, &Work::default())).flatten() {
        (this.board, this.outcome) = (fresh, None);
        ui.ctx().request_repaint();
        if !this.opened.file.twists.rematches.is_empty() {
            outbox.send(PlayLevel { level: this.opened.clone(), origin: this.origin.clone() });
        }
    }
}

/// The room for the story or the result, and for the board. In an upright window a result goes where the keys were.
fn divide(body: Rect, level: &Level, is_over: bool) -> [Rect; 2] {
    if body.aspect_ratio() > 1.2 {
        let side = (body.width() * if is_over { 0.39 } else { 0.26 }).min(316.0);
        return widgets::columns(body, [side, body.width() - side]);
    }
    match is_over {
        true => {
            let [board, result] = widgets::stack_or_columns(body, 1.0 - 250.0 / body.height().max(400.0));
            [result, board]
        }
        false => {
            let height = if matches!(level.goal, Some(Goal::Sweeps(_))) { 150.0 } else { 205.0 };
            widgets::stack_or_columns(body, height / body.height().max(400.0))
        }
    }
}

impl Solving {
    fn story(&mut self, ui: &mut Ui) {
        let (colours, is_low) = (palette(ui), ui.max_rect().aspect_ratio() > 1.7);
        let (mut above, mut below) = widgets::footer(ui, widgets::target(ui) - if is_low { 6.0 } else { 0.0 });
        widgets::scrolled(&mut above, |ui| {
            ui.spacing_mut().item_spacing.y = if is_low { 2.0 } else { 12.0 };
            if let Some(go) = self.level.file.challenge.as_ref().and_then(|versus| versus.sender.as_ref()) {
                let score = report::score(&self.level, go);
                widgets::text(ui, &format!("The score to beat is {score}."), Type::Strong, colours.accent);
            }
            // Where there is little room the task comes first, and the rest scrolls.
            if is_low {
                widgets::text(ui, &self.level.task().unwrap_or_default(), Type::SmallStrong, colours.text);
            }
            if let Some(says) = self.level.says(self.board.progress()) {
                widgets::text(ui, says, if is_low { Type::Small } else { briefing::prose(ui) }, colours.text);
            }
            if !is_low {
                briefing::task(ui, &self.level);
            }
            briefing::hints(ui, &self.level, self.hints_shown);
            if let Some(taunt) = &self.level.file.story.taunt {
                widgets::say(ui, &format!("“{taunt}”"));
            }
            widgets::say(ui, self.board.help());
        });
        if !is_low {
            return briefing::hint_button(&mut below, &self.level, &mut self.hints_shown);
        }
        below.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            briefing::hint_button(ui, &self.level, &mut self.hints_shown);
            let marks = self.level.goal.iter().flat_map(|goal| goal.stars().0).map(grouped).collect::<Vec<_>>();
            let room = ui.available_rect_before_wrap();
            let unit = self.level.goal.as_ref().and_then(|goal| goal.unit().split(' ').next()).unwrap_or_default();
            widgets::marks(&mut widgets::region(ui, room.with_min_y(room.top() + 2.0)), &marks, unit);
        });
    }

    /// Says whether the player wants another go.
    fn result(&self, ui: &mut Ui, outcome: &Outcome, profile: &Profile, outbox: &mut Outbox) -> bool {
        let (attempt, row) = (self.board.attempt(), widgets::target(ui));
        let (mut above, mut below) = widgets::footer(ui, if attempt.is_some() { 2.0 * row + 6.0 } else { row });
        widgets::scrolled(&mut above, |ui| briefing::result(ui, &self.level, outcome));
        below.spacing_mut().item_spacing = vec2(4.0, 6.0);
        let again = if outcome.stars < 3 { "Try again" } else { "Play again" };
        let is_again =
            below.horizontal(|ui| briefing::onward(ui, (&self.origin, profile), outcome, again, outbox)).inner;
        // Whoever made a challenge is its sender, even after playing it.
        let received = self.level.file.challenge.as_ref().filter(|_| self.origin.back != Screen::Challenge);
        let label = if received.is_some() { "Send back your result" } else { "Challenge a friend" };
        if attempt.is_some() && widgets::button(&mut below, label).clicked() {
            let versus = match received {
                Some(versus) => Versus { sender: versus.sender.clone(), friend: attempt },
                None => Versus { sender: attempt, friend: None },
            };
            if let Ok(text) = link::level_text(&self.level.as_challenge(versus)) {
                outbox.send(CopyLink { text });
            }
        }
        is_again
    }
}
