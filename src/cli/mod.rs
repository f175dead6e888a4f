//! Arguments and printing, one file a command.

/// Runs the `secondguess` command with this process's arguments.
pub fn run_command_line() -> std::process::ExitCode {
    std::process::ExitCode::FAILURE
}
