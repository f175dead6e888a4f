//! From a level's goal as it is written to one that can be played.

use super::{Fault, GoalFile, Key};
use crate::automaton::Model;
use crate::emitter::EmitterKind;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::race::{Aim, Build, Call, Compose, Goal, Live, Mystery, Setup, Stars, Sweeps, Tile, Tool};
use crate::word::{Alphabet, AnyWord, AnyWordError, Census, Class, SearchError};
use crate::{limits, text};
use std::ops::RangeInclusive;

fn in_goal(field: &'static str, cause: impl ToString) -> Fault {
    Fault::new("goal", cause).then(Key::Field(field))
}

/// Checks the goal of a match in which a die writes `dice` rounds, and settles the alphabet if the goal needs that.
pub(super) fn check(
    written: &GoalFile,
    dice: u64,
    setup: &mut Setup,
    find_draft: impl FnOnce(&str) -> Result<Predictor, String>,
) -> Result<Goal, Fault> {
    let length = setup.rounds().saturating_sub(dice);
    Ok(match written {
        GoalFile::Predict { stars } => Goal::Live(Live::Hits(marks(stars, Order::Rising, length)?)),
        GoalFile::Call { shown, stars, tiles } => {
            let tiles = tiles.clone().unwrap_or_else(|| Tile::ALL.into());
            settle_keys(setup)?;
            check_hidden(&tiles, setup)?;
            check_length(length, limits::HIDDEN_SYMBOLS)?;
            if !setup.predictors.is_empty() {
                return Err(Fault::new("predictors", "only the player calls the rule: leave the predictors out"));
            }
            let stars = marks(stars, Order::Falling, length)?;
            if *shown > stars.0[2] {
                return Err(in_goal("shown", "more symbols are shown than three stars allow"));
            }
            Goal::Call(Call { shown: *shown, stars, tiles })
        }
        _ if !matches!(setup.emitter, EmitterKind::Human) => {
            let cause = "with this goal the player does the writing: use `Human`, or leave the emitter out";
            return Err(Fault::new("emitter", cause));
        }
        GoalFile::Misses { stars } => Goal::Live(Live::Misses(marks(stars, Order::Rising, length)?)),
        GoalFile::Streak { stars } => Goal::Live(Live::Streak(marks(stars, Order::Falling, length)?)),
        GoalFile::Sweeps { stars } => {
            check_opponents(setup, 2..=limits::CROWD, "a crowd is two or three predictors")?;
            settle_keys(setup)?;
            check_length(length, limits::CROWD_ROUNDS)?;
            Goal::Sweeps(Sweeps(marks(stars, Order::Rising, length)?))
        }
        GoalFile::Mystery { test, stars } => {
            check_opponents(setup, 1..=1, "a mystery is one predictor")?;
            let (least, most) = (Mystery::shortest_test(settle_keys(setup)?), limits::TEST_MOVES);
            if !(least..=most).contains(test) {
                let cause = format!(
                    "over this alphabet a test has from {least} to {most} moves, so that luck seldom passes it"
                );
                return Err(in_goal("test", cause));
            }
            Goal::Mystery(Mystery { test: *test, stars: marks(stars, Order::Falling, u64::MAX)? })
        }
        GoalFile::Compose { size: 0, .. } => return Err(in_goal("size", SearchError::Empty)),
        GoalFile::Compose { aim, class, size, stars, draft } => {
            let stars = match aim {
                Aim::Delay => marks(stars, Order::Rising, u64::MAX),
                Aim::Escape => marks(stars, Order::Rising, length),
                Aim::Sneak => marks(stars, Order::Falling, length),
            }?;
            // The player's word must not change which symbol a blind guess is.
            setup.alphabet = Some(setup.alphabet().map_err(|error| Fault::new("alphabet", error))?);
            Goal::Compose(Compose { aim: *aim, class: *class, size: *size, stars, draft: draft.clone() })
        }
        GoalFile::Build { model, words, class, budget, stars, proved_least, tools, heads, draft } => {
            let (alphabet, words) = build_words(words, class.is_some(), setup.alphabet.as_ref())
                .map_err(|fault| fault.inside(&[Key::Field("goal")]))?;
            class.map(|(class, size)| check_class(class, size, &alphabet)).transpose()?;
            check_heads(*model, heads)?;
            setup.alphabet = Some(alphabet.clone());
            let draft = Some(draft.as_str()).filter(|name| !name.trim().is_empty()).map(find_draft);
            let build = Build {
                model: *model,
                alphabet,
                words,
                class: *class,
                budget: *budget,
                draft: draft.transpose().map_err(|cause| in_goal("draft", cause))?,
                stars: marks(stars, Order::Falling, u64::MAX)?,
                proved_least: *proved_least,
                tools: tools.clone().unwrap_or_else(|| Tool::ALL.into()),
                heads: heads.iter().map(|head| text::composed(head.trim())).collect(),
            };
            build
                .draft
                .as_ref()
                .map(|draft| build.admit(draft))
                .transpose()
                .map_err(|unfit| in_goal("draft", unfit))?;
            Goal::Build(build)
        }
    })
}

/// Settles an alphabet that has a key on screen for each symbol, and gives its size.
fn settle_keys(setup: &mut Setup) -> Result<usize, Fault> {
    let alphabet = setup.alphabet().map_err(|error| Fault::new("alphabet", error))?;
    if !(2..=limits::PUZZLE_SYMBOLS).contains(&alphabet.size()) {
        return Err(Fault::new("alphabet", format!("this goal needs from 2 to {} symbols", limits::PUZZLE_SYMBOLS)));
    }
    Ok(setup.alphabet.insert(alphabet).size())
}

