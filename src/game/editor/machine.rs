//! A machine being edited: its canvas or its table, above the tape that it is tried on.

use super::canvas::{Canvas, Spotlight, Subject};
use super::drawing::{self, Drawing, Edit};
use super::kit::{Allowance, Kit};
use super::parts::{self, Parts};
use super::run::{Playhead, paint_pile};
use super::survey::{Specimen, Surveyor};
use super::table;
use crate::automaton::Model;
use crate::game::platform::Waker;
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood};
use crate::game::ui::{Outbox, palette, widgets};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, StackView, Table, TableError};
use crate::race::Budget;
use crate::word::{Alphabet, Word};

/// A machine of `model` with no state yet.
pub(in crate::game) fn empty_machine(name: &str, model: Model) -> MachineSpec {
    MachineSpec {
        version: None,
        name: name.to_owned(),
        about: String::new(),
        model,
        alphabet: String::new(),
        heads: ["back", "front"].into_iter().filter(|_| model.has_heads()).map(str::to_owned).collect(),
        start: String::new(),
        rules: Vec::new(),
        layout: Default::default(),
    }
}

/// A finite automaton that works over any alphabet, and does as little as it can.
pub(in crate::game) fn idle_machine(name: &str) -> MachineSpec {
    let rule = RuleSpec { state: "1".to_owned(), guess: "first".to_owned(), ..RuleSpec::default() };
    MachineSpec { rules: vec![rule], ..empty_machine(name, Model::Dfa) }
}

#[derive(Clone, Copy, PartialEq)]
enum View {
    Canvas,
    Table,
}

/// What is shown of a machine. The machine itself belongs to whoever keeps its history.
pub(in crate::game) struct MachineEditor {
    allowance: Allowance,
    waker: Waker,
    /// The machine as it was last looked at.
    seen: MachineSpec,
    kit: Kit,
    /// Counts the edits that may have changed what the machine does.
    revision: u64,
    words: Vec<(Word, bool)>,
    surveyor: Surveyor,
    playhead: Playhead,
    view: View,
    /// `None` until it is needed, and for a machine that is too large.
    drawing: Option<Drawing>,
    canvas: Canvas,
    cursor: table::Cursor,
    /// What its face shows while it is not running.
    pub mood: Mood,
}

/// The alphabet whose tiles are on offer.
fn alphabet_for(spec: &MachineSpec, allowance: &Allowance, before: Option<&Alphabet>) -> Alphabet {
    allowance.alphabet.clone().unwrap_or_else(|| match Table::draft(spec.clone()) {
        Ok(table) => table.alphabet().filter(|own| own.size() > 1).cloned().unwrap_or_default(),
        Err(_) => spec.alphabet.trim().parse().ok().or(before.cloned()).unwrap_or_default(),
    })
}

impl MachineEditor {
    pub fn new(spec: &MachineSpec, allowance: Allowance, waker: &Waker) -> Self {
        let mut editor = Self {
            kit: Kit::new(spec, alphabet_for(spec, &allowance, None), &allowance),
            allowance,
            waker: waker.clone(),
            seen: spec.clone(),
            revision: 0,
            words: Vec::new(),
            surveyor: Surveyor::default(),
            playhead: Playhead::default(),
            view: View::Canvas,
            drawing: None,
            canvas: Canvas::default(),
            cursor: table::Cursor::default(),
            mood: Mood::Calm,
        };
        editor.survey();
        editor
    }

    /// Takes note of any change to the machine.
    pub fn follow(&mut self, spec: &MachineSpec) {
        if *spec == self.seen {
            return;
        }
        self.drawing = None;
        self.seen.layout.clone_from(&spec.layout);
        if *spec != self.seen {
            let alphabet = alphabet_for(spec, &self.allowance, Some(&self.kit.alphabet));
            (self.kit, self.seen) = (Kit::new(spec, alphabet, &self.allowance), spec.clone());
            self.revision += 1;
            self.survey();
        }
    }

