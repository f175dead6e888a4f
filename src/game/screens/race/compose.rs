//! Writing a word for the machine to hunt.

use crate::game::play::{Composition, MatchStarted};
use crate::game::prelude::*;
use crate::game::screens::navigation::OpenRace;
use crate::game::ui::widgets::word::WordText;
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::race::{Compose, Goal};
use crate::word::{Alphabet, Symbol, Word};

/// More symbols than the tape has room to preview.
const PREVIEW: usize = 80;

/// The word as it is being written.
#[derive(Resource)]
pub(super) struct WordDraft {
    text: WordText,
    wants_focus: bool,
    /// Its size and itself if the level allows it, or why not.
    admitted: Option<Result<(usize, Word), String>>,
    /// The last text that was a word, and its first symbols.
    last_word: Option<Word>,
    pub preview: Vec<Symbol>,
}

impl WordDraft {
    pub fn word(&self) -> Option<&Word> {
        self.last_word.as_ref()
    }

    fn read(&mut self, goal: &Compose, alphabet: &Alphabet) {
        let word = self.text.word().ok().map(|(word, _)| word.over(alphabet).map_err(|error| error.to_string()));
        if let Some(Ok(word)) = &word {
            (self.preview, self.last_word) = (word.take(PREVIEW), Some(word.clone()));
        }
        self.admitted = word.map(|word| word.and_then(|word| Ok((goal.admit(&word)?, word))));
    }
}

pub(super) fn open(
    mut races: MessageReader<OpenRace>,
    mut starts: MessageReader<MatchStarted>,
    draft: Option<ResMut<WordDraft>>,
    mut commands: Commands,
) {
    if let Some(mut draft) = draft.filter(|_| starts.read().count() > 0) {
        draft.wants_focus = true;
    }
    let Some(OpenRace { level, .. }) = races.read().last() else { return };
    if let (Some(Goal::Compose(goal)), Ok(alphabet)) = (&level.goal, level.setup.alphabet()) {
        let mut draft = WordDraft {
            text: WordText::new(&goal.draft),
            wants_focus: true,
            admitted: None,
            last_word: None,
            preview: Vec::new(),
        };
        draft.read(goal, &alphabet);
        commands.insert_resource(draft);
    }
}

pub(super) fn show(
    ui: &mut Ui,
    rect: Rect,
    draft: &mut WordDraft,
    (goal, alphabet): (&Compose, &Alphabet),
    outbox: &mut Outbox,
) {
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, rect, "Your word"), widgets::target(ui));
    let admitted = widgets::scrolled(&mut above, |ui| {
        draft.text.edit(ui, std::mem::take(&mut draft.wants_focus), alphabet, goal.class);
        if draft.text.refresh() {
            draft.read(goal, alphabet);
            ui.ctx().request_repaint();
        }
        status(ui, draft, goal)
    });
    below.add_enabled_ui(admitted.is_some(), |ui| {
        if (widgets::primary(ui, "Run it") || widgets::submit(ui))
            && let Some(word) = admitted.clone()
        {
            outbox.send(Composition::Run(word));
        }
    });
    // Enter takes the focus from the field even if the word cannot run.
    draft.wants_focus |= admitted.is_none()
        && ui.input(|input| input.key_pressed(Key::Enter))
        && ui.memory(|memory| memory.focused().is_none());
}

/// Says how the word stands, and gives it if it may be run.
fn status(ui: &mut Ui, draft: &WordDraft, goal: &Compose) -> Option<Word> {
    match (draft.text.word(), &draft.admitted) {
        (Err(error), _) => widgets::word::show_fault(ui, error),
        (_, Some(Err(cause))) => drop(widgets::problem(ui, cause)),
        (Ok(_), Some(Ok((size, word)))) => {
            widgets::text(ui, &format!("Size {size} of {}", goal.size), Type::SmallStrong, palette(ui).hit);
            widgets::say(ui, notation(goal.class));
            return Some(word.clone());
        }
        (Ok(_), None) => {}
    }
    None
}

fn notation(class: crate::word::Class) -> &'static str {
    use crate::word::Class::*;
    match class {
        Periodic => "(aab)^w repeats aab for ever, and a^5 is short for aaaaa. The size is the length of what repeats.",
        UltimatelyPeriodic => "bb(ab)^w writes bb once, then repeats ab for ever. The size counts both parts.",
        Multilinear => {
            "[a^n b] writes its block again and again, with n = 0, 1, 2, …: b ab aab. The size counts the symbols when n is 1."
        }
    }
}
