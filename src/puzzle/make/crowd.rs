//! Crowds of small machines over `ab`, kept only if luck, loops and greed all fall short against them.

use super::{Content, Dice, Difficulty, Made, letters, listed};
use crate::emitter::Emitter;
use crate::judge::Effort;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec};
use crate::puzzle::solve::dfa::dfa_table;
use crate::puzzle::solve::tape;
use crate::race::{Crowd, Setup, Stars, Sweeps};
use crate::word::{Alphabet, Symbol};

const NAMES: [&str; 32] = [
    "Pip", "Moss", "Wren", "Otto", "Fig", "Juno", "Tuck", "Nell", "Bram", "Cleo", "Dot", "Edda", "Gus", "Hob", "Ivy",
    "Kip", "Lark", "Mab", "Ned", "Opal", "Quill", "Rue", "Sprig", "Tam", "Una", "Vic", "Wick", "Yara", "Zed", "Burr",
    "Clove", "Dill",
];
const MOODS: [&str; 10] = ["calm", "sly", "glum", "keen", "smug", "wary", "bold", "shy", "cross", "merry"];

/// A machine that starts in mood 0, and whose mood alone settles its guess.
#[derive(PartialEq)]
struct Creature {
    guess: Vec<usize>,
    next: Vec<[usize; 2]>,
}

impl Creature {
    /// Draws until every mood can be reached from every other, and no two moods behave alike.
    fn draw(dice: &mut Dice, moods: usize) -> Self {
        loop {
            let guess = (0..moods).map(|_| dice.below(2)).collect();
            let creature = Self { guess, next: (0..moods).map(|_| [dice.below(moods), dice.below(moods)]).collect() };
            let tapes = || (0..moods).flat_map(|length| (0..1usize << length).map(move |bits| (length, bits)));
            let after = |mood, (length, bits): (usize, usize)| {
                (0..length).fold(mood, |mood: usize, round| creature.next[mood][bits >> round & 1])
            };
            let are_apart = |one, other| {
                tapes().any(|tape| after(one, tape) == other)
                    && tapes().any(|tape| creature.guess[after(one, tape)] != creature.guess[after(other, tape)])
            };
            let listens = creature.next.iter().filter(|[a, b]| a != b).count() * 2 > moods;
            if listens && (0..moods).all(|one| (0..moods).all(|other| one == other || are_apart(one, other))) {
                return creature;
            }
        }
    }

    fn spec(&self, name: &str, moods: &[&str]) -> MachineSpec {
        let rule = |mood: usize, read: &str, next: usize| RuleSpec {
            state: moods[mood].to_owned(),
            read: read.to_owned(),
            guess: ["a", "b"][self.guess[next]].to_owned(),
            next: moods[next].to_owned(),
            ..RuleSpec::default()
        };
        let moves = self.next.iter().enumerate().flat_map(|(mood, &[a, b])| [rule(mood, "a", a), rule(mood, "b", b)]);
        dfa_table(name, [rule(0, "start", 0)].into_iter().chain(moves).collect())
    }
}

/// The creatures as one machine. For each of their joint moods and each symbol: whether it sweeps, and what follows.
struct Joint(Vec<[(u64, usize); 2]>);

