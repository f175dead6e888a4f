//! Writing a word for the machine to hunt.

use crate::files::store::drafts::{Best, WorkKey};
use crate::game::platform::Drafts;
use crate::game::play::{Composition, LaneScore, LaneVerdict, MatchEnded, MatchStarted};
use crate::game::prelude::*;
use crate::game::screens::navigation::OpenRace;
use crate::game::ui::widgets::word::WordText;
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::Verdict;
use crate::race::{Aim, Compose, Goal};
use crate::word::{Alphabet, Symbol, Word};

/// More symbols than the tape has room to preview.
const PREVIEW: usize = 80;

/// The word as it is being written.
#[derive(Resource)]
pub(super) struct WordDraft {
    text: WordText,
    wants_focus: bool,
    key: WorkKey,
    aim: Aim,
    /// The text as it was last kept.
    kept: String,
    best: Option<Best>,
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

    /// Keeps the text if it has changed, and as the best if it has just won these `stars` and deserves that.
    fn keep(&mut self, stars: Option<u8>, hunter: &Hunter, drafts: &mut Drafts) {
        if self.kept == self.text.text && stars.is_none() {
            return;
        }
        self.kept.clone_from(&self.text.text);
        drafts.change(&self.key, |work| {
            work.word = Some(self.kept.clone());
            if let Some((stars, (score, verdict))) = stars.zip(hunter.iter().next()) {
                let score = match verdict.judgement().map(|judgement| judgement.verdict()) {
                    Some(Verdict::Mastered { misses, .. }) => misses,
                    _ => score.score().misses(),
                };
                work.offer(Best { stars, score, machine: None, word: work.word.clone() }, self.aim == Aim::Sneak);
            }
            self.best.clone_from(&work.best);
        });
    }

    fn read(&mut self, goal: &Compose, alphabet: &Alphabet) {
        let word = self.text.word().ok().map(|(word, _)| word.over(alphabet).map_err(|error| error.to_string()));
        if let Some(Ok(word)) = &word {
            (self.preview, self.last_word) = (word.take(PREVIEW), Some(word.clone()));
        }
        self.admitted = word.map(|word| word.and_then(|word| Ok((goal.admit(&word)?, word))));
    }
}

/// The lane of the machine that hunts the word, which is the only one.
type Hunter<'w, 's> = Query<'w, 's, (&'static LaneScore, &'static LaneVerdict)>;

/// Keeps the word of the level in hand, and fetches that of a level that has just opened.
pub(super) fn open(
    (mut races, mut starts, mut endings): (
        MessageReader<OpenRace>,
        MessageReader<MatchStarted>,
        MessageReader<MatchEnded>,
    ),
    draft: Option<ResMut<WordDraft>>,
    hunter: Hunter,
    mut drafts: ResMut<Drafts>,
    mut commands: Commands,
) {
    let (has_started, stars) = (starts.read().count() > 0, endings.read().last().and_then(|ended| ended.stars));
    if let Some(mut draft) = draft {
        draft.wants_focus |= has_started;
        draft.keep(stars, &hunter, &mut drafts);
    }
    let Some(OpenRace { level, origin }) = races.read().last() else { return };
    let (Some(Goal::Compose(goal)), Ok(alphabet)) = (&level.goal, level.setup.alphabet()) else {
        return commands.remove_resource::<WordDraft>();
    };
    let key = WorkKey::new(origin.entry.map(|entry| entry.name), &level.file);
    let work = drafts.work(&key).clone();
    let kept = work.word.unwrap_or_else(|| goal.draft.clone());
    let mut draft = WordDraft {
        text: WordText::new(&kept),
        wants_focus: true,
        key,
        aim: goal.aim,
        kept,
        best: work.best,
        admitted: None,
        last_word: None,
        preview: Vec::new(),
    };
    draft.read(goal, &alphabet);
    commands.insert_resource(draft);
}

/// Says what the best word so far is, and offers it back.
fn best(ui: &mut Ui, draft: &mut WordDraft) {
    let Some(Best { stars, word: Some(word), .. }) = &draft.best else { return };
    let label = format!("Your best: {word}  {}", "★".repeat((*stars).min(3).into()));
    if *word == draft.text.text {
        widgets::say(ui, &label);
    } else if widgets::chip(ui, &label, false).on_hover_text("Bring it back").clicked() {
        (draft.text.text, draft.wants_focus) = (word.clone(), true);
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
        let admitted = status(ui, draft, goal);
        best(ui, draft);
        admitted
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
            widgets::text(ui, &format!("Size {size} of {}", goal.size), Type::SmallStrong, palette(ui).text);
            if *size < word.pattern().written_size() {
                widgets::say(ui, "The same word can be written more briefly, and that is what counts.");
            }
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
        UltimatelyPeriodic => {
            "bb(ab)^w writes bb once, then repeats ab for ever. The size counts both parts, at their shortest."
        }
        Multilinear => {
            "[a^n b] writes its block again and again, with n = 0, 1, 2, …: b ab aab. The size counts the symbols when n is 1."
        }
    }
}
