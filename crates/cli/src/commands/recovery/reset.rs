//! `superid reset`: a forgotten master password.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;
use superid_client::protocol::Email;
use superid_client::vault::{LinkState, Secret};
use superid_client::{EarlierKey, Reset, ResetMethod, ServerUrl};

use crate::arguments::{Finish, Merge, NewPassword, ResetCommand};
use crate::commands::account;
use crate::commands::account::second_factor;
use crate::commands::recovery::credentials;
use crate::failure::{Failure, Result};
use crate::messages::t;
use crate::private_file;
use crate::session::{Session, online};
use crate::terminal::input;

pub(crate) fn run(session: &Session, command: ResetCommand) -> Result<()> {
    match command {
        ResetCommand::Request { server, email } => request(session, &server, &email),
        ResetCommand::Finish(finish) => self::finish(session, finish),
        ResetCommand::Offline { kit, password } => offline(session, &kit, &password),
        ResetCommand::SetAside => set_aside(session),
        ResetCommand::Merge(merge) => self::merge(session, &merge),
        ResetCommand::Discard => discard(session),
    }
}

fn request(session: &Session, server: &ServerUrl, email: &Email) -> Result<()> {
    online(session.home.request_reset(server, email.clone()))?;
    private_file::replace(
        &note_path(session),
        format!("{server}\n{email}\n").as_bytes(),
    )?;
    if session
        .home
        .state()
        .is_ok_and(|it| it == Some(LinkState::Unverified))
    {
        session.output.warn(t!("reset-email-unverified"));
    }
    session
        .output
        .done(&json!({ "requested": true }), t!("reset-requested"))
}

fn finish(session: &Session, finish: Finish) -> Result<()> {
    let code = finish.code.parse()?;
    let named = finish.server.zip(finish.email);
    let (server, email) = named
        .or_else(|| requested(session))
        .ok_or(Failure::NoResetRequest)?;
    let way = match (&finish.kit, finish.empty) {
        (Some(path), _) => ResetMethod::Kit(input::kit(path)?),
        (None, true) => ResetMethod::Empty,
        (None, false) => ResetMethod::ThisDevice,
    };
    if finish.empty {
        session.output.warn(t!("reset-to-empty-vault"));
    }
    let password = session.new_password(finish.password.file.as_deref(), &[email.as_str()])?;
    // A device whose recovery was switched off does not get it back unasked.
    let ways = session.home.ways_in()?;
    let recovery = !finish.recovery.off && (ways.this_device || ways.server.is_none());
    let home = session.home.clone().with_device_recovery(recovery);
    let reset = Reset::new(server, email, code);
    let (client, before) = second_factor::with(session, &home, &finish.second_factor, |home| {
        let before = online(home.credentials_before_reset(&reset))?;
        let mut reset = reset.clone();
        reset.kept = credentials::choose(&before, &finish.keep)?;
        Ok((online(home.finish_reset(&reset, &way, &password))?, before))
    })?;
    // There is none if the reset was requested elsewhere.
    let _ = fs::remove_file(note_path(session));
    session.output.note(t!("reset-done"));
    credentials::report(session, &client, &before);
    if finish.empty {
        session.output.note(t!("reset-leaves-no-kit"));
    }
    account::first_sync(session, &client)
}

fn offline(session: &Session, kit: &Path, password: &NewPassword) -> Result<()> {
    let kit = input::kit(kit)?;
    let password = session.new_password(password.file.as_deref(), &[])?;
    let client = session.home.reset_offline(&kit, &password)?;
    session.output.note(t!("offline-reset-done"));
    if client.status()?.standing != LinkState::Local {
        session.output.note(t!("offline-reset-unsent"));
    }
    account::print_status(session, &client)
}

fn set_aside(session: &Session) -> Result<()> {
    let had_account = session
        .home
        .ways_in()
        .is_ok_and(|ways| ways.server.is_some());
    let file = session.home.set_aside()?.display().to_string();
    session.output.note(t!("set-aside-next-steps"));
    if had_account {
        session.output.note(t!("set-aside-account-unchanged"));
    }
    session
        .output
        .done(&json!({ "file": file }), t!("set-aside-done", file = file))
}

fn merge(session: &Session, merge: &Merge) -> Result<()> {
    let client = session.unlock_online()?;
    let typed = |text: Secret| input::attempt(&text).map(EarlierKey::Password);
    let key = match (&merge.kit, &merge.old_password_file) {
        (Some(kit), _) => EarlierKey::Kit(input::kit(kit)?),
        (None, Some(file)) => typed(input::first_line(file)?)?,
        (None, None) => typed(input::prompt(&t!("prompt-old-password"))?)?,
    };
    let absorbed = online(client.earlier_vault_api().merge(&key))?;
    let (merged, damaged) = (absorbed.merged, absorbed.damaged);
    if damaged > 0 {
        session.output.warn(t!("merge-damaged", damaged = damaged));
    }
    session.output.done(
        &json!({ "merged": merged, "damaged": damaged }),
        t!("merge-done", merged = merged),
    )
}

fn discard(session: &Session) -> Result<()> {
    let password = session.master_password()?;
    let client = online(session.home.unlock_online(&password))?;
    let discarded = online(client.earlier_vault_api().count_on_server())?;
    if discarded > 0 {
        online(client.account_api().prove(&password))?;
        online(client.earlier_vault_api().discard())?;
    }
    if online(client.earlier_vault_api().count())? > 0 {
        session.output.note(t!(
            "discard-leaves-copies",
            folder = session.home.folder().display()
        ));
    }
    let sentence = match discarded {
        0 => t!("discard-nothing"),
        _ => {
            t!("discard-done")
        }
    };
    session
        .output
        .done(&json!({ "discarded": discarded }), sentence)
}

/// Where `reset request` leaves the server and the address for `reset finish`.
fn note_path(session: &Session) -> PathBuf {
    session.home.folder().join("reset-request")
}

fn requested(session: &Session) -> Option<(ServerUrl, Email)> {
    let note = fs::read_to_string(note_path(session)).ok()?;
    let mut lines = note.lines();
    Some((lines.next()?.parse().ok()?, lines.next()?.parse().ok()?))
}
