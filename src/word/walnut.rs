//! Word automata in the text format of the Walnut prover.

use super::{Alphabet, AlphabetError, DigitAutomaton, DigitState, Legend, Numeration, Symbol, legend};
use crate::{limits, text};
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

/// Why a text is no automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WalnutError {
    /// In bytes, where the line at fault starts.
    pub offset: usize,
    pub cause: String,
}

/// What a state outputs, and the symbol that stands for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Output {
    number: i64,
    glyph: char,
}

/// An automaton that outputs whole numbers. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Automatic {
    /// Its symbols are places in `outputs`.
    automaton: Arc<DigitAutomaton>,
    outputs: Vec<Output>,
}

/// A state as it is written. Others call it by its `name`.
struct Written {
    offset: usize,
    name: u64,
    output: i64,
    /// For each digit, the name of a state and the offset of the line.
    next: Vec<Option<(u64, usize)>>,
}

impl Automatic {
    /// Each output is its own symbol, or gets one that fits it. If `stated` lacks any of those, the outputs take its
    /// symbols in turn, from the least.
    pub fn read(source: &str, stated: Option<&Alphabet>) -> Result<Self, WalnutError> {
        let (numeration, written) = parse(source)?;
        let numbers: Vec<i64> = written.iter().map(|state| state.output).collect::<BTreeSet<_>>().into_iter().collect();
        let glyphs = glyphs(&numbers, stated).map_err(|cause| WalnutError { offset: 0, cause })?;
        let mut places = HashMap::new();
        for (place, state) in written.iter().enumerate() {
            if places.insert(state.name, place).is_some() {
                return Err(WalnutError { offset: state.offset, cause: format!("state {} is here twice", state.name) });
            }
        }
        let place = |(name, offset): (u64, usize)| {
            places.get(&name).copied().ok_or_else(|| WalnutError { offset, cause: format!("there is no state {name}") })
        };
        let state = |state: &Written| {
            let next = state.next.iter().map(|next| next.map(place).transpose()).collect::<Result<_, _>>()?;
            Ok(DigitState { output: Symbol::nth(numbers.partition_point(|&number| number < state.output)), next })
        };
        let automaton = DigitAutomaton { numeration, states: written.iter().map(state).collect::<Result<_, _>>()? };
        if let Some((state, digit)) = automaton.first_gap() {
            let Written { offset, name, .. } = written[state];
            return Err(WalnutError { offset, cause: format!("state {name} has no line for the digit {digit}") });
        }
        let outputs = numbers.into_iter().zip(glyphs).map(|(number, glyph)| Output { number, glyph }).collect();
        Ok(Self { automaton: Arc::new(automaton), outputs })
    }

    /// Its outputs are the symbols' values if those are different whole numbers, and else count the symbols in
    /// sorted order from 0.
    pub fn of(automaton: &DigitAutomaton, alphabet: &Alphabet, legend: &Legend) -> Self {
        let mut used: Vec<Symbol> = automaton.states.iter().map(|state| state.output).collect();
        used.sort_by_key(|&symbol| alphabet.glyph(symbol));
        used.dedup();
        let values: Option<Vec<i64>> = used.iter().map(|&symbol| legend.value(alphabet, symbol).parse().ok()).collect();
        let numbers = values.filter(|values| values.iter().collect::<HashSet<_>>().len() == used.len());
        let numbers = numbers.unwrap_or_else(|| (0..).take(used.len()).collect());
        let mut outputs: Vec<Output> =
            numbers.into_iter().zip(used).map(|(number, it)| Output { number, glyph: alphabet.glyph(it) }).collect();
        outputs.sort_by_key(|output| output.number);
        let place = |symbol| outputs.iter().position(|output| output.glyph == alphabet.glyph(symbol)).unwrap_or(0);
        Self { automaton: Arc::new(automaton.renamed(|symbol| Symbol::nth(place(symbol)))), outputs }
    }

    /// The symbols for its outputs, from the least.
    pub fn glyphs(&self) -> impl Iterator<Item = char> {
        self.outputs.iter().map(|output| output.glyph)
    }

    /// The outputs that are not their own symbols.
    pub fn legend(&self) -> Legend {
        Legend::new(self.outputs.iter().map(|output| (output.glyph, output.number.to_string())))
    }

    /// What to call it in a heading.
    pub fn label(&self) -> String {
        let DigitAutomaton { numeration, states } = &*self.automaton;
        format!("an {numeration} automaton of {}", text::counted(states.len() as u64, "state"))
    }

