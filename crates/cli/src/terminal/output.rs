//! Results go to standard output, as text or JSON. Everything else goes to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::json;
use superid_client::protocol::Timestamp;

use crate::failure::{Failure, Result};
use crate::messages::{self, Localize, t};

#[derive(Clone, Copy)]
pub(crate) struct Output {
    json: bool,
}

impl Output {
    pub(crate) fn new(json: bool) -> Self {
        Self { json }
    }

    /// Prints `value` as JSON, or has `text` write it for a person.
    pub(crate) fn result(
        self,
        value: &impl Serialize,
        text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        let written = if self.json {
            let written = serde_json::to_writer_pretty(&mut out, value);
            written
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out))
        } else {
            text(&mut out)
        };
        match written.and_then(|()| out.flush()) {
            // The reader, such as `head`, has what it wanted.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => Ok(written?),
        }
    }

    /// A result that is one sentence to a person.
    pub(crate) fn done(self, value: &impl Serialize, sentence: impl Display) -> Result<()> {
        self.result(value, |out| {
            writeln!(out, "{}", printable(&sentence.to_string()))
        })
    }

    pub(crate) fn note(self, text: impl Display) {
        let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
    }

    pub(crate) fn warn(self, text: impl Display) {
        self.note(t!("warning", text = text));
    }

    pub(crate) fn failure(self, failure: &Failure) {
        if self.json {
            // A script that compares this text must not break under its user's locale.
            let text = failure.in_locale(messages::named_locale());
            self.note(json!({ "code": failure.code(), "error": text }));
        } else {
            self.note(t!("error", text = failure.localized()));
        }
    }
}

/// Users' text as text: what would steer the terminal, or reorder the line, is spelled out.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A time for a person to read, such as `2026-12-21 09:30 UTC`.
pub(crate) fn minute(time: Timestamp) -> String {
    let to_the_minute: String = time.to_string().chars().take(16).collect();
    to_the_minute.replace('T', " ") + " UTC"
}

/// Writes rows of cells in columns. A very long cell does not widen its column for the others.
pub(crate) fn table(out: &mut dyn Write, rows: &[Vec<impl AsRef<str>>]) -> io::Result<()> {
    const WIDEST: usize = 40;
    let rows: Vec<Vec<&str>> = rows
        .iter()
        .map(|row| row.iter().map(AsRef::as_ref).collect())
        .collect();
    let mut widths = Vec::new();
    for row in &rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = printable(cell).chars().count().clamp(*width, WIDEST);
        }
    }
    for row in &rows {
        let used = row.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
        for (cell, width) in row[..used].iter().zip(&widths) {
            write!(out, "{:width$}  ", printable(cell))?;
        }
        writeln!(out, "{}", printable(row.get(used).unwrap_or(&"")))?;
    }
    Ok(())
}
