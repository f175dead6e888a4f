//! What people are like, as printed by the test in `fit.rs`.
//!
//! Fitted to the series of 92 people from Study 1 of "The effect of context and individual
//! differences in human-generated series" (Cognitive Science, doi:10.1111/cogs.13072).

use super::mixer::{Prior, Priors};

pub(super) const PEOPLE: Priors = [
    Prior { weight: -0.187, rate: 0.0070 }, // Counted(Steps(0), Long)
    Prior { weight: -0.335, rate: 0.0079 }, // Counted(Steps(1), Long)
    Prior { weight: 0.081, rate: 0.0090 },  // Counted(Steps(2), Long)
    Prior { weight: 0.124, rate: 0.0056 },  // Counted(Steps(3), Long)
    Prior { weight: -0.003, rate: 0.0066 }, // Counted(Steps(4), Long)
    Prior { weight: 0.110, rate: 0.0096 },  // Counted(Steps(5), Long)
    Prior { weight: 0.162, rate: 0.0891 },  // Counted(Steps(6), Long)
    Prior { weight: 0.213, rate: 0.2290 },  // Counted(Steps(0), Short)
    Prior { weight: 0.225, rate: 0.0090 },  // Counted(Steps(1), Short)
    Prior { weight: 0.078, rate: 0.0090 },  // Counted(Steps(2), Short)
    Prior { weight: 0.197, rate: 0.0890 },  // Counted(Steps(3), Short)
    Prior { weight: -0.398, rate: 0.1337 }, // Counted(Symbols(0), Medium)
    Prior { weight: 0.014, rate: 0.0757 },  // Counted(Symbols(0), Long)
    Prior { weight: 0.413, rate: 0.0347 },  // Counted(Symbols(1), Long)
    Prior { weight: 0.186, rate: 0.0142 },  // Counted(Symbols(2), Long)
    Prior { weight: 0.180, rate: 0.0056 },  // Counted(Symbols(3), Long)
    Prior { weight: 0.155, rate: 0.0041 },  // Counted(Symbols(4), Long)
    Prior { weight: -0.216, rate: 0.0099 }, // Counted(Run, Medium)
    Prior { weight: -0.221, rate: 0.0052 }, // Counted(TwoRuns, Long)
    Prior { weight: 0.247, rate: 0.0072 },  // Counted(Crowding, Long)
    Prior { weight: -0.079, rate: 0.0214 }, // Copy(1)
    Prior { weight: 0.137, rate: 0.0147 },  // Copy(2)
    Prior { weight: 0.026, rate: 0.0013 },  // Copy(3)
    Prior { weight: -0.032, rate: 0.0026 }, // Copy(4)
    Prior { weight: -0.007, rate: 0.0031 }, // Copy(5)
    Prior { weight: -0.167, rate: 0.0055 }, // Opening(1)
    Prior { weight: -0.328, rate: 0.0052 }, // Opening(2)
    Prior { weight: -0.099, rate: 0.0044 }, // Opening(3)
    Prior { weight: 0.128, rate: 0.0133 },  // RepeatAfter(0)
    Prior { weight: 0.075, rate: 0.0167 },  // RepeatAfter(1)
    Prior { weight: -0.092, rate: 0.0046 }, // RepeatAfter(2)
    Prior { weight: -0.009, rate: 0.0089 }, // RepeatAfter(3)
    Prior { weight: -0.049, rate: 0.0071 }, // RepeatAfter(4)
    Prior { weight: -0.133, rate: 0.0060 }, // RepeatAfter(5)
    Prior { weight: 0.122, rate: 0.0040 },  // RepeatAfter(6)
    Prior { weight: -0.122, rate: 0.0042 }, // RepeatAfter(7)
    Prior { weight: 0.143, rate: 0.0467 },  // EqualRun
    Prior { weight: 0.249, rate: 0.0085 },  // ShorterRun
    Prior { weight: -0.265, rate: 0.0503 }, // LongRun
];
