//! A vault's file before it is unlocked, and the ways in: password, ticket, kit, recovery.

use std::fs;
use std::path::{Path, PathBuf};

use superid_protocol::{KdfSettings, RecoveryShare, SignedHeader, Sources};

use super::{Revision, Vault, setting};
use crate::index::Index;
use crate::keys::DeviceRecovery;
use crate::store::Store;
use crate::{
    Contact, Error, LinkState, MasterPassword, PasswordKeys, Platform, RecoveryKit, Result,
    UnlockTicket, VaultKey, VaultKeys,
};

const KEPT: &str = "kept-";

/// A vault's file, open but unreadable.
pub struct LockedVault {
    pub(super) path: PathBuf,
    pub(super) store: Store,
    pub(super) platform: Platform,
}

impl LockedVault {
    /// Opens the file at `path`.
    pub fn open(path: &Path, platform: impl Into<Platform>) -> Result<Self> {
        Ok(Self {
            path: path.to_owned(),
            store: Store::open(path)?,
            platform: platform.into(),
        })
    }

    /// The copies that were set aside beside the vault at `path`, oldest first.
    pub fn kept_beside(path: &Path) -> Result<Vec<PathBuf>> {
        let prefix = path.with_extension(KEPT);
        let is_kept = |other: &PathBuf| {
            let name = other.as_os_str().as_encoded_bytes();
            name.starts_with(prefix.as_os_str().as_encoded_bytes()) && name.ends_with(b".db")
        };
        let entries = path.parent().into_iter().flat_map(fs::read_dir).flatten();
        let mut kept = entries
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>>>()?;
        kept.retain(is_kept);
        kept.sort();
        Ok(kept)
    }

    /// Whether the vault has an account, and whether its address is verified.
    pub fn standing(&mut self) -> Result<LinkState> {
        let standing = self.store.read()?.plain(setting::STANDING)?;
        Ok(standing.unwrap_or(LinkState::Local))
    }

    /// The server has said that the account's address is verified.
    pub fn note_verified(&mut self) -> Result<()> {
        let tables = self.store.write()?;
        if tables.plain(setting::STANDING)? == Some(LinkState::Unverified) {
            tables.set_plain(setting::STANDING, &LinkState::Verified)?;
        }
        tables.commit()
    }

    /// Where to ask about a password that does not open this copy; none for a local vault.
    pub fn contact(&mut self) -> Result<Option<Contact>> {
        Ok(self.store.read()?.plain(setting::CONTACT)?.flatten())
    }

    /// How its master password is stretched.
    pub fn kdf(&mut self) -> Result<KdfSettings> {
        Ok(self.header()?.read()?.kdf)
    }

    /// Whether a recovery kit opens it.
    pub fn has_kit(&mut self) -> Result<bool> {
        Ok(self.header()?.read()?.kit.is_some())
    }

    /// Whether this device holds its half of a recovery.
    pub fn has_recovery(&mut self) -> Result<bool> {
        Ok(self.recovery()?.is_some())
    }

    /// Runs the KDF and opens the vault key. No record is read until one is asked for.
    ///
    /// While a change of password awaits the server's word, the new one opens the vault too.
    pub fn unlock(mut self, password: &MasterPassword) -> Result<Vault> {
        let open = |header: SignedHeader| {
            let keys = PasswordKeys::derive(password, &header.read()?.kdf)?;
            VaultKeys::open(header, &keys)
        };
        let tables = self.store.read()?;
        let header: SignedHeader = tables.plain(setting::HEADER)?.ok_or(Error::DamagedFile)?;
        let proposed: Option<SignedHeader> = tables.plain(setting::PROPOSAL)?;
        drop(tables);
        match (open(header.clone()), proposed) {
            (Err(Error::WrongPassword), Some(proposed)) => {
                let proposal = open(proposed)?;
                let mut vault = self.with_keys(proposal.open_related(header)?);
                vault.proposal = Some(proposal);
                Ok(vault)
            }
            (keys, _) => self.resuming_proposal(keys?),
        }
    }

