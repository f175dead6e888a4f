//! Tables run flat out. Nothing here changes anything but the time taken.
//!
//! A DFA's transitions are listed in full. The other models see too much for that, so they go in strides: all that a
//! machine does within a window of a few cells at each head is worked out once from its rules, and then looked up.

mod attention;
mod dense;
mod heads;
mod listing;
mod memo;
mod stack;
mod stride;
#[cfg(test)]
mod tests;

pub(super) use attention::Attention;
pub(super) use dense::{Dense, dfa};
pub(super) use heads::with_heads;
pub(super) use listing::Listing;
pub(super) use stack::with_stack;
