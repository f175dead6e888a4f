//! A race that keeps every guess, and can be stepped, paused and rewound.

use super::{Lane, Match, Person, RunError};
use crate::automaton::{Guess, Inside, Score};
use crate::emitter::{Past, Reacting, Script};
use crate::judge::Judgement;
use crate::limits;
use crate::word::{Alphabet, Position, Stream, Symbol};
use std::sync::Arc;

/// Symbols that a script writes ahead at a time.
const AHEAD: usize = 64;

enum Writer {
    Person,
    Script(Box<dyn Stream>),
    Reacting(Reacting),
    /// It has broken the rules, and the race has ended there.
    Failed(RunError),
}

/// Each round, every lane works until it has sealed a guess; then the symbol lands.
///
/// Nothing here gives out a guess or a symbol of a round that has not landed.
pub(crate) struct Race {
    game: Arc<Match>,
    writer: Writer,
    /// Every symbol written so far, which may be more than have landed.
    written: Vec<Symbol>,
    round: usize,
    reached: usize,
    length: usize,
    lanes: Vec<Lane>,
}

impl Race {
    pub fn new(game: Arc<Match>) -> Result<Self, RunError> {
        if game.length > limits::TRACED_ROUNDS as u64 {
            return Err(RunError::TooLongToTrace);
        }
        let mut lanes: Vec<Lane> =
            game.players.iter().map(|player| Lane::new(Some(player.clone()), Vec::new())).collect();
        match &game.setup.person {
            Person::Absent => {}
            Person::Live => lanes.push(Lane::new(None, Vec::new())),
            Person::Recorded(guesses) => {
                lanes.push(Lane::new(None, guesses.iter().copied().map(Guess::Symbol).collect()))
            }
        }
        let writer = match &game.script {
            Script::Reacting(own) => Writer::Reacting(own.start(&game.alphabet, game.setup.seed)),
            script => script.stream().map_or(Writer::Person, Writer::Script),
        };
        Ok(Self { writer, written: Vec::new(), round: 0, reached: 0, length: game.length as usize, lanes, game })
    }

    pub fn game(&self) -> &Arc<Match> {
        &self.game
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.game.alphabet
    }

    /// How many symbols have landed.
    pub fn round(&self) -> usize {
        self.round
    }

