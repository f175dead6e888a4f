//! A race that keeps every guess, and can be stepped, paused and rewound.

use super::programs::{Breach, Programs, Role};
use super::{Lane, Match, Person, RunError};
use crate::automaton::{Guess, Inside, Score};
use crate::emitter::{Past, Reacting, Script};
use crate::judge::Judgement;
use crate::limits;
use crate::text;
use crate::word::{Alphabet, Position, Stream, Symbol};
use std::sync::Arc;
use std::time::Duration;

/// Symbols that a script writes ahead at a time.
const AHEAD: usize = 64;

enum Writer {
    Person,
    Script(Box<dyn Stream>),
    Reacting(Reacting),
    Program,
}

/// Each round, every lane works until it has sealed a guess; then the symbol lands.
///
/// Nothing here gives out a guess or a symbol of a round that has not landed. Nothing but [`Race::wait`] waits for a
/// program: a round whose answers have not come is left for [`Race::catch_up`].
pub(crate) struct Race {
    game: Arc<Match>,
    writer: Writer,
    /// Every symbol written so far, which may be more than have landed.
    written: Vec<Symbol>,
    round: usize,
    reached: usize,
    length: usize,
    lanes: Vec<Lane>,
    programs: Programs,
    /// Rounds that were asked for, and that a program's answer held up.
    owed: usize,
    /// Somebody has broken the rules, and the race has ended there.
    fault: Option<RunError>,
}

impl Race {
    pub fn new(game: Arc<Match>) -> Result<Self, RunError> {
        if game.length > limits::TRACED_ROUNDS as u64 {
            return Err(RunError::TooLongToTrace);
        }
        let mut lanes: Vec<Lane> = (game.players.iter().zip(&game.setup.predictors))
            .map(|(player, predictor)| Lane::new(predictor.program().is_none().then(|| player.clone()), Vec::new()))
            .collect();
        match &game.setup.person {
            Person::Absent => {}
            Person::Live => lanes.push(Lane::new(None, Vec::new())),
            Person::Recorded(guesses) => {
                lanes.push(Lane::new(None, guesses.iter().copied().map(Guess::Symbol).collect()))
            }
        }
        let writer = match &game.script {
            Script::Reacting(own) => Writer::Reacting(own.start(&game.alphabet, game.setup.seed)),
            Script::Program(_) => Writer::Program,
            script => script.stream().map_or(Writer::Person, Writer::Script),
        };
        let (length, programs) = (game.length as usize, Programs::of(&game));
        Ok(Self {
            writer,
            written: Vec::new(),
            round: 0,
            reached: 0,
            length,
            lanes,
            programs,
            owed: 0,
            fault: None,
            game,
        })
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

    /// Moves the finish, but not to before a round that has been played, nor past a fault.
    pub fn set_length(&mut self, length: usize) {
        if self.fault.is_none() {
            self.length = length.clamp(self.reached, limits::TRACED_ROUNDS);
        }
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
        match self.lanes[lane].player() {
            Some(player) => Some(player.runner.inside(self.tape(), self.alphabet())),
            None => (lane < self.game.players.len()).then(Inside::default),
        }
    }

    /// Whether the next thing to happen is a person's guess.
    pub fn awaits_guess(&self) -> bool {
        !self.is_over() && self.lanes.get(self.game.players.len()).is_some_and(|lane| !lane.is_ready(self.round))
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

    /// Lets every predictor but a program work until it has sealed its guess.
    pub fn seal(&mut self) {
        self.think(u64::MAX);
    }

    /// Lets each predictor make up to `most` transitions, and says how many the busiest made.
    fn think(&mut self, most: u64) -> u64 {
        self.listen();
        let (seen, most) = (&self.written[..self.round], if self.round == self.length { 0 } else { most });
        self.lanes.iter_mut().map(|lane| lane.think(seen, most)).max().unwrap_or(0)
    }

    /// Has the emitter write the next symbol, and a script some more.
    fn write(&mut self) {
        match &mut self.writer {
            Writer::Person | Writer::Program => {}
            Writer::Script(stream) => stream.extend(&mut self.written, self.length.min(self.round + AHEAD)),
            Writer::Reacting(emit) => {
                let landed = self.lanes.iter().map(Lane::guesses).map(|all| &all[..self.round.min(all.len())]);
                let symbol = emit(Past { tape: &self.written, guesses: &landed.collect::<Vec<_>>() });
                if symbol.index() < self.game.alphabet.size() {
                    self.written.push(symbol);
                } else {
                    self.fail(RunError::ForeignSymbol(Position(self.round as u64 + 1)));
                }
            }
        }
    }

    fn fail(&mut self, fault: RunError) {
        (self.fault, self.length, self.owed) = (Some(fault), self.round, 0);
        self.end_programs();
    }

    /// Why the race ended early, if it did.
    pub fn fault(&self) -> Option<&RunError> {
        self.fault.as_ref()
    }

    /// Whether a program has yet to answer for the next round.
    pub fn expects_answer(&self) -> bool {
        !self.programs.have_answered() && self.round == self.reached && !self.is_over()
    }

    /// Takes the answers that programs have given. The first call starts them.
    pub fn listen(&mut self) {
        self.listen_for(Duration::ZERO);
    }

    fn listen_for(&mut self, patience: Duration) {
        if !self.expects_answer() {
            return;
        }
        let heard = self.programs.listen(&self.game.alphabet, patience, |role, symbol| match role {
            Role::Emitter => self.written.push(symbol),
            Role::Predictor(lane) => self.lanes[lane].push_guess(Guess::Symbol(symbol)),
        });
        let Err((name, breach)) = heard else { return };
        let (name, cause) = (text::shortened(&name, 100), breach.to_string());
        self.fail(match breach {
            Breach::NotStarted(_) => RunError::NoProgram { name, cause },
            _ => {
                let misses = (0..self.lanes.len()).map(|lane| self.score(lane).misses()).collect();
                RunError::Program { name, round: Position(self.round as u64 + 1), cause, misses }
            }
        });
    }

    /// Whether a program's answer has held up rounds that were asked for.
    pub fn is_behind(&self) -> bool {
        self.owed > 0
    }

    /// Waits up to about `patience` for that answer, and says whether there are still such rounds.
    pub fn wait(&mut self, patience: Duration) -> bool {
        if self.is_behind() {
            self.listen_for(patience);
        }
        self.is_behind()
    }

    /// Plays those rounds, as [`Race::advance_within`] does.
    pub fn catch_up(&mut self, steps: u64) -> bool {
        self.advance_within(self.owed, steps)
    }

    /// Leaves those rounds unplayed.
    pub fn stop_catching_up(&mut self) {
        self.owed = 0;
    }

    /// Ends every program's input, for a race that will go no further.
    pub(super) fn end_programs(&mut self) {
        self.programs = Programs::default();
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
        if self.round > self.reached {
            self.reached = self.round;
            self.programs.tell(&self.game.alphabet, tape, &self.lanes);
        }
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
        self.owed = 0;
        for played in 0..rounds {
            steps -= self.think(steps).max(1).min(steps);
            if self.expects_answer() {
                self.owed = rounds - played;
                break;
            } else if !self.land() || steps == 0 {
                break;
            }
        }
        steps == 0
    }

    /// Goes to the start of a round that has been played: `round` symbols have landed, and no lane has begun its next guess.
    pub fn seek(&mut self, round: usize) {
        (self.round, self.owed) = (round.min(self.reached), 0);
        self.lanes.iter_mut().for_each(|lane| lane.restore(&self.written[..self.round]));
    }
}
