//! How a document is put before its reader. Links store these fields under these names.

use crate::model::{Entry, Extra};
use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    Steps,
    Compare,
    TradeOff,
    Try,
    /// Also stands in for a view from a later version.
    #[default]
    #[serde(other)]
    Schedule,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Staging {
    pub view: View,
    /// Large type, for a projector.
    pub present: bool,
    /// Without the editing tools, for a frame in a course page.
    pub embed: bool,
    /// The instance is locked, and the solver's schedule hidden.
    pub challenge: bool,
    /// The reader's own schedule, which is checked afresh whenever it is shown.
    pub attempt: Vec<Entry>,
    /// Whether slack and the critical path are shown.
    pub critical_path: bool,
    /// Whether the table of jobs is shown.
    pub jobs: bool,
    /// The key of the lesson that is open, and its page, from 0.
    pub lesson: Option<String>,
    pub page: usize,
}

impl Staging {
    pub fn from_link(fields: Extra) -> Result<Self, serde_json::Error> {
        serde_json::from_value(Value::Object(fields))
    }

    /// Only what differs from the default, to keep links short.
    pub fn for_link(&self) -> Extra {
        let [Ok(Value::Object(mut fields)), Ok(usual)] =
            [self, &Self::default()].map(serde_json::to_value)
        else {
            unreachable!("a staging is a JSON object");
        };
        fields.retain(|name, value| usual[name] != *value);
        fields
    }
}

#[test]
fn a_link_holds_only_what_was_chosen_and_survives_later_versions() {
    let staging = Staging { view: View::TradeOff, present: true, ..Staging::default() };
    assert_eq!(
        Value::Object(staging.for_link()).to_string(),
        r#"{"view":"trade-off","present":true}"#
    );
    assert_eq!(Staging::from_link(staging.for_link()).unwrap(), staging);
    let later = serde_json::from_str(r#"{"view": "hologram", "sound": true}"#).unwrap();
    assert_eq!(Staging::from_link(later).unwrap(), Staging::default());
}
