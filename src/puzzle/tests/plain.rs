//! Brute force, which shares nothing with the solvers and the generators.

use crate::files::Level;
use crate::predictor::Player;
use crate::race::Tile;
use crate::word::{Census, Class, FixedPoint, Formula, Pattern, Symbol, Term};
use std::sync::Arc;

/// Every list of `length` numbers below `base`, in order.
pub fn lists(base: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..base.pow(length as u32))
        .map(move |number| (0..length as u32).rev().map(|place| number / base.pow(place) % base).collect())
}

pub fn symbols(indices: &[usize]) -> Vec<Symbol> {
    indices.iter().copied().map(Symbol::nth).collect()
}

/// For each round of `tape`, whether every predictor of `level` misses.
pub fn sweeps(level: &Level, tape: &[Symbol]) -> Vec<bool> {
    sweeps_of(players(level), tape)
}

pub fn players(level: &Level) -> Vec<Player> {
    level.setup.players(&level.setup.alphabet().unwrap()).unwrap()
}

pub fn sweeps_of(mut players: Vec<Player>, tape: &[Symbol]) -> Vec<bool> {
    let round = |&symbol: &Symbol| {
        let hits = players
            .iter_mut()
            .map(|player| player.next_guess(tape))
            .filter(|it| it.is_ok_and(|it| it.symbol() == symbol));
        hits.count() == 0
    };
    tape.iter().map(round).collect()
}

pub fn count(sweeps: &[bool]) -> u64 {
    sweeps.iter().filter(|&&is_sweep| is_sweep).count() as u64
}

/// Every prefix and block of up to `most` tiles.
pub fn all_patterns(most: usize, letters: usize) -> Vec<Pattern> {
    let census = Census::new(Class::Multilinear, most, letters).unwrap();
    (0..census.count()).map(|number| census.word(number)).collect()
}

/// Of those, all that fit the first 2 × `most` − 1 symbols of `tape`, and some more. Each tile of a block stands
/// once in the block's first round if it is fixed, and all stand once in the second.
pub fn likely_patterns(most: usize, tape: &[Symbol]) -> Vec<Pattern> {
    let mut patterns = Vec::new();
    for (prefix, size) in (0..most).flat_map(|prefix| (1..=most - prefix).map(move |size| (prefix, size))) {
        // Each tile is fixed, starts a run, or joins the run before it.
        for kinds in lists(3, size).filter(|kinds| kinds[0] != 2 && !kinds.windows(2).any(|pair| pair == [0, 2])) {
            let fixed = kinds.iter().filter(|&&kind| kind == 0).count();
            let mut block: Vec<Term> = Vec::new();
            for (&kind, &symbol) in kinds.iter().zip(&tape[prefix + fixed % size..]) {
                match block.last_mut() {
                    Some(last) if kind == 2 || kind == 0 && !last.grows => last.symbols.push(symbol),
                    _ => block.push(Term { symbols: vec![symbol], grows: kind == 1 }),
                }
            }
            patterns.push(Pattern { prefix: tape[..prefix].to_vec(), block });
        }
    }
    patterns
}

/// Calls `visit` with each morphism of up to `most` tiles whose first image starts `tape`, and its size. Any other
/// goes wrong sooner than a loop of its size does.
fn each_morphism(most: usize, letters: usize, tape: &[Symbol], visit: &mut impl FnMut(usize, Formula)) {
    let seed = tape[0].index();
    for lengths in lists(most + 1, letters).filter(|lengths| lengths[seed] > 1 && lengths.iter().sum::<usize>() <= most)
    {
        let size: usize = lengths.iter().sum();
        for faces in lists(letters, size - lengths[seed]) {
            let mut rest = faces.iter().copied().map(Symbol::nth);
            let image = |letter: usize| match letter == seed {
                true => tape[..lengths[seed]].to_vec(),
                false => rest.by_ref().take(lengths[letter]).collect(),
            };
            let images: Arc<[Vec<Symbol>]> = (0..letters).map(image).collect();
            if images.iter().flatten().all(|face| lengths[face.index()] > 0) {
                visit(size, Formula::Morphism(FixedPoint::new(images, tape[0])));
            }
        }
    }
}

/// The size of the simplest rule for `word`, and for each size the most symbols that a wrong rule of that size fits.
pub fn rivals(
    word: &Formula,
    patterns: Vec<Pattern>,
    most: usize,
    letters: usize,
    tiles: &[Tile],
) -> (usize, Vec<usize>) {
    let (tape, mut simplest, mut longest) = (word.take(3_000), usize::MAX, vec![0; most + 1]);
    let mut visit = |size: usize, rule: Formula| {
        let error = |length| rule.take(length).iter().zip(&tape).position(|(own, its)| own != its);
        match error(12).or_else(|| error(64)).or_else(|| error(tape.len())) {
            Some(index) => longest[size] = longest[size].max(index),
            None => simplest = simplest.min(size),
        }
    };
    for pattern in patterns {
        if (pattern.prefix.is_empty() || tiles.contains(&Tile::FalseStart))
            && (pattern.written_period().is_some() || tiles.contains(&Tile::Growing))
        {
            visit(pattern.written_size(), Formula::Pattern(Arc::new(pattern)));
        }
    }
    if tiles.contains(&Tile::Rewriting) {
        each_morphism(most, letters, &tape, &mut visit);
    }
    (simplest, longest)
}

/// Whether some DFA with so many states masters all of `words`, each given by enough of its start to settle that.
pub fn has_dfa(words: &[Vec<Symbol>], letters: usize, states: usize) -> bool {
    lists(states, states * letters).any(|next| {
        let mut guesses = vec![None; next.len()];
        words.iter().all(|word| {
            let mut state = 0;
            word.windows(2).enumerate().all(|(round, pair)| {
                let slot = state * letters + pair[0].index();
                state = next[slot];
                round < word.len() / 2 || *guesses[slot].get_or_insert(pair[1]) == pair[1]
            })
        })
    })
}
