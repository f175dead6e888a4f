//! Hidden words, kept only if one rule stands clear of all others by the time that it is the simplest to fit.

use super::{Content, Dice, Difficulty, Made, letters};
use crate::judge::{self, Effort, Likeness};
use crate::limits;
use crate::puzzle::solve::rule::{HORIZON, Search};
use crate::race::Tile;
use crate::text::counted;
use crate::word::{Alphabet, AnyWord, FixedPoint, Formula, Pattern, Symbol, Term};
use std::sync::Arc;

/// What kind of rule to draw.
#[derive(Clone, Copy)]
enum Form {
    /// The tiles of its false start and of its block, and how many stretches of the block grow.
    Block { prefix: usize, block: usize, growing: usize },
    /// The tiles of all its images.
    Rewriting(usize),
}

const fn block(prefix: usize, block: usize, growing: usize) -> Form {
    Form::Block { prefix, block, growing }
}

/// For each difficulty, the forms that it has, each with the size of its alphabet.
const FORMS: [&[(Form, usize)]; 5] = [
    &[(block(0, 4, 1), 3), (block(0, 4, 1), 2), (block(0, 5, 1), 3), (block(0, 4, 2), 3)],
    &[(block(0, 5, 2), 3), (block(1, 4, 1), 3), (block(0, 5, 1), 2)],
    &[(block(1, 5, 2), 3), (block(2, 4, 1), 3), (block(0, 6, 2), 2), (block(0, 6, 2), 3)],
    &[(block(2, 5, 2), 3), (block(1, 6, 2), 2), (Form::Rewriting(6), 3), (Form::Rewriting(6), 2)],
    &[(block(2, 6, 2), 3), (block(1, 7, 3), 3), (Form::Rewriting(7), 3), (Form::Rewriting(8), 3)],
];
/// Words of one form that are drawn before another form is, so that a form with few good words is not crowded out.
const TRIES: usize = 400;

pub(super) fn draw(dice: &mut Dice, difficulty: Difficulty, effort: Effort<'_>) -> Option<Made> {
    let (form, symbols) = dice.pick(FORMS[usize::from(difficulty.number()) - 1]);
    let tiles = if difficulty.number() >= 4 { &Tile::ALL[..] } else { &Tile::ALL[..2] };
    let longest_run = if difficulty.number() == 1 { 1 } else { 2 };
    (0..TRIES).take_while(|_| !effort.is_cancelled()).find_map(|_| {
        let (hidden, size) = match form {
            Form::Block { prefix, block, growing } => {
                (pattern(dice, [prefix, block], growing, longest_run, symbols)?, prefix + block)
            }
            Form::Rewriting(size) => (morphism(dice, size, symbols)?, size),
        };
        let (tape, alphabet) = (hidden.take(HORIZON), letters(symbols));
        if !alphabet.symbols().all(|symbol| tape[..2 * size].contains(&symbol) && tape[HORIZON / 2..].contains(&symbol))
        {
            return None;
        }
        // Not the judge, whose reach may change: `solve` has it prove what is taken for granted here.
        let mut search = Search::new(&tape, symbols, tiles, &|_| Likeness::Same, effort);
        let is_simplest = search.up_to_simplest(size) == Some(size);
        let best = search.longest_rival + 1;
        // With fewer, the rule is a way to spell the symbols and not a pattern to see in them.
        if !is_simplest || !(2 * size + 2..=4 * size).contains(&best) {
            return None;
        }
        search.try_size(size + 1);
        (search.longest_rival < best).then(|| made(hidden, size, best, alphabet, tiles))
    })
}

/// A puzzle of a player's own word. `None` if it has only one symbol.
pub(crate) fn hidden_word(word: &AnyWord, effort: Effort<'_>) -> Option<Made> {
    let (hidden, alphabet) = (word.formula()?, word.alphabet().clone());
    let (tape, compare) = (hidden.take(HORIZON), |rule: &Formula| judge::compare(rule, &hidden));
    let tiles = if word.pattern().is_some() { &Tile::ALL[..2] } else { &Tile::ALL[..] };
    let mut search = Search::new(&tape, alphabet.size(), tiles, &compare, effort);
    let size = search.up_to_simplest(word.written_size()).filter(|_| alphabet.size() > 1)?;
    let (simplest, best) = (search.simplest?, (search.longest_rival + 1).min(limits::HIDDEN_SYMBOLS as usize));
    Some(made(simplest, size, best, alphabet, tiles))
}

