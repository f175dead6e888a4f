//! `run`: a race with no window.

mod groups;

use super::failure::warn;
use super::flags::Budget;
use super::layout::{self, Align};
use super::match_args::{Asked, MatchArgs};
use super::{Failure, json, output, waiting};
use crate::emitter::EmitterKind;
use crate::files::{Replay, svg};
use crate::judge::Effort;
use crate::race::{Match, Person, Race, Report, RunError, Setup};
use crate::text::{counted, grouped};
use clap::ValueHint;
use serde::Serialize;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use unicode_width::UnicodeWidthChar;

const EXAMPLES: &str = "\
A race has 200 rounds and seed 0, unless a level, a tape or a flag says otherwise. A verdict is about \
the whole infinite word, however many rounds are played.

Examples:
  secondguess run a-false-start
  secondguess run --word '(aab)^w' --predictor stack --length 15 --json --guesses
  secondguess run --word '[a^(n+1) b]' --predictor ten-heads --length 1e12
  secondguess run --emitter pump --predictor habit --svg pump.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Run {
    #[command(flatten)]
    given: MatchArgs,
    #[command(flatten)]
    budget: Budget,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print CSV, a line for each group and predictor
    #[arg(long, conflicts_with_all = ["json", "guesses"])]
    csv: bool,
    /// Race fresh predictors on each person's rows of the tape: one race for each value of this column
    #[arg(long, value_name = "COLUMN", requires = "tape", conflicts_with_all = ["svg", "save_replay"])]
    group: Option<String>,
    /// Also print the tape and every guess
    #[arg(long)]
    guesses: bool,
    /// Draw the race as a slide; `-` is standard output
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    svg: Option<PathBuf>,
    /// Save the race, for `play` to show and `run` to recompute
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    save_replay: Option<PathBuf>,
}

/// A match that has been played.
struct Played {
    game: Arc<Match>,
    report: Report,
    /// Every guess, if a flag needs them or a program played.
    trace: Option<Race>,
}

impl Played {
    /// Why a program broke it off.
    fn fault(&self) -> Option<&RunError> {
        self.trace.as_ref()?.fault()
    }
}

impl Run {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        if let Some(column) = self.group.clone() {
            return self.run_groups(&column, out);
        }
        let Asked { title, setup, recorded, inputs } = self.given.read()?;
        let outputs = [("--svg", &self.svg), ("--save-replay", &self.save_replay)];
        let outputs: Vec<_> = outputs.into_iter().filter_map(|(flag, path)| Some((flag, path.as_deref()?))).collect();
        output::check(&outputs, &inputs)?;
        let prints_a_file = outputs.iter().any(|(_, path)| output::is_dash(path));
        if prints_a_file && (self.json || self.csv || self.guesses) {
            return Err(Failure::input(
                "with `-` a file takes up standard output, which leaves no room for --json, --csv or --guesses",
            ));
        }
        let played = waiting::show("Racing", &self.budget, |effort| self.play(setup, effort))?;
        let fault = played.fault().cloned().map_or(Ok(()), Err);
        if played.report.length == 0 {
            fault.clone()?;
        }
        if self.given.terms.length.is_some_and(|asked| asked > played.game.length) {
            warn(&format!("the tape ends after {}", counted(played.report.length, "symbol")));
        }
        for (standing, &then) in played.report.standings.iter().zip(recorded.iter().flatten()) {
            let (name, now) = (layout::brief(&standing.name), standing.score.misses());
            if now != then {
                warn(&format!("the replay records {} for `{name}`, but it makes {now}", counted(then, "miss")));
            }
        }
        // Files first, so that a reader who stops early does not lose them.
        self.export(title.as_deref(), &played, out)?;
        let trace = played.trace.as_ref().filter(|_| self.guesses);
        match self.json {
            _ if prints_a_file => {}
            _ if self.csv => groups::print_csv(out, [("", &played.report)])?,
            true => json::print(out, &Output::of(&played, trace))?,
            false => print(out, title.as_deref(), &played, trace)?,
        }
        Ok(fault?)
    }

    fn play(&self, setup: Setup, effort: Effort<'_>) -> Result<Played, Failure> {
        // Said first, since a level that waits for a person may lack other things too.
        if matches!(setup.emitter, EmitterKind::Human) || setup.person == Person::Live {
            return Err(RunError::NeedsPerson.into());
        }
        let game = Arc::new(setup.prepare(effort)?);
        game.check_length()?;
        if game.has_programs() {
            // A program may not play the same way twice, so one race gives both the scores and the guesses.
            let (report, race) = game.run_in_step(effort)?;
            return Ok(Played { game, report, trace: Some(race) });
        }
        let mut trace = (self.guesses || self.svg.is_some()).then(|| Race::new(game.clone())).transpose()?;
        let report = game.run(effort)?;
        if let Some(race) = &mut trace {
            const SLICE: usize = 1 << 16;
            effort.begin(report.length);
            for _ in (0..race.length()).step_by(SLICE) {
                race.advance(SLICE);
                effort.count(SLICE as u64);
            }
        }
        Ok(Played { game, report, trace })
    }

    fn export(
        &self,
        title: Option<&str>,
        Played { game, report, trace }: &Played,
        out: &mut impl Write,
    ) -> Result<(), Failure> {
        let made_up = match &report.standings[..] {
            [only] => format!("{} against {}", only.name, game.setup.emitter.label()),
            all => format!("{} predictors against {}", all.len(), game.setup.emitter.label()),
        };
        let title = &title.map_or_else(|| layout::brief(&made_up), str::to_owned);
        if let Some((path, race)) = self.svg.as_ref().zip(trace.as_ref()) {
            let judgements: Vec<_> = report.standings.iter().map(|standing| Some(standing.judgement)).collect();
            output::write(path, &svg::draw(title, race, &judgements), out)?;
        }
        if let Some(path) = &self.save_replay {
            let misses = report.standings.iter().map(|standing| standing.score.misses()).collect();
            let replay = match trace.as_ref().filter(|_| game.has_programs()) {
                Some(race) => Replay::of_race(title, race),
                None => Replay::of_match(title, game, misses),
            };
            output::write(path, &replay.map_err(Failure::input)?, out)?;
        }
        Ok(())
    }
}

