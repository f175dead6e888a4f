use super::profile::Sound;
use super::*;
use crate::files::tests::fixture;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

impl Store {
    pub(crate) fn get<T: Kept>(&self, name: &FileName) -> T {
        let mut notices = Vec::new();
        let value = self.load(name, &mut notices).unwrap().unwrap_or_default();
        assert!(notices.is_empty(), "{notices:?}");
        value
    }

    /// Saves as a window does that found no file. Gives all that the player is told.
    pub(crate) fn put<T: Kept>(&self, name: &FileName, value: &T) -> Vec<String> {
        let mut notices = Vec::new();
        let kept = self.keep(name, [value, &T::default()], &mut notices);
        notices.iter().chain(kept.as_ref().err()).map(Trouble::to_string).collect()
    }

    pub(crate) fn keep_achievements(&self, achievements: &Achievements, troubles: &mut Vec<String>) {
        troubles.extend(self.put(&FileName::of::<Achievements>(), achievements));
    }

    fn keep_settings(&self, settings: &Settings, troubles: &mut Vec<String>) {
        let mut notices = Vec::new();
        let name = FileName::of::<Settings>();
        let base = self.load(&name, &mut notices).ok().flatten().unwrap_or_default();
        let kept = self.keep(&name, [settings, &base], &mut notices);
        troubles.extend(notices.iter().chain(kept.as_ref().err()).map(Trouble::to_string));
    }

    fn only<T: Kept>(&self, troubles: &mut Vec<String>) -> T {
        let mut notices = Vec::new();
        let value = self.load(&FileName::of::<T>(), &mut notices).unwrap().unwrap_or_default();
        troubles.extend(notices.iter().map(Trouble::to_string));
        value
    }

    fn progress_path(&self) -> PathBuf {
        self.path(&FileName::of::<Achievements>())
    }

    fn settings_path(&self) -> PathBuf {
        self.path(&FileName::of::<Settings>())
    }
}

