//! Who is who: each predictor's colour, hat and lines.

use super::Mood;
use super::hats::Hat;
use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::Palette;
use crate::predictor::Predictor;

struct Part {
    name: &'static str,
    /// One of the lanes' colours.
    colour: usize,
    hat: Hat,
    greeting: &'static str,
    gloat: &'static str,
    flinch: &'static str,
}

const fn part(name: &'static str, colour: usize, hat: Hat, [greeting, gloat, flinch]: [&'static str; 3]) -> Part {
    Part { name, colour, hat, greeting, gloat, flinch }
}

const CAST: [Part; 20] = [
    part("echo", 1, Hat::Antenna, ["Whatever you said. Whatever you said.", "Again, again!", "That's new."]),
    part("contrary", 2, Hat::Horns, ["No, you won't.", "Told you so.", "I disagree."]),
    part("habit", 4, Hat::Cap, ["Same as usual, I expect.", "As usual.", "That's not like you."]),
    part("waltz", 3, Hat::Bow, ["One, two, three. Shall we?", "In step!", "My foot!"]),
    part("tally", 6, Hat::Bowler, ["I keep the books, and they always balance.", "It adds up.", "An irregularity!"]),
    part("mirror", 7, Hat::Party, ["What goes on my pile comes off again.", "Spitting image.", "I've cracked."]),
    part("ruler", 2, Hat::Scholar, ["I measure once and use it for ever.", "To the inch.", "Mismeasured."]),
    part("half-speed", 4, Hat::Sprout, ["You go ahead. I'll be halfway.", "No hurry.", "Too fast!"]),
    part("staircase", 5, Hat::Cap, ["One more step every time.", "Going up!", "Mind the step."]),
    part(
        "stack",
        6,
        Hat::Top,
        ["I pile up notes, and bet that the word is my pile, over and over.", "As per my notes.", "I'll make a note."],
    ),
    part("tortoise-hare", 4, Hat::Ears, ["One eye runs ahead, and I guess what the slow one sees.", "Snap!", "Hop!"]),
    part(
        "ten-heads",
        0,
        Hat::Bare,
        ["We line up on three runs of a word, and foretell the fourth.", "We all saw that.", "Whose fault was that?"],
    ),
    part(
        "sixteen-heads",
        1,
        Hat::Bare,
        ["We pace out your word in pairs, and never need to touch.", "Sixteen of us agree.", "Regroup!"],
    ),
    part(
        "second-thoughts",
        3,
        Hat::Bowler,
        ["If my notes are no good, I start afresh on top of them.", "As I thought. The second time.", "No, wait."],
    ),
    part("five-heads", 2, Hat::Bare, ["Two runs tell us the third. Who needs ten?", "High five!", "One wider, then."]),
    part("suffix", 5, Hat::Scholar, ["It has all happened before.", "History repeats.", "Unprecedented!"]),
    part(
        "oracle",
        3,
        Hat::Turban,
        ["Your last five keys tell me your next.", "It was foretold.", "The mists are thick."],
    ),
    part("shannon", 7, Hat::Antenna, ["Eight situations and a coin. It's plenty.", "Click. Whirr.", "Bzzt."]),
    part("mind-reader", 0, Hat::Wizard, ["I've already guessed your next key.", "So predictable.", "Lucky."]),
    part(
        "detective",
        6,
        Hat::Deerstalker,
        ["Every word has a rule. I shall find yours.", "Just as I deduced.", "A new theory, then."],
    ),
];

/// For machines that players and levels make.
const STRANGER: [&str; 3] = ["I've sealed my guess. Your move.", "Got you!", "Ouch."];
const GLOATS: [&str; 3] = ["Knew it.", "Ha!", "Too easy."];
const FLINCHES: [&str; 3] = ["Oh no.", "What?", "Hmph."];

#[derive(Clone, Debug, PartialEq)]
pub(in crate::game) struct Character {
    /// `None` for a learner.
    pub(super) model: Option<Model>,
    pub(super) heads: usize,
    pub(super) hat: Hat,
    /// Which of the lanes' colours is its own.
    pub hue: usize,
    lines: [&'static str; 3],
}

impl Character {
    /// A name that is not in the cast gets a look of its own, the same every time.
    pub fn new(name: &str, model: Option<Model>, heads: usize) -> Self {
        let hash = name.bytes().fold(7usize, |hash, byte| (hash * 31 + usize::from(byte)) % 65_521);
        let (hue, hat, lines) = match CAST.iter().find(|part| part.name == name) {
            Some(part) => (part.colour, part.hat, [part.greeting, part.gloat, part.flinch]),
            None => (hash % 7, Hat::COMMON[hash / 7 % Hat::COMMON.len()], STRANGER),
        };
        Self { model, heads, hat, hue, lines }
    }

    /// Starting a predictor to count its heads takes time, so this is for a screen to call once.
    pub fn of(predictor: &Predictor) -> Self {
        let alphabet = predictor.table().and_then(|table| table.alphabet()).cloned().unwrap_or_default();
        let player =
            predictor.model().filter(|model| model.has_heads()).and_then(|_| predictor.start(&alphabet, 0).ok());
        let heads = player.map_or(1, |player| player.runner.inside(&[], &alphabet).heads.len());
        Self::new(predictor.name(), predictor.model(), heads)
    }

    /// The player, in a lane of their own.
    pub fn person() -> Self {
        Self { model: None, heads: 0, hat: Hat::Sprout, hue: 6, lines: STRANGER }
    }

    /// Bodies are pale in both themes, so that dark features show on them.
    pub(super) fn colour(&self) -> Color32 {
        Palette::of(true).lane(self.hue)
    }

    /// What it says in this mood. `turn` varies the line, and its own comes up most.
    pub fn line(&self, mood: Mood, turn: usize) -> &'static str {
        let [greeting, gloat, flinch] = self.lines;
        let vary = |own, common: [&'static str; 3]| if turn % 2 == 1 { own } else { common[turn / 2 % common.len()] };
        match mood {
            Mood::Calm | Mood::Thinking => greeting,
            Mood::Gloating => vary(gloat, GLOATS),
            Mood::Flinching => vary(flinch, FLINCHES),
            Mood::Triumphant => gloat,
            Mood::Beaten => flinch,
            Mood::Asleep => "Zzz…",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_predictor_is_in_the_cast_and_looks_like_no_other() {
        let characters: Vec<Character> = Predictor::built_in().iter().map(Character::of).collect();
        for (index, (predictor, character)) in Predictor::built_in().iter().zip(&characters).enumerate() {
            assert_ne!(character.lines, STRANGER, "{}", predictor.name());
            let look = |it: &Character| (it.model, it.heads, it.hat, it.hue);
            assert!(characters[..index].iter().all(|other| look(other) != look(character)), "{}", predictor.name());
        }
        assert_eq!(Character::of(&Predictor::named("ten-heads").unwrap()).heads, 10);
    }
}
