//! `--predictor-command` and `--emitter-command`: a program, played over its standard input and output.

mod group;
mod pipes;

use crate::predictor::{Connection, NoAnswer, Program};
use group::{Group, POLL};
use pipes::{Input, Output};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// How long a program may take over one answer.
const SILENCE: Duration = Duration::from_secs(10);
/// How long it has to finish once its input has ended.
const GRACE: Duration = Duration::from_secs(1);

/// The threads that are seeing programs out.
static ENDING: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());

/// A command as it was typed, and in words. No shell runs it.
#[derive(Clone, PartialEq)]
pub(super) struct CommandLine {
    typed: String,
    program: String,
    arguments: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum CommandLineError {
    #[error("give a program and its arguments, such as 'python3 bot.py'")]
    Empty,
    #[error("a quote is never closed, or a backslash has nothing after it")]
    Unfinished,
}

impl std::str::FromStr for CommandLine {
    type Err = CommandLineError;

    fn from_str(typed: &str) -> Result<Self, CommandLineError> {
        // On Windows a backslash is part of a path, and escapes nothing.
        let escaped = if cfg!(windows) { typed.replace('\\', "\\\\") } else { typed.to_owned() };
        let mut words = shlex::split(&escaped).ok_or(CommandLineError::Unfinished)?.into_iter();
        let program = words.next().filter(|program| !program.is_empty()).ok_or(CommandLineError::Empty)?;
        Ok(Self { typed: typed.trim().to_owned(), program, arguments: words.collect() })
    }
}

impl CommandLine {
    /// Each of its words, since any may name a file that the program needs.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&self.program).chain(&self.arguments).map(Path::new)
    }

    /// Nothing is started until a match is played.
    pub fn program(&self) -> Program {
        let line = self.clone();
        Program::new(&self.typed, move || Ok(Box::new(Process::start(&line)?)))
    }
}

struct Process {
    /// `None` once it has been killed.
    running: Option<(Group, Output)>,
    input: Input,
    /// When it was last told something.
    asked: Instant,
}

impl Process {
    fn start(line: &CommandLine) -> io::Result<Self> {
        let mut command = Command::new(&line.program);
        command.args(&line.arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        // In a pipe Python holds back what it prints, and on Windows it does not write UTF-8.
        command.env("PYTHONUNBUFFERED", "1").env("PYTHONIOENCODING", "utf-8");
        let mut group = Group::start(command)?;
        let pipes = group.program.stdin.take().zip(group.program.stdout.take());
        let (input, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Self { input: Input::new(input)?, running: Some((group, Output::new(output)?)), asked: Instant::now() })
    }

    /// Ends the program on another thread, once it has had `grace` to exit by itself.
    fn end(&mut self, grace: Duration) {
        let Some((mut group, output)) = self.running.take() else { return };
        let see_out = move || {
            group::wait_for_exit(&mut group.program, grace);
            drop(group);
            // Open until now, so that a last answer meets no broken pipe.
            drop(output);
        };
        let mut ending = ENDING.lock().unwrap_or_else(PoisonError::into_inner);
        ending.retain(|thread| !thread.is_finished());
        // If there can be no thread, the group is dropped here, which ends it too.
        ending.extend(thread::Builder::new().spawn(see_out));
    }
}

impl Connection for Process {
    fn tell(&mut self, line: &str) {
        self.input.send(line);
        self.asked = Instant::now();
    }

    fn answer(&mut self, patience: Duration) -> Result<Option<String>, NoAnswer> {
        let Some((group, output)) = &mut self.running else { return Err(NoAnswer::Exited("killed".to_owned())) };
        match output.line(patience) {
            Ok(Some(line)) => return Ok(Some(line)),
            Ok(None) => {}
            Err(pipes::Closed) => match group.program.try_wait() {
                Ok(Some(status)) => return Err(NoAnswer::Exited(status.to_string())),
                // Its output closes a moment before it has a status.
                _ => thread::sleep(patience.min(POLL)),
            },
        }
        if self.asked.elapsed() < SILENCE { Ok(None) } else { Err(NoAnswer::Silent(SILENCE)) }
    }

    fn kill(&mut self) {
        self.end(Duration::ZERO);
    }
}

/// Its input closes as `input` is dropped, just after this.
impl Drop for Process {
    fn drop(&mut self) {
        self.end(GRACE);
    }
}

/// Waits until every program whose match is over has gone.
pub(super) fn wait_for_all() {
    let ending = std::mem::take(&mut *ENDING.lock().unwrap_or_else(PoisonError::into_inner));
    for thread in ending {
        // Such a thread has nothing to report.
        let _ = thread.join();
    }
}
