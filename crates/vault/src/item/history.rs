//! The values that an item's fields have had.

use std::fmt;
use std::str::FromStr;

use superid_protocol::{Sources, Timestamp};

use super::fields::{ADDRESS, NOTES, PASSWORD, TITLE, USERNAME, split_address};
use crate::record::{Content, Stamp};
use crate::{Error, Result, Secret};

/// A part of an item that keeps its earlier values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Field {
    /// The title.
    Title,
    /// The username.
    Username,
    /// The password.
    Password,
    /// One of the addresses.
    Address,
    /// The notes.
    Notes,
}

impl Field {
    /// Its name in print.
    pub fn name(self) -> &'static str {
        match self {
            Self::Title => TITLE,
            Self::Username => USERNAME,
            Self::Password => PASSWORD,
            Self::Address => "url",
            Self::Notes => NOTES,
        }
    }

    fn stored_as(field: &str) -> Option<Self> {
        let single = [Self::Title, Self::Username, Self::Password, Self::Notes];
        let single = single.into_iter().find(|known| known.name() == field);
        single.or(field.starts_with(ADDRESS).then_some(Self::Address))
    }
}

/// Names one earlier value of an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct VersionId(Stamp);

impl fmt::Display for VersionId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.to_text())
    }
}

impl FromStr for VersionId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Stamp::from_text(text)
            .map(Self)
            .ok_or(Error::VersionNotFound)
    }
}

/// A value that a field had, and has no longer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Version {
    /// What restores it.
    pub id: VersionId,
    /// The field.
    pub field: Field,
    /// The value.
    pub value: Secret,
    /// When it was saved, by the clock of the device that saved it.
    pub saved: Timestamp,
    /// It was saved on one device while another saved what shows now, and nobody has looked since.
    pub is_conflict: bool,
}

/// Newest first.
pub(crate) fn read_history(record: &Content) -> Vec<Version> {
    let addresses = record.elements(ADDRESS);
    let versions = record.unshown().rev().filter_map(|write| {
        let field = Field::stored_as(write.field)?;
        let value = match field {
            Field::Address if addresses.contains_key(write.field) => return None,
            Field::Address => split_address(write.value)?.1,
            _ => str::from_utf8(write.value).ok()?,
        };
        // An empty value is worth showing only as the losing side of a conflict.
        (write.is_concurrent || !value.is_empty()).then(|| Version {
            id: VersionId(write.stamp),
            field,
            value: value.into(),
            saved: write.stamp.time(),
            is_conflict: write.is_concurrent,
        })
    });
    versions.collect()
}

/// The fields that two devices have changed at once.
pub(super) fn read_conflicts(record: &Content) -> Vec<Field> {
    if !record.has_concurrent_writes() {
        return Vec::new();
    }
    let conflicts = read_history(record)
        .into_iter()
        .filter(|version| version.is_conflict);
    let mut fields: Vec<Field> = conflicts.map(|version| version.field).collect();
    fields.sort();
    fields.dedup();
    fields
}

/// Writes an earlier value again. What it replaces goes to the history in turn.
pub(crate) fn restore_version(
    record: &mut Content,
    id: VersionId,
    sources: &Sources,
) -> Result<()> {
    let is_listed = read_history(record).iter().any(|version| version.id == id);
    (is_listed && record.write_again(id.0, sources))
        .then_some(())
        .ok_or(Error::VersionNotFound)
}

pub(crate) fn dismiss_conflicts(record: &mut Content, sources: &Sources) {
    let conflicts = read_history(record)
        .into_iter()
        .filter(|version| version.is_conflict);
    record.set_back(
        &conflicts.map(|version| version.id.0).collect::<Vec<_>>(),
        sources,
    );
}
