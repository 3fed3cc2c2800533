//! Vaults that a reset left out of reach or that were set aside, and merging them back in.

use std::fs;
use std::path::{Path, PathBuf};

use reqwest::Method;
use superid_protocol::recovery::{RetiredPage, RetiredRequest, RetiredVault, VaultProof};
use superid_protocol::{ProblemCode, SignedHeader, routes};
use superid_vault::Error::{DamagedFile, Header, NoKit, WrongKit, WrongPassword};
use superid_vault::{
    LockedVault, MasterPassword, MergeReport, PasswordKeys, RecoveryKit, Vault, VaultKeys,
};

use crate::handle::blocking;
use crate::http::transport::Call;
use crate::{Client, Error, Result};

/// What opens an earlier vault.
pub enum EarlierKey {
    /// The master password that it had.
    Password(MasterPassword),
    /// Its recovery kit.
    Kit(RecoveryKit),
}

/// Vaults that a reset left behind, or that were set aside.
///
/// [`Client::earlier_vault_api`] gives it.
#[derive(Clone, Copy)]
pub struct EarlierVaultApi<'a> {
    pub(crate) client: &'a Client,
}

impl EarlierVaultApi<'_> {
    /// How many earlier vaults there are, counting this device's copies and the server's.
    pub async fn count(self) -> Result<usize> {
        Ok(self.kept_copies()?.len() + self.count_on_server().await?)
    }

    /// How many of them are on the server, and have not been discarded.
    pub async fn count_on_server(self) -> Result<usize> {
        let route = format!("{}?discarded=false", routes::RETIRED_VAULTS);
        Ok(self.retired_vaults(&route).await?.len())
    }

    /// Has the server delete those in 30 days. Until then they can still be merged, and a reset
    /// calls the deletion off. This device's copies stay. Needs [fresh proof](crate::api::AccountApi::prove).
    pub async fn discard(self) -> Result<()> {
        self.client
            .enrolment()
            .call(&Call::new(Method::DELETE, routes::RETIRED_VAULTS))
            .await
    }

    /// Merges in every earlier vault that `key` opens, and syncs. One is deleted only when all of
    /// its records are in this vault, on the server too.
    pub async fn merge(self, key: &EarlierKey) -> Result<MergeReport> {
        let copies = self.kept_copies()?;
        let retired = self.retired_vaults(routes::RETIRED_VAULTS).await?;
        if copies.is_empty() && retired.is_empty() {
            return Err(Error::NoEarlierVault);
        }
        let mut total = MergeReport::default();
        let (mut merged_copies, mut merged_retired) = (Vec::new(), Vec::new());
        for path in copies {
            if let Some(mut copy) = blocking(|| self.open_copy(&path, key))? {
                self.client
                    .with_vault(|vault| vault.transfer_api().merge_vault(&mut copy, &mut total))?;
                merged_copies.push(path);
            }
        }
        for vault in retired {
            merged_retired.extend(self.absorb_retired(&vault, key, &mut total).await?);
        }
        if merged_copies.is_empty() && merged_retired.is_empty() {
            return Err(Error::Vault(match key {
                EarlierKey::Password(_) => WrongPassword,
                EarlierKey::Kit(_) => WrongKit,
            }));
        }

        if self.client.enrolment().has_account()? {
            self.client.sync_api().run().await?;
        }
        if total.damaged == 0 {
            for request in merged_retired {
                self.client
                    .enrolment()
                    .call::<()>(&Call::post(routes::RETIRED_DELETION, &request))
                    .await?;
            }
            for path in merged_copies {
                fs::remove_file(path).map_err(superid_vault::Error::from)?;
            }
        }
        Ok(total)
    }

    fn kept_copies(self) -> Result<Vec<PathBuf>> {
        Ok(LockedVault::kept_beside(&self.client.home().vault_path())?)
    }

    async fn retired_vaults(self, route: &str) -> Result<Vec<RetiredVault>> {
        match self
            .client
            .enrolment()
            .call(&Call::new(Method::GET, route))
            .await
        {
            Err(Error::NoAccount) => Ok(Vec::new()),
            listed => listed,
        }
    }

    fn open_copy(self, path: &Path, key: &EarlierKey) -> Result<Option<Vault>> {
        let copy = LockedVault::open(path, self.client.home().sources().clone());
        let opened = copy.and_then(|copy| match key {
            EarlierKey::Password(password) => copy.unlock(password),
            EarlierKey::Kit(kit) => copy.unlock_with_kit(kit),
        });
        match opened {
            // One that was set aside for its damage must not keep the others from being merged.
            Err(WrongPassword | WrongKit | NoKit | DamagedFile | Header(_)) => Ok(None),
            opened => Ok(Some(opened?)),
        }
    }

    /// The request that names the vault, unless `key` is not its key.
    async fn absorb_retired(
        self,
        retired: &RetiredVault,
        key: &EarlierKey,
        total: &mut MergeReport,
    ) -> Result<Option<RetiredRequest>> {
        let Some(proof) = blocking(|| key.prove(retired))? else {
            return Ok(None);
        };
        let mut request = RetiredRequest {
            vault_id: retired.vault_id,
            proof,
            after: 0,
        };
        loop {
            let page: RetiredPage = match self
                .client
                .enrolment()
                .call(&Call::post(routes::RETIRED_RECORDS, &request))
                .await
            {
                Err(error) if error.problem() == Some(ProblemCode::WrongCredentials) => {
                    return Ok(None);
                }
                answer => answer?,
            };
            let keys = key.open(page.header)?;
            self.client
                .with_vault(|vault| vault.transfer_api().merge_page(&keys, &page.records, total))?;
            match page.next {
                None => return Ok(Some(request)),
                Some(next) if next > request.after => request.after = next,
                Some(_) => return Err(Error::ServerInconsistent),
            }
        }
    }
}

impl EarlierKey {
    /// None if it is plain that this is another vault's key.
    fn prove(&self, vault: &RetiredVault) -> Result<Option<VaultProof>> {
        Ok(match self {
            Self::Password(password) => {
                let keys = PasswordKeys::derive(password, &vault.kdf)?;
                Some(VaultProof::AuthKey(keys.auth_proof()))
            }
            Self::Kit(kit) => {
                let key = vault
                    .kit
                    .as_ref()
                    .and_then(|sealed| kit.open(vault.vault_id, sealed).ok());
                key.map(|key| VaultProof::Possession(key.prove_possession(vault.vault_id)))
            }
        })
    }

    fn open(&self, header: SignedHeader) -> Result<VaultKeys> {
        Ok(match self {
            Self::Password(password) => {
                let keys = PasswordKeys::derive(password, &header.read()?.kdf)?;
                VaultKeys::open(header, &keys)?
            }
            Self::Kit(kit) => VaultKeys::open_with_kit(header, kit)?,
        })
    }
}
