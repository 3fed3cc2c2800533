//! `superid import`, and its report.

use std::io::{self, Write};
use std::path::Path;

use indicatif::ProgressBar;
use serde::Serialize;
use serde_json::json;
use superid_client::exchange::{
    self, Column, Format, KeyFile, Place, ReadOptions, Reading, Reason,
};
use superid_client::vault::{Imported, Secret};

use crate::arguments::Import;
use crate::failure::{Failure, Result};
use crate::messages::{Localize, t};
use crate::session::Session;
use crate::terminal::input;
use crate::terminal::output::{printable, table};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'a> {
    format: &'static str,
    dry_run: bool,
    imported: usize,
    trashed: usize,
    duplicates: usize,
    skipped: usize,
    categories: usize,
    attachments: usize,
    kept_in_fields: usize,
    remarks: Vec<RemarkView<'a>>,
    /// For a table that is no product's.
    columns: Vec<ColumnView<'a>>,
}

#[derive(Serialize)]
struct RemarkView<'a> {
    #[serde(flatten)]
    place: Place,
    title: Option<&'a str>,
    reason: Reason,
    /// In English, like all of a JSON result.
    message: String,
}

#[derive(Serialize)]
struct ColumnView<'a> {
    name: &'a str,
    holds: Option<Column>,
}

pub(crate) fn run(session: &Session, import: Import) -> Result<()> {
    let client = session.unlock()?;
    let Some(path) = &import.file else {
        let undone = client.vault().transfer_api().undo_import()?;
        let (erased, kept) = (undone.erased, undone.kept);
        let sentence = t!("import-undone", erased = erased, kept = kept);
        return session
            .output
            .done(&json!({ "erased": erased, "kept": kept }), sentence);
    };
    let mut options = ReadOptions::default();
    (options.format, options.columns, options.encoding) =
        (import.format, import.columns, import.encoding);
    options.password = import
        .file_password_file
        .as_deref()
        .map(input::first_line)
        .transpose()?;
    options.key_file = import.file_key_file.as_deref().map(key_file).transpose()?;
    let reading = read(path, options)?;
    let imported = if import.dry_run {
        client
            .vault()
            .transfer_api()
            .preview_import(&reading.shipment)?
    } else {
        // It draws itself only on a terminal.
        let bar = ProgressBar::no_length();
        let imported = client
            .vault()
            .transfer_api()
            .import(&reading.shipment, |done, all| {
                bar.set_length(all as u64);
                bar.set_position(done as u64);
            });
        bar.finish_and_clear();
        imported?
    };
    let report = Report::of(&reading, &imported, import.dry_run);
    session
        .output
        .result(&report, |out| report.print(reading.format, out))
}

fn read(path: &Path, mut options: ReadOptions) -> Result<Reading> {
    loop {
        let may_ask = options.password.is_none() && input::can_prompt() && path.is_file();
        match exchange::read(input::open(path)?, &options) {
            Err(exchange::Error::PasswordNeeded | exchange::Error::WrongPassword) if may_ask => {
                options.password = Some(input::prompt(&t!("prompt-file-password"))?);
            }
            outcome => return outcome.map_err(Failure::from),
        }
    }
}

fn key_file(path: &Path) -> Result<KeyFile> {
    Ok(KeyFile::read(input::open(path)?)?)
}

impl<'a> Report<'a> {
    fn of(reading: &'a Reading, imported: &Imported, dry_run: bool) -> Self {
        let remarks = reading.remarks.iter().map(|remark| RemarkView {
            place: remark.place,
            title: remark.title.as_ref().map(Secret::expose),
            reason: remark.reason,
            message: remark.reason.to_string(),
        });
        let own_table = reading
            .table
            .iter()
            .filter(|_| reading.format == Format::Csv);
        let columns = own_table.flat_map(|table| &table.columns);
        Self {
            format: reading.format.name(),
            dry_run,
            imported: imported.items,
            trashed: imported.trashed,
            duplicates: imported.duplicates,
            skipped: reading.skipped(),
            categories: imported.categories,
            attachments: imported.attachments,
            kept_in_fields: reading.kept_in_fields,
            remarks: remarks.collect(),
            columns: columns
                .map(|(name, holds)| ColumnView {
                    name: name.expose(),
                    holds: *holds,
                })
                .collect(),
        }
    }

    fn print(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let (count, format) = (self.imported, format.label());
        let summary = match self.dry_run {
            true => t!("import-preview", count = count, format = format),
            false => t!("import-done", count = count, format = format),
        };
        writeln!(out, "{summary}")?;
        let counts = [
            (t!("import-trashed"), self.trashed),
            (t!("import-duplicates"), self.duplicates),
            (t!("import-skipped"), self.skipped),
            (t!("import-categories"), self.categories),
            (t!("import-attachments"), self.attachments),
            (t!("import-kept-in-fields"), self.kept_in_fields),
        ];
        let counts = counts.into_iter().filter(|(_, count)| *count > 0);
        table(
            out,
            &counts
                .map(|(what, count)| vec![what, count.to_string()])
                .collect::<Vec<_>>(),
        )?;
        let columns = self
            .columns
            .iter()
            .filter_map(|it| Some(format!("{}={}", printable(it.name), it.holds?.name())));
        if !self.columns.is_empty() {
            let columns = columns.collect::<Vec<_>>().join(", ");
            writeln!(out, "{}", t!("import-columns", columns = columns))?;
        }
        for remark in &self.remarks {
            let title = remark
                .title
                .map(|title| format!(" ({})", printable(title)))
                .unwrap_or_default();
            let (place, reason) = (remark.place.localized(), remark.reason.localized());
            writeln!(out, "{place}{title}: {reason}")?;
        }
        Ok(())
    }
}
