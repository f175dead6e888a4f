//! Why a command did not finish, and the exit status that says so.

use super::Arguments;
use crate::files::FileError;
use crate::race::{RunError, SetupError};
use crate::text;
use crate::word::NotationError;
use clap::error::{ContextKind, ErrorKind};
use clap::{Command, CommandFactory};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// Every message in it is whole, and safe to print.
#[derive(Debug)]
pub(super) enum Failure {
    /// Bad arguments or input: status 2.
    Input(String),
    /// Anything else: status 1.
    Other(String),
    /// Whoever was reading has had enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn input(cause: impl Display) -> Self {
        Self::Input(format!("error: {}", text::printable(&cause.to_string())))
    }

    pub fn other(cause: impl Display) -> Self {
        Self::Other(format!("error: {}", text::printable(&cause.to_string())))
    }

    /// For a message whose line breaks are its own, such as one with a caret.
    fn input_in_lines(message: &str) -> Self {
        Self::Input(message.lines().map(text::printable).collect::<Vec<_>>().join("\n"))
    }

    /// Prints the cause on standard error, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 2),
            Self::Other(message) => (message, 1),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell(&message);
        ExitCode::from(status)
    }
}

/// Says something on standard error that does not stop the command.
pub(super) fn warn(warning: &str) {
    tell(&format!("warning: {}", text::printable(warning)));
}

fn tell(message: &str) {
    // If standard error is closed too, the exit status is all that can be said.
    let _ = writeln!(io::stderr(), "{message}");
}

/// Files have errors of their own, so this one comes from standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::other(format!("cannot write the output: {error}")),
        }
    }
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Self {
        match error.get(ContextKind::InvalidSubcommand).map(ToString::to_string) {
            // clap's own measure of likeness finds no near name for a slip in one as short as `run`.
            Some(typed) if error.kind() == ErrorKind::InvalidSubcommand => {
                let advice = text::suggest(&typed, Arguments::command().get_subcommands().map(Command::get_name));
                Self::input(format!("there is no command `{}`. {advice}", text::shortened(&typed, 64)))
            }
            _ => Self::input_in_lines(&error.render().to_string()),
        }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::input_in_lines(&format!("error: {error}"))
    }
}

impl From<NotationError> for Failure {
    fn from(error: NotationError) -> Self {
        Self::input_in_lines(&format!("error: {error}"))
    }
}

impl From<SetupError> for Failure {
    fn from(error: SetupError) -> Self {
        Self::input(error)
    }
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Self {
        match error {
            RunError::NeedsPerson
            | RunError::TooLong { .. }
            | RunError::TooLongFor { .. }
            | RunError::TooLongToTrace
            | RunError::NoProgram { .. } => Self::input(error),
            RunError::NoRoom(_)
            | RunError::OutOfMemory { .. }
            | RunError::ForeignSymbol(_)
            | RunError::Program { .. }
            | RunError::Cancelled => Self::other(error),
        }
    }
}
