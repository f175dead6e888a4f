//! A machine being edited: its canvas or its table, above the tape that it is tried on.

use super::canvas::Canvas;
use super::checker::{Checker, TestWord};
use super::edits::{self, Edit};
use super::parts::{self, Parts};
use super::run::Playhead;
use super::table;
use crate::automaton::Model;
use crate::game::diagram::{self, Drawing, Item, Link, Spotlight, Subject, Vocabulary};
use crate::game::platform::Waker;
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood};
use crate::game::ui::{Outbox, palette, widgets};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, StackView, Table, TableError};
use crate::race::{Budget, Tool};
use crate::word::{Alphabet, AnyWord, Word};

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

/// What whoever opens the editor allows.
pub(in crate::game) struct Permissions {
    /// The alphabet that the machine must play over, if it is not the machine's to choose.
    pub alphabet: Option<Alphabet>,
    pub tools: Vec<Tool>,
    pub may_add_heads: bool,
}

impl Permissions {
    pub fn everything() -> Self {
        Self { alphabet: None, tools: Tool::ALL.to_vec(), may_add_heads: true }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum View {
    Canvas,
    Table,
}

/// What is shown of a machine. The machine itself belongs to whoever keeps its history.
pub(in crate::game) struct MachineEditor {
    permissions: Permissions,
    waker: Waker,
    /// The machine as it was last looked at.
    seen: MachineSpec,
    vocabulary: Vocabulary,
    /// Counts the edits that may have changed what the machine does.
    revision: u64,
    words: Vec<(AnyWord, bool)>,
    /// The text of the one word that it is tried on, and the alphabet that this was read over.
    typed: Option<(String, Alphabet)>,
    checker: Checker,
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
fn alphabet_for(spec: &MachineSpec, permissions: &Permissions, before: Option<&Alphabet>) -> Alphabet {
    permissions.alphabet.clone().unwrap_or_else(|| match Table::draft(spec.clone()) {
        Ok(table) => table.alphabet().filter(|own| own.size() > 1).cloned().unwrap_or_default(),
        Err(_) => spec.alphabet.trim().parse().ok().or(before.cloned()).unwrap_or_default(),
    })
}

/// It takes the editor's fields one by one, so that the canvas can be changed meanwhile.
fn subject<'a>(drawing: &'a Option<Drawing>, vocabulary: &'a Vocabulary, checker: &'a Checker) -> Option<Subject<'a>> {
    Some(Subject { drawing: drawing.as_ref()?, vocabulary, flaws: checker.check.as_ref().map(|check| &check.flaws) })
}

impl MachineEditor {
    pub fn new(spec: &MachineSpec, permissions: Permissions, waker: &Waker) -> Self {
        let mut editor = Self {
            vocabulary: Vocabulary::new(spec, alphabet_for(spec, &permissions, None), &permissions.tools),
            permissions,
            waker: waker.clone(),
            seen: spec.clone(),
            revision: 0,
            words: Vec::new(),
            typed: None,
            checker: Checker::default(),
            playhead: Playhead::default(),
            view: View::Canvas,
            drawing: None,
            canvas: Canvas::default(),
            cursor: table::Cursor::default(),
            mood: Mood::Calm,
        };
        editor.check();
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
            let alphabet = alphabet_for(spec, &self.permissions, Some(&self.vocabulary.alphabet));
            (self.vocabulary, self.seen) = (Vocabulary::new(spec, alphabet, &self.permissions.tools), spec.clone());
            self.revision += 1;
            self.check();
        }
    }

    fn check(&mut self) {
        let words =
            self.words.iter().filter_map(|(word, is_new)| Some((word.over(&self.vocabulary.alphabet).ok()?, *is_new)));
        let before = std::mem::take(&mut self.checker.words);
        let word = |(word, is_adversarys): (AnyWord, bool)| {
            let fresh = TestWord::new(word, is_adversarys);
            let same =
                before.iter().find(|old| old.tape == fresh.tape && old.source.alphabet() == fresh.source.alphabet());
            TestWord { trace: same.map(|old| old.trace.clone()).unwrap_or_default(), ..fresh }
        };
        self.checker.words = words.map(word).collect();
        self.checker.start(&self.seen, (&self.vocabulary.alphabet, self.permissions.alphabet.is_some()), &self.waker);
    }

