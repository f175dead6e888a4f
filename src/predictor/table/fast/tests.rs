use crate::automaton::{Configuration, Fuel, Halt, Model, Score};
use crate::predictor::table::lively::{self, Dice};
use crate::predictor::table::tests::{generated, machine, sample};
use crate::predictor::{Player, Predictor};
use crate::word::{Alphabet, Symbol, samples};
use proptest::prelude::*;

/// [`Player::score_with`] as it is defined: a transition at a time.
fn score_slowly(player: &mut Player, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
    while let Some(&next) = tape.get(player.guessed()) {
        fuel.0 = fuel.0.saturating_sub(1);
        if let crate::predictor::Step::Guessed(guess) = player.step(tape)? {
            score.record(player.guessed(), guess.symbol() != next);
            if fuel.0 == 0 {
                break;
            }
        }
    }
    Ok(())
}

/// Runs `predictor` both ways, in stretches of random lengths and with random amounts of fuel.
fn assert_same_both_ways(predictor: &Predictor, alphabet: &Alphabet, tape: &[Symbol], dice: &mut Dice) {
    let mut fast = predictor.start(alphabet, 0).unwrap();
    let (mut slow, mut fast_score, mut slow_score) = (fast.clone(), Score::default(), Score::default());
    let spec = predictor.table().unwrap().spec();
    while slow.guessed() < tape.len() {
        let most = dice.pick(&[3, 20, tape.len()]);
        let tape = &tape[..tape.len().min(slow.guessed() + dice.roll(1..=most))];
        let fuel = if dice.one_in(4) { dice.roll(0..=200) as u64 } else { u64::MAX };
        let (mut fast_fuel, mut slow_fuel) = (Fuel(fuel), Fuel(fuel));
        let outcome = score_slowly(&mut slow, tape, &mut slow_score, &mut slow_fuel);
        assert_eq!(fast.score_with(tape, &mut fast_score, &mut fast_fuel), outcome, "{spec:?}");
        assert_eq!((fast.guessed(), fast_score, fast_fuel.0), (slow.guessed(), slow_score, slow_fuel.0), "{spec:?}");
        if tape.iter().all(|symbol| symbol.index() < alphabet.size()) {
            assert_eq!(fast.runner.inside(tape, alphabet), slow.runner.inside(tape, alphabet), "{spec:?}");
        }
        if let (Configuration::Stack(fast), Configuration::Stack(slow)) =
            (fast.runner.configuration(), slow.runner.configuration())
        {
            assert_eq!(fast, slow, "{spec:?}");
        }
        if outcome.is_err() {
            return;
        }
        fast.runner.forget_depth();
        slow.runner.forget_depth();
    }
}

fn coin_tosses(length: usize, symbols: usize, dice: &mut Dice) -> Vec<Symbol> {
    let stickiness = dice.pick(&[1, 1, 6]);
    let mut symbol = Symbol::FIRST;
    let next = |_| {
        symbol = if dice.one_in(stickiness) { Symbol::nth(dice.roll(0..=symbols - 1)) } else { symbol };
        symbol
    };
    (0..length).map(next).collect()
}

#[test]
fn lively_tables_run_the_same_flat_out() {
    let dice = &mut Dice::new(1);
    for model in Model::ALL.into_iter().cycle().take(750) {
        let predictor = lively::table(model, dice.pick(&[2, 2, 3, 3, 4, 4, 5, 9]), dice);
        // Now and then with a symbol that is not in the alphabet.
        let tape = coin_tosses(600, if dice.one_in(10) { 3 } else { 2 }, dice);
        assert_same_both_ways(&predictor, &Alphabet::default(), &tape, dice);
    }
}

#[test]
fn so_do_tables_whose_windows_have_to_narrow() {
    let dice = &mut Dice::new(2);
    let algorithm_1 = sample(include_str!("../../../../tests/data/machines/algorithm-1.ron"));
    let algorithm_2 = sample(include_str!("../../../../tests/data/machines/algorithm-2.ron"));
    let shipped = Predictor::built_in().iter().filter(|predictor| predictor.table().is_some());
    for predictor in shipped.chain([&algorithm_1, &algorithm_2]) {
        for alphabet in ["ab", "acgt", "abcdefghij"].map(|glyphs| glyphs.parse::<Alphabet>().unwrap()) {
            assert_same_both_ways(predictor, &alphabet, &coin_tosses(60_000, alphabet.size(), dice), dice);
        }
    }
}

#[test]
fn the_step_budget_ends_both_at_the_same_transition() {
    let walker = sample(include_str!("../../../../tests/data/machines/long-walk.ron"));
    let tape = "a^3700 b(a)^w".parse::<crate::word::Word>().unwrap().take(3800);
    assert_same_both_ways(&walker, &Alphabet::default(), &tape, &mut Dice::new(3));
    let spinner = machine(Model::MultiHead, &["s|||[h] = b|||t", "s|||||move h", "t||||||s"]);
    assert_same_both_ways(&spinner, &Alphabet::default(), &tape, &mut Dice::new(3));
}

#[test]
fn a_loop_after_a_guess_and_a_rewind_is_found_at_the_same_transition() {
    let rules = ["s|b|||a||r", "s||||a|push a", "r||bottom||stay||spin", "r||||stay|down", "spin||||stay"];
    let (spinner, dice) = (machine(Model::Stack, &rules), &mut Dice::new(4));
    for height in 1..60 {
        let tape = format!("a^{height} b(a)^w").parse::<crate::word::Word>().unwrap().take(100);
        assert_same_both_ways(&spinner, &Alphabet::default(), &tape, dice);
    }
}

#[test]
fn so_do_tables_that_go_by_a_listing() {
    super::memo::FIRST_NARROWINGS.set(usize::from(u8::MAX));
    lively_tables_run_the_same_flat_out();
    so_do_tables_that_loop_and_break_the_rules();
    the_step_budget_ends_both_at_the_same_transition();
    a_loop_after_a_guess_and_a_rewind_is_found_at_the_same_transition();
    super::memo::FIRST_NARROWINGS.set(0);
}

proptest! {
    #![proptest_config(samples::seeded(300))]

    #[test]
    fn so_do_tables_that_loop_and_break_the_rules(
        predictor in proptest::sample::select(&Model::ALL[..]).prop_flat_map(generated),
        tape in samples::string(0..300),
        seed: u64,
    ) {
        assert_same_both_ways(&predictor, &samples::abc(), &tape, &mut Dice::new(seed));
    }
}
