use super::*;
use crate::automaton::{Halt, Score};
use crate::word::Symbol;
use crate::word::{Word, samples};
use proptest::prelude::*;

/// A machine of `model` from rules written `state | read | stack | when | guess | action | next`.
pub fn spec(model: Model, rules: &[&str]) -> MachineSpec {
    let rules = rules.iter().map(|line| {
        let mut cells = line.split('|').map(|cell| cell.trim().to_owned());
        let [state, read, stack, when, guess, action, next] = std::array::from_fn(|_| cells.next().unwrap_or_default());
        RuleSpec { state, read, stack, when, guess, action, next }
    });
    MachineSpec {
        version: None,
        name: "test".to_owned(),
        about: String::new(),
        model,
        alphabet: String::new(),
        heads: if model.has_heads() { vec!["t".to_owned(), "h".to_owned()] } else { Vec::new() },
        start: String::new(),
        rules: rules.collect(),
        layout: Default::default(),
    }
}

pub fn machine(model: Model, rules: &[&str]) -> Predictor {
    Table::new(spec(model, rules)).unwrap().into_predictor()
}

/// A machine from `tests/data/machines`.
pub fn sample(source: &str) -> Predictor {
    shipped(source)
}

/// Whole tables over `abc`. They may loop and make illegal moves.
pub fn generated(model: Model) -> impl Strategy<Value = Predictor> {
    let pick = proptest::sample::select;
    let (stacks, whens, guesses, actions): (&[&str], &[&str], &[&str], &[&str]) = match model {
        Model::Dfa => (&[""], &[""], &["a", "b", "c", "read"], &[""]),
        Model::Dpda => (
            &["bottom", "a", ""],
            &[""],
            &["a", "b", "read", "stack", "stack", "stay"],
            &["", "push a", "push read", "pop"],
        ),
        Model::Stack => (
            &["bottom", ""],
            &["top", ""],
            &["a", "b", "stack", "stack", "stay"],
            &["", "push read", "pop", "up", "down"],
        ),
        Model::MultiHead => (&[""], &["[t] = [h]", ""], &["a", "b", "[t]", "[t]"], &["move t", "move h", "move t h"]),
        Model::Sensing => {
            (&[""], &["t = h", "[t] = [h]", ""], &["a", "b", "[t]", "[t]"], &["move t", "move h", "move t h"])
        }
    };
    let reads: &[&str] = if model.has_heads() { &["* a", ""] } else { &["a", ""] };
    let cases: Vec<_> =
        reads.iter().flat_map(|r| stacks.iter().flat_map(move |s| whens.iter().map(move |w| (*r, *s, *w)))).collect();
    (1..4usize).prop_flat_map(move |states| {
        let cases = cases.clone();
        let choices = proptest::collection::vec((pick(guesses), pick(actions), 0..states, 0..20), states * cases.len());
        choices.prop_map(move |choices| {
            let rules = choices.iter().enumerate().map(|(index, &(guess, action, next, dice))| {
                let (read, stack, when) = cases[index % cases.len()];
                let illegal = match action {
                    "pop" if stack == "bottom" => true,
                    "push read" | "pop" => model == Model::Stack && when != "top",
                    "up" => when == "top",
                    "down" => stack == "bottom",
                    _ => false,
                };
                let action = if illegal && dice > 0 { "" } else { action };
                format!("q{}|{read}|{stack}|{when}|{guess}|{action}|q{next}", index / cases.len())
            });
            let rules: Vec<String> = rules.collect();
            machine(model, &rules.iter().map(String::as_str).collect::<Vec<_>>())
        })
    })
}

fn play(predictor: &Predictor, word: &str, length: usize) -> Result<Score, Halt> {
    let word = word.parse::<Word>().unwrap().over(&Alphabet::default()).unwrap();
    let mut score = Score::default();
    predictor.start(word.alphabet(), 0).unwrap().score(&word.take(length), &mut score).map(|()| score)
}

