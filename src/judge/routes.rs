//! The one list of routes, and the loop that tries them.
//!
//! A route looks at a case and either takes it or does not. The machine is then run for longer and longer, and at each
//! pause every route that took the case has a try, in the order of the list. Only the loop watches for stalls and words
//! the verdict, and all work is paid for from one [`Allowance`].

use super::allowance::Allowance;
use super::blocks::Blocks;
use super::case::{Case, Kind};
use super::lookahead::Lookahead;
use super::tables::{self, Sketch, affine, automatic, blind, images, stacks};
use super::verdict::{Finding, Foresight, Why};
use super::{Judgement, Obstacle, Subject, Unknowable, Verdict, breaks, deduction, growing, periodic};
use crate::automaton::{Model, WordAutomaton};
use crate::limits;
use crate::predictor::Reach;
use crate::predictor::detective::Detective;

/// A try at a proof, which may run the machine on to the given round.
pub(super) type Try<'a> = Box<dyn FnMut(&mut Lookahead<'_>, usize) -> Option<Finding> + 'a>;

/// `None` for a case that it does not take.
pub(super) type Route = for<'a> fn(&'a Case<'a>) -> Option<Try<'a>>;

/// `docs/verdicts.md` has an argument for each.
pub(super) const ROUTES: [Route; 12] = [
    by_reach,
    by_its_rule,
    by_a_cycle,
    by_lemma_6,
    by_breaks,
    by_walks,
    by_climbs,
    by_growth,
    by_paces,
    by_images,
    by_situations,
    by_dictation,
];

fn each_time<'a>(attempt: impl FnMut(&mut Lookahead<'_>, usize) -> Option<Finding> + 'a) -> Try<'a> {
    Box::new(attempt)
}

/// For a route that only looks at where the machine stands. A run that falls short of the pause will do too.
fn at_each_pause<'a>(look: impl Fn(&mut Lookahead<'_>) -> Option<Finding> + 'a) -> Try<'a> {
    each_time(move |run, pause| {
        let _ = run.advance(pause);
        run.player.halt().is_none().then(|| look(run))?
    })
}

fn by_reach<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let obstacle = match (&case.kind, case.player.reach) {
        (Kind::Diagonal, _) => Obstacle::Diagonal,
        (Kind::Growing(..), Reach::UltimatelyPeriodic) => Obstacle::Grows,
        (Kind::Famous(_) | Kind::Aperiodic(_), Reach::UltimatelyPeriodic) => Obstacle::NeverRepeats,
        (Kind::Famous(_), Reach::Multilinear) => Obstacle::NotMultilinear,
        _ => return None,
    };
    Some(each_time(move |_, _| Some(Finding::Blocked(obstacle))))
}

fn by_its_rule<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let word = Detective::of(case.player).and_then(|_| case.subject.formula())?;
    Some(each_time(move |run, _| deduction::prove(run, &word).ok().map(Finding::Settled)))
}

fn by_a_cycle<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let (Kind::Periodic(_, cycle), Some(_)) = (&case.kind, case.player.model) else { return None };
    Some(each_time(|run, pause| periodic::prove(run, *cycle, pause).ok()?.map(Finding::Settled)))
}

fn by_lemma_6<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let (Kind::Growing(_, growth), Reach::TenHeads) = (&case.kind, case.player.reach) else { return None };
    Some(each_time(|run, _| growing::prove(run, growth).ok().map(Finding::Settled)))
}

fn by_breaks<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let (Kind::Growing(pattern, _), Reach::SixteenHeads) = (&case.kind, case.player.reach) else { return None };
    Some(each_time(|run, _| breaks::prove(run, pattern).ok().map(Finding::Settled)))
}

fn by_walks<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let (Kind::Periodic(_, cycle), true) = (&case.kind, case.is_stack_table()) else { return None };
    Some(at_each_pause(|run| stacks::on_periodic(run, *cycle)))
}

fn by_climbs<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let (Kind::Growing(pattern, growth), true) = (&case.kind, case.is_stack_table()) else { return None };
    // It does not depend on the run, so one try is enough.
    let mut is_first = true;
    Some(each_time(move |run, _| {
        let is_blocked = std::mem::take(&mut is_first) && stacks::cannot_write(run, pattern, growth);
        is_blocked.then_some(Finding::Blocked(Obstacle::NoFittingClimb))
    }))
}

fn by_growth<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let (Kind::Growing(pattern, _), true) = (&case.kind, case.is_counting_table()) else { return None };
    let blocks = Blocks::of(pattern);
    Some(each_time(move |run, pause| affine::run_and_foresee(run, &blocks, blocks.locate(pause)?.block).ok()?))
}