fn made(hidden: Formula, size: usize, best: usize, alphabet: Alphabet, tiles: &[Tile]) -> Made {
    Made {
        title: "A hidden word".to_owned(),
        briefing: format!("One rule writes this word for ever. It takes only {}.", counted(size as u64, "tile")),
        hints: hints(&hidden, best, &alphabet),
        alphabet,
        stars: [4 * best, best + best / 2, best].map(|mark| limits::HIDDEN_SYMBOLS.min(mark as u64)),
        content: Content::Rule { hidden, shown: best.saturating_sub(3).max(1) as u64, tiles: tiles.into() },
    }
}

/// One whose block grows in `growing` places, each by at most `longest_run` symbols.
fn pattern(
    dice: &mut Dice,
    [prefix, size]: [usize; 2],
    growing: usize,
    longest_run: usize,
    symbols: usize,
) -> Option<Formula> {
    let mut block: Vec<Term> = Vec::new();
    for symbol in dice.symbols(size, symbols) {
        let (grows, joins) = (dice.below(2) == 0, dice.below(2) == 0);
        match block.last_mut() {
            Some(last) if last.grows == grows && (!grows || joins || last.symbols == [symbol]) => {
                last.symbols.push(symbol)
            }
            _ => block.push(Term { symbols: vec![symbol], grows }),
        }
    }
    let runs: Vec<&Term> = block.iter().filter(|term| term.grows).collect();
    let is_readable = runs.len() == growing && runs.iter().all(|run| run.symbols.len() <= longest_run);
    let pattern = Pattern { prefix: dice.symbols(prefix, symbols), block };
    let formula = Formula::Pattern(Arc::new(pattern));
    (is_readable && !ends_repeating(&formula)).then_some(formula)
}

/// One in which every symbol's image leads to every symbol, so that no block of runs writes the same word.
fn morphism(dice: &mut Dice, size: usize, symbols: usize) -> Option<Formula> {
    let mut lengths = vec![1; symbols];
    lengths[0] = 2;
    for _ in symbols + 1..size {
        lengths[dice.below(symbols)] += 1;
    }
    let mut images: Vec<Vec<Symbol>> = lengths.into_iter().map(|length| dice.symbols(length, symbols)).collect();
    images[0][0] = Symbol::FIRST;
    let leads_back = |symbol: usize| {
        let has_first = |symbol: &Symbol| images[symbol.index()].contains(&Symbol::FIRST);
        has_first(&Symbol::nth(symbol)) || images[symbol].iter().any(has_first)
    };
    let is_primitive = (1..symbols).all(leads_back);
    let formula = Formula::Morphism(FixedPoint::new(images.into(), Symbol::FIRST));
    (is_primitive && !ends_repeating(&formula)).then_some(formula)
}

fn ends_repeating(rule: &Formula) -> bool {
    let tail = &rule.take(200)[40..];
    (1..40).any(|period| tail[period..] == tail[..tail.len() - period])
}

/// Hints towards `rule`, which `best` symbols are enough to call. None says the whole of it.
fn hints(rule: &Formula, best: usize, alphabet: &Alphabet) -> Vec<String> {
    let (question, shape) = match rule {
        Formula::Pattern(pattern) => {
            let start = match pattern.prefix.len() {
                0 => "It has no false start".to_owned(),
                length => format!("It has a false start of {}", counted(length as u64, "symbol")),
            };
            match pattern.block.iter().filter(|term| term.grows).count() as u64 {
                0 => ("Read it from the right. What comes round again?", format!("{start}, and nothing grows.")),
                runs => (
                    "Where could you cut it, so that each piece is the last one with a little more?",
                    format!("{start}, and its block grows in {}.", counted(runs, "place")),
                ),
            }
        }
        Formula::Morphism(start) => {
            let (seed, length) = (alphabet.glyph(start.seed()), start.image(start.seed()).len());
            (
                "Could the word be a copy of itself, with each symbol blown up into a piece?",
                format!("It rewrites itself. The first {seed} becomes the first {length} symbols."),
            )
        }
        Formula::Automaton(_) => return Vec::new(),
    };
    vec![question.to_owned(), shape, format!("Cut it like this: {}", rule.in_pieces(best, alphabet))]
}
