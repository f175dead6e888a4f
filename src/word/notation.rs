//! Reading the notation: `bb(aab)^w`, `c[(ab)^n b^(2n+1)]`.

use super::{Alphabet, AlphabetError, Pattern, Symbol, Term};
use crate::{limits, text};
use std::fmt;
use std::iter::Peekable;
use std::str::CharIndices;
use unicode_width::UnicodeWidthStr;

/// Why some text is not a word. It displays as the cause, then the text with a caret under the fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotationError {
    cause: String,
    before: String,
    after: String,
}

impl NotationError {
    fn new(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        const SHOWN: usize = 40;
        let (before, after) = text.split_at(offset);
        let before = match before.char_indices().nth_back(SHOWN) {
            Some((cut, _)) => format!("…{}", &before[cut..]),
            None => before.to_owned(),
        };
        let after = text::shortened(after, SHOWN);
        Self { cause: cause.into(), before: text::printable(&before), after: text::printable(&after) }
    }

    /// What is wrong, in one sentence.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The text up to the fault, and from the fault on.
    pub(crate) fn around(&self) -> (&str, &str) {
        (&self.before, &self.after)
    }
}

impl fmt::Display for NotationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = self.around();
        write!(f, "{}\n  {before}{after}\n  {}^", self.cause, " ".repeat(before.width()))
    }
}

impl std::error::Error for NotationError {}

type Parsed<T> = Result<T, NotationError>;

enum Exponent {
    /// `slope`·n + `base`.
    Linear {
        slope: usize,
        base: usize,
    },
    Omega,
}

/// Terms read so far, and the `^w` part if one ended them.
#[derive(Default)]
struct Sequence {
    terms: Vec<Term>,
    period: Option<Vec<Term>>,
}

struct Parser<'a> {
    text: &'a str,
    rest: Peekable<CharIndices<'a>>,
    /// In order of first appearance.
    glyphs: Vec<char>,
    /// Symbols held so far, which is what the size limit bounds.
    size: usize,
    /// Symbols written out so far, counting those that `^0` took back.
    work: usize,
    in_block: bool,
}

