//! `tournament`: every emitter against every predictor.

use super::failure::warn;
use super::flags::{self, Budget};
use super::layout::{self, Align};
use super::program::CommandLine;
use super::{Failure, json, waiting};
use crate::emitter::{Bot, EmitterKind};
use crate::judge::Verdict;
use crate::predictor::Predictor;
use crate::race::{self, MatchError, RunError, Standing};
use crate::text;
use crate::word::{Position, Word};
use serde::Serialize;
use std::io::{self, Write};
use std::path::PathBuf;
use unicode_width::UnicodeWidthStr;

const EXAMPLES: &str = "\
With no emitter named, a few words and every bot take part; with no predictor, all of them.

Examples:
  secondguess tournament
  secondguess tournament --word '(aab)^w' --emitter fibonacci --predictor stack --predictor suffix
  secondguess tournament --length 10000 --seed 7 --csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Tournament {
    /// A word to take part. Repeat it for more
    #[arg(long = "word", value_name = "W", allow_hyphen_values = true)]
    words: Vec<String>,
    /// A morphism to take part. Repeat it for more
    #[arg(long = "morphism", value_name = "RULES", allow_hyphen_values = true)]
    morphisms: Vec<String>,
    /// An automaton in Walnut's format to take part. Repeat it for more
    #[arg(long = "automaton", value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    automata: Vec<PathBuf>,
    /// A bot to take part. Repeat it for more
    #[arg(long = "emitter", value_name = "NAME")]
    emitters: Vec<String>,
    /// A program to emit, over its standard input and output. Repeat it for more
    #[arg(long = "emitter-command", value_name = "CMD", value_hint = clap::ValueHint::CommandString)]
    emitting_programs: Vec<CommandLine>,
    /// A built-in predictor, or a .ron, .jff or .dot machine. Repeat it for more
    #[arg(long = "predictor", value_name = "P", value_hint = clap::ValueHint::FilePath)]
    predictors: Vec<PathBuf>,
    /// A program to guess, over its standard input and output, such as 'python3 bot.py'. Repeat it for more
    #[arg(long = "predictor-command", value_name = "CMD", value_hint = clap::ValueHint::CommandString)]
    guessing_programs: Vec<CommandLine>,
    /// The symbols, in order [default: each emitter's, sorted, or else ab]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    alphabet: Option<flags::TypedAlphabet>,
    /// How many rounds each match has
    #[arg(long, value_name = "N", value_parser = flags::count, default_value_t = race::Tournament::default().length)]
    length: u64,
    /// The seed for whoever tosses coins
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    budget: Budget,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV, a line for each match
    #[arg(long)]
    csv: bool,
}

/// One pairing, and its result or why the two cannot meet.
struct Pairing<'a> {
    emitter: String,
    predictor: &'a str,
    result: Result<Standing, String>,
}

