//! `superid export`.

use std::path::Path;

use superid_client::exchange::{self, ExportFormat, WriteOptions};
use superid_client::password_strength;
use superid_client::vault::Secret;

use crate::arguments::Export;
use crate::failure::{Failure, Result};
use crate::private_file;
use crate::session::{Session, online};
use crate::terminal::input;

pub(crate) fn run(session: &Session, export: &Export) -> Result<()> {
    let format = format_of(session, export)?;
    let is_encrypted = format.is_encrypted();
    if !is_encrypted && export.file_password_file.is_some() {
        return Err(Failure::Usage(
            "this format is plain text and takes no password; use superid or kdbx".into(),
        ));
    }
    if !export.force && export.file.metadata().is_ok_and(|file| file.len() > 0) {
        return Err(Failure::FileExists(export.file.clone()));
    }
    let client = session.unlock()?;
    let mut options = WriteOptions::new(format);
    options.raw = export.raw;
    options.password = is_encrypted
        .then(|| password(session, export))
        .transpose()?;
    let prepared = online(client.prepare_export(options, session.language))?;
    let written = private_file::replace_with(&export.file, |file| Ok(prepared.write(file)?))?;

    if !is_encrypted {
        session
            .output
            .warn("the file holds your passwords in plain text; delete it once it has served");
    }
    for (omission, count) in &written.omissions {
        session.output.warn(format_args!(
            "not in the file as they were: {omission} ({count})"
        ));
    }
    let mut sentence = format!(
        "Items: {}. Attachments: {}.",
        written.items, written.attachments
    );
    if written.escaped_cells > 0 {
        sentence += &format!(
            " Cells escaped so that no spreadsheet runs them: {}. For another manager, export with --raw.",
            written.escaped_cells
        );
    }
    session.output.done(&written, sentence)
}

fn format_of(session: &Session, export: &Export) -> Result<ExportFormat> {
    let named = formats_named_by(&export.file);
    match (export.format, &named[..]) {
        (Some(format), named) => {
            if !named.is_empty() && !named.contains(&format) {
                session.output.warn(format_args!(
                    "the format is {}, which the file's extension does not say",
                    format.name()
                ));
            }
            Ok(format)
        }
        (None, []) => Ok(ExportFormat::Superid),
        (None, [format]) => Ok(*format),
        (None, several) => {
            let names: Vec<_> = several.iter().map(|format| format.name()).collect();
            Err(Failure::Usage(format!(
                "several formats have that extension; give --format {}",
                names.join(" or --format ")
            )))
        }
    }
}

fn formats_named_by(file: &Path) -> Vec<ExportFormat> {
    let extension = file.extension().unwrap_or_default();
    let formats = ExportFormat::ALL.iter().copied();
    formats
        .filter(|format| extension.eq_ignore_ascii_case(format.extension()))
        .collect()
}

fn password(session: &Session, export: &Export) -> Result<Secret> {
    let password = match &export.file_password_file {
        Some(path) => input::first_line(path)?,
        None if input::can_prompt() => {
            input::confirmed(input::prompt("A password for the file: ")?)?
        }
        None => Secret::default(),
    };
    if password.expose().is_empty() {
        return Err(exchange::Error::PasswordNeeded.into());
    }
    let strength = password_strength(password.expose(), &[]);
    if let Some(advice) = strength.advice.filter(|_| strength.score < 3) {
        session.output.warn(format_args!(
            "the file's password is easy to guess: {advice}"
        ));
    }
    Ok(password)
}
