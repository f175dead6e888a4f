//! A Build level: draw a machine, and have it proved to master every word.

mod cards;
mod trial;

use super::briefing;
use super::links::CopyLink;
use super::navigation::{Go, OpenBuild, Origin, Screen};
use crate::files::store::drafts::{Best, Work, WorkKey};
use crate::files::{Level, machine_text};
use crate::game::editor::{History, MachineEditor, Permissions, empty_machine};
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Storage, Surface, Waker};
use crate::game::prelude::*;
use crate::game::sound::Cue;
use crate::game::stage::{Celebrate, Mood, portrait};
use crate::game::ui::{Dialogs, Draw, Gui, Layer, Outbox, widgets};
use crate::limits;
use crate::predictor::Predictor;
use crate::predictor::table::MachineSpec;
use crate::race::{Answer, Budget, Build, Outcome, Witness};
use crate::word::{AnyWord, Word};
use bevy::ecs::system::SystemParam;
use trial::Trial;

/// What the player's machine is called in a level that has no name for it.
const NAME: &str = "your machine";
const SIDE_WIDTH: f32 = 316.0;

/// What a small window shows.
#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Task,
    Machine,
}

#[derive(Resource)]
pub(in crate::game) struct Building {
    pub level: Level,
    origin: Origin,
    goal: Build,
    key: WorkKey,
    pub spec: History<MachineSpec>,
    pub editor: MachineEditor,
    /// The adversary's words so far, the oldest first.
    answers: Vec<AnyWord>,
    attempts: u64,
    best: Option<Best>,
    trial: Trial,
    /// The editor's revision that the trial is about.
    tried_revision: u64,
    hints_shown: usize,
    pane: Pane,
}

/// All that the screen tells, or asks of, the rest of the game.
#[derive(SystemParam)]
struct Services<'w> {
    outbox: ResMut<'w, Outbox>,
    dialogs: ResMut<'w, Dialogs>,
    storage: ResMut<'w, Storage>,
    profile: ResMut<'w, Profile>,
    waker: Res<'w, Waker>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Build)));
    app.add_systems(PreUpdate, open.in_set(Phase::HandleRequests));
}

fn open(
    mut levels: MessageReader<OpenBuild>,
    before: Option<Res<Building>>,
    mut storage: ResMut<Storage>,
    waker: Res<Waker>,
    mut commands: Commands,
) {
    let Some(opening) = levels.read().last().cloned() else { return };
    let key = WorkKey::new(opening.origin.entry.map(|entry| entry.name), &opening.level.file);
    // An author who has just changed a level's words or stars goes on with the same machine.
    let is_revised = |before: &Res<Building>| {
        before.level.title() == opening.level.title()
            && (&before.origin.path, before.origin.back) == (&opening.origin.path, opening.origin.back)
            && opening.origin.series.is_none()
            && before.key != key
            && starter(&before.goal, &before.origin) == starter(&opening.goal, &opening.origin)
    };
    if let Some(machine) = before.filter(is_revised).and_then(|before| storage.work(&before.key).machine.clone()) {
        storage.change(&key, |work| _ = work.machine.get_or_insert(machine));
    }
    let work = storage.work(&key).clone();
    commands.insert_resource(Building::new(opening, key, work, &waker));
    commands.write_message(Go(Screen::Build));
}

/// The machine that a level starts with.
fn starter(goal: &Build, origin: &Origin) -> MachineSpec {
    let name = origin.entry.and_then(|entry| entry.machine).unwrap_or(NAME);
    let Some(draft) = goal.draft.as_ref().and_then(Predictor::table).map(|table| table.spec().clone()) else {
        let empty = empty_machine(name, goal.model);
        return if goal.heads.is_empty() { empty } else { MachineSpec { heads: goal.heads.clone(), ..empty } };
    };
    let model = if goal.model.includes(draft.model) && goal.model.has_heads() == draft.model.has_heads() {
        goal.model
    } else {
        draft.model
    };
    // What the level's author said of the draft stops being true at the first edit.
    MachineSpec { name: name.to_owned(), about: String::new(), model, ..draft }
}

