//! Long work: a progress bar on a terminal, and a clean Ctrl-C.

use super::flags::Budget;
use crate::judge::{Effort, Progress};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// Work that is over sooner shows no bar.
const A_MOMENT: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);

/// Does `work`, showing how far it has got if that takes a while and a person is watching.
pub(super) fn show<T>(doing: &'static str, budget: &Budget, work: impl FnOnce(Effort<'_>) -> T) -> T {
    show_for(&Progress::default(), doing, budget, work)
}

/// As [`show`], but Ctrl-C cancels the work and not the process. A second one ends both.
pub(super) fn show_until_interrupted<T>(doing: &'static str, budget: &Budget, work: impl FnOnce(Effort<'_>) -> T) -> T {
    let progress = Arc::new(Progress::default());
    let shared = progress.clone();
    // With no handler Ctrl-C still ends the process, which is no reason to refuse the work.
    let _ = ctrlc::set_handler(move || if shared.is_cancelled() { std::process::exit(1) } else { shared.cancel() });
    show_for(&progress, doing, budget, work)
}

fn show_for<T>(progress: &Progress, doing: &'static str, budget: &Budget, work: impl FnOnce(Effort<'_>) -> T) -> T {
    budget.mention_limit();
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel();
        if io::stderr().is_terminal() {
            scope.spawn(move || draw(progress, doing, &finished));
        }
        work(Effort::new(budget.symbols, progress))
    })
}

/// Draws until the other end of `finished` is dropped.
fn draw(progress: &Progress, doing: &'static str, finished: &Receiver<()>) {
    let goes_on = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !goes_on(A_MOMENT) {
        return;
    }
    let bar = ProgressBar::new_spinner().with_message(doing);
    let counting = ProgressStyle::with_template("{msg} {bar:40} {percent}%, about {eta} left");
    let counting = counting.unwrap_or_else(|_| ProgressStyle::default_bar());
    while goes_on(REDRAW) {
        match progress.read() {
            (done, total) if done >= total => bar.set_style(ProgressStyle::default_spinner()),
            (done, total) => {
                bar.set_style(counting.clone());
                bar.set_length(total);
                bar.set_position(done);
            }
        }
        bar.tick();
    }
    bar.finish_and_clear();
}