    fn survey(&mut self) {
        let words = self.words.iter().filter_map(|(word, is_new)| Some((word.over(&self.kit.alphabet).ok()?, *is_new)));
        let before = std::mem::take(&mut self.surveyor.specimens);
        let specimen = |(word, is_adversarys): (Word, bool)| {
            let fresh = Specimen::new(word, is_adversarys);
            let same = before.iter().find(|old| old.tape == fresh.tape && old.word.alphabet() == fresh.word.alphabet());
            Specimen { trace: same.map(|old| old.trace.clone()).unwrap_or_default(), ..fresh }
        };
        self.surveyor.specimens = words.map(specimen).collect();
        self.surveyor.start(&self.seen, (&self.kit.alphabet, self.allowance.alphabet.is_some()), &self.waker);
    }

    /// The words to try the machine on, each with whether it came from the adversary.
    pub fn set_words(&mut self, words: Vec<(Word, bool)>) {
        self.words = words;
        self.survey();
    }

    /// Puts one of those words on the tape, and runs to where the machine fails on it.
    pub fn show_failure(&mut self, word: &Word) {
        let name = word.to_string();
        let index = self.surveyor.specimens.iter().position(|specimen| specimen.word.to_string() == name);
        index.inspect(|&index| self.playhead.show_failure(index));
        self.canvas.let_go();
    }

    /// Closes what is open, and sends the machine back to its start.
    pub fn rest(&mut self) {
        self.playhead.choose(self.playhead.word);
        self.canvas.let_go();
    }

    /// The machine has been swapped for another.
    pub fn start_afresh(&mut self) {
        self.rest();
        self.canvas.fit();
    }

