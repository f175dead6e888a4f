//! The names of a frame's steps. `GamePlugin` puts them in order.

use bevy::prelude::SystemSet;

/// The steps of a frame, in order. The first three are in `PreUpdate`, before any change of screen, and the rest in `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Files that have changed or been dropped on the window are noticed.
    WatchFiles,
    /// What the last frame asked for is done: opening, saving, starting a match.
    HandleRequests,
    /// The next screen is chosen.
    Navigate,
    /// Keys are read.
    ReadInput,
    /// The match moves on, is scored, and sends its messages.
    Play,
    /// Sound, characters and systems of your own answer those messages.
    React,
    /// The screen is laid out, and answers clicks.
    Draw,
    /// The stage's entities are told how to look.
    Arrange,
    /// They move towards that.
    Animate,
    /// They are given their pictures.
    Paint,
}
