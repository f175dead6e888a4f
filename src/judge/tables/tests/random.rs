//! Every verdict on random tables, held against long plain stepping.

use super::cases::{Case, Family, Written};
use crate::automaton::{Halt, Model, Score};
use crate::judge::allowance::Allowance;
use crate::judge::blocks::Blocks;
use crate::judge::case::Kind;
use crate::judge::verdict::Why;
use crate::judge::{Effort, Judgement, Progress, Verdict, case, morphic, routes, rule};
use crate::predictor::Step;
use crate::predictor::detective::search::likeliest_cycle;
use crate::word::{Formula, Shape};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// Rounds of a plain run at the least, and the transitions that each may take on average.
const ROUNDS: usize = 12_000;
const STEPS_PER_ROUND: usize = 20;

struct PlainRun {
    score: Score,
    guessed: u64,
    halt: Option<Halt>,
}

/// One transition at a time, with none of the judge's or the runner's short cuts.
fn plain_run(case: &Case, rounds: usize) -> PlainRun {
    let (tape, mut player, mut score) = (case.word.take(rounds), case.player(), Score::default());
    for _ in 0..rounds * STEPS_PER_ROUND {
        match player.step(&tape) {
            Ok(Step::Guessed(guess)) => score.record(player.guessed(), guess.symbol() != tape[player.guessed() - 1]),
            Ok(_) => continue,
            Err(_) => break,
        }
        if player.guessed() == rounds {
            break;
        }
    }
    PlainRun { score, guessed: player.guessed() as u64, halt: player.halt() }
}

fn is_borne_out(case: &Case, judgement: Judgement) -> bool {
    let proved_at = match judgement.why() {
        Why::Cycle { to: round, .. } | Why::Foreseen { round, .. } => round as usize,
        _ => 0,
    };
    let rounds = ROUNDS.max(8 * proved_at);
    // A slow machine, or one whose misses thin out, gets a much longer run before it counts against the verdict.
    // Misses that come at each tripling of the round can all fall in the first halves of runs that are 30 times apart.
    let ever = |test: &dyn Fn(PlainRun) -> bool| {
        [1, 2, 30, 900].into_iter().any(|times| test(plain_run(case, times * rounds)))
    };
    match judgement.verdict() {
        Verdict::Mastered { from, misses } => {
            let run = plain_run(case, rounds);
            let is_cut_short = run.guessed < from.0 && run.score.misses() <= misses;
            run.halt.is_none() && (is_cut_short || (run.score.clean_from(), run.score.misses()) == (from, misses))
        }
        Verdict::Stalled { at, halt } => ever(&|run| (run.guessed + 1, run.halt) == (at.0, Some(halt))),
        Verdict::Never => ever(&|run| match run.halt {
            Some(_) => {
                matches!(judgement.why(), Why::Obstacle { guesses_until: Some(round), .. } if round <= run.guessed)
            }
            None => run.score.clean_from().0 > run.guessed / 2,
        }),
        Verdict::Undecided => true,
    }
}

/// What each route says when it is asked by itself, and early, while the run is still apt to mislead it.
/// The judge takes the first answer, which would hide a fault in any later route.
fn second_opinions(case: &Case, routes: &[routes::Route]) -> Vec<Judgement> {
    let (player, subject) = (case.player(), case.word.subject());
    let allowance = || Allowance::new(&player, Effort::default().with_budget(4_000));
    let known = case::Case::new(&player, &subject, &allowance());
    let mut horizons = match &known.kind {
        Kind::Periodic(_, cycle) => vec![cycle.prefix + 2 * cycle.period],
        Kind::Growing(pattern, _) => [3, 4, 7].map(|block| Blocks::of(pattern).start(block, 0) as usize).into(),
        _ => vec![40, 100],
    };
    horizons.extend([60, 2_000]);
    let taken = routes.iter().filter(|route| route(&known).is_some());
    let ask = |(route, horizon)| routes::follow(&[route], &known, &allowance(), horizon);
    taken.flat_map(|&route| horizons.iter().map(move |&horizon| (route, horizon))).map(ask).collect()
}

/// Holds what is proved of a word against its symbols, and names it. Each proof is asked by itself, since the judge
/// would try a periodic word for nothing else.
fn check_the_word(formula: &Formula, case: &Case) -> &'static str {
    let (tape, pattern) = (formula.take(ROUNDS), morphic::as_pattern(formula));
    for pattern in pattern.iter().chain(&morphic::blocks_of(formula)) {
        assert!(pattern.take(ROUNDS) == tape, "{pattern:?} for {formula:?}");
    }
    let allowance = Allowance::new(&case.player(), Effort::default().with_budget(20_000));
    let is_aperiodic = morphic::is_aperiodic(&formula.coded().unwrap(), &mut allowance.last_try());
    let has_no_short_cycle = |length| likeliest_cycle(&formula.take(length)).unwrap().written_size() > 200;
    assert!(!is_aperiodic || [2_000, 1_000_000].into_iter().any(has_no_short_cycle), "{formula:?}");
    match pattern.map(|pattern| Shape::of(&pattern)) {
        Some(Shape::Periodic(_)) => {
            assert!(!is_aperiodic, "{formula:?}");
            "Periodic"
        }
        Some(_) => "Growing",
        None if is_aperiodic => "Aperiodic",
        None => "Unknown",
    }
}

