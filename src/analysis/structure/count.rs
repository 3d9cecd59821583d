//! A number of process plans, which can have thousands of digits.

use crate::model::limits::grouped;

/// Whole while it fits in a word, and a logarithm past that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Count {
    Whole(u64),
    PowerOfTen(f64),
}

impl Count {
    pub const ONE: Self = Self::Whole(1);

    pub fn plus(self, other: Self) -> Self {
        self.whole(other, u64::checked_add).unwrap_or_else(|| {
            let (one, other) = (self.exponent(), other.exponent());
            Self::PowerOfTen(one.max(other) + (1.0 + 10_f64.powf(-(one - other).abs())).log10())
        })
    }

    pub fn times(self, other: Self) -> Self {
        self.whole(other, u64::checked_mul)
            .unwrap_or_else(|| Self::PowerOfTen(self.exponent() + other.exponent()))
    }

    pub fn in_words(self, exact: bool) -> String {
        const LONGEST: u64 = 999_999_999;
        let exponent = self.exponent();
        match (self, exact) {
            (Self::Whole(count @ ..=LONGEST), true) => grouped(count),
            (Self::Whole(count @ ..=LONGEST), false) => format!("at most {}", grouped(count)),
            (_, true) => format!("about 10{}", raised(exponent.round())),
            (_, false) => format!("at most 10{}", raised(exponent.ceil())),
        }
    }

    fn whole(self, other: Self, combine: fn(u64, u64) -> Option<u64>) -> Option<Self> {
        let (Self::Whole(one), Self::Whole(other)) = (self, other) else { return None };
        combine(one, other).map(Self::Whole)
    }

    fn exponent(self) -> f64 {
        match self {
            Self::Whole(count) => (count as f64).log10(),
            Self::PowerOfTen(exponent) => exponent,
        }
    }
}

fn raised(exponent: f64) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    (exponent as u64).to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}
