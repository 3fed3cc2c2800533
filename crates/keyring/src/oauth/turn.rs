//! Deciding which device renews a connection. A service may end the sign-in when it sees a refresh
//! token twice.
//!
//! A device writes a claim, syncs, and goes ahead only if it then sees no other. The server takes a
//! record only from a device that has merged the one before, so of two claimants at least one sees
//! the other. If both do, the one with the greater id withdraws.

use std::collections::BTreeMap;
use std::time::Duration;

use superid_client::protocol::{Concealed, DeviceId, Timestamp};
use superid_client::vault::ItemId;
use superid_client::{Error as ClientError, ErrorCode};

use super::Connection;
use super::claim::Claim;
use crate::{Error, Keyring, Result};

/// A claim that is older is made again before it is acted on, so that nobody has given up on it.
const FRESH: Duration = Duration::from_secs(15);
/// Longer than a renewal takes. It is timed by the waiting device's clock alone.
const WAIT: Duration = Duration::from_secs(60);
/// A silent claimant may have spent the token and still hold the next one, so it gets this long to
/// sync.
const ABANDONED: Duration = Duration::from_hours(1);
const POLL_INTERVAL: Duration = Duration::from_millis(500);

pub(super) enum Turn {
    /// Somebody else has renewed, or the token has to do for now.
    Unneeded(Concealed),
    /// Every device that syncs will see this one's claim.
    Claimed(Connection),
    /// There is nobody to ask, and no reason to think that anybody else renews.
    Unasked(Connection),
}

impl Keyring {
    /// The caller holds this device's lock on the tokens.
    pub(super) async fn await_turn(&self, id: ItemId, refused: Option<&Concealed>) -> Result<Turn> {
        let this = self.client()?.device_api().own_id()?;
        let mut first_seen = BTreeMap::<(DeviceId, Claim), Timestamp>::new();
        let mut staked = None;
        loop {
            let synced = self.sync_records().await;
            let connection = self.connection(id)?;
            if let Some(token) = self.usable(&connection, refused) {
                return Ok(Turn::Unneeded(token));
            }
            if connection.tokens.refresh.is_none() {
                return Err(Error::SignedOut(connection.name));
            }
            self.owe_news()?;
            if let Err(cause) = synced {
                if staked.is_some() {
                    self.withdraw(id).await?;
                }
                return without_server(connection, this, refused, cause);
            }

            let now = self.now();
            let mut first_rival = None;
            for (device, claim) in Vec::from_iter(connection.rivals_of(this)) {
                if now.since(*first_seen.entry((device, claim)).or_insert(now)) < WAIT {
                    first_rival = Some(device.min(first_rival.unwrap_or(device)));
                } else if now.since(claim.made).max(claim.made.since(now)) < ABANDONED {
                    self.withdraw(id).await?;
                    let pending = Error::RenewalPending(connection.name.clone());
                    return make_do(connection, refused, pending);
                }
            }
            let stands = connection.standing_claims().any(|(it, _)| it == this);
            let is_fresh = staked.is_some_and(|made| now.since(made) < FRESH);
            match first_rival {
                None if stands && is_fresh => return Ok(Turn::Claimed(connection)),
                None => {
                    let tokens = connection.tokens.fingerprint();
                    self.set_claim(id, Some(Claim { tokens, made: now }))?;
                    staked = Some(now);
                }
                Some(rival) if stands && rival < this => self.set_claim(id, None)?,
                Some(_) => tokio::time::sleep(POLL_INTERVAL).await,
            }
        }
    }

    /// Lets the other devices go ahead.
    pub(super) async fn withdraw(&self, id: ItemId) -> Result<()> {
        self.set_claim(id, None)?;
        self.publish().await;
        Ok(())
    }
}

impl Connection {
    fn standing_claims(&self) -> impl Iterator<Item = (DeviceId, Claim)> {
        let tokens = self.tokens.fingerprint();
        let claims = self.claims.iter().copied();
        claims.filter(move |(_, claim)| claim.tokens == tokens)
    }

    fn rivals_of(&self, this: DeviceId) -> impl Iterator<Item = (DeviceId, Claim)> {
        self.standing_claims().filter(move |(it, _)| *it != this)
    }
}

fn without_server(
    connection: Connection,
    this: DeviceId,
    refused: Option<&Concealed>,
    cause: ClientError,
) -> Result<Turn> {
    let is_alone = match cause.code() {
        ErrorCode::NoAccount => true,
        // The work of another device.
        ErrorCode::UnknownDevice | ErrorCode::PasswordChanged => false,
        _ => {
            connection.tokens.only_device == Some(this)
                && connection.rivals_of(this).next().is_none()
        }
    };
    if is_alone || connection.tokens.is_reusable {
        return Ok(Turn::Unasked(connection));
    }
    let unsynced = Error::RenewalNeedsSync(connection.name.clone(), cause.into());
    make_do(connection, refused, unsynced)
}

/// A token is due a little before it expires, so it is worth a try until it is refused.
fn make_do(connection: Connection, refused: Option<&Concealed>, error: Error) -> Result<Turn> {
    match refused {
        Some(token) if token.expose() == connection.tokens.access.expose() => Err(error),
        _ => Ok(Turn::Unneeded(connection.tokens.access)),
    }
}
