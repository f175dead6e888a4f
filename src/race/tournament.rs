//! Every emitter against every predictor.

use super::{MatchError, Setup, Standing};
use crate::emitter::{Bot, Emitter, EmitterKind};
use crate::judge::Effort;
use crate::predictor::Predictor;
use crate::word::Alphabet;
use rayon::prelude::*;

/// Every emitter against every predictor, on all cores.
///
/// ```
/// use secondguess::{Effort, Emitter, Predictor, Tournament};
///
/// let predictors = vec![Predictor::named("echo")?, Predictor::named("stack")?];
/// let rows = Tournament::new(vec![Emitter::named("diagonal")?], predictors).with_length(50).run(Effort::default());
/// for cell in &rows[0] {
///     assert_eq!(cell.clone()?.score().misses(), 50);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tournament {
    pub(crate) emitters: Vec<EmitterKind>,
    pub(crate) predictors: Vec<Predictor>,
    pub(crate) alphabet: Option<Alphabet>,
    pub(crate) length: u64,
    pub(crate) seed: u64,
}

/// Everything built in, after a word or two of each class.
impl Default for Tournament {
    fn default() -> Self {
        let words =
            ["(aab)^w", "(a^12 b)^w", "b(a)^w", "[a^(n+1) b]"].into_iter().flat_map(str::parse).map(EmitterKind::Word);
        Self {
            emitters: words.chain(Bot::all().map(EmitterKind::Bot)).collect(),
            predictors: Predictor::built_in().to_vec(),
            alphabet: None,
            length: 1000,
            seed: 0,
        }
    }
}

impl Tournament {
    /// Matches of 1,000 rounds, with seed 0.
    pub fn new(emitters: Vec<Emitter>, predictors: Vec<Predictor>) -> Self {
        Self { emitters: emitters.into_iter().map(|emitter| emitter.0).collect(), predictors, ..Self::default() }
    }

    /// States the symbols for every match. Without this each has its emitter's, or else `ab`.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Sets how many rounds each match has.
    #[must_use]
    pub fn with_length(self, length: u64) -> Self {
        Self { length, ..self }
    }

    /// Sets the seed for whoever tosses coins.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The match in one cell. It depends on nothing but its own two players and the seed, so it can be played again alone.
    pub(crate) fn setup(&self, emitter: usize, predictor: usize) -> Setup {
        let setup = Setup::new(self.emitters[emitter].clone(), vec![self.predictors[predictor].clone()]);
        Setup { alphabet: self.alphabet.clone(), length: Some(self.length), seed: self.seed, ..setup }
    }

    /// A row for each emitter and a cell for each predictor: the result, or why those two cannot meet.
    pub fn run(&self, effort: Effort<'_>) -> Vec<Vec<Result<Standing, MatchError>>> {
        effort.begin((self.emitters.len() * self.predictors.len()) as u64);
        let cell = |emitter, predictor| Ok(self.setup(emitter, predictor).run(effort.for_part())?.standings.remove(0));
        let row = |emitter| {
            (0..self.predictors.len())
                .into_par_iter()
                .map(|predictor| cell(emitter, predictor))
                .inspect(|_| effort.count(1))
                .collect()
        };
        (0..self.emitters.len()).into_par_iter().map(row).collect()
    }
}
