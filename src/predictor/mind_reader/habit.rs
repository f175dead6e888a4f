//! The habits that the mind reader looks for.
//!
//! A *step* is how far a symbol lies after the one before it, going round the alphabet: on two
//! symbols, 0 repeats and 1 changes. A *run* is a stretch of one symbol.

/// The most symbols or steps in a context.
pub(super) const DEPTH: usize = 6;
/// Run lengths that a context tells apart.
pub(super) const RUNS: u32 = 12;
/// Symbols over which [`Context::Crowding`] is counted.
pub(super) const CROWD: usize = 8;

/// A way of telling rounds apart. All count the step that came next, except [`Context::Symbols`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Context {
    /// So many last symbols.
    Symbols(usize),
    /// So many last steps.
    Steps(usize),
    /// The length of this run.
    Run,
    /// The lengths of this run and the one before.
    TwoRuns,
    /// The last symbol, and how often it has come lately.
    Crowding,
}

/// How long a count lasts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Span {
    Short,
    Medium,
    Long,
}

impl Span {
    /// The share of a context's counts that outlives its next visit.
    pub fn kept(self) -> f32 {
        match self {
            Self::Short => 0.7,
            Self::Medium => 0.85,
            Self::Long => 0.95,
        }
    }
}

/// Something that points to a symbol. Its weight says whether the emitter goes with it or against it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Habit {
    /// Doing what was done before in the same context.
    Counted(Context, Span),
    /// Copying the symbol so many places back.
    Copy(usize),
    /// The same, fading as the counts fill up.
    Opening(usize),
    /// Repeating when the last three steps changed just where these bits are set, the latest lowest.
    RepeatAfter(u8),
    /// Prolonging a run that is just as long as the one before.
    EqualRun,
    /// Prolonging a run that is shorter than the one before.
    ShorterRun,
    /// Prolonging a run, by how much longer than usual it is.
    LongRun,
}

/// Habits that are told as one in the inside view.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Theme {
    Repeating,
    Balance,
    Sequel,
    Rhythm,
    Lately,
    Runs,
    Copying,
}

impl Theme {
    pub const ALL: [Self; 7] =
        [Self::Repeating, Self::Balance, Self::Sequel, Self::Rhythm, Self::Lately, Self::Runs, Self::Copying];

    pub fn label(self) -> &'static str {
        match self {
            Self::Repeating => "Repeating or changing",
            Self::Balance => "Balance of the symbols",
            Self::Sequel => "What came next before",
            Self::Rhythm => "Usual rhythm of changes",
            Self::Lately => "Rhythm just lately",
            Self::Runs => "Length of runs",
            Self::Copying => "Copying earlier symbols",
        }
    }
}

impl Habit {
    pub const COUNT: usize = Self::ALL.len();

    /// In the order of the fitted priors.
    pub const ALL: [Self; 39] = {
        use {Context::*, Habit::*, Span::*};
        [
            Counted(Steps(0), Long),
            Counted(Steps(1), Long),
            Counted(Steps(2), Long),
            Counted(Steps(3), Long),
            Counted(Steps(4), Long),
            Counted(Steps(5), Long),
            Counted(Steps(6), Long),
            Counted(Steps(0), Short),
            Counted(Steps(1), Short),
            Counted(Steps(2), Short),
            Counted(Steps(3), Short),
            Counted(Symbols(0), Medium),
            Counted(Symbols(0), Long),
            Counted(Symbols(1), Long),
            Counted(Symbols(2), Long),
            Counted(Symbols(3), Long),
            Counted(Symbols(4), Long),
            Counted(Run, Medium),
            Counted(TwoRuns, Long),
            Counted(Crowding, Long),
            Copy(1),
            Copy(2),
            Copy(3),
            Copy(4),
            Copy(5),
            Opening(1),
            Opening(2),
            Opening(3),
            RepeatAfter(0b000),
            RepeatAfter(0b001),
            RepeatAfter(0b010),
            RepeatAfter(0b011),
            RepeatAfter(0b100),
            RepeatAfter(0b101),
            RepeatAfter(0b110),
            RepeatAfter(0b111),
            EqualRun,
            ShorterRun,
            LongRun,
        ]
    };

    pub fn theme(self) -> Theme {
        match self {
            Self::Counted(Context::Steps(0), _) | Self::Copy(1) | Self::Opening(1) => Theme::Repeating,
            Self::Counted(Context::Symbols(0) | Context::Crowding, _) => Theme::Balance,
            Self::Counted(Context::Symbols(_), _) => Theme::Sequel,
            Self::Counted(Context::Steps(_), Span::Short) => Theme::Lately,
            Self::Counted(Context::Steps(_), _) | Self::RepeatAfter(_) => Theme::Rhythm,
            Self::Counted(Context::Run | Context::TwoRuns, _) | Self::EqualRun | Self::ShorterRun | Self::LongRun => {
                Theme::Runs
            }
            Self::Copy(_) | Self::Opening(_) => Theme::Copying,
        }
    }
}
