//! The rule table: a row for each rule. Its fault, and the choices for the cell in hand, stay below the rows.

mod suggestions;

use crate::automaton::Model;
use crate::game::diagram::{Vocabulary, is_wildcard};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::predictor::table::{Field, MachineSpec, RuleSpec, TableError};
use crate::text::shortened;
use suggestions::{add_rule, options};

const PAGE: usize = 40;
const NUMBER_WIDTH: f32 = 20.0;
const BUTTON: f32 = 24.0;
const GAP: f32 = 4.0;
/// How many cells share a line in a narrow table.
const CELLS_A_LINE: usize = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The cell that last had the focus, to which the choices apply.
    cell: Option<(usize, Field)>,
    page: usize,
    /// A rule whose first cell is still to be given the focus.
    wanted: Option<usize>,
}

fn cell(rule: &mut RuleSpec, field: Field) -> &mut String {
    match field {
        Field::State => &mut rule.state,
        Field::Read => &mut rule.read,
        Field::Stack => &mut rule.stack,
        Field::When => &mut rule.when,
        Field::Guess => &mut rule.guess,
        Field::Action => &mut rule.action,
        Field::Next => &mut rule.next,
    }
}

struct Column {
    field: Field,
    title: &'static str,
    /// What an empty cell means.
    empty: &'static str,
    width: f32,
}

/// Whether a rule takes several lines, for lack of width.
fn is_wrapped(ui: &Ui) -> bool {
    ui.max_rect().width() < 560.0
}

/// The columns that the model has, and any other that something is written in.
fn columns(ui: &Ui, spec: &mut MachineSpec) -> Vec<Column> {
    let model = spec.model;
    let all = [
        (Field::State, "In state", "any", 1.0, true),
        (Field::Read, "reading", "any", 1.0, true),
        (Field::Stack, "with note", "any", 0.9, model.has_stack()),
        (Field::When, "if", "always", 1.7, model > Model::Dpda),
        (Field::Guess, "guess", "blind", 0.9, true),
        (Field::Action, "and", "nothing", 1.6, model != Model::Dfa),
        (Field::Next, "go to", "same", 1.0, true),
    ];
    let column = |(field, title, empty, width, is_usual)| {
        let is_shown = is_usual || spec.rules.iter_mut().any(|rule| !cell(rule, field).is_empty());
        is_shown.then_some(Column { field, title, empty, width })
    };
    let mut columns: Vec<Column> = all.into_iter().filter_map(column).collect();
    let (per_line, buttons) =
        if is_wrapped(ui) { (CELLS_A_LINE, 0.0) } else { (columns.len(), 3.0 * (widgets::small_target(ui) + GAP)) };
    let room = ui.available_width() - NUMBER_WIDTH - buttons - 12.0;
    for line in columns.chunks_mut(per_line) {
        let unit = (room - line.len() as f32 * GAP) / line.iter().map(|column| column.width).sum::<f32>();
        line.iter_mut().for_each(|column| column.width = (column.width * unit).floor());
    }
    columns
}

fn titles(ui: &mut Ui, columns: &[Column]) {
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), 14.0), Sense::hover());
    columns.iter().fold(row.left() + NUMBER_WIDTH + GAP, |x, column| {
        let look = (Type::SmallStrong, palette(ui).quiet);
        widgets::line(ui, pos2(x + 3.0, row.center().y), Align2::LEFT_CENTER, column.title, look, column.width);
        x + column.width + GAP
    });
}

