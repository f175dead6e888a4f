//! Arguments and printing, one file a command.

mod check;
mod completions;
mod explain;
mod export;
mod failure;
mod flags;
mod json;
mod layout;
mod link;
mod list;
mod match_args;
mod output;
mod play;
mod program;
mod puzzle;
mod run;
mod solve;
mod table;
mod tournament;
mod typed_terms;
mod waiting;
mod watch;
mod window;
mod worst;

use clap::{Parser, Subcommand};
use failure::Failure;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  secondguess                                   open the menu
  secondguess play --predictor mind-reader      try to be unpredictable
  secondguess watch a-false-start               watch a built-in level
  secondguess run --word '(aab)^w' --predictor stack
  secondguess worst --predictor stack --class periodic --size 8

Exit status: 0 done, whoever won; 2 bad arguments or input; 1 anything else.";

/// An emitter writes symbols, a predictor guesses each one, and a judge proves who masters what.
#[derive(Parser)]
#[command(name = "secondguess", bin_name = "secondguess", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Play a level, a replay or a duel in the window
    Play(play::Play),
    /// Watch a race of bots in the window
    Watch(watch::Watch),
    /// Run a race with no window, and print its scores and verdicts
    Run(run::Run),
    /// Find the simplest rule for a sequence, and foretell its next symbols
    Explain(explain::Explain),
    /// Validate levels, machines and replays
    Check(check::Check),
    /// Save a table for Graphviz, or a DFA for JFLAP
    Export(export::Export),
    /// Print a link that holds a level, a machine or a replay
    Link(link::Link),
    /// Find the word of a class that costs a predictor the most misses
    Worst(worst::Worst),
    /// Find the best that a level allows, and prove it
    Solve(solve::Solve),
    /// Make a puzzle from a seed or a date
    Puzzle(puzzle::Puzzle),
    /// Rebuild the paper's Table 1 by running it
    Table(table::Table),
    /// Race every emitter against every predictor
    Tournament(tournament::Tournament),
    /// Show the built-in predictors, emitters and levels
    List(list::List),
    /// Print a completion script for a shell
    Completions(completions::Completions),
}

/// Runs the `secondguess` command with this process's arguments.
pub fn run_command_line() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => carry_out(arguments.command),
        Err(error) if error.use_stderr() => Err(error.into()),
        Err(help) => help.print().map_err(Failure::from),
    };
    program::wait_for_all();
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn carry_out(command: Option<Command>) -> Result<(), Failure> {
    // Not locked for the whole command: the window's threads may print too.
    let out = &mut BufWriter::new(io::stdout());
    let outcome = match command {
        None => window::menu(),
        Some(Command::Play(play)) => play.run(),
        Some(Command::Watch(watch)) => watch.run(),
        Some(Command::Run(run)) => run.run(out),
        Some(Command::Explain(explain)) => explain.run(out),
        Some(Command::Check(check)) => check.run(out),
        Some(Command::Export(export)) => export.run(out),
        Some(Command::Link(link)) => link.run(out),
        Some(Command::Worst(worst)) => worst.run(out),
        Some(Command::Solve(solve)) => solve.run(out),
        Some(Command::Puzzle(puzzle)) => puzzle.run(out),
        Some(Command::Table(table)) => table.run(out),
        Some(Command::Tournament(tournament)) => tournament.run(out),
        Some(Command::List(list)) => list.run(out),
        Some(Command::Completions(completions)) => completions.run(out),
    };
    outcome.and(out.flush().map_err(Failure::from))
}
