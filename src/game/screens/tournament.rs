//! Every emitter against every predictor, as a heat map. A click replays that match.

use super::opponents::{self, Opponents};
use crate::files::Level;
use crate::game::platform::{Job, Storage, Waker};
use crate::game::prelude::*;
use crate::game::screens::navigation::{Go, PlayLevel, Screen};
use crate::game::ui::{Dialogs, Draw, Gui, Icon, Layer, Outbox, Type, palette, widgets};
use crate::judge::Verdict;
use crate::predictor::Predictor;
use crate::race::{MatchError, Standing, Tournament};
use bevy::prelude::{OnEnter, OnExit};
use std::ops::Range;

/// Symbols that the judge runs ahead. Every proof that these matches have lies well within it.
const BUDGET: usize = 1_000_000;
const NAMES: f32 = 124.0;
const HEADS: f32 = 72.0;
/// The room that the last slanted name needs, right of the map.
const OVERHANG: f32 = 48.0;
/// As wide as a finger.
const LEAST_CELL_WIDTH: f32 = 46.0;

type Cells = Vec<Vec<Result<Standing, MatchError>>>;

#[derive(Resource)]
struct Board {
    tournament: Tournament,
    cells: Cells,
    /// The machines that the player has built, and whether they are the field.
    yours: Vec<Predictor>,
    shows_yours: bool,
    /// The first predictor in view, where not all fit.
    first_column: usize,
    job: Option<Job<Cells>>,
}

pub(super) fn plugin(app: &mut App) {
    let (opponents, mut tournament) = (app.world().resource::<Opponents>(), Tournament::default());
    tournament.predictors = opponents.predictors();
    tournament.emitters.extend_from_slice(opponents.roster.own_emitters());
    let (cells, yours) = (Vec::new(), Vec::new());
    app.insert_resource(Board { tournament, cells, yours, shows_yours: false, first_column: 0, job: None });
    app.add_systems(OnEnter(Screen::Tournament), open);
    app.add_systems(OnExit(Screen::Tournament), |mut board: ResMut<Board>| board.job = None);
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Tournament)));
}

impl Board {
    fn set_field(&mut self, predictors: Vec<Predictor>) {
        self.tournament.predictors = predictors;
        (self.cells, self.job, self.first_column) = (Vec::new(), None, 0);
    }
}

fn open(mut board: ResMut<Board>, mut storage: ResMut<Storage>) {
    let yours = opponents::yours(&mut storage);
    let spec = |machine: &Predictor| machine.table().map(|table| table.spec().clone());
    if board.shows_yours && !yours.iter().map(spec).eq(board.yours.iter().map(spec)) {
        board.set_field(yours.clone());
    }
    board.yours = yours;
}

fn draw(
    gui: Res<Gui>,
    mut board: ResMut<Board>,
    (waker, opponents): (Res<Waker>, Res<Opponents>),
    mut outbox: ResMut<Outbox>,
    mut dialogs: ResMut<Dialogs>,
) {
    let (ui, board) = (&mut gui.page("tournament"), &mut *board);
    let subtitle = format!("Misses in each match, seed {}", board.tournament.seed);
    let body = widgets::header(ui, &mut outbox, ("Tournament", &subtitle), Go(Screen::Menu), |ui, _| {
        let before = (board.tournament.seed, board.tournament.length);
        board.tournament.seed += u64::from(widgets::button(ui, "Next seed").clicked());
        for length in [10_000, 1000, 100] {
            if widgets::chip(ui, &counted(length, "round"), board.tournament.length == length).clicked() {
                board.tournament.length = length;
            }
        }
        if before != (board.tournament.seed, board.tournament.length) {
            (board.cells, board.job) = (Vec::new(), None);
        }
        if !board.yours.is_empty() && widgets::chip(ui, "Yours", board.shows_yours).clicked() {
            board.shows_yours ^= true;
            board.set_field(if board.shows_yours { board.yours.clone() } else { opponents.predictors() });
        }
    });
    match Job::finish(&mut board.job) {
        Some(Ok(cells)) => board.cells = cells,
        Some(Err(crash)) => {
            dialogs.crashed("The tournament could not be played", &crash);
            return outbox.send(Go(Screen::Menu));
        }
        None => {}
    }
    let ui = &mut widgets::card(ui, body, "");
    if board.cells.is_empty() {
        let tournament = board.tournament.clone();
        let job = board
            .job
            .get_or_insert_with(|| Job::start(&waker, move |effort| tournament.run(effort.with_budget(BUDGET))));
        let middle = Rect::from_center_size(body.center(), vec2(300.0, 60.0));
        return widgets::wait(&mut widgets::region(ui, middle), "Playing every match…", job.fraction());
    }
    let (mut map, mut about) = widgets::footer(ui, if body.width() < 800.0 { 110.0 } else { 38.0 });
    let legend = "Emitters down the side, predictors along the top. The redder the cell, the more misses. A flag is proved mastery, \
                  ∞ is proved to miss for ever, and a dash is a match that cannot be played. Click a cell to watch it.";
    let (mut columns, mut size) = (0..board.tournament.predictors.len(), map.available_size());
    let across = ((size.x - NAMES - OVERHANG) / LEAST_CELL_WIDTH).max(1.0) as usize;
    if across < columns.end {
        if widgets::button(&mut map, "Other predictors").clicked() {
            board.first_column = Some(board.first_column + across).filter(|&first| first < columns.end).unwrap_or(0);
        }
        columns = board.first_column..columns.end.min(board.first_column + across);
    }
    // Rows may be thinner than a button only where there is room for a mouse.
    let least_row = if body.width() < 900.0 { widgets::target(ui) + 2.0 } else { 20.0 };
    size.y = map.available_height().max(HEADS + least_row * board.tournament.emitters.len() as f32);
    let pointed = widgets::scrolled(&mut map, |ui| {
        let (_, area) = ui.allocate_space(vec2(ui.available_width(), size.y));
        heat_map(&mut widgets::region(ui, area), board, columns, &mut outbox)
    });
    match pointed {
        Some(pointed) => widgets::text(&mut about, &pointed, Type::Small, gui.palette().text),
        None => widgets::say(&mut about, legend),
    };
}