impl Building {
    fn new(OpenBuild { level, goal, origin }: OpenBuild, key: WorkKey, work: Work, waker: &Waker) -> Self {
        let pane = if work.machine.is_some() { Pane::Machine } else { Pane::Task };
        let fresh = starter(&goal, &origin);
        let spec = match work.machine {
            Some(spec) if spec.name == NAME => MachineSpec { name: fresh.name, ..spec },
            kept => kept.unwrap_or(fresh),
        };
        let permissions = Permissions {
            alphabet: Some(goal.alphabet.clone()),
            tools: goal.tools.clone(),
            may_add_heads: goal.heads.is_empty() || goal.budget == Budget::Heads,
        };
        let answers = work.answers.iter().take(limits::BUILD_WORDS);
        let mut building = Self {
            answers: answers.filter_map(|word| word.parse::<AnyWord>().ok()?.over(&goal.alphabet).ok()).collect(),
            editor: MachineEditor::new(&spec, permissions, waker),
            spec: History::new(spec),
            level,
            origin,
            goal,
            key,
            attempts: work.attempts,
            best: work.best,
            trial: Trial::Idle,
            tried_revision: 0,
            hints_shown: 0,
            pane,
        };
        building.list_words();
        building
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.trial.answer().map(Answer::outcome)
    }

    /// The level's own words. If it has only a class, a small word of that class, so that the tape is never empty.
    fn listed(&self) -> Vec<AnyWord> {
        let Some((class, size)) = self.goal.class.filter(|_| self.goal.words.is_empty()) else {
            return self.goal.words.clone();
        };
        let samples = ["(ab)^w", "(a)^w"].into_iter().filter_map(|text| text.parse::<Word>().ok());
        let mut fitting = samples.filter(|word| {
            word.alphabet().size() <= self.goal.alphabet.size()
                && class.size_of(word.pattern()).is_some_and(|own| own <= size)
        });
        fitting
            .next()
            .map(|word| Word::new((**word.pattern()).clone(), &self.goal.alphabet).into())
            .into_iter()
            .collect()
    }

    fn list_words(&mut self) {
        let listed = self.listed().into_iter().map(|word| (word, false));
        self.editor.set_words(listed.chain(self.answers.iter().map(|word| (word.clone(), true))).collect());
    }

    /// Puts another machine on the canvas. Undo brings this one back.
    fn swap_in(&mut self, spec: MachineSpec) {
        self.spec.value = spec;
        self.editor.start_afresh();
        self.pane = Pane::Machine;
    }

    fn take_answer(&mut self, answer: &Answer, size: Option<u64>, stage: Rect, services: &mut Services<'_>) {
        let stars = answer.outcome().stars;
        (self.attempts, self.pane) = (self.attempts + 1, Pane::Machine);
        match answer {
            Answer::Beaten(Witness { word, .. }) | Answer::Undecided(Witness { word, .. }) => {
                if self.listed().iter().chain(&self.answers).all(|known| known.to_string() != word.to_string()) {
                    self.answers.drain(..(self.answers.len() + 1).saturating_sub(limits::BUILD_WORDS));
                    self.answers.push(word.clone());
                    self.list_words();
                }
                self.editor.show_failure(word);
            }
            Answer::Mastered { .. } => self.editor.rest(),
        }
        services.storage.change(&self.key, |work| {
            (work.attempts, work.answers) = (self.attempts, self.answers.iter().map(AnyWord::to_string).collect());
            if let Some(score) = size {
                work.offer(Best { stars, score, machine: Some(self.spec.value.clone()), word: None }, true);
            }
            self.best.clone_from(&work.best);
        });
        self.origin.record(&mut services.profile, stars);
        services.outbox.send(Cue::Stars(stars));
        if stars > 0 {
            services.outbox.send(Celebrate { at: stage.center(), reach: stage.width() * 0.45 });
        }
    }

