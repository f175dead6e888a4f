//! A program and whatever it starts, none of which outlives this process.

use std::io;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

/// Between two looks at whether a process has exited.
pub(super) const POLL: Duration = Duration::from_millis(1);

/// Dropping it kills them all.
pub(super) struct Group {
    pub program: Child,
    /// Never read: it acts when it is dropped.
    _guard: Option<Guard>,
}

impl Group {
    pub fn start(mut command: Command) -> io::Result<Self> {
        let guard = Guard::over(&mut command);
        Ok(Self { program: command.spawn()?, _guard: guard })
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // It may have exited already.
        let _ = self.program.kill();
        let _ = self.program.wait();
    }
}

/// A shell that leads a new process group, and kills that group as soon as its own input closes. Only this process
/// holds that pipe, so the system closes it however this process ends: by Ctrl-C, a closed terminal or `kill -9`.
/// No signal handler could promise as much.
struct Guard(Child);

impl Guard {
    /// Has `command` join the group. `None` on a system with no shell.
    #[cfg(unix)]
    fn over(command: &mut Command) -> Option<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", "trap '' HUP INT TERM TSTP TTIN TTOU; read -r line; kill -s KILL 0"]).process_group(0);
        let guard = Self(shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?);
        command.process_group(i32::try_from(guard.0.id()).ok()?);
        Some(guard)
    }

    /// Elsewhere Ctrl-C reaches every program on the console, and a program's children are its own affair.
    #[cfg(not(unix))]
    fn over(_: &mut Command) -> Option<Self> {
        None
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        drop(self.0.stdin.take());
        // It takes an instant, unless the program has stopped its whole group. The system then wakes it as we exit.
        wait_for_exit(&mut self.0, Duration::from_secs(1));
    }
}

pub(super) fn wait_for_exit(process: &mut Child, patience: Duration) {
    let start = Instant::now();
    while start.elapsed() < patience && matches!(process.try_wait(), Ok(None)) {
        std::thread::sleep(POLL);
    }
}
