//! One predictor's part in a race, with enough history to go back to any round.

use crate::automaton::{Guess, Halt, Score};
use crate::judge::Judgement;
use crate::predictor::{Player, Step};
use crate::word::Symbol;

/// Rounds between two stored scores.
const STRIDE: usize = 256;
/// The fewest transitions between two checkpoints. A large checkpoint waits longer, so that all of
/// them together hold at most `BYTES_PER_STEP` bytes for each transition made.
const CHECKPOINT_STEPS: usize = 8192;
const BYTES_PER_STEP: usize = 4;

pub(crate) struct Lane {
    /// `None` for a person or a program, whose guesses are pushed.
    player: Option<Player>,
    /// Transitions since the round began.
    pub(super) steps: u64,
    guesses: Vec<Guess>,
    /// The score after every `STRIDE` rounds, from 0.
    scores: Vec<Score>,
    /// The player just after some of its guesses, from before the first. Empty if it rewinds itself.
    checkpoints: Vec<Player>,
    unsaved_steps: usize,
    /// The player as it was when it stopped guessing.
    halted: Option<Player>,
    halt: Option<Halt>,
}

impl Lane {
    pub(super) fn new(mut player: Option<Player>, guesses: Vec<Guess>) -> Self {
        let checkpoints =
            player.as_mut().and_then(|player| (!player.rewind(0)).then(|| player.clone())).into_iter().collect();
        Self {
            player,
            steps: 0,
            guesses,
            scores: vec![Score::default()],
            checkpoints,
            unsaved_steps: 0,
            halted: None,
            halt: None,
        }
    }

    pub fn player(&self) -> Option<&Player> {
        self.player.as_ref()
    }

    pub(super) fn guesses(&self) -> &[Guess] {
        &self.guesses
    }

    pub(super) fn push_guess(&mut self, guess: Guess) {
        self.guesses.push(guess);
    }

    /// Whether it has nothing left to do before the symbol after `round` lands.
    pub(super) fn is_ready(&self, round: usize) -> bool {
        match &self.player {
            Some(player) => player.guessed() > round || player.halt().is_some(),
            None => self.guesses.len() > round,
        }
    }

    /// Makes up to `most` transitions towards the guess for the symbol after `seen`, and says how many it made.
    pub(super) fn think(&mut self, seen: &[Symbol], most: u64) -> u64 {
        let Some(player) =
            self.player.as_mut().filter(|player| player.guessed() == seen.len() && player.halt().is_none())
        else {
            return 0;
        };
        let (mut made, mut step) = (0, Ok(Step::Worked));
        while made < most && step == Ok(Step::Worked) {
            step = player.step(seen);
            made += 1;
        }
        self.steps += made;
        if self.guesses.len() == seen.len() {
            self.unsaved_steps += made as usize;
            match step {
                Ok(Step::Guessed(guess)) => {
                    self.guesses.push(guess);
                    let is_due = self.unsaved_steps >= CHECKPOINT_STEPS
                        && self.unsaved_steps >= player.runner.bytes() / BYTES_PER_STEP;
                    if is_due && !self.checkpoints.is_empty() {
                        self.checkpoints.push(player.clone());
                        self.unsaved_steps = 0;
                    }
                }
                Err(halt) if self.halt.is_none() => {
                    self.halt = Some(halt);
                    self.halted = (!self.checkpoints.is_empty()).then(|| player.clone());
                }
                _ => {}
            }
        }
        made
    }

    /// Takes note that the last symbol of `tape` has landed.
    pub(super) fn landed(&mut self, tape: &[Symbol]) {
        self.steps = 0;
        if tape.len() == self.scores.len() * STRIDE {
            self.scores.push(self.score(tape));
        }
    }

    /// Puts the player just after its guess for the last symbol of `tape`, a round that it has played before.
    pub(super) fn restore(&mut self, tape: &[Symbol]) {
        self.steps = 0;
        let Some(player) = &mut self.player else { return };
        match &self.halted {
            Some(halted) if tape.len() > self.guesses.len() => *player = halted.clone(),
            _ if player.rewind(tape.len().min(self.guesses.len())) => {}
            _ => {
                let nearest =
                    &self.checkpoints[self.checkpoints.partition_point(|saved| saved.guessed() <= tape.len()) - 1];
                if !(nearest.guessed()..tape.len()).contains(&player.guessed()) || player.halt().is_some() {
                    *player = nearest.clone();
                }
            }
        }
        // Any halt on the way is already on record.
        let _ = player.score(tape, &mut Score::default());
    }

    /// The score over `tape`, rounds that have all been played. A round with no guess is a miss.
    pub(super) fn score(&self, tape: &[Symbol]) -> Score {
        let stored = (tape.len() / STRIDE).min(self.scores.len() - 1);
        let mut score = self.scores[stored];
        for (index, &symbol) in tape.iter().enumerate().skip(stored * STRIDE) {
            score.record(index + 1, self.guesses.get(index).is_none_or(|guess| guess.symbol() != symbol));
        }
        score
    }

    /// The verdict, if it has been seen to stop guessing somewhere on `tape`.
    pub(super) fn stall(&self, tape: &[Symbol]) -> Option<Judgement> {
        Some(Judgement::stalled(self.guesses.len(), self.score(tape.get(..self.guesses.len())?), self.halt?))
    }
}