    /// The header's buttons, from the right. Says whether a step was undone or redone.
    fn actions(&mut self, ui: &mut Ui, profile: &mut Profile, outbox: &mut Outbox) -> bool {
        briefing::sound_button(ui, profile);
        if !self.editor.is_on_canvas() {
            widgets::keyboard::switch(ui);
        }
        let is_undone = self.spec.buttons(ui);
        self.editor.view_button(ui);
        let fresh = starter(&self.goal, &self.origin);
        if widgets::button_if(ui, "Start again", fresh != self.spec.value) {
            self.swap_in(fresh);
        }
        if !self.spec.value.rules.is_empty() && widgets::button(ui, "Copy a link").clicked() {
            // Whoever opens the link did not build it, and needs to know what it answers.
            let (name, alphabet) = (format!("{} answer", self.level.title()), self.goal.alphabet.written());
            outbox.send(CopyLink { text: machine_text(&MachineSpec { name, alphabet, ..self.spec.value.clone() }) });
        }
        is_undone
    }

    fn machine_pane(&mut self, ui: &mut Ui, rect: Rect) {
        let floor = self.editor.show(ui, rect, &mut self.spec.value);
        if self.editor.has_free_corner() {
            cards::size_badge(ui, floor, self);
        }
    }

    fn lay_out_wide(
        &mut self,
        ui: &mut Ui,
        [side, rest]: [Rect; 2],
        win: Option<&Outcome>,
        services: &mut Services<'_>,
    ) {
        // The canvas has first claim on Enter, unless the level is won.
        if let Some(outcome) = win {
            cards::result(ui, side, self, outcome, services);
        }
        self.machine_pane(ui, rest);
        if win.is_none() {
            self.side_cards(ui, side, &mut services.dialogs);
        }
    }

    /// From the bottom: the button that asks, the answer, the words and the story.
    fn side_cards(&mut self, ui: &mut Ui, side: Rect, dialogs: &mut Dialogs) {
        let (above, button) = side.split_top_bottom_at_y(side.bottom() - widgets::target(ui) - 6.0);
        let rest = cards::answer(ui, above.with_max_y(above.bottom() - 8.0), self);
        let wanted = 42.0 + 80.0 * self.editor.word_count() as f32;
        let (story, words) = rest.split_top_bottom_at_y(rest.bottom() - wanted.min(rest.height() * 0.5).round());
        cards::story(ui, story.with_max_y(story.bottom() - 8.0), self, dialogs);
        cards::words(ui, words, self);
        let whole = egui::Layout::centered_and_justified(egui::Direction::LeftToRight);
        cards::ask_button(
            &mut ui.new_child(egui::UiBuilder::new().id(ui.id().with("ask")).max_rect(button).layout(whole)),
            self,
            false,
        );
    }

    /// Says whether a step was undone.
    fn lay_out_narrow(&mut self, ui: &mut Ui, body: Rect, win: Option<&Outcome>, services: &mut Services<'_>) -> bool {
        if let Some(outcome) = win {
            let (above, rest) = body.split_top_bottom_at_y(body.top() + (body.height() - 420.0).clamp(0.0, 200.0));
            portrait(
                ui,
                Rect::from_center_size(above.center(), Vec2::splat(above.height() * 0.9)),
                &self.editor.character(),
                Mood::Triumphant,
            );
            cards::result(ui, rest, self, outcome, services);
            return false;
        }
        let (pane, mut tabs) = body.split_top_bottom_at_y(body.bottom() - widgets::target(ui));
        let pane = pane.with_max_y(pane.bottom() - 6.0);
        match (self.pane, self.editor.room_beside(ui, body)) {
            (Pane::Task, _) => self.task_pane(ui, pane, &mut services.dialogs),
            (Pane::Machine, Some(room)) => {
                self.machine_pane(ui, body);
                if !room.is_positive() {
                    return false;
                }
                tabs.min.x = room.left();
                cards::answer(ui, room.with_max_y(pane.bottom()), self);
            }
            (Pane::Machine, None) => {
                let rest = if self.editor.has_panel() { pane } else { cards::answer(ui, pane, self) };
                self.machine_pane(ui, rest);
            }
        }
        self.tabs(ui, tabs)
    }

