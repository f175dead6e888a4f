//! Links, which hold a whole level, machine or replay after their `#`, where no server ever sees it.
//!
//! `#open=1.DATA` is version 1: the file's text, in zlib's format (deflate with an Adler-32 checksum), in URL-safe
//! base64 with no padding. `#level=NAME` names a built-in level, and `#today=YYYY-MM-DD` a day's puzzles.

use super::{
    Document, Draft, EmitterFile, FileError, FileErrorKind, GoalFile, Level, Roster, campaign, level_tape, machine,
    machine_text,
};
use crate::emitter::EmitterKind;
use crate::predictor::Predictor;
use crate::predictor::table::MachineSpec;
use crate::puzzle::Date;
use crate::race::{Goal, Live};
use crate::word::AlphabetError;
use crate::{limits, text};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{self, TINFLStatus};
use std::path::Path;

const VERSION: u32 = 1;
const OPEN: &str = "open=";
const LEVEL: &str = "level=";
const DAY: &str = "today=";
/// Stands for a link in errors.
const NAME: &str = "the link";

/// Whether `text` is meant as a link, and not as a file's name: a web address, or just the part from its `#` on.
pub(crate) fn is_link(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '<');
    [OPEN, LEVEL, DAY].iter().any(|key| fragment(text).starts_with(key))
        || text.starts_with("https://")
        || text.starts_with("http://")
}

/// What follows the `#`. Mail and chat may have written any character as `%23` or the like, even that one.
fn fragment(link: &str) -> String {
    let after = link.split_once('#').or_else(|| link.rsplit_once("%23"));
    after.map_or(String::new(), |(_, fragment)| unescaped(fragment))
}

/// The link that `name` is, unless it is a file.
pub(crate) fn in_place_of(name: &Path) -> Option<&str> {
    name.to_str().filter(|text| is_link(text) && !name.exists())
}

/// Opens what a link holds. Nothing is fetched, and what it holds can name no file.
pub(crate) fn open(link: &str, roster: &Roster) -> Result<Document, FileError> {
    let fragment = fragment(link);
    let opened = if let Some(name) = level_name(link) {
        built_in(&name, roster)
    } else if let Some(packed) = fragment.strip_prefix(OPEN) {
        // A path with no folder is what keeps a level from naming files.
        unpacked(packed).and_then(|bytes| Document::from_bytes_with(bytes, Path::new(""), roster))
    } else if fragment.starts_with(DAY) {
        Err(fault("it names a day's puzzles: give a real day to `secondguess play`, or to `secondguess puzzle --date`"))
    } else {
        Err(fault("it holds no level, machine or replay: a whole link has `#open=` or `#level=` in it"))
    };
    opened.map_err(|mut error| {
        error.path = NAME.into();
        error
    })
}

/// The name in a link to a built-in level.
pub(crate) fn level_name(link: &str) -> Option<String> {
    Some(fragment(link).strip_prefix(LEVEL)?.split('&').next()?.trim_end().trim_end_matches(['>', '.', ')']).to_owned())
}

/// The day in a link to a day's puzzles.
pub(crate) fn day(link: &str) -> Option<Date> {
    fragment(link).strip_prefix(DAY)?.get(..10)?.parse().ok()
}

pub(crate) fn to_day(site: &str, day: Date) -> String {
    format!("{}#{DAY}{day}", without_fragment(site))
}

fn fault(cause: impl ToString) -> FileError {
    FileError::new(Path::new(NAME), cause)
}

fn built_in(name: &str, roster: &Roster) -> Result<Document, FileError> {
    let own = roster.own_levels().iter().find(|level| text::folded(level.title()) == text::folded(name));
    let level = own.map_or_else(|| campaign::named(name).map(|entry| &entry.level), Ok);
    let not_found = |cause: String| fault(cause.replace("file or ", "")).of_kind(FileErrorKind::NotFound);
    level.cloned().map(Document::Level).map_err(not_found)
}

