//! Writing a batch of items in one of the formats, and counting what that format cannot hold.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{BufWriter, Write};

use serde::Serialize;
use superid_protocol::Sources;
use superid_vault::{
    Category, CustomField, ItemBatch, ItemContent, Kind, OneTime, PortableItem, Secret,
};

use crate::products::{bitwarden, cxf, keepass, superid};
use crate::vocabulary::label_of;
use crate::{Error, ExportFormat, Result, table};

/// How to write a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The format.
    pub format: ExportFormat,
    /// The password of an encrypted one.
    pub password: Option<Secret>,
    /// In a table, leaves cells that a spreadsheet would run as they are.
    pub raw: bool,
}

/// What went into a file.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Written {
    /// Items, those from the trash too.
    pub items: usize,
    /// Attachments.
    pub attachments: usize,
    /// Cells that got an apostrophe, so that a spreadsheet does not run them.
    pub escaped_cells: usize,
    /// How many of what the file does not hold, or not as it was.
    pub omissions: BTreeMap<Omission, usize>,
}

/// Something that an export lacks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is explained by its message")]
pub enum Omission {
    Damaged,
    Unfetched,
    NewerKind,
    Attachments,
    Trash,
    History,
    EmptyCategories,
    MatchRules,
    Kinds,
    Codes,
    NewerValues,
    NewerRecords,
}

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Damaged => "damaged records, left out",
            Self::Unfetched => "attachments that could not be fetched, left out",
            Self::NewerKind => {
                "items of a kind from a newer version, without that kind's own values"
            }
            Self::NewerValues => "values from a newer version, left out",
            Self::NewerRecords => "records from a newer version that are not items, left out",
            Self::Attachments => "attachments, left out",
            Self::Trash => "items in the trash, left out",
            Self::History => "earlier values, left out",
            Self::EmptyCategories => "empty categories, left out",
            Self::MatchRules => "rules for matching addresses, left out",
            Self::Kinds => "items of a kind that the format lacks, written as fields",
            Self::Codes => "one-time secrets of a kind that the format lacks, written as fields",
        })
    }
}

impl WriteOptions {
    /// With no password, and with formulas escaped.
    pub fn new(format: ExportFormat) -> Self {
        Self {
            format,
            password: None,
            raw: false,
        }
    }
}

impl Written {
    /// Counts more of what the file lacks.
    pub fn omit(&mut self, what: Omission, count: usize) {
        if count > 0 {
            *self.omissions.entry(what).or_default() += count;
        }
    }
}

/// Writes all that the format can hold. Attachments must be on this device, and are streamed.
pub fn write(
    batch: &ItemBatch,
    options: &WriteOptions,
    sources: &Sources,
    out: impl Write,
) -> Result<Written> {
    let (mut out, mut written) = (BufWriter::new(out), Written::default());
    let is_complete = options.format.is_encrypted();
    let parcels: Vec<&PortableItem> = batch
        .parcels
        .iter()
        .filter(|item| is_complete || !item.trashed)
        .collect();
    let files = parcels.iter().map(|item| item.files.len()).sum();
    written.items = parcels.len();
    written.omit(Omission::Trash, batch.parcels.len() - parcels.len());
    written.omit(Omission::NewerRecords, batch.newer_records);
    for item in parcels
        .iter()
        .filter(|_| options.format != ExportFormat::Superid)
    {
        match item.content.kind {
            Kind::Unknown(_) => written.omit(Omission::NewerKind, 1),
            _ => written.omit(Omission::NewerValues, item.extras.len()),
        }
    }
    match is_complete {
        true => written.attachments = files,
        false => written.omit(Omission::Attachments, files),
    }
    let password = || {
        Some(text(&options.password))
            .filter(|text| !text.is_empty())
            .ok_or(Error::PasswordNeeded)
    };
    let folders = by_folder(batch, &parcels);
    match options.format {
        ExportFormat::Superid => superid::write(batch, password()?, sources, &mut out),
        ExportFormat::Kdbx => {
            written.omit(
                Omission::Codes,
                parcels.iter().filter(|it| is_counted(&it.content)).count(),
            );
            keepass::write(&folders, password()?, sources, &mut out)
        }
        ExportFormat::BitwardenJson => bitwarden::write(&folders, sources, &mut out, &mut written),
        ExportFormat::CxfJson => cxf::write(&folders, sources, &mut out, &mut written),
        ExportFormat::Csv => {
            let empty = folders
                .iter()
                .filter(|(name, items)| items.is_empty() && !Category::is_default_name(name));
            written.omit(Omission::EmptyCategories, empty.count());
            table::write(&parcels, options.raw, &mut out, &mut written)
        }
    }?;
    out.flush()?;
    Ok(written)
}

/// The items of each folder. Those with none are under an empty name.
pub(crate) type Folders<'a> = BTreeMap<&'a str, Vec<&'a PortableItem>>;

fn by_folder<'a>(batch: &'a ItemBatch, parcels: &[&'a PortableItem]) -> Folders<'a> {
    let mut folders: Folders<'_> = batch
        .folders
        .iter()
        .map(|name| (name.expose(), Vec::new()))
        .collect();
    for item in parcels {
        folders.entry(text(&item.folder)).or_default().push(item);
    }
    folders
}

pub(crate) fn text(value: &Option<Secret>) -> &str {
    value.as_ref().map_or("", Secret::expose)
}

/// The details of an item's kind that `is_placed` does not claim, and then its own fields.
pub(crate) fn remaining_fields(
    content: &ItemContent,
    is_placed: impl Fn(&str) -> bool,
) -> Vec<CustomField> {
    let details = content.kind.details().into_iter();
    let details =
        details.filter(|(detail, value)| !value.expose().is_empty() && !is_placed(detail.name));
    let details = details.map(|(detail, value)| {
        CustomField::new(label_of(detail.name).into(), value.clone(), detail.hidden)
    });
    details.chain(content.fields.iter().cloned()).collect()
}

pub(crate) fn parsed_totp(content: &ItemContent) -> Option<OneTime> {
    content.totp.as_ref()?.expose().parse().ok()
}

pub(crate) fn is_counted(content: &ItemContent) -> bool {
    parsed_totp(content).is_some_and(|codes| codes.counter().is_some())
}

/// The detail with this name; empty if the kind has none.
pub(crate) fn detail<'a>(kind: &'a Kind, name: &str) -> &'a str {
    let found = kind
        .details()
        .into_iter()
        .find(|(detail, _)| detail.name == name);
    found.map_or("", |(_, value)| value.expose())
}

/// Writes a JSON list an element at a time.
pub(crate) fn write_list(
    mut out: impl Write,
    elements: impl Iterator<Item = serde_json::Value>,
) -> Result<()> {
    out.write_all(b"[")?;
    for (index, element) in elements.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        serde_json::to_writer(&mut out, &element)?;
    }
    Ok(out.write_all(b"\n]")?)
}
