//! Two or three words that one small DFA masters, by putting each state to several uses.

use super::{Content, Dice, Difficulty, Made, letters, listed};
use crate::judge::Effort;
use crate::puzzle::solve::dfa::{self, Lasso};
use crate::text::counted;
use crate::word::Pattern;

/// For each difficulty, its forms: the size of the alphabet, the fewest states, and each word's false start and loop.
type Form = (usize, usize, &'static [(usize, usize)]);
const FORMS: [&[Form]; 5] = [
    &[(3, 2, &[(0, 2), (0, 3)]), (3, 2, &[(0, 3), (0, 3)]), (3, 2, &[(0, 2), (0, 4)]), (3, 2, &[(1, 2), (0, 3)])],
    &[
        (2, 3, &[(0, 2), (0, 3)]),
        (2, 3, &[(0, 3), (0, 3)]),
        (2, 3, &[(0, 2), (0, 4)]),
        (3, 3, &[(0, 3), (0, 4)]),
        (2, 3, &[(1, 2), (0, 3)]),
    ],
    &[
        (2, 4, &[(0, 3), (0, 4)]),
        (2, 4, &[(0, 2), (0, 5)]),
        (3, 3, &[(0, 2), (0, 3), (0, 3)]),
        (3, 3, &[(0, 4), (0, 4)]),
    ],
    &[(2, 4, &[(1, 3), (0, 5)]), (2, 4, &[(0, 2), (0, 3), (1, 3)]), (2, 4, &[(1, 4), (0, 4)])],
    &[(2, 5, &[(0, 2), (1, 3), (0, 4)]), (2, 5, &[(0, 3), (1, 3), (0, 4)]), (2, 5, &[(1, 4), (2, 5)])],
];

pub(super) fn draw(dice: &mut Dice, difficulty: Difficulty, effort: Effort<'_>) -> Option<Made> {
    let (symbols, best, sizes) = dice.pick(FORMS[usize::from(difficulty.number()) - 1]);
    let alphabet = letters(symbols);
    let mut word = |&(prefix, period)| Pattern::periodic(dice.symbols(prefix, symbols), dice.symbols(period, symbols));
    let patterns: Vec<Pattern> = sizes.iter().map(&mut word).collect();
    let words: Vec<Lasso> = patterns.iter().map(Lasso::of).collect::<Option<_>>()?;
    let (needed, rings) = (dfa::slots_needed(&words, symbols), sizes.iter().map(|size| size.1).sum::<usize>());
    let is_as_drawn = words.iter().zip(sizes).all(|(word, &size)| word.size() == size);
    // Words that part at once need only be kept apart. Those that start alike have to share their way in.
    let start_alike = patterns.iter().all(|pattern| pattern.take(1) == patterns[0].take(1));
    if !is_as_drawn || needed.iter().sum::<usize>() < rings || needed.contains(&0) || !start_alike {
        return None;
    }
    let machine =
        dfa::fewest(&words, symbols, Some(best + 1), usize::MAX, effort).0.filter(|it| it.states() == best)?;
    let obvious = dfa::obvious(&words, symbols)?.states().max(rings) as u64;
    let (symbol, most) = alphabet.symbols().zip(needed).max_by_key(|&(_, needed)| needed)?;
    let texts: Vec<String> = patterns.iter().map(|pattern| pattern.notation(&alphabet)).collect();
    let (longest, glyph) = (words.len() - 1, alphabet.glyph(symbol));
    let start = patterns[longest].take(patterns[longest].written_size() + 1);
    let hints = vec![
        "A state can do one thing on a, and quite another on b. Could two words share it that way?".to_owned(),
        format!(
            "The loops have {most} of {glyph} between them, and each of those needs a state of its own. The other \
             symbols can use the same states. Early misses are free."
        ),
        format!(
            "One best machine reads {} in states {}.",
            alphabet.spell(&start),
            listed(machine.path(&words[longest], start.len()))
        ),
    ];
    Some(Made {
        title: format!("{} in one", if words.len() == 2 { "Two" } else { "Three" }),
        briefing: format!(
            "Draw a machine that guesses each next symbol. It may miss at first, but then never again. \
             In a word, (ab)^w is ab for ever. It can be done with {}.",
            counted(best as u64, "state")
        ),
        hints,
        alphabet,
        stars: [obvious, (obvious + best as u64) / 2, best as u64],
        content: Content::Build { words: texts },
    })
}