    pub fn over(&self, alphabet: &Alphabet) -> Result<DigitAutomaton, AlphabetError> {
        let symbols = self.glyphs().map(|glyph| alphabet.require(glyph)).collect::<Result<Vec<_>, _>>()?;
        Ok(self.automaton.renamed(|output| symbols[output.index()]))
    }

    /// The text of its file.
    pub fn text(&self) -> String {
        let mut text = format!("{}\n", self.automaton.numeration);
        for (name, state) in self.automaton.states.iter().enumerate() {
            text += &format!("\n{name} {}\n", self.outputs[state.output.index()].number);
            let lines = state.next.iter().enumerate();
            text.extend(lines.filter_map(|(digit, next)| next.map(|next| format!("{digit} -> {next}\n"))));
        }
        text
    }
}

fn glyphs(numbers: &[i64], stated: Option<&Alphabet>) -> Result<Vec<char>, String> {
    let too_many = || format!("an automaton may have at most {} different outputs", limits::ALPHABET);
    if numbers.len() > limits::ALPHABET {
        return Err(too_many());
    }
    let values: Vec<String> = numbers.iter().map(i64::to_string).collect();
    let own = legend::glyphs_for(&values.iter().map(String::as_str).collect::<Vec<_>>(), None);
    let own = own.map_err(|_| too_many())?;
    match stated.filter(|stated| own.iter().any(|&glyph| stated.symbol(glyph).is_none())) {
        None => Ok(own),
        Some(stated) => stated.glyphs().get(..own.len()).map(<[char]>::to_vec).ok_or_else(|| {
            format!("this automaton has {} different outputs, too many for the alphabet `{stated}`", own.len())
        }),
    }
}

fn parse(source: &str) -> Result<(Numeration, Vec<Written>), WalnutError> {
    let mut lines = source
        .split_inclusive('\n')
        .scan(0, |end, line| {
            *end += line.len();
            Some((*end - line.trim_start().len(), line.split('#').next().unwrap_or_default().trim()))
        })
        .filter(|(_, line)| !line.is_empty());
    let (start, heading) = lines.next().unwrap_or_default();
    let numeration = numeration(heading).map_err(|cause| WalnutError { offset: start, cause })?;
    let mut states = Vec::new();
    for (offset, line) in lines {
        let added = match line.split_once("->").or_else(|| line.split_once('→')) {
            Some((digit, target)) => add_transition(&mut states, digit.trim(), target.trim(), offset),
            None => add_state(&mut states, line, numeration.digits(), offset),
        };
        added.map_err(|cause| WalnutError { offset, cause })?;
    }
    if states.is_empty() {
        return Err(WalnutError { offset: start, cause: "this automaton has no states".to_owned() });
    }
    Ok((numeration, states))
}

fn numeration(heading: &str) -> Result<Numeration, String> {
    let base = |digits: &str| {
        let base = digits.parse().ok().filter(|base| (2..=limits::BASE).contains(base));
        base.ok_or_else(|| format!("the base must be from 2 to {}", limits::BASE))
    };
    let is_number = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    match heading.to_ascii_lowercase().split_once('_') {
        Some((order @ ("msd" | "lsd"), name)) if let Some(named) = Numeration::named(name, order == "lsd") => Ok(named),
        Some(("msd", digits)) if is_number(digits) => base(digits).map(Numeration::Msd),
        Some(("lsd", digits)) if is_number(digits) => base(digits).map(Numeration::Lsd),
        Some(("msd" | "lsd", rest)) if rest.contains(char::is_whitespace) => {
            Err("this automaton reads several numbers, and a word's reads one".to_owned())
        }
        _ => {
            let names = Numeration::names().collect::<Vec<_>>().join(", ");
            Err(format!("an automaton starts with msd_k or lsd_k, where k is a base such as 2, or one of {names}"))
        }
    }
}

fn add_state(states: &mut Vec<Written>, line: &str, digits: usize, offset: usize) -> Result<(), String> {
    let numbers = line.split_once(char::is_whitespace);
    let (name, output) = numbers
        .and_then(|(name, output)| name.parse().ok().zip(output.trim().parse().ok()))
        .ok_or("expected a state and its output, such as `0 1`, or a transition, such as `1 -> 0`")?;
    let most = limits::STATES.min(limits::TRANSITIONS / digits);
    if states.len() == most {
        return Err(format!(
            "an automaton with {digits} digits may have at most {}",
            text::counted(most as u64, "state")
        ));
    }
    states.push(Written { offset, name, output, next: vec![None; digits] });
    Ok(())
}