impl Joint {
    fn of<'a>(creatures: impl IntoIterator<Item = &'a Creature>) -> Self {
        creatures.into_iter().fold(Self(vec![[(1, 0); 2]]), |Self(others), Creature { guess, next }| {
            let with = |row: &[(u64, usize); 2], mood: usize| {
                [0, 1].map(|x| (row[x].0 & u64::from(guess[mood] != x), row[x].1 * guess.len() + next[mood][x]))
            };
            Self(others.iter().flat_map(|row| (0..guess.len()).map(move |mood| with(row, mood))).collect())
        })
    }

    /// For each number of rounds left and each joint mood, the most sweeps, by moves that `allows`.
    fn values(&self, rounds: usize, allows: impl Fn(usize, usize, usize) -> bool) -> Vec<Vec<u64>> {
        let mut values = vec![vec![0; self.0.len()]];
        for left in 1..=rounds {
            let value = |mood| {
                let allowed = (0..2).filter(|&symbol| allows(left, mood, symbol));
                allowed.map(|symbol| self.worth(&values, left, mood, symbol)).max().unwrap_or(0)
            };
            values.push((0..self.0.len()).map(value).collect());
        }
        values
    }

    fn worth(&self, values: &[Vec<u64>], left: usize, mood: usize, symbol: usize) -> u64 {
        let (sweep, next) = self.0[mood][symbol];
        sweep + values[left - 1][next]
    }

    /// The most that can be had by always making a move that is best over the next `depth`, with luck in every tie.
    fn looking_ahead(&self, values: &[Vec<u64>], depth: usize) -> u64 {
        let looks_best = |left: usize, mood, symbol| {
            self.worth(values, left.min(depth), mood, symbol) == values[left.min(depth)][mood]
        };
        self.values(values.len() - 1, looks_best)[values.len() - 1][0]
    }

    /// How many tapes get the most.
    fn best_tapes(&self, values: &[Vec<u64>]) -> u64 {
        let mut counts = vec![1; self.0.len()];
        for left in 1..values.len() {
            let count = |mood: usize| {
                let best = (0..2).filter(|&symbol| self.worth(values, left, mood, symbol) == values[left][mood]);
                best.map(|symbol| counts[self.0[mood][symbol].1]).sum()
            };
            counts = (0..self.0.len()).map(count).collect();
        }
        counts[0]
    }

    /// The most that repeating up to four symbols gets.
    fn best_loop(&self, rounds: usize) -> u64 {
        let sweeps = |(length, bits): (usize, usize)| {
            let play = |(sweeps, mood): (u64, usize), round: usize| {
                let (sweep, next) = self.0[mood][bits >> (round % length) & 1];
                (sweeps + sweep, next)
            };
            (0..rounds).fold((0, 0), play).0
        };
        (1..=4).flat_map(|length| (0..1 << length).map(move |bits| (length, bits))).map(sweeps).max().unwrap_or(0)
    }

    /// Whether some best tape that starts with `tape`, which leads to `mood`, only repeats one or two symbols for over half
    /// of its rounds.
    fn has_dull_best(&self, values: &[Vec<u64>], mood: usize, tape: &[usize]) -> bool {
        let (rounds, left) = (values.len() - 1, values.len() - 1 - tape.len());
        let repeats = tape.windows(3).rev().take_while(|three| three[0] == three[2]).count();
        let goes_on_so = |symbol: usize| {
            self.worth(values, left, mood, symbol) == values[left][mood]
                && self.has_dull_best(values, self.0[mood][symbol].1, &[tape, &[symbol]].concat())
        };
        repeats + 2 > rounds / 2 || left > 0 && (0..2).any(goes_on_so)
    }

    /// The first of the best tapes, and for each of its rounds whether it is a sweep.
    fn best_tape(&self, values: &[Vec<u64>]) -> Vec<(Symbol, bool)> {
        let mut mood = 0;
        let play = |left| {
            let symbol = usize::from(self.worth(values, left, mood, 0) < values[left][mood]);
            let sweep;
            (sweep, mood) = self.0[mood][symbol];
            (Symbol::nth(symbol), sweep == 1)
        };
        (1..values.len()).rev().map(play).collect()
    }
}

