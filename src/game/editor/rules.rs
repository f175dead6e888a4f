//! The rule table: a row for each rule, with its fault beneath it and choices for the cell in hand.

use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::predictor::table::{Field, MachineSpec, RuleSpec, TableError};
use crate::word::Alphabet;

const PAGE: usize = 40;
const NUMBER_WIDTH: f32 = 20.0;
const BUTTON: f32 = 24.0;
const GAP: f32 = 4.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The cell that last had the focus, to which the choices apply.
    cell: Option<(usize, Field)>,
    page: usize,
    /// A new rule whose first cell is still to be given the focus.
    added: Option<usize>,
    faulty_rule: Option<usize>,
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

/// A column: its field, heading, what an empty cell means, and the width that it would like.
type Column = (Field, &'static str, &'static str, f32);

/// The columns that the model has, and any other that something is written in.
fn columns(ui: &Ui, spec: &mut MachineSpec, page: usize) -> Vec<Column> {
    let model = spec.model;
    let all = [
        (Field::State, "In state", "any", true),
        (Field::Read, "reading", "any", true),
        (Field::Stack, "on stack", "any", model.has_stack()),
        (Field::When, "if", "always", model > Model::Dpda),
        (Field::Guess, "guess", "blind", true),
        (Field::Action, "and", "nothing", model != Model::Dfa),
        (Field::Next, "go to", "same", true),
    ];
    let measure = |text: &str| {
        ui.fonts_mut(|fonts| text.chars().take(24).map(|c| fonts.glyph_width(&Type::Body.font(), c)).sum::<f32>())
    };
    let column = |(field, title, empty, is_usual)| {
        let is_shown = is_usual || spec.rules.iter_mut().any(|rule| !cell(rule, field).is_empty());
        let texts = spec.rules.iter_mut().skip(page * PAGE).take(PAGE).map(|rule| measure(cell(rule, field)) + 18.0);
        is_shown.then(|| (field, title, empty, texts.fold(measure(title).max(measure(empty) + 18.0), f32::max)))
    };
    all.into_iter().filter_map(column).collect()
}

pub(super) fn show(
    ui: &mut Ui,
    spec: &mut MachineSpec,
    alphabet: &Alphabet,
    fault: Option<&TableError>,
    cursor: &mut Cursor,
) {
    let (mut table, mut help) = widgets::footer(ui, if ui.available_width() > 700.0 { 58.0 } else { 76.0 });
    let columns = columns(ui, spec, cursor.page);
    let fixed = NUMBER_WIDTH + 3.0 * BUTTON + (columns.len() + 3) as f32 * GAP + 12.0;
    let unit = (table.available_width() - fixed) / columns.iter().map(|column| column.3).sum::<f32>();
    let (head, _) = table.allocate_exact_size(vec2(table.available_width(), 14.0), Sense::hover());
    columns.iter().fold(head.left() + NUMBER_WIDTH + GAP, |x, &(_, title, _, share)| {
        widgets::line(
            &table,
            pos2(x + 3.0, head.center().y),
            Align2::LEFT_CENTER,
            title,
            (Type::SmallStrong, palette(ui).quiet),
            share * unit,
        );
        x + share * unit + GAP
    });
    cursor.page = cursor.added.map_or(cursor.page, |added| added / PAGE).min(spec.rules.len().saturating_sub(1) / PAGE);
    widgets::scrolled(&mut table, |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        if unit < 1.0 {
            ui.style_mut().override_font_id = Some(Type::Small.font());
        }
        let faulty_rule = fault.and_then(|fault| fault.rule);
        let is_new_fault = std::mem::replace(&mut cursor.faulty_rule, faulty_rule) != faulty_rule;
        let mut edit = None;
        let count = spec.rules.len();
        for (index, rule) in spec.rules.iter_mut().enumerate().skip(cursor.page * PAGE).take(PAGE) {
            let fault = fault.filter(|fault| fault.rule == Some(index));
            ui.push_id(index, |ui| {
                ui.horizontal(|ui| {
                    cells(ui, (index, rule), (&columns, unit), fault, cursor);
                    edit = row_buttons(ui, index, count).or(edit);
                });
                // A fault is brought into view when it appears, unless that would take the view from the rule in hand.
                let shown = fault.map(|fault| widgets::problem(ui, &fault.cause)).filter(|_| is_new_fault);
                shown
                    .filter(|_| cursor.cell.is_none_or(|(in_hand, _)| in_hand.abs_diff(index) < 3))
                    .inspect(|shown| shown.scroll_to_me(None));
            });
        }
        match edit {
            Some((index, Some(other))) => spec.rules.swap(index, other),
            Some((index, None)) => drop(spec.rules.remove(index)),
            None => {}
        }
        cursor.cell = cursor.cell.filter(|_| edit.is_none());
        ui.horizontal_wrapped(|ui| more(ui, spec, alphabet, fault, cursor));
    });
    choices(&mut help, spec, alphabet, cursor.cell);
}

