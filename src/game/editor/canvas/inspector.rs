//! The panel for a picked rule or state. A rule stands there as a sentence, above the chips that change it.

use super::{Aim, Canvas, Subject};
use crate::automaton::Head;
use crate::game::editor::drawing::{EVERY_STATE, Edit, Item, Target};
use crate::game::editor::kit::{Kit, Meaning};
use crate::game::editor::parts;
use crate::game::editor::sentence::{self, Phrase, Row, RowKind, Token, Typeset, Wording, ordinal};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::predictor::table::Literal;
use crate::race::Tool;
use egui::{Layout, UiBuilder};

const PADDING: f32 = 12.0;
/// With more states than this, an arrow's end is chosen on the canvas.
const MOST_STATE_CHIPS: usize = 8;
/// The width of the words “When” and “Do”, beside the rows that they head.
const GUTTER: f32 = 46.0;

pub(super) struct Inspector {
    takes_focus: bool,
    /// It keeps to the half of the canvas that its item was not in when it opened.
    is_at_top: Option<bool>,
    /// As measured in the last frame.
    height: f32,
    /// Whether the conditions that are seldom needed are shown.
    is_unfolded: bool,
    /// Which two of many eyes the conditions are about.
    pair: Option<(Head, Head)>,
    /// A state's name as it is being typed.
    name: Option<String>,
}

/// A chip's face, whether it is on, and what choosing it does.
type Offer<T> = (Phrase, bool, T);

impl Inspector {
    pub fn new(takes_focus: bool) -> Self {
        Self { takes_focus, is_at_top: None, height: 0.0, is_unfolded: false, pair: None, name: None }
    }

    pub fn is_at_top(&self) -> bool {
        self.is_at_top == Some(true)
    }

    /// Some words and the chips after them, kept on one line if they can be. Gives what was chosen.
    fn row<T>(&mut self, ui: &mut Ui, kit: &Kit, lead: &[Token], offers: Vec<Offer<T>>) -> Option<T> {
        let (is_compact, width) = (widgets::is_compact(ui), ui.max_rect().width());
        let set = |phrase: &[Token], width| Typeset::new(ui, phrase, kit, Type::SmallStrong, width, false);
        let words = set(lead, width);
        let faces: Vec<Typeset> = offers.iter().map(|(face, ..)| set(face, width - 20.0)).collect();
        // In a small window the words have a line of their own.
        let lead_size = if lead.is_empty() {
            Vec2::ZERO
        } else if is_compact {
            vec2(width, words.size.y)
        } else {
            vec2(words.size.x + 4.0, words.chip_size(ui).y)
        };
        let whole = lead_size.x + faces.iter().map(|face| face.chip_size(ui).x + 4.0).sum::<f32>();
        if ui.cursor().left() > ui.max_rect().left() + 1.0 {
            match whole + 22.0 > ui.available_size_before_wrap().x {
                true => ui.end_row(),
                false => ui.add_space(18.0),
            }
        }
        let (rect, _) = ui.allocate_exact_size(lead_size, Sense::hover());
        words.paint(ui, rect.left_center() + vec2(words.size.x / 2.0, 0.0), kit, palette(ui).quiet);
        let (id, mut chosen) = (egui::Id::new(format!("{lead:?}")), None);
        for (index, (face, (_, is_on, outcome))) in faces.iter().zip(offers).enumerate() {
            let response = sentence::chip(ui, id.with(index), face, kit, is_on);
            if is_on && std::mem::take(&mut self.takes_focus) {
                response.request_focus();
            }
            chosen = response.clicked().then_some(outcome).or(chosen);
        }
        chosen
    }

