//! The values of a tape as it is read, a byte each, and what to tell the user about them.

use super::reading::{is_missing, is_outcome};
use super::{Options, Unit};
use crate::emitter::Tape;
use crate::files::{FileError, FileErrorKind};
use crate::word::legend::{self, number, single};
use crate::word::{Alphabet, Legend, Symbol, is_selector, narrowed};
use crate::{limits, text};
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use unicode_segmentation::UnicodeSegmentation;

/// Lines named in one warning.
const LINES_SHOWN: usize = 8;
/// Spellings that are remembered, so that each is worked out once.
const SPELLINGS: usize = 4096;

struct Value {
    /// As first spelled.
    text: String,
    /// Where it first came, or 0 in runs and for a stated symbol.
    line: usize,
}

/// Lines on which something was left out.
#[derive(Default)]
struct Omissions {
    count: u64,
    lines: Vec<usize>,
}

impl Omissions {
    fn note(&mut self, line: usize) {
        self.count += 1;
        if self.lines.len() <= LINES_SHOWN && self.lines.last() != Some(&line) {
            self.lines.push(line);
        }
    }

    fn places(&self) -> String {
        let lines: Vec<String> = self.lines.iter().take(LINES_SHOWN).map(usize::to_string).collect();
        let more = if self.lines.len() > LINES_SHOWN { " and later" } else { "" };
        format!("line{} {}{more}", if lines.len() > 1 { "s" } else { "" }, lines.join(", "))
    }
}

pub(super) struct Store<'a> {
    pub name: &'a Path,
    pub options: &'a Options,
    pub warnings: Vec<FileError>,
    /// The stated symbols, then the values met so far. `symbols` count in it.
    values: Vec<Value>,
    /// The same, by every spelling met: those of one ASCII character, of one other, and of several.
    ascii: [Option<Symbol>; 128],
    letters: Vec<(char, Symbol)>,
    words: HashMap<String, Symbol>,
    symbols: Vec<Symbol>,
    missing: Omissions,
    first_missing: String,
    remarks: Omissions,
    has_merged_cases: bool,
}