    /// Unlocks with a ticket from [`HeaderApi::issue_ticket`](crate::api::HeaderApi::issue_ticket).
    pub fn unlock_with_ticket(mut self, ticket: &UnlockTicket) -> Result<Vault> {
        let keys = ticket.redeem(self.header()?, self.platform.sources.clock.now())?;
        self.resuming_proposal(keys)
    }

    /// Unlocks with the recovery kit. That needs no server.
    pub fn unlock_with_kit(mut self, kit: &RecoveryKit) -> Result<Vault> {
        let keys = VaultKeys::open_with_kit(self.header()?, kit)?;
        Ok(self.with_keys(keys))
    }

    /// Unlocks with the keys of another header of the same vault: a later password, or a later key.
    /// The file keeps its own header until it is told to take that one.
    pub fn unlock_with_related(mut self, keys: &VaultKeys) -> Result<Vault> {
        let keys = keys.open_related(self.header()?)?;
        Ok(self.with_keys(keys))
    }

    /// Whether [`Self::unlock_with_related`] would take these keys.
    pub fn is_related(&mut self, keys: &VaultKeys) -> Result<bool> {
        Ok(keys.open_related(self.header()?).is_ok())
    }

    /// The vault key, from this device's half and the server's.
    pub fn recover_key(&mut self, share: &RecoveryShare) -> Result<VaultKey> {
        let header = self.header()?.read()?;
        let recovery = self.recovery()?.ok_or(Error::NoDeviceRecovery)?;
        recovery.open(&header, share, self.platform.key_store.as_deref())
    }

    /// Moves a vault that cannot be opened now to a file beside it, and leaves no vault here.
    pub fn set_aside(mut self) -> Result<()> {
        let kept = self.kept_path();
        self.store.clear(Some(&kept), |_| Ok(()))
    }

    /// The same for the file at `path`, which is too damaged to open.
    pub fn set_aside_damaged(path: &Path, sources: &Sources) -> Result<()> {
        let kept = kept_path(path, sources);
        // The log first: one that stayed behind would be read into the next vault.
        for ending in ["db-wal", "db-shm", "db"] {
            if path.with_extension(ending).try_exists()? {
                fs::rename(path.with_extension(ending), kept.with_extension(ending))?;
            }
        }
        Ok(())
    }

    pub(super) fn kept_path(&self) -> PathBuf {
        kept_path(&self.path, &self.platform.sources)
    }

    /// A new kit or a removal that the server has yet to confirm is sent again, lock or no lock:
    /// the user was told that the next sync settles it.
    fn resuming_proposal(mut self, keys: VaultKeys) -> Result<Vault> {
        let proposed: Option<SignedHeader> = self.store.read()?.plain(setting::PROPOSAL)?;
        let proposal = proposed.and_then(|proposed| keys.open_related(proposed).ok());
        let proposal = proposal.filter(|it| it.content().auth_hash == keys.content().auth_hash);
        Ok(Vault {
            proposal,
            ..self.with_keys(keys)
        })
    }

    pub(super) fn with_keys(self, keys: VaultKeys) -> Vault {
        Vault {
            file: self,
            keys,
            proposal: None,
            first_search: None,
            index: Index::default(),
            indexed: Revision::default(),
        }
    }

    fn header(&mut self) -> Result<SignedHeader> {
        self.store
            .read()?
            .plain(setting::HEADER)?
            .ok_or(Error::DamagedFile)
    }

    fn recovery(&mut self) -> Result<Option<DeviceRecovery>> {
        self.store.read()?.plain(setting::RECOVERY)
    }
}

fn kept_path(vault: &Path, sources: &Sources) -> PathBuf {
    let now = sources.clock.now().as_millis();
    let tail = u16::from_le_bytes(sources.random.bytes());
    vault.with_extension(format!("{KEPT}{now}-{tail:04x}.db"))
}
