//! The names by which enums are stored, and given in a query.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// What a variant is called in JSON.
pub(crate) fn variant_name(variant: impl Serialize) -> String {
    serde_json::json!(variant)
        .as_str()
        .unwrap_or_default()
        .to_owned()
}

pub(crate) fn from_variant_name<T: DeserializeOwned>(name: &str) -> Option<T> {
    serde_json::from_value(Value::from(name)).ok()
}