    /// The words to try the machine on, each with whether it came from the adversary.
    pub fn set_words(&mut self, words: Vec<(AnyWord, bool)>) {
        self.words = words;
        self.check();
    }

    /// Tries it on just the word in `text`, or while that is no word over its alphabet, on a usual one.
    pub fn try_on(&mut self, text: &str) {
        let (alphabet, typed) = (self.alphabet().clone(), Some((text.to_owned(), self.alphabet().clone())));
        if std::mem::replace(&mut self.typed, typed.clone()) != typed {
            let usual = || "(aab)^w".parse::<Word>().ok().map(|word| Word::new((**word.pattern()).clone(), &alphabet));
            let word = text.parse::<Word>().ok().and_then(|word| word.over(&alphabet).ok());
            let word = word.or_else(|| usual().filter(|_| alphabet.size() > 1));
            self.set_words(word.into_iter().map(|word| (word.into(), false)).collect());
        }
    }

    /// A field for the text of such a word, and what is wrong with it.
    pub fn word_field(&self, ui: &mut Ui, text: &mut String) {
        let cause = match text.parse::<Word>() {
            _ if text.trim().is_empty() => None,
            Ok(word) => word.over(self.alphabet()).err().map(|error| error.to_string()),
            Err(error) => Some(error.cause().to_owned()),
        };
        widgets::field(ui, text, "any word, to try it on", f32::INFINITY, cause.is_some());
        if let Some(cause) = cause {
            widgets::problem(ui, &cause);
        }
    }

