//! Seeded pairs of a table and a word.

use super::formulas;
use crate::automaton::Model;
use crate::judge::Subject;
use crate::predictor::table::lively::{self, Dice};
use crate::predictor::table::tests::spec;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::predictor::{Player, Predictor, Step};
use crate::word::{Alphabet, FAMOUS, Famous, Formula, Pattern, Shape, Stream, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Random tables on random words of one kind.
    Periodic,
    Growing,
    Famous,
    /// Slight variants of machines that master some word, on words near those that they would write themselves.
    /// Random tables seldom master a word that does not repeat, so only these can show up a wrong `never`.
    NearMisses,
    /// The same machines on random periodic words, where their gaps and stacks still grow.
    Counting,
    /// Random tables on random morphisms and automata.
    Morphic,
    /// The same on morphisms that grow slowly.
    Linear,
    /// Tables that read a random morphism's word as its own image, most of them with a flaw.
    Images,
}

pub enum Written {
    Word(Pattern),
    Famous(&'static Famous),
    Formula(Formula),
}

impl Written {
    pub fn subject(&self) -> Subject<'_> {
        match self {
            Self::Word(pattern) => Subject::Word(pattern),
            Self::Famous(famous) => Subject::Famous(famous),
            Self::Formula(formula) => Subject::Formula(formula),
        }
    }

    pub fn stream(&self) -> Box<dyn Stream + '_> {
        match self {
            Self::Word(pattern) => Box::new(pattern.stream()),
            Self::Famous(famous) => (famous.stream)(),
            Self::Formula(formula) => formula.stream(),
        }
    }

    pub fn take(&self, length: usize) -> Vec<Symbol> {
        let mut tape = Vec::new();
        self.stream().extend(&mut tape, length);
        tape
    }
}

pub struct Case {
    pub predictor: Predictor,
    pub word: Written,
}

impl Case {
    /// The first that `seed` gives in which the table makes a hundred guesses.
    pub fn lively(family: Family, model: Model, seed: u64) -> Self {
        let dice = &mut Dice::new(seed);
        loop {
            let case = match family {
                Family::NearMisses => near_miss(model, dice),
                Family::Counting => Self { predictor: variant(model, dice), word: random_word(Family::Periodic, dice) },
                Family::Images => own_image(model, dice),
                _ => {
                    let predictor = lively::table(model, dice.roll(2..=4), dice);
                    Self { predictor, word: random_word(family, dice) }
                }
            };
            let (mut player, tape) = (case.player(), case.word.take(100));
            if (0..20_000).any(|_| player.step(&tape).is_ok() && player.guessed() == tape.len()) {
                return case;
            }
        }
    }

    pub fn player(&self) -> Player {
        self.predictor.start(&self.alphabet(), 0).unwrap()
    }

    fn alphabet(&self) -> Alphabet {
        if let Written::Formula(_) = self.word { "abcd".parse().unwrap() } else { Alphabet::default() }
    }

    pub fn describe(&self) -> String {
        let word = match &self.word {
            Written::Word(pattern) => pattern.notation(&Alphabet::default()),
            Written::Famous(famous) => famous.name.to_owned(),
            Written::Formula(formula) => format!("{formula:?}"),
        };
        format!("{word}\n{}", ron::to_string(self.predictor.table().unwrap().spec()).unwrap())
    }
}

fn string(length: std::ops::RangeInclusive<usize>, dice: &mut Dice) -> Vec<Symbol> {
    (0..dice.roll(length)).map(|_| Symbol::nth(dice.roll(0..=1))).collect()
}

/// Now and then a long run, which lets a gap or a stack grow large, and then dwindle long after the judge's first look.
fn lead(dice: &mut Dice) -> Vec<Symbol> {
    let run = if dice.one_in(4) { dice.roll(20..=400) } else { 0 };
    [string(0..=2, dice), string(1..=2, dice).repeat(run), string(0..=2, dice)].concat()
}