fn by_paces<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let word = WordAutomaton::of_coded(case.kind.coded().filter(|_| case.is_table_with_heads())?)?;
    Some(each_time(move |run, pause| automatic::run_and_foresee(run, &word, pause).ok()?))
}

pub(super) fn by_images<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let word = match &case.kind {
        Kind::Famous(None) => images::Word::Kolakoski,
        kind => images::Word::Morphic(kind.coded()?),
    };
    case.is_table_with_heads().then(|| at_each_pause(move |run| images::foresee(run, word)))
}

fn by_situations<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let is_known = !matches!(case.kind, Kind::Diagonal | Kind::Unknown(_));
    (is_known && case.is_table_with_heads()).then(|| {
        at_each_pause(|run| {
            tables::by_situations(run, |heads, work| match &case.kind {
                Kind::Periodic(pattern, cycle) => Sketch::periodic(pattern, *cycle, heads, work),
                Kind::Growing(pattern, _) => Sketch::growing(&Blocks::of(pattern), heads, work),
                kind => Sketch::free(run.tape(), &kind.symbols(), heads),
            })
        })
    })
}

pub(super) fn by_dictation<'a>(case: &'a Case<'a>) -> Option<Try<'a>> {
    let is_known = !matches!(case.kind, Kind::Diagonal | Kind::Unknown(_));
    (is_known && case.is_counting_table()).then(|| {
        at_each_pause(|run| {
            let (pattern, rounds) = blind::own_word(case.player, run)?;
            let subject = Subject::Word(&pattern);
            let own = Case::new(case.player, &subject, run.allowance);
            let is_blocked = blind::part_for_ever(run, &case.kind, &own.kind) && {
                let (other_routes, horizon) = (&ROUTES[..ROUTES.len() - 1], rounds.min(run.horizon()));
                matches!(follow(other_routes, &own, run.allowance, horizon).verdict(), Verdict::Mastered { .. })
            };
            is_blocked.then_some(Finding::Misses(Foresight::Dictation))
        })
    })
}

/// The verdict by the first of `routes` to find a proof that begins within `horizon` rounds.
pub(super) fn follow(routes: &[Route], case: &Case<'_>, allowance: &Allowance<'_>, horizon: usize) -> Judgement {
    let mut tries: Vec<Try<'_>> = routes.iter().filter_map(|route| route(case)).collect();
    let Some(writer) = case.writer() else { return Judgement::undecided(Unknowable::NoFormula) };
    let run = &mut Lookahead::new(case.player, writer, allowance, horizon);
    if tries.is_empty() {
        watch_for_a_stall(run);
        return run.halted().unwrap_or(Judgement::undecided(Unknowable::NoRoute));
    }
    loop {
        let pause = case.next_pause(run.player.guessed()).min(horizon);
        for attempt in &mut tries {
            if let Some(finding) = attempt(run, pause) {
                return conclude(run, finding);
            } else if let Some(halted) = run.halted() {
                return halted;
            }
        }
        if run.advance(pause).is_err() || run.is_at_end() {
            return run.halted().unwrap_or_else(|| give_up(case, run));
        }
    }
}

pub(super) fn conclude(run: &mut Lookahead<'_>, finding: Finding) -> Judgement {
    let round = run.player.guessed() as u64;
    match finding {
        Finding::Settled(judgement) => judgement,
        Finding::Clean(foresight) => Judgement::mastered(run.score, Why::Foreseen { round, foresight }),
        Finding::Misses(foresight) => Judgement::new(Verdict::Never, Why::Foreseen { round, foresight }),
        Finding::Blocked(obstacle) => {
            let guesses_until = watch_for_a_stall(run);
            let never = Judgement::new(Verdict::Never, Why::Obstacle { obstacle, guesses_until });
            run.halted().map_or(never, |halted| never.after_halt(halted))
        }
    }
}

/// Follows the player to see whether it stalls, and says how far. `None` if it is proved never to.
fn watch_for_a_stall(run: &mut Lookahead<'_>) -> Option<u64> {
    if run.player.runner.always_guesses(run.player.symbols) {
        return None;
    }
    // Few DPDAs need following at all, but every other table does, and most of those never stall.
    let budget = run.effort().budget;
    let _ = run.advance(if run.player.model == Some(Model::Dpda) { budget } else { budget.div_ceil(100) });
    Some(run.player.guessed() as u64)
}

fn give_up(case: &Case<'_>, run: &Lookahead<'_>) -> Judgement {
    let reached = run.player.guessed() as u64;
    let why = if !case.is_worth_running_past(run.player.guessed()) {
        Why::NoProofFits { reached }
    } else if run.effort().budget < limits::TAPE {
        Why::OutOfBudget { reached }
    } else {
        Why::OutOfReach { reached }
    };
    Judgement::new(Verdict::Undecided, why)
}
