//! The match on screen: its race, what the player is doing in it, and what the judge has found.

use super::job::{Job, Waker};
use super::keep::Kept;
use super::playback::Playback;
use super::prelude::*;
use super::widgets::{diagram::Diagram, word::WordText};
use crate::automaton::Inside;
use crate::emitter::{EmitterKind, Script};
use crate::files::{Level, campaign};
use crate::judge::{DEFAULT_BUDGET, Effort, Judgement, Progress, Verdict};
use crate::race::{Compose, Goal, Live, Outcome, Race, Setup};
use crate::word::{Position, Symbol, Word};
use std::path::PathBuf;
use std::sync::Arc;

/// Where a level came from.
#[derive(Clone)]
pub(super) struct Origin {
    /// The screen to go back to.
    pub back: Screen,
    pub entry: Option<&'static campaign::Entry>,
    pub path: Option<PathBuf>,
}

impl Origin {
    pub fn new(back: Screen) -> Self {
        Self { back, entry: None, path: None }
    }

    /// The campaign's level after this one.
    pub fn next(&self) -> Option<&'static campaign::Entry> {
        let name = self.entry?.name;
        campaign::levels().skip_while(|entry| entry.name != name).nth(1)
    }
}

/// What the player is doing.
#[derive(Clone, Debug)]
pub(super) enum Mode {
    /// Playing round by round, with no way back.
    Live(Live),
    /// Writing a word, which the tape previews.
    Composing(Compose),
    /// Watching the word that they wrote.
    Testing(Compose),
    /// Watching, or looking back over an attempt.
    Watching,
}

#[derive(Resource)]
pub(super) struct Session {
    pub level: Level,
    pub origin: Origin,
    pub mode: Mode,
    pub race: Race,
    pub playback: Playback,
    /// The lane whose inside is shown.
    pub focus: usize,
    pub outcome: Option<Outcome>,
    pub hints_shown: usize,
    /// In Compose: the word as typed, its size and itself if the level allows it, and its first symbols.
    pub draft: WordText,
    pub draft_wants_focus: bool,
    pub admitted: Option<Result<(usize, Word), String>>,
    pub preview: Vec<Symbol>,
    pub diagrams: Vec<Option<Diagram>>,
    judgements: Vec<Option<Judgement>>,
    judge: Option<Job<Judgement>>,
    /// What each lane showed just before the last symbol landed.
    last_insides: Vec<Option<Inside>>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (consult_judge, conclude)
            .chain()
            .in_set(Phase::Play)
            .after(super::typing::type_symbols)
            .run_if(in_state(Screen::Race)),
    );
    // Leaving stops the judge and frees the trace.
    app.add_systems(OnExit(Screen::Race), |mut commands: Commands| commands.remove_resource::<Session>());
}

fn start_race(setup: Setup, effort: Effort<'_>) -> Result<Race, String> {
    let game = setup.prepare(effort).map_err(|error| error.to_string())?;
    Race::new(Arc::new(game)).map_err(|error| error.to_string())
}

impl Session {
    /// This may take a while, if an adversary has to search.
    pub fn new(level: Level, origin: Origin, effort: Effort<'_>) -> Result<Self, String> {
        let mut setup = level.setup.clone();
        let (mode, draft) = match &level.goal {
            Some(Goal::Live(live)) => (Mode::Live(*live), String::new()),
            Some(Goal::Compose(compose)) => (Mode::Composing(compose.clone()), compose.draft.clone()),
            _ => (Mode::Watching, String::new()),
        };
        if matches!(mode, Mode::Live(_)) && level.file.seed.is_none() {
            setup.seed = rand::random::<u32>().into();
        }
        let race = start_race(setup, effort)?;
        let diagrams = race
            .game()
            .setup
            .predictors
            .iter()
            .map(|predictor| Some(Diagram::new(predictor.table()?, race.alphabet())))
            .collect();
        let mut session = Self {
            playback: Playback::for_length(race.length()),
            judgements: vec![None; race.lanes().len()],
            last_insides: vec![None; race.lanes().len()],
            level,
            origin,
            mode,
            race,
            focus: 0,
            outcome: None,
            hints_shown: 0,
            draft: WordText::new(&draft),
            draft_wants_focus: true,
            admitted: None,
            preview: Vec::new(),
            diagrams,
            judge: None,
        };
        if session.is_live() {
            session.race.seal();
        }
        Ok(session)
    }

    pub fn is_live(&self) -> bool {
        matches!(self.mode, Mode::Live(_))
    }

    /// Whether the race may be stepped and rewound.
    pub fn is_watched(&self) -> bool {
        matches!(self.mode, Mode::Testing(_) | Mode::Watching)
    }

    /// A person's symbol or guess.
    pub fn play(&mut self, symbol: Symbol) {
        let Mode::Live(live) = self.mode else { return };
        let (round, insides) =
            (self.race.round(), (0..self.race.lanes().len()).map(|lane| self.race.inside(lane)).collect());
        self.race.play(symbol);
        if self.race.round() > round {
            self.last_insides = insides;
        }
        self.outcome = live.outcome(&self.race);
        if self.outcome.is_some() {
            self.race.set_length(self.race.round());
            self.mode = Mode::Watching;
        }
        self.race.seal();
    }

