//! What a generator is, and how it is called.

use crate::model::{Instance, Problem, quoted};
use crate::random::Random;
use crate::settings::Parameter;
use rand::SeedableRng;
use std::collections::BTreeMap;

#[derive(Debug)]
pub struct Generator {
    /// As the command line spells it.
    pub name: &'static str,
    /// As the menu shows it.
    pub title: &'static str,
    /// One sentence for a student.
    pub summary: &'static str,
    pub parameters: &'static [Parameter],
    /// Must give a valid instance for any accepted choices. If it leaves the name empty, one is made up.
    pub build: fn(&Choices, &mut Random) -> Instance,
    /// Adds the generator's feature to a given instance, where that makes sense.
    pub vary: Option<fn(Instance, &Choices, &mut Random) -> Instance>,
}

/// Values for a generator's parameters, by name. One that is left out has its default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices(pub BTreeMap<String, String>);

impl Choices {
    pub fn text(&self, parameter: &Parameter) -> &str {
        self.0.get(parameter.name).map_or(parameter.default, String::as_str)
    }

    pub fn whole(&self, parameter: &Parameter) -> i64 {
        self.text(parameter).parse().unwrap_or(0)
    }

    pub fn count(&self, parameter: &Parameter) -> usize {
        self.text(parameter).parse().unwrap_or(0)
    }
}

impl<N: ToString, V: ToString> FromIterator<(N, V)> for Choices {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GenerateError {
    #[error("The generator {generator} has no setting {}.", quoted(.name))]
    UnknownParameter { generator: &'static str, name: String },
    #[error("The setting {name} must be {range}, not {}.", quoted(.value))]
    OutOfRange { name: &'static str, range: String, value: String },
    #[error("The generator {0} only makes new instances.")]
    CannotVary(&'static str),
    #[error("The varied instance would be invalid. {0}")]
    Invalid(String),
}

impl Generator {
    /// The same choices and seed give the same instance on every platform.
    pub fn generate(&self, choices: &Choices, seed: u64) -> Result<Instance, GenerateError> {
        self.accept(choices)?;
        let mut instance = (self.build)(choices, &mut Random::seed_from_u64(seed));
        if instance.name.is_empty() {
            let leading: Vec<&str> =
                self.parameters.iter().take(2).map(|parameter| choices.text(parameter)).collect();
            instance.name = format!("{}-{}-{seed}", self.name, leading.join("-"));
        }
        Ok(instance)
    }

    /// The given instance with this generator's feature added.
    pub fn add_to(
        &self,
        base: Instance,
        choices: &Choices,
        seed: u64,
    ) -> Result<Instance, GenerateError> {
        self.accept(choices)?;
        let vary = self.vary.ok_or(GenerateError::CannotVary(self.name))?;
        let instance = vary(base, choices, &mut Random::seed_from_u64(seed));
        Problem::new(instance.clone())
            .map_err(|invalid| GenerateError::Invalid(invalid.0[0].message.clone()))?;
        Ok(instance)
    }

    fn accept(&self, choices: &Choices) -> Result<(), GenerateError> {
        for (name, value) in &choices.0 {
            let parameter =
                (self.parameters.iter().find(|parameter| parameter.name == name)).ok_or_else(
                    || GenerateError::UnknownParameter { generator: self.name, name: name.clone() },
                )?;
            if !parameter.accepts(value) {
                return Err(GenerateError::OutOfRange {
                    name: parameter.name,
                    range: parameter.range(),
                    value: value.clone(),
                });
            }
        }
        Ok(())
    }
}
