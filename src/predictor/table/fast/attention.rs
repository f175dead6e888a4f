//! Which cells a table can do without for a while. Leaving those out of a view lets one stride serve many tapes.

use crate::automaton::{Cell, StackAction};
use crate::predictor::table::rule::{Action, Question, Rule, Sensor, Value};

/// A head is ignored in a state from which the machine can make this many transitions without reading it.
const HORIZON: usize = 16;

/// By state. A set of heads has a bit for each.
pub(in crate::predictor::table) struct Attention {
    /// The heads whose cells some rule of the state looks at.
    read: Vec<u32>,
    /// Those that a stride from the state does not see. It ends when it comes to a state that reads one.
    ignored: Vec<u32>,
    /// Whether, once inside its stack, it goes down to △ by one rule, without a guess and whatever it sees.
    rewinds: Vec<bool>,
}

impl Attention {
    pub fn new(rules: &[Rule<Cell>], by_state: &[Vec<usize>]) -> Self {
        let by_rule: Vec<u32> = rules.iter().map(heads_read).collect();
        let read: Vec<u32> = by_state.iter().map(|own| own.iter().fold(0, |all, &rule| all | by_rule[rule])).collect();
        let mut ignored = vec![u32::MAX; read.len()];
        for _ in 0..HORIZON {
            let onward = |state: usize| {
                by_state[state].iter().fold(0, |all, &it| all | ignored[rules[it].next.unwrap_or(state)])
            };
            ignored = (0..read.len()).map(|state| !read[state] & onward(state)).collect();
        }
        let rewinds = by_state.iter().enumerate().map(|(state, own)| rewinds(state, own.iter().map(|&it| &rules[it])));
        Self { read, ignored, rewinds: rewinds.collect() }
    }

    /// For each state, whether no way leads from it to one that reads a head.
    pub fn blind_states(&self, rules: &[Rule<Cell>], by_state: &[Vec<usize>]) -> Vec<bool> {
        let mut sources = vec![Vec::new(); by_state.len()];
        for (state, own) in by_state.iter().enumerate() {
            own.iter().filter_map(|&rule| rules[rule].next).for_each(|next| sources[next].push(state));
        }
        let mut is_blind = vec![true; by_state.len()];
        let mut open: Vec<usize> = (0..by_state.len()).filter(|&state| self.read[state] != 0).collect();
        while let Some(state) = open.pop() {
            if std::mem::take(&mut is_blind[state]) {
                open.extend(&sources[state]);
            }
        }
        is_blind
    }

    #[inline(always)]
    pub(super) fn ignored(&self, state: u16) -> u32 {
        self.ignored[usize::from(state)]
    }

    pub(super) fn rewinds(&self, state: u16) -> bool {
        self.rewinds[usize::from(state)]
    }

    pub(super) fn reads_any(&self, state: u16, heads: u32) -> bool {
        self.read[usize::from(state)] & heads != 0
    }
}

fn heads_read(rule: &Rule<Cell>) -> u32 {
    let asked = rule.conditions.iter().filter_map(|(question, _)| match *question {
        Question::Same(sensor, other) => Some([Value::Seen(sensor), other]),
        Question::Together(..) | Question::AtTop => None,
    });
    let pushed = if let Action::Push(value) = rule.action { Some(value) } else { None };
    asked.flatten().chain(rule.guess).chain(pushed).fold(0, |heads, value| match value {
        Value::Seen(Sensor::Head(head)) => heads | 1 << head.index(),
        Value::Seen(Sensor::Stack) | Value::Fixed(_) => heads,
    })
}

fn rewinds<'a>(state: usize, mut own: impl Iterator<Item = &'a Rule<Cell>>) -> bool {
    let ends = [Question::AtTop, Question::Same(Sensor::Stack, Value::Fixed(None))];
    let is_for_an_end =
        |rule: &Rule<Cell>| rule.conditions.iter().any(|(asked, wanted)| ends.contains(asked) && *wanted);
    own.find(|rule| !is_for_an_end(rule)).is_some_and(|rule| {
        rule.conditions.iter().all(|(asked, _)| ends.contains(asked))
            && matches!((rule.guess, rule.action), (None, Action::Stack(StackAction::Down)))
            && rule.next.is_none_or(|next| next == state)
    })
}
