//! What the game keeps for the player, in the platform's usual folders. Several windows may share them.
//!
//! A window remembers the *base* of each file: what it last read, or last asked to have written. If the file holds
//! something else by the next write, another window has been there, and [`Kept::merged`] joins the two. Two drafts
//! cannot be joined, so theirs moves to a file of its own, such as `drafts/clockwork-other-1.ron`.

#[cfg(feature = "game")]
pub(crate) mod drafts;
#[cfg(feature = "game")]
pub(crate) mod portfolio;
mod profile;
#[cfg(test)]
mod tests;

pub(crate) use profile::{Achievements, Settings, Theme};

use super::ron_text::{self, RonText};
use super::{FileError, FileErrorKind, campaign, decode, disk, save};
use crate::limits;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Comes between a file's name and a number, in the name of another window's draft.
const OTHER: &str = "-other-";

/// Something that is kept in a file of its own.
pub(crate) trait Kept:
    Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static
{
    /// Its file, without `.ron`, or the folder of a kind that has many.
    const NAME: &str;
    const PACE: Pace = Pace::Soon;

    /// What to write, if this window has changed `base` into `self` and the file holds `theirs`.
    fn merged(&self, base: &Self, theirs: &Self) -> Self;

    /// The part that merging cannot join, and so takes whole from one side.
    fn unmergeable(&self) -> Option<Self> {
        None
    }

    /// Exchanges that part with `other`'s.
    fn swap_draft(&mut self, other: &mut Self) {
        std::mem::swap(self, other);
    }
}

/// When a change is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    /// Before the frame ends. For what is rare, small and precious.
    AtOnce,
    /// Between frames.
    Soon,
    /// The same, once the changes have stopped for a moment.
    AfterPause,
}

/// This window's value if it has changed it, and otherwise the file's.
pub(crate) fn changed_or<T: Clone + PartialEq>([mine, base, theirs]: [&T; 3]) -> T {
    if mine == base { theirs } else { mine }.clone()
}

/// Which of the kept files. It displays as the player knows it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileName(String);

impl FileName {
    pub fn of<T: Kept>() -> Self {
        Self(T::NAME.to_owned())
    }

    fn other(&self, number: u32) -> Self {
        Self(format!("{}{OTHER}{number}", self.0))
    }

    /// If this is another window's draft, the file that it gave way in.
    pub fn original(&self) -> Option<Self> {
        let (original, number) = self.0.rsplit_once(OTHER)?;
        // The sixteen digits that end the name of a player's own level may all be decimal.
        (number.len() < 10 && number.parse::<u32>().is_ok()).then(|| Self(original.to_owned()))
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.original(), self.0.split_once('/')) {
            (Some(original), _) => original.fmt(f),
            (None, Some((_, level))) => {
                let own = level.strip_prefix("own-").and_then(|own| own.rsplit_once('-')).map_or(level, |own| own.0);
                let title = campaign::named(level).map_or(own.replace('-', " "), |it| it.level.title().to_owned());
                write!(f, "the draft for “{title}”")
            }
            (None, None) if self.0 == "workshop" => f.write_str("the workshop's draft"),
            (None, None) => write!(f, "your {}", self.0),
        }
    }
}

/// What the player should be told of.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Trouble {
    #[error("{}. It has been left as it is.", .0.headline())]
    Unread(FileError),
    #[error("{}. It has been kept aside as {}.", .0.headline(), .1.display())]
    SetAside(FileError, PathBuf),
    #[error("{}. It could not be moved aside ({}), so nothing will be saved over it.", .0.headline(), .1)]
    InTheWay(FileError, io::Error),
    #[error("{}. The game will keep trying.", .0.headline())]
    Unwritten(FileError),
    #[error("The game's files could not be locked ({0}), so if two windows save at once, one may lose a change.")]
    Unlocked(io::Error),
    #[error(
        "Another window or tab has also changed {0}. Both are kept: this one stays here, and the other is in \
         Settings, under “Drafts from other windows”."
    )]
    OtherDraft(FileName),
}

