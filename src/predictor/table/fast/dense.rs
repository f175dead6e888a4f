//! A DFA as dense transitions: one look-up for a symbol or, if the list is small enough, for four.

use crate::automaton::{Advance, Chart, Fuel, Score, StackConfig};
use crate::predictor::table::machine::{Machine, State};
use crate::word::Symbol;

/// Transitions that one look-up in [`Dense::groups`] makes.
const GROUP: usize = 4;
/// The most entries in that list.
const MOST_GROUPS: usize = 1 << 15;
/// Symbols that are checked against the alphabet at once.
const CHUNK: usize = 1 << 12;

pub(in crate::predictor::table) struct Dense {
    /// The bits that hold a symbol's index.
    bits: u32,
    /// By state, then by the symbol that is read.
    singles: Vec<Single>,
    /// By state, then by the symbol that is read and the [`GROUP`] after it. Empty if there would be too many,
    /// as there are for more than four symbols.
    groups: Vec<Group>,
}

#[derive(Clone, Copy)]
struct Single {
    /// Where the next state's entries begin.
    row: u32,
    guess: Symbol,
}

#[derive(Clone, Copy)]
struct Group {
    row: u16,
    misses: u8,
    /// How many cells on the last miss is.
    last_miss: u8,
}

impl Dense {
    fn new(machine: &Machine) -> Self {
        let bits = machine.symbols().next_power_of_two().ilog2();
        let single = |index: usize| {
            let input = Some(Symbol::nth(index % (1 << bits)));
            let (next, advance, _) = machine.with_stack(index >> bits, input, None, true);
            let guess = if let Advance::Guess(guess) = advance { guess.symbol() } else { Symbol::FIRST };
            Single { row: (next << bits) as u32, guess }
        };
        let singles: Vec<Single> = (0..machine.states() << bits).map(single).collect();
        let group_bits = bits * (GROUP as u32 + 1);
        let group = |index: usize| {
            let cell = |ahead: usize| (index >> (bits as usize * (GROUP - ahead))) % (1 << bits);
            let (mut row, mut misses, mut last_miss) = (index >> group_bits << bits, 0, 0);
            for ahead in 1..=GROUP {
                let single = singles[row + cell(ahead - 1)];
                row = single.row as usize;
                if single.guess.index() != cell(ahead) {
                    (misses, last_miss) = (misses + 1, ahead as u8);
                }
            }
            Group { row: (row >> bits << group_bits) as u16, misses, last_miss }
        };
        let count = (machine.states() as u64) << group_bits;
        let groups = if (1..=2).contains(&bits) && count <= MOST_GROUPS as u64 {
            (0..count as usize).map(group).collect()
        } else {
            Vec::new()
        };
        Self { bits, singles, groups }
    }

    /// Reads all of `cells` but the last, and guesses all but the first, which is at `position`. Gives the new state.
    fn run(&self, state: usize, position: usize, cells: &[Symbol], score: &mut Score) -> usize {
        let (state, done) = match self.bits {
            _ if self.groups.is_empty() => (state, 0),
            1 => self.run_groups::<1>(state, position, cells, score),
            _ => self.run_groups::<2>(state, position, cells, score),
        };
        let (mut row, mut tally) = (state << self.bits, *score);
        for (pair, guessed) in cells[done..].windows(2).zip(position + done + 1..) {
            let single = self.singles[row + pair[0].index()];
            row = single.row as usize;
            tally.record(guessed, single.guess != pair[1]);
        }
        *score = tally;
        row >> self.bits
    }

    /// As [`Dense::run`], for whole groups. It also says how many guesses it made.
    fn run_groups<const BITS: usize>(
        &self,
        state: usize,
        position: usize,
        cells: &[Symbol],
        score: &mut Score,
    ) -> (usize, usize) {
        let (mut row, mut done, mut misses, mut last_miss) = (state << (BITS * (GROUP + 1)), 0, 0, 0);
        let mut read = cells[0].index();
        for group in cells[1..].as_chunks::<GROUP>().0 {
            // One multiplication gathers the four indices, first to last, in the top byte.
            let indices = u32::from_le_bytes(group.map(Symbol::byte)) - 0x0101_0101;
            let gather = (0..GROUP).fold(0, |all, place| all | 1 << (24 - 8 * place + BITS * (GROUP - 1 - place)));
            let ahead = (indices.wrapping_mul(gather) >> 24) as usize;
            let entry = self.groups[row + (read << (BITS * GROUP) | ahead)];
            (row, read) = (entry.row.into(), ahead % (1 << BITS));
            misses += u64::from(entry.misses);
            last_miss = std::hint::select_unpredictable(entry.misses > 0, done + entry.last_miss as usize, last_miss);
            done += GROUP;
        }
        score.add(misses, (position + last_miss) as u64);
        (row >> (BITS * (GROUP + 1)), done)
    }
}

/// It leaves ▷, symbols outside the alphabet and the last two transitions to single steps, which keep what is displayed.
pub(in crate::predictor::table) fn dfa(
    machine: &Machine,
    config: &mut StackConfig<State>,
    tape: &[Symbol],
    score: &mut Score,
    fuel: &mut Fuel,
) {
    let allowed = usize::try_from(fuel.0).unwrap_or(usize::MAX);
    let end = tape.len().min(config.input.saturating_add(allowed)).saturating_sub(2);
    if config.input == 0 || (machine.dense.get().is_none() && tape.len() < machine.states() * machine.symbols()) {
        return;
    }
    let dense = machine.dense.get_or_init(|| Dense::new(machine));
    while config.input < end {
        let cells = &tape[config.input - 1..end.min(config.input + CHUNK)];
        let is_foreign = |symbol: &Symbol| symbol.index() >= machine.symbols();
        let cells = match is_foreign(&cells[0]) || cells.iter().fold(false, |any, symbol| any | is_foreign(symbol)) {
            true => &cells[..cells.iter().position(is_foreign).unwrap_or(0)],
            false => cells,
        };
        if cells.len() < 2 {
            return;
        }
        config.state = State::numbered(dense.run(config.state.number().into(), config.input, cells, score));
        config.input += cells.len() - 1;
        fuel.0 -= cells.len() as u64 - 1;
    }
}