fn cells(
    ui: &mut Ui,
    (index, rule): (usize, &mut RuleSpec),
    (columns, unit): (&[Column], f32),
    fault: Option<&TableError>,
    cursor: &mut Cursor,
) {
    let (number, _) = ui.allocate_exact_size(vec2(NUMBER_WIDTH, 28.0), Sense::hover());
    ui.painter().text(
        number.right_center() - vec2(2.0, 0.0),
        Align2::RIGHT_CENTER,
        index + 1,
        Type::Small.font(),
        palette(ui).quiet,
    );
    for &(field, _, empty, share) in columns {
        let (rect, _) = ui.allocate_exact_size(vec2(share * unit, 28.0), Sense::hover());
        let is_faulty = fault.is_some_and(|fault| fault.field == field.name());
        let response =
            widgets::field(&mut widgets::region(ui, rect), cell(rule, field), empty, rect.width(), is_faulty);
        if cursor.added.take_if(|added| *added == index).is_some() {
            response.request_focus();
            response.scroll_to_me(Some(Align::Center));
        }
        if response.has_focus() {
            cursor.cell = Some((index, field));
        } else if cursor.cell == Some((index, field)) {
            ui.painter().rect_stroke(response.rect, 7.0, Stroke::new(1.0, palette(ui).gold), StrokeKind::Inside);
        }
    }
}

/// Gives this rule's index and the one to swap it with, or no other index to delete it.
fn row_buttons(ui: &mut Ui, index: usize, count: usize) -> Option<(usize, Option<usize>)> {
    let buttons = [
        (Icon::Up, "Try this rule earlier", index > 0, index.checked_sub(1)),
        (Icon::Down, "Try this rule later", index + 1 < count, Some(index + 1)),
        (Icon::Cross, "Delete this rule", true, None),
    ];
    let mut edit = None;
    for (icon, tip, is_possible, other) in buttons {
        if ui.add_enabled_ui(is_possible, |ui| widgets::icon_button(ui, icon, BUTTON, tip).clicked()).inner {
            edit = Some((index, other));
        }
    }
    edit
}

/// Below the rules: adding one, turning the page, and any fault that is not on this page.
fn more(ui: &mut Ui, spec: &mut MachineSpec, alphabet: &Alphabet, fault: Option<&TableError>, cursor: &mut Cursor) {
    ui.add_space(NUMBER_WIDTH + GAP);
    if widgets::chip(ui, "+ Add a rule", false).clicked() {
        cursor.added = Some(add_rule(spec, alphabet, cursor.cell.map(|(index, _)| index)));
    }
    if cursor.page > 0 && widgets::chip(ui, "Earlier rules", false).clicked() {
        cursor.page -= 1;
    }
    if (cursor.page + 1) * PAGE < spec.rules.len() && widgets::chip(ui, "Later rules", false).clicked() {
        cursor.page += 1;
    }
    match fault.map(|fault| (fault.rule, fault)) {
        Some((Some(rule), _))
            if rule / PAGE != cursor.page
                && widgets::chip(ui, &format!("Go to the fault in rule {}", rule + 1), true).clicked() =>
        {
            cursor.page = rule / PAGE;
        }
        Some((None, fault)) if fault.field == "rules" => drop(widgets::problem(ui, &fault.cause)),
        _ => {}
    }
}

/// Adds the rule that is likeliest to be wanted, and gives its index: the first rule of a state that is gone
/// to and has none, or else one more for the state of the rule `in_hand`.
fn add_rule(spec: &mut MachineSpec, alphabet: &Alphabet, in_hand: Option<usize>) -> usize {
    let rules_of = |state: &str| {
        let state = crate::text::folded(state);
        spec.rules.iter().enumerate().filter(move |(_, rule)| crate::text::folded(&rule.state) == state)
    };
    let mut gone_to = spec.rules.iter().take(4 * PAGE).map(|rule| rule.next.trim());
    let unruled = gone_to.find(|&next| !next.is_empty() && rules_of(next).next().is_none());
    let nearest = in_hand.and_then(|index| spec.rules.get(index)).or(spec.rules.last());
    let state = unruled.or(nearest.map(|rule| rule.state.as_str())).unwrap_or("go");
    let fits_all =
        |rule: &RuleSpec| [&rule.read, &rule.stack, &rule.when].iter().all(|text| matches!(text.trim(), "" | "*"));
    let (index, rule) = match rules_of(state).next_back() {
        // After a rule that fits everything a new one could never be used, so it takes over one case of it.
        Some((index, last)) if fits_all(last) => {
            let mut symbols = alphabet.glyphs().iter().map(char::to_string).filter(|_| !spec.model.has_heads());
            let read = symbols.find(|symbol| rules_of(state).all(|(_, rule)| rule.read.trim() != symbol));
            (index, RuleSpec { read: read.unwrap_or_default(), ..last.clone() })
        }
        last => (
            last.map_or(spec.rules.len(), |(index, _)| index + 1),
            RuleSpec { state: state.to_owned(), ..RuleSpec::default() },
        ),
    };
    spec.rules.insert(index, rule);
    index
}