/// `text` with each `%20` and the like as the byte that it stands for.
fn unescaped(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.split_at_checked(2).and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest))) {
            Some((byte, rest)) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn unpacked(packed: &str) -> Result<Vec<u8>, FileError> {
    let damaged = || fault("it is cut short or damaged: ask for it again, and copy all of it");
    // Mail wraps a long link, and a sentence may put a stop or a bracket after it.
    let packed: String = packed.split_whitespace().collect();
    let (version, rest) = packed.split_once('.').ok_or_else(damaged)?;
    match version.parse::<u32>() {
        Ok(VERSION) => {}
        Ok(newer) if newer > VERSION => {
            let cause = format!(
                "it is in format version {newer}, from a newer Second Guess; this one reads up to version {VERSION}"
            );
            return Err(fault(cause).of_kind(FileErrorKind::NewerVersion));
        }
        _ => return Err(damaged()),
    }
    let data = rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').next().unwrap_or_default();
    let deflated = URL_SAFE_NO_PAD.decode(data).map_err(|_| damaged())?;
    // One byte over, so that a file of just the limit is told from a larger one.
    match inflate::decompress_to_vec_zlib_with_limit(&deflated, limits::FILE_BYTES as usize + 1) {
        Ok(bytes) if bytes.len() as u64 <= limits::FILE_BYTES => Ok(bytes),
        Err(error) if error.status != TINFLStatus::HasMoreOutput => Err(damaged()),
        _ => {
            let cause = format!("it unpacks to more than a file may hold, which is {} MB", limits::FILE_BYTES >> 20);
            Err(fault(cause).of_kind(FileErrorKind::TooLarge))
        }
    }
}

/// The link to a built-in level. `site` is the game's address, and may be empty.
pub(crate) fn to_built_in(site: &str, name: &str) -> String {
    format!("{}#{LEVEL}{name}", without_fragment(site))
}

fn without_fragment(site: &str) -> &str {
    site.split('#').next().unwrap_or_default().trim()
}

fn packed(site: &str, text: &str) -> String {
    let deflated = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 9);
    format!("{}#{OPEN}{VERSION}.{}", without_fragment(site), URL_SAFE_NO_PAD.encode(deflated))
}

/// Why something cannot go in a link.
#[derive(Debug, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("this cannot go in a link: {}", .0.cause)]
    WouldNotOpen(FileError),
    #[error("`{0}` is no table, so it cannot go in a link")]
    NoTable(String),
    #[error("this emitter is part of another program, so it cannot go in a link")]
    OwnEmitter,
    #[error("this tape is too long for a link, which may unpack to {} MB", limits::FILE_BYTES >> 20)]
    LongTape,
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
}

/// The link that holds the text of a file, or why it would not open.
pub(crate) fn to_text(site: &str, text: &str) -> Result<String, LinkError> {
    Document::from_bytes(text.into(), Path::new("")).map(|_| packed(site, text)).map_err(LinkError::WouldNotOpen)
}

/// The link that holds `document`.
pub(crate) fn to(site: &str, document: &Document) -> Result<String, LinkError> {
    let text = match document {
        Document::Level(level) => level_text(level)?,
        Document::Machine(machine) => machine_text(spec_of(machine)?),
        Document::Replay(replay) => replay.text(),
    };
    to_text(site, &text)
}

fn spec_of(machine: &Predictor) -> Result<&MachineSpec, LinkError> {
    Ok(machine.table().ok_or_else(|| LinkError::NoTable(machine.name().to_owned()))?.spec())
}