fn proof(judgement: Judgement) -> String {
    let proof = match judgement.why() {
        Why::Foreseen { foresight, .. } => format!("{foresight:?}"),
        Why::Obstacle { obstacle, .. } => format!("{obstacle:?}"),
        other => format!("{other:?}"),
    };
    proof.chars().take_while(char::is_ascii_alphabetic).collect()
}

/// How often each verdict came by each proof, each proof in a second opinion, and each kind of word.
type Tally = BTreeMap<(&'static str, String), u64>;

struct Survey {
    /// Each family and model, with the share in a hundred that may be undecided.
    trials: &'static [(Family, Model, u64)],
    budget: u64,
    /// Those that give second opinions.
    routes: &'static [routes::Route],
}

impl Survey {
    fn tally(&self, family: Family, model: Model, cases: u64) -> Tally {
        let judge = |number| {
            let case = Case::lively(family, model, number << 8 | (family as u64) << 4 | model as u64);
            let judgement = rule(&case.player(), case.word.subject(), Effort::new(self.budget, &Progress::default()));
            assert!(is_borne_out(&case, judgement), "{judgement:?} on {}", case.describe());
            let mut outcomes = BTreeSet::from([(judgement.verdict().name(), proof(judgement))]);
            for other in second_opinions(&case, self.routes).into_iter().filter(|it| it.verdict() != Verdict::Undecided)
            {
                let agrees = other.verdict() == judgement.verdict();
                assert!(agrees || is_borne_out(&case, other), "{other:?} on {}", case.describe());
                outcomes.insert(("second", proof(other)));
            }
            if let Written::Formula(formula) = &case.word {
                outcomes.insert(("word", check_the_word(formula, &case).to_owned()));
            }
            outcomes
        };
        let mut tally = Tally::new();
        for outcome in (0..cases).into_par_iter().flat_map_iter(judge).collect::<Vec<_>>() {
            *tally.entry(outcome).or_default() += 1;
        }
        tally
    }

    /// Gives the tally of all the trials together.
    fn try_each(&self, cases: u64) -> Tally {
        let (mut too_many, mut all) = (Vec::new(), Tally::new());
        for &(family, model, most) in self.trials {
            let tally = self.tally(family, model, cases);
            let undecided: u64 =
                tally.iter().filter(|((verdict, _), _)| *verdict == "undecided").map(|(_, count)| count).sum();
            println!("{family:?}, {model}: {undecided} of {cases} undecided; {tally:?}");
            too_many.extend((100 * undecided > most * cases).then_some((family, model, undecided)));
            tally.into_iter().for_each(|(outcome, count)| *all.entry(outcome).or_default() += count);
        }
        println!("In all: {all:?}");
        assert_eq!(too_many, [], "too many of {cases} are undecided");
        all
    }
}

const TABLES: Survey = Survey {
    trials: &[
        (Family::Periodic, Model::Stack, 1),
        (Family::Periodic, Model::MultiHead, 1),
        (Family::Periodic, Model::Sensing, 1),
        (Family::Growing, Model::Stack, 5),
        (Family::Growing, Model::MultiHead, 9),
        (Family::Growing, Model::Sensing, 9),
        (Family::Famous, Model::MultiHead, 25),
        (Family::Famous, Model::Sensing, 25),
        (Family::NearMisses, Model::Stack, 12),
        (Family::NearMisses, Model::MultiHead, 12),
        (Family::NearMisses, Model::Sensing, 12),
        (Family::Counting, Model::Stack, 1),
        (Family::Counting, Model::Sensing, 5),
    ],
    budget: 100_000,
    routes: &routes::ROUTES,
};

/// For the proofs about morphic words, by images and by dictation.
const FORMULAS: Survey = Survey {
    trials: &[
        (Family::Morphic, Model::Dfa, 1),
        (Family::Morphic, Model::Dpda, 1),
        (Family::Morphic, Model::MultiHead, 25),
        (Family::Linear, Model::Dfa, 1),
        (Family::Linear, Model::Stack, 25),
        (Family::Linear, Model::Sensing, 25),
        (Family::Images, Model::MultiHead, 50),
        (Family::Images, Model::Sensing, 50),
        (Family::NearMisses, Model::Stack, 25),
        (Family::NearMisses, Model::Sensing, 25),
    ],
    budget: 4_000,
    routes: &[routes::by_images, routes::by_dictation],
};

#[test]
fn most_tables_are_decided_and_none_wrongly() {
    TABLES.try_each(150);
}

#[test]
fn most_formulas_are_decided_and_none_wrongly() {
    let all = FORMULAS.try_each(150);
    let count = |kind, name: &str| all.get(&(kind, name.to_owned())).copied().unwrap_or(0);
    for (kind, name) in [("word", "Aperiodic"), ("word", "Growing"), ("second", "Images"), ("second", "Dictation")] {
        assert!(count(kind, name) >= 50, "{name} was seldom tried");
    }
    assert!(count("word", "Unknown") <= 6);
}

#[test]
#[ignore = "takes minutes"]
fn a_hundred_thousand_tables() {
    TABLES.try_each(7_700);
}

#[test]
#[ignore = "takes minutes"]
fn a_hundred_thousand_formulas() {
    FORMULAS.try_each(10_000);
}