impl Tournament {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let tournament = self.entrants()?;
        let results = waiting::show("Racing", &self.budget, |effort| tournament.run(effort));
        let broken_off = broken_off(&results);
        let rows: Vec<Vec<Pairing<'_>>> = (results.into_iter().zip(&tournament.emitters))
            .map(|(row, emitter)| {
                (row.into_iter().zip(&tournament.predictors))
                    .map(|(result, predictor)| Pairing {
                        emitter: emitter.label(),
                        predictor: predictor.name(),
                        result: result.map_err(|error| cause(&error, predictor)),
                    })
                    .collect()
            })
            .collect();
        if rows.iter().flatten().count() > 1 {
            broken_off.iter().for_each(|warning| warn(warning));
        }
        // One pair that cannot meet is a gap in the table. If none can, the arguments are at fault.
        if let Some(Err(cause)) =
            rows.iter().flatten().map(|pairing| &pairing.result).min_by_key(|result| result.is_err())
        {
            return Err(Failure::input(cause));
        }
        Ok(match (self.json, self.csv) {
            (true, _) => self.print_json(out, &rows),
            (_, true) => self.print_csv(out, &rows),
            _ => self.print(out, &rows),
        }?)
    }

    fn entrants(&self) -> Result<race::Tournament, Failure> {
        let usual = race::Tournament::default();
        let alphabet = self.alphabet.as_ref().map(|typed| typed.for_words(&self.words)).transpose()?;
        let words = self.words.iter().map(|word| Ok(EmitterKind::Word(Word::read(word, alphabet.as_ref())?)));
        let morphisms = self.morphisms.iter().map(|rules| flags::morphism(rules));
        let automata = self.automata.iter().map(|path| flags::automaton(path, alphabet.as_ref()));
        let bots = self.emitters.iter().map(|name| Bot::named(name).map(EmitterKind::Bot).map_err(Failure::input));
        let mut emitters: Vec<EmitterKind> =
            words.chain(morphisms).chain(automata).chain(bots).collect::<Result<_, Failure>>()?;
        emitters.extend(self.emitting_programs.iter().map(|line| EmitterKind::Program(line.program())));
        let mut predictors = flags::predictors(&self.predictors)?;
        predictors.extend(self.guessing_programs.iter().map(|line| Predictor::of_program(line.program())));
        Ok(race::Tournament {
            emitters: if emitters.is_empty() { usual.emitters } else { emitters },
            predictors: if predictors.is_empty() { usual.predictors } else { predictors },
            alphabet,
            length: self.length,
            seed: self.seed,
        })
    }

    fn print(&self, out: &mut impl Write, rows: &[Vec<Pairing<'_>>]) -> io::Result<()> {
        writeln!(out, "Misses in {}, with seed {}", text::counted(self.length, "round"), self.seed)?;
        let column = |heading: String, cell: &dyn Fn(&[Pairing<'_>]) -> String| -> Vec<String> {
            std::iter::once(heading).chain(rows.iter().map(|row| cell(row))).collect()
        };
        let width = |column: &[String]| column.iter().map(|cell| cell.width() + layout::GAP.len()).fold(0, usize::max);
        let emitters = column(String::new(), &|row| text::shortened(&row[0].emitter, 40));
        let mut columns = (rows[0].iter().enumerate())
            .map(|(index, first)| column(text::shortened(first.predictor, 40), &|row| marked(&row[index].result)))
            .peekable();
        // As many predictors side by side as fit, and then the next lot.
        while let Some(first) = columns.next() {
            let mut used = width(&emitters) + width(&first);
            let mut block = vec![emitters.clone(), first];
            while let Some(next) = columns.next_if(|next| used + width(next) <= layout::WIDTH) {
                used += width(&next);
                block.push(next);
            }
            let line = |row: usize| block.iter().map(|column| column[row].clone()).collect();
            writeln!(out)?;
            let lines: Vec<Vec<String>> = (0..emitters.len()).map(line).collect();
            layout::columns(out, &lines, |column| if column == 0 { Align::Left } else { Align::Right })?;
        }
        writeln!(out, "\n✓ mastered   × never   ! stalled   ? undecided   - cannot meet (--json says why)")
    }

    fn print_json(&self, out: &mut impl Write, rows: &[Vec<Pairing<'_>>]) -> io::Result<()> {
        #[derive(Serialize)]
        struct Output {
            length: u64,
            seed: u64,
            results: Vec<Entry>,
        }
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Entry {
            Played {
                emitter: json::Text,
                #[serde(flatten)]
                lane: json::Lane,
            },
            Refused {
                emitter: json::Text,
                predictor: json::Text,
                error: json::Text,
            },
        }
        let entry = |Pairing { emitter, predictor, result }: &Pairing<'_>| {
            let emitter = json::Text::of(emitter);
            match result {
                Ok(standing) => Entry::Played { emitter, lane: json::Lane::of(standing, None) },
                Err(cause) => {
                    Entry::Refused { emitter, predictor: json::Text::of(predictor), error: json::Text::of(cause) }
                }
            }
        };
        let results = rows.iter().flatten().map(entry).collect();
        json::print(out, &Output { length: self.length, seed: self.seed, results })
    }

    fn print_csv(&self, out: &mut impl Write, rows: &[Vec<Pairing<'_>>]) -> io::Result<()> {
        #[derive(Serialize)]
        struct Line {
            emitter: String,
            predictor: String,
            length: u64,
            misses: Option<u64>,
            last_miss: Option<Position>,
            verdict: Option<&'static str>,
            mastered_from: Option<Position>,
            total_misses: Option<u64>,
            error: Option<String>,
        }
        // Into memory first, so that a closed pipe keeps its own kind of error.
        let mut csv = csv::Writer::from_writer(Vec::new());
        for Pairing { emitter, predictor, result } in rows.iter().flatten() {
            let standing = result.as_ref().ok();
            let ruling = standing.map(|standing| json::Ruling::of(&standing.judgement));
            csv.serialize(Line {
                emitter: inert(emitter),
                predictor: inert(predictor),
                length: self.length,
                misses: standing.map(|standing| standing.score.misses()),
                last_miss: standing.and_then(|standing| standing.score.last_miss()),
                verdict: ruling.as_ref().map(|ruling| ruling.verdict),
                mastered_from: ruling.as_ref().and_then(|ruling| ruling.mastered_from),
                total_misses: ruling.as_ref().and_then(|ruling| ruling.total_misses),
                error: result.as_ref().err().map(|cause| inert(cause)),
            })?;
        }
        out.write_all(&csv.into_inner().map_err(|error| error.into_error())?)
    }
}

/// Why a match has no score. If a program broke it off, this also gives the score until then.
fn cause(error: &MatchError, predictor: &Predictor) -> String {
    match error {
        MatchError::Run(RunError::Program { round, misses, .. }) if round.0 > 1 => {
            let (misses, rounds) = (text::counted(misses.iter().sum(), "miss"), text::counted(round.0 - 1, "round"));
            format!("{error}. Until then `{}` had made {misses} in {rounds}", predictor.name())
        }
        _ => error.to_string(),
    }
}

/// A sentence for each program that broke off a match, with its first fault.
fn broken_off(results: &[Vec<Result<Standing, MatchError>>]) -> Vec<String> {
    let mut programs: Vec<(&str, &RunError, u64)> = Vec::new();
    for result in results.iter().flatten() {
        if let Err(MatchError::Run(fault @ (RunError::Program { name, .. } | RunError::NoProgram { name, .. }))) =
            result
        {
            match programs.iter_mut().find(|(known, ..)| known == name) {
                Some((.., matches)) => *matches += 1,
                None => programs.push((name, fault, 1)),
            }
        }
    }
    let sentence = |(_, fault, matches)| match matches {
        1 => format!("a match has no score: {fault}"),
        _ => format!("{matches} matches have no score. The first: {fault}"),
    };
    programs.into_iter().map(sentence).collect()
}

fn marked(result: &Result<Standing, String>) -> String {
    let Ok(standing) = result else { return "-".to_owned() };
    let mark = match standing.judgement.verdict() {
        Verdict::Mastered { .. } => '✓',
        Verdict::Never => '×',
        Verdict::Stalled { .. } => '!',
        Verdict::Undecided => '?',
    };
    format!("{} {mark}", text::grouped(standing.score.misses()))
}

/// `text` as a field that no spreadsheet takes for a formula, even one that splits lines at semicolons.
pub(super) fn inert(text: &str) -> String {
    let defuse = |part: &str| match part.trim_start_matches(['"', ' ']).starts_with(['=', '+', '-', '@']) {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    text::printable(text).split(';').map(defuse).collect::<Vec<_>>().join(";")
}
