//! The vault key, with the header that leads to it.

use superid_protocol::{
    Envelope, Header, HeaderError, KdfSettings, KeyId, Random, SignedHeader, VaultId,
};
use zeroize::Zeroizing;

use super::seal::{Binding, Purpose, SealKey};
use super::{KeyBytes, MasterPassword, PasswordKeys, derive, key_bytes, public_key, sign};
use crate::{Error, Result};

const SEAL_LABEL: &str = "superid/1/seal";
const ACCOUNT_LABEL: &str = "superid/1/account";

/// An opened header: everything needed to read and write one vault.
pub struct VaultKeys {
    signed: SignedHeader,
    header: Header,
    seal: SealKey,
}

impl VaultKeys {
    /// A new vault key, and the first header for it.
    pub(crate) fn generate(password: &MasterPassword, random: &dyn Random) -> Result<Self> {
        password.check_length()?;
        let keys = PasswordKeys::derive(password, &KdfSettings::standard(random.bytes()))?;
        let vault_key = key_bytes(|key| random.fill(key));
        let account_key = derive(&vault_key, ACCOUNT_LABEL);
        let binding = Binding {
            purpose: Purpose::VaultKey,
            vault_id: VaultId::generate(random),
            key_id: KeyId::generate(random),
        };
        let header = Header {
            format: Header::FORMAT,
            number: 1,
            vault_id: binding.vault_id,
            kdf: keys.kdf.clone(),
            auth_hash: keys.auth.digest(),
            key_id: binding.key_id,
            sealed_vault_key: keys.wrap.seal(&binding, vault_key.as_slice(), random),
            account_key: public_key(&account_key),
            removed_devices: Vec::new(),
        };
        let signed = SignedHeader::new(&header, |statement| sign(&account_key, statement))?;
        Self::from_vault_key(signed, header, &vault_key)
    }

    /// Opens a header with the keys of its master password.
    pub fn open(signed: SignedHeader, keys: &PasswordKeys) -> Result<Self> {
        let header = signed.read()?;
        if !keys.auth.matches(&header.auth_hash) {
            return Err(Error::WrongPassword);
        }
        let opened = keys
            .wrap
            .open(
                &binding(&header, Purpose::VaultKey),
                &header.sealed_vault_key,
            )
            .filter(|key| key.len() == 32)
            .ok_or(HeaderError::Damaged)?;
        let vault_key = key_bytes(|key| key.copy_from_slice(&opened));
        Self::from_vault_key(signed, header, &vault_key)
    }

    fn from_vault_key(signed: SignedHeader, header: Header, vault_key: &KeyBytes) -> Result<Self> {
        // Anyone can sign a header with a key of their own; only the vault key gives this one.
        if public_key(&derive(vault_key, ACCOUNT_LABEL)) != header.account_key {
            return Err(HeaderError::Damaged.into());
        }
        Ok(Self {
            signed,
            header,
            seal: SealKey::new(derive(vault_key, SEAL_LABEL)),
        })
    }

    /// The header, as it is stored and sent.
    pub fn header(&self) -> &SignedHeader {
        &self.signed
    }

    pub(crate) fn seal(&self, purpose: Purpose, content: &[u8], random: &dyn Random) -> Envelope {
        self.seal
            .seal(&binding(&self.header, purpose), content, random)
    }

    pub(crate) fn unseal(&self, purpose: Purpose, sealed: &Envelope) -> Option<Zeroizing<Vec<u8>>> {
        self.seal.open(&binding(&self.header, purpose), sealed)
    }
}

fn binding(header: &Header, purpose: Purpose) -> Binding {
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

    #[test]
    fn a_header_signed_again_by_a_stranger_does_not_open() {
        let password = MasterPassword::typed("tangerine kayak");
        let ours = VaultKeys::generate(&password, &SystemRandom).unwrap();
        let keys = PasswordKeys::derive(&password, &ours.header.kdf).unwrap();
        assert!(VaultKeys::open(ours.signed.clone(), &keys).is_ok());

        let stranger = key_bytes(|key| key.fill(9));
        let forged = Header {
            account_key: public_key(&stranger),
            removed_devices: vec![DeviceId::from_bytes([1; 16])],
            ..ours.header
        };
        let forged = SignedHeader::new(&forged, |statement| sign(&stranger, statement)).unwrap();
        assert!(matches!(
            VaultKeys::open(forged, &keys),
            Err(Error::Header(HeaderError::Damaged))
        ));
    }
}