pub(super) fn parse(text: &str) -> Parsed<(Pattern, Alphabet)> {
    let rest = text.char_indices().peekable();
    let mut parser = Parser { text, rest, glyphs: Vec::new(), size: 0, work: 0, in_block: false };
    let pattern = parser.word()?;
    let fail = |error: AlphabetError| NotationError::new(text, 0, error.to_string());
    let alphabet = Alphabet::sorted(parser.glyphs.iter().copied()).map_err(fail)?;
    let sorted: Vec<_> =
        parser.glyphs.iter().map(|&glyph| alphabet.require(glyph)).collect::<Result<_, _>>().map_err(fail)?;
    Ok((pattern.try_map(|symbol| Ok(sorted[symbol.index()]))?, alphabet))
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        while self.rest.next_if(|(_, c)| c.is_whitespace()).is_some() {}
        self.touching()
    }

    /// The next character, even if it is a space.
    fn touching(&mut self) -> Option<char> {
        self.rest.peek().map(|&(_, c)| c)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.rest.next().is_some()
    }

    fn offset(&mut self) -> usize {
        self.peek();
        self.rest.peek().map_or(self.text.len(), |&(offset, _)| offset)
    }

    fn fail_at<T>(&self, offset: usize, cause: impl Into<String>) -> Parsed<T> {
        Err(NotationError::new(self.text, offset, cause))
    }

    fn fail<T>(&mut self, cause: impl Into<String>) -> Parsed<T> {
        let offset = self.offset();
        self.fail_at(offset, cause)
    }

    fn word(&mut self) -> Parsed<Pattern> {
        let Sequence { terms, period } = self.sequence(0)?;
        let prefix: Vec<Symbol> = terms.into_iter().flat_map(|term| term.symbols).collect();
        let open = self.offset();
        let block = match (period, self.peek()) {
            (Some(period), _) => period,
            (None, Some('[')) => {
                self.rest.next();
                self.in_block = true;
                let block = self.sequence(0)?.terms;
                self.close(open, '[', ']')?;
                if block.is_empty() {
                    return self.fail_at(open, "the block between `[` and `]` is empty");
                }
                block
            }
            (None, Some(stray)) => return self.fail(format!("this `{stray}` closes nothing")),
            (None, None) if prefix.is_empty() => return self.fail("write a word, such as `(ab)^w` or `[a^(n+1) b]`"),
            (None, None) => {
                return self.fail("this word ends: say what repeats for ever, as in `(ab)^w` or `[a^(n+1) b]`");
            }
        };
        match self.peek() {
            None => Ok(Pattern { prefix, block }),
            Some(_) => self.fail("nothing can follow the part that goes on for ever"),
        }
    }

    fn close(&mut self, offset: usize, open: char, close: char) -> Parsed<()> {
        match self.peek() {
            _ if self.eat(close) => Ok(()),
            Some('[') => self.fail("a block `[…]` stands last in a word, and inside nothing else"),
            Some(other) => self.fail(format!("expected `{close}`, found `{other}`")),
            None => self.fail_at(offset, format!("this `{open}` is never closed")),
        }
    }

    fn sequence(&mut self, depth: usize) -> Parsed<Sequence> {
        let mut terms = Vec::new();
        while !matches!(self.peek(), None | Some(')' | '[' | ']')) {
            let start = self.offset();
            let mut item = self.atom(depth)?;
            if self.eat('^') {
                let at = self.offset();
                match self.exponent()? {
                    Exponent::Omega if self.in_block || depth > 0 => {
                        return self.fail_at(at, "`^w` stands last in a word, and inside nothing else");
                    }
                    Exponent::Omega if item.is_empty() => return self.fail_at(start, "the period is empty"),
                    Exponent::Omega => return Ok(Sequence { terms, period: Some(item) }),
                    Exponent::Linear { slope, base } => item = self.raise(item, slope, base, at)?,
                }
            }
            self.charge(if depth > 0 { item.iter().map(|term| term.symbols.len()).sum() } else { 0 }, start)?;
            item.into_iter().for_each(|term| join(&mut terms, term));
            if terms.len() > limits::WORD_TERMS {
                return self.too_many_terms(start);
            }
        }
        Ok(Sequence { terms, period: None })
    }

    fn atom(&mut self, depth: usize) -> Parsed<Vec<Term>> {
        let start = self.offset();
        match self.rest.next().map(|(_, c)| c) {
            Some('(') if depth == limits::NESTING => {
                self.fail_at(start, format!("brackets may be nested at most {} deep", limits::NESTING))
            }
            Some('(') => {
                let inner = self.sequence(depth + 1)?.terms;
                self.close(start, '(', ')')?;
                Ok(inner)
            }
            Some('^') | None => self.fail_at(start, "`^` needs a symbol or a group before it"),
            Some(glyph) => {
                let symbol = self.intern(glyph).or_else(|error| self.fail_at(start, error.to_string()))?;
                self.resize(self.size + 1, start)?;
                Ok(vec![Term { symbols: vec![symbol], grows: false }])
            }
        }
    }

    fn intern(&mut self, glyph: char) -> Result<Symbol, AlphabetError> {
        if let Some(index) = self.glyphs.iter().position(|&known| known == glyph) {
            return Ok(Symbol::nth(index));
        }
        Alphabet::admit(glyph)?;
        if self.glyphs.len() == limits::ALPHABET {
            return Err(AlphabetError::TooLarge);
        }
        self.glyphs.push(glyph);
        Ok(Symbol::nth(self.glyphs.len() - 1))
    }

    fn exponent(&mut self) -> Parsed<Exponent> {
        const FORMS: &str = "an exponent is `3`, `n`, `(2n)`, `(2n+1)` or `w`";
        let start = self.offset();
        let (slope, base) = if self.eat('w') || self.eat('ω') {
            return Ok(Exponent::Omega);
        } else if self.eat('n') {
            if self.touching() == Some('+') {
                return self.fail_at(start, "put the whole exponent in brackets, as in `^(n+1)`");
            }
            (1, 0)
        } else if let Some(base) = self.number() {
            if self.in_block && self.touching() == Some('n') {
                return self.fail_at(start, "write `^(2n)` for an exponent, or put a space before the symbol `n`");
            }
            (0, base)
        } else if self.eat('(') {
            let (mut slope, mut base) = (0usize, 0usize);
            loop {
                match (self.number(), self.eat('n')) {
                    (times, true) => slope = slope.saturating_add(times.unwrap_or(1)),
                    (Some(number), false) => base = base.saturating_add(number),
                    (None, false) => return self.fail(FORMS),
                }
                if self.eat(')') {
                    break (slope, base);
                } else if !self.eat('+') {
                    return self.fail(FORMS);
                }
            }
        } else {
            return self.fail(FORMS);
        };
        if slope > 0 && !self.in_block {
            return self.fail_at(start, "`n` counts blocks, so it belongs between `[` and `]`");
        }
        Ok(Exponent::Linear { slope, base })
    }

    /// A number too large to hold comes back as the largest, which the size limit then refuses.
    fn number(&mut self) -> Option<usize> {
        self.peek().filter(char::is_ascii_digit)?;
        let mut number = 0usize;
        while let Some((_, digit)) = self.rest.next_if(|(_, c)| c.is_ascii_digit()) {
            number = number.saturating_mul(10).saturating_add(digit as usize - '0' as usize);
        }
        Some(number)
    }

    fn raise(&mut self, item: Vec<Term>, slope: usize, base: usize, at: usize) -> Parsed<Vec<Term>> {
        let size: usize = item.iter().map(|term| term.symbols.len()).sum();
        let raised = size.saturating_mul(slope.saturating_add(base));
        self.resize((self.size - size).saturating_add(raised), at)?;
        self.charge(raised, at)?;
        let mut terms = Vec::new();
        match item.as_slice() {
            [] => {}
            [Term { symbols, grows: false }] => {
                join(&mut terms, Term { symbols: symbols.repeat(base), grows: false });
                join(&mut terms, Term { symbols: symbols.repeat(slope), grows: true });
            }
            _ if slope > 0 => {
                return self.fail_at(at, "a group that grows cannot be repeated `n` times: that is not multilinear");
            }
            [Term { symbols, grows: true }] => join(&mut terms, Term { symbols: symbols.repeat(base), grows: true }),
            _ if item.len() * base > limits::WORD_TERMS => return self.too_many_terms(at),
            _ => (0..base).flat_map(|_| item.iter().cloned()).for_each(|term| join(&mut terms, term)),
        }
        Ok(terms)
    }

    fn resize(&mut self, size: usize, at: usize) -> Parsed<()> {
        self.size = size;
        if size > limits::WORD_SIZE { self.too_long(at) } else { Ok(()) }
    }

    /// Bounds the copying, which `(a^9999999)^0` could otherwise ask for again and again.
    fn charge(&mut self, copied: usize, at: usize) -> Parsed<()> {
        self.work += copied;
        if self.work > 2 * limits::NESTING * limits::WORD_SIZE { self.too_long(at) } else { Ok(()) }
    }

    fn too_long<T>(&self, at: usize) -> Parsed<T> {
        let most = text::grouped(limits::WORD_SIZE as u64);
        self.fail_at(at, format!("multiplied out, a word's prefix and block may have at most {most} symbols"))
    }

    fn too_many_terms<T>(&self, at: usize) -> Parsed<T> {
        self.fail_at(at, format!("a block may have at most {} terms", text::grouped(limits::WORD_TERMS as u64)))
    }
}

