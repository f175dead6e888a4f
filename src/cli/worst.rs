//! `worst`: every word of a class, against one predictor.

use super::flags::Budget;
use super::{Failure, json, layout, waiting};
use crate::files::find_predictor;
use crate::race::{self, Search};
use crate::text::{counted, grouped};
use crate::word::{Alphabet, Class};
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
    /// A built-in automaton, or a .ron, .jff or .dot machine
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
        let search = Search::new(predictor.clone(), self.class, self.size);
        let search = self.alphabet.iter().cloned().fold(search, Search::with_alphabet);
        let (worst, interrupted) = waiting::show_until_interrupted("Searching", &self.budget, |effort| {
            (search.run(effort), effort.is_cancelled())
        });
        let worst = worst.map_err(Failure::input)?;
        let result = match worst.found() {
            Some((_, judgement)) if judgement.verdict().is_defeat() => Finding::Counterexample,
            _ if worst.is_proved() => Finding::Optimum,
            _ => Finding::BestFound,
        };
        let printed = if self.json {
            let found = worst.found();
            let output = Output {
                predictor: json::Text::of(predictor.name()),
                class: self.class.name(),
                size: self.size,
                alphabet: worst.alphabet().to_string(),
                word: found.map(|(word, _)| word.to_string()),
                ruling: found.map_or(json::Ruling::none("No word was decided."), |(_, it)| json::Ruling::of(it)),
                result,
                proved: worst.is_proved(),
                words: worst.words(),
                decided: (result != Finding::Counterexample).then_some(worst.decided()),
            };
            json::print(out, &output)
        } else {
            self.print(out, &name, &worst, result)
        };
        match interrupted && result == Finding::BestFound {
            true => Err(Failure::other("interrupted, so this is only the best found so far")),
            false => Ok(printed?),
        }
    }

    fn print(&self, out: &mut impl Write, name: &str, worst: &race::Worst, result: Finding) -> io::Result<()> {
        let alphabet = worst.alphabet();
        writeln!(out, "{name} against {} words up to size {}, over the alphabet {alphabet}\n", self.class, self.size)?;
        if let Some((word, judgement)) = worst.found() {
            writeln!(out, "word     {word}")?;
            writeln!(out, "verdict  {}", judgement.verdict().summary())?;
            layout::paragraph(out, "reason   ", &judgement.reason())?;
            writeln!(out)?;
        }
        let (all, decided) = (counted(worst.words(), "word"), grouped(worst.decided()));
        let sentence = match result {
            Finding::Optimum => format!("A proved optimum: it masters all {all}, and none costs it more."),
            Finding::Counterexample => format!("A counterexample: it does not master every {} word.", self.class),
            Finding::BestFound if worst.undecided() == 0 => format!("Only the best found: {decided} of {all} decided."),
            Finding::BestFound => format!(
                "Only the best found: {decided} of {all} decided. The judge found no proof either way for {}.{}",
                grouped(worst.undecided()),
                if worst.is_short_of_budget() { " Its budget ran out, so a larger --budget may help." } else { "" }
            ),
        };
        layout::paragraph(out, "", &sentence)
    }
}
