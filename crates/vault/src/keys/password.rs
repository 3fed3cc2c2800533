//! The master password, and the keys that it is stretched into.

use std::fmt;
use std::sync::{Mutex, OnceLock, PoisonError};

use argon2::{Algorithm, Argon2, Block, Params, Version};
use superid_protocol::{AuthProof, HeaderError, KdfSettings, Random, limits};
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use super::seal::SealKey;
use super::{KeyBytes, KeyFile, derive};
use crate::{Error, Result, Secret};

/// A master password in NFC, so that composed and decomposed accents are the same. Never trimmed.
///
/// It keeps what it has been stretched to, so an operation of several steps runs the KDF once.
pub struct MasterPassword {
    text: Secret,
    key_file: Option<KeyFile>,
    /// The settings that it was given when it was chosen.
    chosen: OnceLock<KdfSettings>,
    stretched: Mutex<Vec<(KdfSettings, KeyBytes)>>,
}

impl fmt::Debug for MasterPassword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("MasterPassword(..)")
    }
}

impl MasterPassword {
    /// A password that the user chooses for a vault.
    pub fn choose(text: &str) -> Result<Self> {
        let password = Self::typed(text);
        password.check_length()?;
        Ok(password)
    }

    /// An attempt at an existing password. One of any length is simply right or wrong.
    pub fn typed(text: &str) -> Self {
        // NFC at most triples the bytes. With room for that, no outgrown buffer keeps a copy.
        let mut normal = String::with_capacity(text.len() * 3);
        normal.extend(text.nfc());
        Self {
            text: normal.into(),
            key_file: None,
            chosen: OnceLock::new(),
            stretched: Mutex::default(),
        }
    }

    /// The same password together with a key file, which is Argon2's secret input. Nothing that is
    /// stored says whether a vault needs one.
    pub fn with_key_file(self, key_file: Option<KeyFile>) -> Self {
        Self {
            key_file,
            stretched: Mutex::default(),
            ..self
        }
    }

    /// Refuses a password that is too short or too long for a new vault.
    fn check_length(&self) -> Result<()> {
        let length = self.text.expose().chars().count();
        let fits = limits::MASTER_PASSWORD_CHARS.contains(&length);
        fits.then_some(()).ok_or(Error::MasterPasswordLength)
    }
}

/// What a master password gives under one set of KDF settings.
pub struct PasswordKeys {
    pub(super) kdf: KdfSettings,
    pub(super) auth: AuthProof,
    pub(super) wrap: SealKey,
    pub(super) enrolment: KeyBytes,
}

impl PasswordKeys {
    /// Stretches a password that the user has chosen, with the standard settings and a new salt.
    pub fn choose(password: &MasterPassword, random: &dyn Random) -> Result<Self> {
        password.check_length()?;
        let standard = || KdfSettings::standard(random.bytes());
        Self::derive(password, password.chosen.get_or_init(standard))
    }

    /// Runs the KDF, which is slow on purpose. Unsafe settings are refused, whoever sent them.
    pub fn derive(password: &MasterPassword, kdf: &KdfSettings) -> Result<Self> {
        kdf.check()?;
        let mut stretched = password
            .stretched
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some((_, master)) = stretched.iter().find(|(settings, _)| settings == kdf) {
            return Ok(Self::split(kdf, master));
        }
        let params = Params::new(kdf.memory_kib, kdf.iterations, kdf.parallelism, None)
            .map_err(|_| HeaderError::KdfOutOfRange)?;
        let secret = password
            .key_file
            .as_ref()
            .map_or(&[][..], |file| file.0.as_slice());
        let argon2 = Argon2::new_with_secret(secret, Algorithm::Argon2id, Version::V0x13, params)
            .map_err(|_| Error::KeyFileSize)?;
        let master = stretch(&argon2, password.text.expose().as_bytes(), &kdf.salt.0)?;
        let keys = Self::split(kdf, &master);
        stretched.push((kdf.clone(), master));
        Ok(keys)
    }

    fn split(kdf: &KdfSettings, master: &KeyBytes) -> Self {
        Self {
            kdf: kdf.clone(),
            auth: AuthProof::from_bytes(**derive(master, "superid/1/auth")),
            wrap: SealKey::new(derive(master, "superid/1/wrap")),
            enrolment: derive(master, "superid/1/enrolment"),
        }
    }

    /// Proves the password to the server, and opens nothing.
    pub fn auth_proof(&self) -> AuthProof {
        self.auth.clone()
    }
}

fn stretch(argon2: &Argon2<'_>, password: &[u8], salt: &[u8]) -> Result<KeyBytes> {
    // The last blocks give the key away, so the memory is ours to wipe.
    let mut memory = Zeroizing::new(Vec::new());
    let blocks = argon2.params().block_count();
    memory
        .try_reserve_exact(blocks)
        .map_err(|_| Error::OutOfMemory)?;
    memory.resize(blocks, Block::new());

    let mut key = KeyBytes::default();
    argon2
        .hash_password_into_with_memory(password, salt, key.as_mut_slice(), memory.as_mut_slice())
        .map_err(|_| Error::MasterPasswordLength)?;
    Ok(key)
}

#[cfg(test)]
mod tests {
    use argon2::{AssociatedData, ParamsBuilder};

    use super::*;

    #[test]
    fn argon2id_gives_the_vector_of_rfc_9106() {
        let params = ParamsBuilder::new()
            .m_cost(32)
            .t_cost(3)
            .p_cost(4)
            .data(AssociatedData::new(&[4; 12]).unwrap())
            .build()
            .unwrap();
        let argon2 =
            Argon2::new_with_secret(&[3; 8], Algorithm::Argon2id, Version::V0x13, params).unwrap();
        assert_eq!(
            hex::encode(stretch(&argon2, &[1; 32], &[2; 16]).unwrap().as_slice()),
            "0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659"
        );
    }

    /// The expected value comes from Argon2's reference implementation and Python's `hmac`.
    #[test]
    fn the_auth_key_is_argon2id_then_hkdf_of_the_composed_password() {
        let kdf = KdfSettings::standard(*b"0123456789abcdef");
        for typed in ["p\u{e3}o de queijo ", "pa\u{303}o de queijo "] {
            let keys = PasswordKeys::derive(&MasterPassword::typed(typed), &kdf).unwrap();
            assert_eq!(
                hex::encode(keys.auth.expose_bytes()),
                "262af220e5c40ae76404d9ff8013a9c9a405e2f1d4e90a6ee9bcf5d113fb2ef8"
            );
        }
    }

    #[test]
    fn a_new_password_has_10_to_1024_characters() {
        for (length, fits) in [(9, false), (10, true), (1024, true), (1025, false)] {
            let decomposed = "e\u{301}".repeat(length);
            assert_eq!(MasterPassword::choose(&decomposed).is_ok(), fits);
        }
    }

    #[test]
    fn weak_settings_never_meet_the_password() {
        let mut kdf = KdfSettings::standard([0; 16]);
        kdf.iterations = 1;
        let derived = PasswordKeys::derive(&MasterPassword::typed("anything"), &kdf);
        assert!(matches!(
            derived,
            Err(Error::Header(HeaderError::KdfOutOfRange))
        ));
    }
}
