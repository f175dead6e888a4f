//! Runs that would mislead the proof if one of its checks were missing. Random tables almost never do.

use super::{Failure, Poly, Sample};
use crate::automaton::{Model, Score};
use crate::judge::Effort;
use crate::judge::allowance::Allowance;
use crate::judge::blocks::Blocks;
use crate::judge::lookahead::{Lookahead, Writer};
use crate::predictor::Player;
use crate::predictor::table::tests::spec;
use crate::predictor::table::{MachineSpec, Table};
use crate::word::Word;
use std::cmp::Ordering;

/// A table that keeps missing on a word.
struct Flawed {
    player: Player,
    word: Word,
}

impl Flawed {
    /// Its heads, if it has any, are `t`, `y` and `h`.
    fn new(model: Model, rules: &[&str], word: &str) -> Self {
        let heads = ["t", "y", "h"].into_iter().filter(|_| model.has_heads()).map(str::to_owned).collect();
        let predictor = Table::new(MachineSpec { heads, ..spec(model, rules) }).unwrap().into_predictor();
        let word: Word = word.parse().unwrap();
        let (player, mut score) = (predictor.start(word.alphabet(), 0).unwrap(), Score::default());
        player.clone().score(&word.take(4_000), &mut score).unwrap();
        assert!(score.clean_from().0 > 3_000, "it must go on missing");
        Self { player, word }
    }

    /// Whether a stretch misses, under the invariant that is guessed from the entries to two blocks.
    fn stretch(&self, entries: [usize; 2]) -> Result<bool, Failure> {
        let (blocks, allowance) = (Blocks::of(self.word.pattern()), Allowance::new(&self.player, Effort::default()));
        let mut run = Lookahead::new(&self.player, Writer::of(self.word.pattern().stream()), &allowance, usize::MAX);
        let [earlier, now] = entries.map(|block| {
            assert!(run.advance(blocks.start(block, 0) as usize).is_ok());
            run.player.clone()
        });
        Sample { blocks: &blocks, earlier: &earlier, now: &now, scale: 1 }.run_stretch(&run, &mut run.work())
    }
}

#[test]
fn a_clean_stretch_proves_nothing_if_a_head_falls_behind_the_invariant() {
    // t copies the last block. y moves one cell for each block, which at first looks like one block for every two,
    // and spoils a guess if it is on a `b` at the end of an even block.
    let rules = [
        "start||||b|move t y h|second",
        "second||||b|move y h|odd",
        "odd||||a|move t h|copy odd",
        "copy odd|||[t] = a|a|move t h",
        "copy odd||||b|move y h|even",
        "even||||a|move t h|copy even",
        "copy even|||[t] = a|a|move t h",
        "copy even|||[y] = b|a|move y h|odd",
        "copy even||||b|move y h|odd",
    ];
    assert!(matches!(Flawed::new(Model::MultiHead, &rules, "[b a^n]").stretch([1, 3]), Err(Failure::NoFit)));
}

#[test]
fn a_leap_does_not_carry_a_head_past_one_that_it_is_compared_with() {
    // t copies the last block, and spoils a guess as it passes y, which waits five cells into the run.
    let rules = [
        "start||||b|move t y h|second",
        "second||||b|move h|block",
        "block||||a|move t h|copy",
        "copy|||[t] = a and t = y|b|move t h",
        "copy|||[t] = a|a|move t h",
        "copy||||||follow",
        "follow|||y != t||move y",
        "follow||||||one",
        "one|||y != h||move y|two",
        "two|||y != h||move y|three",
        "three|||y != h||move y|four",
        "four|||y != h||move y|five",
        "five|||y != h||move y|end",
        "one||||||end",
        "two||||||end",
        "three||||||end",
        "four||||||end",
        "five||||||end",
        "end||||b|move h|block",
    ];
    assert!(matches!(Flawed::new(Model::Sensing, &rules, "[b a^n]").stretch([11, 12]), Ok(true)));
}

#[test]
fn a_clean_stretch_proves_nothing_if_the_stack_falls_behind_the_invariant() {
    // It guesses an `a` for each cell of its stack. That grows by two for twelve blocks, but then only by one.
    let block = |n: usize| {
        let end = if n < 12 { format!("push a|push {}", n + 1) } else { format!("|push {n}") };
        [
            format!("push {n}||||stay|push a|rewind {n}"),
            format!("rewind {n}||bottom||stay||climb {n}"),
            format!("rewind {n}||||stay|down"),
            format!("climb {n}|||inside|a|up"),
            format!("climb {n}||||b|{end}"),
        ]
    };
    let rules: Vec<String> = (0..=12).flat_map(block).collect();
    let rules: Vec<&str> = rules.iter().map(String::as_str).collect();
    assert!(matches!(Flawed::new(Model::Stack, &rules, "[a^(2n+1) b]").stretch([11, 12]), Err(Failure::NoFit)));
}

#[test]
fn a_stack_automaton_that_misses_only_the_first_cell_of_a_term_misses() {
    let rules = [
        "push||||stay|push a|rewind",
        "rewind||bottom||stay||climb",
        "rewind||||stay|down",
        "climb|||inside|a|up",
        "climb||||a||push",
    ];
    assert!(matches!(Flawed::new(Model::Stack, &rules, "[a^(n+1) b]").stretch([11, 12]), Ok(true)));
}

#[test]
fn a_comparison_is_answered_only_if_it_holds_for_every_m() {
    let value = |poly: Poly, m: i64| poly.constant + poly.slope * m + poly.curve * m * (m - 1) / 2;
    let other = Poly { constant: 5, slope: 3, curve: 1 };
    for (constant, slope, curve) in
        (3..=7).flat_map(|constant| (1..=5).flat_map(move |slope| (0..=2).map(move |curve| (constant, slope, curve))))
    {
        let one = Poly { constant, slope, curve };
        if let Some(order) = one.compare(other) {
            assert!((0..20).all(|m| value(one, m).cmp(&value(other, m)) == order), "{one:?}");
        }
    }
    assert_eq!(Poly::line(5, 1).compare(Poly::fixed(4)), Some(Ordering::Greater));
    assert_eq!(Poly::fixed(4).compare(Poly::line(5, 1)), Some(Ordering::Less));
    assert_eq!(other.compare(other), Some(Ordering::Equal));
}
