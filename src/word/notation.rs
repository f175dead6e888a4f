//! Reading the notation: `bb(aab)^w`, `c[(ab)^n b^(2n+1)]`.

use super::typography::{self, Placed, WideSigns, narrowed};
use super::{Alphabet, AlphabetError, Pattern, Symbol, Term};
use crate::{limits, text};
use std::fmt;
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

const EXPONENTS: &str = "an exponent is `3`, `n`, `(2n)`, `(2n+1)` or `w`";
const OMEGA: [&str; 11] = ["w", "W", "ω", "Ω", "𝜔", "omega", "Omega", "\\omega", "\\Omega", "∞", "\\infty"];
const TIMES: [&str; 6] = ["*", "·", "⋅", "×", "\\cdot", "\\times"];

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
    rest: &'a [Placed],
    stated: Option<&'a Alphabet>,
    /// In order of first appearance.
    glyphs: Vec<char>,
    /// Symbols held so far, which is what the size limit bounds.
    size: usize,
    /// Symbols written out so far, counting those that `^0` took back.
    work: usize,
    in_block: bool,
}

pub(super) fn parse(text: &str, stated: Option<&Alphabet>) -> Parsed<(Pattern, Alphabet)> {
    parse_with(text, stated, WideSigns::Signs).or_else(|error| {
        // In `(（）)^w` the plain brackets show that the wide ones are symbols.
        let has_both = text.contains(['(', '[']) && text.contains(['（', '）', '［', '］', '＾']);
        if has_both { parse_with(text, stated, WideSigns::Symbols).map_err(|_| error) } else { Err(error) }
    })
}

fn parse_with(text: &str, stated: Option<&Alphabet>, wide: WideSigns) -> Parsed<(Pattern, Alphabet)> {
    let rest = &typography::plain(text, stated, wide).map_err(|(at, cause)| NotationError::new(text, at, cause))?;
    let mut parser = Parser { text, rest, stated, glyphs: Vec::new(), size: 0, work: 0, in_block: false };
    let pattern = parser.word()?;
    let fail = |error: AlphabetError| NotationError::new(text, 0, error.to_string());
    let alphabet = Alphabet::sorted(parser.glyphs.iter().copied()).map_err(fail)?;
    let sorted: Vec<_> =
        parser.glyphs.iter().map(|&glyph| alphabet.require(glyph)).collect::<Result<_, _>>().map_err(fail)?;
    Ok((pattern.try_map(|symbol| Ok(sorted[symbol.index()]))?, alphabet))
}

