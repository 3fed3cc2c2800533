//! The terms of the running grants. They are sealed in the vault, so changing them takes the master
//! password, which the programs that hold them do not have.

use std::fs::{self, File};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use superid_client::protocol::Timestamp;

use super::GrantRequest;
use crate::credential::Credential;
use crate::{Error, Keyring, Prefix, Result};

const LONGEST: Duration = Duration::from_hours(366 * 24);

/// A running grant.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GrantStatus {
    /// Its id.
    pub id: String,
    /// Who holds it.
    pub program: String,
    /// The id of the item whose credential it adds.
    pub item: String,
    /// What it may reach.
    pub prefix: Prefix,
    /// When it ends.
    pub expires: Timestamp,
    /// The requests that it has passed on.
    pub used: u64,
    /// How many it may pass on.
    pub uses: Option<u64>,
    /// Whether it may do more than read.
    pub writes: bool,
}

fn lock_name(id: &str) -> String {
    format!("grant-{id}")
}

/// A note that cannot be read holds no grant, so every request is then refused.
fn decode(note: &[u8]) -> Vec<GrantStatus> {
    serde_json::from_slice(note).unwrap_or_default()
}

impl Keyring {
    /// The grants whose programs are running on this device, oldest first.
    pub fn grants(&self) -> Result<Vec<GrantStatus>> {
        self.change_grants(|grants| {
            grants.retain(|grant| {
                let is_abandoned = matches!(self.try_lock(&lock_name(&grant.id)), Ok(Some(_)));
                if is_abandoned {
                    let _ = fs::remove_file(self.lock_path(&lock_name(&grant.id)));
                }
                !is_abandoned
            });
            grants.clone()
        })
    }

    /// Gives a grant another prefix of the same origin, or a new time to last from now.
    pub fn edit_grant(
        &self,
        id: &str,
        prefix: Option<&Prefix>,
        lasts: Option<Duration>,
    ) -> Result<GrantStatus> {
        let grant = self
            .grants()?
            .into_iter()
            .find(|grant| grant.id == id)
            .ok_or(Error::NoSuch("grant"))?;
        let expires = lasts.map(|lasts| self.expiry(lasts)).transpose()?;
        if let Some(Prefix(url)) = prefix {
            let item = grant.item.parse().map_err(|_| Error::NoSuch("grant"))?;
            let is_reached = self
                .connection(item)
                .map_or(true, |connection| connection.covers(url));
            if url.origin() != grant.prefix.0.origin() || !is_reached {
                return Err(Error::Malformed(
                    "a grant keeps its origin, and stays within its connection's prefixes",
                ));
            }
        }
        let edited = self.change_grant(id, |grant| {
            grant.prefix = prefix.unwrap_or(&grant.prefix).clone();
            grant.expires = expires.unwrap_or(grant.expires);
            grant.clone()
        });
        edited?.ok_or(Error::NoSuch("grant"))
    }

    /// Ends a grant, and the transfers that it has under way. Its program runs on.
    pub fn revoke_grant(&self, id: &str) -> Result<()> {
        let removed =
            self.change_grants(|grants| grants.extract_if(.., |grant| grant.id == id).count())?;
        if removed == 0 {
            return Err(Error::NoSuch("grant"));
        }
        let _ = fs::remove_file(self.lock_path(&lock_name(id)));
        Ok(())
    }

    pub(super) fn register(
        &self,
        id: &str,
        request: &GrantRequest,
        credential: Credential,
    ) -> Result<Option<File>> {
        let grant = GrantStatus {
            id: id.to_owned(),
            program: self.program.clone(),
            item: credential.item().to_string(),
            prefix: request.prefix.clone(),
            expires: self.expiry(request.lasts)?,
            used: 0,
            uses: request.uses,
            writes: request.writes,
        };
        self.grants()?;
        let lock = self.try_lock(&lock_name(id))?;
        self.change_grants(|grants| grants.push(grant))?;
        Ok(lock)
    }

    /// None once it has expired or been revoked.
    pub(super) fn live_grant(&self, id: &str) -> Result<Option<GrantStatus>> {
        let grants = decode(&self.client()?.vault().usage_api().grants()?);
        Ok(grants
            .into_iter()
            .find(|grant| grant.id == id && grant.expires > self.now()))
    }

    pub(super) fn change_grant<T>(
        &self,
        id: &str,
        change: impl FnOnce(&mut GrantStatus) -> T,
    ) -> Result<Option<T>> {
        self.change_grants(|grants| grants.iter_mut().find(|grant| grant.id == id).map(change))
    }

    fn change_grants<T>(&self, change: impl FnOnce(&mut Vec<GrantStatus>) -> T) -> Result<T> {
        Ok(self.client()?.vault().usage_api().change_grants(|note| {
            let mut grants = decode(note);
            let outcome = change(&mut grants);
            *note = serde_json::to_vec(&grants).unwrap_or_default();
            outcome
        })?)
    }

    fn expiry(&self, lasts: Duration) -> Result<Timestamp> {
        (lasts <= LONGEST)
            .then(|| self.now() + lasts)
            .ok_or(Error::Malformed("a grant lasts a year at most"))
    }
}
