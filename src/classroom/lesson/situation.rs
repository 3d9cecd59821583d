//! A state of the page, as far as a lesson cares: what it shows, or what a task asks for.

use crate::classroom::{Staging, View};
use crate::formats::json;
use crate::model::{Extra, Instance};
use crate::settings::Settings;
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Situation {
    /// Values for fields of the instance, by JSON pointer.
    set: Extra,
    method: Option<String>,
    parameters: BTreeMap<String, String>,
    view: Option<View>,
    critical_path: bool,
    /// The id of the selected activity.
    pub select: Option<String>,
    /// The student's own schedule is as good as the solver's.
    pub by_hand: bool,
    /// Any edit that makes a schedule possible will do; `set` is only one of them.
    pub any_way: bool,
}

impl Situation {
    pub fn instance(&self, base: &Instance) -> Instance {
        self.patched(base).unwrap_or_else(|| base.clone())
    }

    /// None if the instance has lost a part that a pointer leads through.
    fn patched(&self, base: &Instance) -> Option<Instance> {
        let mut tree: serde_json::Value = serde_json::from_str(&json::write(base)).ok()?;
        for (pointer, value) in &self.set {
            let (parent, field) = pointer.rsplit_once('/')?;
            match tree.pointer_mut(parent)? {
                serde_json::Value::Object(fields) => {
                    drop(fields.insert(field.into(), value.clone()))
                }
                _ => *tree.pointer_mut(pointer)? = value.clone(),
            }
        }
        json::read(&tree.to_string()).ok()
    }

    pub fn settings(&self, base: &Settings) -> Settings {
        match &self.method {
            Some(method) => Settings {
                method: method.clone(),
                parameters: self.parameters.clone(),
                ..base.clone()
            },
            None => base.clone(),
        }
    }

    pub fn staging(&self, base: &Staging) -> Staging {
        Staging {
            view: self.view.unwrap_or(base.view),
            critical_path: self.critical_path || base.critical_path,
            ..base.clone()
        }
    }

    /// Whether the instance, the settings and the view are as it says.
    pub fn describes(&self, instance: &Instance, settings: &Settings, staging: &Staging) -> bool {
        let has_parameters = self
            .parameters
            .iter()
            .all(|(name, value)| settings.parameters.get(name) == Some(value));
        let has_method = self.method.as_ref().is_none_or(|method| *method == settings.method);
        let has_fields = self.set.is_empty()
            || self.any_way
            || self.patched(instance).as_ref() == Some(instance);
        has_parameters && has_method && has_fields && self.staging(staging) == *staging
    }
}
