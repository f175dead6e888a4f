//! A machine and a word, with all that is proved of the word by itself. The routes choose by this.

use super::allowance::Allowance;
use super::blocks::Blocks;
use super::lookahead::Writer;
use super::{Subject, morphic};
use crate::automaton::Model;
use crate::predictor::{Player, Reach};
use crate::word::{Coded, Cycle, Formula, Growth, Numeration, Pattern, Shape, Symbol};
use std::borrow::Cow;

/// After this many periods or blocks with no proof, a longer run is not worth advising.
const ENOUGH_PERIODS: usize = 10_000;
const ENOUGH_BLOCKS: usize = 200;
/// The same in rounds, for any other word.
pub(super) const ENOUGH_ROUNDS: usize = 1 << 16;

/// What a word is proved to be, however it was written.
pub(super) enum Kind<'a> {
    Periodic(Cow<'a, Pattern>, Cycle),
    /// Properly multilinear.
    Growing(Cow<'a, Pattern>, Growth),
    /// One of the famous words, none of which is multilinear. Only Kolakoski's has no morphism.
    Famous(Option<Coded>),
    /// Not ultimately periodic.
    Aperiodic(Coded),
    /// It differs from every guess.
    Diagonal,
    /// None of these is proved.
    Unknown(Option<Coded>),
}

impl<'a> Kind<'a> {
    pub fn of(subject: &Subject<'a>, allowance: &Allowance<'_>) -> Self {
        match *subject {
            Subject::Word(pattern) => Self::of_pattern(Cow::Borrowed(pattern)),
            Subject::Famous(famous) => Self::Famous(famous.formula().and_then(|formula| formula.coded())),
            Subject::Formula(formula) => Self::of_formula(formula, allowance),
            Subject::Diagonal(_) => Self::Diagonal,
            Subject::Unknowable(_) => Self::Unknown(None),
        }
    }

    fn of_pattern(pattern: Cow<'a, Pattern>) -> Self {
        match Shape::of(&pattern) {
            Shape::Periodic(cycle) => Self::Periodic(pattern, cycle),
            Shape::Growing(growth) => Self::Growing(pattern, growth),
        }
    }

    fn of_formula(formula: &Formula, allowance: &Allowance<'_>) -> Self {
        if let Some(pattern) = morphic::as_pattern(formula) {
            return Self::of_pattern(Cow::Owned(pattern));
        }
        let Some(coded) = formula.coded() else { return Self::Unknown(None) };
        match morphic::as_famous(&coded) {
            Some(famous) => Self::Famous(Some(famous)),
            None if morphic::is_aperiodic(&coded, &mut allowance.last_try()) => Self::Aperiodic(coded),
            None => Self::Unknown(Some(coded)),
        }
    }

    /// Its morphism, unless it is known to be multilinear.
    pub fn coded(&self) -> Option<&Coded> {
        match self {
            Self::Famous(coded) | Self::Unknown(coded) => coded.as_ref(),
            Self::Aperiodic(coded) => Some(coded),
            Self::Periodic(..) | Self::Growing(..) | Self::Diagonal => None,
        }
    }

    /// The symbols of a word that is not known to be multilinear, in order.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = self.coded().map_or(vec![Symbol::FIRST, Symbol::SECOND], |coded| coded.outputs.clone());
        symbols.sort();
        symbols.dedup();
        symbols
    }
}

pub(super) struct Case<'a> {
    /// It has not yet guessed.
    pub player: &'a Player,
    pub subject: &'a Subject<'a>,
    pub kind: Kind<'a>,
}

impl<'a> Case<'a> {
    pub fn new(player: &'a Player, subject: &'a Subject<'a>, allowance: &Allowance<'_>) -> Self {
        Self { player, subject, kind: Kind::of(subject, allowance) }
    }

    /// `None` for a word that cannot be known.
    pub fn writer(&self) -> Option<Writer<'a>> {
        Some(match *self.subject {
            Subject::Word(pattern) => Writer::of(pattern.stream()),
            Subject::Famous(famous) => Writer::Stream { stream: (famous.stream)(), cost: 1 },
            Subject::Formula(formula) => {
                // Such an automaton reads every index afresh.
                let is_slow = matches!(formula, Formula::Automaton(it) if matches!(it.numeration, Numeration::Lsd(_)));
                Writer::Stream { stream: formula.stream(), cost: if is_slow { 24 } else { 1 } }
            }
            Subject::Diagonal(contrary) => Writer::Contrary(contrary),
            Subject::Unknowable(_) => return None,
        })
    }

    /// Whether it has heads or a stack that may keep count, so that its configurations need never repeat.
    fn may_count(&self) -> bool {
        self.player.model.is_some() && matches!(self.player.reach, Reach::Multilinear | Reach::Unknown)
    }

    /// Whether it is such a machine, and can be asked what it would do in any situation.
    pub fn is_counting_table(&self) -> bool {
        self.may_count() && self.player.runner.chart().is_some()
    }

    pub fn is_stack_table(&self) -> bool {
        self.is_counting_table() && self.player.model == Some(Model::Stack)
    }

    pub fn is_table_with_heads(&self) -> bool {
        self.is_counting_table() && self.player.model.is_some_and(Model::has_heads)
    }

    /// How far it is run. A machine that keeps count may leave no proof to find, and gets a tenth of a large budget.
    pub fn horizon(&self, budget: usize) -> usize {
        if self.may_count() { budget.div_ceil(10).max(budget.min(1_000_000)) } else { budget }
    }

    /// The round of the next pause, for a run that has `reached` the last one or is at 0.
    pub fn next_pause(&self, reached: usize) -> usize {
        match &self.kind {
            // Every other machine has one route, which keeps its own pace.
            _ if !self.is_counting_table() => usize::MAX,
            Kind::Periodic(_, cycle) if reached == 0 => 8 * (cycle.prefix + cycle.period) + 256,
            Kind::Periodic(..) => reached.saturating_mul(6),
            Kind::Growing(pattern, _) => {
                let blocks = Blocks::of(pattern);
                let block = blocks.locate(reached).map_or(0, |place| 3 * place.block).max(12);
                usize::try_from(blocks.start(block, 0)).unwrap_or(usize::MAX)
            }
            _ => reached.saturating_mul(16).max(1024),
        }
    }

    /// Whether a run that `reached` this round with no proof could be expected to find one by going further.
    pub fn is_worth_running_past(&self, reached: usize) -> bool {
        let is_sure_to_end = self.is_stack_table() || self.player.model == Some(Model::MultiHead);
        match &self.kind {
            _ if !self.may_count() => true,
            Kind::Periodic(_, cycle) => is_sure_to_end || reached / (cycle.prefix + cycle.period) < ENOUGH_PERIODS,
            Kind::Growing(pattern, _) => Blocks::of(pattern).locate(reached).is_none_or(|it| it.block < ENOUGH_BLOCKS),
            _ => reached < ENOUGH_ROUNDS,
        }
    }
}
