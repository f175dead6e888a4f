//! The mind reader against words, biases and adversaries.

use super::*;
use crate::word::{Word, samples};
use proptest::prelude::*;
use rand::RngExt;

fn reader(symbols: usize, seed: u64) -> MindReader {
    MindReader::new(symbols, seed, priors::PEOPLE)
}

/// Its hits on `tape`, as expected over all seeds.
pub(super) fn expected_hits(mut reader: MindReader, tape: &[Symbol]) -> f64 {
    let round = |at: usize| {
        reader.guess(&tape[..at]).unwrap();
        reader.chance_of_guessing(tape[at])
    };
    (0..tape.len()).map(round).sum()
}

/// The positions at which it misses.
fn misses(mut reader: MindReader, tape: &[Symbol]) -> Vec<usize> {
    (1..=tape.len()).filter(|&at| reader.guess(&tape[..at - 1]).unwrap().symbol() != tape[at - 1]).collect()
}

/// The tape written by an emitter who sees a reader's workings and its guess.
fn written(symbols: usize, length: usize, mut emit: impl FnMut(&MindReader, Symbol) -> Symbol) -> Vec<Symbol> {
    let (mut reader, mut tape) = (reader(symbols, 1000), Vec::new());
    while tape.len() < length {
        let guess = reader.guess(&tape).unwrap().symbol();
        tape.push(emit(&reader, guess));
    }
    tape
}

fn random(symbols: usize, length: usize) -> Vec<Symbol> {
    let mut coins = ChaCha8Rng::seed_from_u64(5);
    (0..length).map(|_| Symbol::nth(coins.random_range(0..symbols))).collect()
}

fn least_likely(reader: &MindReader) -> Symbol {
    Symbol::nth((0..reader.odds.len()).min_by(|&a, &b| reader.odds[a].total_cmp(&reader.odds[b])).unwrap())
}

/// The hit rate below which no tape can hold it.
fn guaranteed(symbols: usize, length: usize) -> f64 {
    (1.0 - hedge::ALLOWANCE - hedge::OPENING / length as f64) / symbols as f64
}

/// The worst tape that a beam search for the fewest expected hits can find.
fn most_harmful(symbols: usize, length: usize) -> Vec<Symbol> {
    let mut beam = vec![(0.0, Vec::new(), reader(symbols, 0))];
    for _ in 0..length {
        let mut longer = Vec::new();
        for (hits, tape, mut reader) in beam {
            reader.guess(&tape).unwrap();
            for symbol in (0..symbols).map(Symbol::nth) {
                longer.push((
                    hits + reader.chance_of_guessing(symbol),
                    [&tape[..], &[symbol]].concat(),
                    reader.clone(),
                ));
            }
        }
        longer.sort_by(|one, other| f64::total_cmp(&one.0, &other.0));
        longer.truncate(16);
        beam = longer;
    }
    beam.swap_remove(0).1
}

#[test]
fn no_fixed_tape_holds_it_far_below_chance() {
    for (symbols, length) in [2, 3].into_iter().flat_map(|symbols| [100, 300, 10_000].map(|length| (symbols, length))) {
        let other = |symbol: Symbol| Symbol::nth((symbol.index() + 1) % symbols);
        let mut tapes = vec![
            ("against another seed", written(symbols, length, |_, guess| other(guess))),
            ("against its favourite", written(symbols, length, |reader, _| other(reader.favourite))),
            ("its least likely symbol", written(symbols, length, |reader, _| least_likely(reader))),
        ];
        tapes.extend((length <= 300).then(|| ("beam search", most_harmful(symbols, length))));
        for (name, tape) in tapes {
            let (expected, seeds) = (expected_hits(reader(symbols, 0), &tape) / length as f64, 40_000 / length);
            let missed: usize = (0..seeds).map(|seed| misses(reader(symbols, seed as u64), &tape).len()).sum();
            let played = 1.0 - missed as f64 / (seeds * length) as f64;
            println!("{symbols} symbols, {length} rounds, {name}: expected {expected:.3}, played {played:.3}");
            assert!(expected >= guaranteed(symbols, length), "{name}");
            assert!(played > 1.0 / symbols as f64 - 0.06 && (played - expected).abs() < 0.01, "{name}");
        }
    }
}

