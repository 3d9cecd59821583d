//! One entry in a list of objectives: an objective, or a weighted sum of several.

use super::objective::UnknownObjective;
use super::{Objective, limits, quoted};
use serde::de::{self, IntoDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Criterion {
    /// In the order of [`Objective::ALL`]; not all 0.
    factors: [u32; Objective::ALL.len()],
    /// Follows from the factors, and spares scoring a loop over them.
    single: Option<Objective>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadCriterion {
    #[error(transparent)]
    Name(#[from] UnknownObjective),
    #[error("A factor must be a whole number from 1 to {}, not {}.", limits::grouped(limits::NUMBER), quoted(.0))]
    Factor(String),
    #[error("A sum names {0} twice. Give it one factor.")]
    Twice(Objective),
    #[error("A sum must name at least one objective.")]
    Empty,
}

impl Criterion {
    /// How the parser's message begins when a sum is at fault.
    pub const BAD_SUM: &str = "bad sum: ";

    pub fn sum(terms: impl IntoIterator<Item = (i64, Objective)>) -> Result<Self, BadCriterion> {
        let mut factors = [0; Objective::ALL.len()];
        for (factor, objective) in terms {
            if !(1..=limits::NUMBER).contains(&factor) {
                return Err(BadCriterion::Factor(factor.to_string()));
            }
            if std::mem::replace(&mut factors[objective as usize], factor as u32) != 0 {
                return Err(BadCriterion::Twice(objective));
            }
        }
        let sum = Self { factors, single: None };
        match sum.terms().collect::<Vec<_>>()[..] {
            [] => Err(BadCriterion::Empty),
            [(1, only)] => Ok(only.into()),
            _ => Ok(sum),
        }
    }

    /// None for a sum.
    #[inline]
    pub fn single(self) -> Option<Objective> {
        self.single
    }

    /// Each objective that it names, with its factor.
    pub fn terms(self) -> impl Iterator<Item = (i64, Objective)> + Clone {
        self.factors.into_iter().map(i64::from).zip(Objective::ALL).filter(|term| term.0 > 0)
    }

    /// 0 if it does not name the objective.
    #[inline]
    pub fn factor(&self, objective: Objective) -> i64 {
        self.factors[objective as usize].into()
    }

    #[inline]
    pub fn names(&self, objective: Objective) -> bool {
        self.factor(objective) > 0
    }

    pub fn counts_time(self) -> bool {
        self.terms().any(|(_, objective)| objective.counts_time())
    }

    pub fn needs_version_2(self) -> bool {
        self.single.is_none_or(|only| !Objective::VERSION_1.contains(&only))
    }

    /// The entries in their order, each once.
    pub fn distinct(list: &[Self]) -> Vec<Self> {
        let unique: indexmap::IndexSet<Self> = list.iter().copied().collect();
        unique.into_iter().collect()
    }
}

impl From<Objective> for Criterion {
    #[inline]
    fn from(objective: Objective) -> Self {
        let mut factors = [0; Objective::ALL.len()];
        factors[objective as usize] = 1;
        Self { factors, single: Some(objective) }
    }
}

impl PartialEq<Objective> for Criterion {
    #[inline]
    fn eq(&self, objective: &Objective) -> bool {
        self.single == Some(*objective)
    }
}

/// As the command line spells it: `5*tardiness+cost`.
impl fmt::Display for Criterion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(factor, objective): (i64, Objective)| match factor {
            1 => objective.to_string(),
            _ => format!("{factor}*{objective}"),
        };
        formatter.write_str(&self.terms().map(term).collect::<Vec<_>>().join("+"))
    }
}

impl FromStr for Criterion {
    type Err = BadCriterion;

    fn from_str(text: &str) -> Result<Self, BadCriterion> {
        let term = |term: &str| {
            let (factor, name) = term.split_once('*').unwrap_or(("1", term));
            let factor =
                factor.trim().parse().map_err(|_| BadCriterion::Factor(factor.trim().into()))?;
            Ok((factor, name.parse()?))
        };
        Self::sum(text.split('+').map(term).collect::<Result<Vec<_>, BadCriterion>>()?)
    }
}

impl Serialize for Criterion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.single {
            Some(only) => only.serialize(serializer),
            None => serializer.collect_map(self.terms().map(|(factor, name)| (name, factor))),
        }
    }
}

impl<'de> Deserialize<'de> for Criterion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameOrSum)
    }
}

struct NameOrSum;

impl<'de> de::Visitor<'de> for NameOrSum {
    type Value = Criterion;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Criterion, E> {
        Objective::deserialize(name.into_deserializer()).map(Criterion::from)
    }

    fn visit_map<M: de::MapAccess<'de>>(self, mut map: M) -> Result<Criterion, M::Error> {
        let refuse =
            |cause: BadCriterion| de::Error::custom(format!("{}{cause}", Criterion::BAD_SUM));
        let mut terms = Vec::new();
        while let Some((name, factor)) = map.next_entry::<String, i64>()? {
            terms.push((factor, name.parse().map_err(BadCriterion::Name).map_err(refuse)?));
        }
        Criterion::sum(terms).map_err(refuse)
    }
}

#[test]
fn a_sum_reads_back_from_its_text_and_its_json_and_slips_are_named() {
    let sum: Criterion = " cost + 5 * Tardiness".parse().unwrap();
    assert_eq!(sum.to_string(), "5*tardiness+cost");
    let json = serde_json::to_string(&[sum, "1*late".parse().unwrap()]).unwrap();
    assert_eq!(json, r#"[{"tardiness":5,"cost":1},"late"]"#);
    assert_eq!(serde_json::from_str::<Vec<Criterion>>(&json).unwrap()[0], sum);
    let slips = [
        ("0*cost", "from 1 to"),
        ("1.5*cost", "\"1.5\""),
        ("cost+cost", "twice"),
        ("cost+", "no objective"),
    ];
    for (text, cause) in slips {
        assert!(text.parse::<Criterion>().unwrap_err().to_string().contains(cause), "{text}");
    }
}
