//! What is found out about a machine after each edit, off the main thread.

use crate::game::diagram::Flaws;
use crate::game::platform::{Job, Waker};
use crate::judge::{self, Effort, Judgement, Subject};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, Table, TableError, Trace};
use crate::word::{Alphabet, AnyWord, Symbol};

/// How many rounds of each word are played.
pub(super) const ROUNDS: usize = 96;
/// Symbols that the judge runs ahead for each word, unasked. What that leaves undecided is shown with no verdict.
const GLANCE: usize = 50_000;

/// A word that the machine is tried on.
#[derive(Clone)]
pub(super) struct TestWord {
    pub source: AnyWord,
    pub tape: Vec<Symbol>,
    pub is_adversarys: bool,
    pub trace: Trace,
    pub judgement: Option<Judgement>,
}

impl TestWord {
    pub fn new(word: AnyWord, is_adversarys: bool) -> Self {
        Self { tape: word.take(ROUNDS), source: word, is_adversarys, trace: Trace::default(), judgement: None }
    }

    /// How the word begins, for those who do not read its notation yet.
    pub fn opening(&self) -> String {
        self.source.alphabet().spell(&self.tape[..self.tape.len().min(8)]) + "…"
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

pub(super) struct Check {
    /// Whether the machine is still as it was when this was made.
    pub is_current: bool,
    pub checked: Result<Predictor, TableError>,
    pub states: Vec<String>,
    pub flaws: Flaws,
}

impl Check {
    fn failed(error: TableError) -> Self {
        Self { is_current: true, checked: Err(error), states: Vec::new(), flaws: Flaws::default() }
    }

    /// With `is_binding`, the machine is whole only if it can play over `alphabet`.
    fn new(draft: &Table, alphabet: &Alphabet, is_binding: bool) -> Self {
        let checked = Table::new(draft.spec().clone()).and_then(|table| match is_binding {
            true => table.check_over(alphabet).map(|()| table),
            false => Ok(table),
        });
        let (gaps, unused) = match checked {
            Ok(_) => Default::default(),
            Err(_) => (draft.gaps(alphabet).unwrap_or_default(), draft.unused_rules().unwrap_or_default()),
        };
        let gaps = gaps.into_iter().map(|gap| (draft.states()[gap.state].clone(), gap.answers)).collect();
        let (states, flaws) = (draft.states().to_vec(), Flaws { rules: draft.spec().rules.len(), gaps, unused });
        Self { is_current: true, checked: checked.map(Table::into_predictor), states, flaws }
    }
}

/// The work of checking `spec` and running it on `tapes`, in steps of a tape each, so that a later edit can cut it short.
fn check_in_steps(
    spec: MachineSpec,
    (alphabet, is_binding): (Alphabet, bool),
    tapes: Vec<Vec<Symbol>>,
) -> impl FnMut() -> Option<(Check, Vec<Trace>)> {
    let (mut draft, mut traces) = (None, Vec::new());
    move || match (draft.get_or_insert_with(|| Table::draft(spec.clone())), tapes.get(traces.len())) {
        (Err(error), _) => Some((Check::failed(error.clone()), Vec::new())),
        (Ok(draft), None) => Some((Check::new(draft, &alphabet, is_binding), std::mem::take(&mut traces))),
        (Ok(draft), Some(tape)) => {
            traces.push(draft.trace(&alphabet, tape));
            None
        }
    }
}

fn judgements(predictor: &Predictor, words: &[AnyWord], effort: Effort<'_>) -> Vec<Judgement> {
    let Some(Ok(player)) = words.first().map(|word| predictor.start(word.alphabet(), 0)) else { return Vec::new() };
    let words = words.iter().take_while(|_| !effort.is_cancelled());
    words.map(|word| judge::rule(&player, Subject::of(word), effort.with_budget(GLANCE))).collect()
}

/// Keeps the check and the words' guesses up to date. Until a new result comes the last one stays, so nothing flickers.
#[derive(Default)]
pub(super) struct Checker {
    pub check: Option<Check>,
    pub words: Vec<TestWord>,
    checking: Option<Job<(Check, Vec<Trace>)>>,
    /// Verdicts may take longer than guesses, so they follow in a job of their own.
    judging: Option<Job<Vec<Judgement>>>,
}

impl Checker {
    /// Dropping the jobs for the machine as it was cancels them.
    pub fn start(&mut self, spec: &MachineSpec, (alphabet, is_binding): (&Alphabet, bool), waker: &Waker) {
        if let Some(check) = &mut self.check {
            check.is_current = false;
        }
        self.words.iter_mut().for_each(|word| word.judgement = None);
        let tapes = self.words.iter().map(|word| word.tape.clone()).collect();
        let mut step = check_in_steps(spec.clone(), (alphabet.clone(), is_binding), tapes);
        (self.checking, self.judging) = (Some(Job::in_steps(waker, move |_| step())), None);
    }

    /// Takes in whatever is ready, and says whether that was a new check.
    pub fn collect(&mut self, waker: &Waker) -> bool {
        // Nobody asked for these verdicts, so work that is given up only leaves them out.
        if let Some(Ok(judgements)) = Job::finish(&mut self.judging) {
            self.words.iter_mut().zip(judgements).for_each(|(word, it)| word.judgement = Some(it));
        }
        let Some(result) = Job::finish(&mut self.checking) else { return false };
        let (check, traces) = result.unwrap_or_else(|crash| {
            (Check::failed(TableError { rule: None, field: "rules", cause: crash.to_string() }), Vec::new())
        });
        let mut traces = traces.into_iter();
        self.words.iter_mut().for_each(|word| word.trace = traces.next().unwrap_or_default());
        if let Ok(predictor) = check.checked.clone() {
            let words: Vec<AnyWord> = self.words.iter().map(|word| word.source.clone()).collect();
            self.judging = Some(Job::start(waker, move |effort| judgements(&predictor, &words, effort)));
        }
        self.check = Some(check);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_can_be_given_up_after_any_word() {
        let spec = Predictor::named("tally").unwrap().table().unwrap().spec().clone();
        let mut step = check_in_steps(spec, (Alphabet::default(), true), vec![vec![Symbol::FIRST; 9]; 3]);
        assert!((0..3).all(|_| step().is_none()));
        assert!(step().is_some_and(|(check, traces)| check.checked.is_ok() && traces.len() == 3));
    }
}