impl<'a> Store<'a> {
    pub fn new(name: &'a Path, options: &'a Options) -> Self {
        let mut store = Self {
            name,
            options,
            warnings: Vec::new(),
            values: Vec::new(),
            ascii: [None; 128],
            letters: Vec::new(),
            words: HashMap::new(),
            symbols: Vec::new(),
            missing: Omissions::default(),
            first_missing: String::new(),
            remarks: Omissions::default(),
            has_merged_cases: false,
        };
        for (index, glyph) in options.alphabet.iter().flat_map(Alphabet::glyphs).enumerate() {
            store.values.push(Value { text: glyph.to_string(), line: 0 });
            store.remember(&glyph.to_string(), Symbol::nth(index));
        }
        store
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn warn(&mut self, warning: String) {
        self.warnings.push(FileError::new(self.name, warning));
    }

    pub fn reserve(&mut self, more: usize) -> Result<(), FileError> {
        let no_room =
            |_| FileError::new(self.name, "there is not enough memory for this tape").of_kind(FileErrorKind::TooLarge);
        self.symbols.try_reserve(more).map_err(no_room)
    }

    /// Takes the ASCII symbols that `bytes` starts with, which is most of a long tape, and says how many there were.
    #[inline]
    pub fn take_ascii_run(&mut self, bytes: &[u8]) -> usize {
        let symbol = |&byte: &u8| self.ascii.get(usize::from(byte)).copied().flatten();
        let run = &bytes[..bytes.iter().take_while(|byte| symbol(byte).is_some()).count()];
        self.symbols.extend(run.iter().map(|byte| symbol(byte).unwrap_or(Symbol::FIRST)));
        run.len()
    }

    /// Takes ASCII symbols that each have one separator and then the start of a plain cell after them. Says how many bytes
    /// that was, and how many line ends.
    #[inline]
    pub fn take_separated(&mut self, bytes: &[u8]) -> (usize, usize) {
        let (mut rest, mut lines) = (bytes, 0);
        while let [byte, separator @ (b',' | b'\n' | b' ' | b'\t' | b';'), after @ ..] = rest {
            let after = after.strip_prefix(b" ").unwrap_or(after);
            let goes_on = after.first().is_some_and(|&next| next > b',' && next != b';' && (next | 0x20) < b'{');
            let Some(symbol) = self.ascii.get(usize::from(*byte)).copied().flatten().filter(|_| goes_on) else { break };
            self.symbols.push(symbol);
            (rest, lines) = (after, lines + usize::from(*separator == b'\n'));
        }
        (bytes.len() - rest.len(), lines)
    }

    #[inline(always)]
    fn known(&self, spelling: &str) -> Option<Symbol> {
        match spelling.as_bytes() {
            &[byte] => self.ascii.get(usize::from(byte)).copied().flatten(),
            _ => match single(spelling) {
                Some(letter) => self.letters.iter().find(|known| known.0 == letter).map(|known| known.1),
                None => self.words.get(spelling).copied(),
            },
        }
    }

    /// Takes a value that has been spelled so before, and says whether it had.
    #[inline(always)]
    pub fn push_known(&mut self, spelling: &str) -> bool {
        self.known(spelling).map(|symbol| self.symbols.push(symbol)).is_some()
    }

    fn remember(&mut self, spelling: &str, symbol: Symbol) {
        match single(spelling) {
            Some(letter) if letter.is_ascii() => self.ascii[letter as usize] = Some(symbol),
            Some(letter) => self.letters.push((letter, symbol)),
            None if self.words.len() < SPELLINGS => drop(self.words.insert(spelling.to_owned(), symbol)),
            None => {}
        }
    }

    /// Makes `spelling` another way to write a value that is known.
    pub fn alias(&mut self, spelling: &str, known: &str) {
        self.known(known).into_iter().for_each(|symbol| self.remember(spelling, symbol));
    }

    pub fn are_all_stated(&self, mut letters: impl Iterator<Item = char>) -> bool {
        self.options.alphabet.as_ref().is_some_and(|stated| letters.all(|letter| stated.symbol(letter).is_some()))
    }

    /// Whether `text` is a run among single symbols, and no number that they might spell.
    pub fn is_run_of_known_symbols(&self, text: &str) -> bool {
        self.words.is_empty()
            && !is_missing(text)
            && text.chars().all(|letter| self.known(letter.encode_utf8(&mut [0; 4])).is_some())
            && (number(text).is_none() || text.len() > 3 && self.values.len() <= 3 && !text.contains(['.', '-']))
    }

    /// Marks that more often separate or quote than stand for anything.
    pub fn refuse_punctuation(&self, text: &str) -> Result<(), String> {
        match text {
            _ if text.starts_with("```") => self.refuse_punctuation("`"),
            "#" | ";" | "\"" | "|" | "`" if self.options.alphabet.is_none() => Err(format!(
                "it is unclear whether `{text}` is a symbol. If it is, state the alphabet; if not, separate symbols with \
                 spaces, commas or line breaks, and give a comment a line of its own"
            )),
            _ => Ok(()),
        }
    }

    /// Takes each letter of `run`.
    pub fn push_run(&mut self, run: &str) -> Result<(), String> {
        let mut letters = run.graphemes(true).filter(|letter| !matches!(letter.trim(), "" | ","));
        letters.try_for_each(|letter| if self.push_known(letter) { Ok(()) } else { self.push_letter(letter) })
    }

    /// Takes a new letter or emoji of a run.
    #[cold]
    pub fn push_letter(&mut self, spelling: &str) -> Result<(), String> {
        let letter: String = spelling.chars().filter(|&c| !is_selector(c)).collect();
        letter.chars().take(1).try_for_each(Alphabet::admit).map_err(|error| error.to_string())?;
        self.push_new(spelling, &letter, 0)
    }

    /// Takes a cell that has not been spelled so before.
    pub fn push_value(&mut self, spelling: &str, line: usize) -> Result<(), String> {
        if is_missing(spelling) {
            self.skip(spelling, line);
            return Ok(());
        } else if spelling.chars().count() > limits::TAPE_VALUE {
            let (most, advice) = (limits::TAPE_VALUE, self.options.wording.by(Unit::Character));
            return Err(format!("a value may have at most {most} characters. If this is a run of symbols, {advice}"));
        } else if let Some(unseen) = spelling.chars().find(|&c| text::is_command(c) && !c.is_whitespace()) {
            return Alphabet::admit(unseen).map_err(|error| error.to_string());
        }
        self.push_new(spelling, &text::printable(spelling), line)
    }

    fn push_new(&mut self, spelling: &str, value: &str, line: usize) -> Result<(), String> {
        let symbol =
            match self.values.iter().position(|known| known.text == value || line > 0 && is_same(&known.text, value)) {
                Some(index) => {
                    let known = self.values[index].text.clone();
                    if known != value && number(value).is_none() && !std::mem::replace(&mut self.has_merged_cases, true)
                    {
                        self.warn(format!(
                            "`{value}`, on line {line}, was read as `{known}`: case and width do not count in a word"
                        ));
                    }
                    Symbol::nth(index)
                }
                None => self.add(value, line)?,
            };
        self.remember(spelling, symbol);
        self.symbols.push(symbol);
        Ok(())
    }

    fn add(&mut self, value: &str, line: usize) -> Result<Symbol, String> {
        let stated = self.options.alphabet.as_ref();
        if let Some((alphabet, glyph)) = stated.zip(single(value)) {
            alphabet.require(glyph).map_err(|error| error.to_string())?;
        }
        let size = stated.map_or(0, Alphabet::size);
        // One more than that would not fit in a symbol's byte.
        if self.values.len() == stated.map_or(limits::ALPHABET, |_| (size + limits::ALPHABET).min(usize::from(u8::MAX)))
        {
            let or_runs = match single(value) {
                None => format!(". If these are runs of symbols, {}", self.options.wording.by(Unit::Character)),
                Some(_) => String::new(),
            };
            return Err(match stated {
                Some(alphabet) => too_many_for(alphabet, value),
                None => format!(
                    "this tape has more than {0} distinct values, and an alphabet may have at most {0} symbols{or_runs}",
                    limits::ALPHABET
                ),
            });
        }
        self.values.push(Value { text: value.to_owned(), line });
        Ok(Symbol::nth(self.values.len() - 1))
    }

    /// Leaves out a cell that holds no value.
    pub fn skip(&mut self, spelling: &str, line: usize) {
        if self.missing.count == 0 {
            spelling.clone_into(&mut self.first_missing);
        }
        self.missing.note(line);
    }

    /// Leaves out a line that is not a row of the table.
    pub fn skip_remark(&mut self, line: usize) {
        self.remarks.note(line);
    }

    /// The first `length` symbols, if at least three are theirs alone, and more than the rest of a tape that repeats itself has.
    pub fn unlike_the_rest(&self, length: usize) -> Option<String> {
        let (first, rest) = self.symbols.split_at(length);
        if first.is_empty() || self.values.len() < 4 {
            return None;
        }
        let mut in_rest = vec![false; self.values.len()];
        rest.iter().for_each(|symbol| in_rest[symbol.index()] = true);
        let later = in_rest.iter().filter(|&&occurs| occurs).count();
        let is_heading = self.values.len() - later > later.max(2) && rest.len() > later;
        is_heading.then(|| first.iter().take(100).map(|symbol| self.values[symbol.index()].text.as_str()).collect())
    }

    /// In FASTA, lower case among capitals only marks a repeat.
    pub fn merge_cases(&mut self) {
        let has = |case: fn(char) -> bool| self.values.iter().any(|value| value.text.contains(case));
        if self.options.alphabet.is_none() && has(char::is_lowercase) && has(char::is_uppercase) {
            self.values.iter_mut().for_each(|value| value.text.make_ascii_uppercase());
            self.sort();
        }
    }

    /// Puts the values met so far in order, each once, unless the alphabet is stated.
    pub fn sort(&mut self) {
        if self.options.alphabet.is_none() && !self.values.is_sorted_by(|left, right| left.text < right.text) {
            let met: Vec<String> = self.values.iter().map(|value| value.text.clone()).collect();
            self.values.sort_by(|left, right| left.text.cmp(&right.text));
            self.values.dedup_by(|left, right| left.text == right.text);
            let renamed: Vec<Symbol> =
                met.iter().map(|text| Symbol::nth(self.values.partition_point(|other| other.text < *text))).collect();
            let known = self.ascii.iter_mut().flatten().chain(self.letters.iter_mut().map(|known| &mut known.1));
            self.symbols
                .iter_mut()
                .chain(known)
                .chain(self.words.values_mut())
                .for_each(|symbol| *symbol = renamed[symbol.index()]);
        }
    }

    pub fn finish(mut self) -> Result<Tape, FileError> {
        if self.symbols.is_empty() {
            let only = if self.missing.count > 0 { ", only empty cells and missing values" } else { "" };
            return Err(FileError::new(self.name, format!("this tape has no symbols{only}")));
        }
        self.warn_of_omissions();
        // A stated symbol that the tape does not use is free to stand for a long value.
        let mut counts = vec![0usize; self.values.len()];
        if self.values.iter().all(|value| single(&value.text).is_some()) {
            counts.fill(usize::MAX);
        } else {
            self.symbols.iter().for_each(|symbol| counts[symbol.index()] += 1);
            self.warn_of_strays(&counts);
        }
        let used: Vec<usize> = (0..counts.len()).filter(|&index| counts[index] > 0).collect();
        let texts: Vec<&str> = used.iter().map(|&index| self.values[index].text.as_str()).collect();
        let stated = self.options.alphabet.as_ref();
        let glyphs = legend::glyphs_for(&texts, stated).map_err(|at| {
            let Value { text, line } = &self.values[used[at]];
            let cause = too_many_for(stated.unwrap_or(&Alphabet::default()), text);
            if *line == 0 {
                FileError::new(self.name, cause)
            } else {
                FileError::at(self.name, text, 0, cause).shifted(line - 1, 0)
            }
        })?;
        let alphabet = stated.cloned().map_or_else(|| Alphabet::sorted(glyphs.iter().copied()), Ok);
        let alphabet = alphabet.map_err(|error| FileError::new(self.name, error))?;
        let mut renamed: Vec<Symbol> = (0..counts.len()).map(Symbol::nth).collect();
        used.iter()
            .zip(&glyphs)
            .for_each(|(&index, &glyph)| renamed[index] = alphabet.symbol(glyph).unwrap_or(Symbol::FIRST));
        if renamed.iter().enumerate().any(|(index, symbol)| symbol.index() != index) {
            self.symbols.iter_mut().for_each(|symbol| *symbol = renamed[symbol.index()]);
        }
        self.symbols.shrink_to_fit();
        Ok(Tape {
            alphabet,
            legend: Legend::new(glyphs.into_iter().zip(texts.into_iter().map(str::to_owned))),
            symbols: Arc::new(self.symbols),
            warnings: self.warnings.iter().map(FileError::headline).collect(),
        })
    }

    fn warn_of_omissions(&mut self) {
        let what = if self.first_missing.is_empty() {
            "an empty cell".to_owned()
        } else {
            format!("`{}`", self.first_missing)
        };
        match self.missing.count {
            0 => {}
            1 => self.warn(format!("{what} on {} is a missing value, and was left out", self.missing.places())),
            count => self.warn(format!(
                "{} were left out, such as {what}: {}",
                text::counted(count, "missing value"),
                self.missing.places()
            )),
        }
        if self.remarks.count > 0 {
            self.warn(format!(
                "what is on {} has no number like the other rows, and was left out",
                self.remarks.places()
            ));
        }
    }

    /// A word that comes once among a few that come often may be a slip or a footnote.
    fn warn_of_strays(&mut self, counts: &[usize]) {
        let is_stray = |&(value, &count): &(&Value, &usize)| {
            count == 1 && value.line > 0 && single(&value.text).is_none() && number(&value.text).is_none()
        };
        let strays: Vec<String> = (self.values.iter().zip(counts).filter(is_stray).take(LINES_SHOWN))
            .map(|(value, _)| format!("`{}` (line {})", text::shortened(&value.text, 40), value.line))
            .collect();
        if !strays.is_empty() && self.symbols.len() >= 5 * counts.iter().filter(|&&count| count > 1).count().max(2) {
            self.warn(format!("scored as a value, though it comes only once: {}", strays.join(", ")));
        }
    }
}

fn too_many_for(alphabet: &Alphabet, value: &str) -> String {
    let value = text::shortened(value, 40);
    format!("this tape has more distinct values than the alphabet `{alphabet}` has symbols: none is left for `{value}`")
}

/// `1.0` is `1`, and `HEADS` is `Heads`. But `00` is not `0`, nor `Aa` `AA`.
fn is_same(known: &str, value: &str) -> bool {
    let is_exact = |text: &str| {
        text.len() > 15 && text.bytes().skip(1).all(|byte| byte.is_ascii_digit())
            || text.len() > 1 && text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let plain = |text: &str| text.chars().map(narrowed).collect::<String>().to_lowercase();
    match (number(known), number(value)) {
        (Some(one), Some(other)) => one == other && !is_exact(known) && !is_exact(value),
        _ => (known.chars().count() > 2 || is_outcome(known)) && plain(known) == plain(value),
    }
}
