//! The account of a tape: each cell that is read becomes rounds, a byte each, or is counted in a warning.

use super::unit::{is_missing, is_outcome, is_same_number};
use super::{Flaw, Options, Unit};
use crate::emitter::Tape;
use crate::files::FileError;
use crate::word::legend::{self, number, single};
use crate::word::{Alphabet, Legend, Symbol, narrowed};
use crate::{limits, text};
use std::collections::BTreeMap;
use std::path::Path;
use unicode_segmentation::UnicodeSegmentation;

/// Lines or values named in one warning.
const SHOWN: usize = 8;
/// Spellings that are remembered, so that each is worked out once.
const SPELLINGS: usize = 4096;

/// Why a cell is no round.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Omission {
    Missing,
    /// Its row's counter is a word, such as `Total`.
    Remark,
    Heading,
    Comment,
    Ungrouped,
}

struct Tally {
    count: u64,
    example: String,
    lines: Vec<usize>,
}

pub(super) struct Ledger<'a> {
    pub name: &'a Path,
    pub options: &'a Options,
    /// What a message calls a row's place.
    pub place: &'static str,
    /// Whether a list has shown nothing but single characters, so that a later `HT` is two of them.
    pub expects_singles: bool,
    warnings: Vec<String>,
    /// The stated symbols, then the values met so far, each as first spelled and with its line (0 in runs).
    values: Vec<(String, usize)>,
    /// The same, by every spelling met: those of one byte, and the rest.
    ascii: [Option<Symbol>; 256],
    spellings: BTreeMap<String, Symbol>,
    /// They count in `values`.
    symbols: Vec<Symbol>,
    omissions: BTreeMap<Omission, Tally>,
}

