//! Points in time, as a host gives and takes them.

/// A point in time, as a host gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    /// The microseconds since the start of 1970 in UTC, without leap seconds.
    pub microseconds: i64,
    /// The seconds by which the host's clock is ahead of UTC at that time, if it has a time zone.
    pub offset: Option<i32>,
}

impl Moment {
    pub fn from_microseconds(microseconds: i64) -> Moment {
        Moment {
            microseconds,
            offset: None,
        }
    }

    /// Gives the same instant, as a clock shows it that is this many seconds ahead of UTC.
    pub fn with_offset(self, seconds: i32) -> Moment {
        Moment {
            offset: Some(seconds),
            ..self
        }
    }

    /// The whole milliseconds are scaled as an integer, since a float cannot hold each microsecond of a distant year.
    pub(crate) fn from_milliseconds(milliseconds: f64) -> Moment {
        let whole = milliseconds.floor();
        let rest = ((milliseconds - whole) * 1000.0).round();
        Moment::from_microseconds(
            (whole as i64)
                .saturating_mul(1000)
                .saturating_add(rest as i64),
        )
    }

    /// Rounds down, so that the last microsecond of a day stays in that day.
    pub(crate) fn whole_milliseconds(self) -> f64 {
        self.microseconds.div_euclid(1000) as f64
    }
}
