//! `completions`: a script that teaches a shell the commands and flags.

use super::{Arguments, Failure};
use clap::CommandFactory;
use std::io::Write;

const EXAMPLES: &str = "\
Examples:
  secondguess completions bash > ~/.local/share/bash-completion/completions/secondguess
  secondguess completions fish > ~/.config/fish/completions/secondguess.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell to write it for
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        // Into memory first: the generator panics if a write fails.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "secondguess", &mut script);
        Ok(out.write_all(&script)?)
    }
}
