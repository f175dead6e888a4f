//! The paper's Table 1, rebuilt by running it over the alphabet `ab`.

use crate::automaton::Model;
use crate::judge::{self, Effort, Judgement, Known};
use crate::predictor::{Outline, Predictor};
use crate::word::{Alphabet, Census, Class, SearchError, Word};

/// One cell of the table, and what a run found for it.
#[derive(Clone, Debug)]
pub(crate) struct TableCell {
    pub model: Model,
    pub class: Class,
    /// By the paper, and with this project's own results. The evidence is for `ours`.
    pub known: Known,
    pub ours: Known,
    /// For a ✓, the words that were tried.
    pub covered: Option<Covered>,
    /// For a ✓, the word that costs the row's algorithm most. Otherwise a word that beats each machine.
    pub evidence: Vec<Evidence>,
    /// Whether the evidence is all that `ours` leads one to expect.
    pub is_confirmed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Covered {
    pub size: usize,
    pub words: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub predictor: &'static str,
    pub found: Option<(Word, Judgement)>,
}

/// As large as keeps the whole table to a few seconds.
fn usual_size(model: Model, class: Class) -> usize {
    match class {
        Class::Periodic => 12,
        // At size 10, `second-thoughts` can take a million rounds over a word.
        Class::UltimatelyPeriodic if model == Model::Stack => 7,
        Class::UltimatelyPeriodic => 10,
        Class::Multilinear => 6,
    }
}

/// The cells, row by row. Each ✓ is checked on every word up to `size`, or else up to its usual size.
pub(crate) fn table_one(size: Option<usize>, effort: Effort<'_>) -> Result<Vec<TableCell>, SearchError> {
    let alphabet = Alphabet::default();
    let plan = |(model, class)| {
        let size = size.filter(|_| Known::ours(model, class) == Known::Yes).unwrap_or(usual_size(model, class));
        Ok((model, class, size, Census::new(class, size, alphabet.size())?))
    };
    // Every size is checked before any search begins.
    let places = Model::ALL.into_iter().flat_map(|model| Class::ALL.map(|class| (model, class)));
    let plans = places.map(plan).collect::<Result<Vec<_>, _>>()?;
    Ok(plans.iter().map(|(model, class, size, census)| cell(*model, *class, *size, census, effort)).collect())
}

fn cell(model: Model, class: Class, size: usize, census: &Census, effort: Effort<'_>) -> TableCell {
    let (alphabet, known, ours) = (Alphabet::default(), Known::of(model, class), Known::ours(model, class));
    let speaks = |predictor: &&Predictor| match (ours, model, class) {
        (Known::No, ..) => predictor.model() == Some(model),
        (_, Model::Stack, Class::UltimatelyPeriodic) => predictor.name() == "second-thoughts",
        (_, Model::MultiHead, Class::Multilinear) => predictor.name() == "sixteen-heads",
        (_, Model::MultiHead, _) => predictor.name() == "tortoise-hare",
        _ => predictor.model() == Some(model) && matches!(predictor.outline(), Outline::Program(_)),
    };
    let is_defeat = |found: &Option<(Word, Judgement)>| found.as_ref().is_some_and(|(_, it)| it.verdict().is_defeat());
    let (mut evidence, mut is_confirmed) = (Vec::new(), true);
    for predictor in Predictor::built_in().iter().filter(speaks) {
        let (found, is_proved) = match predictor.start(&alphabet, 0) {
            // A pumped word is periodic, and so in every class, or else it is for the multilinear column.
            Ok(player) if ours == Known::No => {
                (judge::pump(&player, effort).map(|(pattern, it)| (judge::pumped_word(pattern, &alphabet), it)), true)
            }
            Ok(player) => {
                let worst = judge::worst(&player, census, effort);
                let is_proved = worst.is_proved();
                (worst.found.map(|(pattern, it)| (Word::new(pattern, &alphabet), it)), is_proved)
            }
            Err(_) => (None, false),
        };
        is_confirmed &= is_proved && is_defeat(&found) == (ours != Known::Yes);
        evidence.push(Evidence { predictor: predictor.name(), found });
    }
    let covered = (ours == Known::Yes).then_some(Covered { size, words: census.count() });
    TableCell { model, class, known, ours, covered, evidence, is_confirmed }
}