    /// The furthest round that has been played.
    pub fn reached(&self) -> usize {
        self.reached
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Moves the finish, but not to before a round that has been played.
    pub fn set_length(&mut self, length: usize) {
        self.length = length.clamp(self.reached, limits::TRACED_ROUNDS);
    }

    pub fn is_over(&self) -> bool {
        self.round == self.length
    }

    pub fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    /// The symbols that have landed.
    pub fn tape(&self) -> &[Symbol] {
        &self.written[..self.round]
    }

    /// A lane's guesses for the symbols that have landed. A lane that has stalled has fewer.
    pub fn guesses(&self, lane: usize) -> &[Guess] {
        let guesses = self.lanes[lane].guesses();
        &guesses[..self.round.min(guesses.len())]
    }

    /// A lane's score after `round` rounds, or after as many as have been played.
    pub fn score_at(&self, lane: usize, round: usize) -> Score {
        self.lanes[lane].score(&self.written[..round.min(self.reached)])
    }

    pub fn score(&self, lane: usize) -> Score {
        self.score_at(lane, self.round)
    }

    /// How many guesses in a row a lane has had right, up to now.
    pub fn streak(&self, lane: usize) -> u64 {
        self.round as u64 + 1 - self.score(lane).clean_from().0
    }

    /// Whether a lane has made its guess for the next symbol.
    pub fn is_sealed(&self, lane: usize) -> bool {
        self.lanes[lane].is_ready(self.round) && self.lanes[lane].guesses().len() > self.round
    }

    /// The verdict on a lane that has been seen to stop guessing, by now.
    pub fn stall(&self, lane: usize) -> Option<Judgement> {
        self.lanes[lane].stall(self.tape())
    }

    /// What a lane's predictor shows of itself.
    pub fn inside(&self, lane: usize) -> Option<Inside> {
        self.lanes[lane].player().map(|player| player.runner.inside(self.tape(), self.alphabet()))
    }

    /// Whether the next thing to happen is a person's guess.
    pub fn awaits_guess(&self) -> bool {
        !self.is_over() && self.lanes.iter().any(|lane| lane.player().is_none() && !lane.is_ready(self.round))
    }

    /// Whether the next thing to happen is a person's symbol.
    pub fn awaits_symbol(&self) -> bool {
        let is_unwritten = matches!(self.writer, Writer::Person) && self.written.len() == self.round;
        !self.is_over() && !self.awaits_guess() && is_unwritten
    }

    /// Plays a person's move, as a guess or as the next symbol, whichever is awaited, and lands the round if it can.
    pub fn play(&mut self, symbol: Symbol) {
        if self.awaits_guess() {
            self.lanes.last_mut().into_iter().for_each(|lane| lane.push_guess(Guess::Symbol(symbol)));
        } else if self.awaits_symbol() {
            self.written.push(symbol);
        } else {
            return;
        }
        self.advance(1);
    }

    /// Lets every predictor work until it has sealed its guess.
    pub fn seal(&mut self) {
        self.think(u64::MAX);
    }

    /// Lets each predictor make up to `most` transitions, and says how many the busiest made.
    fn think(&mut self, most: u64) -> u64 {
        let (seen, most) = (&self.written[..self.round], if self.round == self.length { 0 } else { most });
        self.lanes.iter_mut().map(|lane| lane.think(seen, most)).max().unwrap_or(0)
    }

    /// Has the emitter write the next symbol, and a script some more.
    fn write(&mut self) {
        match &mut self.writer {
            Writer::Person => {}
            Writer::Script(stream) => stream.extend(&mut self.written, self.length.min(self.round + AHEAD)),
            Writer::Reacting(emit) => {
                let landed = self.lanes.iter().map(Lane::guesses).map(|all| &all[..self.round.min(all.len())]);
                let symbol = emit(Past { tape: &self.written, guesses: &landed.collect::<Vec<_>>() });
                if symbol.index() < self.game.alphabet.size() {
                    self.written.push(symbol);
                } else {
                    self.writer = Writer::Failed(RunError::ForeignSymbol(Position(self.round as u64 + 1)));
                    self.length = self.round;
                }
            }
            Writer::Failed(_) => self.length = self.round,
        }
    }

    /// Why the race ended early, if it did.
    pub fn fault(&self) -> Option<&RunError> {
        match &self.writer {
            Writer::Failed(error) => Some(error),
            _ => None,
        }
    }

    /// Lands the next symbol, if there is one and every lane is ready.
    fn land(&mut self) -> bool {
        if self.is_over() || !self.lanes.iter().all(|lane| lane.is_ready(self.round)) {
            return false;
        }
        if self.written.len() == self.round {
            self.write();
        }
        let Some(tape) = self.written.get(..=self.round) else { return false };
        self.lanes.iter_mut().for_each(|lane| lane.landed(tape));
        self.round += 1;
        self.reached = self.reached.max(self.round);
        true
    }

    /// One transition of every predictor that is still working; or, once lane `focus` has sealed its guess, the rest of the round.
    pub fn step(&mut self, focus: usize) {
        if self.lanes[focus].is_ready(self.round) {
            self.advance(1);
        } else {
            self.think(1);
        }
    }

    /// Undoes one [`Race::step`].
    pub fn step_back(&mut self, focus: usize) {
        match self.lanes[focus].steps.checked_sub(1) {
            Some(earlier) => {
                self.seek(self.round);
                self.think(earlier);
            }
            None if self.round > 0 => {
                self.seek(self.round - 1);
                let steps = self.lanes[focus].think(&self.written[..self.round], u64::MAX);
                self.think(steps);
            }
            None => self.seek(0),
        }
    }

    /// Whether some lane is part of the way through a round.
    pub fn is_mid_round(&self) -> bool {
        self.lanes.iter().any(|lane| lane.steps > 0)
    }

    /// Plays up to `rounds` whole rounds.
    pub fn advance(&mut self, rounds: usize) {
        self.advance_within(rounds, u64::MAX);
    }

    /// As [`Race::advance`], but pauses, perhaps mid-round, after about `steps` transitions. Says whether it paused.
    pub fn advance_within(&mut self, rounds: usize, mut steps: u64) -> bool {
        for _ in 0..rounds {
            steps -= self.think(steps).max(1).min(steps);
            if !self.land() || steps == 0 {
                break;
            }
        }
        steps == 0
    }

    /// Goes to the start of a round that has been played: `round` symbols have landed, and no lane has begun its next guess.
    pub fn seek(&mut self, round: usize) {
        self.round = round.min(self.reached);
        self.lanes.iter_mut().for_each(|lane| lane.restore(&self.written[..self.round]));
    }
}
