//! Writing a word for the machine to hunt.

use crate::files::store::drafts::{Best, WorkKey};
use crate::game::platform::Storage;
use crate::game::play::{Composition, LaneScore, LaneVerdict, MatchEnded};
use crate::game::prelude::*;
use crate::game::screens::navigation::OpenRace;
use crate::game::screens::{strip, tiles::RuleEditor};
use crate::game::stage::Layout;
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::Verdict;
use crate::race::{Aim, Compose, Crowd, Goal, Tile, UnfitWord};
use crate::word::{Alphabet, AnyWord, Class, Symbol, Word};

/// More symbols than the tape has room to preview.
const PREVIEW: usize = 80;

/// The word as it is being written.
#[derive(Resource)]
pub(super) struct WordDraft {
    editor: RuleEditor,
    /// The lanes' machines before the first symbol. The first hunts the word.
    machines: Option<Crowd>,
    key: WorkKey,
    aim: Aim,
    /// The text as it was last kept.
    kept: String,
    best: Option<Best>,
    /// Its size and itself if the level allows it, or why not.
    admitted: Option<Result<(usize, Word), UnfitWord>>,
    /// The last text that was a word, and its first symbols.
    last_word: Option<Word>,
    pub preview: Vec<Symbol>,
    /// For each of those, what the lanes guess.
    guesses: Vec<Vec<Option<Symbol>>>,
}

impl WordDraft {
    pub fn word(&self) -> Option<&Word> {
        self.last_word.as_ref()
    }

    /// Keeps the text if it has changed, and as the best if it has just won these `stars` and deserves that.
    fn keep(&mut self, stars: Option<u8>, hunter: &Hunter, storage: &mut Storage) {
        if self.kept == self.editor.text() && stars.is_none() {
            return;
        }
        self.editor.text().clone_into(&mut self.kept);
        storage.change(&self.key, |work| {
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

    fn read(&mut self, goal: &Compose) {
        self.admitted = match self.editor.word() {
            Some(AnyWord::Written(word)) => {
                (self.preview, self.last_word) = (word.take(PREVIEW), Some(word.clone()));
                let guesses = |crowd: &mut Crowd, &symbol: &Symbol| {
                    Some(std::mem::replace(crowd, crowd.after(symbol)).guesses().to_vec())
                };
                self.guesses =
                    self.machines.iter().flat_map(|crowd| self.preview.iter().scan(crowd.clone(), guesses)).collect();
                Some(goal.admit(word).map(|size| (size, word.clone())))
            }
            Some(_) => Some(Err(UnfitWord::Rewrites)),
            None => {
                (self.preview, self.guesses) = (Vec::new(), Vec::new());
                None
            }
        };
    }

    /// Paints each machine's guesses in its lane, under the start of the word.
    pub fn paint_guesses(&self, ui: &Ui, layout: &Layout, alphabet: &Alphabet) {
        let size = Vec2::splat((layout.tile() * 0.72).clamp(18.0, 34.0));
        for (round, x) in layout.cells().filter(|&(round, _)| round > 0) {
            let Some((guesses, &symbol)) = self.guesses.get(round - 1).zip(self.preview.get(round - 1)) else {
                continue;
            };
            for (row, &guess) in layout.lanes.iter().zip(guesses) {
                if let Some(guess) = guess {
                    let place = Rect::from_center_size(pos2(x, row.cards_y), size);
                    widgets::paint_guess(ui, place, alphabet, guess, guess == symbol);
                }
            }
        }
    }
}

/// The lanes, of which the first hunts the word.
type Hunter<'w, 's> = Query<'w, 's, (&'static LaneScore, &'static LaneVerdict)>;

/// Keeps the word of the level in hand, and fetches that of a level that has just opened.
pub(super) fn open(
    (mut races, mut endings): (MessageReader<OpenRace>, MessageReader<MatchEnded>),
    draft: Option<ResMut<WordDraft>>,
    hunter: Hunter,
    mut storage: ResMut<Storage>,
    mut commands: Commands,
) {
    let stars = endings.read().last().and_then(|ended| ended.stars);
    if let Some(mut draft) = draft {
        draft.keep(stars, &hunter, &mut storage);
    }
    let Some(OpenRace { level, origin }) = races.read().last() else { return };
    let (Some(Goal::Compose(goal)), Ok(alphabet)) = (&level.goal, level.setup.alphabet()) else {
        return commands.remove_resource::<WordDraft>();
    };
    let key = WorkKey::new(origin.entry.map(|entry| entry.name), &level.file);
    let work = storage.work(&key).clone();
    let kept = work.word.unwrap_or_else(|| goal.draft.clone());
    let tiles = Class::ALL.iter().take_while(|&&class| class < goal.class).count();
    let mut draft = WordDraft {
        editor: RuleEditor::new(&alphabet, &Tile::ALL[..tiles], Symbol::FIRST, &kept),
        machines: Crowd::new(&level.setup).ok(),
        guesses: Vec::new(),
        key,
        aim: goal.aim,
        kept,
        best: work.best,
        admitted: None,
        last_word: None,
        preview: Vec::new(),
    };
    draft.read(goal);
    commands.insert_resource(draft);
}

/// Says what the best word so far is, and offers it back.
fn best(ui: &mut Ui, draft: &mut WordDraft, goal: &Compose) {
    let Some(Best { stars, word: Some(word), .. }) = &draft.best else { return };
    let label = format!("Your best: {word}  {}", "★".repeat((*stars).min(3).into()));
    if *word == draft.editor.text() {
        widgets::say(ui, &label);
    } else if widgets::chip(ui, &label, false).on_hover_text("Bring it back").clicked() {
        draft.editor.set_text(word);
        draft.read(goal);
    }
}

pub(super) fn show(ui: &mut Ui, rect: Rect, draft: &mut WordDraft, goal: &Compose, outbox: &mut Outbox) {
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, rect, ""), widgets::target(ui));
    widgets::scrolled(&mut above, |ui| {
        if draft.editor.show(ui) {
            draft.read(goal);
        }
        match &draft.admitted {
            Some(Err(unfit)) => {
                let cause = unfit.to_string();
                let said = widgets::problem(ui, &cause).rect;
                strip::follow(ui, Some(&said), cause.len());
            }
            Some(Ok((size, word))) if *size < word.pattern().written_size() => {
                widgets::say(ui, "The same word can be written more briefly, and that is what counts.");
            }
            _ => {}
        }
        best(ui, draft, goal);
    });
    let admitted = draft.admitted.as_ref().and_then(|admitted| admitted.as_ref().ok());
    below.horizontal(|ui| {
        let is_run = ui.add_enabled_ui(admitted.is_some(), |ui| widgets::primary(ui, "Run it") || widgets::submit(ui));
        let Some((size, word)) = admitted else { return };
        if is_run.inner {
            outbox.send(Composition::Run(word.clone()));
        }
        let misses = draft.guesses.iter().zip(&draft.preview).filter(|&(all, &symbol)| all[0] != Some(symbol)).count();
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            widgets::text(ui, &format!("Size {size} of {}", goal.size), Type::SmallStrong, palette(ui).text);
            widgets::say(ui, &format!("{} in the first {PREVIEW}", counted(misses as u64, "miss")));
        });
    });
}
