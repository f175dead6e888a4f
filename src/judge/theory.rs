//! What the paper proves, which is its Table 1, and what this project adds.

use crate::automaton::Model;
use crate::word::Class;

/// Whether some machine of a model masters every word of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Known {
    /// A built-in predictor of that row does.
    Yes,
    No,
    Open,
}

impl Known {
    /// By the paper.
    pub fn of(model: Model, class: Class) -> Self {
        match (model, class) {
            (Model::Dfa | Model::Dpda, _) => Self::No,
            (Model::Stack, Class::Periodic) => Self::Yes,
            (Model::Stack, _) | (Model::MultiHead, Class::Multilinear) => Self::Open,
            (Model::MultiHead | Model::Sensing, _) => Self::Yes,
        }
    }

    /// With the results of `docs/beyond-the-paper.md`, which are this project's own and not peer reviewed.
    /// They leave no cell open.
    pub fn ours(model: Model, class: Class) -> Self {
        match (model, class) {
            (Model::Stack, Class::Multilinear) => Self::No,
            (Model::Stack, Class::UltimatelyPeriodic) | (Model::MultiHead, Class::Multilinear) => Self::Yes,
            _ => Self::of(model, class),
        }
    }

    pub fn mark(self) -> char {
        match self {
            Self::Yes => '✓',
            Self::No => '×',
            Self::Open => '?',
        }
    }
}
