//! Algorithms 1–3 as the paper prints them, and some tables, once more: plain loops over a tape of two symbols in
//! memory, with no machine model, no stepping and no checks but the language's own. Each gives the number of misses.
//!
//! A tape here starts with the marker ▷, so that an index is a position.

const BLIND: u8 = 0;
pub const MARKER: u8 = u8::MAX;

pub type Loop = fn(&[u8]) -> u64;
pub const ALL: [(&str, Loop); 3] = [("stack", stack), ("tortoise-hare", tortoise_hare), ("ten-heads", ten_heads)];

/// Tables, each by a built-in name or a path, with the loop that does the same.
pub const TABLES: [(&str, Loop); 6] = [
    ("habit", habit),
    ("tally", tally),
    ("ruler", ruler),
    ("tests/data/machines/algorithm-1.ron", stack),
    ("tests/data/machines/algorithm-2.ron", tortoise_hare),
    ("staircase", staircase),
];

fn habit(tape: &[u8]) -> u64 {
    let (mut guess, mut doubts, mut misses) = (BLIND, false, 0);
    for &symbol in &tape[1..] {
        let missed = symbol != guess;
        misses += u64::from(missed);
        guess ^= u8::from(missed & doubts);
        doubts = missed & !doubts;
    }
    misses
}

fn tally(tape: &[u8]) -> u64 {
    let (mut stack, mut misses) = (Vec::new(), 0);
    for &symbol in &tape[1..] {
        misses += u64::from(symbol != stack.last().copied().unwrap_or(BLIND));
        if stack.pop_if(|top| *top != symbol).is_none() {
            stack.push(symbol);
        }
    }
    misses
}

fn ruler(tape: &[u8]) -> u64 {
    let stack: Vec<u8> = tape[1..].iter().copied().take_while(|&symbol| symbol == BLIND).collect();
    let (mut head, mut misses) = (0, 1);
    for &symbol in &tape[stack.len() + 2..] {
        let guess = stack.get(head).copied();
        misses += u64::from(symbol != guess.unwrap_or(1));
        head = if guess.is_some() { head + 1 } else { 0 };
    }
    misses
}

fn staircase(tape: &[u8]) -> u64 {
    let (mut back, mut mark, mut misses) = (0, 0, 0);
    for (front, &symbol) in tape.iter().enumerate().skip(1) {
        misses += u64::from(symbol != u8::from(back == mark));
        if back == mark { mark = front } else { back += 1 }
    }
    misses
}

fn stack(tape: &[u8]) -> u64 {
    let (mut input, mut misses, mut stack) = (0, 0, Vec::new());
    loop {
        input += 1;
        let Some(&symbol) = tape.get(input) else { return misses };
        misses += u64::from(symbol != BLIND);
        stack.push(symbol);
        let mut recovering = false;
        loop {
            let mut matched = true;
            for &guess in &stack {
                input += 1;
                let Some(&symbol) = tape.get(input) else { return misses };
                misses += u64::from(symbol != guess);
                matched &= symbol == guess;
            }
            recovering |= !matched;
            if recovering && matched {
                break;
            }
        }
    }
}

fn tortoise_hare(tape: &[u8]) -> u64 {
    let (mut t, mut h, mut misses) = (0, 1, u64::from(tape[1] != BLIND));
    loop {
        t += 1;
        h += 1;
        let Some(&symbol) = tape.get(h) else { return misses };
        if symbol != tape[t] {
            misses += 1;
            h += 1;
            let Some(&skipped) = tape.get(h) else { return misses };
            misses += u64::from(skipped != BLIND);
        }
    }
}

fn ten_heads(tape: &[u8]) -> u64 {
    let mut run = TenHeads { tape, ..TenHeads::default() };
    while run.turn().is_some() {}
    run.misses
}

/// Its methods give `None` at the end of the tape. "Move x until x = y" is an assignment.
#[derive(Default)]
struct TenHeads<'a> {
    tape: &'a [u8],
    misses: u64,
    front: usize,
    l: usize,
    r: usize,
    outer: usize,
    h4: usize,
}

impl TenHeads<'_> {
    #[inline(always)]
    fn step(&mut self, head: &mut usize, guess: u8) -> Option<()> {
        *head += 1;
        if *head > self.front {
            self.front = *head;
            self.misses += u64::from(*self.tape.get(*head)? != guess);
        }
        Some(())
    }

    fn step_r(&mut self) -> Option<()> {
        let mut r = self.r;
        self.step(&mut r, BLIND)?;
        self.r = r;
        Some(())
    }

    fn turn(&mut self) -> Option<()> {
        self.step_r()?;
        let h1 = self.advance_one(self.h4)?;
        let h2 = self.advance_many(h1)?;
        let h3 = self.advance_many(h2)?;
        let h4 = self.advance_many(h3)?;
        self.h4 = self.matching(h1, h2, h3, h4)?;
        Some(())
    }

    fn advance_many(&mut self, mut h: usize) -> Option<usize> {
        self.outer = self.r;
        while self.l != self.outer {
            h = self.advance_one(h)?;
            self.l += 1;
            self.step_r()?;
        }
        Some(h)
    }

    fn advance_one(&mut self, mut h: usize) -> Option<usize> {
        let (tape, mut t) = (self.tape, h);
        self.step(&mut h, BLIND)?;
        let mut inner = self.r;
        while self.l != inner {
            if tape[t] == tape[h] {
                self.l += 1;
                self.outer += 1;
                self.step_r()?;
            } else {
                inner = self.r;
                self.step(&mut h, BLIND)?;
            }
            t += 1;
            self.step(&mut h, BLIND)?;
        }
        while tape[t] == tape[h] {
            t += 1;
            self.step(&mut h, tape[t])?;
        }
        Some(h)
    }

    fn matching(&mut self, mut h1: usize, mut h2: usize, mut h3: usize, mut h4: usize) -> Option<usize> {
        let tape = self.tape;
        loop {
            let mut h3a = h3;
            while tape[h1] == tape[h2] && tape[h2] == tape[h3] && tape[h3] == tape[h4] {
                (h1, h2, h3a, h3) = (h1 + 1, h2 + 1, h3a + 1, h3 + 1);
                self.step(&mut h4, tape[h2])?;
            }
            if tape[h2] != tape[h4] {
                return Some(h4);
            }
            while tape[h2] == tape[h3] && tape[h3] == tape[h4] {
                (h2, h3) = (h2 + 1, h3 + 1);
                self.step(&mut h4, tape[h3])?;
            }
            if tape[h3] != tape[h4] {
                return Some(h4);
            }
            while tape[h3a] == tape[h3] && tape[h3] == tape[h4] {
                (h3a, h3) = (h3a + 1, h3 + 1);
                self.step(&mut h4, tape[h3a])?;
            }
            if tape[h3a] != tape[h4] {
                return Some(h4);
            }
            while h3a != h3 && tape[h3a] == tape[h4] {
                h3a += 1;
                self.step(&mut h4, tape[h3a])?;
            }
            if tape[h3a] != tape[h4] {
                return Some(h4);
            }
        }
    }
}
