//! `link`: a level, a machine or a replay as a link.

use super::Failure;
use super::failure::warn;
use crate::files::{Document, campaign, link};
use crate::text;
use std::io::Write;
use std::path::PathBuf;

const EXAMPLES: &str = "\
The link holds the whole file, with any tape and machines that it names. `play`, `run` and `check` take it \
in place of a file.

Examples:
  secondguess link my-level.ron --site https://example.org/secondguess/
  secondguess link a-false-start";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Link {
    /// A level, a machine, a replay or a built-in level's name
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// The address at which the game is served [default: none, so the link starts at its #]
    #[arg(long, value_name = "URL", value_hint = clap::ValueHint::Url)]
    site: Option<String>,
}

impl Link {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let (document, site) = (Document::find(&self.file)?, self.site.unwrap_or_default());
        super::check::warnings(&document, &self.file).iter().for_each(|warning| warn(warning));
        let link = match self.file.to_str().filter(|_| !self.file.is_file()).and_then(|name| campaign::named(name).ok())
        {
            Some(entry) => link::to_built_in(&site, entry.name),
            None => link::to(&site, &document).map_err(Failure::input)?,
        };
        Ok(writeln!(out, "{}", text::printable(&link))?)
    }
}
