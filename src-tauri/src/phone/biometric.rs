//! Unlocking by fingerprint or face: an unlock ticket, sealed under a key that needs one of them.

use serde::{Deserialize, Serialize};
use superid_agent::Action;
use superid_client::ErrorCode;
use superid_client::protocol::{Blob, Timestamp};
use superid_client::vault::{MasterPassword, UnlockTicket};
use tokio::task::block_in_place;
use ts_rs::TS;

use super::bridge::Refusal;
use super::keystore::{Key, Keystore};
use crate::failure::Result;
use crate::shell::Shell;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SealedTicket {
    sealed: Blob,
    /// Spares a prompt that cannot succeed. The date that counts is inside.
    issued: Timestamp,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Biometric {
    Off,
    Ready,
    /// On, but the master password is due.
    Expired,
}

pub(crate) fn state(shell: &Shell) -> Biometric {
    match shell.preferences().ticket {
        None => Biometric::Off,
        Some(ticket) if UnlockTicket::is_fresh(ticket.issued, shell.now()) => Biometric::Ready,
        Some(_) => Biometric::Expired,
    }
}

pub(crate) async fn turn_on(shell: &Shell, password: &MasterPassword) -> Result<()> {
    let ticket = issue(shell, password).await?;
    keystore(shell)?.create()?;
    keep(shell, &ticket)
}

pub(crate) fn turn_off(shell: &Shell) -> Result<()> {
    if shell.preferences().ticket.is_none() {
        return Ok(());
    }
    let deleted = keystore(shell)?.delete();
    shell.prefer(|preferences| preferences.ticket = None)?;
    Ok(deleted?)
}

/// Starts the 14 days again, now that the user has typed the master password.
pub(crate) async fn renew(shell: &Shell, password: &MasterPassword) {
    if shell.preferences().ticket.is_some() {
        let ticket = issue(shell, password).await;
        // The old ticket stays, and running out only brings the master password back.
        let _ = ticket.and_then(|ticket| keep(shell, &ticket));
    }
}

/// Does nothing if the user dismisses the prompt.
pub(crate) fn unlock(shell: &Shell) -> Result<()> {
    let ticket = shell
        .preferences()
        .ticket
        .ok_or(ErrorCode::PasswordNeeded)?;
    let ticket = match keystore(shell)?.decrypt(&ticket.sealed.0) {
        Err(Refusal::Cancelled) => return Ok(()),
        opened => UnlockTicket::from_bytes(unless_invalidated(shell, opened)?),
    };
    let client = block_in_place(|| shell.home().unlock_with_ticket(&ticket))?;
    shell.agent().start_session(client);
    Ok(())
}

async fn issue(shell: &Shell, password: &MasterPassword) -> Result<UnlockTicket> {
    let action = Action::IssueUnlockTicket;
    let client = shell.agent().authorize(action, Some(password)).await?;
    Ok(block_in_place(|| {
        client.vault().header_api().issue_ticket(password)
    })?)
}

fn keep(shell: &Shell, ticket: &UnlockTicket) -> Result<()> {
    let sealed = Blob(unless_invalidated(
        shell,
        keystore(shell)?.encrypt(ticket.expose()),
    )?);
    let issued = shell.now();
    shell.prefer(|preferences| preferences.ticket = Some(SealedTicket { sealed, issued }))
}

/// A new key would let in the finger that was just added, so only the user may make one.
fn unless_invalidated<T>(shell: &Shell, outcome: Result<T, Refusal>) -> Result<T> {
    if outcome.as_ref().err() == Some(&Refusal::KeyInvalidated) {
        turn_off(shell)?;
        shell.transient().biometrics_changed = true;
    }
    Ok(outcome?)
}

fn keystore(shell: &Shell) -> Result<Keystore> {
    Ok(shell.phone()?.keystore(Key::Biometric))
}
