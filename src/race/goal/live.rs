//! Goals that are played a key at a time.

use super::Stars;
use crate::text::counted;

/// A goal that is played round by round. A duel is against the first predictor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Live {
    /// Make it miss at least this often.
    Misses(Stars),
    /// Never let it be right this many times in a row.
    Streak(Stars),
    /// Guess right at least this often.
    Hits(Stars),
}

impl Live {
    /// The marks of a game with no level: beat chance, then do so by more.
    pub fn casual_marks(length: u64) -> Stars {
        Stars(
            [10, 13, 16]
                .map(|twentieths| (length / 20 * twentieths + length % 20 * twentieths / 20 + 1).min(length.max(1))),
        )
    }

    pub fn stars(self) -> Stars {
        let (Self::Misses(stars) | Self::Streak(stars) | Self::Hits(stars)) = self;
        stars
    }

    /// What to do in `length` rounds, of which a die writes `dice`, in a sentence.
    pub fn task(self, length: u64, dice: u64) -> String {
        let (mark, rounds) = (self.stars().0[0], scored_span(length.saturating_sub(dice), dice > 0));
        match self {
            Self::Misses(_) => format!("Make it miss {} in {rounds}.", times(mark)),
            Self::Streak(_) if mark == 1 => format!("For {rounds}, never let it be right."),
            Self::Streak(_) => format!("For {rounds}, never let it be right {} in a row.", times(mark)),
            Self::Hits(_) => format!("Guess right {} in {rounds}.", times(mark)),
        }
    }

    /// The result of a match with no dice, once there is one.
    #[cfg(test)]
    pub fn outcome(self, race: &crate::race::Race) -> Option<super::Outcome> {
        super::Attempt::new(self, 0, 0, race).outcome(race)
    }
}

/// `once`, `twice`, `3 times`.
pub(super) fn times(number: u64) -> String {
    match number {
        1 => "once".to_owned(),
        2 => "twice".to_owned(),
        _ => counted(number, "time"),
    }
}

/// So many scored rounds. Where a die writes others, they are the player's moves.
pub(super) fn scored_span(number: u64, has_dice: bool) -> String {
    counted(number, if has_dice { "move" } else { "round" })
}
