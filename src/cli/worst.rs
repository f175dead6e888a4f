//! `worst`: every word of a class, against one predictor.

use super::flags::Budget;
use super::{Failure, json, layout, waiting};
use crate::emitter::Emitter;
use crate::files::find_predictor;
use crate::judge;
use crate::race::Setup;
use crate::text::{counted, grouped};
use crate::word::{Alphabet, Census, Class};
use serde::Serialize;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "\
A word's size is its period; its prefix and period; or, if multilinear, its prefix and its block for \
n = 1. A word that is never mastered beats any count. Ctrl-C prints the best found so far.

Examples:
  secondguess worst --predictor stack --class periodic --size 12
  secondguess worst --predictor tortoise-hare --class multilinear --size 4 --json
  secondguess worst --predictor ten-heads --class ultimately-periodic --size 6 --alphabet abc";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Worst {
    /// A built-in automaton, or a .ron or .jff machine
    #[arg(long, value_name = "P", value_hint = clap::ValueHint::FilePath)]
    predictor: PathBuf,
    /// periodic, ultimately-periodic or multilinear
    #[arg(long)]
    class: Class,
    /// The largest size of word to try
    #[arg(long, value_name = "N")]
    size: usize,
    /// The symbols, in order [default: the machine's, or else ab]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,
    #[command(flatten)]
    budget: Budget,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// How much the word that was found proves.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Finding {
    Optimum,
    Counterexample,
    BestFound,
}

#[derive(Serialize)]
struct Output {
    predictor: json::Text,
    class: &'static str,
    size: usize,
    alphabet: String,
    word: Option<String>,
    #[serde(flatten)]
    ruling: json::Ruling,
    result: Finding,
    proved: bool,
    words: u64,
    /// Null after a counterexample, when how far each thread had got is of no account.
    decided: Option<u64>,
}

impl Worst {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let predictor = find_predictor(&self.predictor)?;
        let name = layout::brief(predictor.name());
        if predictor.model().is_none() {
            return Err(Failure::input(format!(
                "`{name}` is a learner, and the judge proves nothing about those, so no word is provably its worst"
            )));
        }
        let setup = Setup { alphabet: self.alphabet.clone(), ..Setup::new(Emitter::Human, vec![predictor.clone()]) };
        let alphabet = setup.alphabet().map_err(Failure::input)?;
        let player = predictor.start(&alphabet, 0).map_err(Failure::input)?;
        let census = Census::new(self.class, self.size, alphabet.size()).map_err(Failure::input)?;
        let (worst, interrupted) = waiting::show_until_interrupted("Searching", &self.budget, |effort| {
            (judge::worst(&player, &census, effort), effort.is_cancelled())
        });
        let result = match &worst.found {
            Some((_, judgement)) if judgement.verdict().is_defeat() => Finding::Counterexample,
            _ if worst.is_proved() => Finding::Optimum,
            _ => Finding::BestFound,
        };
        let printed = if self.json {
            let found = worst.found.as_ref();
            let output = Output {
                predictor: json::Text::of(predictor.name()),
                class: self.class.name(),
                size: self.size,
                alphabet: alphabet.to_string(),
                word: found.map(|(word, _)| word.notation(&alphabet)),
                ruling: found.map_or(json::Ruling::none("No word was decided."), |(_, it)| json::Ruling::of(it)),
                result,
                proved: worst.is_proved(),
                words: worst.total,
                decided: (result != Finding::Counterexample).then_some(worst.decided),
            };
            json::print(out, &output)
        } else {
            self.print(out, &name, &alphabet, &worst, result)
        };
        match interrupted && result == Finding::BestFound {
            true => Err(Failure::other("interrupted, so this is only the best found so far")),
            false => Ok(printed?),
        }
    }

    fn print(
        &self,
        out: &mut impl Write,
        name: &str,
        alphabet: &Alphabet,
        worst: &judge::Worst,
        result: Finding,
    ) -> io::Result<()> {
        writeln!(out, "{name} against {} words up to size {}, over the alphabet {alphabet}\n", self.class, self.size)?;
        if let Some((word, judgement)) = &worst.found {
            writeln!(out, "word     {}", word.notation(alphabet))?;
            writeln!(out, "verdict  {}", judgement.verdict().summary())?;
            layout::paragraph(out, "reason   ", &judgement.reason())?;
            writeln!(out)?;
        }
        let (all, decided) = (counted(worst.total, "word"), grouped(worst.decided));
        let sentence = match result {
            Finding::Optimum => format!("A proved optimum: it masters all {all}, and none costs it more."),
            Finding::Counterexample => format!("A counterexample: it does not master every {} word.", self.class),
            Finding::BestFound if worst.undecided == 0 => format!("Only the best found: {decided} of {all} decided."),
            Finding::BestFound => format!(
                "Only the best found: {decided} of {all} decided. The judge found no proof either way for {}; where \
                 its budget ran out, a larger --budget may help.",
                grouped(worst.undecided)
            ),
        };
        layout::paragraph(out, "", &sentence)
    }
}
