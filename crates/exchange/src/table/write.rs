//! Writing a table. Its first five columns are those that browsers write, which every manager reads.

use std::collections::BTreeMap;
use std::io::{self, Write};

use csv::{QuoteStyle, WriterBuilder};
use serde_json::json;
use superid_vault::{Address, MatchRule, PortableItem};

use crate::Result;
use crate::writing::{Omission, Written, text};

const HEADER: [&str; 15] = [
    "name",
    "url",
    "username",
    "password",
    "note",
    "totp",
    "folder",
    "favorite",
    "created",
    "modified",
    "superid_kind",
    "superid_urls",
    "superid_match",
    "superid_details",
    "superid_fields",
];
/// Names the escaped cells of its row, so that a value's own apostrophe is never taken for one.
const ESCAPED: &str = "superid_escaped";

pub(crate) fn write(
    parcels: &[&PortableItem],
    raw: bool,
    out: impl Write,
    written: &mut Written,
) -> Result<()> {
    // Quoted, a cell stays whole in a spreadsheet that expects semicolons.
    let mut table = WriterBuilder::new()
        .quote_style(QuoteStyle::Always)
        .from_writer(out);
    table
        .write_record(HEADER.iter().chain(&[ESCAPED]))
        .map_err(io::Error::from)?;
    for item in parcels {
        written.omit(Omission::History, item.history.len());
        let (mut cells, mut escaped) = (cells(item), Vec::new());
        for (cell, name) in cells
            .iter_mut()
            .zip(HEADER)
            .filter(|(cell, _)| !raw && is_formula(cell))
        {
            cell.insert(0, '\'');
            escaped.push(name);
        }
        written.escaped_cells += escaped.len();
        table
            .write_record(cells.iter().chain([&escaped.join(" ")]))
            .map_err(io::Error::from)?;
    }
    Ok(table.flush()?)
}

fn cells(item: &PortableItem) -> [String; HEADER.len()] {
    let (content, login) = (&item.content, item.content.kind.as_login());
    let addresses: Vec<_> = login
        .iter()
        .flat_map(|login| &login.addresses)
        .map(Address::as_str)
        .collect();
    let details = content
        .kind
        .details()
        .into_iter()
        .map(|(detail, value)| (detail.name, value.expose()));
    let details: BTreeMap<_, _> = details
        .filter(|(name, value)| !value.is_empty() && Some(*name) != content.kind.password_name())
        .collect();
    let fields = content.fields.iter().map(
        |it| json!({ "name": it.name.expose(), "value": it.value.expose(), "hidden": it.hidden }),
    );
    let if_any = |json: serde_json::Value| {
        Some(json.to_string())
            .filter(|text| text.len() > 2)
            .unwrap_or_default()
    };
    let rule = login
        .map(|login| login.matching)
        .filter(|rule| *rule != MatchRule::default());
    [
        text(&content.title).into(),
        addresses.first().copied().unwrap_or_default().into(),
        login.map_or("", |login| text(&login.username)).into(),
        content
            .kind
            .password()
            .map_or("", |password| password.expose())
            .into(),
        text(&content.notes).into(),
        text(&content.totp).into(),
        text(&item.folder).into(),
        if content.favourite { "1" } else { "" }.into(),
        item.created
            .map(|time| time.to_string())
            .unwrap_or_default(),
        item.modified
            .map(|time| time.to_string())
            .unwrap_or_default(),
        content.kind.name().into(),
        if_any(json!(addresses.get(1..).unwrap_or_default())),
        rule.map_or("", MatchRule::name).into(),
        if_any(json!(details)),
        if_any(fields.collect()),
    ]
}

/// By OWASP's list, and after any blanks that a spreadsheet would trim.
fn is_formula(cell: &str) -> bool {
    cell.starts_with(['\t', '\r', '\n'])
        || cell
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
