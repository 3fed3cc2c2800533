//! What a user should know about one entry of an import. It never holds a secret.

use std::fmt;

use serde::Serialize;
use superid_vault::Secret;

/// Something that was left out, or needs a look.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// Where in the file.
    pub place: Place,
    /// The entry's title. None where the row is out of shape, and its title may be a secret.
    pub title: Option<Secret>,
    /// What about it.
    pub reason: Reason,
}

/// A place in a file, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "PlaceInFile"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Place {
    /// The line on which a row starts.
    Line(usize),
    /// An entry of a file that does not go by lines.
    Entry(usize),
}

/// Why there is a remark.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is explained by its message")]
pub enum Reason {
    BrokenQuotes,
    NotAnEntry,
    TooLarge,
    LongRow,
    JoinedRows,
    CutShort,
    GuessedEncoding,
    MayBeEscaped,
    Reference,
    UnreadableTotp,
    TextAttached,
    HistoryTrimmed,
    AttachmentMissing,
    AttachmentTooLarge,
    StrayFile,
}

impl Reason {
    /// Whether the entry was not imported at all.
    pub fn skips_entry(self) -> bool {
        matches!(self, Self::BrokenQuotes | Self::NotAnEntry | Self::TooLarge)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Entry(number) => write!(f, "entry {number}"),
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BrokenQuotes => "not imported: a quotation mark is not closed, or stands inside a cell",
            Self::NotAnEntry => "not imported: it is no entry of this format",
            Self::TooLarge => "not imported: it is larger than an item can be",
            Self::LongRow => "the row has more cells than columns, so values may have shifted; the rest is kept in fields",
            Self::JoinedRows => "a title, username or password spans lines, so stray quotation marks may have joined rows",
            Self::Reference => "its username or password refers to another entry in a way that only KeePass fills in",
            Self::StrayFile => "no entry clearly names this file; it is attached to a note of its own",
            Self::CutShort => "the file ends in the middle of this row, so it may be cut short",
            Self::GuessedEncoding => "the text is not UTF-8 and was read as Windows-1252; check its accented letters",
            Self::MayBeEscaped => "a value is kept as it stands, but the exporter may have escaped it (&amp; for &, an added backslash or apostrophe); check it",
            Self::UnreadableTotp => "the one-time secret cannot be read; it is kept in a field",
            Self::TextAttached => "a text is too long for an item; all of it is kept in an attachment",
            Self::HistoryTrimmed => "its history is too long for an item; the oldest values are left out",
            Self::AttachmentMissing => "an attachment is named, and its content is not in the file",
            Self::AttachmentTooLarge => "an attachment is past the limit, and is left out",
        })
    }
}
