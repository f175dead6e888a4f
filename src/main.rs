//! The `secondguess` command.

fn main() -> std::process::ExitCode {
    secondguess::run_command_line()
}
