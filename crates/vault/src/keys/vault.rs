//! The vault key, with the header that leads to it and the keys that came before it.

use superid_protocol::{
    Envelope, Header, HeaderError, KeyId, PublicKey, Random, Signature, SignedHeader, Statement,
    VaultId,
};
use zeroize::Zeroizing;

use super::seal::{Binding, Purpose, SealKey};
use super::{KeyBytes, PasswordKeys, RecoveryKit, derive, key_bytes, public_key, sign};
use crate::{Error, Result};

const KEY_BYTES: usize = 32;
const ID_BYTES: usize = 16;

/// The random key that all else in a vault derives from.
pub struct VaultKey(KeyBytes);

impl VaultKey {
    pub(super) fn generate(random: &dyn Random) -> Self {
        Self(key_bytes(|key| random.fill(key)))
    }

    pub(super) fn from_slice(bytes: &[u8]) -> Option<Self> {
        (bytes.len() == KEY_BYTES).then(|| Self(key_bytes(|key| key.copy_from_slice(bytes))))
    }

    pub(super) fn as_slice(&self) -> &[u8] {
        self.0.as_slice()
    }

    /// Shows the server that this is the vault's key, without giving it away.
    pub fn prove_possession(&self, vault: VaultId) -> Signature {
        self.sign(&Statement::possession(vault))
    }

    pub(super) fn sign(&self, statement: &Statement) -> Signature {
        sign(&self.account_seed(), statement)
    }

    pub(super) fn account_key(&self) -> PublicKey {
        public_key(&self.account_seed())
    }

    pub(super) fn seal_key(&self) -> SealKey {
        SealKey::new(derive(&self.0, "superid/1/seal"))
    }

    pub(super) fn duplicate(&self) -> Self {
        Self(key_bytes(|key| key.copy_from_slice(self.as_slice())))
    }

    fn account_seed(&self) -> KeyBytes {
        derive(&self.0, "superid/1/account")
    }
}

/// An opened header: everything needed to read and write one vault.
pub struct VaultKeys {
    signed: SignedHeader,
    pub(super) header: Header,
    pub(super) key: VaultKey,
    seal: SealKey,
    earlier: Vec<(KeyId, VaultKey)>,
}

impl VaultKeys {
    /// Opens a header with the keys of its master password.
    pub fn open(signed: SignedHeader, keys: &PasswordKeys) -> Result<Self> {
        let header = signed.read()?;
        if !keys.auth.matches(&header.auth_hash) {
            return Err(Error::WrongPassword);
        }
        let opened = keys.wrap.open(
            &binding(&header, Purpose::VaultKey),
            &header.sealed_vault_key,
        );
        let key = opened.and_then(|bytes| VaultKey::from_slice(&bytes));
        Self::recover(signed, key.ok_or(HeaderError::Damaged)?)
    }

    /// Opens a header with its recovery kit.
    pub fn open_with_kit(signed: SignedHeader, kit: &RecoveryKit) -> Result<Self> {
        let header = signed.read()?;
        let sealed = header.kit.ok_or(Error::NoKit)?.sealed_vault_key;
        Self::recover(signed, kit.open(header.vault_id, &sealed)?)
    }

    /// Opens a header with its vault key, as a kit or a device's recovery gives it.
    pub fn recover(signed: SignedHeader, key: VaultKey) -> Result<Self> {
        let header = signed.read()?;
        // Anyone can sign a header with a key of their own; only the vault key gives this one.
        if key.account_key() != header.account_key {
            return Err(HeaderError::Damaged.into());
        }
        let seal = key.seal_key();
        let earlier = match &header.earlier_keys {
            Some(sealed) => seal.open(&binding(&header, Purpose::EarlierKeys), sealed),
            None => Some(Zeroizing::default()),
        };
        let earlier = earlier.ok_or(HeaderError::Damaged)?;
        let earlier = earlier.chunks(ID_BYTES + KEY_BYTES).filter_map(|entry| {
            let (id, key) = entry.split_first_chunk()?;
            Some((KeyId::from_bytes(*id), VaultKey::from_slice(key)?))
        });
        Ok(Self {
            earlier: earlier.collect(),
            signed,
            header,
            key,
            seal,
        })
    }