    fn task_pane(&mut self, ui: &mut Ui, pane: Rect, dialogs: &mut Dialogs) {
        let height = (42.0 + 80.0 * self.editor.word_count() as f32).min(pane.height() * 0.45);
        let [story, words] = widgets::stack_or_columns(pane, 1.0 - height / pane.height());
        cards::story(ui, story, self, dialogs);
        cards::words(ui, words, self);
    }

    /// Says whether a step was undone.
    fn tabs(&mut self, ui: &mut Ui, tabs: Rect) -> bool {
        let panes = [(Pane::Task, "Task"), (Pane::Machine, "Machine")];
        widgets::choice(&mut widgets::region(ui, tabs), &mut self.pane, panes);
        let layout = egui::Layout::right_to_left(Align::Center);
        let right = &mut ui.new_child(egui::UiBuilder::new().id(ui.id().with("tabs")).max_rect(tabs).layout(layout));
        if self.pane == Pane::Machine {
            cards::ask_button(right, self, true);
            return self.spec.undo_button(right);
        }
        if widgets::primary(right, "Build it") {
            self.pane = Pane::Machine;
        }
        false
    }
}

fn draw(gui: Res<Gui>, mut building: ResMut<Building>, mut services: Services<'_>, mut surface: ResMut<Surface>) {
    let (ui, this) = (&mut gui.page("build"), &mut *building);
    let (title, subtitle, mut is_undone) =
        (this.level.title().to_owned(), briefing::heading(&this.level, &this.origin), false);
    this.editor.handle_escape(ui);
    let body = widgets::header(ui, &mut services.outbox, (&title, &subtitle), Go(this.origin.back), |ui, outbox| {
        is_undone = this.actions(ui, &mut services.profile, outbox);
    });
    this.editor.update(ui, &this.spec.value, &mut services.outbox);
    if std::mem::replace(&mut this.tried_revision, this.editor.revision()) != this.editor.revision() {
        this.trial = Trial::Idle;
    }
    // Nobody should have to write rules for what the level's words never bring about.
    if matches!(this.trial, Trial::Asked(None)) && this.goal.class.is_none() {
        this.editor.fill_unmet_gaps(&mut this.spec.value);
        this.tried_revision = this.editor.revision();
    }
    let sides = widgets::sidebar(ui, body, SIDE_WIDTH);
    if let Some((answer, size)) = this.trial.advance(&this.goal, &mut this.editor, &services.waker) {
        let stage = sides.map_or(body.with_max_y(body.top() + 200.0), |[_, rest]| rest);
        this.take_answer(&answer, size, stage, &mut services);
        ui.ctx().request_repaint();
    }
    let win = this.outcome().filter(|outcome| outcome.stars > 0);
    this.editor.mood = if win.is_some() { Mood::Triumphant } else { Mood::Calm };
    match sides {
        Some(sides) => this.lay_out_wide(ui, sides, win.as_ref(), &mut services),
        None => is_undone |= this.lay_out_narrow(ui, body, win.as_ref(), &mut services),
    }
    if this.spec.settle(ui.ctx()) || is_undone {
        services.storage.change(&this.key, |work| work.machine = Some(this.spec.value.clone()));
        ui.ctx().request_repaint();
    }
    surface.caption = Some(briefing::caption(&this.level, this.outcome().as_ref()));
    surface.level = this.origin.entry.map(|entry| entry.name);
}
