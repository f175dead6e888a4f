//! An invariant for a growing word: each time the front enters a block L further on, the machine stands as it did,
//! with every offset longer by a fixed amount.
//!
//! The invariant is guessed from the run, with m for the number of such stretches from now. One stretch is then run for
//! all m at once, leaping over each inner loop. It is given up unless every comparison comes out the same for all m.

mod cursor;
mod heads;
mod poly;
mod stack;
#[cfg(test)]
mod tests;

use super::{Finding, Foresight, Paused, Work};
use crate::automaton::Configuration;
use crate::judge::blocks::Blocks;
use crate::judge::lookahead::{Lookahead, Stopped};
use crate::predictor::Player;
use poly::Poly;

/// The most blocks in a stretch.
const LONGEST: usize = 240;
/// The most bytes in a configuration that is kept for comparison.
const LARGEST: usize = 1 << 17;

/// Why a stretch could not be run.
enum Failure {
    /// A loop's turns are a whole multiple of m only if the stretch is this many times as long.
    Longer(usize),
    NoFit,
}

/// For the `None` of a comparison that depends on m, or of work that has run out.
fn sure<T>(answer: Option<T>) -> Result<T, Failure> {
    answer.ok_or(Failure::NoFit)
}

/// The configurations on entering two blocks.
struct Sample<'a> {
    blocks: &'a Blocks<'a>,
    earlier: &'a Player,
    now: &'a Player,
    /// How many times as long as the distance between them a stretch is.
    scale: usize,
}

/// Runs to the first cell of `block`, and tries to foresee the rest.
pub(in crate::judge) fn run_and_foresee(
    run: &mut Lookahead<'_>,
    blocks: &Blocks<'_>,
    block: usize,
) -> Result<Option<Finding>, Stopped> {
    let (mut entries, is_last) = (Vec::new(), blocks.start(block + 1, 0) > run.horizon() as i64);
    for earlier in (block / 3).max(block.saturating_sub(2 * LONGEST)).max(1)..=block {
        let round = blocks.start(earlier, 0) as usize;
        run.advance(round)?;
        match run.player.guessed() == round && run.player.runner.bytes() <= LARGEST {
            true => entries.push(run.player.clone()),
            false => entries.clear(),
        }
    }
    let mut work = if is_last { run.allowance.last_try() } else { run.work() };
    Ok((1..entries.len().div_ceil(2)).find_map(|distance| {
        let [first, earlier, now] = [2, 1, 0].map(|back| &entries[entries.len() - 1 - back * distance]);
        if !is_steady([first, earlier, now], blocks) {
            return None;
        }
        let mut sample = Sample { blocks, earlier, now, scale: 1 };
        while distance * sample.scale <= LONGEST {
            let growth = Foresight::Growth { blocks: (distance * sample.scale) as u64 };
            match sample.run_stretch(run, &mut work) {
                Ok(missed) => return Some(if missed { Finding::Misses(growth) } else { Finding::Clean(growth) }),
                Err(Failure::Longer(times)) => sample.scale = sample.scale.saturating_mul(times.min(LONGEST + 1)),
                Err(Failure::NoFit) => break,
            }
        }
        None
    }))
}

/// Whether three configurations look like steps of one invariant. This only spares work.
fn is_steady(players: [&Player; 3], blocks: &Blocks<'_>) -> bool {
    let measures = players.map(|player| match player.runner.configuration() {
        Configuration::Stack(stack) => vec![stack.symbols.len(), stack.head],
        Configuration::Heads(heads) => {
            let place = |&head: &usize| blocks.locate(head).map_or([0, 0, head], |it| [it.block, it.term, it.offset]);
            heads.iter().flat_map(place).collect()
        }
        Configuration::Opaque => Vec::new(),
    });
    let [first, second, third] = &measures;
    players[..2].iter().all(|earlier| players[2].runner.same_state(&*earlier.runner))
        && first.iter().zip(second).zip(third).all(|((first, second), third)| first + third == 2 * second)
}

impl Sample<'_> {
    /// Whether a stretch has a miss, if it is proved to lead from the invariant for m to that for m + 1.
    fn run_stretch(&self, run: &Lookahead<'_>, work: &mut Work) -> Result<bool, Failure> {
        let Paused { chart, state, configuration } = sure(Paused::of(self.now))?;
        match (self.earlier.runner.configuration(), configuration) {
            (Configuration::Heads(earlier), Configuration::Heads(now)) => {
                heads::Run::fit(self, state, earlier, now, run.tape())?.stretch(chart, work)
            }
            (Configuration::Stack(earlier), Configuration::Stack(now)) => {
                stack::Run::fit(self, state, earlier, now)?.stretch(chart, work)
            }
            _ => Err(Failure::NoFit),
        }
    }
}

/// Something that a loop uses up: there is `room` left, and each turn takes `rate`.
struct Limit {
    room: Poly,
    rate: i64,
}

/// How many more turns of a loop are within all `limits` for every m, if that number grows with m. It may fall
/// short of the loop's end by a constant, which is left to single steps.
fn turns(limits: &[Limit]) -> Result<Option<Poly>, Failure> {
    let binding = || limits.iter().filter(|limit| limit.rate > 0);
    let slower = |one: &&Limit, other: &&Limit| (one.room.slope * other.rate).cmp(&(other.room.slope * one.rate));
    let (Some(tightest), Some(constant)) = (
        binding().filter(|limit| limit.room.curve == 0).min_by(slower),
        binding().map(|limit| limit.room.constant / limit.rate).min(),
    ) else {
        return Err(Failure::NoFit);
    };
    let (slope, rate) = (tightest.room.slope, tightest.rate);
    if slope == 0 || !limits.iter().all(|limit| limit.room.is_natural()) {
        return Ok(None);
    } else if slope % rate != 0 {
        return Err(Failure::Longer((rate / num_integer::gcd(slope, rate)) as usize));
    }
    let turns = Poly::line(constant, slope / rate);
    Ok(limits.iter().all(|limit| (limit.room - turns * limit.rate).is_natural()).then_some(turns))
}

/// A configuration that later ones are compared with, renewed at doubling intervals (Brent's method).
struct Marker<T> {
    mark: Option<T>,
    steps: usize,
}

impl<T> Marker<T> {
    fn new() -> Self {
        Self { mark: None, steps: 0 }
    }

    /// Notes that a transition is about to be made, and gives the mark that it comes after.
    fn before_step(&mut self, here: impl FnOnce() -> T) -> &mut T {
        self.steps += 1;
        self.mark.take_if(|_| self.steps.is_power_of_two());
        self.mark.get_or_insert_with(here)
    }
}