impl<'a> Ledger<'a> {
    pub fn new(name: &'a Path, options: &'a Options) -> Self {
        let (warnings, values, spellings, symbols, omissions, expects_singles) = Default::default();
        let (place, ascii) = ("line", [None; 256]);
        let mut ledger =
            Self { name, options, place, expects_singles, warnings, values, ascii, spellings, symbols, omissions };
        for (index, glyph) in options.alphabet.iter().flat_map(Alphabet::glyphs).enumerate() {
            ledger.values.push((glyph.to_string(), 0));
            ledger.remember(&glyph.to_string(), Symbol::nth(index));
        }
        ledger
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn has_enough(&self) -> bool {
        self.options.needed.is_some_and(|needed| self.len() as u64 >= needed.max(1))
    }

    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < 2 * SHOWN && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn warn_of_joining(&mut self, sequences: usize) {
        if sequences > 1 {
            self.warn(format!("its {} sequences were joined, one after another", text::grouped(sequences as u64)));
        }
    }

    pub fn omit(&mut self, why: Omission, cell: &str, line: usize) {
        let new = || Tally { count: 0, example: text::shortened(cell, 40), lines: Vec::new() };
        let tally = self.omissions.entry(why).or_insert_with(new);
        tally.count += 1;
        if tally.lines.len() <= SHOWN && tally.lines.last() != Some(&line) {
            tally.lines.push(line);
        }
    }

    pub fn reserve(&mut self, more: usize) -> Result<(), Flaw> {
        self.symbols.try_reserve(more).map_err(|_| (0, "there is not enough memory for this tape".to_owned()))
    }

    /// Takes the ASCII symbols and separators that `bytes` starts with, which is most of a long run. Says how many.
    #[inline]
    pub fn take_ascii_run(&mut self, bytes: &[u8]) -> usize {
        let mut symbols = std::mem::take(&mut self.symbols);
        let stop = bytes.iter().position(|&byte| match self.ascii[usize::from(byte)] {
            Some(symbol) => {
                symbols.push(symbol);
                false
            }
            None => !matches!(byte, b'\n' | b' ' | b','),
        });
        self.symbols = symbols;
        stop.unwrap_or(bytes.len())
    }

    /// Takes ASCII symbols that each have one separator and then the start of a plain cell after them. Says how many
    /// bytes that was, and how many line ends.
    #[inline]
    pub fn take_separated(&mut self, bytes: &[u8]) -> (usize, usize) {
        let (mut symbols, mut rest, mut lines) = (std::mem::take(&mut self.symbols), bytes, 0);
        while let [byte, separator @ (b',' | b'\n' | b' ' | b'\t' | b';'), after @ ..] = rest {
            let after = if *separator == b',' { after.strip_prefix(b" ").unwrap_or(after) } else { after };
            let goes_on = after.first().is_some_and(|&next| next > b',' && next != b';' && (next | 0x20) < b'{');
            let Some(symbol) = self.ascii[usize::from(*byte)].filter(|_| goes_on) else { break };
            symbols.push(symbol);
            (rest, lines) = (after, lines + usize::from(*separator == b'\n'));
        }
        self.symbols = symbols;
        (bytes.len() - rest.len(), lines)
    }

    #[inline(always)]
    fn known(&self, spelling: &str) -> Option<Symbol> {
        match spelling.as_bytes() {
            &[byte] => self.ascii[usize::from(byte)],
            _ => self.spellings.get(spelling).copied(),
        }
    }

    fn remember(&mut self, spelling: &str, symbol: Symbol) {
        match spelling.as_bytes() {
            &[byte] => self.ascii[usize::from(byte)] = Some(symbol),
            _ if self.spellings.len() < SPELLINGS => drop(self.spellings.insert(spelling.to_owned(), symbol)),
            _ => {}
        }
    }

    /// Takes a value that has been spelled so before, and says whether it had.
    #[inline(always)]
    pub fn push_known(&mut self, spelling: &str) -> bool {
        self.known(spelling).map(|symbol| self.symbols.push(symbol)).is_some()
    }

    /// Takes `letter` as its capital, and says whether that was known.
    pub fn push_capital(&mut self, letter: &str) -> bool {
        self.known(&letter.to_uppercase()).map(|symbol| self.remember(letter, symbol)).is_some()
            && self.push_known(letter)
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

    /// Takes each letter or emoji of `run`.
    pub fn push_run(&mut self, run: &str) -> Result<(), String> {
        for letter in run.graphemes(true).filter(|letter| !matches!(letter.trim(), "" | ",")) {
            if !self.push_known(letter) {
                letter.chars().take(1).try_for_each(Alphabet::admit).map_err(|error| error.to_string())?;
                self.push_new(letter, 0)?;
            }
        }
        Ok(())
    }

    pub fn push_cell(&mut self, cell: &str, unit: Unit, line: usize) -> Result<(), String> {
        let wording = self.options.wording;
        let is_known = |letter: char| self.known(letter.encode_utf8(&mut [0; 4])).is_some();
        let is_run =
            || cell.chars().all(is_known) && (number(cell).is_none() || cell.len() > 3 && self.values.len() <= 3);
        // Python writes `None` for no value, but so do people for a value.
        if is_missing(cell) && (cell != "None" || self.options.by != Some(Unit::Value)) {
            self.omit(Omission::Missing, cell, line);
        } else if unit == Unit::Character && cell.contains(|c: char| c != ',' && !c.is_whitespace()) {
            self.push_run(cell)?;
        } else if self.expects_singles && single(cell).is_none() && is_run() {
            self.warn(format!(
                "runs among its single symbols were split. If they are values, {}",
                wording.by(Unit::Value)
            ));
            self.push_run(cell)?;
        } else if cell.chars().count() > limits::TAPE_VALUE {
            let (most, advice) = (limits::TAPE_VALUE, wording.by(Unit::Character));
            return Err(format!("a value may have at most {most} characters. If this is a run of symbols, {advice}"));
        } else if let Some(unseen) = cell.chars().find(|&c| text::is_command(c) && !c.is_whitespace()) {
            Alphabet::admit(unseen).map_err(|error| error.to_string())?;
        } else if !self.push_known(cell) {
            self.push_new(cell, line)?;
        }
        Ok(())
    }

    /// Takes a value that has not been spelled so before. `1.0` is `1` and `HEADS` is `Heads`, but `Aa` is not `AA`.
    fn push_new(&mut self, spelling: &str, line: usize) -> Result<(), String> {
        let (value, plain) =
            (text::printable(spelling), |text: &str| text.chars().map(narrowed).collect::<String>().to_lowercase());
        let is_same = |known: &str| match number(known).and(number(&value)) {
            Some(_) => is_same_number(known, &value),
            None => (known.chars().count() > 2 || is_outcome(known)) && plain(known) == plain(&value),
        };
        let index = match self.values.iter().position(|(known, _)| *known == value || line > 0 && is_same(known)) {
            Some(index) if self.values[index].0 != value && number(&value).is_none() => {
                let (known, place) = (&self.values[index].0, self.place);
                self.warn(format!(
                    "`{value}`, on {place} {line}, was read as `{known}`: case and width do not count in a word"
                ));
                index
            }
            Some(index) => index,
            None => self.add(value, line)?,
        };
        self.remember(spelling, Symbol::nth(index));
        self.symbols.push(Symbol::nth(index));
        Ok(())
    }

    fn add(&mut self, value: String, line: usize) -> Result<usize, String> {
        let most = limits::ALPHABET;
        match (&self.options.alphabet, single(&value)) {
            (Some(stated), Some(glyph)) => drop(stated.require(glyph).map_err(|error| error.to_string())?),
            // One more than that would not fit in a symbol's byte.
            (Some(stated), None) if self.values.len() == (stated.size() + most).min(usize::from(u8::MAX)) => {
                return Err(too_many_for(stated, &value));
            }
            (None, glyph) if self.values.len() == most => {
                let advice = format!(". If these are runs of symbols, {}", self.options.wording.by(Unit::Character));
                let advice = if glyph.is_none() { &advice } else { "" };
                return Err(format!(
                    "this tape has more than {most} distinct values, and an alphabet may have at most {most} symbols{advice}"
                ));
            }
            _ => {}
        }
        self.values.push((value, line));
        Ok(self.values.len() - 1)
    }

    /// In FASTA, lower case among capitals only marks a repeat.
    pub fn end_sequences(&mut self, sequences: usize) {
        self.warn_of_joining(sequences);
        if self.options.alphabet.is_none() && self.values.iter().any(|value| value.0.contains(char::is_uppercase)) {
            self.values.iter_mut().for_each(|value| value.0.make_ascii_uppercase());
        }
    }

    /// Gives each value its symbol. `doubt` is about the file's encoding.
    pub fn finish(&mut self, doubt: Option<String>) -> Result<Tape, FileError> {
        if self.symbols.is_empty() {
            let only = if self.omissions.contains_key(&Omission::Missing) {
                ", only empty cells and missing values"
            } else {
                ""
            };
            return Err(FileError::new(self.name, format!("this tape has no symbols{only}")));
        }
        // A stated symbol that the tape does not use is free to stand for a long value.
        let mut counts = vec![0usize; self.values.len()];
        match self.values.iter().all(|value| single(&value.0).is_some()) {
            true => counts.fill(usize::MAX),
            false => self.symbols.iter().for_each(|symbol| counts[symbol.index()] += 1),
        }
        let used = self.values.iter().zip(&counts).filter(|(_, count)| **count > 0);
        let mut texts: Vec<&str> = used.map(|(value, _)| value.0.as_str()).collect();
        texts.sort_unstable();
        texts.dedup();
        let stated = self.options.alphabet.as_ref();
        let glyphs = legend::glyphs_for(&texts, stated).map_err(|at| {
            let cause = too_many_for(stated.unwrap_or(&Alphabet::default()), texts[at]);
            match self.values.iter().find(|value| value.0 == texts[at] && value.1 > 0) {
                Some((text, line)) => FileError::at(self.name, text, 0, cause).shifted(line - 1, 0),
                None => FileError::new(self.name, cause),
            }
        })?;
        let alphabet = stated.cloned().map_or_else(|| Alphabet::sorted(glyphs.iter().copied()), Ok);
        let alphabet = alphabet.map_err(|error| FileError::new(self.name, error))?;
        let renamed: [Symbol; 256] = std::array::from_fn(|index| {
            let at = self.values.get(index).and_then(|value| texts.binary_search(&value.0.as_str()).ok());
            at.and_then(|at| alphabet.symbol(glyphs[at])).unwrap_or(Symbol::nth(index))
        });
        let mut symbols = std::mem::take(&mut self.symbols);
        if (0..counts.len()).any(|index| renamed[index].index() != index) {
            symbols.iter_mut().for_each(|symbol| *symbol = renamed[symbol.index()]);
        }
        symbols.shrink_to_fit();
        let omissions = self.omissions.iter().map(|(why, tally)| self.describe(*why, tally));
        let warnings =
            doubt.into_iter().chain(self.warnings.clone()).chain(omissions).chain(self.strays(&counts, symbols.len()));
        let warnings = warnings.map(|warning| FileError::new(self.name, warning).headline()).collect();
        let legend = Legend::new(glyphs.into_iter().zip(texts.into_iter().map(str::to_owned)));
        Ok(Tape { alphabet, legend, symbols: symbols.into(), warnings })
    }

    fn describe(&self, why: Omission, Tally { count, example, lines }: &Tally) -> String {
        let wording = self.options.wording;
        let (one, many, advice) = match why {
            Omission::Missing => {
                ("is a missing value", "missing values", (example == "None").then(|| wording.by(Unit::Value)))
            }
            Omission::Remark => ("has no number like the other rows", "rows with no number", None),
            Omission::Heading => ("repeats the heading", "repeats of the heading", Some(wording.no_heading())),
            Omission::Comment => ("looks like a comment", "comments", Some("put it in double quotes".to_owned())),
            Omission::Ungrouped => ("is in no group", "rows that are in no group", None),
        };
        let what = if example.is_empty() { "an empty cell".to_owned() } else { format!("`{example}`") };
        let shown: Vec<String> = lines.iter().take(SHOWN).map(usize::to_string).collect();
        let (plural, more) =
            (if lines.len() > 1 { "s" } else { "" }, if lines.len() > SHOWN { " and later" } else { "" });
        let places = format!("{}{plural} {}{more}", self.place, shown.join(", "));
        let advice = advice.map_or(String::new(), |advice| format!(". If it is a value, {advice}"));
        match count {
            1 => format!("{what} on {places} {one}, and was left out{advice}"),
            _ => format!("{} {many} were left out, such as {what}: {places}{advice}", text::grouped(*count)),
        }
    }

    /// A word that comes once among a few that come often may be a slip or a footnote.
    fn strays(&self, counts: &[usize], rounds: usize) -> Option<String> {
        let once = self.values.iter().zip(counts).filter(|&(value, &count)| count == 1 && value.1 > 0).map(|it| it.0);
        let words = once.filter(|(text, _)| single(text).is_none() && number(text).is_none()).take(SHOWN);
        let strays: Vec<_> =
            words.map(|(text, line)| format!("`{}` ({} {line})", text::shortened(text, 40), self.place)).collect();
        let is_long = rounds >= 5 * counts.iter().filter(|&&count| count > 1).count().max(2);
        (is_long && !strays.is_empty())
            .then(|| format!("scored as a value, though it comes only once: {}", strays.join(", ")))
    }
}

fn too_many_for(alphabet: &Alphabet, value: &str) -> String {
    let value = text::shortened(value, 40);
    format!("this tape has more distinct values than the alphabet `{alphabet}` has symbols: none is left for `{value}`")
}