/// `lit` is the rule that a run has got to.
pub(super) fn show(
    ui: &mut Ui,
    spec: &mut MachineSpec,
    vocabulary: &Vocabulary,
    (fault, lit): (Option<&TableError>, Option<usize>),
    cursor: &mut Cursor,
) {
    let (mut table, mut help) =
        widgets::footer(ui, 64.0 + widgets::small_target(ui) + 36.0 * f32::from(is_wrapped(ui)));
    let columns = columns(ui, spec);
    if !is_wrapped(ui) {
        titles(&mut table, &columns);
    }
    cursor.page = cursor.wanted.map_or(cursor.page, |rule| rule / PAGE).min(spec.rules.len().saturating_sub(1) / PAGE);
    widgets::scrolled(&mut table, |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        let (mut edit, count) = (None, spec.rules.len());
        for (index, rule) in spec.rules.iter_mut().enumerate().skip(cursor.page * PAGE).take(PAGE) {
            let row = Row { index, fault: fault.filter(|fault| fault.rule == Some(index)), is_lit: lit == Some(index) };
            ui.push_id(index, |ui| {
                edit = row.show(ui, rule, (&columns, count), cursor).map(|edit| (index, edit)).or(edit)
            });
        }
        match edit {
            Some((index, RowEdit::SwapWith(other))) => spec.rules.swap(index, other),
            Some((index, RowEdit::Delete)) => drop(spec.rules.remove(index)),
            None => {}
        }
        cursor.cell = cursor.cell.filter(|_| edit.is_none());
        ui.horizontal_wrapped(|ui| more(ui, spec, vocabulary, fault, cursor));
    });
    help.painter().hline(help.max_rect().x_range(), help.max_rect().top(), Stroke::new(1.0, palette(ui).raised));
    help.add_space(6.0);
    help.spacing_mut().item_spacing.y = 5.0;
    let (mut above, mut below) = widgets::footer(&mut help, if is_wrapped(ui) { 38.0 } else { 20.0 });
    choices(&mut above, spec, vocabulary, cursor.cell);
    if let Some(fault) = fault.filter(|_| !spec.rules.is_empty()) {
        let rule = fault.rule.map_or(String::new(), |rule| format!("rule {}: ", rule + 1));
        widgets::scrolled(&mut below, |ui| widgets::problem(ui, &(rule + &fault.cause)));
    }
}

#[derive(Clone, Copy)]
enum RowEdit {
    SwapWith(usize),
    Delete,
}

struct Row<'a> {
    index: usize,
    fault: Option<&'a TableError>,
    is_lit: bool,
}

impl Row<'_> {
    fn show(
        &self,
        ui: &mut Ui,
        rule: &mut RuleSpec,
        (columns, count): (&[Column], usize),
        cursor: &mut Cursor,
    ) -> Option<RowEdit> {
        if !is_wrapped(ui) {
            let row = ui.horizontal(|ui| {
                self.cells(ui, rule, columns, cursor);
                self.buttons(ui, count)
            });
            return row.inner;
        }
        for line in columns.chunks(CELLS_A_LINE) {
            titles(ui, line);
            ui.horizontal(|ui| self.cells(ui, rule, line, cursor));
        }
        let row = ui.horizontal(|ui| {
            ui.add_space(NUMBER_WIDTH + GAP);
            self.buttons(ui, count)
        });
        ui.add_space(12.0);
        row.inner
    }

    fn cells(&self, ui: &mut Ui, rule: &mut RuleSpec, columns: &[Column], cursor: &mut Cursor) {
        let (colours, height) = (palette(ui), widgets::small_target(ui));
        let (number, _) = ui.allocate_exact_size(vec2(NUMBER_WIDTH, height), Sense::hover());
        if columns[0].field == Field::State {
            if self.is_lit {
                ui.painter().rect_filled(number, 6.0, colours.accent);
            }
            let ink = if self.is_lit { colours.ground } else { colours.quiet };
            ui.painter().text(
                number.right_center() - vec2(3.0, 0.0),
                Align2::RIGHT_CENTER,
                self.index + 1,
                Type::Small.font(),
                ink,
            );
        }
        for &Column { field, empty, width, .. } in columns {
            let (rect, _) = ui.allocate_exact_size(vec2(width, height), Sense::hover());
            let (text, is_faulty) = (cell(rule, field), self.fault.is_some_and(|fault| fault.field == field.name()));
            let response = widgets::field(&mut widgets::region(ui, rect), text, empty, width, is_faulty);
            let is_wanted = cursor.wanted.take_if(|wanted| *wanted == self.index).is_some();
            if is_wanted {
                response.request_focus();
                response.scroll_to_me(Some(Align::Center));
            }
            let is_pointed_at = response.is_pointer_button_down_on() || response.clicked();
            if is_wanted || (response.gained_focus() && !is_pointed_at) {
                super::select_all(ui, &response, text);
            }
            if response.has_focus() {
                cursor.cell = Some((self.index, field));
            } else if cursor.cell == Some((self.index, field)) {
                ui.painter().rect_stroke(response.rect, 7.0, Stroke::new(1.0, colours.accent), StrokeKind::Inside);
            }
        }
    }

    fn buttons(&self, ui: &mut Ui, count: usize) -> Option<RowEdit> {
        let buttons = [
            (Icon::Up, "Try this rule earlier", self.index.checked_sub(1).map(RowEdit::SwapWith)),
            (Icon::Down, "Try this rule later", (self.index + 1 < count).then_some(RowEdit::SwapWith(self.index + 1))),
            (Icon::Cross, "Delete this rule", Some(RowEdit::Delete)),
        ];
        let mut edit = None;
        for (icon, tip, own) in buttons {
            if ui.add_enabled_ui(own.is_some(), |ui| widgets::icon_button(ui, icon, BUTTON, tip).clicked()).inner {
                edit = own;
            }
        }
        edit
    }
}

