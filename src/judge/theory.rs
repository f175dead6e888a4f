//! What the paper proves: its Table 1.

use crate::automaton::Model;
use crate::word::Class;

/// Whether some machine of a model masters every word of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Known {
    /// The built-in predictor for that row does.
    Yes,
    No,
    Open,
}

impl Known {
    pub fn of(model: Model, class: Class) -> Self {
        match (model, class) {
            (Model::Dfa | Model::Dpda, _) => Self::No,
            (Model::Stack, Class::Periodic) => Self::Yes,
            (Model::Stack, _) | (Model::MultiHead, Class::Multilinear) => Self::Open,
            (Model::MultiHead | Model::Sensing, _) => Self::Yes,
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
