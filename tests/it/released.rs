//! A program written against release a2bdb30. It must build for ever, so nothing here may change.
//!
//! It names every export of that release, and matches each of its exhaustive enums with no wildcard.

use secondguess::{
    Activity, Advance, Alphabet, AlphabetError, Cell, Class, Control, DEFAULT_BUDGET, Dfa, Dpda, Guess, Halt, Head,
    Judgement, Model, Moves, MultiHead, NotationError, Player, Position, Predictor, PredictorError, PushdownAction,
    Score, Sensed, Sensing, StackAction, StackAutomaton, Step, Symbol, Under, Verdict, Word, judge, run_command_line,
};

fn verdict(verdict: Verdict) -> String {
    match verdict {
        Verdict::Mastered { from: Position(from), misses } => format!("mastered from {from} after {misses}"),
        Verdict::Never => "never".to_owned(),
        Verdict::Stalled { at, halt } => format!("stalled at {at}: {halt}"),
        Verdict::Undecided => "undecided".to_owned(),
    }
}

fn row(model: Model) -> usize {
    match model {
        Model::Dfa => 0,
        Model::Dpda => 1,
        Model::Stack => 2,
        Model::MultiHead => 3,
        Model::Sensing => 4,
    }
}

fn column(class: Class) -> usize {
    match class {
        Class::Periodic => 0,
        Class::UltimatelyPeriodic => 1,
        Class::Multilinear => 2,
    }
}

fn guessed(step: Step) -> Option<Symbol> {
    match step {
        Step::Guessed(Guess::Symbol(symbol)) => Some(symbol),
        Step::Guessed(Guess::Blind) => Some(Symbol::FIRST),
        Step::Worked | Step::Waiting => None,
    }
}

/// Guesses the symbol that it has just read, as a machine of every model.
struct Copycat;

impl Control for Copycat {
    type State = ();

    fn start(&self) {}

    fn describe(&self, (): ()) -> Activity {
        Activity::new(0, "Copies.")
    }
}

impl Dfa for Copycat {
    fn transition(&self, (): (), input: Cell) -> ((), Guess) {
        ((), input.into())
    }
}

impl Dpda for Copycat {
    fn transition(&self, (): (), input: Cell, _top: Cell) -> ((), Advance, PushdownAction) {
        ((), Advance::Guess(input.into()), PushdownAction::Keep)
    }
}

impl StackAutomaton for Copycat {
    fn transition(&self, (): (), input: Cell, stack: Cell, _is_top: bool) -> ((), Advance, StackAction) {
        let ((), advance, action) = Dpda::transition(self, (), input, stack);
        let action = match action {
            PushdownAction::Keep => StackAction::Keep,
            PushdownAction::Pop => StackAction::Pop,
            PushdownAction::Push(symbol) => StackAction::Push(symbol),
        };
        let writes = match action {
            StackAction::Push(_) | StackAction::Pop => true,
            StackAction::Keep | StackAction::Up | StackAction::Down => false,
        };
        match advance {
            Advance::Guess(guess) if !writes => ((), Advance::Guess(guess), action),
            Advance::Guess(_) | Advance::Stay => ((), Advance::Stay, action),
        }
    }
}

impl MultiHead for Copycat {
    fn heads(&self) -> Vec<String> {
        vec!["only".to_owned()]
    }

    fn transition(&self, (): (), under: Under<'_>) -> ((), Moves, Guess) {
        ((), Moves::of(&[Head(0)]), under.cell(Head(0)).into())
    }
}

impl Sensing for Copycat {
    fn heads(&self) -> Vec<String> {
        vec!["only".to_owned()]
    }

    fn transition(&self, (): (), sensed: Sensed<'_>) -> ((), Moves, Guess) {
        assert!(sensed.together(Head(0), Head(0)));
        ((), Moves::of(&[Head(0)]), sensed.cell(Head(0)).into())
    }
}

#[test]
fn it_builds_and_gets_the_same_answers() -> Result<(), Box<dyn std::error::Error>> {
    let word: Word = "ab(a)^w".parse::<Word>().map_err(|error: NotationError| error.to_string())?;
    let machines = [
        Predictor::dfa("m", Copycat),
        Predictor::dpda("m", Copycat),
        Predictor::stack_automaton("m", Copycat),
        Predictor::multi_head("m", Copycat),
        Predictor::sensing("m", Copycat),
    ];
    for (index, machine) in machines.iter().enumerate() {
        let judgement: Judgement = judge(machine, &word, DEFAULT_BUDGET)?;
        assert_eq!(machine.model().map(row), Some(index));
        assert_eq!(verdict(judgement.verdict()), "mastered from 4 after 2");
        assert_eq!((judgement.verdict().name(), judgement.reason().is_empty()), ("mastered", false));
    }
    assert_eq!(column(word.class()), 1);

    let alphabet: Alphabet = "ab".parse::<Alphabet>().map_err(|error: AlphabetError| error.to_string())?;
    let missing: PredictorError = Predictor::named("nobody").unwrap_err();
    assert!(missing.to_string().contains("nobody") && Predictor::built_in().len() >= 16);
    let mut player: Player = Predictor::named("echo")?.start(&alphabet, 0)?;
    assert_eq!(guessed(player.step(&[])?), alphabet.symbol('a'));
    let (mut score, tape) = (Score::default(), word.over(&alphabet)?.take(5));
    let scored: Result<(), Halt> = player.score(&tape, &mut score);
    assert_eq!((scored, player.guessed(), score.misses(), score.last_miss()), (Ok(()), 5, 2, Some(Position(3))));
    let _command_line: fn() -> std::process::ExitCode = run_command_line;
    Ok(())
}

/// Everything that tosses coins, with the guesses that it made in that release.
#[test]
fn a_seed_gives_the_same_guesses() -> Result<(), Box<dyn std::error::Error>> {
    // A match derives each predictor's seed from its own and the predictor's name, by FNV-1a.
    let derived = |seed: u64, name: &str| {
        let bytes = seed.to_le_bytes().into_iter().chain(name.bytes());
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
    };
    let alphabet = Alphabet::default();
    let tape = alphabet.read("abbabaabbbabaaababbbaabaabbababbbaaabbab")?;
    for (name, seed, expected) in [
        ("shannon", 0, "baaabababaaabaababaaabbbaabbabbaaaabaaaa"),
        ("shannon", 7, "aababbaababbabbbabbbabaabaaaababaabbbaba"),
        ("mind-reader", 7, "abaaaabbaaaaabbbbbababaabbaabaaaaaabbbab"),
    ] {
        let (mut player, mut guesses) = (Predictor::named(name)?.start(&alphabet, derived(seed, name))?, Vec::new());
        while guesses.len() < tape.len() {
            guesses.extend(guessed(player.step(&tape)?));
        }
        assert_eq!(alphabet.spell(&guesses), expected, "{name} with seed {seed}");
    }
    Ok(())
}