    /// What a lane shows of itself. While its guess is sealed, nothing here may spell that guess out:
    /// a table keeps quiet about the rule that it used, and a learner explains the round before.
    pub fn inside(&self, lane: usize) -> Option<Inside> {
        let mut inside = self.race.inside(lane)?;
        if self.is_live() {
            inside.activity.rule = None;
            if self.is_learner(lane) {
                return Some(self.last_insides[lane].clone().unwrap_or_default());
            }
        }
        Some(inside)
    }

    pub fn is_learner(&self, lane: usize) -> bool {
        self.race.game().setup.predictors.get(lane).is_some_and(|predictor| predictor.model().is_none())
    }

    /// In Compose, starts the race on `word`.
    pub fn test(&mut self, compose: Compose, word: Word) -> Result<(), String> {
        self.restart(EmitterKind::Word(word))?;
        self.mode = Mode::Testing(compose);
        Ok(())
    }

    /// In Compose, goes back to writing.
    pub fn revise(&mut self) {
        if let Some(Goal::Compose(compose)) = self.level.goal.clone()
            && self.restart(EmitterKind::Human).is_ok()
        {
            (self.mode, self.draft_wants_focus) = (Mode::Composing(compose), true);
        }
    }

    fn restart(&mut self, emitter: EmitterKind) -> Result<(), String> {
        self.race = start_race(
            Setup { emitter, ..self.level.setup.clone() },
            Effort::new(DEFAULT_BUDGET, &Progress::default()),
        )?;
        self.playback = Playback::brisk(self.race.length());
        self.judgements.fill(None);
        (self.judge, self.outcome) = (None, None);
        self.preview.clear();
        Ok(())
    }

    /// The verdict on a lane, if the judge has reached one and the race has come far enough to tell it:
    /// to the round of mastery or of a stall, or else to its end.
    pub fn verdict(&self, lane: usize) -> Option<Judgement> {
        let has_come = |position: Position| self.race.round() as u64 >= position.0;
        let judged = self.judgements[lane].filter(|judgement| match judgement.verdict() {
            _ if !self.is_watched() => false,
            _ if self.race.is_over() => true,
            Verdict::Mastered { from: position, .. } | Verdict::Stalled { at: position, .. } => has_come(position),
            Verdict::Never | Verdict::Undecided => false,
        });
        self.race.stall(lane).or(judged)
    }

    /// Where a lane's flag stands, once the race has reached it.
    pub fn flag(&self, lane: usize) -> Option<usize> {
        match self.verdict(lane)?.verdict() {
            Verdict::Mastered { from, .. } => Some(from.0 as usize).filter(|&from| from <= self.race.round()),
            _ => None,
        }
    }

    pub fn is_judging(&self, lane: usize) -> bool {
        self.judgements[lane].is_none()
    }

    /// Whether the emitter could write more than the level asks for.
    pub fn can_run_on(&self) -> bool {
        let game = self.race.game();
        !matches!(game.script, Script::Human | Script::Tape(_))
            && game.lanes() == game.players.len()
            && self.race.length() < crate::limits::TRACED_ROUNDS
    }

    /// Whether the emitter must not be named, since the player is guessing its symbols.
    pub fn is_emitter_hidden(&self) -> bool {
        matches!(self.mode, Mode::Live(Live::Hits(_)))
    }

    /// How the match stands, for the window's title bar.
    pub fn caption(&self) -> String {
        let caption = caption(&self.level, self.outcome.as_ref());
        match self.flag(0).filter(|_| self.outcome.is_none()) {
            Some(from) => format!("{caption}: mastered from round {}", grouped(from as u64)),
            None => caption,
        }
    }
}

/// A level's title, with the result once there is one.
pub(super) fn caption(level: &Level, outcome: Option<&Outcome>) -> String {
    let result = outcome.map(|outcome| format!(": {}. {}", counted(outcome.stars.into(), "star"), outcome.summary));
    crate::text::shortened(level.title(), 60) + &result.unwrap_or_default()
}

/// Has the judge take the lanes one at a time, off the main thread.
fn consult_judge(mut session: ResMut<Session>, waker: Res<Waker>) {
    let session = &mut *session;
    if let Some(judgement) = Job::finish(&mut session.judge)
        && let Some(waiting) = session.judgements.iter_mut().find(|judgement| judgement.is_none())
    {
        *waiting = Some(judgement);
    }
    if session.judge.is_none()
        && let Some(lane) = session.judgements.iter().position(Option::is_none)
    {
        let game = session.race.game().clone();
        session.judge = Some(Job::start(&waker, move |effort| game.judge(lane, effort)));
    }
}

/// Settles a composed word once its race and its verdict are both in, and keeps any stars won.
fn conclude(mut session: ResMut<Session>, mut kept: ResMut<Kept>) {
    if let Mode::Testing(compose) = &session.mode
        && let Some(judgement) = session.verdict(0).filter(|_| session.race.is_over())
    {
        let outcome =
            compose.outcome(judgement.verdict(), session.race.score(0).misses(), session.race.length() as u64);
        (session.outcome, session.mode) = (Some(outcome), Mode::Watching);
    }
    if let Some((entry, outcome)) = session.origin.entry.zip(session.outcome.as_ref()) {
        kept.record(entry.name, outcome.stars);
    }
}