#[test]
fn each_shipped_machine_does_what_it_says() {
    for (name, word, misses) in [
        ("echo", "(aabb)^w", 49),
        ("contrary", "(ab)^w", 0),
        ("habit", "(aab)^w", 33),
        ("habit", "b^w", 2),
        ("waltz", "(aab)^w", 0),
        ("tally", "a^10 b^w", 11),
        ("mirror", "(a^5 b^5)^w", 10),
        ("ruler", "(a^9 b)^w", 1),
        ("staircase", "[a^n b]", 0),
    ] {
        assert_eq!(play(&Predictor::named(name).unwrap(), word, 100).unwrap().misses(), misses, "{name}");
    }
    let (mut tape, mut score) = (Vec::new(), Score::default());
    (crate::word::FAMOUS[0].stream)().extend(&mut tape, 1000);
    Predictor::named("half-speed").unwrap().start(&Alphabet::default(), 0).unwrap().score(&tape, &mut score).unwrap();
    assert_eq!(score.misses(), 0);
}

#[test]
fn faults_are_named_with_their_rule_and_field() {
    use Model::*;
    for (model, rules, rule, field, cause) in [
        (Dfa, &["s|start|||a", "s|a|||b"][..], Some(1), "state", "state `s` has no rule for reading `b`"),
        (Dfa, &["s|a|||a", "s|b|||a"], Some(1), "state", "state `s` has no rule for reading `▷`"),
        (Dfa, &["s||||a||lopo", "loop||||a"], Some(0), "next", "Did you mean `loop`?"),
        (
            Dfa,
            &["s|a|||a", "s|a|||b", "s"],
            Some(1),
            "state",
            "rule 1 already says what state `s` does for reading `a`",
        ),
        (Dfa, &["s", "s|b"], Some(1), "state", "rule 1 already says what state `s` does for reading `b`"),
        (Dfa, &["s|a||read != a", "s"], Some(0), "state", "can never hold"),
        (Dfa, &["s||||stay"], Some(0), "guess", "cannot `stay`"),
        (Dfa, &["s||||frist"], Some(0), "guess", "Did you mean `first`?"),
        (Dfa, &["s||X"], Some(0), "stack", "a DFA has no stack"),
        (Dpda, &["s||bottom|||push X"], Some(0), "state", "no rule for reading `a`, `X` on the stack"),
        (Dpda, &["s|||top"], Some(0), "when", "only a stack automaton"),
        (Dpda, &["s|||||down"], Some(0), "action", "a DPDA's action"),
        (Stack, &["s|||top||push X"], Some(0), "state", "inside the stack"),
        (MultiHead, &["s|||t = h||move h"], Some(0), "when", "only a sensing machine"),
        (MultiHead, &["s|a"], Some(0), "read", "give 2 symbols"),
        (MultiHead, &["s|||||move hh"], Some(0), "action", "Did you mean `h`?"),
        (MultiHead, &["s|||[t] = [h]||move h"], Some(0), "state", "t reading `▷`, h reading `a`"),
        (Sensing, &["s|||t = h||move h"], Some(0), "state", "t and h apart"),
        (Sensing, &["s|||[t] = [h]", "s|||t = h", "s"], Some(1), "state", "doubled rule"),
        (Dfa, &[], None, "rules", "from 1 to"),
    ] {
        let error = Table::new(spec(model, rules)).unwrap_err();
        assert!((error.rule, error.field) == (rule, field) && error.cause.contains(cause), "{rules:?}: {error:?}");
    }
}

#[test]
fn star_rules_have_a_limit_of_their_own() {
    let table = |stars: usize| {
        let shared = (0..stars).map(|index| format!("*|{index}"));
        let own = (0..crate::limits::STATES).map(|state| format!("q{state}"));
        let rules: Vec<String> = shared.chain(own).collect();
        Table::draft(spec(Model::Dfa, &rules.iter().map(String::as_str).collect::<Vec<_>>()))
    };
    assert_eq!(table(5).unwrap().states().len(), 10_000);
    assert_eq!(
        table(6).unwrap_err().cause,
        "the number of `*` rules times the number of states may be at most 50,000, and here it is 60,000"
    );
}

