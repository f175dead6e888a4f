//! `solve`: the best that a level allows.

use super::failure::warn;
use super::flags::Budget;
use super::{Failure, json, layout, waiting};
use crate::files::Level;
use crate::puzzle::{Solution, SolveError};
use crate::race::{Goal, Live};
use crate::text::{self, counted};
use serde::Serialize;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "\
It takes a Sweeps, Call, Compose or Mystery level, a duel against a machine that tosses no coins, or a \
Build level for a DFA. A level too large for the budget, or Ctrl-C, gets the best found so far.

Examples:
  secondguess solve my-level.ron
  secondguess solve my-level.ron --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Solve {
    /// A level's file or link, or a built-in level's name
    #[arg(value_name = "LEVEL", value_hint = clap::ValueHint::FilePath)]
    level: PathBuf,
    #[command(flatten)]
    budget: Budget,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Output {
    title: json::Text,
    best: u64,
    unit: &'static str,
    solution: String,
    proved: bool,
    /// Null if the level's marks count something else.
    stars: Option<u8>,
}

impl Solve {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let level = Level::load(&self.level)?;
        for warning in &level.warnings {
            warn(warning);
        }
        let (solved, interrupted) = waiting::show_until_interrupted("Solving", &self.budget, |effort| {
            (level.solve(effort), effort.is_cancelled())
        });
        let solution = solved.map_err(|error| match error {
            SolveError::NothingFound => Failure::other(error),
            _ => Failure::input(error),
        })?;
        let lines: Vec<String> = solution.text().lines().map(text::printable).collect();
        if self.json {
            let (best, unit, proved, stars) =
                (solution.best(), solution.unit(), solution.is_proved(), solution.stars());
            let title = json::Text::of(level.title());
            json::print(out, &Output { title, best, unit, solution: lines.join("\n"), proved, stars })?;
        } else {
            print(out, &level, &solution, &lines)?;
        }
        match interrupted && !solution.is_proved() {
            true => Err(Failure::other("interrupted, so this is only the best found so far")),
            false => Ok(()),
        }
    }
}

fn print(out: &mut impl Write, level: &Level, solution: &Solution, lines: &[String]) -> io::Result<()> {
    let best = counted(solution.best(), solution.unit());
    let best = match level.goal {
        Some(Goal::Live(Live::Streak(_))) => format!("never {best} in a row"),
        _ => best,
    };
    let standing = if solution.is_proved() { "proved" } else { "not proved: only the best found so far" };
    writeln!(out, "{}\n\nbest      {best} ({standing})", layout::brief(level.title()))?;
    if let (Some(stars), Some(goal)) = (solution.stars(), &level.goal) {
        let [one, two, three] = goal.stars().0;
        writeln!(out, "stars     {stars}, by the marks {one}, {two} and {three}")?;
    }
    writeln!(out, "solution  {}", lines.join("\n          "))
}
