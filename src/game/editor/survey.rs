//! What is found out about a machine after each edit, off the main thread.

use super::kit::Condition;
use crate::game::platform::{Job, Waker};
use crate::judge::{self, Effort, Judgement, Subject};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, Table, TableError, Trace};
use crate::word::{Alphabet, Symbol, Word};

/// How many rounds of each word are played.
pub(super) const ROUNDS: usize = 96;
/// Symbols that the judge runs ahead for each word, unasked. What that leaves undecided is shown with no verdict.
const GLANCE: usize = 50_000;

/// A word that the machine is tried on.
#[derive(Clone)]
pub(super) struct Specimen {
    pub word: Word,
    pub tape: Vec<Symbol>,
    pub is_adversarys: bool,
    pub trace: Trace,
    pub judgement: Option<Judgement>,
}

impl Specimen {
    pub fn new(word: Word, is_adversarys: bool) -> Self {
        Self { tape: word.take(ROUNDS), word, is_adversarys, trace: Trace::default(), judgement: None }
    }

    /// How the word begins, for those who do not read its notation yet.
    pub fn opening(&self) -> String {
        self.word.alphabet().spell(&self.tape[..self.tape.len().min(8)]) + "…"
    }

    /// Whether the guess for `round`, from 1, was right, if there was one.
    pub fn is_hit(&self, round: usize) -> Option<bool> {
        let index = round.checked_sub(1)?;
        Some(self.trace.guesses.get(index)?.0.symbol() == *self.tape.get(index)?)
    }

    pub fn misses(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + '_ {
        (1..self.trace.guesses.len() + 1).filter(|&round| self.is_hit(round) == Some(false))
    }

    /// The moment at which `round` is guessed, or else the last that the machine gets to.
    pub fn moment_of(&self, round: usize) -> Option<usize> {
        let guess = self.trace.guesses.get(round.saturating_sub(1));
        guess.map(|&(_, moment)| moment).or(self.trace.moments.len().checked_sub(1))
    }
}

pub(super) struct Survey {
    /// Whether the machine is still as it was when this was made.
    pub is_current: bool,
    pub checked: Result<Predictor, TableError>,
    pub states: Vec<String>,
    pub rules: usize,
    /// Each state that lacks a rule, with a case that shows it.
    pub gaps: Vec<(String, Vec<Condition>)>,
    pub unused: Vec<usize>,
}

impl Survey {
    fn failed(error: TableError) -> Self {
        Self {
            is_current: true,
            checked: Err(error),
            states: Vec::new(),
            rules: 0,
            gaps: Vec::new(),
            unused: Vec::new(),
        }
    }

    /// With `is_binding`, the machine is whole only if it can play over `alphabet`.
    fn new(spec: MachineSpec, (alphabet, is_binding): (&Alphabet, bool), specimens: &[Specimen]) -> (Self, Vec<Trace>) {
        let draft = match Table::draft(spec.clone()) {
            Ok(draft) => draft,
            Err(error) => return (Self::failed(error), Vec::new()),
        };
        let traces = specimens.iter().map(|specimen| draft.trace(alphabet, &specimen.tape)).collect();
        let checked = Table::new(spec).and_then(|table| match is_binding {
            true => table.check_over(alphabet).map(|()| table),
            false => Ok(table),
        });
        let (gaps, unused) = match checked {
            Ok(_) => Default::default(),
            Err(_) => (draft.gaps(alphabet).unwrap_or_default(), draft.unused_rules().unwrap_or_default()),
        };
        let survey = Self {
            is_current: true,
            checked: checked.map(Table::into_predictor),
            states: draft.states().to_vec(),
            rules: draft.spec().rules.len(),
            gaps: gaps.into_iter().map(|gap| (draft.states()[gap.state].clone(), gap.answers)).collect(),
            unused,
        };
        (survey, traces)
    }
}

fn judgements(predictor: &Predictor, words: &[Word], effort: Effort<'_>) -> Vec<Judgement> {
    let Some(Ok(player)) = words.first().map(|word| predictor.start(word.alphabet(), 0)) else { return Vec::new() };
    words.iter().map(|word| judge::rule(&player, Subject::Word(word.pattern()), effort.with_budget(GLANCE))).collect()
}

/// Keeps the survey and the specimens up to date. Until a new result comes the last one stays, so nothing flickers.
#[derive(Default)]
pub(super) struct Surveyor {
    pub survey: Option<Survey>,
    pub specimens: Vec<Specimen>,
    surveying: Option<Job<(Survey, Vec<Trace>)>>,
    /// Verdicts may take longer than guesses, so they follow in a job of their own.
    judging: Option<Job<Vec<Judgement>>>,
}

impl Surveyor {
    pub fn start(&mut self, spec: &MachineSpec, (alphabet, is_binding): (&Alphabet, bool), waker: &Waker) {
        let (spec, alphabet, specimens) = (spec.clone(), alphabet.clone(), self.specimens.clone());
        self.survey.iter_mut().for_each(|survey| survey.is_current = false);
        self.specimens.iter_mut().for_each(|specimen| specimen.judgement = None);
        self.judging = None;
        self.surveying = Some(Job::start(waker, move |_| Survey::new(spec, (&alphabet, is_binding), &specimens)));
    }

    /// Takes in whatever is ready, and says whether that was a new survey.
    pub fn collect(&mut self, waker: &Waker) -> bool {
        if let Some(Ok(judgements)) = Job::finish(&mut self.judging) {
            self.specimens.iter_mut().zip(judgements).for_each(|(specimen, it)| specimen.judgement = Some(it));
        }
        let Some(result) = Job::finish(&mut self.surveying) else { return false };
        let (survey, traces) = result.unwrap_or_else(|crash| {
            (Survey::failed(TableError { rule: None, field: "rules", cause: crash.to_string() }), Vec::new())
        });
        let mut traces = traces.into_iter();
        self.specimens.iter_mut().for_each(|specimen| specimen.trace = traces.next().unwrap_or_default());
        if let Ok(predictor) = survey.checked.clone() {
            let words: Vec<Word> = self.specimens.iter().map(|specimen| specimen.word.clone()).collect();
            self.judging = Some(Job::start(waker, move |effort| judgements(&predictor, &words, effort)));
        }
        self.survey = Some(survey);
        true
    }
}
