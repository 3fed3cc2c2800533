//! JSON, read a level at a time. A number stays the text that it was, members keep their order,
//! and what a reader has not taken is known, so that it can be kept.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use superid_protocol::{Timestamp, limits};

use crate::{Error, Result, dates};

/// Each value costs more memory than its text, which may be two bytes.
const MOST_VALUES: usize = 64 * limits::VAULT_RECORDS as usize;

/// Text that is known to be one JSON value. Asking for what it is not gives nothing.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(&'a str);

#[derive(Default)]
pub(crate) struct Object<'a>(Vec<(String, Json<'a>)>);

impl<'a> Json<'a> {
    const NULL: Self = Self("null");

    pub(crate) fn is_likely(text: &str) -> bool {
        let opens_list = text
            .strip_prefix('[')
            .is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']', '"']));
        opens_list || text.starts_with('{')
    }

    pub(crate) fn parse(text: &'a str) -> Result<Self> {
        check_limits(text)?;
        match serde_json::from_str::<&RawValue>(text) {
            Ok(value) => Ok(Self(value.get())),
            Err(error) if error.is_eof() => Err(Error::Truncated),
            Err(error) => Err(Error::damaged(format!(
                "line {}, column {} is not JSON",
                error.line(),
                error.column()
            ))),
        }
    }

    pub(crate) fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub(crate) fn is_list(self) -> bool {
        self.0.starts_with('[')
    }

    pub(crate) fn object(self) -> Object<'a> {
        serde_json::from_str(self.0).unwrap_or_default()
    }

    /// Without its nulls.
    pub(crate) fn list(self) -> Vec<Self> {
        let values: Vec<&RawValue> = serde_json::from_str(self.0).unwrap_or_default();
        values
            .into_iter()
            .map(|value| Self(value.get()))
            .filter(|value| value.0 != "null")
            .collect()
    }

    pub(crate) fn objects(self) -> impl Iterator<Item = Object<'a>> {
        self.list().into_iter().map(Self::object)
    }

    /// Reads no further than that.
    pub(crate) fn first(self) -> Self {
        let rest = self.0.strip_prefix('[').unwrap_or_default();
        let first = serde_json::Deserializer::from_str(rest)
            .into_iter::<&RawValue>()
            .next();
        first
            .and_then(Result::ok)
            .map_or(Self::NULL, |value| Self(value.get()))
    }

    /// A string's content, nothing for what is null or empty, and anything else as it is written.
    pub(crate) fn text(self) -> Cow<'a, str> {
        let is_hollow =
            self.0.starts_with(['[', '{']) && self.0[1..self.0.len() - 1].trim().is_empty();
        match self
            .0
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        {
            Some(plain) if !plain.contains('\\') => plain.into(),
            // Half of a surrogate pair is no text, so there the escapes stay.
            Some(escaped) => serde_json::from_str(self.0).map_or(escaped.into(), Cow::Owned),
            None if self.0 == "null" || is_hollow => "".into(),
            None => self.0.into(),
        }
    }

    pub(crate) fn number(self) -> Option<u64> {
        self.text().parse().ok()
    }

    pub(crate) fn is_true(self) -> bool {
        self.text() == "true" || self.number().is_some_and(|number| number > 0)
    }

    pub(crate) fn time(self) -> Option<Timestamp> {
        dates::parse(&self.text())
    }
}

impl<'a> Object<'a> {
    pub(crate) fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(name, _)| name == key)
    }

    pub(crate) fn get(&self, key: &str) -> Json<'a> {
        self.0
            .iter()
            .find(|(name, _)| name == key)
            .map_or(Json::NULL, |(_, value)| *value)
    }

    pub(crate) fn text(&self, key: &str) -> Cow<'a, str> {
        self.get(key).text()
    }

    pub(crate) fn take(&mut self, key: &str) -> Json<'a> {
        let position = self.0.iter().position(|(name, _)| name == key);
        position.map_or(Json::NULL, |position| self.0.remove(position).1)
    }

    pub(crate) fn push(&mut self, key: String, value: Json<'a>) {
        self.0.push((key, value));
    }

    /// Drops the members with these names, which are apart by spaces.
    pub(crate) fn without(mut self, keys: &str) -> Self {
        self.0
            .retain(|(name, _)| !keys.split(' ').any(|key| key == name));
        self
    }
}

impl<'a> IntoIterator for Object<'a> {
    type Item = (String, Json<'a>);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0
                .push((Json(name.get()).text().into_owned(), Json(value.get())));
        }
        Ok(self)
    }
}

fn check_limits(text: &str) -> Result<()> {
    let (mut depth, mut values, mut in_string) = (0_usize, 0, false);
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            _ if in_string => {}
            b'[' | b'{' if depth == limits::IMPORT_DEPTH => return Err(Error::TooDeep),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' if values == MOST_VALUES => return Err(Error::TooMany),
            b',' => values += 1,
            _ => {}
        }
    }
    Ok(())
}
