//! Every verdict on random tables, held against long plain stepping.

use super::cases::{Case, Family, Written};
use crate::automaton::{Halt, Model, Score, WordAutomaton};
use crate::judge::blocks::Blocks;
use crate::judge::lookahead::{Lookahead, Stopped};
use crate::judge::tables::{Finding, Future, Sketch, affine, automatic, by_situations, conclude, stacks};
use crate::judge::verdict::Why;
use crate::judge::{Effort, Judgement, Progress, Verdict, rule};
use crate::predictor::Step;
use crate::word::Shape;
use rayon::prelude::*;
use std::collections::BTreeMap;

const BUDGET: u64 = 100_000;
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
    let ever =
        |test: &dyn Fn(PlainRun) -> bool| [1, 30, 900].into_iter().any(|times| test(plain_run(case, times * rounds)));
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
fn second_opinions(case: &Case) -> Vec<Judgement> {
    let player = case.player();
    let ask = |route: &dyn Fn(&mut Lookahead<'_>) -> Result<Option<Future>, Stopped>| {
        let (mut stream, effort) = (case.word.stream(), Effort::default().with_budget(4_000));
        conclude(&player, &mut *stream, effort, |run| Ok(route(run)?.map_or(Finding::Nothing, Finding::Foreseen)))
    };
    let at_round =
        |round, route: &dyn Fn(&Lookahead<'_>) -> Option<Future>| ask(&|run| run.advance(round).map(|()| route(run)));
    let mut opinions = Vec::new();
    match &case.word {
        Written::Word(pattern) => match Shape::of(pattern) {
            Shape::Periodic(cycle) => {
                let round = cycle.prefix + 2 * cycle.period;
                opinions.push(at_round(round, &|run| stacks::on_periodic(run, cycle)));
                opinions.push(at_round(round, &|run| {
                    by_situations(run, |heads| Sketch::periodic(run.tape(), cycle, heads))
                }));
            }
            Shape::Growing(_) => {
                let blocks = Blocks::of(pattern);
                opinions.extend([3, 4, 7].map(|block| ask(&|run| affine::run_and_foresee(run, &blocks, block))));
                opinions.push(at_round(60, &|run| by_situations(run, |heads| Sketch::growing(&blocks, heads))));
            }
        },
        Written::Famous(famous) => {
            let automaton = WordAutomaton::of(famous);
            opinions
                .extend([40, 100].map(|round| ask(&|run| automatic::run_and_foresee(run, automaton.as_ref(), round))));
            opinions.push(at_round(60, &|run| by_situations(run, |heads| Some(Sketch::free(run.tape(), 2, heads)))));
        }
    }
    opinions
}

/// How often each verdict came, by each proof.
fn tally(family: Family, model: Model, cases: u64) -> BTreeMap<(&'static str, String), u64> {
    let judge = |number| {
        let case = Case::lively(family, model, number << 8 | (family as u64) << 4 | model as u64);
        let judgement = rule(&case.player(), case.word.subject(), Effort::new(BUDGET, &Progress::default()));
        assert!(is_borne_out(&case, judgement), "{judgement:?} on {}", case.describe());
        for other in second_opinions(&case).into_iter().filter(|other| other.verdict() != judgement.verdict()) {
            assert!(is_borne_out(&case, other), "{other:?} on {}", case.describe());
        }
        let proof = match judgement.why() {
            Why::Foreseen { route, .. } => format!("{route:?}"),
            Why::Obstacle { obstacle, .. } => format!("{obstacle:?}"),
            other => format!("{other:?}"),
        };
        (judgement.verdict().name(), proof.chars().take_while(char::is_ascii_alphabetic).collect())
    };
    let mut tally = BTreeMap::new();
    for outcome in (0..cases).into_par_iter().map(judge).collect::<Vec<_>>() {
        *tally.entry(outcome).or_default() += 1;
    }
    tally
}

/// Each family and model, with the share in a hundred that may be undecided.
const TRIALS: [(Family, Model, u64); 13] = [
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
];

fn try_each(cases: u64) {
    let mut too_many = Vec::new();
    for (family, model, most) in TRIALS {
        let tally = tally(family, model, cases);
        let undecided: u64 =
            tally.iter().filter(|((verdict, _), _)| *verdict == "undecided").map(|(_, count)| count).sum();
        println!("{family:?}, {model}: {undecided} of {cases} undecided; {tally:?}");
        too_many.extend((100 * undecided > most * cases).then_some((family, model, undecided)));
    }
    assert_eq!(too_many, [], "too many of {cases} are undecided");
}

#[test]
fn most_tables_are_decided_and_none_wrongly() {
    try_each(150);
}

#[test]
#[ignore = "takes minutes"]
fn a_hundred_thousand_tables() {
    try_each(7_700);
}
