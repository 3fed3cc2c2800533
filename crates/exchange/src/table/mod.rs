//! Tables: every product's CSV, and anyone's own spreadsheet.

mod cells;
mod header;
mod layouts;
mod quirks;
mod roles;
mod row;
mod shape;
mod write;

use std::borrow::Cow;

use superid_vault::{Address, Secret};

use cells::Flaw;
pub use roles::Column;
use roles::Role;
use shape::Shape;
pub(crate) use write::write;

use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::text::Text;
use crate::{Error, Format, Place, ReadOptions, Reason, Result};

/// How a table's columns were taken.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Table {
    /// Whether it has a header.
    pub has_header: bool,
    /// Each column's name and what it holds; none for what only its product writes.
    pub columns: Vec<(Secret, Option<Column>)>,
}

pub(crate) fn read(text: &Text, options: &ReadOptions, found: &mut Collector) -> Result<Format> {
    let shape = shape::find(text.as_str(), options)?;
    for line in &shape.passed_over {
        found.skip(Place::Line(*line), Reason::NotAnEntry)?;
    }
    let (mut rows, mut has_short_rows) = (shape.rows.clone(), false);
    let has_titles = shape
        .columns
        .iter()
        .any(|(_, role)| *role == Role::Plain(Column::Title));
    while let Some(row) = rows.next() {
        let place = Place::Line(row.line);
        let cells = match row.cells {
            Err(Flaw::Unclosed) if is_cut_short(text.as_str(), rows.rest, &shape) => {
                return Err(Error::Truncated);
            }
            Err(_) => {
                found.skip(place, Reason::BrokenQuotes)?;
                continue;
            }
            Ok(cells) if is_header_again(&cells, &shape) => continue,
            Ok(cells) => cells,
        };
        let is_short = shape.has_header && cells.len() < shape.columns.len();
        let mut entry = row::read(cells, &shape, row.end.starts_with('\r'));
        if is_short && row.end.is_empty() && !has_short_rows {
            entry.reasons.push(Reason::CutShort);
        }
        has_short_rows |= is_short;
        if text.is_guessed()
            && entry
                .value(Slot::Password)
                .is_some_and(|password| !password.is_ascii())
        {
            entry.reasons.push(Reason::GuessedEncoding);
        }
        if !has_titles {
            name_after_address(&mut entry);
        }
        match quirks::folder_alone(&entry, &shape) {
            Some(folder) => found.add_folder(folder),
            None => found.add_at(place, entry)?,
        }
    }
    let columns = shape
        .columns
        .iter()
        .map(|(name, role)| (name.as_str().into(), role.shown()));
    found.table = Some(Table {
        has_header: shape.has_header,
        columns: columns.collect(),
    });
    Ok(shape.layout.format)
}

/// A quotation mark that is never closed is a slip in one row if whole rows or a line end follow.
fn is_cut_short(text: &str, after: &str, shape: &Shape<'_>) -> bool {
    let is_row = |line: &str| {
        line.matches(shape.rows.dialect.delimiter).count() + 1 >= shape.columns.len().max(2)
    };
    let ends_with_its_line = after.trim().is_empty() && text.ends_with(['\r', '\n']);
    !ends_with_its_line && !after.split(['\r', '\n']).any(is_row)
}

/// As when two exports are joined.
fn is_header_again(cells: &[Cow<'_, str>], shape: &Shape<'_>) -> bool {
    let cells = cells
        .iter()
        .map(|cell| cell.trim().trim_start_matches('\u{feff}'));
    shape.has_header && cells.eq(shape.columns.iter().map(|(name, _)| name))
}

/// People put a site's name in the column for its address as often as the address.
fn name_after_address(entry: &mut Entry) {
    let written = entry.value(Slot::Address).unwrap_or_default().trim();
    let address = written.parse::<Address>().ok();
    let page = address
        .as_ref()
        .and_then(Address::web_url)
        .filter(|_| written.contains("://"));
    let host = page.as_ref().and_then(|page| page.host_str());
    entry.title = host
        .or(address.as_ref().map(Address::label))
        .unwrap_or(written)
        .into();
}