fn check_length(length: u64, most: u64) -> Result<(), Fault> {
    match length <= most {
        true => Ok(()),
        false => Err(Fault::new("length", format!("with this goal, give a `length` of at most {most}"))),
    }
}

fn check_opponents(setup: &Setup, count: RangeInclusive<usize>, rule: &str) -> Result<(), Fault> {
    if !count.contains(&setup.predictors.len()) {
        return Err(Fault::new("predictors", rule));
    }
    match setup.predictors.iter().position(Predictor::tosses_coins) {
        Some(index) => {
            let cause = "this predictor tosses coins, and here it must always do the same on the same tape";
            Err(Fault::new("predictors", cause).then(Key::Item(index)))
        }
        None => Ok(()),
    }
}

/// The word that `setup` hides must be one that these tiles can write.
pub(super) fn check_hidden(tiles: &[Tile], setup: &Setup) -> Result<(), Fault> {
    let fault = |cause: &str| Err(Fault::new("emitter", cause));
    let Some(word) = Call::hidden(setup) else {
        return fault("the word to call is a `Word` or a `Morphism`, written in the level's alphabet");
    };
    if word.written_size() > limits::HIDDEN_TILES {
        return fault(&format!("the word to call may take at most {} tiles", limits::HIDDEN_TILES));
    }
    let needs = |tile: &Tile| match (tile, word.pattern()) {
        (Tile::FalseStart, Some(pattern)) => !pattern.prefix.is_empty(),
        (Tile::Growing, Some(pattern)) => pattern.written_period().is_none(),
        (tile, pattern) => *tile == Tile::Rewriting && pattern.is_none(),
    };
    let names = ["FalseStart", "Growing", "Rewriting"];
    match Tile::ALL.iter().zip(names).find(|(tile, _)| needs(tile) && !tiles.contains(tile)) {
        Some((_, name)) => fault(&format!("this word needs `{name}` among the goal's `tiles`")),
        None => Ok(()),
    }
}

fn check_class(class: Class, size: usize, alphabet: &Alphabet) -> Result<(), Fault> {
    Census::new(class, size.min(1), alphabet.size()).map_err(|error| in_goal("class", error))?;
    let largest = Build::largest_size(class, alphabet.size());
    if size > largest {
        let most = text::grouped(Build::MOST_CLASS_WORDS);
        let cause = format!(
            "a goal may cover at most {most} words: over this alphabet that is {class} words up to size {largest}"
        );
        return Err(in_goal("class", cause));
    }
    Ok(())
}

/// The heads must be ones that a table of this model could have.
fn check_heads(model: Model, heads: &[String]) -> Result<(), Fault> {
    if heads.is_empty() {
        return Ok(());
    }
    let bare = MachineSpec {
        version: None,
        name: "yours".to_owned(),
        about: String::new(),
        model,
        alphabet: String::new(),
        heads: heads.to_vec(),
        start: String::new(),
        rules: vec![RuleSpec::default()],
        layout: Default::default(),
    };
    Table::draft(bare).map(drop).map_err(|error| in_goal("heads", error))
}

/// The words of a Build goal over one alphabet: the stated one, or else all their symbols, or else `ab`.
fn build_words(
    texts: &[String],
    has_class: bool,
    stated: Option<&Alphabet>,
) -> Result<(Alphabet, Vec<AnyWord>), Fault> {
    if has_class && texts.is_empty() {
        return Ok((stated.cloned().unwrap_or_default(), Vec::new()));
    }
    if !(1..=limits::BUILD_WORDS).contains(&texts.len()) {
        return Err(Fault::new("words", format!("give from 1 to {} words", limits::BUILD_WORDS)));
    }
    let mut words: Vec<AnyWord> = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        let word = AnyWord::read(text, stated).map_err(|error| match error {
            AnyWordError::Notation(error) => Fault::notation("words", &error),
            other => Fault::new("words", other),
        });
        words.push(word.map_err(|fault| fault.then(Key::Item(index)))?);
        if words.iter().map(AnyWord::written_size).sum::<usize>() > limits::WORD_SIZE {
            let most = text::counted(limits::WORD_SIZE as u64, "symbol");
            return Err(Fault::new("words", format!("multiplied out, these words may have at most {most} in all"))
                .then(Key::Item(index)));
        }
    }
    let glyphs = words.iter().flat_map(|word| word.alphabet().glyphs()).copied();
    let alphabet =
        stated.cloned().map_or_else(|| Alphabet::sorted(glyphs), Ok).map_err(|error| Fault::new("words", error))?;
    for (index, word) in words.iter_mut().enumerate() {
        *word = word.over(&alphabet).map_err(|error| Fault::new("words", error).then(Key::Item(index)))?;
    }
    Ok((alphabet, words))
}

#[derive(PartialEq)]
enum Order {
    Rising,
    Falling,
}

fn marks(written: &[u64], order: Order, most: u64) -> Result<Stars, Fault> {
    let cause = match *written {
        [one, two, three] if one.max(three) > most => {
            format!("a mark of {} cannot be met in {}", one.max(two).max(three), text::counted(most, "round"))
        }
        [one, two, three] if order == Order::Rising && one <= two && two <= three => {
            return Ok(Stars([one, two, three]));
        }
        [one, two, three] if order == Order::Falling && one >= two && two >= three => {
            return Ok(Stars([one, two, three]));
        }
        _ if order == Order::Rising => "give three marks, for one, two and three stars, from the lowest up".to_owned(),
        _ => "give three marks, for one, two and three stars, from the highest down".to_owned(),
    };
    Err(Fault::new("goal", cause).then(Key::Field("stars")))
}
