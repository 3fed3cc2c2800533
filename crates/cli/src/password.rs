//! Changing the master password, and making the kit that stands in for it.

use std::fs;
use std::path::Path;

use serde_json::json;
use superid_client::Error;
use superid_client::vault::Reach;

use crate::arguments::Passwd;
use crate::failure::{Failure, Result};
use crate::session::{Session, online};
use crate::{input, private_file, sync};

pub(crate) fn change(session: &Session, passwd: &Passwd) -> Result<()> {
    let client = session.unlock_online()?;
    let mut password = session.new_password(passwd.password.file.as_deref(), &[])?;
    if passwd.no_key_file || passwd.new_key_file.is_some() {
        let key_file = passwd.new_key_file.as_deref().map(input::key_file);
        password = password.with_key_file(key_file.transpose()?);
    }
    let (reach, sentence) = match passwd.rotate_key {
        true => (
            Reach::RotateKey,
            "The master password and the vault key are new. Any other device is signed out.",
        ),
        false => (
            Reach::Password,
            "The master password is changed. Any other device will ask for it.",
        ),
    };
    sync::around(session, &client, || {
        online(client.change_password(&password, reach))
    })?;
    let value = json!({ "changed": true, "keyRotated": passwd.rotate_key });
    session.output.done(&value, sentence)
}

pub(crate) fn create_kit(session: &Session, out: &Path) -> Result<()> {
    let client = session.unlock_online()?;
    let sheet = client.new_kit(session.language)?;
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
    let outcome = sync::around(session, &client, || online(client.activate_kit(&sheet)));
    if !matches!(
        outcome,
        Ok(()) | Err(Failure::Client(Error::Unconfirmed(_)))
    ) {
        // It opens nothing, and must not be taken for a kit that does.
        fs::remove_file(out)?;
    }
    outcome?;
    let out = out.display().to_string();
    session.output.done(
        &json!({ "file": out }),
        format_args!("Print {out}, keep it safe, and delete the file. No earlier kit works now."),
    )
}