/// Where things are kept. A trouble that does not stop a method is put in its `notices`.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    config: PathBuf,
    data: PathBuf,
}

impl Store {
    /// `None` on a system with no home folder.
    pub fn usual() -> Option<Self> {
        let folders = directories::ProjectDirs::from("", "", "secondguess")?;
        Some(Self { config: folders.config_dir().to_owned(), data: folders.data_dir().to_owned() })
    }

    pub fn in_folder(folder: &Path) -> Self {
        Self { config: folder.join("config"), data: folder.join("data") }
    }

    /// The folder first offered for the player's own levels, machines and replays.
    pub fn own_files(&self) -> PathBuf {
        self.data.join("files")
    }

    fn path(&self, FileName(name): &FileName) -> PathBuf {
        if name == Settings::NAME { &self.config } else { &self.data }.join(format!("{name}.ron"))
    }

    /// `None` if there is no such file, or if it was damaged or newer and has now been set aside.
    pub fn load<T: Kept>(&self, name: &FileName, notices: &mut Vec<Trouble>) -> Result<Option<T>, Trouble> {
        let path = self.path(name);
        let error = match read(&path) {
            Ok(value) => return Ok(Some(value)),
            Err(error) if error.kind() == FileErrorKind::NotFound => return Ok(None),
            // That says nothing of what is in the file, and may pass.
            Err(error) if error.kind() == FileErrorKind::Io => return Err(Trouble::Unread(error)),
            Err(error) => error,
        };
        let mut places = (1..).map(|number| path.with_extension(format!("kept-{number}.ron")));
        let aside = places.find(|aside| !disk::is_taken(aside)).unwrap_or_default();
        match disk::rename(&path, &aside) {
            Ok(()) => notices.push(Trouble::SetAside(error, aside)),
            Err(cause) => return Err(Trouble::InTheWay(error, cause)),
        }
        Ok(None)
    }

    /// Saves `mine`, which this window has made from `base`, and loses nothing that another has saved meanwhile.
    pub fn keep<T: Kept>(
        &self,
        name: &FileName,
        [mine, base]: [&T; 2],
        notices: &mut Vec<Trouble>,
    ) -> Result<(), Trouble> {
        let path = self.path(name);
        let made = path.parent().map_or(Ok(()), disk::make_folder);
        made.map_err(|error| Trouble::Unwritten(disk::unwritable(&path, &error)))?;
        // It keeps another window from saving between this one's reading and writing. Every release takes this one.
        let lock = disk::make_folder(&self.data).and_then(|()| disk::lock(&self.data.join("progress.lock")));
        let _lock = lock.map_err(|cause| notices.push(Trouble::Unlocked(cause)));
        let theirs = self.load(name, notices)?.unwrap_or_else(|| base.clone());
        let merged = mine.merged(base, &theirs);
        let is_lost = |draft: &T| [base, &merged].iter().all(|it| it.unmergeable().as_ref() != Some(draft));
        if let Some(draft) = theirs.unmergeable().filter(is_lost) {
            self.keep_other(name, &draft, base, notices)?;
            notices.push(Trouble::OtherDraft(name.clone()));
        }
        save(&path, &ron_text::write(&merged)).map_err(Trouble::Unwritten)
    }

    /// This window's `base` may be written over, since it has a newer one. So two windows need only one such file.
    fn keep_other<T: Kept>(
        &self,
        name: &FileName,
        draft: &T,
        base: &T,
        notices: &mut Vec<Trouble>,
    ) -> Result<(), Trouble> {
        for other in (1..).map(|number| name.other(number)) {
            let held = self.load::<T>(&other, notices)?.and_then(|held| held.unmergeable());
            if held.is_none() || held == base.unmergeable() || held.as_ref() == Some(draft) {
                return save(&self.path(&other), &ron_text::write(draft)).map_err(Trouble::Unwritten);
            }
        }
        Ok(())
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T, FileError> {
    RonText::new(&decode::text(decode::read(path, limits::FILE_BYTES)?, path)?, path)?.parse()
}