/// Gives a sentence on the cell that is being pointed at.
fn heat_map(ui: &mut Ui, board: &Board, columns: Range<usize>, outbox: &mut Outbox) -> Option<String> {
    let (colours, Tournament { emitters, predictors, length, .. }) = (palette(ui), &board.tournament);
    let grid = Rect { min: ui.max_rect().min + vec2(NAMES, HEADS), max: ui.max_rect().max - vec2(OVERHANG, 0.0) };
    let size = grid.size() / vec2(columns.len() as f32, emitters.len() as f32);
    for (column, predictor) in predictors[columns.clone()].iter().enumerate() {
        let name = ui.painter().layout_no_wrap(predictor.name().to_owned(), Type::SmallStrong.font(), colours.text);
        let foot = grid.min + vec2((column as f32 + 0.12) * size.x, -17.0);
        ui.painter().add(egui::epaint::TextShape::new(foot, name, colours.text).with_angle(-0.62));
    }
    let mut pointed = None;
    for (row, (emitter, cells)) in emitters.iter().zip(&board.cells).enumerate() {
        let (name, start) = (emitter.label(), grid.min + vec2(-10.0, (row as f32 + 0.5) * size.y));
        widgets::line(ui, start, Align2::RIGHT_CENTER, &name, (Type::SmallStrong, colours.text), NAMES - 10.0);
        for (place, (column, cell)) in columns.clone().zip(&cells[columns.clone()]).enumerate() {
            let rect = Rect::from_min_size(grid.min + vec2(place as f32, row as f32) * size, size).shrink(1.0);
            let response = ui.interact(rect, ui.id().with((row, column)), Sense::click());
            let outcome = match cell {
                Ok(standing) => {
                    paint_cell(ui, rect, standing, *length);
                    format!("{}. {}", counted(standing.score.misses(), "miss"), standing.judgement.reason())
                }
                Err(why) => {
                    Icon::Minus.paint(ui.painter(), rect.center(), 10.0, colours.line);
                    widgets::sentence(&why.to_string())
                }
            };
            widgets::focus_ring(ui, &response, 4.0);
            let title = format!("{name} against {}", predictors[column].name());
            if response.hovered() || (response.has_focus() && pointed.is_none()) {
                ui.painter().rect_stroke(rect, 4.0, Stroke::new(1.5, colours.text), StrokeKind::Inside);
                pointed = Some(format!("{title}: {outcome}"));
            }
            if response.clicked() && cell.is_ok() {
                outbox.send(PlayLevel::new(
                    Level::casual(&title, board.tournament.setup(row, column)),
                    Screen::Tournament,
                ));
            }
        }
    }
    pointed
}

fn paint_cell(ui: &Ui, rect: Rect, standing: &Standing, length: u64) {
    let (colours, misses) = (palette(ui), standing.score.misses());
    ui.painter().rect_filled(
        rect,
        4.0,
        colours.ground.lerp_to_gamma(colours.miss, 0.62 * (misses as f32 / length as f32).powf(0.75)),
    );
    let number = ui.painter().text(
        rect.right_center() - vec2(5.0, 0.0),
        Align2::RIGHT_CENTER,
        misses,
        Type::Small.font(),
        colours.text,
    );
    let corner = rect.left_center() + vec2(9.0, 0.0);
    match standing.judgement.verdict() {
        Verdict::Mastered { .. } => Icon::Flag.paint(ui.painter(), corner, 12.0, colours.gold),
        Verdict::Undecided => {}
        _ if number.left() < corner.x + 6.0 => {}
        Verdict::Never | Verdict::Stalled { .. } => {
            _ = ui.painter().text(corner, Align2::CENTER_CENTER, "∞", Type::Small.font(), colours.text)
        }
    }
}
