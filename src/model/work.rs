//! Flexible work: an amount that fewer units do slowly, or more units quickly.

use super::{ResourceId, Time, quoted};
use serde::Serialize;
use serde_json::Value;

/// `[start, end, units]`: one step of a work profile.
pub type Block = [i64; 3];

/// As an instance states it, in place of a duration.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Work {
    pub resource: String,
    /// Units times ticks.
    pub amount: i64,
    /// The fewest units at a time. 1 if absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<i64>,
    pub max: i64,
    /// The shortest time for which the units stay the same. 1 if absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block: Option<Time>,
}

impl Work {
    pub(super) fn from_json(value: &Value) -> Result<Self, Malformed> {
        const FIELDS: [&str; 5] = ["resource", "amount", "min", "max", "block"];
        let resource = value["resource"].as_str().ok_or(Malformed::Resource)?.to_owned();
        let mut written = value.as_object().into_iter().flat_map(|fields| fields.keys());
        if let Some(field) = written.find(|field| !FIELDS.contains(&field.as_str())) {
            return Err(Malformed::Surplus(field.clone()));
        }
        let number = |name: &'static str| value[name].as_i64().ok_or(Malformed::Number(name));
        let optional = |name| (!value[name].is_null()).then(|| number(name)).transpose();
        let (amount, max) = (number("amount")?, number("max")?);
        Ok(Self { resource, amount, min: optional("min")?, max, block: optional("block")? })
    }

    pub fn effort(&self, resource: ResourceId) -> Effort {
        let (least, block) = (self.min.unwrap_or(1), self.block.unwrap_or(1));
        Effort { resource, amount: self.amount, least, most: self.max, block }
    }
}

/// Why some JSON is no work.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Malformed {
    #[error("It must be an object that names a \"resource\".")]
    Resource,
    #[error("It needs a whole number in \"{0}\".")]
    Number(&'static str),
    #[error("It takes resource, amount, min, max and block, but no {}.", quoted(.0))]
    Surplus(String),
}

/// The work of a valid instance. All its numbers are positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub resource: ResourceId,
    pub amount: i64,
    pub least: i64,
    pub most: i64,
    pub block: Time,
}

impl Effort {
    /// How long it takes with this many units throughout.
    pub fn time_with(&self, units: i64) -> Time {
        self.block.max((self.amount + units - 1) / units)
    }

    pub fn shortest(&self) -> Time {
        self.time_with(self.most)
    }

    pub fn longest(&self) -> Time {
        self.time_with(self.least)
    }

    /// The fewest units that do it in this time, if they stay the same.
    pub fn units_for(&self, time: Time) -> i64 {
        self.least.max((self.amount + time - 1) / time)
    }
}
