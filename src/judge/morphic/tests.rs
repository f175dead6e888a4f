use super::equality::are_equal;
use super::periodicity::{as_cycle, writes};
use super::*;
use crate::automaton::Score;
use crate::judge::{Effort, Subject, Verdict, rule};
use crate::predictor::detective::search::tests::Family;
use crate::predictor::{Player, Predictor};
use crate::word::{Alphabet, Automatic, Morphism, Numeration, Word, samples};

fn abcd() -> Alphabet {
    "abcd".parse().unwrap()
}

/// An automaton with `;` between its lines, a morphism or a word.
fn formula(text: &str) -> Formula {
    if text.contains(';') {
        let automatic = Automatic::read(&text.replace(';', "\n"), Some(&abcd())).unwrap();
        Formula::Automaton(Arc::new(automatic.over(&abcd()).unwrap()))
    } else if text.contains("->") {
        Formula::Morphism(Morphism::parse(&[text]).unwrap().fixed_point(&abcd()).unwrap())
    } else {
        Formula::Pattern(text.parse::<Word>().unwrap().over(&abcd()).unwrap().pattern().clone())
    }
}

fn player(name: &str) -> Player {
    Predictor::named(name).unwrap().start(&abcd(), 0).unwrap()
}

/// The verdict, after checking any claim of mastery against a long run.
fn checked(name: &str, word: &Formula) -> Verdict {
    let verdict = rule(&player(name), Subject::Formula(word), Effort::default().with_budget(5000)).verdict();
    if let Verdict::Mastered { from, misses } = verdict {
        let mut score = Score::default();
        player(name).score(&word.take(50_000), &mut score).unwrap();
        assert_eq!((score.clean_from(), score.misses()), (from, misses), "{word:?}");
    }
    verdict
}

#[test]
fn the_detective_masters_five_famous_words_and_kolakoski_is_undecided() {
    for famous in &FAMOUS {
        let verdict = rule(&player("detective"), Subject::Famous(famous), Effort::default()).verdict();
        let (mut tape, mut score) = (Vec::new(), Score::default());
        (famous.stream)().extend(&mut tape, 20_000);
        player("detective").score(&tape, &mut score).unwrap();
        let mastered = Verdict::Mastered { from: score.clean_from(), misses: score.misses() };
        assert_eq!(verdict, if famous.name == "kolakoski" { Verdict::Undecided } else { mastered }, "{}", famous.name);
        assert!(famous.formula().is_none_or(|formula| formula.fits(&tape)), "{}", famous.name);
    }
}

#[test]
fn the_detective_is_proved_to_master_most_random_formulas_and_does() {
    let automata = [Numeration::Msd(3), Numeration::Lsd(2), Numeration::Fibonacci].map(|it| Family::Automaton(it, 6));
    for family in [Family::Multilinear, Family::Morphism].into_iter().chain(automata) {
        let verdicts = family.draws().take(40).map(|word| checked("detective", &word));
        let mastered = verdicts.filter(|verdict| matches!(verdict, Verdict::Mastered { .. })).count();
        assert!(mastered >= 38, "{family:?}: {mastered}");
    }
}

#[test]
fn one_word_is_known_in_its_disguises() {
    for (one, other) in [
        ("a->ab, b->ba", "a->abba, b->baab"),
        ("a->ab, b->ba", "lsd_2; 0 0; 0->0; 1->1; 1 1; 0->1; 1->0"),
        ("a->ab, b->a", "msd_fib; 0 0; 0->0; 1->1; 1 1; 0->0"),
        ("[a^(n+1) b]", "[a^(2n+1) b a^(2n+2) b]"),
        ("a(b)^w", "a->ab, b->b"),
        ("c[a^(n+1) b]", "c->cab, a->a, b->ab"),
        ("[(ab)^n a b]", "a->aba, b->bab"),
    ] {
        assert!(are_equal(&formula(one), &formula(other), 1000), "{one} and {other}");
    }
}

#[test]
fn words_that_part_only_after_the_symbols_compared_are_not_equal() {
    // It writes `b` only where the index has twenty digits or more.
    let late = |numeration: &str| {
        let states: String = (0..20).map(|state| format!("{state} 0; * -> {};", state + 1)).collect();
        formula(&format!("{numeration}; {states} 20 1; * -> 20"))
    };
    for (one, other) in [
        (late("msd_2"), formula("(a)^w")),
        (late("msd_2"), formula("msd_2; 0 0; *->0")),
        (late("lsd_2"), formula("lsd_2; 0 0; *->0")),
        (late("msd_2"), late("msd_3")),
        (formula("a^5000 b(a)^w"), formula("(a)^w")),
        (formula("[a^(n+2000) b]"), formula("[a^(2n+2000) b]")),
    ] {
        assert!(one.fits(&other.take(1000)) && !are_equal(&one, &other, 1000), "{one:?} and {other:?}");
    }
    assert!(as_cycle(&late("msd_2")).is_none());
    assert_eq!(checked("detective", &late("msd_2")), Verdict::Undecided);
}

#[test]
fn a_cycle_is_proved_just_when_the_word_has_it() {
    let mut proved = 0;
    let automata = [Numeration::Msd(2), Numeration::Lsd(3), Numeration::Fibonacci].map(|it| Family::Automaton(it, 4));
    for word in automata.into_iter().chain([Family::Morphism]).flat_map(|family| family.draws().take(100)) {
        let tape = word.take(20_000);
        let guess = search::likeliest_cycle(&tape[..40]).unwrap();
        let is_proved = writes(&word.coded().unwrap(), &guess);
        assert_eq!(is_proved, guess.take(tape.len()) == tape, "{word:?}");
        proved += usize::from(is_proved);
    }
    assert!((40..360).contains(&proved), "{proved}");
}

#[test]
fn a_morphism_is_judged_as_the_word_that_it_is() {
    for (morphism, word) in [("a->ab, b->ab", "(ab)^w"), ("a->ab, b->b", "a(b)^w")] {
        assert_eq!(as_cycle(&formula(morphism)).unwrap().notation(&samples::abc()), word);
        for name in ["echo", "stack", "tortoise-hare", "ten-heads", "detective"] {
            let verdict = checked(name, &formula(morphism));
            assert!(verdict != Verdict::Undecided && verdict == checked(name, &formula(word)), "{name} on {word}");
        }
    }
    assert_eq!(checked("stack", &formula("c->ca, a->c")), Verdict::Never);
    assert_eq!(checked("stack", &formula("a->ab, b->ac, c->a")), Verdict::Never);
}
