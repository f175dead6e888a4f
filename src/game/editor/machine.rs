//! A machine being edited: its rule table, and its diagram as it stands.

use super::rules::{self, Cursor};
use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::widgets::diagram::{Diagram, Lit};
use crate::game::ui::{palette, widgets};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, Table, TableError};
use crate::word::Alphabet;

/// A machine of `model` that works, and does as little as it can.
pub(in crate::game) fn blank(name: &str, model: Model) -> MachineSpec {
    let (heads, action) =
        if model.has_heads() { (vec!["t".to_owned(), "h".to_owned()], "move h") } else { (Vec::new(), "") };
    let rule = RuleSpec {
        state: "go".to_owned(),
        guess: "first".to_owned(),
        action: action.to_owned(),
        ..RuleSpec::default()
    };
    MachineSpec {
        version: None,
        name: name.to_owned(),
        about: String::new(),
        model,
        alphabet: String::new(),
        heads,
        start: String::new(),
        rules: vec![rule],
    }
}

/// What is known of the table in the editor. The table itself belongs to whoever keeps its history.
pub(in crate::game) struct MachineEditor {
    pub checked: Result<Predictor, TableError>,
    /// The last diagram that could be drawn.
    diagram: Option<Diagram>,
    alphabet: Alphabet,
    cursor: Cursor,
}

impl MachineEditor {
    /// `alphabet` is the one that it will have to play over, if that is known.
    pub fn new(spec: &MachineSpec, alphabet: Option<&Alphabet>) -> Self {
        let draft = Table::draft(spec.clone()).ok();
        let own = draft.as_ref().and_then(Table::alphabet).filter(|own| own.size() > 1);
        let shown = alphabet.or(own).cloned().unwrap_or_default();
        let checked = Table::new(spec.clone())
            .and_then(|table| alphabet.map_or(Ok(()), |alphabet| table.check_over(alphabet)).map(|()| table));
        Self {
            checked: checked.map(Table::into_predictor),
            diagram: draft.map(|table| Diagram::new(&table, &shown)),
            alphabet: shown,
            cursor: Cursor::default(),
        }
    }

    pub fn recheck(&mut self, spec: &MachineSpec, alphabet: Option<&Alphabet>) {
        let fresh = Self::new(spec, alphabet);
        *self = Self { diagram: fresh.diagram.or(self.diagram.take()), cursor: self.cursor, ..fresh };
    }

    /// The fault in the machine's own `field`, if that is where the fault is.
    pub fn fault_in(&self, field: &str) -> Option<&str> {
        self.checked
            .as_ref()
            .err()
            .filter(|error| error.rule.is_none() && error.field == field)
            .map(|error| error.cause.as_str())
    }

    /// The names of the heads, for a model that has several.
    pub fn heads(&self, ui: &mut Ui, spec: &mut MachineSpec) {
        // The last name may be empty for a moment, which is how a space gets typed between two.
        let id = ui.id().with("heads");
        let typed: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        let mut names = if typed.split_whitespace().eq(&spec.heads) { typed } else { spec.heads.join(" ") };
        if widgets::field(ui, &mut names, "names, with spaces between", 260.0, self.fault_in("heads").is_some())
            .changed()
        {
            spec.heads = names.split_whitespace().map(str::to_owned).collect();
            ui.data_mut(|data| data.insert_temp(id, names));
        }
        self.fault_in("heads").inspect(|cause| drop(widgets::problem(ui, cause)));
    }

    pub fn rules(&mut self, ui: &mut Ui, spec: &mut MachineSpec) {
        rules::show(ui, spec, &self.alphabet, self.checked.as_ref().err(), &mut self.cursor);
    }

    pub fn diagram(&self, ui: &mut Ui, rect: Rect) {
        let Some(diagram) = &self.diagram else {
            widgets::say(&mut widgets::card(ui, rect, "Its diagram"), "It appears as soon as every rule can be read.");
            return;
        };
        let title = format!("Its diagram: {}, starting in the lit one", counted(diagram.state_count() as u64, "state"));
        let ui = widgets::card(ui, rect, &title);
        diagram.show(&ui, Lit::default(), palette(&ui).lane(0), false);
    }
}
