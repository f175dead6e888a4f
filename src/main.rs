//! The `secondguess` command, or in a web page the game alone.

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    secondguess::run_command_line()
}

#[cfg(target_family = "wasm")]
fn main() -> Result<(), secondguess::game::NoWindow> {
    secondguess::game::open_window()?.add_plugins(secondguess::game::GamePlugin::default()).run();
    Ok(())
}