fn pattern(prefix: Vec<Symbol>, terms: impl IntoIterator<Item = Term>) -> Pattern {
    let mut block: Vec<Term> = Vec::new();
    for term in terms.into_iter().filter(|term| !term.symbols.is_empty()) {
        match block.last_mut() {
            Some(last) if !last.grows && !term.grows => last.symbols.extend(term.symbols),
            _ => block.push(term),
        }
    }
    Pattern { prefix, block }
}

fn random_word(family: Family, dice: &mut Dice) -> Written {
    match family {
        Family::Famous => Written::Famous(&FAMOUS[dice.roll(0..=FAMOUS.len() - 1)]),
        Family::Periodic => Written::Word(Pattern::periodic(lead(dice), string(1..=8, dice))),
        Family::Morphic => Written::Formula(formulas::any_formula(dice)),
        Family::Linear => Written::Formula(formulas::morphism(&formulas::slow_images(dice))),
        _ => loop {
            let mut terms = Vec::new();
            for _ in 0..dice.roll(1..=3) {
                let (root, head_start) = (string(1..=3, dice), if dice.one_in(8) { dice.roll(10..=40) } else { 0 });
                terms.push(Term { symbols: root.repeat(head_start), grows: false });
                terms.push(Term { symbols: root, grows: true });
                terms.push(Term { symbols: string(0..=3, dice), grows: false });
            }
            let word = pattern(lead(dice), terms);
            if let Shape::Growing(_) = Shape::of(&word) {
                break Written::Word(word);
            }
        },
    }
}

const CLIMBERS: [&[&str]; 5] = [
    // It climbs only on a foot that it cannot build without a miss.
    &[
        "s||||b|push b|t",
        "t||||b|push b|u",
        "u||||b||w",
        "w||||b||p",
        "p||||stay|push a|r",
        "r||a||stay|down",
        "r||b||stay|down|v",
        "r||||a",
        "v||b||stay|up|c",
        "v||||a",
        "c|||inside|a|up",
        "c||||b||p",
    ],
    &["p||||stay|push a|r", "r||bottom||stay||c", "r||||stay|down", "c|||inside|a|up", "c||||b||p"],
    &["p||||b|push a|r", "r||bottom||b||c", "r||||a|down", "c|||inside|b|up", "c||||a||p"],
    &[
        "m|b|||stay||p",
        "m||||a|push b",
        "p||||stay|push a|q",
        "q||||stay|push a|r",
        "r||a||a|down|s",
        "r||||b||c",
        "s||a||stay|down|r",
        "s||||b||c",
        "c|||inside|stay|up",
        "c||||stay||p",
    ],
    &["m|a|||a|push a", "m||bottom||a", "m||||b|pop|d", "d||bottom||a||m", "d|b|||b|pop", "d||||a|push a|m"],
];

/// For the heads `t`, `m` and `h`.
const COPIERS: [&[&str]; 5] = [
    &["c|||[t] = b|a|move h|e", "c||||a|move t h", "e||||b|move t h|c"],
    &["s||||a|move h|c", "c|||[m] = b|a|move h|e", "c||||a|move m h", "e||||b|move m h|f", "f||||b|move m h|c"],
    &["s|||[h] = b|a|move t|c", "s||||a|move h", "c|||[t] = b|a|move h|e", "c||||[t]|move t h", "e||||b|move t h|c"],
    &["s||||a|move t h|o", "o|||[t] = a|b|move t h|c", "o||||a|move t h|c", "c||||[t]|move h|o"],
    &["s||||a|move t h|o", "o|||[t] = a|b|move t h|c", "o||||a|move t h|c", "c||||a|move h|o"],
];

const COUNTERS: [&[&str]; 4] = [
    &["k|||m != h||move m", "k||||||w", "w|||t != m|a|move t h", "w||||b|move h|k"],
    &["k|||m != h||move m", "k||||a|move h|w", "w|||t != m|a|move t h", "w||||b|move h|x", "x||||a|move t|k"],
    &[
        "s|||[h] = b|a|move h|w",
        "s||||a|move h",
        "w|||t = h|b|move t h|e",
        "w||||a|move t|v",
        "v||||a|move t m h|w",
        "e||||b|move h",
    ],
    &[
        "k|||m != h||move m",
        "k||||||w",
        "w|||t != m|a|move t h|v",
        "w||||b|move h|k",
        "v|||t != m|a|move t|u",
        "v||||b|move h|k",
        "u||||a|move h|w",
    ],
];

