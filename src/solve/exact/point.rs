//! The engine's variables for moments and amounts.

use crate::model::Time;
use pumpkin_core::predicate;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::propagation::ReadDomains;
use pumpkin_core::variables::DomainId;

/// A moment that may be absent, as the start of a rejected activity is.
///
/// An absent moment takes the value just past its latest. So every lower bound holds whether it is
/// present or not, pushing it past its latest rejects it, and an upper bound says that it is present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub variable: DomainId,
    /// The moment is the variable plus this.
    pub offset: Time,
    /// Of the variable.
    pub earliest: Time,
    pub latest: Time,
    pub optional: bool,
}

impl Point {
    pub fn shifted(self, by: Time) -> Self {
        Self { offset: self.offset + by, ..self }
    }

    /// It is this late or later, or absent.
    #[inline]
    pub fn not_before(self, time: Time) -> Predicate {
        let value = (time - self.offset).clamp(self.earliest, self.latest + 1) as i32;
        predicate![self.variable >= value]
    }

    /// It is present, and this early or earlier.
    #[inline]
    pub fn not_after(self, time: Time) -> Predicate {
        let value = (time - self.offset).clamp(self.earliest - 1, self.latest) as i32;
        predicate![self.variable <= value]
    }

    #[inline]
    pub fn present(self) -> Predicate {
        self.not_after(self.last())
    }

    pub fn first(self) -> Time {
        self.earliest + self.offset
    }

    #[inline]
    pub fn last(self) -> Time {
        self.latest + self.offset
    }

    #[inline]
    pub fn lower(self, domains: &impl ReadDomains) -> Time {
        Time::from(domains.lower_bound(&self.variable)) + self.offset
    }

    /// Past [`Self::last`] while it may be absent.
    #[inline]
    pub fn upper(self, domains: &impl ReadDomains) -> Time {
        Time::from(domains.upper_bound(&self.variable)) + self.offset
    }
}

/// An amount that may depend on a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Fixed(i64),
    Variable(DomainId),
}

impl Level {
    #[inline]
    pub fn at_least(self, amount: i64) -> Predicate {
        match self {
            Self::Fixed(fixed) if fixed >= amount => Predicate::trivially_true(),
            Self::Fixed(_) => Predicate::trivially_false(),
            Self::Variable(variable) => predicate![variable >= amount as i32],
        }
    }

    pub fn at_most(self, amount: i64) -> Predicate {
        !self.at_least(amount + 1)
    }

    #[inline]
    pub fn lower(self, domains: &impl ReadDomains) -> i64 {
        match self {
            Self::Fixed(fixed) => fixed,
            Self::Variable(variable) => domains.lower_bound(&variable).into(),
        }
    }
}