pub(super) fn draw(dice: &mut Dice, difficulty: Difficulty) -> Option<Made> {
    // Each creature's moods, the rounds, and the furthest look ahead that must fall short.
    let (moods, rounds, depth): (&[usize], usize, usize) = match difficulty.number() {
        1 => (&[2, 3], 8, 0),
        2 => (&[3, 3], 10, 1),
        3 => (&[2, 3, 3], 12, 1),
        4 => (&[3, 3, 3], 12, 3),
        _ => (&[3, 4, 4], 14, 3),
    };
    let creatures: Vec<Creature> = moods.iter().map(|&moods| Creature::draw(dice, moods)).collect();
    let joint = Joint::of(&creatures);
    let values = joint.values(rounds, |_, _, _| true);
    let best = values[rounds][0];
    let matters = |absent: usize| {
        let others = creatures.iter().enumerate().filter(|&(index, _)| index != absent).map(|(_, other)| other);
        Joint::of(others).values(rounds, |_, _, _| true)[rounds][0] > best
    };
    // With fewer than three rounds in which to steer them, there is nothing to plan.
    let is_good = (4..=rounds as u64 - 3).contains(&best)
        && joint.best_tapes(&values) * 50 < 1 << rounds
        && joint.best_loop(rounds) < best
        && !joint.has_dull_best(&values, 0, &[])
        && (1..=depth).all(|depth| joint.looking_ahead(&values, depth) < best)
        && (0..creatures.len()).all(matters);
    if !is_good {
        return None;
    }
    let names = dice.deal(&NAMES, creatures.len());
    let spec = |(creature, name): (&Creature, &&str)| creature.spec(name, &dice.deal(&MOODS, creature.guess.len()));
    let machines = creatures.iter().zip(&names).map(spec).collect();
    Some(made(&names, machines, &joint.best_tape(&values), depth > 0))
}

/// A puzzle of a player's own choice of `predictors`, over `ab`. `None` if they never all miss at once.
pub(crate) fn own(predictors: &[Predictor], effort: Effort<'_>) -> Option<Made> {
    let alphabet = letters(2);
    let setup = Setup::new(Emitter::person(), predictors.into()).with_alphabet(alphabet.clone()).with_length(12);
    let best = tape::sweeps(Sweeps(Stars([1; 3])), &setup, effort).ok().filter(|it| it.is_proved() && it.best() > 0)?;
    let (mut crowd, mut passes_up) = (Crowd::new(&setup).ok()?, false);
    let play = |symbol: Symbol| {
        let is_sweep = crowd.is_swept_by(symbol);
        passes_up |= !is_sweep && alphabet.symbols().any(|other| crowd.is_swept_by(other));
        crowd = crowd.after(symbol);
        (symbol, is_sweep)
    };
    let tape: Vec<_> = alphabet.read(best.text()).ok()?.into_iter().map(play).collect();
    let tables = predictors.iter().filter(|predictor| !predictor.is_built_in()).filter_map(Predictor::table);
    let names: Vec<&str> = predictors.iter().map(Predictor::name).collect();
    Some(made(&names, tables.map(|table| table.spec().clone()).collect(), &tape, passes_up))
}

/// `tape` is a best one, and says which of its rounds are sweeps.
fn made(names: &[&str], machines: Vec<MachineSpec>, tape: &[(Symbol, bool)], passes_up: bool) -> Made {
    let best = tape.iter().filter(|(_, is_sweep)| *is_sweep).count() as u64;
    let predictors = names.iter().map(|&name| name.to_owned()).collect();
    Made {
        title: listed(names),
        briefing:
            "Each circle is a mood, with the guess that it makes. Your key sends every one of them along its arrow."
                .to_owned(),
        hints: hints(tape, passes_up, &letters(2)),
        alphabet: letters(2),
        stars: [(best * 3 / 5).max(1), (best - 1).max(1), best],
        content: Content::Crowd { predictors, machines, rounds: tape.len() as u64 },
    }
}

fn hints(tape: &[(Symbol, bool)], passes_up: bool, alphabet: &Alphabet) -> Vec<String> {
    let question = match passes_up {
        true => "Is every sweep worth taking? Look at where it leaves them.",
        false => "When they disagree you cannot score. Which key gets them to agree soonest?",
    };
    let rounds = (1..).zip(tape).filter(|(_, (_, is_sweep))| *is_sweep).map(|(round, _): (u64, _)| round);
    let start: String = tape[..tape.len() / 2].iter().map(|&(symbol, _)| alphabet.glyph(symbol)).collect();
    let scores = format!("One best tape scores in rounds {}.", listed(rounds));
    vec![question.to_owned(), scores, format!("That tape starts {start}.")]
}
