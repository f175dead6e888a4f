//! A Build level: make or pick a machine, and have the judge prove that it masters every word.

use super::briefing;
use crate::emitter::EmitterKind;
use crate::files::Level;
use crate::game::editor::History;
use crate::game::editor::machine::{self, MachineEditor};
use crate::game::phase::Phase;
use crate::game::platform::Profile;
use crate::game::platform::{Crash, Job, Surface, Waker};
use crate::game::prelude::*;
use crate::game::screens::navigation::{Go, OpenBuild, Origin, PlayLevel, Screen};
use crate::game::ui::widgets::diagram::{Diagram, Lit};
use crate::game::ui::{Draw, Gui, Icon, Layer, Outbox, Type, palette, theme, widgets};
use crate::judge::{Judgement, Verdict};
use crate::predictor::Predictor;
use crate::predictor::table::MachineSpec;
use crate::race::{Build, Outcome, Setup};
use std::time::Duration;

/// Symbols that the judge runs ahead for each word: plenty for a level, and quick to run out.
const BUDGET: usize = 5_000_000;

type Ruling = Result<(Vec<Judgement>, Outcome), String>;

fn or_crash(ruling: Result<Ruling, Crash>) -> Ruling {
    ruling.map_err(|crash| crash.to_string())?
}

#[derive(Resource)]
pub(in crate::game) struct Building {
    pub level: Level,
    pub origin: Origin,
    goal: Build,
    pub spec: History<MachineSpec>,
    editor: MachineEditor,
    /// The built-in predictors that the level allows, and the one picked in place of the table.
    ready_made: Vec<Predictor>,
    picked: Option<usize>,
    job: Option<Job<Ruling>>,
    ruling: Option<Ruling>,
    hints_shown: usize,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Build)));
    app.add_systems(PreUpdate, open.in_set(Phase::HandleRequests));
}

fn open(mut levels: MessageReader<OpenBuild>, left: Option<ResMut<Building>>, mut commands: Commands) {
    let Some(OpenBuild { level, goal, origin }) = levels.read().last().cloned() else { return };
    // A player who steps out of a level and comes back finds their machine as they left it.
    match left.filter(|left| left.level.file == level.file) {
        Some(mut left) => (left.origin, left.job, left.ruling) = (origin, None, None),
        None => commands.insert_resource(Building::new(level, goal, origin)),
    }
    commands.write_message(Go(Screen::Build));
}

impl Building {
    pub fn new(level: Level, goal: Build, origin: Origin) -> Self {
        let draft = goal.draft.as_ref().and_then(Predictor::table).map(|table| table.spec().clone());
        let mut spec = draft.unwrap_or_else(|| machine::blank("yours", goal.model));
        if goal.model.includes(spec.model) && goal.model.has_heads() == spec.model.has_heads() {
            spec.model = goal.model;
        }
        let editor = MachineEditor::new(&spec, level.setup.alphabet.as_ref());
        let ready_made =
            Predictor::built_in().iter().filter(|predictor| goal.admit(predictor).is_ok()).cloned().collect();
        Self {
            level,
            origin,
            goal,
            spec: History::new(spec),
            editor,
            ready_made,
            picked: None,
            job: None,
            ruling: None,
            hints_shown: 0,
        }
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.ruling.as_ref()?.as_ref().ok().map(|ruling| &ruling.1)
    }

    fn machine(&self) -> Option<&Predictor> {
        self.picked.map(|index| &self.ready_made[index]).or(self.editor.checked.as_ref().ok())
    }

    fn forget_ruling(&mut self) {
        (self.job, self.ruling) = (None, None);
    }

    fn submit(&mut self, waker: &Waker) {
        let (Some(machine), goal) = (self.machine().cloned(), self.goal.clone()) else { return };
        self.job = Some(Job::start(waker, move |effort| goal.attempt(&machine, effort.with_budget(BUDGET))));
        self.ruling = Job::finish_within(&mut self.job, Duration::from_millis(50)).map(or_crash);
    }
}