/// What the cell in hand means, and chips that fill it in.
fn choices(ui: &mut Ui, spec: &mut MachineSpec, alphabet: &Alphabet, at: Option<(usize, Field)>) {
    ui.painter().hline(ui.max_rect().x_range(), ui.max_rect().top(), Stroke::new(1.0, palette(ui).raised));
    ui.add_space(7.0);
    ui.spacing_mut().item_spacing.y = 5.0;
    let Some((index, field)) = at.filter(|&(index, _)| index < spec.rules.len()) else {
        widgets::say(
            ui,
            "Each step, the machine uses the first rule that fits. It starts in the first state named, reading the marker ▷ (“start”). Choose a cell to see what it can hold.",
        );
        return;
    };
    let (meaning, options) = options(spec, alphabet, field);
    widgets::say(ui, meaning);
    let current = cell(&mut spec.rules[index], field);
    egui::ScrollArea::horizontal().id_salt("choices").show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            for option in options {
                if widgets::chip(ui, if option.is_empty() { "empty" } else { &option }, *current == option).clicked() {
                    *current = option;
                }
            }
        });
    });
}

fn options(spec: &MachineSpec, alphabet: &Alphabet, field: Field) -> (&'static str, Vec<String>) {
    let (model, heads) = (spec.model, &spec.heads[..spec.heads.len().min(4)]);
    let words = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect::<Vec<_>>();
    let symbols: Vec<String> = alphabet.glyphs().iter().take(8).map(char::to_string).collect();
    let each = |form: &dyn Fn(&String) -> String, of: &[String]| of.iter().map(form).collect::<Vec<_>>();
    let pairs =
        || heads.iter().enumerate().flat_map(|(index, one)| heads[index + 1..].iter().map(move |other| (one, other)));
    let (meaning, options) = match field {
        Field::State | Field::Next => {
            let mut states: Vec<String> = Vec::new();
            for name in spec.rules.iter().take(200).flat_map(|rule| [rule.state.trim(), rule.next.trim()]) {
                if !matches!(name, "" | "*") && states.len() < 12 && !states.iter().any(|known| known == name) {
                    states.push(name.to_owned());
                }
            }
            let fresh = (states.len() + 1..).map(|number| format!("s{number}")).find(|name| !states.contains(name));
            let meaning = match field {
                Field::State => {
                    "The state in which this rule applies. A state is a name for what the machine remembers."
                }
                _ => "The state to go to next. A new name makes a new state, which then needs rules of its own.",
            };
            (meaning, [states, fresh.into_iter().collect()].concat())
        }
        Field::Read if model.has_heads() => {
            ("A symbol for each head, with spaces between them and * for any.", Vec::new())
        }
        Field::Read => (
            "The symbol that it has just read. “start” is the marker before the first.",
            [symbols, words(&["start"])].concat(),
        ),
        Field::Stack => (
            "The symbol under the stack's head. “bottom” is the marker under the first.",
            [symbols, words(&["X", "bottom"])].concat(),
        ),
        Field::When if model.has_heads() => {
            let same_symbol =
                pairs().flat_map(|(one, other)| [format!("[{one}] = [{other}]"), format!("[{one}] != [{other}]")]);
            let same_cell = pairs()
                .filter(|_| model == Model::Sensing)
                .flat_map(|(one, other)| [format!("{one} = {other}"), format!("{one} != {other}")]);
            ("[t] is the symbol under head t. Join conditions with “and”.", same_symbol.chain(same_cell).collect())
        }
        Field::When => (
            "A further condition. Join several with “and”.",
            words(&["top", "inside", "read = stack", "read != stack"]),
        ),
        Field::Guess if model.has_heads() => (
            "Its guess, which counts only if a head reaches a new cell. [t] is the symbol under head t.",
            [symbols, each(&|head| format!("[{head}]"), heads)].concat(),
        ),
        Field::Guess if model.has_stack() => (
            "Its guess for the next symbol. “stay” works on the stack without moving on.",
            [symbols, words(&["read", "stack", "stay"])].concat(),
        ),
        Field::Guess => (
            "Its guess for the next symbol. “read” repeats the one that it has just read.",
            [symbols, words(&["read"])].concat(),
        ),
        Field::Action if model.has_heads() => (
            "The heads that move one cell right.",
            [each(&|head| format!("move {head}"), heads), vec![format!("move {}", heads.join(" "))]].concat(),
        ),
        Field::Action => {
            let walks = if model == Model::Stack { words(&["up", "down"]) } else { Vec::new() };
            (
                "What it does with its stack.",
                [each(&|symbol| format!("push {symbol}"), &symbols), words(&["push X", "push read", "pop"]), walks]
                    .concat(),
            )
        }
    };
    (meaning, [options, vec![String::new()]].concat())
}