    pub fn character(&self) -> Character {
        Character::new(self.seen.name.trim(), Some(self.seen.model), self.kit.heads.len().max(1))
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The size of what is drawn, whole or not. With `is_shared_once`, a rule for every state counts as one.
    pub fn size(&self, budget: Budget, is_shared_once: bool) -> Option<u64> {
        let drawing = self.drawing.as_ref()?;
        let is_used = |node: usize| node == 0 || drawing.links.iter().any(|link| link.from == node || link.to == node);
        let states = (0..drawing.nodes.len()).filter(|&node| is_used(node) && !drawing.is_stand_in(node)).count();
        let copies = |link: &drawing::Link| if drawing.is_stand_in(link.from) && !is_shared_once { states } else { 1 };
        Some(match budget {
            Budget::States => states,
            Budget::Heads => self.kit.heads.len().max(1),
            Budget::Rules => drawing.links.iter().map(copies).sum(),
        } as u64)
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.kit.alphabet
    }

    /// The machine ready to play, or what is wrong with it. `None` for a moment after an edit.
    pub fn checked(&self) -> Option<&Result<Predictor, TableError>> {
        self.surveyor.survey.as_ref().filter(|survey| survey.is_current).map(|survey| &survey.checked)
    }

    /// The fault in the machine's own `field`, if that is where the fault is.
    pub fn fault_in(&self, field: &str) -> Option<&str> {
        let fault = self.surveyor.survey.as_ref()?.checked.as_ref().err()?;
        (fault.rule.is_none() && fault.field == field).then_some(&fault.cause)
    }

    /// Points at what keeps the machine from being whole, and says what that is.
    pub fn point_at_chore(&mut self) -> String {
        let Some(Err(fault)) = self.checked() else { return String::new() };
        let (cause, survey) = (widgets::sentence(&fault.cause), self.surveyor.survey.as_ref());
        let subject = self.drawing.as_ref().map(|drawing| Subject { drawing, kit: &self.kit, survey });
        let chore = subject.filter(|_| self.view == View::Canvas).and_then(Subject::first_chore);
        let advice = match &chore {
            Some(drawing::Item::Todo(state)) => format!("State “{state}” still needs a rule, marked in gold."),
            Some(_) => "A rule in red needs mending first.".to_owned(),
            None if self.seen.rules.is_empty() => {
                "There is no machine yet. Make a state, and give it a rule.".to_owned()
            }
            None => cause,
        };
        chore.into_iter().for_each(|chore| self.canvas.point_at(chore));
        advice
    }

    /// Whether the top left corner of the canvas is in view, and clear.
    pub fn has_free_corner(&self, ui: &Ui) -> bool {
        self.view == View::Canvas && !self.canvas.is_top_taken(ui)
    }

    pub fn is_inspecting(&self) -> bool {
        self.view == View::Canvas && self.canvas.is_inspecting()
    }

    pub fn is_on_canvas(&self) -> bool {
        self.view == View::Canvas
    }

    /// Takes Escape if there is something to close. It must come before the screen's own way back.
    pub fn hear_escape(&mut self, ui: &Ui) {
        if self.is_on_canvas() && self.canvas.has_pick() && widgets::escape(ui) {
            self.canvas.back_out();
        }
    }

    /// The button that turns to the other view.
    pub fn view_button(&mut self, ui: &mut Ui) {
        let (label, other) = if self.view == View::Canvas { ("Table", View::Table) } else { ("Canvas", View::Canvas) };
        if widgets::button(ui, label).on_hover_text("The same machine, seen another way (T)").clicked()
            || widgets::typed(ui, "t")
        {
            self.view = other;
            ui.ctx().request_repaint();
        }
    }

    /// The list of words. Says whether one was chosen.
    pub fn words(&mut self, ui: &mut Ui) -> bool {
        self.playhead.list(ui, &self.surveyor.specimens)
    }

    pub fn word_count(&self) -> usize {
        self.surveyor.specimens.len()
    }

    /// Takes in what has been found out. It is for every frame, whether or not the machine is on screen.
    pub fn keep_up(&mut self, ui: &Ui, spec: &MachineSpec, outbox: &mut Outbox) {
        self.follow(spec);
        if self.surveyor.collect(&self.waker) {
            self.canvas.relabel();
            self.playhead.resume(&self.surveyor.specimens);
        }
        let is_known = self.checked().is_some();
        self.playhead.advance(ui, &self.surveyor.specimens, is_known);
        self.playhead.sound(&self.surveyor.specimens).into_iter().for_each(|cue| outbox.send(cue));
    }

    /// Fills `rect` with the machine and its tape. Gives the machine's part.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, spec: &mut MachineSpec) -> Rect {
        let Parts { floor, strip, has_buttons } = self.parts(ui, rect);
        match self.view {
            View::Canvas => self.show_canvas(ui, floor, spec),
            View::Table => self.show_table(&mut widgets::card(ui, floor, ""), spec),
        }
        if let Some(strip) = strip {
            ui.painter().rect_filled(strip, 12.0, palette(ui).card);
            let inside = egui::UiBuilder::new().id(ui.id().with("strip")).max_rect(strip.shrink2(parts::padding(ui)));
            self.playhead.strip(&mut ui.new_child(inside), &self.surveyor.specimens, &self.kit, has_buttons);
        }
        floor
    }

    /// If the tape would stand beside the canvas in `rect`, the room that is left under it. The panel leaves none.
    pub fn room_beside(&self, ui: &Ui, rect: Rect) -> Option<Rect> {
        let under = |strip: Rect| rect.with_min_x(strip.left()).with_min_y(strip.bottom());
        let room = self.parts(ui, rect).strip.map_or(Rect::NOTHING, under);
        (self.is_on_canvas() && self.word_count() > 0 && parts::is_beside(ui, rect)).then_some(room)
    }

    fn parts(&self, ui: &Ui, rect: Rect) -> Parts {
        match self.view {
            _ if self.surveyor.specimens.is_empty() => Parts::without_tape(rect),
            View::Table if widgets::is_compact(ui) => Parts::without_tape(rect),
            _ => Parts::new(ui, rect, self.is_inspecting()),
        }
    }