/// A level's text with all that it needs written in place: the tape and the machines that it names by path, or for a
/// [casual](Level::casual) level its whole match.
pub(crate) fn level_text(level: &Level) -> Result<String, LinkError> {
    let (mut file, setup) = (level.file.clone(), &level.setup);
    let is_casual = file.predictors.is_empty() && file.goal.is_none();
    if is_casual {
        (file.alphabet, file.length) = (Some(setup.alphabet()?.written()), Some(level.rounds()));
        file.predictors = setup.predictors.iter().map(|predictor| predictor.name().to_owned()).collect();
        if let Some(Goal::Live(Live::Hits(marks))) = level.goal {
            file.goal = Some(GoalFile::Predict { stars: marks.0.into() });
        }
    }
    match &setup.emitter {
        EmitterKind::Tape(tape) if !matches!(file.emitter, EmitterFile::Tape(_)) => {
            let played = &tape.symbols[..level.rounds() as usize];
            if played.len() as u64 > limits::FILE_BYTES {
                return Err(LinkError::LongTape);
            }
            file.alphabet = Some(setup.alphabet()?.written());
            (file.emitter, file.legend) =
                (EmitterFile::Tape(tape.alphabet.spell(played)), level_tape::written(&tape.legend));
            (file.column, file.by, file.heading) = (None, None, None);
        }
        EmitterKind::Automaton(automatic) => file.emitter = EmitterFile::Automaton(automatic.text()),
        _ if !is_casual => {}
        EmitterKind::Word(word) => file.emitter = EmitterFile::Word(word.to_string()),
        EmitterKind::Bot(bot) => file.emitter = EmitterFile::Bot(bot.to_string()),
        EmitterKind::Morphism(morphism) => file.emitter = EmitterFile::Morphism(morphism.lines()),
        EmitterKind::Own(_) | EmitterKind::Program(_) => return Err(LinkError::OwnEmitter),
        EmitterKind::Human | EmitterKind::Tape(_) => {}
    }
    let held: Vec<String> = file.machines.iter().map(|spec| text::folded(&spec.name)).collect();
    let built_in = setup.predictors.iter().filter(|it| it.is_built_in()).map(|it| text::folded(it.name()));
    let mut taken: Vec<String> = built_in.chain(held.clone()).collect();
    let draft = match (&mut file.goal, &level.goal) {
        (Some(GoalFile::Build { draft, .. }), Some(Goal::Build(build))) => Some(draft).zip(build.draft.as_ref()),
        _ => None,
    };
    for (written, predictor) in file.predictors.iter_mut().zip(&setup.predictors).chain(draft) {
        let is_elsewhere = machine::is_path(written) || is_casual && !predictor.is_built_in();
        if is_elsewhere && !held.contains(&text::folded(written)) {
            let mut spec = MachineSpec { version: None, ..spec_of(predictor)?.clone() };
            while taken.contains(&text::folded(&spec.name)) {
                spec.name.push('′');
            }
            taken.push(text::folded(&spec.name));
            written.clone_from(&spec.name);
            file.machines.push(spec);
        }
    }
    Ok(Draft::Level(file).text())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::tests::fixture;

    const SITE: &str = "https://example.org/game/#old";

    fn opened(link: &str) -> Result<Document, FileError> {
        Document::find(Path::new(link))
    }

    fn level_link() -> String {
        to(SITE, &Document::open(&fixture("level.ron")).unwrap()).unwrap()
    }

    #[test]
    fn a_link_survives_mail_and_chat() {
        let link = level_link();
        let (start, end) = link.split_at(100);
        assert!(start.starts_with("https://example.org/game/#open=1."));
        for sent in [
            format!("<{link}>"),
            format!("{link})."),
            format!("{start}\r\n {end}"),
            format!("{start}%0A{end}"),
            link[25..].to_owned(),
            link.replace('=', "%3D"),
            link.replace('#', "%23").replace('=', "%3d"),
            link.replace('#', "%23").replace('=', "%3D").replace(':', "%3A").replace('/', "%2F"),
        ] {
            assert!(matches!(opened(&sent), Ok(Document::Level(level)) if level.title() == "Every field"), "{sent}");
        }
    }

    #[test]
    fn no_link_that_is_cut_short_or_changed_opens_as_something_else() {
        let link = level_link();
        let original = unpacked(link.split_once(OPEN).unwrap().1).unwrap();
        for at in link.find(OPEN).unwrap() + OPEN.len()..link.len() {
            assert!(opened(&link[..at]).unwrap_err().cause.contains("cut short"), "{at}");
            let changed =
                format!("{}{}{}", &link[..at], if &link[at..=at] == "A" { 'B' } else { 'A' }, &link[at + 1..]);
            assert!(unpacked(changed.split_once(OPEN).unwrap().1).ok().is_none_or(|bytes| bytes == original), "{at}");
        }
    }

    #[test]
    fn links_that_cannot_be_opened_say_why() {
        let names_a_file =
            format!("(version: 1, title: \"t\", emitter: TapeFile({:?}), predictors: [\"echo\"])", fixture("tape.txt"));
        let names_a_machine = format!("(version: 1, title: \"t\", predictors: [{:?}])", fixture("dfa.ron"));
        for (link, kind, cause) in [
            (packed("", &" ".repeat(5 << 20)), FileErrorKind::TooLarge, "unpacks to more"),
            (packed("", &names_a_file), FileErrorKind::Invalid, "cannot name other files"),
            (packed("", &names_a_machine), FileErrorKind::Invalid, "cannot name other files"),
            ("#open=2.AAAA".to_owned(), FileErrorKind::NewerVersion, "newer Second Guess"),
            ("#level=Cargo.toml".to_owned(), FileErrorKind::NotFound, "no built-in level"),
            ("https://example.org/".to_owned(), FileErrorKind::Invalid, "holds no level"),
        ] {
            let error = opened(&link).unwrap_err();
            assert!(error.kind() == kind && error.cause.contains(cause), "{error}");
        }
    }

    #[test]
    fn a_built_in_level_goes_by_name() {
        for link in [
            to_built_in(SITE, "a-false-start"),
            "#level=A%20false%20start".to_owned(),
            "%23level%3Da-false-start".to_owned(),
        ] {
            assert!(matches!(opened(&link), Ok(Document::Level(level)) if level.title() == "A false start"));
        }
    }

    #[test]
    fn every_built_in_level_goes_whole() {
        for entry in campaign::all() {
            let link = to("", &Document::Level(entry.level.clone())).unwrap();
            assert!(
                matches!(opened(&link), Ok(Document::Level(level)) if level.file == entry.level.file),
                "{}",
                entry.name
            );
        }
    }
}
