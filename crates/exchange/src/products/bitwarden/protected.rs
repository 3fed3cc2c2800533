//! Bitwarden's password-protected export: PBKDF2 or Argon2id, HKDF, then AES-256-CBC with HMAC.

use aes::Aes256;
use aes::cipher::block_padding::Pkcs7;
use aes::cipher::{BlockModeDecrypt, KeyIvInit};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use hkdf::Hkdf;
use hmac::{Hmac, KeyInit, Mac};
use sha2::{Digest, Sha256};
use superid_vault::Secret;
use zeroize::Zeroizing;

use crate::json::Object;
use crate::kdf::{self, ArgonSettings, Key};
use crate::{Error, ReadOptions, Result};

pub(crate) fn decrypt(top: &Object<'_>, options: &ReadOptions) -> Result<Secret> {
    if !top.get("passwordProtected").is_true() {
        return Err(Error::AccountBound);
    }
    let password = options
        .password
        .as_ref()
        .ok_or(Error::PasswordNeeded)?
        .expose()
        .as_bytes();
    // The salt is its Base64 text, and not what that stands for.
    let (salt, number) = (top.text("salt"), |name| {
        top.get(name).number().ok_or_else(kdf::impossible)
    });
    let key = match top.get("kdfType").number().unwrap_or(0) {
        0 => kdf::pbkdf2(password, salt.as_bytes(), number("kdfIterations")?),
        1 => {
            let settings = ArgonSettings {
                memory_kib: number("kdfMemory")?.saturating_mul(1024),
                iterations: number("kdfIterations")?,
                lanes: number("kdfParallelism")?,
                ..ArgonSettings::STANDARD
            };
            settings.derive(password, &Sha256::digest(salt.as_bytes()))
        }
        _ => Err(kdf::impossible()),
    }?;
    open(&key, &top.text("encKeyValidation_DO_NOT_EDIT")).ok_or(Error::WrongPassword)?;
    open(&key, &top.text("data"))
        .ok_or_else(|| Error::damaged("its encrypted part has been changed"))
}

/// `2.iv|ciphertext|tag`
fn open(key: &Key, sealed: &str) -> Option<Secret> {
    let expand = |purpose: &[u8]| {
        let mut expanded = Key::default();
        Hkdf::<Sha256>::from_prk(&**key)
            .ok()?
            .expand(purpose, &mut *expanded)
            .ok()?;
        Some(expanded)
    };
    let mut parts = sealed
        .strip_prefix("2.")?
        .split('|')
        .map(|part| BASE64_STANDARD.decode(part).ok());
    let (iv, mut content, tag) = (
        parts.next()??,
        Zeroizing::new(parts.next()??),
        parts.next()??,
    );
    let mac = Hmac::<Sha256>::new_from_slice(&*expand(b"mac")?).ok()?;
    mac.chain_update(&iv)
        .chain_update(&content)
        .verify_slice(&tag)
        .ok()?;
    let cipher = cbc::Decryptor::<Aes256>::new_from_slices(&*expand(b"enc")?, &iv).ok()?;
    let plain = cipher.decrypt_padded::<Pkcs7>(&mut content).ok()?;
    Some(str::from_utf8(plain).ok()?.into())
}
