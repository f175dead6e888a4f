//! Tape files, read off the main thread, and only once for as long as they are in use.

use super::{Job, Waker, files};
use crate::emitter::Tape;
use crate::files::tape::Options;
use crate::files::{FileError, disk};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

struct Reading {
    path: PathBuf,
    stamp: Option<(u64, SystemTime)>,
    options: Options,
    job: Option<Job<Result<Tape, FileError>>>,
    tape: Option<Result<Tape, FileError>>,
    is_wanted: bool,
}

#[derive(Default)]
pub(in crate::game) struct Tapes(Vec<Reading>);

impl Tapes {
    /// `None` while it is being read.
    pub fn get(&mut self, path: &Path, options: &Options, waker: &Waker) -> Option<Result<Tape, FileError>> {
        let choices = |it: &Options| (it.alphabet.clone(), it.column.clone(), it.by, it.has_no_heading);
        let stamp = disk::stamp(path);
        let is_same =
            |it: &&mut Reading| it.path == path && it.stamp == stamp && choices(&it.options) == choices(options);
        if let Some(reading) = self.0.iter_mut().find(is_same) {
            reading.is_wanted = true;
            return reading.tape.clone();
        }
        let (job, path, options) = (Some(files::read_tape(path, options, waker)), path.to_owned(), options.clone());
        self.0.push(Reading { path, stamp, options, job, tape: None, is_wanted: true });
        None
    }

    /// Forgets, or stops reading, those that have not been asked for since this was last called.
    pub fn drop_unwanted(&mut self) {
        self.0.retain_mut(|reading| std::mem::take(&mut reading.is_wanted));
    }

    /// Takes in what has been read, and says whether there was any.
    pub fn collect(&mut self) -> bool {
        let mut has_any = false;
        for reading in &mut self.0 {
            if let Some(read) = Job::finish(&mut reading.job) {
                reading.tape = Some(read.unwrap_or_else(|crash| Err(FileError::new(&reading.path, crash))));
                has_any = true;
            }
        }
        has_any
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::tape;
    use crate::judge::{Effort, Progress};

    #[test]
    fn reading_stops_once_it_is_cancelled() {
        let (file, progress) = (tempfile::NamedTempFile::new().unwrap(), Progress::default());
        std::fs::write(&file, "abba").unwrap();
        let open = || disk::open_tape(file.path(), Effort::new(0, &progress)).unwrap();
        let read = |source| tape::read(source, file.path(), &Options::default());
        let (first, second) = (open(), open());
        assert_eq!(read(first).unwrap().symbols.len(), 4);
        progress.cancel();
        assert!(read(second).unwrap_err().cause.contains("cancelled"));
    }
}
