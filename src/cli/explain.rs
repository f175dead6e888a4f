//! `explain`: the simplest rule for a sequence, and what it says comes next.

use super::failure::warn;
use super::match_args::{EMITTER_FLAGS, EmitterArgs, MatchArgs, TapeArgs, Terms};
use super::typed_terms::TypedTerms;
use super::{Failure, flags, json, layout, output};
use crate::emitter::EmitterKind;
use crate::files::{Draft, EmitterFile, LevelFile};
use crate::judge::{self, Effort};
use crate::limits;
use crate::predictor::detective::{self, Explanation};
use crate::race::{RunError, Setup};
use crate::text::{counted, grouped};
use crate::word::{Alphabet, Automatic, Formula, Legend, Symbol};
use clap::ValueHint;
use serde::Serialize;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const USUAL_LENGTH: u64 = 1024;

const EXAMPLES: &str = "\
It tries repeating and growing words, morphisms, and automata in bases 2 to 20 and Fibonacci's, and sees through a few typos. \
The rule is a conjecture: it fits the symbols that were read, and nothing is proved about the rest.

Examples:
  secondguess explain 0,1,1,0,1,0,0,1,1,0,0,1,0,1,1,0,1,0,0,1,0,1,1,0,0,1,1,0,1,0,0,1
  secondguess explain --emitter paperfolding --save paperfolding.txt
  secondguess explain --automaton paperfolding.txt --next 100 --json
  secondguess explain --morphism '0->01, 1->0' --length 50";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Explain {
    #[command(flatten)]
    typed: TypedTerms,
    #[command(flatten)]
    emitter: EmitterArgs,
    #[command(flatten)]
    reading: TapeArgs,
    /// The symbols, in order [default: the emitter's, sorted, or else ab]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    alphabet: Option<flags::TypedAlphabet>,
    /// How many symbols to read [default: a whole tape, or else 1024]
    #[arg(long, value_name = "N", value_parser = flags::count)]
    length: Option<u64>,
    /// The seed for an emitter that tosses coins
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How many symbols to foretell
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = flags::count_or_none)]
    next: u64,
    /// Save the rule: to a .ron file as a level, to a .txt file as an automaton that Walnut reads
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// The symbols that are to be explained.
struct Evidence {
    label: String,
    alphabet: Alphabet,
    legend: Legend,
    tape: Vec<Symbol>,
}

/// Every key about the rule is null if there is none.
#[derive(Default, Serialize)]
struct Output {
    kind: Option<&'static str>,
    rule: Option<String>,
    /// Counted from 1.
    exceptions: Option<Vec<usize>>,
    next: Option<String>,
    found_after: Option<u64>,
    borne_out: Option<u64>,
    /// Counted from 1.
    rival_parts_at: Option<u64>,
    length: u64,
    alphabet: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Vec<String>>,
}

impl Explain {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let Self { typed, mut emitter, reading, alphabet, length, seed, next, save, json } = self;
        emitter.typed = typed.text()?;
        let prints_a_file = save.as_deref().is_some_and(output::is_dash);
        if emitter == EmitterArgs::default() {
            return Err(Failure::input(format!("say what to explain: give its terms, {EMITTER_FLAGS}")));
        } else if prints_a_file && json {
            return Err(Failure::input("with `-` a file takes up standard output, which leaves no room for --json"));
        } else if length.unwrap_or(0).max(next) > limits::TRACED_ROUNDS as u64 {
            let most = grouped(limits::TRACED_ROUNDS as u64);
            return Err(Failure::input(format!("--length and --next may each be at most {most}")));
        }
        let terms = Terms { alphabet, length, seed, ..Terms::default() };
        let given = MatchArgs { level: None, emitter, emitter_command: None, reading, terms };
        if let Some(path) = &save {
            output::check(&[("--save", path)], &given.inputs())?;
        }
        let evidence = Evidence::of(given.without_level()?)?;
        if length.is_some_and(|asked| asked > evidence.tape.len() as u64) {
            warn(&format!("the tape ends after {}", counted(evidence.tape.len() as u64, "symbol")));
        }
        let explanation = detective::explain(&evidence.tape);
        match (&save, &explanation) {
            (Some(path), Some(found)) => output::write(path, &evidence.file(&found.formula, path)?, out)?,
            (Some(_), None) => warn("there is no rule, so nothing was saved"),
            (None, _) => {}
        }
        let output = evidence.output(explanation.as_ref(), next as usize);
        match json {
            _ if prints_a_file => Ok(()),
            true => Ok(json::print(out, &output)?),
            false => Ok(evidence.print(out, &output)?),
        }
    }
}

impl Evidence {
    fn of(mut setup: Setup) -> Result<Self, Failure> {
        if !matches!(setup.emitter, EmitterKind::Tape(_)) {
            setup.length.get_or_insert(USUAL_LENGTH);
        }
        // An adversary aims at it.
        setup.predictors = vec![detective::predictor()];
        let game = setup.prepare(Effort::default())?;
        let mut tape = Vec::new();
        game.script.stream().ok_or(RunError::NeedsPerson)?.extend(&mut tape, game.length as usize);
        Ok(Self { label: game.emitter_label(), legend: game.setup.emitter.legend(), alphabet: game.alphabet, tape })
    }

