//! What a later payment counts for.

use super::Time;

const MILLION: f64 = 1e6;
/// Keeps an exact half from being rounded down for an error in its last digit.
const TOLERANCE: f64 = 1e-9;

/// What is left of a payment's worth after one tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Discount(f64);

impl Discount {
    pub fn new(millionths: i64) -> Self {
        Self(MILLION / (MILLION + millionths as f64))
    }

    #[inline]
    pub fn is_none(self) -> bool {
        self.0 == 1.0
    }

    /// It never rises in size with time.
    #[inline]
    pub fn worth(self, amount: i64, time: Time) -> i64 {
        if self.is_none() || amount == 0 { amount } else { Self::scaled(amount, self.share(time)) }
    }

    /// By squaring, because the last digits of `powf` differ between platforms.
    pub fn share(self, time: Time) -> f64 {
        let (mut share, mut square, mut left) = (1.0, self.0, time.max(0));
        while left > 0 {
            share *= if left & 1 == 1 { square } else { 1.0 };
            (square, left) = (square * square, left >> 1);
        }
        share
    }

    /// The worth of an amount, given the [`Self::share`] at its time.
    #[inline]
    pub fn scaled(amount: i64, share: f64) -> i64 {
        (amount as f64 * share + 0.5 + TOLERANCE).floor() as i64
    }

    /// The millionths that come nearest to the same discount, when each tick becomes `ticks` of them.
    pub fn for_other_ticks(millionths: i64, ticks: f64) -> i64 {
        (((1.0 + millionths as f64 / MILLION).powf(ticks.recip()) - 1.0) * MILLION).round() as i64
    }
}

#[test]
fn halves_are_rounded_up_on_both_sides_of_zero() {
    let sixth = Discount::new(200_000);
    assert_eq!([sixth.worth(108, 3), sixth.worth(-108, 3), sixth.worth(108, 0)], [63, -62, 108]);
    assert_eq!(Discount::new(10_000).worth(1_000_000, 70), 498_315);
}