fn variant(model: Model, dice: &mut Dice) -> Predictor {
    loop {
        let rules = match model {
            Model::Stack => dice.pick(&CLIMBERS),
            Model::Sensing if !dice.one_in(4) => dice.pick(&COUNTERS),
            _ => dice.pick(&COPIERS),
        };
        let heads = ["t", "m", "h"].into_iter().filter(|_| model.has_heads()).map(str::to_owned).collect();
        let mut spec = MachineSpec { heads, ..spec(model, rules) };
        for _ in 0..dice.roll(0..=3) {
            let (other, index) = (dice.pick(&spec.rules), dice.roll(0..=spec.rules.len() - 1));
            let rule = &mut spec.rules[index];
            match dice.roll(0..=3) {
                0 => rule.guess = dice.pick(&["a", "b", &other.guess]).to_owned(),
                1 => rule.action = other.action,
                2 => rule.next = other.state,
                _ => {
                    // A detour through a new state.
                    let own = if rule.next.is_empty() { &rule.state } else { &rule.next };
                    let (next, state) = (own.clone(), format!("new{}", dice.roll(0..=1_000_000)));
                    rule.next.clone_from(&state);
                    let (guess, action) = (other.guess, other.action);
                    spec.rules.push(RuleSpec { state, guess, action, next, ..Default::default() });
                }
            }
        }
        if let Ok(table) = Table::new(spec) {
            break table.into_predictor();
        }
    }
}

fn own_image(model: Model, dice: &mut Dice) -> Case {
    loop {
        let images = formulas::any_images(dice);
        if let Ok(table) = Table::new(formulas::reader(&images, model, dice)) {
            break Case { predictor: table.into_predictor(), word: Written::Formula(formulas::morphism(&images)) };
        }
    }
}

fn near_miss(model: Model, dice: &mut Dice) -> Case {
    let predictor = variant(model, dice);
    let word = match dictated(&predictor, lead(dice)) {
        Some(mut word) => {
            if dice.one_in(3) {
                let term = dice.roll(0..=word.block.len() - 1);
                let symbol = word.block[term].symbols[0];
                word.block[term].symbols.push(symbol);
            }
            Written::Word(word)
        }
        None if model.has_heads() && dice.one_in(2) => Written::Famous(&FAMOUS[dice.pick(&[0, 2])]),
        None => random_word(Family::Growing, dice),
    };
    Case { predictor, word }
}

/// The word that `predictor` seems to write after `tape` when it is always right, if that is made of runs that are
/// steady or grow steadily.
fn dictated(predictor: &Predictor, mut tape: Vec<Symbol>) -> Option<Pattern> {
    let mut player = predictor.start(&Alphabet::default(), 0).unwrap();
    let (given, length) = (tape.len(), 12 * tape.len() + 600);
    for _ in 0..20 * length {
        if let Step::Guessed(guess) = player.step(&tape).ok()? {
            tape.extend((player.guessed() > given).then_some(guess.symbol()));
        }
        if tape.len() == length {
            break;
        }
    }
    let runs: Vec<&[Symbol]> = tape.chunk_by(|one, other| one == other).collect();
    let runs = &runs[..runs.len().saturating_sub(1)];
    [2, 4, 6].into_iter().find_map(|size| {
        let first = runs.len().checked_sub(3 * size)?;
        let mut terms = Vec::new();
        for index in first..first + size {
            let [one, two, three] = [0, 1, 2].map(|block| runs[index + block * size].len());
            let growth = two.checked_sub(one).filter(|_| one + three == 2 * two)?;
            terms.push(Term { symbols: runs[index].to_vec(), grows: false });
            terms.push(Term { symbols: vec![runs[index][0]; growth], grows: true });
        }
        Some(pattern(runs[..first].concat(), terms))
    })
}
