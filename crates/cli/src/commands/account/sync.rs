//! `superid sync`, and the syncs that other commands make on their way.

use std::io::{self, IsTerminal, Write};

use serde_json::json;
use superid_client::{Client, ErrorCode, SyncReport};

use crate::failure::{Failure, Result};
use crate::messages::{Localize, t};
use crate::session::{Session, online};
use crate::terminal::input;

pub(crate) fn run(session: &Session, verify: bool) -> Result<()> {
    let client = session.unlock_online()?;
    if verify {
        client.vault().sync_api().rewind()?;
    }
    let SyncReport {
        sent,
        received,
        notices,
        ..
    } = now(session, &client)?;
    session.warn_of_damage(&client)?;
    let notices: Vec<_> = notices.iter().map(ToString::to_string).collect();
    session.output.done(
        &json!({ "sent": sent, "received": received, "notices": notices }),
        t!("synced", sent = sent, received = received),
    )
}

/// Syncs. At a terminal, a master password that was changed elsewhere is asked for.
pub(crate) fn now(session: &Session, client: &Client) -> Result<SyncReport> {
    match with_progress(session, client) {
        Err(Failure::PasswordChanged(_)) if io::stdin().is_terminal() => {
            session.output.note(t!("password-changed-elsewhere"));
            let password = input::attempt(&input::prompt(&t!("prompt-new-master-password"))?)?;
            online(client.password_api().enter_new(&password))?;
            with_progress(session, client)
        }
        outcome => outcome,
    }
}

/// Runs a change that needs the server's agreement, if there is one, between two syncs.
pub(crate) fn around<T>(
    session: &Session,
    client: &Client,
    change: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if client.vault().enrolment_api().link()?.is_none() {
        return change();
    }
    match now(session, client) {
        // A full account must still be able to change its password.
        Err(Failure::Client(error)) if error.code() == ErrorCode::QuotaExceeded => {}
        outcome => drop(outcome?),
    }
    let changed = change()?;
    afterwards(session, client);
    Ok(changed)
}

/// What the command did stands, whether or not this sync gets through.
pub(crate) fn afterwards(session: &Session, client: &Client) {
    if let Err(failure) = with_progress(session, client) {
        session
            .output
            .warn(t!("not-synced-yet", failure = failure.localized()));
    }
}

fn with_progress(session: &Session, client: &Client) -> Result<SyncReport> {
    let mut told = 0;
    let report = online(client.sync_api().run_with_progress(|so_far| {
        so_far.notices[told..]
            .iter()
            .for_each(|notice| session.output.warn(notice.localized()));
        told = so_far.notices.len();
        show_progress(so_far);
    }));
    show_progress(&SyncReport::default());
    if report.as_ref().is_err_and(is_rejected) && client.vault().header_api().has_unsent_reset()? {
        session.output.warn(t!("offline-reset-rejected"));
    }
    report
}

fn is_rejected(failure: &Failure) -> bool {
    match failure {
        Failure::PasswordChanged(_) => true,
        Failure::Client(error) => {
            matches!(
                error.code(),
                ErrorCode::UnknownDevice | ErrorCode::KitReplaced
            )
        }
        _ => false,
    }
}

/// One line that is drawn over, and erased at the end.
fn show_progress(report: &SyncReport) {
    let mut terminal = io::stderr();
    if terminal.is_terminal() {
        let done = report.sent + report.received;
        let line = match report.left {
            0 => String::new(),
            left => t!(
                "sync-progress",
                total = done.saturating_add(left),
                done = done
            ),
        };
        let _ = write!(terminal, "{line:40}\r");
    }
}