    /// Puts one of those words on the tape, and runs to where the machine fails on it.
    pub fn show_failure(&mut self, word: &AnyWord) {
        let name = word.to_string();
        let index = self.checker.words.iter().position(|word| word.source.to_string() == name);
        if let Some(index) = index {
            self.playhead.show_failure(index);
        }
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
        Character::new(self.seen.name.trim(), Some(self.seen.model), self.vocabulary.heads.len().max(1))
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The size of what is drawn, whole or not. With `is_shared_once`, a rule for every state counts as one.
    pub fn size(&self, budget: Budget, is_shared_once: bool) -> Option<u64> {
        let drawing = self.drawing.as_ref()?;
        let is_used = |node: usize| node == 0 || drawing.links.iter().any(|link| link.from == node || link.to == node);
        let states = (0..drawing.nodes.len()).filter(|&node| is_used(node) && !drawing.is_stand_in(node)).count();
        let copies = |link: &Link| if drawing.is_stand_in(link.from) && !is_shared_once { states } else { 1 };
        Some(match budget {
            Budget::States => states,
            Budget::Heads => self.vocabulary.heads.len().max(1),
            Budget::Rules => drawing.links.iter().map(copies).sum(),
        } as u64)
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.vocabulary.alphabet
    }

    /// The machine ready to play, or what is wrong with it. `None` for a moment after an edit.
    pub fn checked(&self) -> Option<&Result<Predictor, TableError>> {
        self.checker.check.as_ref().filter(|check| check.is_current).map(|check| &check.checked)
    }

    /// The fault in the machine's own `field`, if that is where the fault is.
    pub fn fault_in(&self, field: &str) -> Option<&str> {
        let fault = self.checker.check.as_ref()?.checked.as_ref().err()?;
        (fault.rule.is_none() && fault.field == field).then_some(&fault.cause)
    }

    /// If the machine lacks only rules that none of its words calls for, gives each such state a rule that guesses blind.
    pub fn fill_unmet_gaps(&mut self, spec: &mut MachineSpec) {
        let Some(check) = self.checker.check.as_ref().filter(|check| check.is_current) else { return };
        if check.flaws.unused.is_empty() && self.checker.words.iter().all(|word| word.trace.stop.is_none()) {
            let blind = |(state, _): &(String, _)| RuleSpec { state: state.clone(), ..RuleSpec::default() };
            spec.rules.extend(check.flaws.gaps.iter().map(blind));
            self.follow(spec);
        }
    }

    /// Points at what keeps the machine from being whole, and says what that is.
    pub fn point_at_flaw(&mut self) -> String {
        let Some(Err(fault)) = self.checked() else { return String::new() };
        let cause = widgets::sentence(&fault.cause);
        let subject = subject(&self.drawing, &self.vocabulary, &self.checker);
        let flaw = subject.filter(|_| self.view == View::Canvas).and_then(Subject::first_flaw);
        let advice = match &flaw {
            Some(Item::Todo(state)) => format!("State “{state}” still needs a rule, marked with dashes."),
            Some(_) => "A rule in red needs mending first.".to_owned(),
            None if self.seen.rules.is_empty() => {
                "There is no machine yet. Make a state, and give it a rule.".to_owned()
            }
            None => cause,
        };
        if let Some(flaw) = flaw {
            self.canvas.point_at(flaw);
        }
        advice
    }

    /// Whether the top left corner of the canvas is in view, and clear.
    pub fn has_free_corner(&self) -> bool {
        self.view == View::Canvas && !self.canvas.has_panel()
    }

    pub fn has_panel(&self) -> bool {
        self.view == View::Canvas && self.canvas.has_panel()
    }

    pub fn is_on_canvas(&self) -> bool {
        self.view == View::Canvas
    }

    /// Takes Escape if there is something to close. It must come before the screen's own way back.
    pub fn handle_escape(&mut self, ui: &Ui) {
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
        self.playhead.list(ui, &self.checker.words)
    }

    pub fn word_count(&self) -> usize {
        self.checker.words.len()
    }

    /// Takes in what has been found out. It is for every frame, whether or not the machine is on screen.
    pub fn update(&mut self, ui: &Ui, spec: &MachineSpec, outbox: &mut Outbox) {
        self.follow(spec);
        if self.checker.collect(&self.waker) {
            self.canvas.relabel();
            self.playhead.resume(&self.checker.words);
        }
        let is_known = self.checked().is_some();
        self.playhead.advance(ui, &self.checker.words, is_known);
        if let Some(cue) = self.playhead.sound(&self.checker.words) {
            outbox.send(cue);
        }
    }

    /// Fills `rect` with the machine and its tape. Gives the machine's part.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, spec: &mut MachineSpec) -> Rect {
        let Parts { floor, panel, strip, has_buttons } = self.parts(ui, rect);
        match self.view {
            View::Canvas => self.show_canvas(ui, floor, spec),
            View::Table => self.show_table(&mut widgets::card(ui, floor, ""), spec),
        }
        if let Some((panel, subject)) = panel.zip(subject(&self.drawing, &self.vocabulary, &self.checker)) {
            let edit = self.canvas.show_panel(ui, panel, subject);
            self.apply(ui, edit, spec, floor.size());
        }
        if panel.is_some() != self.has_panel() {
            ui.ctx().request_repaint();
        }
        if let Some(strip) = strip {
            ui.painter().rect_filled(strip, 12.0, palette(ui).card);
            let inside = egui::UiBuilder::new().id(ui.id().with("strip")).max_rect(strip.shrink2(parts::PADDING));
            self.playhead.strip(&mut ui.new_child(inside), &self.checker.words, &self.vocabulary, has_buttons);
        }
        floor
    }

    /// If the tape would stand beside the canvas in `rect`, the room that is left under it. The panel leaves none.
    pub fn room_beside(&self, ui: &Ui, rect: Rect) -> Option<Rect> {
        let under = |strip: Rect| rect.with_min_x(strip.left()).with_min_y(strip.bottom());
        let room = self.parts(ui, rect).strip.map_or(Rect::NOTHING, under);
        (self.is_on_canvas() && self.word_count() > 0 && parts::is_beside(rect)).then_some(room)
    }

