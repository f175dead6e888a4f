//! The panel for a picked rule or state. A rule stands there as a sentence, and a click on one of its parts offers
//! that part's few choices.

use super::{Aim, Canvas};
use crate::game::diagram::{EVERY_STATE, Item, Meaning, Phrase, Subject, Token, Typeset, Vocabulary, ordinal};
use crate::game::editor::choices::{self, Choice, Part, plain};
use crate::game::editor::edits::{Edit, Target};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::predictor::table::Literal;
use crate::race::Tool;

pub(in crate::game::editor) const PADDING: f32 = 9.0;
/// With more states than this, an arrow's end is chosen on the canvas.
const MOST_STATE_CHIPS: usize = 8;

pub(super) struct Panel {
    /// Whether the keyboard's focus should go to the sentence, or to the choices.
    takes_focus: bool,
    /// The part whose choices are shown. At first it is the sentence's first.
    open: Option<Part>,
    /// A state's name as it is being typed.
    name: Option<String>,
}

/// What a click on a choice does.
enum Effect {
    Edit(Edit),
    Open(Part),
    /// Takes the rule's arrow in hand.
    Aim,
}

/// A button that shows a phrase. One that is on has a ring and a tint.
fn chip(ui: &mut Ui, id: egui::Id, (phrase, kind): (&[Token], Type), vocabulary: &Vocabulary, is_on: bool) -> Response {
    let face = Typeset::new(ui, phrase, vocabulary, kind, ui.max_rect().width() - 18.0, false);
    let (colours, least) = (palette(ui), widgets::target(ui));
    let (rect, _) =
        ui.allocate_exact_size((face.size + vec2(18.0, 6.0)).max(Vec2::splat(least)).round(), Sense::hover());
    let response = ui.interact(rect, id, Sense::click());
    // The sentence's parts are solid, and the choices under it are outlines.
    let rest = if kind == Type::Strong { colours.raised } else { colours.card };
    let (fill, edge) = match (is_on, response.hovered()) {
        (true, _) => (rest.lerp_to_gamma(colours.accent, 0.25), Stroke::new(2.0, colours.accent)),
        (_, is_hovered) => {
            (rest.lerp_to_gamma(colours.quiet, 0.16 * f32::from(is_hovered)), Stroke::new(1.0, colours.line))
        }
    };
    ui.painter().rect(rect, if kind == Type::Strong { 7.0 } else { least / 2.0 }, fill, edge, StrokeKind::Inside);
    face.paint(ui, rect.center(), vocabulary, colours.text);
    widgets::focus_ring(ui, &response.clone().with_new_rect(rect.expand(3.0)), 10.0);
    response
}

/// Notes that are no symbol: those that the machine uses, and one more.
fn markers(Subject { drawing, vocabulary, .. }: Subject<'_>) -> Vec<char> {
    let is_marker = |glyph: &char| vocabulary.alphabet.symbol(*glyph).is_none();
    let literals = drawing.links.iter().filter_map(|link| link.meaning.as_ref().ok()).flat_map(Meaning::literals);
    let mut markers: Vec<char> = literals.filter_map(Literal::glyph).filter(is_marker).collect();
    markers.sort_unstable();
    markers.dedup();
    let fresh = "XYZUVW".chars().find(|glyph| is_marker(glyph) && !markers.contains(glyph));
    // Markers are of use for counting, which takes steps that wait.
    markers.into_iter().chain(fresh.filter(|_| vocabulary.offers(Tool::Wait))).collect()
}

fn going(from: usize, to: usize, subject: Subject<'_>) -> Phrase {
    if from == to {
        plain("stay here")
    } else {
        vec![Token::words("go to"), Token::state(&subject.drawing.nodes[to].name)]
    }
}

fn tried(turn: usize) -> Phrase {
    plain(&format!("tried {}", ordinal(turn)))
}

