//! A page is given a copy of a file, which never changes.

use crate::game::platform::Waker;
use std::path::PathBuf;

pub(in crate::game) struct FileWatch(Vec<PathBuf>);

impl FileWatch {
    pub fn new(paths: Vec<PathBuf>) -> Self {
        Self(paths)
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.0
    }

    pub fn has_changed(&mut self, _waker: &Waker) -> bool {
        false
    }
}