    fn show_table(&mut self, ui: &mut Ui, spec: &mut MachineSpec) {
        let fault = self.surveyor.survey.as_ref().and_then(|survey| survey.checked.as_ref().err());
        let lit = self.playhead.now(&self.surveyor.specimens).and_then(|(_, moment)| moment.rule);
        table::show(ui, spec, &self.kit, (fault, lit), &mut self.cursor);
        if spec.rules != self.seen.rules {
            drawing::follow_renaming(&self.seen, spec);
        }
        self.follow(spec);
    }

    fn draw(&mut self, room: Vec2) {
        if self.drawing.is_none() {
            self.drawing = Drawing::new(&self.seen, &self.kit, room);
            self.drawing.iter().for_each(|drawing| self.canvas.redraw(drawing));
        }
    }

    fn apply(&mut self, edit: Option<Edit>, spec: &mut MachineSpec, room: Vec2) {
        let Some((edit, drawing)) = edit.zip(self.drawing.as_ref()) else { return };
        let picked = drawing.apply(edit.clone(), spec, &self.kit);
        self.follow(spec);
        self.draw(room);
        self.canvas.follow(&edit, picked);
    }

    fn show_canvas(&mut self, ui: &mut Ui, rect: Rect, spec: &mut MachineSpec) {
        match self.mood {
            // Confetti falls behind the interface, so a winner's floor is left bare.
            Mood::Triumphant => {
                ui.painter().rect_stroke(rect, 12.0, Stroke::new(2.0, palette(ui).gold), StrokeKind::Inside)
            }
            _ => ui.painter().rect_filled(rect, 12.0, palette(ui).card),
        };
        let ui = &mut ui.new_child(egui::UiBuilder::new().id(ui.id().with("canvas")).max_rect(rect));
        ui.set_clip_rect(rect);
        self.draw(rect.size());
        let (kit, survey) = (&self.kit, self.surveyor.survey.as_ref());
        let edit =
            self.drawing.as_ref().and_then(|drawing| self.canvas.listen(ui, rect, Subject { drawing, kit, survey }));
        self.apply(edit, spec, rect.size());
        let Some(drawing) = &self.drawing else {
            let (states, rules) = (drawing::MOST_STATES, drawing::MOST_RULES);
            let cause = format!(
                "The canvas holds {states} states and {rules} rules, and this machine has more. It is all in the table."
            );
            widgets::say(&mut widgets::region(ui, rect.shrink(20.0).with_min_y(rect.center().y)), &cause);
            return;
        };
        let subject = Subject { drawing, kit: &self.kit, survey: self.surveyor.survey.as_ref() };
        let (mood, now) = (self.playhead.mood(&self.surveyor.specimens), self.playhead.now(&self.surveyor.specimens));
        let spotlight = now.and_then(|(_, moment)| {
            let colour = match mood? {
                Mood::Gloating => palette(ui).hit,
                Mood::Thinking => palette(ui).gold,
                _ => palette(ui).miss,
            };
            Some(Spotlight {
                node: drawing.find(subject.survey?.states.get(moment.state)?)?,
                rule: moment.rule,
                colour,
            })
        });
        let character = self.character();
        self.canvas.paint(ui, subject, spotlight, (&character, mood.unwrap_or(self.mood)));
        // Between runs the pile is empty. A small window has room for either that or the advice.
        let (empty, is_compact) = (StackView::default(), widgets::is_compact(ui));
        let resting = (!is_compact && !drawing.nodes.is_empty()).then_some(&empty);
        let pile = now.map(|(_, moment)| &moment.stack).or(resting).filter(|_| spec.model.has_stack());
        pile.inspect(|pile| paint_pile(ui, rect, pile, &self.kit));
        if pile.is_none() || !is_compact {
            self.canvas.advise(ui, subject, mood.unwrap_or(self.mood));
        }
        let edit = self.canvas.controls(ui, subject);
        if edit.is_some() {
            ui.ctx().request_repaint();
        }
        self.apply(edit, spec, rect.size());
    }

    /// Where the states and the labels are on the screen.
    #[cfg(test)]
    pub fn places(&self) -> (Vec<Rect>, Vec<Rect>) {
        self.canvas.places()
    }
}
