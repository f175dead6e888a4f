//! Positions and lengths as functions of m = 0, 1, 2, ….

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

/// `constant` + `slope`·m + `curve`·m(m − 1)/2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Poly {
    pub constant: i64,
    pub slope: i64,
    pub curve: i64,
}

impl Poly {
    pub fn line(constant: i64, slope: i64) -> Self {
        Self { constant, slope, curve: 0 }
    }

    pub fn fixed(constant: usize) -> Self {
        Self::line(constant as i64, 0)
    }

    /// The same as `function`, which is of degree 2 at most.
    pub fn of(function: impl Fn(usize) -> i64) -> Self {
        let [first, second, third] = [0, 1, 2].map(function);
        Self { constant: first, slope: second - first, curve: third - 2 * second + first }
    }

    /// With m + 1 in place of m.
    pub fn next(self) -> Self {
        Self { constant: self.constant + self.slope, slope: self.slope + self.curve, curve: self.curve }
    }

    /// Its value, if that does not depend on m.
    pub fn as_fixed(self) -> Option<i64> {
        (self.slope == 0 && self.curve == 0).then_some(self.constant)
    }

    /// Whether it is plain to see that it is never below 0.
    pub fn is_natural(self) -> bool {
        self.constant >= 0 && self.slope >= 0 && self.curve >= 0
    }

    /// How it compares with `other`, if that is plain to see and the same for all m.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        match self - other {
            _ if self == other => Some(Ordering::Equal),
            lead if (lead - 1).is_natural() => Some(Ordering::Greater),
            lead if (lead * -1 - 1).is_natural() => Some(Ordering::Less),
            _ => None,
        }
    }
}

impl Add for Poly {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            constant: self.constant + other.constant,
            slope: self.slope + other.slope,
            curve: self.curve + other.curve,
        }
    }
}

impl Sub for Poly {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            constant: self.constant - other.constant,
            slope: self.slope - other.slope,
            curve: self.curve - other.curve,
        }
    }
}

impl Add<i64> for Poly {
    type Output = Self;

    fn add(self, other: i64) -> Self {
        Self { constant: self.constant + other, ..self }
    }
}

impl Sub<i64> for Poly {
    type Output = Self;

    fn sub(self, other: i64) -> Self {
        Self { constant: self.constant - other, ..self }
    }
}

impl Mul<i64> for Poly {
    type Output = Self;

    fn mul(self, factor: i64) -> Self {
        Self { constant: self.constant * factor, slope: self.slope * factor, curve: self.curve * factor }
    }
}
