//! `run --group`: a race for each person in a table. And `run --csv`.

use super::{Output, Run, print_guesses};
use crate::cli::failure::warn;
use crate::cli::layout::{self, Align};
use crate::cli::tournament::inert;
use crate::cli::{Failure, json, waiting};
use crate::emitter::EmitterKind;
use crate::race::{Report, RunError, Setup};
use crate::text::{counted, grouped};
use crate::word::Position;
use serde::Serialize;
use std::io::{self, Write};

/// One group's race.
struct Raced {
    name: String,
    report: Report,
    output: Output,
    /// The tape and the guesses as text, if they are to be printed.
    guesses: Vec<u8>,
}

impl Run {
    pub(super) fn run_groups(mut self, column: &str, out: &mut impl Write) -> Result<(), Failure> {
        let (setup, groups) = self.given.read_groups(column)?;
        let (empty, groups): (Vec<_>, Vec<_>) = groups.into_iter().partition(|(_, tape)| tape.symbols.is_empty());
        if let Some((first, _)) = empty.first() {
            let (count, first) = (counted(empty.len() as u64, "group"), layout::brief(first));
            warn(&format!("left out for having no rounds: {count}, such as `{first}`"));
        }
        let (mut races, mut fault) = (Vec::new(), Ok(()));
        waiting::show("Racing", &self.budget, |effort| {
            for (name, tape) in groups {
                let played = self.play(Setup { emitter: EmitterKind::Tape(tape), ..setup.clone() }, effort)?;
                let (trace, mut guesses) = (played.trace.as_ref().filter(|_| self.guesses), Vec::new());
                trace.filter(|_| !self.json).map_or(Ok(()), |race| print_guesses(&mut guesses, race))?;
                fault = match played.fault() {
                    Some(error @ RunError::NoProgram { .. }) => Err(error.clone().into()),
                    Some(error) => Err(Failure::other(format!("in the group `{}`, {error}", layout::brief(&name)))),
                    None => Ok(()),
                };
                if played.report.length > 0 {
                    races.push(Raced { name, output: Output::of(&played, trace), report: played.report, guesses });
                }
                if fault.is_err() {
                    break;
                }
            }
            Ok::<(), Failure>(())
        })?;
        match (self.json, self.csv) {
            _ if races.is_empty() && fault.is_err() => {}
            (true, _) => print_json(out, &races)?,
            (_, true) => print_csv(out, races.iter().map(|race| (race.name.as_str(), &race.report)))?,
            _ => print_table(out, column, &setup, &races)?,
        }
        fault
    }
}

/// All the rounds, and each predictor with all its misses.
fn totals(races: &[Raced]) -> (u64, Vec<(&str, u64)>) {
    let misses = |lane: usize| races.iter().map(|race| race.report.standings[lane].score.misses()).sum();
    let lanes = races.iter().take(1).flat_map(|race| &race.report.standings).enumerate();
    (races.iter().map(|race| race.report.length).sum(), lanes.map(|(lane, it)| (&*it.name, misses(lane))).collect())
}

fn print_table(out: &mut impl Write, column: &str, setup: &Setup, races: &[Raced]) -> io::Result<()> {
    let (length, lanes) = totals(races);
    let (rounds, groups) = (counted(length, "round"), counted(races.len() as u64, "group"));
    let alphabet = races.first().map_or("", |race| &race.output.alphabet);
    writeln!(out, "Misses in {rounds} of {groups}, over the alphabet {alphabet}")?;
    let legend = setup.emitter.legend();
    if !legend.is_empty() {
        layout::paragraph(out, "where ", &legend.to_string())?;
    }
    writeln!(out)?;
    for race in races.iter().filter(|race| !race.guesses.is_empty()) {
        writeln!(out, "{}", layout::brief(&format!("{column} {}", race.name)))?;
        out.write_all(&race.guesses)?;
    }
    let row = |name: &str, length: u64, misses: Vec<u64>| -> Vec<String> {
        let score =
            |misses| format!("{} {:>6}", grouped(misses), format!("({:.0}%)", 100.0 * misses as f64 / length as f64));
        [name.to_owned(), grouped(length)].into_iter().chain(misses.into_iter().map(score)).collect()
    };
    let mut rows =
        vec![[column, "rounds"].into_iter().chain(lanes.iter().map(|lane| lane.0)).map(Into::into).collect()];
    for Raced { name, report, .. } in races {
        rows.push(row(name, report.length, report.standings.iter().map(|it| it.score.misses()).collect()));
    }
    rows.extend([Vec::new(), row("total", length, lanes.iter().map(|lane| lane.1).collect())]);
    layout::columns(out, &rows, |column| if column == 0 { Align::Left } else { Align::Right })
}

fn print_json(out: &mut impl Write, races: &[Raced]) -> io::Result<()> {
    #[derive(Serialize)]
    struct Whole<'a> {
        alphabet: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        values: Option<&'a [String]>,
        length: u64,
        seed: u64,
        results: Vec<Total>,
        groups: Vec<Group<'a>>,
    }
    #[derive(Serialize)]
    struct Total {
        predictor: json::Text,
        misses: u64,
    }
    #[derive(Serialize)]
    struct Group<'a> {
        group: json::Text,
        length: u64,
        #[serde(skip_serializing_if = "Option::is_none")]
        tape: Option<&'a str>,
        results: &'a [json::Lane],
    }
    let Some(Raced { output: Output { alphabet, values, seed, .. }, .. }) = races.first() else { return Ok(()) };
    let (length, lanes) = totals(races);
    let results = lanes.into_iter().map(|(name, misses)| Total { predictor: json::Text::of(name), misses }).collect();
    let groups = races.iter().map(|Raced { name, output: Output { length, tape, results, .. }, .. }| Group {
        group: json::Text::of(name),
        length: *length,
        tape: tape.as_deref(),
        results,
    });
    json::print(
        out,
        &Whole { alphabet, values: values.as_deref(), length, seed: *seed, results, groups: groups.collect() },
    )
}

/// A line for each group and predictor. There is no total, which would spoil a sum.
pub(super) fn print_csv<'a>(
    out: &mut impl Write,
    races: impl IntoIterator<Item = (&'a str, &'a Report)>,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Line {
        group: String,
        predictor: String,
        length: u64,
        misses: u64,
        last_miss: Option<Position>,
    }
    // Into memory first, so that a closed pipe keeps its own kind of error.
    let mut csv = csv::Writer::from_writer(Vec::new());
    for (group, Report { length, standings, .. }) in races {
        for standing in standings {
            let (misses, last_miss) = (standing.score.misses(), standing.score.last_miss());
            csv.serialize(Line {
                group: inert(group),
                predictor: inert(&standing.name),
                length: *length,
                misses,
                last_miss,
            })?;
        }
    }
    out.write_all(&csv.into_inner().map_err(|error| error.into_error())?)
}
