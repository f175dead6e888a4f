//! The mind reader's reasons, in plain words.

use super::MindReader;
use super::habit::{Habit, Theme};
use crate::automaton::{Insight, InsightRow};
use crate::text;
use crate::word::{Alphabet, Symbol};

const ODDS_SHOWN: usize = 4;
const THEMES_SHOWN: usize = 4;
/// A theme that pulls less than this is not worth a row.
const FAINT: f32 = 0.005;

/// Why `reader` guessed as it did after `seen` symbols.
pub(super) fn insight(reader: &MindReader, seen: usize, alphabet: &Alphabet) -> Insight {
    let odds = |symbol: Symbol| reader.odds[symbol.index()];
    let mut likeliest: Vec<_> = (0..reader.odds.len()).map(Symbol::nth).collect();
    likeliest.sort_by(|&one, &other| odds(other).total_cmp(&odds(one)));
    likeliest.truncate(ODDS_SHOWN);
    let rival = likeliest.get(1).copied().unwrap_or(reader.favourite);
    let (favourite, cycle, themes) = (reader.favourite, reader.cycles.found(), themes(reader, rival));
    let reason = themes.iter().find(|(_, pull)| *pull > 0.0).map(|&(theme, _)| theme).filter(|_| cycle.is_none());

    // In the alphabet's order, so that the bars keep their places.
    likeliest.sort_unstable();
    let odds_rows = likeliest.into_iter().map(|symbol| InsightRow {
        label: "Chance of".to_owned(),
        symbols: vec![symbol],
        bar: Some(odds(symbol).min(1.0)),
        note: percent(odds(symbol)),
        lit: symbol == favourite && !reader.tossed,
    });
    let cycle_row = cycle.map(|cycle| InsightRow {
        label: "Going round in a loop".to_owned(),
        symbols: vec![cycle.next],
        bar: Some(cycle.trust()),
        note: format!("{} long", text::counted(cycle.period as u64, "symbol")),
        lit: !reader.tossed,
    });
    let theme_rows = themes.iter().take(THEMES_SHOWN).map(|&(theme, pull)| InsightRow {
        label: theme.label().to_owned(),
        symbols: vec![if pull > 0.0 { favourite } else { rival }],
        bar: Some(pull.abs().min(1.0)),
        note: match pull.abs() {
            0.5.. => "a strong sign",
            0.15.. => "a fair sign",
            _ => "a weak sign",
        }
        .to_owned(),
        lit: reason == Some(theme) && !reader.tossed,
    });
    let marks = cycle.filter(|cycle| cycle.period <= seen).map(|cycle| ("loop".to_owned(), seen + 1 - cycle.period));
    Insight {
        sentence: match seen {
            0 => "The tape is empty, so it guesses blind.".to_owned(),
            _ if alphabet.size() == 1 => "There is only one symbol to guess.".to_owned(),
            _ => sentence(reader, reason, alphabet),
        },
        marks: marks.into_iter().collect(),
        rows: odds_rows.chain(cycle_row).chain(theme_rows).collect(),
    }
}

/// How hard each theme pulls towards the favourite and away from `rival`, the hardest either way first.
fn themes(reader: &MindReader, rival: Symbol) -> Vec<(Theme, f32)> {
    let pull = |theme: Theme, symbol: Symbol| -> f32 {
        let votes = reader.evidence.votes().iter();
        let own = votes.filter(|vote| vote.symbol == symbol && Habit::ALL[usize::from(vote.habit)].theme() == theme);
        own.map(|vote| reader.mixer.pull(vote)).sum()
    };
    let pulls = Theme::ALL.map(|theme| (theme, pull(theme, reader.favourite) - pull(theme, rival)));
    let mut pulls: Vec<_> = pulls.into_iter().filter(|(_, pull)| pull.abs() >= FAINT).collect();
    pulls.sort_by(|(_, one), (_, other)| other.abs().total_cmp(&one.abs()));
    pulls
}

fn sentence(reader: &MindReader, reason: Option<Theme>, alphabet: &Alphabet) -> String {
    let (glyph, chance) = (alphabet.glyph(reader.favourite), percent(reader.odds[reader.favourite.index()]));
    match (reader.tossed, reader.cycles.found(), reason) {
        (true, ..) if reader.hedge.is_wary() => {
            "It has been outguessed lately, so it plays safe and guesses at random.".to_owned()
        }
        (true, ..) => "No symbol stands out, so it guesses at random.".to_owned(),
        (false, Some(_), _) => format!("The tape is going round in a loop, and {glyph} would carry it on."),
        (false, None, Some(theme)) => {
            format!("It expects {glyph} ({chance}). Its best clue: {}.", theme.label().to_lowercase())
        }
        (false, None, None) => format!("It leans towards {glyph} ({chance}), with no clear clue."),
    }
}

fn percent(odds: f32) -> String {
    format!("{:.0}%", 100.0 * odds)
}
