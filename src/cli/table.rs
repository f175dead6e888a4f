//! `table`: the paper's Table 1 and this project's additions, with the evidence for each cell.

use super::flags::Budget;
use super::layout::{self, Align};
use super::{Failure, json, waiting};
use crate::judge::Known;
use crate::race::{Evidence, TableCell, table_one};
use crate::text::counted;
use crate::word::Class;
use serde::Serialize;
use std::io::{self, Write};

const EXAMPLES: &str = "\
Examples:
  secondguess table
  secondguess table --size 4 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Table {
    /// Check each ✓ on every word up to this size [default: 12, 10 and 6 for the three classes, and 7 for second-thoughts]
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    #[command(flatten)]
    budget: Budget,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Output {
    cells: Vec<CellOutput>,
}

#[derive(Serialize)]
struct CellOutput {
    model: String,
    class: &'static str,
    /// The paper's, and the same with this project's own results.
    mark: char,
    our_mark: char,
    confirmed: bool,
    /// For a ✓ of either: the size searched, and the number of words.
    size: Option<usize>,
    words: Option<u64>,
    evidence: Vec<EvidenceOutput>,
}

#[derive(Serialize)]
struct EvidenceOutput {
    predictor: &'static str,
    word: Option<String>,
    #[serde(flatten)]
    ruling: json::Ruling,
}

const OUR_OWN: &str = "Where there are two marks, the first is the paper's. The second is this project's own result, \
    which has not been peer reviewed: docs/beyond-the-paper.md has the arguments.";
const NOTHING: &str = "no word was decided within the judge's budget";

impl Table {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let cells = waiting::show("Checking", &self.budget, |effort| table_one(self.size, effort));
        let cells = cells.map_err(Failure::input)?;
        match self.json {
            true => Ok(json::print(out, &Output { cells: cells.iter().map(CellOutput::of).collect() })?),
            false => Ok(print(out, &cells)?),
        }
    }
}

impl CellOutput {
    fn of(cell: &TableCell) -> Self {
        let evidence = |Evidence { predictor, found }: &Evidence| EvidenceOutput {
            predictor,
            word: found.as_ref().map(|(word, _)| word.to_string()),
            ruling: found.as_ref().map_or(json::Ruling::none(NOTHING), |(_, judgement)| json::Ruling::of(judgement)),
        };
        Self {
            model: cell.model.to_string(),
            class: cell.class.name(),
            mark: cell.known.mark(),
            our_mark: cell.ours.mark(),
            confirmed: cell.is_confirmed,
            size: cell.covered.map(|covered| covered.size),
            words: cell.covered.map(|covered| covered.words),
            evidence: cell.evidence.iter().map(evidence).collect(),
        }
    }
}

fn print(out: &mut impl Write, cells: &[TableCell]) -> io::Result<()> {
    writeln!(out, "Does some machine of the row master every word of the column?\n")?;
    let mut rows = vec![std::iter::once(String::new()).chain(Class::ALL.map(|class| class.to_string())).collect()];
    for row in cells.chunks(Class::ALL.len()) {
        let mark =
            |cell: &TableCell| format!("{}{}", marks(cell), if cell.is_confirmed { "" } else { " (unconfirmed)" });
        rows.push(std::iter::once(row[0].model.to_string()).chain(row.iter().map(mark)).collect());
    }
    layout::columns(out, &rows, |_| Align::Left)?;
    writeln!(out)?;
    layout::paragraph(out, "", OUR_OWN)?;
    for cell in cells {
        writeln!(out, "\n{} {}, {} words", marks(cell), cell.model, cell.class)?;
        layout::paragraph(out, layout::GAP, &summary(cell))?;
        let line = |Evidence { predictor, found }: &Evidence| {
            let (word, verdict) = match found {
                Some((word, judgement)) => (word.to_string(), judgement.verdict().summary()),
                None => (String::new(), NOTHING.to_owned()),
            };
            vec![layout::GAP.to_owned(), (*predictor).to_owned(), word, verdict]
        };
        layout::columns(out, &cell.evidence.iter().map(line).collect::<Vec<_>>(), |_| Align::Left)?;
    }
    Ok(())
}

/// The paper's mark, and then ours if that is another.
fn marks(cell: &TableCell) -> String {
    if cell.ours == cell.known {
        cell.known.mark().to_string()
    } else {
        format!("{} → {}", cell.known.mark(), cell.ours.mark())
    }
}

fn summary(cell: &TableCell) -> String {
    let whose = if cell.ours == cell.known { "" } else { "This project's own result, not peer reviewed. " };
    let finding = match (cell.ours, cell.covered) {
        _ if !cell.is_confirmed => "This run could not confirm it. A larger --budget may.".to_owned(),
        (Known::Yes, Some(covered)) => {
            format!("Proved for all {} up to size {}. The costliest:", counted(covered.words, "word"), covered.size)
        }
        _ => "Every machine has a word that beats it. For those built in:".to_owned(),
    };
    format!("{whose}{finding}")
}