fn draw(
    gui: Res<Gui>,
    mut building: ResMut<Building>,
    mut outbox: ResMut<Outbox>,
    mut profile: ResMut<Profile>,
    mut surface: ResMut<Surface>,
    waker: Res<Waker>,
) {
    let (ui, this) = (&mut gui.page("build"), &mut *building);
    let (title, subtitle, mut is_undone) = (this.level.title().to_owned(), briefing::subtitle(&this.level), false);
    let body = widgets::header(ui, &mut outbox, (&title, &subtitle), Go(this.origin.back), |ui, _| {
        widgets::keyboard::switch(ui);
        is_undone = this.spec.buttons(ui);
    });
    let [left, right] = widgets::columns(body, [1.0, if body.width() < 1100.0 { 2.1 } else { 1.75 }]);
    let (story, words) = left.split_top_bottom_at_fraction(0.46);
    let (table, picture) = right.split_top_bottom_at_fraction(0.66);

    let outcome = this.outcome().filter(|outcome| outcome.stars > 0).cloned();
    let (mut above, mut below) = widgets::footer(
        &mut widgets::card(
            ui,
            story.with_max_y(story.bottom() - theme::GAP),
            if outcome.is_some() { "" } else { "Briefing" },
        ),
        34.0,
    );
    widgets::scrolled(&mut above, |ui| match &outcome {
        Some(outcome) => briefing::result(ui, &this.level, outcome),
        None => {
            let briefing = this.level.file.briefing.as_deref().unwrap_or(
                "Write the rules of a machine. It passes only if the judge can prove that it masters every word.",
            );
            widgets::text(ui, briefing, briefing::prose(ui), palette(ui).text);
            briefing::hints(ui, &this.level, this.hints_shown);
        }
    });

    let card = &mut widgets::card(ui, table.with_max_y(table.bottom() - theme::GAP), "");
    machine_card(card, this);
    match this.picked.map(|index| &this.ready_made[index]) {
        Some(picked) => picked_card(ui, picture, picked, this),
        None => this.editor.diagram(ui, picture),
    }
    if this.spec.settle(ui.ctx()) || is_undone {
        this.editor.recheck(&this.spec.value, this.level.setup.alphabet.as_ref());
        this.forget_ruling();
    }

    below.horizontal(|ui| match &outcome {
        Some(outcome) if briefing::onward(ui, &this.origin, outcome, "Keep building", &mut outbox) => {
            this.forget_ruling()
        }
        Some(_) => {}
        None => briefing::hint_button(ui, &this.level, &mut this.hints_shown),
    });
    words_card(&mut widgets::card(ui, words, ""), this, outcome.is_some(), &waker, &mut outbox);
    if let Some(ruling) = Job::finish(&mut this.job).map(or_crash) {
        this.ruling = Some(ruling);
        ui.ctx().request_repaint();
    }
    surface.caption = Some(briefing::caption(&this.level, this.outcome()));
    if let Some((entry, outcome)) = this.origin.entry.zip(this.outcome()) {
        profile.record(entry.name, outcome.stars);
    }
}

fn machine_card(ui: &mut Ui, this: &mut Building) {
    let mut picked = this.picked;
    ui.horizontal(|ui| {
        if widgets::chip(ui, "Your own rules", picked.is_none()).clicked() {
            picked = None;
        }
        if !this.ready_made.is_empty() && widgets::chip(ui, "A ready-made machine", picked.is_some()).clicked() {
            picked = picked.or(Some(0));
        }
        if let Some(size) = this.machine().and_then(|machine| this.goal.admit(machine).ok()) {
            let colour = if size <= this.goal.stars.0[0] { palette(ui).hit } else { palette(ui).miss };
            let size = counted(size, this.goal.budget.noun());
            widgets::line(ui, ui.max_rect().right_center(), Align2::RIGHT_CENTER, &size, (Type::Strong, colour), 160.0);
        }
    });
    if picked.is_some() {
        widgets::scrolled(ui, |ui| {
            for (index, predictor) in this.ready_made.iter().enumerate() {
                ui.horizontal(|ui| {
                    let chip = widgets::chip(ui, predictor.name(), picked == Some(index));
                    ui.add_space(116.0 - chip.rect.width());
                    widgets::say(ui, predictor.about());
                    picked = chip.clicked().then_some(index).or(picked);
                });
            }
        });
    } else {
        if this.spec.value.model.has_heads() {
            widgets::form_row(ui, "Heads", |ui| this.editor.heads(ui, &mut this.spec.value));
        }
        this.editor.rules(ui, &mut this.spec.value);
    }
    if picked != this.picked {
        this.picked = picked;
        this.forget_ruling();
    }
}

