//! From a level's goal as it is written to one that can be played.

use super::{Fault, GoalFile, Key};
use crate::automaton::Model;
use crate::emitter::EmitterKind;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::race::{Aim, Build, Compose, Goal, Live, Setup, Stars, Tool};
use crate::word::{Alphabet, Census, Class, SearchError, Word};
use crate::{limits, text};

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
        _ if !matches!(setup.emitter, EmitterKind::Human) => {
            let cause = "with this goal the player does the writing: use `Human`, or leave the emitter out";
            return Err(Fault::new("emitter", cause));
        }
        GoalFile::Misses { stars } => Goal::Live(Live::Misses(marks(stars, Order::Rising, length)?)),
        GoalFile::Streak { stars } => Goal::Live(Live::Streak(marks(stars, Order::Falling, length)?)),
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
fn build_words(texts: &[String], has_class: bool, stated: Option<&Alphabet>) -> Result<(Alphabet, Vec<Word>), Fault> {
    if has_class && texts.is_empty() {
        return Ok((stated.cloned().unwrap_or_default(), Vec::new()));
    }
    if !(1..=limits::BUILD_WORDS).contains(&texts.len()) {
        return Err(Fault::new("words", format!("give from 1 to {} words", limits::BUILD_WORDS)));
    }
    let mut words: Vec<Word> = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        words.push(Word::read(text, stated).map_err(|error| Fault::notation("words", &error).then(Key::Item(index)))?);
        if words.iter().map(|word| word.pattern().written_size()).sum::<usize>() > limits::WORD_SIZE {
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
