//! `puzzle`: a level that the engine makes and proves.

use super::{Failure, json, output};
use crate::judge::Effort;
use crate::puzzle::{self, Date, Difficulty, PuzzleKind};
use serde::Serialize;
use std::io::Write;
use std::path::PathBuf;

const EXAMPLES: &str = "\
It prints an ordinary level, whose three stars are the proved best. The same arguments give the same \
level on every platform and in every release.

Examples:
  secondguess puzzle --kind crowd --seed 7
  secondguess puzzle --kind rule --seed 7 --difficulty 5 --json
  secondguess puzzle --kind build --date 2027-03-14 --save sunday.ron";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("which").required(true))]
pub(super) struct Puzzle {
    /// crowd, rule or build
    #[arg(long)]
    kind: PuzzleKind,
    /// Any whole number
    #[arg(long, value_name = "N", group = "which")]
    seed: Option<u64>,
    /// From 1 to 5 [default: 3]
    #[arg(long, value_name = "N", value_parser = difficulty, conflicts_with = "date")]
    difficulty: Option<Difficulty>,
    /// That day's puzzle, as the game's Today has it
    #[arg(long, value_name = "YYYY-MM-DD", group = "which")]
    date: Option<Date>,
    /// Save the level here, and do not print it
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn difficulty(typed: &str) -> Result<Difficulty, &'static str> {
    typed.trim().parse().ok().and_then(Difficulty::new).ok_or("write a number from 1 to 5")
}

#[derive(Serialize)]
struct Output<'a> {
    kind: String,
    seed: u64,
    difficulty: u8,
    title: &'a str,
    best: Option<u64>,
    level: &'a str,
}

impl Puzzle {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let file = self.save.as_deref().filter(|path| !output::is_dash(path));
        output::check(file.map(|path| ("--save", path)).as_slice(), &[])?;
        let puzzle = match self.date {
            Some(date) => puzzle::Puzzle::of_day(self.kind, date),
            None => puzzle::Puzzle::new(self.kind, self.seed.unwrap_or(0), self.difficulty.unwrap_or_default()),
        };
        let level = puzzle.level(Effort::default()).ok_or_else(|| Failure::other("no puzzle could be made"))?;
        let (text, title, difficulty) = (level.text(), level.title(), puzzle.difficulty.number());
        if let Some(path) = file {
            output::write(path, &text, out)?;
        }
        let (kind, best) = (self.kind.to_string(), level.goal.as_ref().map(|goal| goal.stars().0[2]));
        Ok(match file {
            _ if self.json => {
                json::print(out, &Output { kind, seed: puzzle.seed, difficulty, title, best, level: &text })
            }
            Some(_) => writeln!(out, "Saved \"{title}\", a {kind} puzzle of difficulty {difficulty}."),
            None => out.write_all(text.as_bytes()),
        }?)
    }
}