/// The choices for `part` of `rule`: each one's words, whether it is on, and what it does.
fn options(part: Part, (rule, meaning): (usize, &Meaning), subject: Subject<'_>) -> Vec<(Phrase, bool, Effect)> {
    let (drawing, link) = (subject.drawing, &subject.drawing.links[rule]);
    let redirect = |to| Effect::Edit(Edit::Redirect { rule, to });
    match part {
        Part::Next => {
            let is_few = drawing.nodes.len() <= MOST_STATE_CHIPS;
            let is_offered =
                |&node: &usize| node != link.from && !drawing.is_stand_in(node) && (is_few || node == link.to);
            let nodes = [link.from].into_iter().chain((0..drawing.nodes.len()).filter(is_offered));
            let known = nodes.map(|to| (going(link.from, to, subject), to == link.to, redirect(Target::State(to))));
            let new = redirect(Target::NewState(drawing.room_near(Some(link.from))));
            let far = (!is_few).then(|| (plain("go elsewhere…"), false, Effect::Aim));
            known.chain(far).chain([(plain("go to a new state"), false, new)]).collect()
        }
        Part::Turn => {
            let turn = |(turn, (other, _))| (tried(turn), other == rule, Effect::Edit(Edit::Reorder { rule, other }));
            (1..).zip(drawing.rivals(link.from)).take(MOST_STATE_CHIPS).map(turn).collect()
        }
        _ => {
            let option = |(face, is_on, choice)| match choice {
                Choice::Reword(meaning) => (face, is_on, Effect::Edit(Edit::Reword { rule, meaning })),
                Choice::Open(part) => (face, is_on, Effect::Open(part)),
            };
            choices::choices(part, meaning, subject.vocabulary, &markers(subject)).into_iter().map(option).collect()
        }
    }
}

impl Panel {
    pub fn new(takes_focus: bool) -> Self {
        Self { takes_focus, open: None, name: None }
    }

    /// Shows the rule's sentence, and gives the part that is open.
    fn sentence(&mut self, ui: &mut Ui, (rule, meaning): (usize, &Meaning), subject: Subject<'_>) -> Part {
        let (Subject { drawing, vocabulary, .. }, link) = (subject, &subject.drawing.links[rule]);
        let standing = drawing.standing(rule);
        let mut parts = choices::sentence(meaning, standing, vocabulary);
        parts.push((Part::Next, going(link.from, link.to, subject)));
        parts.extend((standing.is_contested || subject.is_unused(rule)).then(|| (Part::Turn, tried(standing.turn))));
        let has = |part| parts.iter().any(|&(own, _)| own == part);
        let open = self.open.filter(|&open| has(open) || matches!(open, Part::Condition(_))).unwrap_or(parts[0].0);
        let lit = if has(open) { open } else { Part::AnotherCondition };
        let home = if drawing.is_stand_in(link.from) { "every state" } else { &drawing.nodes[link.from].name };
        let opening = [Token::Quiet("In".to_owned()), Token::state(home)];
        let opening = Typeset::new(ui, &opening, vocabulary, Type::Strong, f32::INFINITY, false);
        let (_, rect) = ui.allocate_space(vec2(opening.size.x + 4.0, widgets::target(ui)));
        opening.paint(ui, rect.center(), vocabulary, palette(ui).text);
        for (part, words) in &parts {
            let response = chip(ui, ui.id().with(format!("{part:?}")), (words, Type::Strong), vocabulary, *part == lit);
            if self.open.is_none() && std::mem::take(&mut self.takes_focus) {
                response.request_focus();
            }
            if response.clicked() {
                (self.open, self.takes_focus) = (Some(*part), response.has_focus());
            }
        }
        self.open.filter(|_| self.takes_focus).unwrap_or(open)
    }

    fn rule(&mut self, ui: &mut Ui, rule: usize, subject: Subject<'_>) -> Option<Effect> {
        let meaning = match &subject.drawing.links[rule].meaning {
            Ok(meaning) => meaning,
            Err(fault) => {
                let cause = widgets::sentence(&fault.cause);
                widgets::problem(ui, &format!("{cause} Mend it in the table, where it is rule {}", rule + 1));
                return None;
            }
        };
        let open = ui.horizontal_wrapped(|ui| self.sentence(ui, (rule, meaning), subject)).inner;
        let (options, mut chosen) = (options(open, (rule, meaning), subject), None);
        let marker = meaning
            .literals()
            .into_iter()
            .filter_map(Literal::glyph)
            .find(|&it| subject.vocabulary.alphabet.symbol(it).is_none());
        let has_marker =
            options.iter().any(|(face, is_on, _)| *is_on && marker.is_some_and(|it| face.contains(&Token::Tile(it))));
        let first = options.iter().position(|&(_, is_on, _)| is_on).unwrap_or(0);
        let choices = |ui: &mut Ui| {
            for (index, (face, is_on, effect)) in options.into_iter().enumerate() {
                let id = ui.id().with((format!("{open:?}"), index));
                let response = chip(ui, id, (&face, Type::SmallStrong), subject.vocabulary, is_on);
                if index == first && std::mem::take(&mut self.takes_focus) {
                    response.request_focus();
                }
                if response.clicked() {
                    self.takes_focus = response.has_focus() && matches!(effect, Effect::Open(_));
                    (self.open, chosen) = (Some(open), Some(effect));
                }
            }
        };
        widgets::scrolled(ui, |ui| {
            if subject.is_unused(rule) {
                widgets::problem(ui, "Never used: the first rule that fits wins, and earlier ones take every case");
            } else if has_marker {
                widgets::say(ui, "A marker is a note that stands for no symbol. Use it to count, or to mark a place.");
            }
            ui.horizontal_wrapped(choices);
        });
        chosen
    }

