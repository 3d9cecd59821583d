//! Linear expressions with whole coefficients.

use crate::order::Order;
use std::ops::{Add, AddAssign, Mul, Sub};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum {
    /// Variables, by their position in the program, with their coefficients.
    pub terms: Vec<(usize, i64)>,
    pub constant: i64,
}

impl Sum {
    /// Leaves each variable once, and none with a coefficient of 0.
    pub fn simplify(&mut self) {
        self.terms.order();
        self.terms.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            kept.1 += if is_same { later.1 } else { 0 };
            is_same
        });
        self.terms.retain(|(_, coefficient)| *coefficient != 0);
    }

    pub fn value(&self, values: &[i64]) -> i64 {
        let terms =
            self.terms.iter().map(|(variable, coefficient)| values[*variable] * coefficient);
        self.constant + terms.sum::<i64>()
    }
}

/// For a binary, 0 exactly when it holds.
pub fn not(binary: &Sum) -> Sum {
    Sum::from(1) - binary
}

impl From<i64> for Sum {
    fn from(constant: i64) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl From<&Sum> for Sum {
    fn from(sum: &Sum) -> Self {
        sum.clone()
    }
}

impl<T: Into<Sum>> AddAssign<T> for Sum {
    fn add_assign(&mut self, other: T) {
        let other = other.into();
        self.terms.extend(other.terms);
        self.constant += other.constant;
    }
}

impl<T: Into<Sum>> Add<T> for Sum {
    type Output = Sum;

    fn add(mut self, other: T) -> Sum {
        self += other;
        self
    }
}

impl<T: Into<Sum>> Sub<T> for Sum {
    type Output = Sum;

    fn sub(self, other: T) -> Sum {
        self + &other.into() * -1
    }
}

impl<T: Into<Sum>> Add<T> for &Sum {
    type Output = Sum;

    fn add(self, other: T) -> Sum {
        self.clone() + other
    }
}

impl<T: Into<Sum>> Sub<T> for &Sum {
    type Output = Sum;

    fn sub(self, other: T) -> Sum {
        self.clone() - other
    }
}

impl Mul<i64> for &Sum {
    type Output = Sum;

    fn mul(self, factor: i64) -> Sum {
        let terms =
            self.terms.iter().map(|(variable, coefficient)| (*variable, coefficient * factor));
        Sum { terms: terms.collect(), constant: self.constant * factor }
    }
}

pub fn total<T: Into<Sum>>(parts: impl IntoIterator<Item = T>) -> Sum {
    parts.into_iter().fold(Sum::default(), Add::add)
}
