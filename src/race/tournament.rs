//! Every emitter against every predictor.

use super::{Setup, Standing};
use crate::emitter::{Bot, Emitter};
use crate::judge::Effort;
use crate::predictor::Predictor;
use crate::word::Alphabet;
use rayon::prelude::*;

#[derive(Clone, Debug)]
pub(crate) struct Tournament {
    pub emitters: Vec<Emitter>,
    pub predictors: Vec<Predictor>,
    pub alphabet: Option<Alphabet>,
    pub length: u64,
    pub seed: u64,
}

/// Everything built in, after a word or two of each class.
impl Default for Tournament {
    fn default() -> Self {
        let words =
            ["(aab)^w", "(a^12 b)^w", "b(a)^w", "[a^(n+1) b]"].into_iter().flat_map(str::parse).map(Emitter::Word);
        Self {
            emitters: words.chain(Bot::all().map(Emitter::Bot)).collect(),
            predictors: Predictor::built_in().to_vec(),
            alphabet: None,
            length: 1000,
            seed: 0,
        }
    }
}

impl Tournament {
    /// The match in one cell. It depends on nothing but its own two players and the seed, so it can be played again alone.
    pub fn setup(&self, emitter: usize, predictor: usize) -> Setup {
        let setup = Setup::new(self.emitters[emitter].clone(), vec![self.predictors[predictor].clone()]);
        Setup { alphabet: self.alphabet.clone(), length: Some(self.length), seed: self.seed, ..setup }
    }

    /// A row for each emitter and a cell for each predictor: the result, or why those two cannot meet.
    pub fn run(&self, effort: Effort<'_>) -> Vec<Vec<Result<Standing, String>>> {
        effort.begin((self.emitters.len() * self.predictors.len()) as u64);
        let cell = |emitter, predictor| {
            let game = self.setup(emitter, predictor).prepare(effort.for_part()).map_err(|error| error.to_string())?;
            Ok(game.run(effort.for_part()).map_err(|error| error.to_string())?.standings.remove(0))
        };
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
