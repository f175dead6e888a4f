//! `list`: everything built in.

use super::{Failure, json, layout};
use crate::emitter::Bot;
use crate::files::campaign;
use crate::predictor::Predictor;
use serde::Serialize;
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  secondguess list\n  secondguess list --json")]
pub(super) struct List {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Output {
    predictors: Vec<PredictorEntry>,
    emitters: Vec<EmitterEntry>,
    levels: Vec<LevelEntry>,
}

#[derive(Serialize)]
struct PredictorEntry {
    name: &'static str,
    kind: String,
    about: &'static str,
}

#[derive(Serialize)]
struct EmitterEntry {
    name: &'static str,
    about: &'static str,
}

#[derive(Serialize)]
struct LevelEntry {
    name: &'static str,
    title: &'static str,
    mode: &'static str,
    chapter: Option<&'static str>,
}

impl List {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let predictor = |it: &'static Predictor| PredictorEntry { name: it.name(), kind: it.kind(), about: it.about() };
        let level = |campaign::Entry { name, level, .. }: &'static campaign::Entry| LevelEntry {
            name,
            title: level.title(),
            mode: level.mode(),
            chapter: level.file.chapter.as_deref(),
        };
        let output = Output {
            predictors: Predictor::built_in().iter().map(predictor).collect(),
            emitters: Bot::all().map(|bot| EmitterEntry { name: bot.name(), about: bot.about() }).collect(),
            levels: campaign::all().iter().map(level).collect(),
        };
        Ok(if self.json { json::print(out, &output) } else { print(out, &output) }?)
    }
}

fn print(out: &mut impl Write, Output { predictors, emitters, levels }: &Output) -> io::Result<()> {
    let predictors = predictors.iter().map(|entry| (entry.name, format!("[{}] {}", entry.kind, entry.about)));
    section(out, "Predictors, for --predictor (which also takes a .ron, .jff or .dot file)", predictors.collect())?;
    let emitters = emitters.iter().map(|entry| (entry.name, entry.about.to_owned()));
    section(out, "\nEmitters, for --emitter (see also --word and --tape)", emitters.collect())?;
    let levels = levels.iter().map(|entry| (entry.name, format!("[{}] {}", entry.mode, entry.title)));
    section(out, "\nLevels, for `play` (and those marked Watch for `run` too)", levels.collect())
}

fn section(out: &mut impl Write, heading: &str, entries: Vec<(&str, String)>) -> io::Result<()> {
    writeln!(out, "{heading}")?;
    let width = entries.iter().map(|(name, _)| name.len()).fold(0, usize::max);
    entries.iter().try_for_each(|(name, about)| layout::paragraph(out, &format!("  {name:width$}  "), about))
}