    /// Opens another header of the same vault, if its key is this one or an earlier one.
    pub(crate) fn open_related(&self, signed: SignedHeader) -> Result<Self> {
        let header = signed.read()?;
        let key = self
            .key_with(header.key_id)
            .filter(|_| header.vault_id == self.header.vault_id);
        Self::recover(signed, key.ok_or(Error::ForeignVault)?.duplicate())
    }

    /// The header, as it is stored and sent.
    pub fn header(&self) -> &SignedHeader {
        &self.signed
    }

    /// The header's content.
    pub(crate) fn content(&self) -> &Header {
        &self.header
    }

    /// Whether `envelope` names the current key.
    pub(crate) fn is_current(&self, envelope: &Envelope) -> bool {
        envelope
            .parts()
            .is_some_and(|parts| parts.key_id == self.header.key_id)
    }

    pub(crate) fn seal(&self, purpose: Purpose, content: &[u8], random: &dyn Random) -> Envelope {
        self.seal
            .seal(&binding(&self.header, purpose), content, random)
    }

    /// Opens what this key, or an earlier one, has sealed.
    pub(crate) fn unseal(&self, purpose: Purpose, sealed: &Envelope) -> Option<Zeroizing<Vec<u8>>> {
        let mut content = Zeroizing::default();
        self.unseal_into(purpose, sealed, &mut content)
            .map(|()| content)
    }

    /// The same, in place of what `content` holds.
    pub(crate) fn unseal_into(
        &self,
        purpose: Purpose,
        sealed: &Envelope,
        content: &mut Zeroizing<Vec<u8>>,
    ) -> Option<()> {
        let binding = Binding {
            key_id: sealed.parts()?.key_id,
            ..binding(&self.header, purpose)
        };
        if binding.key_id == self.header.key_id {
            return self.seal.open_into(&binding, sealed, content);
        }
        self.key_with(binding.key_id)?
            .seal_key()
            .open_into(&binding, sealed, content)
    }

    /// The earlier keys and this one, as the next header holds them.
    pub(super) fn encode_ring(&self) -> Zeroizing<Vec<u8>> {
        let parts = self
            .ring()
            .flat_map(|(id, key)| [id.as_bytes().as_slice(), key.as_slice()]);
        Zeroizing::new(parts.collect::<Vec<_>>().concat())
    }

    fn key_with(&self, id: KeyId) -> Option<&VaultKey> {
        self.ring()
            .find(|(other, _)| **other == id)
            .map(|(_, key)| key)
    }

    fn ring(&self) -> impl Iterator<Item = (&KeyId, &VaultKey)> {
        let earlier = self.earlier.iter().map(|(id, key)| (id, key));
        earlier.chain([(&self.header.key_id, &self.key)])
    }
}

pub(super) fn binding(header: &Header, purpose: Purpose) -> Binding {
    Binding {
        purpose,
        vault_id: header.vault_id,
        key_id: header.key_id,
    }
}

#[cfg(test)]
mod tests {
    use superid_protocol::{DeviceId, SystemRandom};

    use super::*;
    use crate::MasterPassword;

    #[test]
    fn a_header_signed_again_by_a_stranger_does_not_open() {
        let password = MasterPassword::typed("tangerine kayak");
        let keys = PasswordKeys::choose(&password, &SystemRandom).unwrap();
        let ours = VaultKeys::generate(&keys, &SystemRandom).unwrap();
        assert!(VaultKeys::open(ours.signed.clone(), &keys).is_ok());

        let (stranger, mut forged) = (VaultKey::generate(&SystemRandom), ours.header);
        forged.account_key = stranger.account_key();
        forged.removed_devices.push(DeviceId::from_bytes([1; 16]));
        let forged = SignedHeader::new(&forged, |statement| stranger.sign(statement)).unwrap();
        assert!(matches!(
            VaultKeys::open(forged, &keys),
            Err(Error::Header(HeaderError::Damaged))
        ));
    }
}
