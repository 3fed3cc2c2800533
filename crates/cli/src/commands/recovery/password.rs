//! Changing the master password, and making the kit that stands in for it.

use std::fs;
use std::path::Path;

use serde_json::json;
use superid_client::vault::{ChangeScope, MasterPassword};
use superid_client::{Client, Error};

use crate::arguments::{Keep, Passwd};
use crate::commands::account::sync;
use crate::commands::recovery::credentials;
use crate::failure::{Failure, Result, Usage};
use crate::messages::{Localize, t};
use crate::private_file;
use crate::session::{Session, online};
use crate::terminal::input;

pub(crate) fn change(session: &Session, passwd: &Passwd) -> Result<()> {
    if !passwd.rotate_key && !passwd.keep.names.is_empty() {
        return Err(Usage::KeepWithoutRotation.into());
    }
    let client = session.unlock_online()?;
    let mut password = session.new_password(passwd.password.file.as_deref(), &[])?;
    if passwd.no_key_file || passwd.new_key_file.is_some() {
        let key_file = passwd.new_key_file.as_deref().map(input::key_file);
        password = password.with_key_file(key_file.transpose()?);
    }
    if passwd.rotate_key {
        return rotate(session, &client, &password, &passwd.keep);
    }
    sync::around(session, &client, || {
        online(
            client
                .password_api()
                .change(&password, ChangeScope::Password),
        )
    })?;
    session.output.done(
        &json!({ "changed": true, "keyRotated": false }),
        t!("password-changed"),
    )
}

fn rotate(
    session: &Session,
    client: &Client,
    password: &MasterPassword,
    keep: &Keep,
) -> Result<()> {
    let (before, had_kit) = sync::around(session, client, || {
        let (before, had_kit) = (
            online(client.access_api().credentials())?,
            client.vault().header_api().has_kit()?,
        );
        let kept = credentials::choose(&before, keep)?;
        online(
            client
                .password_api()
                .change_keeping(password, ChangeScope::RotateKey, &kept),
        )?;
        Ok((before, had_kit))
    })?;
    let ended = credentials::report(session, client, &before);
    session.output.done(
        &json!({ "changed": true, "keyRotated": true, "kitEnded": had_kit, "ended": ended }),
        t!("key-rotated"),
    )?;
    if had_kit {
        session.output.warn(t!("kit-ended"));
        offer_kit(session, client)?;
    }
    Ok(())
}

/// The command has done its work by now, so a kit that cannot be made is no failure of it.
fn offer_kit(session: &Session, client: &Client) -> Result<()> {
    let answer = input::ask(&t!("ask-kit-file"))?;
    if let Some(out) = answer.filter(|name| !name.is_empty()) {
        match write_kit(session, client, Path::new(&out)) {
            Ok(sentence) => session.output.note(sentence),
            Err(failure) => session.output.warn(failure.localized()),
        }
    }
    Ok(())
}

pub(crate) fn create_kit(session: &Session, out: &Path) -> Result<()> {
    let sentence = write_kit(session, &session.unlock_online()?, out)?;
    let value = json!({ "file": out.display().to_string() });
    session.output.done(&value, sentence)
}

/// Gives what to tell the user.
fn write_kit(session: &Session, client: &Client, out: &Path) -> Result<String> {
    let sheet = client.kit_api().generate(session.language)?;
    let is_text = out
        .extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("txt"));
    let content = if is_text {
        sheet.to_text()
    } else {
        sheet.to_html()
    };

    // The file comes first, and replaces none: no kit stops working before the next is written.
    private_file::create(out, content.expose().as_bytes())?;
    let outcome = sync::around(session, client, || {
        online(client.kit_api().activate(&sheet))
    });
    if !matches!(
        outcome,
        Ok(()) | Err(Failure::Client(Error::Unconfirmed(_)))
    ) {
        // It opens nothing, and must not be taken for a kit that does.
        fs::remove_file(out)?;
    }
    outcome?;
    let out = out.display();
    Ok(t!("kit-written", out = out))
}