    /// A state's name, which can be typed over.
    fn state_heading(&mut self, ui: &mut Ui, (node, row): (usize, Vec2), subject: Subject<'_>) -> Option<Edit> {
        let (drawing, width) = (subject.drawing, row.x);
        if drawing.is_stand_in(node) {
            say(ui, &[Token::words("Its rules hold"), Token::words("in every state.")], subject.kit, width);
            return None;
        }
        let renamed = ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
            widgets::text(ui, "State", Type::Strong, palette(ui).text);
            let mut name = self.name.take().unwrap_or_else(|| drawing.nodes[node].name.clone());
            let is_faulty = !drawing.may_rename(node, &name);
            let response = widgets::field(ui, &mut name, "what it has in mind", (width - 70.0).min(220.0), is_faulty);
            let edit =
                (response.changed() && drawing.may_rename(node, &name)).then(|| Edit::Rename(node, name.clone()));
            if response.gained_focus() {
                crate::game::editor::select_all(ui, &response, &name);
            }
            self.name = response.has_focus().then_some(name);
            edit
        });
        renamed.inner
    }

    fn choose_pair(&mut self, ui: &mut Ui, kit: &Kit) {
        let mut pair = self.pair(kit);
        for (lead, own) in [("ask about", &mut pair.0), ("and", &mut pair.1)] {
            let offers = kit.eyes().map(|head| (vec![Token::Eye(head)], head == *own, head)).collect();
            *own = self.row(ui, kit, &[Token::words(lead)], offers).unwrap_or(*own);
        }
        self.pair = Some(pair);
    }

    fn pair(&self, kit: &Kit) -> (Head, Head) {
        let last = kit.eyes().last().unwrap_or(Head(0));
        self.pair.filter(|pair| pair.0.0.max(pair.1.0) <= last.0).unwrap_or((Head(0), last))
    }

    /// Gives the rule as the chip that was chosen would have it.
    fn rows(&mut self, ui: &mut Ui, kit: &Kit, rows: Vec<Row>) -> Option<Meaning> {
        let mut chosen = None;
        for row in rows {
            let offers = row.choices.into_iter().map(|choice| (choice.face, choice.is_on, choice.meaning)).collect();
            chosen = self.row(ui, kit, &row.lead, offers).or(chosen);
        }
        chosen
    }
}

/// Rows of chips under a `heading`, below a line.
fn section<R>(ui: &mut Ui, heading: &str, rows: impl FnOnce(&mut Ui) -> R) -> R {
    ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top(), Stroke::new(1.0, palette(ui).raised));
    ui.add_space(6.0);
    let look = (Type::Strong, palette(ui).lane(5));
    if widgets::is_compact(ui) {
        widgets::text(ui, heading, look.0, look.1);
        return ui.horizontal_wrapped(rows).inner;
    }
    let row = ui.horizontal_top(|ui| {
        let (gutter, _) = ui.allocate_exact_size(vec2(GUTTER, 30.0), Sense::hover());
        widgets::line(ui, gutter.left_center(), Align2::LEFT_CENTER, heading, look, GUTTER);
        ui.vertical(|ui| ui.horizontal_wrapped(rows).inner).inner
    });
    row.inner
}

/// Notes that are no symbol: those that the machine uses, and one more.
fn own_notes(subject: Subject<'_>) -> Vec<char> {
    let is_own = |glyph: &char| subject.kit.alphabet.symbol(*glyph).is_none();
    let literals =
        subject.drawing.links.iter().filter_map(|link| link.meaning.as_ref().ok()).flat_map(Meaning::literals);
    let glyphs = literals.filter_map(|literal| if let Literal::Glyph(glyph) = literal { Some(glyph) } else { None });
    let mut notes: Vec<char> = glyphs.filter(is_own).collect();
    notes.sort_unstable();
    notes.dedup();
    let fresh = "XYZUVW".chars().find(|glyph| is_own(glyph) && !notes.contains(glyph));
    // Notes of its own are of use for counting, which takes steps that wait.
    let fresh = fresh.filter(|_| subject.kit.offers(Tool::Wait));
    notes.into_iter().chain(fresh).collect()
}

/// Paints a phrase that wraps, as the next thing in `ui`.
fn say(ui: &mut Ui, phrase: &[Token], kit: &Kit, width: f32) {
    let face = Typeset::new(ui, phrase, kit, Type::Strong, width, false);
    let (rect, _) = ui.allocate_exact_size(vec2(face.size.x, face.size.y.max(30.0)), Sense::hover());
    face.paint(ui, rect.center(), kit, palette(ui).text);
}

/// The rule as a sentence.
fn rule_heading(ui: &mut Ui, (rule, width): (usize, f32), Subject { drawing, kit, .. }: Subject<'_>) {
    let link = &drawing.links[rule];
    let Ok(meaning) = &link.meaning else { return say(ui, &[Token::words("This rule cannot be read.")], kit, width) };
    let next = (link.to != link.from).then(|| drawing.nodes[link.to].name.as_str());
    let home = if drawing.is_stand_in(link.from) { "every state" } else { &drawing.nodes[link.from].name };
    let opening = vec![Token::Quiet("In".to_owned()), Token::state(home), Token::Quiet(":".to_owned())];
    say(ui, &[opening, Wording::full(kit).sentence(meaning, drawing.standing(rule), next)].concat(), kit, width);
}

