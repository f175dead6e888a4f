//! The built `secondguess`, and the library through its public API. Nothing here needs a display.

mod bad_input;
mod commands;
mod docs;
mod engine;
mod formats;
mod inputs;
mod known_results;
mod library;
mod morphic;
mod other_tools;
#[cfg(unix)]
mod programs;
mod puzzles;
mod released;
mod sandbox;
mod saved_files;
mod tapes;