    fn output(&self, explanation: Option<&Explanation>, next: usize) -> Output {
        let Self { alphabet, legend, tape, .. } = self;
        let about_the_rule = explanation.map(|found @ Explanation { formula, exceptions, found_after }| Output {
            kind: Some(formula.kind()),
            rule: Some(formula.text(alphabet, legend)),
            exceptions: Some(exceptions.iter().map(|index| index + 1).collect()),
            next: Some(alphabet.spell(&formula.take(tape.len() + next)[tape.len()..])),
            found_after: Some(*found_after as u64),
            borne_out: Some(
                (tape.len() - found_after - exceptions.iter().filter(|&it| it >= found_after).count()) as u64,
            ),
            rival_parts_at: found.rival_parts_at(tape.len(), next).map(|index| index as u64 + 1),
            ..Output::default()
        });
        Output {
            length: tape.len() as u64,
            alphabet: alphabet.to_string(),
            values: (!legend.is_empty()).then(|| legend.values(alphabet)),
            ..about_the_rule.unwrap_or_default()
        }
    }

    fn print(&self, out: &mut impl Write, output: &Output) -> io::Result<()> {
        let (read, label) = (counted(output.length, "symbol"), layout::brief(&self.label));
        writeln!(out, "{read} of {label}, over the alphabet {}", self.alphabet)?;
        if !self.legend.is_empty() {
            layout::paragraph(out, "where ", &self.legend.to_string())?;
        }
        let Output { kind: Some(kind), rule: Some(rule), next: Some(next), .. } = output else {
            return writeln!(out, "\nNo rule was found that is much shorter than the tape.");
        };
        writeln!(out, "\nThe simplest rule found ({kind}):")?;
        for line in rule.lines().filter(|line| !line.is_empty()) {
            writeln!(out, "{}{line}", layout::GAP)?;
        }
        if let Some(places) = output.exceptions.as_ref().filter(|places| !places.is_empty()) {
            let exception = |&place: &usize| {
                let found = self.legend.value(&self.alphabet, self.tape[place - 1]);
                format!("symbol {} (`{found}`)", grouped(place as u64))
            };
            writeln!(out)?;
            let list = places.iter().map(exception).collect::<Vec<_>>().join(", ");
            layout::paragraph(out, "", &format!("It fits the tape but for {list}."))?;
        }
        let found_after = counted(output.found_after.unwrap_or(0), "symbol");
        writeln!(
            out,
            "\nIt took {found_after} to find, and has been borne out by {} since.",
            grouped(output.borne_out.unwrap_or(0))
        )?;
        writeln!(out, "It is a conjecture: nothing is proved about the symbols to come.")?;
        if let Some(place) = output.rival_parts_at.map(grouped) {
            let doubt = format!(
                "with one transition changed it fits the tape just as well, but writes symbol {place} differently. A longer tape would tell the two apart."
            );
            layout::paragraph(out, "Take care: ", &doubt)?;
        }
        if next.is_empty() { Ok(()) } else { writeln!(out, "\nNext: {next}") }
    }

    /// By the ending of `path`, a level or an automaton. With neither ending, an automaton only if the rule is one.
    fn file(&self, formula: &Formula, path: &Path) -> Result<String, Failure> {
        let ends_in = |ending: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
        if ends_in("ron") || !ends_in("txt") && !matches!(formula, Formula::Automaton(_)) {
            return Ok(Draft::Level(self.level(formula)).text());
        }
        let automaton = judge::automaton_for(formula).ok_or_else(|| {
            Failure::input("no automaton was found for this rule: end the file's name in .ron to save it as a level")
        })?;
        Ok(Automatic::of(&automaton, &self.alphabet, &self.legend).text())
    }

    fn level(&self, formula: &Formula) -> LevelFile {
        let (emitter, alphabet) = match formula {
            Formula::Pattern(pattern) => {
                (EmitterFile::Word(pattern.notation(&self.alphabet)), Some(self.alphabet.clone()))
            }
            Formula::Morphism(start) => {
                (EmitterFile::Morphism(start.lines(&self.alphabet)), Some(self.alphabet.clone()))
            }
            Formula::Automaton(automaton) => {
                let automatic = Automatic::of(automaton, &self.alphabet, &self.legend);
                (EmitterFile::Automaton(automatic.text()), Alphabet::new(automatic.glyphs()).ok())
            }
        };
        LevelFile {
            title: "A conjecture".to_owned(),
            briefing: Some(format!("The simplest rule found for {}.", counted(self.tape.len() as u64, "symbol"))),
            alphabet: alphabet.map(|alphabet| alphabet.written()),
            emitter,
            predictors: vec![detective::predictor().name().to_owned()],
            length: Some(self.tape.len() as u64),
            ..LevelFile::default()
        }
    }
}
