//! A machine of each model, written against the public API.

use secondguess::*;

/// A unit struct with this state, starting from its default.
macro_rules! machine {
    ($name:ident: $state:ty) => {
        struct $name;

        impl Control for $name {
            type State = $state;

            fn start(&self) -> $state {
                Default::default()
            }
        }
    };
}

machine!(Repeat: ());
impl Dfa for Repeat {
    fn transition(&self, (): (), input: Cell) -> ((), Guess) {
        ((), input.into())
    }
}

// Keeps the first symbol on its stack, and guesses it for ever.
machine!(Loyal: ());
impl Dpda for Loyal {
    fn transition(&self, (): (), input: Cell, top: Cell) -> ((), Advance, PushdownAction) {
        match (input, top) {
            (Some(first), None) => ((), Advance::Stay, PushdownAction::Push(first)),
            _ => ((), Advance::Guess(top.into()), PushdownAction::Keep),
        }
    }
}

/// Makes these moves, guessing blind with all but the last, which it repeats without guessing.
struct Scripted(&'static [StackAction]);

impl Control for Scripted {
    type State = u8;

    fn start(&self) -> u8 {
        0
    }
}

impl StackAutomaton for Scripted {
    fn transition(&self, done: u8, _: Cell, _: Cell, _: bool) -> (u8, Advance, StackAction) {
        match self.0[usize::from(done)..] {
            [action, _, ..] => (done + 1, Advance::Guess(Guess::Blind), action),
            _ => (done, Advance::Stay, self.0[usize::from(done)]),
        }
    }
}

const BACK: Head = Head(0);
const FRONT: Head = Head(1);

// Guesses the symbol two places back.
machine!(Trailing: bool);
impl MultiHead for Trailing {
    fn heads(&self) -> Vec<String> {
        vec!["back".into(), "front".into()]
    }

    fn transition(&self, has_gap: bool, under: Under<'_>) -> (bool, Moves, Guess) {
        (true, Moves::of(if has_gap { &[BACK, FRONT] } else { &[FRONT] }), under.cell(BACK).into())
    }
}

// Steps ahead, guessing the second symbol, whenever its heads have met.
machine!(Leapfrog: ());
impl Sensing for Leapfrog {
    fn heads(&self) -> Vec<String> {
        vec!["back".into(), "front".into()]
    }

    fn transition(&self, (): (), sensed: Sensed<'_>) -> ((), Moves, Guess) {
        match sensed.together(BACK, FRONT) {
            true => ((), Moves::of(&[FRONT]), Guess::Symbol(Symbol::SECOND)),
            false => ((), Moves::of(&[BACK]), Guess::Blind),
        }
    }
}

#[test]
fn each_model_steps_scores_and_is_judged() {
    for (predictor, word, expected, from, misses) in [
        (Predictor::dfa("m", Repeat), "ab(a)^w", "aabaaa", 4, 2),
        (Predictor::dpda("m", Loyal), "ba(b)^w", "abbbbb", 3, 2),
        (Predictor::multi_head("m", Trailing), "(ba)^w", "aababa", 2, 1),
        (Predictor::sensing("m", Leapfrog), "aa(b)^w", "bbbbbb", 3, 2),
    ] {
        let word: Word = word.parse().unwrap();
        let (symbols, mut player) = (word.take(6), predictor.start(word.alphabet(), 0).unwrap());
        let (mut flat_out, mut score) = (player.clone(), Score::default());
        // Each symbol is written only once the player waits for it.
        let (mut tape, mut guesses) = (Vec::new(), Vec::new());
        while tape.len() < symbols.len() {
            match player.step(&tape).unwrap() {
                Step::Guessed(guess) => guesses.push(guess.symbol()),
                Step::Waiting => tape.push(symbols[tape.len()]),
                Step::Worked => {}
            }
        }
        assert_eq!(word.alphabet().spell(&guesses), expected, "{word}");
        flat_out.score(&symbols, &mut score).unwrap();
        assert_eq!((score.misses(), score.last_miss()), (misses, Some(Position(from - 1))), "{word}");
        let verdict = judge(&predictor, &word, DEFAULT_BUDGET).unwrap().verdict();
        assert_eq!(verdict, Verdict::Mastered { from: Position(from), misses }, "{word}");
    }
}

#[test]
fn an_illegal_move_or_a_loop_is_an_error_and_a_stall() {
    use StackAction::{Down, Keep, Pop, Up};
    const PUSH: StackAction = StackAction::Push(Symbol::FIRST);
    let word: Word = "(ab)^w".parse().unwrap();
    for (moves, halt) in [
        (&[Pop][..], Halt::PoppedBottom),
        (&[Down], Halt::BelowBottom),
        (&[PUSH, Up], Halt::AboveTop),
        (&[PUSH, Down, PUSH], Halt::PushedInside),
        (&[PUSH, PUSH, Down, Pop], Halt::PoppedInside),
        (&[Keep, Keep], Halt::Loop),
        (&[Keep, PUSH], Halt::GrowingLoop),
    ] {
        let predictor = Predictor::stack_automaton("m", Scripted(moves));
        let mut player = predictor.start(word.alphabet(), 0).unwrap();
        assert_eq!(player.score(&word.take(10), &mut Score::default()), Err(halt));
        assert_eq!((player.guessed(), player.step(&word.take(10))), (moves.len() - 1, Err(halt)));
        let at = Position(moves.len() as u64);
        assert_eq!(judge(&predictor, &word, DEFAULT_BUDGET).unwrap().verdict(), Verdict::Stalled { at, halt });
    }
}
