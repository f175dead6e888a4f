//! Words that beat a machine with one input head, by being too long for it to count.

use super::{Effort, Judgement, Subject, rule};
use crate::automaton::Model;
use crate::limits;
use crate::predictor::{Player, Reach};
use crate::word::{Alphabet, Pattern, Symbol, Term, Word};

/// The budget for each try against a stack automaton. Its proof needs no long run, and a try that fails costs all of it.
const STACK_TRY: usize = 600_000;

/// For a DFA or a DPDA, a word (a^p b)^ω: every large enough p will do (Theorems 1 and 2). For a stack automaton,
/// [(a^p b)^(n+1) b]: `docs/beyond-the-paper.md` argues the same of that. It is the least p that the judge can prove,
/// if that is small.
pub(crate) fn pump(player: &Player, effort: Effort<'_>) -> Option<(Pattern, Judgement)> {
    let grows = player.model == Some(Model::Stack);
    let (each_up_to, longest, trial) = match grows {
        false => (256, limits::WORD_SIZE - 1, effort),
        // Only a table can be looked into. Any other could be beaten only by being seen to stall.
        true if player.reach == Reach::Multilinear && player.runner.chart().is_none() => (16, 16, effort),
        true => (64, STACK_TRY, effort.with_budget(effort.budget.min(STACK_TRY))),
    };
    let lengths = std::iter::successors(Some(1usize), |&p| Some(if p < each_up_to { p + 1 } else { p + p / 2 }));
    lengths.take_while(|&p| p <= effort.budget.min(longest) && !effort.is_cancelled()).find_map(|p| {
        let mut symbols = vec![Symbol::FIRST; p];
        symbols.push(Symbol::SECOND);
        let mut block = vec![Term { symbols: symbols.clone(), grows: false }];
        if grows {
            block.extend([Term { symbols, grows }, Term { symbols: vec![Symbol::SECOND], grows: false }]);
        }
        let pattern = Pattern { prefix: Vec::new(), block };
        let judgement = rule(player, Subject::Word(&pattern), trial);
        judgement.verdict().is_defeat().then_some((pattern, judgement))
    })
}

/// A `pattern` from [`pump`], written as the argument has it.
pub(crate) fn pumped_word(pattern: Pattern, alphabet: &Alphabet) -> Word {
    let ([a, b], p) =
        ([Symbol::FIRST, Symbol::SECOND].map(|it| alphabet.glyph(it)), pattern.block[0].symbols.len() - 1);
    let text = if p == 1 { format!("[({a}{b})^(n+1) {b}]") } else { format!("[({a}^{p} {b})^(n+1) {b}]") };
    let written = text.parse::<Word>().ok().and_then(|word| word.over(alphabet).ok());
    written.filter(|word| **word.pattern() == pattern).unwrap_or_else(|| Word::new(pattern, alphabet))
}
