//! A plain search for a stack automaton's worst word over `ab`: one core, a table in an array, and a loop that stops
//! when the machine is back where it was. It takes mastery on trust, and reads only what `levels.ron` has in it.

use serde::Deserialize;

/// What a cell may hold. The first two are the alphabet.
const CELLS: [&str; 5] = ["a", "b", "#", "+", "bottom"];
const BOTTOM: u8 = 4;

#[derive(Deserialize)]
struct Machine {
    rules: Vec<Rule>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Rule {
    state: String,
    stack: String,
    when: String,
    guess: String,
    action: String,
    next: String,
}

#[derive(Clone, Copy)]
enum Action {
    Keep,
    Up,
    Down,
    Push(u8),
    Pop,
}

#[derive(Clone, Copy)]
struct Transition {
    next: u8,
    guess: Option<u8>,
    action: Action,
}

/// By state, the symbol read, the stack's cell and whether that is the top.
pub struct Table(Vec<[[[Option<Transition>; 2]; CELLS.len()]; 2]>);

impl Table {
    pub fn read(path: &str) -> Self {
        let text = std::fs::read_to_string(path).expect("it is there");
        let Machine { rules } = ron::from_str(&text).expect("it is a machine");
        let mut states: Vec<&str> = rules.iter().map(|rule| &*rule.state).collect();
        states.dedup();
        let number = |names: &[&str], name: &str| names.iter().position(|it| *it == name).expect("it is known") as u8;
        let transition = |state: &str, read: usize, cell: usize, is_top: bool| {
            let holds = |condition| match condition {
                "" => true,
                "top" => is_top,
                "read = stack" => read == cell,
                "read != stack" => read != cell,
                other => panic!("`{other}` is not known"),
            };
            let mut own = rules.iter().filter(|rule| rule.state == state && ["", CELLS[cell]].contains(&&*rule.stack));
            let rule = own.find(|rule| rule.when.split(" and ").all(holds))?;
            let action = match &*rule.action {
                "" => Action::Keep,
                "up" => Action::Up,
                "down" => Action::Down,
                "pop" => Action::Pop,
                "push read" => Action::Push(read as u8),
                push => Action::Push(number(&CELLS, &push["push ".len()..])),
            };
            let guess = (rule.guess != "stay").then_some(u8::from(rule.guess == "stack" && cell == 1));
            Some(Transition {
                next: number(&states, if rule.next.is_empty() { state } else { &rule.next }),
                guess,
                action,
            })
        };
        let row = |state| {
            [0, 1].map(|read| std::array::from_fn(|cell| [false, true].map(|top| transition(state, read, cell, top))))
        };
        Self(states.iter().copied().map(row).collect())
    }

    /// The most misses on a word whose prefix and period have at most `size` symbols together.
    pub fn most_misses(&self, size: usize) -> u64 {
        let mut most = 0;
        for (length, bits) in (1..=size).flat_map(|length| (0..1u32 << length).map(move |bits| (length, bits))) {
            let word: Vec<u8> = (0..length).map(|place| (bits >> place & 1) as u8).collect();
            for prefix in 0..length {
                let period = &word[prefix..];
                let is_power = (1..period.len()).any(|root| period.chunks(root).all(|it| *it == period[..root]));
                if !is_power && (prefix == 0 || word[prefix - 1] != word[length - 1]) {
                    most = most.max(self.misses(&word, prefix));
                }
            }
        }
        most
    }

    fn misses(&self, word: &[u8], prefix: usize) -> u64 {
        let (mut stack, mut head, mut state, mut read) = (vec![BOTTOM], 0, 0, 0);
        let (mut place, mut misses, mut laps, mut mark) = (0, 0, 0u64, None);
        loop {
            let Transition { next, guess, action } = self.0[usize::from(state)][usize::from(read)]
                [usize::from(stack[head])][usize::from(head + 1 == stack.len())]
            .expect("no rule is missing");
            state = next;
            match action {
                Action::Keep => {}
                Action::Up => head += 1,
                Action::Down => head -= 1,
                Action::Push(cell) => {
                    stack.push(cell);
                    (head, laps, mark) = (head + 1, 0, None);
                }
                Action::Pop => {
                    stack.pop();
                    (head, laps, mark) = (head - 1, 0, None);
                }
            }
            let Some(guess) = guess else { continue };
            (read, place) = (word[place], place + 1);
            misses += u64::from(guess != read);
            if place == word.len() {
                (place, laps) = (prefix, laps + 1);
                if mark == Some((state, head)) {
                    return misses;
                } else if laps.is_power_of_two() {
                    mark = Some((state, head));
                }
            }
        }
    }
}