fn add_transition(states: &mut [Written], digit: &str, target: &str, offset: usize) -> Result<(), String> {
    let state = states.last_mut().ok_or("a transition comes after its state and that state's output, such as `0 1`")?;
    let target = target.parse().map_err(|_| "a transition leads to one state, as in `1 -> 0`")?;
    let digits = match digit.parse::<usize>() {
        _ if digit == "*" => 0..state.next.len(),
        Ok(digit) if digit < state.next.len() => digit..digit + 1,
        _ => return Err(format!("a transition reads one digit from 0 to {}, or `*` for all", state.next.len() - 1)),
    };
    for digit in digits {
        if state.next[digit].replace((target, offset)).is_some() {
            return Err(format!("state {} has two lines for the digit {digit}", state.name));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::Formula;
    use super::*;

    fn spelled(source: &str, stated: Option<&str>, length: usize) -> String {
        let automatic = Automatic::read(source, stated.map(|it| it.parse().unwrap()).as_ref()).unwrap();
        let alphabet = Alphabet::sorted(automatic.glyphs()).unwrap();
        assert_eq!(Automatic::read(&automatic.text(), None).unwrap().automaton, automatic.automaton);
        alphabet.spell(&Formula::Automaton(Arc::new(automatic.over(&alphabet).unwrap())).take(length))
    }

    #[test]
    fn each_numeration_writes_its_word() {
        let last_digit = "0 0\n0->0\n1->1\n2->2\n1 1\n0->0\n1->1\n2->2\n2 2\n0->0\n1->1\n2->2";
        assert_eq!(spelled(&format!("msd_3\n{last_digit}"), None, 11), "01201201201");
        assert_eq!(spelled(&format!("lsd_3\n{last_digit}"), None, 11), "01211122211");
        let fibonacci = "# a note\r\nMSD_FIB\r\n\r\n7 0 # the start\r\n0 -> 7\r\n1 → 3\r\n3\t1\r\n0 -> 7\r\n";
        assert_eq!(spelled(fibonacci, None, 13), "0100101001001");
        assert_eq!(spelled(fibonacci, Some("ba"), 5), "babba");
        assert_eq!(spelled("msd_2\n0 -1\n* -> 1\n1 1\n* -> 0", None, 9), "-1--1111-", "no leading zero is read");
    }

    #[test]
    fn a_fault_is_named_at_its_line() {
        let crowd = |count: usize| (0..count).map(|name| format!("{name} {name}\n* -> 0\n")).collect::<String>();
        for (source, line, cause) in [
            ("", 1, "starts with msd_k"),
            ("\n{0,1}\n0 0", 2, "starts with msd_k"),
            ("msd_neg_2\n0 0", 1, "or one of fib, trib, pell"),
            ("msd_2 msd_2\n0 0", 1, "several numbers"),
            ("msd_1\n0 0", 1, "from 2 to 256"),
            ("lsd_99999999999999999999", 1, "from 2 to 256"),
            ("msd_2", 1, "no states"),
            ("msd_2\n0 -> 0", 2, "comes after its state"),
            ("msd_2\n0 a", 2, "a state and its output"),
            ("msd_2\n0 0\n2 -> 0", 3, "from 0 to 1"),
            ("msd_2\n0 0\n0 -> 0 1", 3, "one state"),
            ("msd_2\n0 0\n1 -> 0\n* -> 0", 4, "two lines for the digit 1"),
            ("msd_2\n0 0\n* -> 5", 3, "no state 5"),
            ("msd_2\n0 0\n* -> 0\n0 1", 4, "twice"),
            ("msd_2\n0 0\n* -> 1\n1 1\n0 -> 0", 4, "no line for the digit 1"),
            ("msd_fib\n0 0\n* -> 1\n1 1\n0 -> 1", 4, "no line for the digit 1"),
            (&format!("msd_2\n{}", crowd(129)), 1, "128 different outputs"),
            (&format!("msd_2\n{}", crowd(10_001)), 20_002, "at most 10,000 states"),
            (&format!("msd_200\n{}", crowd(1001)), 2002, "at most 1,000 states"),
        ] {
            let error = Automatic::read(source, None).unwrap_err();
            assert!(error.cause.contains(cause), "{cause}: {error:?}");
            assert_eq!(source[..error.offset].matches('\n').count() + 1, line, "{cause}");
        }
    }
}