impl Canvas {
    pub(super) fn inspect(&mut self, ui: &mut Ui, subject: Subject<'_>) -> Option<Edit> {
        let (mut panel, item) = self.inspector.take().zip(self.picked.clone())?;
        let is_low = self.on_screen(&item, subject).is_some_and(|rect| rect.center().y > self.rect.center().y + 40.0);
        let is_at_top = *panel.is_at_top.get_or_insert(is_low && !widgets::is_compact(ui));
        let room = self.rect.shrink(if widgets::is_compact(ui) { 0.0 } else { 8.0 });
        let height =
            (panel.height + 2.0 * PADDING).min(room.height() * if widgets::is_compact(ui) { 0.72 } else { 0.62 });
        let middle = room.left() + room.width() * 0.42;
        let (rect, rest) = match is_at_top {
            _ if parts::is_beside(ui, self.rect) => (room.with_min_x(middle), room.with_max_x(middle)),
            true => room.split_top_bottom_at_y(room.top() + height),
            false => (room.with_min_y(room.bottom() - height), room.with_max_y(room.bottom() - height)),
        };
        let colours = palette(ui);
        ui.painter().rect(rect, 12.0, colours.ground, Stroke::new(1.5, colours.lane(5)), StrokeKind::Inside);
        ui.interact(rect, ui.id().with("panel"), Sense::CLICK | Sense::DRAG);
        let inside = &mut ui.new_child(UiBuilder::new().id(ui.id().with("inspector")).max_rect(rect.shrink(PADDING)));
        inside.spacing_mut().item_spacing = vec2(4.0, 6.0);
        let is_compact = widgets::is_compact(inside);
        let size = if is_compact { widgets::target(inside) } else { 30.0 };
        let corner = Rect::from_min_size(inside.cursor().min, vec2(inside.available_width(), size));
        let buttons =
            &mut inside.new_child(UiBuilder::new().max_rect(corner).layout(Layout::right_to_left(Align::Min)));
        // The heading and its buttons stay in view while the chips scroll.
        let (width, node) = (corner.width() - size - if is_compact { 8.0 } else { 100.0 }, subject.drawing.home(&item));
        let renamed = match item {
            Item::Rule(rule) => {
                rule_heading(inside, (rule, width), subject);
                None
            }
            _ => node.and_then(|node| panel.state_heading(inside, (node, vec2(width, size)), subject)),
        };
        inside.add_space((corner.bottom() + 6.0 - inside.cursor().top()).max(0.0));
        let heading = inside.cursor().top() - corner.top();
        let (edit, mut is_removed, chips) = widgets::scrolled(inside, |ui| {
            let edit = match item {
                Item::Rule(rule) => self.rule_panel(ui, &mut panel, rule, subject),
                _ => node.and_then(|node| self.state_panel(ui, &mut panel, node, subject)),
            };
            (edit, is_compact && widgets::chip(ui, "Remove", false).clicked(), ui.min_rect().height())
        });
        let is_closed = widgets::icon_button(buttons, Icon::Tick, size, "Done (Esc)").clicked();
        is_removed |= !is_compact && widgets::chip(buttons, "Remove", false).clicked();
        let (edit, measured) = (is_removed.then(|| Edit::Remove(item.clone())).or(renamed).or(edit), heading + chips);
        if (measured - panel.height).abs() > 0.5 {
            (panel.height, self.wants_reveal) = (measured, true);
            ui.ctx().request_repaint();
        } else if std::mem::take(&mut self.wants_reveal) {
            if widgets::is_compact(ui) {
                self.bring_whole(rest.shrink(8.0));
                self.bring_neighbours(&item, rest.shrink(8.0), subject);
            }
            self.reveal(&item, rest.shrink(8.0), subject);
            ui.ctx().request_repaint();
        }
        self.picked.take_if(|_| is_closed && !self.is_keyed);
        self.inspector = (!is_closed && self.aim.is_none()).then_some(panel);
        edit
    }