fn store_with(progress: &[u8], settings: &[u8]) -> (tempfile::TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    for (path, bytes) in [(store.progress_path(), progress), (store.settings_path(), settings)] {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    (folder, store)
}

#[test]
fn version_1_opens_whole_and_is_written_as_it_was() {
    let [progress, settings] = ["progress.ron", "settings.ron"].map(|name| fs::read(fixture(name)).unwrap());
    let ((_folder, store), troubles) = (store_with(&progress, &settings), &mut Vec::new());
    let (achievements, chosen) = (store.only::<Achievements>(troubles), store.only::<Settings>(troubles));
    assert_eq!(["first", "second", "third"].map(|level| achievements.stars(level)), [3, 1, 0]);
    assert_eq!(
        chosen,
        Settings { version: 1, scale: 125, reduced_motion: true, theme: Theme::Light, ..Settings::default() }
    );
    store.keep_achievements(&achievements, troubles);
    store.keep_settings(&chosen, troubles);
    assert_eq!((store.only::<Achievements>(troubles), store.only::<Settings>(troubles)), (achievements, chosen));
    assert_eq!(*troubles, [""; 0]);
}

#[test]
fn version_2_opens_whole_and_is_written_only_when_it_is_needed() {
    let [progress, settings] =
        ["../v2/progress.ron", "../v2/settings.ron"].map(|name| fs::read(fixture(name)).unwrap());
    let ((_folder, store), troubles) = (store_with(&progress, &settings), &mut Vec::new());
    let (mut achievements, chosen) = (store.only::<Achievements>(troubles), store.only::<Settings>(troubles));
    assert!(!achievements.is_newcomer() && Achievements::default().is_newcomer());
    assert_eq!((chosen.scale, chosen.sound), (90, Sound { volume: 20, muted: true }));
    let says = |path: PathBuf, version: &str| assert!(fs::read_to_string(path).unwrap().contains(version));
    store.keep_achievements(&achievements, troubles);
    store.keep_settings(&chosen, troubles);
    [store.progress_path(), store.settings_path()].into_iter().for_each(|path| says(path, "version: 2"));
    achievements.record("first", 1);
    store.keep_achievements(&achievements, troubles);
    store.keep_settings(&Settings { sound: Sound::default(), ..chosen }, troubles);
    [store.progress_path(), store.settings_path()].into_iter().for_each(|path| says(path, "version: 1"));
    assert!(troubles.is_empty() && !store.only::<Achievements>(troubles).is_newcomer());
}

#[test]
fn a_damaged_or_newer_file_is_kept_aside_and_reported() {
    let bad: [(&[u8], &str); 4] = [
        (b"", "empty"),
        (b"Progress(version: 1, stars: {\"fir", "never closed"),
        (b"\0\0\0", "zero byte"),
        (b"(version: 99, medals: [])", "newer Second Guess"),
    ];
    let (_folder, store) = store_with(b"", b"");
    for (number, (bytes, cause)) in (1..).zip(bad) {
        let (paths, mut troubles) = ([store.progress_path(), store.settings_path()], Vec::new());
        paths.iter().for_each(|path| fs::write(path, bytes).unwrap());
        // Saving looks first, so a file that went bad while the game ran is safe too.
        let mut achievements = Achievements::default();
        achievements.record("first", 2);
        store.keep_achievements(&achievements, &mut troubles);
        assert_eq!(store.only::<Settings>(&mut troubles), Settings::default());
        assert_eq!(store.only::<Achievements>(&mut troubles), achievements);
        assert_eq!(troubles.len(), 2);
        for (path, trouble) in paths.iter().zip(&troubles) {
            let aside = path.with_extension(format!("kept-{number}.ron"));
            assert_eq!(fs::read(&aside).unwrap(), bytes);
            assert!(trouble.contains(cause) && trouble.contains(aside.to_str().unwrap()), "{trouble}");
        }
    }
}

#[test]
fn a_folder_that_cannot_be_written_is_reported() {
    let (file, mut troubles) = (tempfile::NamedTempFile::new().unwrap(), Vec::new());
    Store::in_folder(file.path()).keep_settings(&Settings::default(), &mut troubles);
    assert!(matches!(&troubles[..], [trouble] if trouble.contains("cannot be saved")), "{troubles:?}");
}

#[test]
fn two_games_that_save_at_once_keep_each_others_stars() {
    let folder = tempfile::tempdir().unwrap();
    let store = &Store::in_folder(folder.path());
    std::thread::scope(|scope| {
        for game in 1..=2 {
            scope.spawn(move || {
                for level in 0..20 {
                    // Each save brings one star only, so one that is lost stays lost.
                    let (mut achievements, mut troubles) = (Achievements::default(), Vec::new());
                    achievements.record(&format!("{game}-{level}"), 1);
                    achievements.record("shared", game);
                    store.keep_achievements(&achievements, &mut troubles);
                    assert_eq!(troubles, [""; 0]);
                }
            });
        }
    });
    let kept = store.only::<Achievements>(&mut Vec::new());
    assert_eq!((kept.stars.len(), kept.stars("shared")), (41, 2));
}

#[test]
fn progress_survives_being_killed_while_it_is_saved() {
    const FOLDER: &str = "SECONDGUESS_TEST_SAVE_IN";
    const SAVED: &str = "saved once";
    // This test is its own victim: in the child process it saves until it is killed.
    if let Some(folder) = std::env::var_os(FOLDER) {
        let (store, troubles) = (Store::in_folder(Path::new(&folder)), &mut Vec::new());
        let mut achievements = store.only::<Achievements>(troubles);
        for _ in 0..10_000 {
            achievements.record(&format!("level-{}", achievements.stars.len()), 3);
            store.keep_achievements(&achievements, troubles);
            println!("{SAVED}");
        }
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let (store, mut before) = (Store::in_folder(folder.path()), 0);
    let test =
        format!("{}::progress_survives_being_killed_while_it_is_saved", module_path!().split_once("::").unwrap().1);
    for attempt in 0..60 {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--exact", &test, "--nocapture"]).env(FOLDER, folder.path()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(lines.any(|line| line.unwrap().ends_with(SAVED)));
        std::thread::sleep(std::time::Duration::from_micros(attempt * 97));
        child.kill().unwrap();
        child.wait().unwrap();
        let mut troubles = Vec::new();
        let kept = store.only::<Achievements>(&mut troubles);
        assert_eq!(troubles, [""; 0]);
        assert!(kept.stars.len() > before);
        assert!((0..kept.stars.len()).all(|level| kept.stars(&format!("level-{level}")) == 3));
        before = kept.stars.len();
    }
}

#[test]
fn a_lock_that_cannot_be_had_is_reported_and_the_stars_are_saved_all_the_same() {
    let (folder, mut achievements, mut troubles) = (tempfile::tempdir().unwrap(), Achievements::default(), Vec::new());
    let store = Store::in_folder(folder.path());
    fs::create_dir_all(store.data.join("progress.lock")).unwrap();
    achievements.record("first", 2);
    store.keep_achievements(&achievements, &mut troubles);
    assert!(matches!(&troubles[..], [trouble] if trouble.contains("could not be locked")), "{troubles:?}");
    assert_eq!(store.only::<Achievements>(&mut troubles), achievements);
}

#[test]
fn two_windows_keep_each_others_settings() {
    let (folder, name) = (tempfile::tempdir().unwrap(), FileName::of::<Settings>());
    let store = Store::in_folder(folder.path());
    store.put(&name, &Settings { theme: Theme::Light, ..Settings::default() });
    store.put(&name, &Settings { scale: 125, ..Settings::default() });
    assert_eq!(store.get::<Settings>(&name), Settings { theme: Theme::Light, scale: 125, ..Settings::default() });
}

#[cfg(unix)]
#[test]
fn a_file_that_cannot_be_read_for_a_while_is_neither_set_aside_nor_written_over() {
    let (folder, name) = (tempfile::tempdir().unwrap(), FileName::of::<Achievements>());
    let (store, drive) = (Store::in_folder(folder.path()), folder.path().join("drive"));
    let mut mine = Achievements::default();
    mine.record("third", 2);
    fs::create_dir(&store.data).unwrap();
    std::os::unix::fs::symlink(drive.join("progress.ron"), store.progress_path()).unwrap();
    // A fault that even the superuser meets, as with a drive that is not ready.
    fs::write(&drive, "no folder").unwrap();
    assert!(matches!(store.load::<Achievements>(&name, &mut Vec::new()), Err(Trouble::Unread(_))));
    assert!(matches!(&store.put(&name, &mine)[..], [trouble] if trouble.contains("left as it is")));
    fs::remove_file(&drive).unwrap();
    fs::create_dir(&drive).unwrap();
    fs::write(drive.join("progress.ron"), fs::read(fixture("progress.ron")).unwrap()).unwrap();
    assert_eq!(store.put(&name, &mine), [""; 0]);
    assert_eq!(["first", "third"].map(|level| store.get::<Achievements>(&name).stars(level)), [3, 2]);
}

#[test]
fn settings_say_version_3_only_if_they_show_the_inside() {
    let path = fixture("../v3/settings.ron");
    let settings = Settings::open(&path).unwrap();
    assert_eq!(settings.text(), fs::read_to_string(path).unwrap().replace('\r', ""));
    assert_eq!(Settings { shows_inside: false, ..settings }.text(), Settings::default().text());
}