/// Below the rules: adding one, and turning the page.
fn more(ui: &mut Ui, spec: &mut MachineSpec, vocabulary: &Vocabulary, fault: Option<&TableError>, cursor: &mut Cursor) {
    ui.add_space(NUMBER_WIDTH + GAP);
    if widgets::chip(ui, "+ Add a rule", false).clicked() {
        cursor.wanted = Some(add_rule(spec, &vocabulary.alphabet, cursor.cell.map(|(index, _)| index)));
    }
    let first = spec.rules.iter().map(|rule| rule.state.trim()).find(|state| !is_wildcard(state));
    if let Some(first) = first.filter(|&first| !is_wildcard(&spec.start) && first != spec.start.trim()) {
        let label = format!("It starts in “{}”. Start in “{}”", shortened(&spec.start, 8), shortened(first, 8));
        if widgets::chip(ui, &label, fault.is_some_and(|fault| fault.field == "start")).clicked() {
            spec.start = first.to_owned();
        }
    }
    if cursor.page > 0 && widgets::chip(ui, "Earlier rules", false).clicked() {
        cursor.page -= 1;
    }
    if (cursor.page + 1) * PAGE < spec.rules.len() && widgets::chip(ui, "Later rules", false).clicked() {
        cursor.page += 1;
    }
    if let Some(rule) =
        fault.and_then(|fault| fault.rule).filter(|&rule| rule / PAGE != cursor.page && rule < spec.rules.len())
        && widgets::chip(ui, &format!("Go to the fault in rule {}", rule + 1), true).clicked()
    {
        cursor.wanted = Some(rule);
    }
}

/// What the cell in hand means, and chips that fill it in.
fn choices(ui: &mut Ui, spec: &mut MachineSpec, vocabulary: &Vocabulary, at: Option<(usize, Field)>) {
    let Some((index, field)) = at.filter(|&(index, _)| index < spec.rules.len()) else {
        widgets::say(
            ui,
            "Each step, the machine uses the first rule that fits. It starts by reading the marker ▷ (“start”). Choose a cell to see what it can hold.",
        );
        return;
    };
    let (meaning, options) = options(spec, vocabulary, field);
    widgets::say(ui, meaning);
    let current = cell(&mut spec.rules[index], field);
    egui::ScrollArea::horizontal().id_salt("choices").show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            for option in options {
                if widgets::chip(ui, if option.is_empty() { "clear" } else { &option }, *current == option).clicked() {
                    *current = option;
                }
            }
        });
    });
}