fn picked_card(ui: &mut Ui, rect: Rect, picked: &Predictor, this: &Building) {
    let ui = &mut widgets::card(ui, rect, &format!("{} · {}", picked.name(), picked.kind()));
    match picked.table().map(|table| Diagram::new(table, this.goal.words[0].alphabet())) {
        Some(diagram) => diagram.show(ui, Lit::default(), palette(ui).lane(0), false),
        None => drop(widgets::text(
            ui,
            "This is one of the paper's algorithms. Click a word to watch its program run.",
            Type::Body,
            palette(ui).text,
        )),
    }
}

/// The task, each word with the judge's verdict on it, and the button that asks for them.
fn words_card(ui: &mut Ui, this: &mut Building, is_won: bool, waker: &Waker, outbox: &mut Outbox) {
    let (mut above, mut below) = widgets::footer(ui, if is_won { -8.0 } else { 34.0 });
    widgets::scrolled(&mut above, |ui| {
        ui.spacing_mut().item_spacing.y = 5.0;
        briefing::task(ui, &this.level);
        for (index, word) in this.goal.words.iter().enumerate() {
            let judgement = this.ruling.as_ref().and_then(|ruling| ruling.as_ref().ok()).map(|ruling| ruling.0[index]);
            if word_row(ui, word, judgement, this.machine().is_some())
                && let Some(machine) = this.machine()
            {
                let setup = Setup {
                    emitter: EmitterKind::Word(word.clone()),
                    predictors: vec![machine.clone()],
                    ..this.level.setup.clone()
                };
                outbox.send(PlayLevel::new(Level::casual(this.level.title(), setup), Screen::Build));
            }
        }
    });
    if is_won {
        return;
    }
    below.horizontal_centered(|ui| {
        let can_submit = this.machine().is_some() && this.job.is_none();
        if ui.add_enabled_ui(can_submit, |ui| widgets::primary(ui, "Ask the judge") || widgets::submit(ui)).inner {
            this.submit(waker);
        }
        match &this.ruling {
            _ if this.job.is_some() => widgets::say(ui, "The judge is running ahead…"),
            Some(Ok((_, outcome))) => widgets::problem(ui, &outcome.summary),
            Some(Err(cause)) => widgets::problem(ui, cause),
            None if can_submit => widgets::say(ui, "Click a word to watch."),
            None => widgets::say(ui, "Mend the rules first."),
        };
    });
}

/// A word, how it begins, and its verdict. Says whether it was pressed.
fn word_row(ui: &mut Ui, word: &crate::word::Word, judgement: Option<Judgement>, can_watch: bool) -> bool {
    let colours = palette(ui);
    let (rect, response) = ui
        .allocate_exact_size(vec2(ui.available_width(), 30.0), if can_watch { Sense::click() } else { Sense::hover() });
    ui.painter().rect_filled(rect, 7.0, if response.hovered() && can_watch { colours.raised } else { colours.ground });
    widgets::focus_ring(ui, &response, 7.0);
    let name = widgets::line(
        ui,
        rect.left_center() + vec2(9.0, 0.0),
        Align2::LEFT_CENTER,
        &word.to_string(),
        (Type::SmallStrong, colours.text),
        rect.width() * 0.5,
    );
    let start = Rect::from_min_max(
        pos2(name.right().max(rect.left() + 104.0) + 8.0, rect.top() + 6.0),
        rect.max - vec2(30.0, 0.0),
    );
    widgets::tiles(&mut widgets::region(ui, start), word.alphabet(), &word.take(24), 18.0);
    let is_pressed = response.clicked();
    if let Some(judgement) = judgement {
        let (icon, colour) = match judgement.verdict() {
            Verdict::Mastered { .. } => (Icon::Flag, colours.gold),
            Verdict::Undecided => (Icon::Help, colours.quiet),
            Verdict::Never | Verdict::Stalled { .. } => (Icon::Cross, colours.miss),
        };
        icon.paint(ui.painter(), rect.right_center() - vec2(15.0, 0.0), 15.0, colour);
        if response.has_focus() {
            response.show_tooltip_text(judgement.reason());
        } else {
            response.on_hover_text(judgement.reason());
        }
    }
    is_pressed
}
