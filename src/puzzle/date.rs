//! A day of the Gregorian calendar, which is all that a daily puzzle is made from.

use super::Difficulty;
use std::fmt;
use std::str::FromStr;

const FIRST_YEAR: u32 = 1970;
const LAST_YEAR: u32 = 9999;

/// A day from 1970 to 9999, written `YYYY-MM-DD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    /// Since 1970-01-01, which was a Thursday.
    days: u32,
}

/// Some text is not a [`Date`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("write a day from 1970 to 9999 as YYYY-MM-DD, such as 2027-03-14")]
#[non_exhaustive]
pub struct DateError;

fn month_lengths(year: u32) -> [u32; 12] {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

/// The days from 1970 to the start of `year`.
fn days_before(year: u32) -> u32 {
    let leap_days = |year: u32| (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
    365 * (year - FIRST_YEAR) + leap_days(year) - leap_days(FIRST_YEAR)
}

impl Date {
    /// The day in Greenwich, so many seconds after 1970 began.
    pub(crate) fn at(seconds: u64) -> Self {
        Self { days: (seconds / 86_400).min(u64::from(days_before(LAST_YEAR + 1) - 1)) as u32 }
    }

    /// `days` later, or earlier if that is negative.
    pub(crate) fn plus(self, days: i32) -> Option<Self> {
        self.days.checked_add_signed(days).filter(|&days| days < days_before(LAST_YEAR + 1)).map(|days| Self { days })
    }

    /// From 0 for Monday.
    pub(crate) fn weekday(self) -> usize {
        (self.days as usize + 3) % 7
    }

    /// Its year, month and day, each as it is written.
    pub(crate) fn parts(self) -> (u32, u32, u32) {
        let latest = FIRST_YEAR + self.days / 365;
        let year = (FIRST_YEAR..=latest).rfind(|&year| days_before(year) <= self.days).unwrap_or(FIRST_YEAR);
        let (mut month, mut day) = (0, self.days - days_before(year));
        while day >= month_lengths(year)[month] {
            day -= month_lengths(year)[month];
            month += 1;
        }
        (year, month as u32 + 1, day + 1)
    }

    /// As in `Monday 21 December`.
    pub(crate) fn in_words(self) -> String {
        const DAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
        const MONTHS: &str = "January February March April May June July August September October November December";
        let (_, month, day) = self.parts();
        format!("{} {day} {}", DAYS[self.weekday()], MONTHS.split(' ').nth(month as usize - 1).unwrap_or_default())
    }

    /// Easy on Monday, and hard by Saturday.
    pub(crate) fn difficulty(self) -> Difficulty {
        Difficulty::ALL[[0, 1, 2, 2, 3, 4, 3][self.weekday()]]
    }

    /// Its digits, as in 20270314.
    pub(super) fn seed(self) -> u64 {
        let (year, month, day) = self.parts();
        u64::from(year * 10_000 + month * 100 + day)
    }
}

impl FromStr for Date {
    type Err = DateError;

    fn from_str(text: &str) -> Result<Self, DateError> {
        let parts: Result<Vec<u32>, _> = text.trim().split('-').map(str::parse).collect();
        let Ok(&[year @ FIRST_YEAR..=LAST_YEAR, month @ 1..=12, day]) = parts.as_deref() else { return Err(DateError) };
        let (lengths, month) = (month_lengths(year), month as usize - 1);
        if !(1..=lengths[month]).contains(&day) {
            return Err(DateError);
        }
        Ok(Self { days: days_before(year) + lengths[..month].iter().sum::<u32>() + day - 1 })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = self.parts();
        write!(f, "{year}-{month:02}-{day:02}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_the_calendars() {
        for (text, seconds, weekday) in [
            ("1970-01-01", 0, 3),
            ("2000-02-29", 951_782_400, 1),
            ("2026-12-21", 1_797_853_453, 0),
            ("2100-03-01", 4_107_542_400, 0),
            ("9999-12-31", u64::MAX, 4),
        ] {
            let date = Date::at(seconds);
            assert_eq!((date.to_string().as_str(), date.weekday(), text.parse()), (text, weekday, Ok(date)));
        }
        for text in ["", "2027-02-29", "2100-02-29", "1969-12-31", "2027-13-01", "2027-1-0", "2027-01-01-1", "today"] {
            assert_eq!(text.parse::<Date>(), Err(DateError), "{text}");
        }
    }
}