    /// A state's name, which can be typed over.
    fn state_name(&mut self, ui: &mut Ui, node: usize, Subject { drawing, .. }: Subject<'_>) -> Option<Edit> {
        if drawing.is_stand_in(node) {
            widgets::text(ui, "Its rules hold in every state.", Type::Strong, palette(ui).text);
            return None;
        }
        widgets::text(ui, "State", Type::Strong, palette(ui).text);
        let mut name = self.name.take().unwrap_or_else(|| drawing.nodes[node].name.clone());
        let is_faulty = !drawing.may_rename(node, &name);
        let response = widgets::field(ui, &mut name, "what it has in mind", 220.0, is_faulty);
        if response.gained_focus() {
            crate::game::editor::select_all(ui, &response, &name);
        }
        self.name = response.has_focus().then(|| name.clone());
        (response.changed() && drawing.may_rename(node, &name)).then_some(Edit::Rename(node, name))
    }
}

impl Canvas {
    /// Fills `rect` with the panel, if it is open.
    pub fn show_panel(&mut self, ui: &mut Ui, rect: Rect, subject: Subject<'_>) -> Option<Edit> {
        let (mut panel, item) = self.panel.take().zip(self.picked.clone())?;
        let (colours, size) = (palette(ui), widgets::target(ui));
        ui.painter().rect(rect, 12.0, colours.card, Stroke::new(1.5, colours.accent), StrokeKind::Inside);
        let (inside, buttons) = rect.shrink(PADDING).split_left_right_at_x(rect.right() - PADDING - size);
        let builder =
            egui::UiBuilder::new().id(ui.id().with("panel")).max_rect(inside.with_max_x(inside.right() - 4.0));
        let inside = &mut ui.new_child(builder);
        inside.spacing_mut().item_spacing = vec2(4.0, 6.0);
        let edit = match (&item, subject.drawing.home(&item)) {
            (&Item::Rule(rule), _) => match panel.rule(inside, rule, subject) {
                Some(Effect::Edit(edit)) => Some(edit),
                Some(Effect::Open(part)) => {
                    panel.open = Some(part);
                    None
                }
                Some(Effect::Aim) => {
                    let end = &subject.drawing.nodes[subject.drawing.links[rule].to];
                    (self.aim, self.picked) = (Some(Aim::Rule(rule)), Some(Item::State(end.name.clone())));
                    None
                }
                None => None,
            },
            (_, node) => node.and_then(|node| self.state_panel(inside, &mut panel, node, subject)),
        };
        let buttons = &mut ui.new_child(egui::UiBuilder::new().id(ui.id().with("panel buttons")).max_rect(buttons));
        buttons.spacing_mut().item_spacing.y = 6.0;
        let is_closed = widgets::icon_button(buttons, Icon::Tick, size, "Done (Esc)").clicked();
        let is_removed = widgets::icon_button(buttons, Icon::Bin, size, "Remove (Delete)").clicked();
        self.picked.take_if(|_| is_closed && !self.is_keyed);
        self.panel = (!is_closed && self.aim.is_none()).then_some(panel);
        is_removed.then_some(Edit::Remove(item)).or(edit)
    }

    fn state_panel(&mut self, ui: &mut Ui, panel: &mut Panel, node: usize, subject: Subject<'_>) -> Option<Edit> {
        let drawing = subject.drawing;
        let mut edit = ui.horizontal(|ui| panel.state_name(ui, node, subject)).inner;
        let has_stand_in = !subject.vocabulary.offers(Tool::EveryState) || drawing.find(EVERY_STATE).is_some();
        let edits = [
            (true, "Add a rule that stays here", Aim::NewFrom(node).land(Target::State(node))),
            (!drawing.is_stand_in(node) && drawing.start() != Some(node), "Start here", Edit::StartIn(node)),
            (
                !has_stand_in && drawing.nodes.len() > 1,
                "Add a stand-in for every state",
                Edit::AddStandIn(drawing.room_near(Some(node))),
            ),
        ];
        let chips = |ui: &mut Ui| {
            let arrow = widgets::chip(ui, "Draw an arrow", false);
            if std::mem::take(&mut panel.takes_focus) {
                arrow.request_focus();
            }
            self.aim = arrow.clicked().then_some(Aim::NewFrom(node));
            for (_, label, own) in edits.into_iter().filter(|offer| offer.0) {
                edit = widgets::chip(ui, label, false).clicked().then_some(own).or(edit.take());
            }
        };
        widgets::scrolled(ui, |ui| ui.horizontal_wrapped(chips));
        edit
    }
}
