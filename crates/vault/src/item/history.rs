//! The values that an item's fields have had.

use std::fmt;
use std::str::FromStr;

use superid_protocol::{Sources, Timestamp};

use super::fields::{ADDRESS, NOTES, PASSWORD, TITLE, TOTP, USERNAME, read_kind};
use super::{Detail, Kind, custom_field, elements};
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
    /// The secret of its one-time codes.
    Totp,
    /// One of the custom fields.
    Custom,
    /// A detail of its kind.
    Detail(Detail),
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
            Self::Totp => TOTP,
            Self::Custom => "field",
            Self::Detail(detail) => detail.name,
        }
    }

    /// The field that [`name`](Self::name) calls so, in an item of this kind.
    pub fn named(name: &str, kind: &Kind) -> Option<Self> {
        let mut lists = [Self::Address, Self::Custom].into_iter();
        lists
            .find(|list| list.name() == name)
            .or_else(|| Self::stored_as(name, kind))
    }

    pub(super) fn stored_as(field: &str, kind: &Kind) -> Option<Self> {
        let single = [
            Self::Title,
            Self::Username,
            Self::Password,
            Self::Notes,
            Self::Totp,
        ];
        let details = kind
            .details()
            .into_iter()
            .map(|(detail, _)| Self::Detail(detail));
        let single = single
            .into_iter()
            .chain(details)
            .find(|known| known.name() == field);
        single
            .or(field.starts_with(ADDRESS).then_some(Self::Address))
            .or(field
                .starts_with(custom_field::PREFIX)
                .then_some(Self::Custom))
    }

    fn is_hidden(self) -> bool {
        matches!(
            self,
            Self::Password | Self::Totp | Self::Detail(Detail { hidden: true, .. })
        )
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
    /// Its name, if it is a custom field.
    pub name: Option<Secret>,
    /// The value.
    pub value: Secret,
    /// Whether the value is shown only on demand.
    pub hidden: bool,
    /// When it was saved, by the clock of the device that saved it.
    pub saved: Timestamp,
    /// It was saved on one device while another saved what shows now, and nobody has looked since.
    pub is_conflict: bool,
    /// Whether restoring it replaces a value. An address or a removed field is added to the others.
    pub replaces: bool,
    /// Which of the item's custom fields had it.
    pub(super) holder: Option<usize>,
}

/// Newest first.
pub(crate) fn read_history(record: &Content) -> Vec<Version> {
    let (kind, current) = (read_kind(record), record.elements(""));
    let versions = record.unshown().filter_map(|write| {
        let field = Field::stored_as(write.field, &kind).filter(|it| *it != Field::Custom)?;
        let mut value = write.value;
        if field == Field::Address {
            // One that has only moved has no earlier value.
            let payload = |value| elements::split(value).map(|(_, payload)| payload);
            let now = current.get(write.field).copied().and_then(payload);
            value = payload(value).filter(|then| Some(*then) != now)?;
        }
        Some(Version {
            id: VersionId(write.stamp),
            field,
            name: None,
            value: str::from_utf8(value).ok()?.into(),
            hidden: field.is_hidden(),
            saved: write.stamp.time(),
            is_conflict: write.is_concurrent,
            replaces: field != Field::Address && record.get(write.field).is_some(),
            holder: None,
        })
    });
    let custom = custom_field::earlier(record).into_iter().map(|it| Version {
        id: VersionId(it.stamp),
        field: Field::Custom,
        name: Some(it.field.name),
        value: it.field.value,
        hidden: it.field.hidden,
        saved: it.stamp.time(),
        is_conflict: it.is_conflict,
        replaces: it.holder.is_some(),
        holder: it.holder,
    });
    let mut versions: Vec<_> = versions.chain(custom).collect();
    // An empty value is worth showing only as the losing side of a conflict.
    versions.retain(|version| version.is_conflict || !version.value.expose().is_empty());
    versions.sort_by_key(|version| std::cmp::Reverse(version.id.0));
    versions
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
    let custom = custom_field::earlier(record);
    if let Some(earlier) = custom.iter().find(|earlier| earlier.stamp == id.0) {
        custom_field::restore(record, earlier, sources);
        return Ok(());
    }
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