/// Adds `term` to `terms`, dropping it if it is empty and fusing it with a fixed neighbour.
fn join(terms: &mut Vec<Term>, term: Term) {
    match terms.last_mut() {
        _ if term.symbols.is_empty() => {}
        Some(last) if !last.grows && !term.grows => last.symbols.extend(term.symbols),
        _ => terms.push(term),
    }
}

#[cfg(test)]
mod tests {
    use super::super::Word;

    #[test]
    fn every_form_of_the_notation() {
        for (text, start) in [
            ("(aab)^w", "aabaabaab"),
            (" ( a a b ) ^ ω ", "aabaabaab"),
            ("bb(aab)^w", "bbaabaab"),
            ("(a^5 b)^w", "aaaaabaaaaab"),
            ("ba^w", "baaaa"),
            ("((ab)^2 c)^w", "ababcababc"),
            ("(0^2 1)^w", "001001"),
            ("(αβ)^w", "αβαβ"),
            ("(e\u{301}w)^w", "éwéw"),
            ("[a^(n+1) b]", "abaabaaab"),
            ("[0^n 1]", "1010010001"),
            ("c[(ab)^n b^(2n+1) c^2]", "cbccabbbbccababbbbbbcc"),
            ("[a^(1+2n) b^(n) c^(2)]", "accaaabcc"),
            ("[(a^n b)^2]", "bbababaabaab"),
            ("[a^0 b]", "bbb"),
            ("[a^n]", "aaa"),
        ] {
            let word: Word = text.parse().unwrap();
            assert_eq!(word.alphabet().spell(&word.take(start.chars().count())), start, "{text}");
        }
    }

    #[test]
    fn the_alphabet_is_sorted() {
        assert_eq!("T(HT)^w".parse::<Word>().unwrap().alphabet().to_string(), "HT");
    }

    #[test]
    fn errors_point_at_their_cause() {
        let deep = format!("{}a{}^w", "(".repeat(40), ")".repeat(40));
        for (text, before, cause) in [
            ("", "", "write a word"),
            ("abab", "abab", "this word ends"),
            ("a(ab", "a", "never closed"),
            ("ab)^w", "ab", "closes nothing"),
            ("(ab)^w c", "(ab)^w ", "nothing can follow"),
            ("()^w", "", "period is empty"),
            ("[a^0]", "", "is empty"),
            ("a^n(b)^w", "a^", "between `[` and `]`"),
            ("[a^w]", "[a^", "stands last"),
            ("[a^2n b]", "[a^", "`^(2n)`"),
            ("[a^n+1 b]", "[a^", "`^(n+1)`"),
            ("[a^(n-1)]", "[a^(n", "an exponent is"),
            ("[(a^n b)^n]", "[(a^n b)^", "not multilinear"),
            ("[a [b]]", "[a ", "stands last"),
            ("^w", "", "needs a symbol"),
            ("(a▷)^w", "(a", "cannot be a symbol"),
            ("(((a^99999)^99999)^99999 b)^w", "(((a^99999)^", "at most 10,000,000"),
            ("a^99999999999999999999999(b)^w", "a^", "at most 10,000,000"),
            ("[(a^n b)^9999]", "[(a^n b)^", "at most 10,000 terms"),
            (&deep, &deep[..32], "nested"),
        ] {
            let error = text.parse::<Word>().unwrap_err();
            assert_eq!(error.around().0, before, "{text}");
            assert!(error.cause().contains(cause), "{text}: {error}");
        }
    }

    #[test]
    fn the_caret_stands_under_the_fault() {
        let error = "(字b)^x".parse::<Word>().unwrap_err().to_string();
        assert!(error.ends_with("\n  (字b)^x\n        ^"), "{error}");
    }
}
