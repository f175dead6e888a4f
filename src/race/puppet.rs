//! A program whose every line a test writes, and the races that are played with one.

use crate::predictor::{Connection, NoAnswer, Program};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

#[derive(Clone, Default)]
pub(crate) struct Strings {
    answers: VecDeque<String>,
    pub told: Vec<String>,
    pub starts: usize,
    pub ends: usize,
    pub is_dead: bool,
    /// The longest that it has been waited for, on the test's own thread.
    pub longest_wait: Duration,
}

#[derive(Clone, Default)]
pub(crate) struct Puppet(Arc<Mutex<Strings>>);

struct Started(Puppet, std::thread::ThreadId);

impl Puppet {
    pub fn strings(&self) -> MutexGuard<'_, Strings> {
        self.0.lock().unwrap()
    }

    /// A copy, which holds no lock.
    pub fn noted(&self) -> Strings {
        self.strings().clone()
    }

    /// Has it print each of these characters as a line.
    pub fn says(&self, answers: &str) -> &Self {
        self.strings().answers.extend(answers.chars().map(String::from));
        self
    }

    pub fn program(&self) -> Program {
        let (puppet, test) = (self.clone(), std::thread::current().id());
        Program::new("puppet", move || {
            puppet.strings().starts += 1;
            Ok(Box::new(Started(puppet.clone(), test)))
        })
    }
}

impl Connection for Started {
    fn tell(&mut self, line: &str) {
        self.0.strings().told.push(line.to_owned());
    }

    fn answer(&mut self, patience: Duration) -> Result<Option<String>, NoAnswer> {
        let mut strings = self.0.strings();
        if std::thread::current().id() == self.1 {
            strings.longest_wait = strings.longest_wait.max(patience);
        }
        match strings.answers.pop_front() {
            None if strings.is_dead => Err(NoAnswer::Exited("cut".to_owned())),
            answer => Ok(answer),
        }
    }

    fn kill(&mut self) {}
}

impl Drop for Started {
    fn drop(&mut self) {
        self.0.strings().ends += 1;
    }
}

mod tests {
    use super::*;
    use crate::emitter::EmitterKind;
    use crate::judge::Effort;
    use crate::predictor::Predictor;
    use crate::race::{Race, Setup};

    /// An emitter and a predictor, with `echo` in the first lane.
    fn race(length: u64) -> (Race, Puppet, Puppet) {
        let (emitter, predictor) = (Puppet::default(), Puppet::default());
        let predictors = vec![Predictor::named("echo").unwrap(), Predictor::of_program(predictor.program())];
        let setup = Setup::new(EmitterKind::Program(emitter.program()), predictors).with_length(length);
        (Race::new(setup.prepare(Effort::default()).unwrap().into()).unwrap(), emitter, predictor)
    }

    #[test]
    fn a_round_lands_once_every_program_has_answered_and_nobody_hears_of_it_sooner() {
        let (mut race, emitter, predictor) = race(2);
        assert_eq!(emitter.noted().starts, 0);
        emitter.says("ba");
        race.advance(2);
        assert!(race.tape().is_empty() && race.is_behind() && !race.awaits_guess() && !race.awaits_symbol());
        assert_eq!([&emitter.noted().told, &predictor.noted().told], [&["ab"]; 2]);
        predictor.says("bb");
        race.catch_up(u64::MAX);
        assert!(race.is_over() && !race.is_behind() && race.fault().is_none());
        assert_eq!(emitter.noted().told, ["ab", "ab", "bb"]);
        assert_eq!(predictor.noted().told, ["ab", "b", "a"]);
        assert_eq!(predictor.noted().longest_wait, Duration::ZERO);
    }

    #[test]
    fn rewinding_asks_a_program_nothing() {
        let (mut race, emitter, predictor) = race(6);
        emitter.says("abbaab");
        predictor.says("bbbaaa");
        race.advance(4);
        race.seek(1);
        race.step_back(1);
        race.advance(2);
        assert_eq!((race.round(), race.score(1).misses(), predictor.noted().told.len()), (2, 1, 5));
        race.advance(9);
        assert_eq!((race.alphabet().spell(race.tape()), race.score(1).misses()), ("abbaab".to_owned(), 2));
        assert_eq!((predictor.noted().told.concat(), predictor.noted().starts), ("ababbaab".to_owned(), 1));
    }

    #[test]
    fn a_fault_ends_the_race_and_every_program_for_good() {
        let (mut race, emitter, predictor) = race(6);
        emitter.says("abbaab");
        predictor.says("bb?");
        race.advance(6);
        assert_eq!(
            race.fault().unwrap().to_string(),
            "in round 3, `puppet` printed `?`, where one symbol of `ab` was due"
        );
        race.set_length(60);
        race.seek(0);
        race.advance(60);
        assert_eq!((race.round(), race.is_over(), emitter.noted().ends, predictor.noted().ends), (2, true, 1, 1));
    }
}