    fn rule_panel(&mut self, ui: &mut Ui, panel: &mut Inspector, rule: usize, subject: Subject<'_>) -> Option<Edit> {
        let (drawing, kit, link) = (subject.drawing, subject.kit, &subject.drawing.links[rule]);
        let meaning = match &link.meaning {
            Ok(meaning) => meaning,
            Err(fault) => {
                widgets::problem(
                    ui,
                    &format!("{} Mend it in the table, where it is rule {}", widgets::sentence(&fault.cause), rule + 1),
                );
                return None;
            }
        };
        let standing = drawing.standing(rule);
        let rows = sentence::rows(meaning, kit, panel.pair(kit), &own_notes(subject));
        let (deeds, conditions): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(|row| row.kind == RowKind::Deed);
        let (conditions, folded): (Vec<Row>, _) =
            conditions.into_iter().partition(|row| panel.is_unfolded || row.kind == RowKind::Condition);
        let reword =
            |new: Option<Meaning>| new.filter(|new| new != meaning).map(|meaning| Edit::Reword { rule, meaning });
        let lead: Phrase = conditions.is_empty().then(|| Token::words("always, or")).into_iter().collect();
        let asked = section(ui, "When", |ui| {
            if kit.heads.len() > 2 {
                panel.choose_pair(ui, kit);
            }
            let reworded = reword(panel.rows(ui, kit, conditions));
            if !folded.is_empty() {
                let face = if kit.model.has_heads() { "only if an eye sees…" } else { "ask about the pile…" };
                let offer = vec![(vec![Token::words(face)], false, ())];
                panel.is_unfolded = panel.row(ui, kit, &lead, offer).is_some();
            }
            let turns = drawing.rivals(link.from).enumerate().take(MOST_STATE_CHIPS);
            let turns = turns.map(|(turn, (other, _))| (vec![Token::Words(ordinal(turn + 1))], other == rule, other));
            let is_ordered = standing.is_contested || subject.is_unused(rule);
            let other =
                is_ordered.then(|| panel.row(ui, kit, &[Token::words("try this rule")], turns.collect())).flatten();
            reworded.or(other.map(|other| Edit::Reorder { rule, other }))
        });
        let done =
            section(ui, "Do", |ui| reword(panel.rows(ui, kit, deeds)).or(self.destinations(ui, panel, rule, subject)));
        if subject.is_unused(rule) {
            widgets::problem(
                ui,
                "This rule is never used: the first rule that fits wins, and earlier ones take every case. Change when it fits, or remove it",
            );
        }
        asked.or(done)
    }

    fn destinations(&mut self, ui: &mut Ui, panel: &mut Inspector, rule: usize, subject: Subject<'_>) -> Option<Edit> {
        let (drawing, link) = (subject.drawing, &subject.drawing.links[rule]);
        let is_few = drawing.nodes.len() <= MOST_STATE_CHIPS;
        let others = (0..drawing.nodes.len()).filter(|&node| node != link.from && !drawing.is_stand_in(node));
        let to_state = |face, node: usize| (vec![face], node == link.to, Some(Target::State(node)));
        let mut offers = vec![to_state(Token::words("the same state"), link.from)];
        offers.extend(
            others
                .filter(|&node| is_few || node == link.to)
                .map(|node| to_state(Token::state(&drawing.nodes[node].name), node)),
        );
        offers.extend((!is_few).then(|| (vec![Token::words("elsewhere…")], false, None)));
        offers.push((
            vec![Token::words("a new state")],
            false,
            Some(Target::NewState(drawing.room_near(Some(link.from)))),
        ));
        let chosen = panel.row(ui, subject.kit, &[Token::words("then go to")], offers)?;
        if chosen.is_none() {
            self.aim = Some(Aim::Rule(rule));
            self.picked = Some(Item::State(drawing.nodes[link.to].name.clone()));
        }
        chosen.filter(|&to| to != Target::State(link.to)).map(|to| Edit::Redirect { rule, to })
    }

    fn state_panel(&mut self, ui: &mut Ui, panel: &mut Inspector, node: usize, subject: Subject<'_>) -> Option<Edit> {
        let (drawing, mut edit) = (subject.drawing, None);
        ui.horizontal_wrapped(|ui| {
            let arrow = widgets::chip(ui, "Draw an arrow", false);
            if std::mem::take(&mut panel.takes_focus) {
                arrow.request_focus();
            }
            self.aim = arrow.clicked().then_some(Aim::NewFrom(node));
            if widgets::chip(ui, "Add a rule that stays here", false).clicked() {
                edit = Some(Aim::NewFrom(node).land(Target::State(node)));
            }
            if !drawing.is_stand_in(node)
                && drawing.start() != Some(node)
                && widgets::chip(ui, "Start here", false).clicked()
            {
                edit = Some(Edit::StartIn(node));
            }
            let is_wanted =
                subject.kit.offers(Tool::EveryState) && drawing.find(EVERY_STATE).is_none() && drawing.nodes.len() > 1;
            if is_wanted && widgets::chip(ui, "Add a stand-in for every state", false).clicked() {
                edit = Some(Edit::AddStandIn(drawing.room_near(Some(node))));
            }
        });
        edit
    }
}