#[test]
fn a_table_is_checked_again_for_a_wider_alphabet() {
    let binary = machine(Model::Dfa, &["s|start", "s|a|||b", "s|b|||a"]);
    let error = binary.start(&samples::abc(), 0).unwrap_err().to_string();
    assert_eq!(error, "`test` cannot play over `abc`: state `s` has no rule for reading `c`");
    assert!(binary.start(&"01".parse().unwrap(), 0).unwrap_err().to_string().contains("guesses `b`"));
}

#[test]
fn illegal_moves_and_loops_are_errors() {
    use Model::*;
    let inside = ["s|||||push X|t", "t|||||down|u"];
    for (model, rules, halt) in [
        (Dpda, &["s|||||pop"][..], Halt::PoppedBottom),
        (Stack, &[inside[0], inside[1], "u|||||push X"], Halt::PushedInside),
        (Stack, &[inside[0], inside[1], "u|||||pop"], Halt::PoppedInside),
        (Stack, &["s|||||up"], Halt::AboveTop),
        (Stack, &["s|||||down"], Halt::BelowBottom),
        (Dpda, &["s|b|||stay", "s"], Halt::Loop),
        (Dpda, &["s||||stay|push X|t", "t||||stay|pop|s"], Halt::Loop),
        (Dpda, &["s||||stay|push X|t", "t||||stay|push Y|u", "u||||stay|pop|s"], Halt::GrowingLoop),
        (Stack, &["s|||||push X|t", "t||||stay|down|u", "u||||stay|up|t"], Halt::Loop),
        (MultiHead, &["s||||||t", "t||||||s"], Halt::Loop),
        (
            Stack,
            &["s||||stay|push X|d", "d||bottom||stay||u", "d||||stay|down", "u|||inside|stay|up", "u||||stay||s"],
            Halt::GrowingLoop,
        ),
    ] {
        assert_eq!(play(&machine(model, rules), "(ab)^w", 10), Err(halt), "{rules:?}");
    }
}

#[test]
fn a_long_walk_down_the_stack_is_no_stall() {
    let alphabet = Alphabet::default();
    let mut tape = vec![Symbol::FIRST; 2 * crate::limits::IDLE_STEPS as usize];
    tape.extend([Symbol::SECOND, Symbol::FIRST]);
    let mut score = Score::default();
    Predictor::named("ruler").unwrap().start(&alphabet, 0).unwrap().score(&tape, &mut score).unwrap();
    assert_eq!(score.misses(), 1);
}

proptest! {
    #![proptest_config(samples::seeded(100))]

    #[test]
    fn algorithm_2_as_a_table_is_algorithm_2(tape in samples::string(0..200)) {
        let rules = ["go|||||move h|t", "t|||||move t|h", "h||||[t]|move h|check", "check|||[t] != [h]||move h|t", "check||||||t"];
        let scores = [machine(Model::MultiHead, &rules), Predictor::named("tortoise-hare").unwrap()].map(|predictor| {
            let mut score = Score::default();
            predictor.start(&samples::abc(), 0).unwrap().score(&tape, &mut score).unwrap();
            score
        });
        prop_assert_eq!(scores[0], scores[1]);
    }
}

#[test]
fn a_mark_may_be_on_a_stack_and_never_on_the_tape() {
    let on_stack = spec(Model::Dpda, &["s||(||first|push ^", "s|||stack = ^|first|pop", "s||||first|push ("]);
    assert!(on_stack.has_marks() && Table::new(on_stack).unwrap().alphabet().is_none());
    for (model, rule, field) in [
        (Model::Dpda, "s|^|||a", "read"),
        (Model::Dpda, "s|||read = [|a", "when"),
        (Model::Stack, "s||||]", "guess"),
        (Model::Dfa, "s||||^", "guess"),
    ] {
        let error = Table::new(spec(model, &[rule])).unwrap_err();
        assert_eq!((error.rule, error.field), (Some(0), field), "{rule}: {error}");
    }
    assert!(!spec(Model::MultiHead, &["s|||[t] = [h]|[t]|move h"]).has_marks());
}