impl Parser<'_> {
    fn next_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.touching().filter(|&c| is_wanted(c))?;
        self.rest = &self.rest[1..];
        Some(c)
    }

    fn peek(&mut self) -> Option<char> {
        while self.next_if(char::is_whitespace).is_some() {}
        self.touching()
    }

    /// The next character, even if it is a space.
    fn touching(&self) -> Option<char> {
        self.rest.first().map(|&(_, c)| c)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.peek();
        self.next_if(|c| c == wanted).is_some()
    }

    /// Takes the first of these parts of an exponent that comes next, in plain or full-width characters.
    fn eat_any(&mut self, spellings: &[&str]) -> bool {
        self.peek();
        let comes = |spelling: &&&str| {
            self.rest.iter().map(|&(_, c)| narrowed(c)).take(spelling.chars().count()).eq(spelling.chars())
        };
        spellings.iter().find(comes).map(|spelling| self.rest = &self.rest[spelling.chars().count()..]).is_some()
    }

    fn offset(&mut self) -> usize {
        self.peek();
        self.rest.first().map_or(self.text.len(), |&(offset, _)| offset)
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
                self.eat('[');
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
            if self.eat('^') || self.only_omega_is_left() {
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

    /// As in `(ab)ω`, where the raising was lost in copying.
    fn only_omega_is_left(&mut self) -> bool {
        self.peek() == Some('ω') && !self.is_symbol('ω') && self.rest[1..].iter().all(|(_, c)| c.is_whitespace())
    }

    /// Whether `glyph` is known to be a symbol: it is stated, or has been one already.
    fn is_symbol(&self, glyph: char) -> bool {
        self.glyphs.contains(&glyph) || self.stated.is_some_and(|alphabet| alphabet.symbol(glyph).is_some())
    }

    fn atom(&mut self, depth: usize) -> Parsed<Vec<Term>> {
        let start = self.offset();
        match self.next_if(|_| true) {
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
        let start = self.offset();
        let close = [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| self.eat_any(&[open])).map(|pair| pair.1);
        let linear = match close {
            _ if self.eat_any(&OMEGA) => None,
            Some(_) => Some(self.sum()?),
            None => Some(self.bare_exponent(start)?),
        };
        if close.is_some_and(|close| !self.eat_any(&[close])) {
            return self.fail(EXPONENTS);
        }
        let Some((slope, base)) = linear else { return Ok(Exponent::Omega) };
        if slope > 0 && !self.in_block {
            return self.fail_at(start, "`n` counts blocks, so it belongs between `[` and `]`");
        }
        Ok(Exponent::Linear { slope, base })
    }

    /// The slope and base of `2n + 1`.
    fn sum(&mut self) -> Parsed<(usize, usize)> {
        let (mut slope, mut base) = (0usize, 0usize);
        loop {
            let before = self.number();
            let is_product = before.is_some() && self.eat_any(&TIMES);
            if self.eat_any(&["n"]) {
                let after = if self.eat_any(&TIMES) { self.number() } else { Some(1) };
                let Some(after) = after else { return self.fail(EXPONENTS) };
                slope = slope.saturating_add(before.unwrap_or(1).saturating_mul(after));
            } else if let Some(number) = before.filter(|_| !is_product) {
                base = base.saturating_add(number);
            } else {
                return self.fail(EXPONENTS);
            }
            if !self.eat_any(&["+"]) {
                return Ok((slope, base));
            }
        }
    }

    /// The slope and base of `n` or `3`. What looks like the rest of a sum is not taken for symbols.
    fn bare_exponent(&mut self, start: usize) -> Parsed<(usize, usize)> {
        let (slope, base) = match self.number() {
            Some(_) if self.in_block && self.touching() == Some('n') => {
                return self.fail_at(start, "write `^(2n)` for an exponent, or put a space before the symbol `n`");
            }
            Some(base) => (0, base),
            None if self.eat_any(&["n"]) => (1, 0),
            None => return self.fail(EXPONENTS),
        };
        let mut ahead = self.rest.iter().map(|&(_, c)| c).filter(|c| !c.is_whitespace());
        let sign = ahead.next().filter(|&sign| "+-−*·×".contains(narrowed(sign)) && !self.is_symbol(sign));
        let operand = ahead.next().map(narrowed);
        let goes_on = operand == Some('n') || slope > 0 && operand.is_some_and(|c| c.is_ascii_digit());
        match sign {
            Some(sign) if self.in_block && goes_on || slope > 0 && sign == '+' && self.touching() == Some('+') => self.fail_at(
                start,
                format!("put the whole exponent in brackets, as in `^(n+1)`. If `{sign}` is a symbol, state the alphabet"),
            ),
            _ => Ok((slope, base)),
        }
    }

    /// A number too large to hold comes back as the largest, which the size limit then refuses.
    fn number(&mut self) -> Option<usize> {
        self.peek().filter(|&c| narrowed(c).is_ascii_digit())?;
        let mut number = 0usize;
        let is_wide = self.touching().is_some_and(|c| !c.is_ascii());
        while let Some(digit) = self.next_if(|c| narrowed(c).is_ascii_digit() && c.is_ascii() != is_wide).map(narrowed)
        {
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
    fn words_as_they_are_typeset_and_pasted() {
        let spelled = |text: &str| {
            let word: Word = text.parse().unwrap_or_else(|error| panic!("{error}"));
            word.alphabet().spell(&word.take(40))
        };
        for (plain, typed) in [
            ("(ab)^w", &["(ab)^omega", r"(ab)^\omega", r"(ab)^{\omega}", "(ab)^W", "(ab)ω", "(ab)ʷ", "(ab)^(w)"][..]),
            ("(ab)^w", &["（ab）^w", "（a，b）＾ｗ", r"$(ab)^\omega$", "(a,b)^∞", "(a, b,)^w"]),
            ("(aab)^w", &["(a²b)^w", "(a^{2}b)^w", "(a^2, b)^w", "a, (a, b, a)^w"]),
            ("(a^12 3)^w", &["(a¹²3)^w"]),
            ("[a^n b^n]", &["[aⁿbⁿ]", "［aⁿ, bⁿ］"]),
            ("[a^(2n+1) b]", &["[a^{2n+1} b]", "[a^(2*n+1) b]", "[a²ⁿ⁺¹b]", "[a⁽²ⁿ⁺¹⁾b]", "[a^(1 + n·2) b]"]),
            ("(✊✌👍)^w", &["(✊✌\u{FE0F}👍🏽)^w"]),
        ] {
            typed.iter().for_each(|text| assert_eq!(spelled(text), spelled(plain), "{text}"));
        }
        for (text, start) in
            [("(.,)^w", ".,.,"), ("(²³)^w", "²³²³"), ("(（）)^w", "（）（）"), ("[+-^n + 1]", "++1+-+1")]
        {
            assert!(spelled(text).starts_with(start), "{text}");
        }
    }

    #[test]
    fn what_a_stated_alphabet_holds_is_a_symbol() {
        for (text, stated, start) in [
            ("(a²b)^w", "ab²", "a²ba"),
            ("(a,b)^w", "ab,", "a,ba"),
            ("[a^n + 1]", "a+1", "+1a+"),
            ("（a）^w", "（a）", "（a））"),
        ] {
            let word = Word::read(text, Some(&stated.parse().unwrap())).unwrap();
            assert_eq!(word.alphabet().spell(&word.take(4)), start);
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
            ("[a^n + 1 b]", "[a^", "`^(n+1)`"),
            ("[a^n-1 b]", "[a^", "If `-` is a symbol"),
            ("[a^2*n b]", "[a^", "whole exponent"),
            ("[aⁿ⁻¹b]", "[aⁿ", "an exponent is"),
            ("[a^{n+1) b]", "[a^{n+1", "an exponent is"),
            ("(👍🏽👍🏿)^w", "(👍🏽", "two skin tones"),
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
