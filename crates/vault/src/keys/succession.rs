//! Making headers: a vault's first, and each one that succeeds another.

use superid_protocol::{
    DeviceId, Endorsement, EntryId, Header, KeyId, KitSeal, Random, SignedHeader, Statement,
    VaultId,
};

use super::kit::KitPublicKey;
use super::seal::{Binding, Purpose};
use super::vault::binding;
use super::{PasswordKeys, RecoveryKit, VaultKey, VaultKeys};
use crate::Result;

/// How far a new master password reaches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChangeScope {
    /// Other devices ask for it at their next sync.
    Password,
    /// Other devices are signed out, and the account's passkeys and API keys end.
    SignOut,
    /// The same, and the vault gets a key that no other device and no recovery kit has ever had.
    RotateKey,
}

impl VaultKeys {
    /// A new vault key, and the first header for it.
    pub(crate) fn generate(password: &PasswordKeys, random: &dyn Random) -> Result<Self> {
        let key = VaultKey::generate(random);
        let binding = Binding {
            purpose: Purpose::VaultKey,
            vault_id: VaultId::generate(random),
            key_id: KeyId::generate(random),
        };
        let header = Header::first(
            binding.vault_id,
            password.kdf.clone(),
            password.auth.digest(),
            binding.key_id,
            password.wrap.seal(&binding, key.as_slice(), random),
            key.account_key(),
        );
        signed(&header, key)
    }

    /// An empty vault for an account whose last password, with this number, is lost.
    pub fn replacement(
        password: &PasswordKeys,
        lost_number: u32,
        random: &dyn Random,
    ) -> Result<Self> {
        Self::generate(password, random)?.changed(|header| {
            header.password_number = lost_number.saturating_add(1);
            header.signed_out_below = header.password_number;
        })
    }

    /// The successor under a new master password.
    pub fn with_password(
        &self,
        password: &PasswordKeys,
        scope: ChangeScope,
        random: &dyn Random,
    ) -> Result<Self> {
        let mut header = self.next_header();
        let key = match scope {
            ChangeScope::RotateKey => self.rotate(&mut header, random),
            ChangeScope::Password | ChangeScope::SignOut => self.key.duplicate(),
        };
        header.kdf = password.kdf.clone();
        header.auth_hash = password.auth.digest();
        header.sealed_vault_key =
            password
                .wrap
                .seal(&binding(&header, Purpose::VaultKey), key.as_slice(), random);
        header.password_number = header.password_number.saturating_add(1);
        if scope != ChangeScope::Password {
            header.signed_out_below = header.password_number;
            // That covers them too.
            header.removed_devices.clear();
            header.keep_credentials(&[]);
        }
        signed(&header, key)
    }

    /// This header, which signs the devices out and has yet to be sent, with the passkeys and API
    /// keys that are to outlive it.
    pub fn keeping(self, credentials: &[EntryId]) -> Result<Self> {
        let mut header = self.header;
        header.keep_credentials(credentials);
        signed(&header, self.key)
    }

    /// The successor in which `device` is removed.
    pub fn without_device(&self, device: DeviceId) -> Result<Self> {
        self.changed(|header| header.removed_devices.push(device))
    }

    /// The successor that `kit` opens, and no earlier kit.
    pub fn with_kit(&self, kit: &RecoveryKit, random: &dyn Random) -> Result<Self> {
        let seal = seal_for_kit(&self.header, &self.key, &kit.public_key(), random)?;
        self.changed(|header| {
            header.kit = Some(seal);
            header.kit_number = header.kit_number.saturating_add(1);
        })
    }

    /// After a restored server has forked the header: a successor with what only `loser` had,
    /// if there is any such thing.
    pub(crate) fn carrying_over(&self, loser: &Header) -> Result<Option<Self>> {
        let ours = &self.header;
        let mut removed = loser.removed_devices.clone();
        removed.retain(|device| !ours.removed_devices.contains(device));
        let signs_out_more = loser.signed_out_below > ours.signed_out_below;
        if loser.signed_out_below < ours.signed_out_below {
            removed.clear();
        }
        let has_later_kit = ours.has_outdated_kit(loser);
        if ours.vault_id != loser.vault_id
            || removed.is_empty() && !has_later_kit && !signs_out_more
        {
            return Ok(None);
        }
        let carried = self.changed(|header| {
            header.removed_devices.extend(removed);
            if has_later_kit {
                header.kit = loser.kit.clone();
                header.kit_number = loser.kit_number.max(ours.kit_number.saturating_add(1));
            }
            let lowest = loser.signed_out_below.min(header.password_number);
            header.signed_out_below = header.signed_out_below.max(lowest);
        });
        carried.map(Some)
    }

    fn changed(&self, change: impl FnOnce(&mut Header)) -> Result<Self> {
        let mut header = self.next_header();
        change(&mut header);
        signed(&header, self.key.duplicate())
    }

    fn next_header(&self) -> Header {
        let mut header = self.header.clone();
        header.number = header.number.saturating_add(1);
        header
    }

    /// Puts a new key into `header`, endorsed by the old one, which stays readable under it.
    fn rotate(&self, header: &mut Header, random: &dyn Random) -> VaultKey {
        let key = VaultKey::generate(random);
        header.key_id = KeyId::generate(random);
        header.account_key = key.account_key();
        header.endorsements.push(Endorsement {
            key: self.header.account_key,
            signature: self
                .key
                .sign(&Statement::endorsement(header.vault_id, header.account_key)),
        });
        let place = binding(header, Purpose::EarlierKeys);
        header.earlier_keys = Some(key.seal_key().seal(&place, &self.encode_ring(), random));
        // Whoever had the old key could have made the kit.
        header.kit = None;
        key
    }
}

fn seal_for_kit(
    header: &Header,
    key: &VaultKey,
    kit: &KitPublicKey,
    random: &dyn Random,
) -> Result<KitSeal> {
    // Only the first release reads the public key, and it refuses to rotate without it.
    let place = binding(header, Purpose::KitPublicKey);
    Ok(KitSeal {
        sealed_vault_key: kit.seal(header.vault_id, key, random)?,
        sealed_public_key: key.seal_key().seal(&place, &kit.encode(), random),
    })
}

fn signed(header: &Header, key: VaultKey) -> Result<VaultKeys> {
    VaultKeys::recover(
        SignedHeader::new(header, |statement| key.sign(statement))?,
        key,
    )
}