    fn parts(&self, ui: &Ui, rect: Rect) -> Parts {
        // A table needs all the room of a phone.
        let has_tape =
            self.word_count() > 0 && (self.is_on_canvas() || rect.width() >= 620.0 && rect.height() >= 400.0);
        Parts::new(ui, rect, self.has_panel().then_some(self.seen.model), has_tape)
    }

    fn show_table(&mut self, ui: &mut Ui, spec: &mut MachineSpec) {
        let fault = self.checker.check.as_ref().and_then(|check| check.checked.as_ref().err());
        let lit = self.playhead.now(&self.checker.words).and_then(|(_, moment)| moment.rule);
        table::show(ui, spec, &self.vocabulary, (fault, lit), &mut self.cursor);
        if spec.rules != self.seen.rules {
            edits::follow_renaming(&self.seen, spec);
        }
        self.follow(spec);
    }

    fn draw(&mut self, room: Vec2) {
        if self.drawing.is_none() {
            self.drawing = Drawing::new(&self.seen, &self.vocabulary, room);
            if let Some(drawing) = &self.drawing {
                self.canvas.redraw(drawing);
            }
        }
    }

    fn apply(&mut self, ui: &Ui, edit: Option<Edit>, spec: &mut MachineSpec, room: Vec2) {
        let Some((edit, drawing)) = edit.zip(self.drawing.as_ref()) else { return };
        let picked = drawing.apply(edit.clone(), spec, &self.vocabulary);
        self.follow(spec);
        self.draw(room);
        self.canvas.follow(&edit, picked);
        ui.ctx().request_repaint();
    }

    fn show_canvas(&mut self, ui: &mut Ui, rect: Rect, spec: &mut MachineSpec) {
        match self.mood {
            // Confetti falls behind the interface, so a winner's floor is left bare.
            Mood::Triumphant => {
                ui.painter().rect_stroke(rect, 12.0, Stroke::new(2.0, palette(ui).gold), StrokeKind::Inside)
            }
            _ => ui.painter().rect_filled(rect, 12.0, palette(ui).card),
        };
        let (rect, pile) = if spec.model.has_stack() { diagram::room_for_pile(rect) } else { (rect, Rect::NOTHING) };
        let now = self.playhead.now(&self.checker.words).map(|(_, moment)| moment.clone());
        if pile.is_positive() {
            diagram::paint_pile(
                ui,
                pile,
                now.as_ref().map_or(&StackView::default(), |now| &now.stack),
                self.alphabet(),
            );
        }
        let ui = &mut ui.new_child(egui::UiBuilder::new().id(ui.id().with("canvas")).max_rect(rect));
        ui.set_clip_rect(rect);
        self.draw(rect.size());
        let edit =
            subject(&self.drawing, &self.vocabulary, &self.checker).and_then(|it| self.canvas.listen(ui, rect, it));
        self.apply(ui, edit, spec, rect.size());
        let Some(subject) = subject(&self.drawing, &self.vocabulary, &self.checker) else {
            return diagram::say_too_large(&mut widgets::region(ui, rect.shrink(20.0).with_min_y(rect.center().y)));
        };
        let (mood, check) = (self.playhead.mood(&self.checker.words), self.checker.check.as_ref());
        let spotlight = now.and_then(|moment| {
            let colour = match mood? {
                Mood::Gloating => palette(ui).hit,
                Mood::Thinking => palette(ui).text,
                _ => palette(ui).miss,
            };
            Some(Spotlight { node: subject.drawing.find(check?.states.get(moment.state)?)?, rule: moment.rule, colour })
        });
        let (character, mood) = (self.character(), mood.unwrap_or(self.mood));
        self.canvas.paint(ui, subject, spotlight, (&character, mood));
        self.canvas.advise(ui, subject, mood, self.checked().and_then(|checked| checked.as_ref().err()));
        let edit = self.canvas.toolbar(ui, subject, self.permissions.may_add_heads && spec.model.has_heads());
        self.apply(ui, edit, spec, rect.size());
    }

    /// Where the states and the labels are on the screen.
    #[cfg(test)]
    pub fn places(&self) -> (Vec<Rect>, Vec<Rect>) {
        self.canvas.places()
    }
}
