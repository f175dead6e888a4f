//! Takes the place of the `inventory` crate in a browser's build, as a list that stays empty.
//!
//! Bevy's crates turn on a feature of `bevy_reflect` that lists every reflected type at start-up. The game never reads
//! that list, but it keeps the linker from dropping the code for any of those types.

#![no_std]

use core::iter::{Empty, empty};
use core::marker::PhantomData;

#[macro_export]
macro_rules! collect {
    ($($kind:tt)*) => {};
}

#[macro_export]
macro_rules! submit {
    ($($entry:tt)*) => {};
}

/// Lets `for entry in inventory::iter::<T>` compile: the variant is the value that the loop names.
#[allow(non_camel_case_types)]
pub enum List<T> {
    iter,
    Unused(PhantomData<T>),
}

pub use List::iter;

impl<T: 'static> IntoIterator for List<T> {
    type Item = &'static T;
    type IntoIter = Empty<&'static T>;

    fn into_iter(self) -> Self::IntoIter {
        empty()
    }
}