#[derive(Serialize)]
struct Output {
    emitter: json::Text,
    /// The word in the notation, if the emitter is one or has found one.
    word: Option<json::Text>,
    alphabet: String,
    /// What each symbol stands for, if a tape has values longer than a character.
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Vec<String>>,
    length: u64,
    seed: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    tape: Option<String>,
    results: Vec<json::Lane>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<json::Text>,
}

impl Output {
    fn of(played @ Played { game, report, .. }: &Played, trace: Option<&Race>) -> Self {
        let guesses = |lane| {
            trace.map(|race| race.guesses(lane).iter().map(|guess| game.alphabet.glyph(guess.symbol())).collect())
        };
        Self {
            emitter: json::Text::of(&game.setup.emitter.label()),
            word: game.script.word().map(|word| json::Text::of(&word.to_string())),
            alphabet: game.alphabet.to_string(),
            values: Some(game.setup.emitter.legend())
                .filter(|legend| !legend.is_empty())
                .map(|legend| legend.values(&game.alphabet)),
            length: report.length,
            seed: game.setup.seed,
            tape: trace.map(|race| game.alphabet.spell(race.tape())),
            results: (0..)
                .zip(&report.standings)
                .map(|(lane, standing)| json::Lane::of(standing, guesses(lane)))
                .collect(),
            error: played.fault().map(|fault| json::Text::of(&fault.to_string())),
        }
    }
}

fn print(out: &mut impl Write, title: Option<&str>, played: &Played, trace: Option<&Race>) -> io::Result<()> {
    let Played { game, report, .. } = played;
    if let Some(title) = title {
        writeln!(out, "{}", layout::brief(title))?;
    }
    let emitter = layout::brief(&game.emitter_label());
    writeln!(out, "{} of {emitter}, over the alphabet {}", counted(report.length, "round"), game.alphabet)?;
    let legend = game.setup.emitter.legend();
    if !legend.is_empty() {
        layout::paragraph(out, "where ", &legend.to_string())?;
    }
    writeln!(out)?;
    if let Some(race) = trace {
        print_guesses(out, race)?;
    }
    let mut rows = vec![["predictor", "misses", "last miss", "verdict"].map(str::to_owned).to_vec()];
    rows.extend(report.standings.iter().map(|standing| {
        let last_miss = standing.score.last_miss().map_or("none".to_owned(), |position| position.to_string());
        let verdict = standing.judgement.verdict().summary();
        vec![standing.name.clone(), grouped(standing.score.misses()), last_miss, verdict]
    }));
    layout::columns(out, &rows, |column| if matches!(column, 1 | 2) { Align::Right } else { Align::Left })?;
    for standing in &report.standings {
        writeln!(out, "\n{}", layout::brief(&standing.name))?;
        layout::paragraph(out, layout::GAP, &standing.judgement.reason())?;
    }
    Ok(())
}

/// The tape in stretches, each with every lane's guesses beneath it and a `^` under each miss.
fn print_guesses(out: &mut impl Write, race: &Race) -> io::Result<()> {
    const STRETCH: usize = 60;
    let (alphabet, tape) = (race.alphabet(), race.tape());
    let width = |glyph: char| glyph.width().unwrap_or(1);
    let cell = alphabet.glyphs().iter().copied().map(width).fold(1, usize::max);
    let line = |glyphs: &mut dyn Iterator<Item = char>| -> String {
        glyphs
            .flat_map(|glyph| std::iter::once(glyph).chain(std::iter::repeat_n(' ', cell.saturating_sub(width(glyph)))))
            .collect()
    };
    for (start, symbols) in (0..).step_by(STRETCH).zip(tape.chunks(STRETCH)) {
        let heading = format!("tape from {}", grouped(start as u64 + 1));
        let mut rows = vec![vec![heading, line(&mut symbols.iter().map(|&symbol| alphabet.glyph(symbol)))]];
        for lane in 0..race.lanes().len() {
            let guesses =
                (start..start + symbols.len()).map(|at| race.guesses(lane).get(at).map(|guess| guess.symbol()));
            let guessed = line(&mut guesses.clone().flatten().map(|symbol| alphabet.glyph(symbol)));
            let marks =
                line(&mut guesses.zip(symbols).map(|(guess, &symbol)| if guess == Some(symbol) { ' ' } else { '^' }));
            rows.push(vec![race.game().lane_name(lane).to_owned(), guessed]);
            rows.extend(marks.contains('^').then(|| vec![String::new(), marks]));
        }
        layout::columns(out, &rows, |_| Align::Left)?;
        writeln!(out)?;
    }
    Ok(())
}
