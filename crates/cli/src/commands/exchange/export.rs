//! `superid export`.

use std::path::Path;

use superid_client::exchange::{self, ExportFormat, WriteOptions};
use superid_client::password_strength;
use superid_client::vault::Secret;

use crate::arguments::Export;
use crate::failure::{Failure, Result, Usage};
use crate::messages::{Localize, t};
use crate::private_file;
use crate::session::{Session, online};
use crate::terminal::input;

pub(crate) fn run(session: &Session, export: &Export) -> Result<()> {
    let format = format_of(session, export)?;
    let is_encrypted = format.is_encrypted();
    if !is_encrypted && export.file_password_file.is_some() {
        return Err(Usage::PlainExportWithPassword.into());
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
    let prepared = online(client.export_api().prepare(options, session.language))?;
    let written = private_file::replace_with(&export.file, |file| Ok(prepared.write(file)?))?;

    if !is_encrypted {
        session.output.warn(t!("export-is-plain"));
    }
    for (omission, count) in &written.omissions {
        session.output.warn(t!(
            "export-omission",
            omission = omission.localized(),
            count = count
        ));
    }
    let mut sentence = t!(
        "export-done",
        items = written.items,
        attachments = written.attachments
    );
    if written.escaped_cells > 0 {
        sentence.push(' ');
        sentence += &t!("export-escaped", cells = written.escaped_cells);
    }
    session.output.done(&written, sentence)
}

fn format_of(session: &Session, export: &Export) -> Result<ExportFormat> {
    let named = formats_named_by(&export.file);
    match (export.format, &named[..]) {
        (Some(format), named) => {
            if !named.is_empty() && !named.contains(&format) {
                session
                    .output
                    .warn(t!("export-other-extension", format = format.name()));
            }
            Ok(format)
        }
        (None, []) => Ok(ExportFormat::Superid),
        (None, [format]) => Ok(*format),
        (None, several) => Err(Usage::SeveralFormats(several.to_vec()).into()),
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
            input::confirmed(input::prompt(&t!("prompt-new-file-password"))?)?
        }
        None => Secret::default(),
    };
    if password.expose().is_empty() {
        return Err(exchange::Error::PasswordNeeded.into());
    }
    let strength = password_strength(password.expose(), &[]);
    if let Some(advice) = strength.advice.filter(|_| strength.score < 3) {
        session
            .output
            .warn(t!("weak-file-password", advice = advice.localized()));
    }
    Ok(password)
}
