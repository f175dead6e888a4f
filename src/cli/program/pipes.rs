//! A program's input and output, each on a thread of its own, so that no pipe can hold up a race.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{ChildStdin, ChildStdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// A line is cut here, so that one with no end is still seen to be no symbol.
const LINE_BYTES: u64 = 1024;

/// Dropping it closes the pipe, once all that was sent has been written.
pub(super) struct Input {
    unwritten: Arc<Mutex<String>>,
    wake: SyncSender<()>,
}

impl Input {
    pub fn new(mut pipe: ChildStdin) -> io::Result<Self> {
        let (unwritten, (wake, woken)) = (Arc::<Mutex<String>>::default(), mpsc::sync_channel(1));
        let shared = unwritten.clone();
        thread::Builder::new().spawn(move || {
            woken.iter().try_for_each(|()| {
                let text = std::mem::take(&mut *shared.lock().unwrap_or_else(PoisonError::into_inner));
                pipe.write_all(text.as_bytes())
            })
        })?;
        Ok(Self { unwritten, wake })
    }

    pub fn send(&self, line: &str) {
        self.unwritten.lock().unwrap_or_else(PoisonError::into_inner).extend([line, "\n"]);
        // Either the thread is about to wake anyway, or the program has stopped reading, which is its own choice.
        let _ = self.wake.try_send(());
    }
}

/// It reads at most a line ahead, so a program that prints without end just waits.
pub(super) struct Output(Mutex<Receiver<String>>);

/// There will be no more lines.
pub(super) struct Closed;

impl Output {
    pub fn new(pipe: ChildStdout) -> io::Result<Self> {
        let (lines, received) = mpsc::sync_channel(1);
        thread::Builder::new().spawn(move || {
            let (mut pipe, mut line) = (BufReader::new(pipe), Vec::new());
            while let Ok(1..) = pipe.by_ref().take(LINE_BYTES).read_until(b'\n', &mut line)
                && lines.send(String::from_utf8_lossy(&line).into_owned()).is_ok()
            {
                line.clear();
            }
        })?;
        Ok(Self(Mutex::new(received)))
    }

    /// The next line, if it comes within `patience`.
    pub fn line(&mut self, patience: Duration) -> Result<Option<String>, Closed> {
        match self.0.get_mut().unwrap_or_else(PoisonError::into_inner).recv_timeout(patience) {
            Ok(line) => Ok(Some(line)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Closed),
        }
    }
}