#[test]
fn a_long_easy_stretch_does_not_pay_for_a_long_losing_one() {
    let mut rounds = 0..;
    let tape =
        written(2, 3000, |reader, _| if rounds.next() < Some(2000) { Symbol::FIRST } else { least_likely(reader) });
    assert!(expected_hits(reader(2, 0), &tape) - expected_hits(reader(2, 0), &tape[..2000]) > 475.0);
}

#[test]
fn it_recovers_from_being_outguessed() {
    let mut tape = written(2, 500, |reader, _| least_likely(reader));
    tape.extend("(aab)^w".parse::<Word>().unwrap().take(300));
    assert!(misses(reader(2, 0), &tape).last() < Some(&550));
}

#[test]
fn it_soon_has_a_periodic_word() {
    for (word, by) in
        [("(a)^w", 4), ("(ab)^w", 10), ("(aab)^w", 20), ("(abc)^w", 12), ("(a^12 b)^w", 39), ("(a^99 b)^w", 300)]
    {
        let word: Word = word.parse().unwrap();
        for seed in 0..10 {
            let misses = misses(reader(word.alphabet().size().max(2), seed), &word.take(1000));
            assert!(misses.last() <= Some(&by), "{word}: {misses:?}");
        }
    }
}

#[test]
fn it_finds_a_bias_under_noise_on_any_alphabet() {
    for symbols in [2, 3, 10, 128] {
        let (mut constant, mut climbing) = (random(symbols, 4000), random(symbols, 4000));
        let mut coins = ChaCha8Rng::seed_from_u64(6);
        for at in (1..4000).filter(|_| coins.random::<bool>()) {
            constant[at] = Symbol::nth(symbols - 1);
            climbing[at] = Symbol::nth((climbing[at - 1].index() + 1) % symbols);
        }
        let best = 0.5 + 0.5 / symbols as f64;
        for tape in [constant, climbing] {
            let rate = expected_hits(reader(symbols, 0), &tape) / 4000.0;
            assert!(rate > best - 0.04, "{symbols} symbols: {rate}");
        }
    }
}

#[test]
fn its_memory_is_bounded_on_every_alphabet() {
    for symbols in 1..=128 {
        let (mut reader, tape) = (reader(symbols, 0), random(symbols, 500));
        for length in 0..=tape.len() {
            assert!(reader.guess(&tape[..length]).unwrap().symbol().index() < symbols);
        }
        assert!(reader.bytes() <= 128_000, "{symbols} symbols: {}", reader.bytes());
    }
}

#[test]
fn its_guesses_are_the_same_on_every_platform() {
    let misses = misses(reader(3, 9), &random(3, 5000));
    assert_eq!((misses.len(), misses.iter().sum::<usize>()), (3297, 8_283_703));
}

proptest! {
    #![proptest_config(samples::seeded(60))]

    #[test]
    fn it_soon_has_any_short_period(word in samples::periodic(), seed: u64) {
        let misses = misses(reader(3, seed), &word.take(300));
        prop_assert!(misses.last() <= Some(&40), "{:?}", misses);
    }

    #[test]
    fn its_view_fits_the_window(
        tape in prop_oneof![samples::string(0..80), samples::any_word().prop_map(|word| word.take(80))],
        size in prop_oneof![1..6usize, Just(128)],
    ) {
        let alphabet = Alphabet::new(('一'..).take(size)).unwrap();
        let tape: Vec<_> = tape.iter().map(|symbol| Symbol::nth(symbol.index() % size)).collect();
        let mut reader = reader(size, 0);
        for length in 0..=tape.len() {
            reader.guess(&tape[..length]).unwrap();
            prop_assert!(reader.insight(&[], &alphabet).marks.is_empty());
            let Insight { sentence, marks, rows } = reader.insight(&tape[..length], &alphabet);
            prop_assert!(sentence.ends_with('.') && rows.len() <= 10);
            prop_assert!(marks.iter().all(|(name, at)| name.len() <= 6 && (1..=length).contains(at)));
            prop_assert!(rows.iter().all(|row| row.label.len() <= 24 && row.bar.is_some_and(|bar| (0.0..=1.0).contains(&bar))));
            prop_assert_eq!(rows.iter().any(|row| row.lit), !reader.tossed);
        }
    }
}
