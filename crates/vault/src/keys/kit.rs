//! The recovery kit: an HPKE private key that fits on paper.

use std::convert::Infallible;
use std::str::FromStr;

use data_encoding::{Encoding, Specification};
use hpke::aead::ChaCha20Poly1305;
use hpke::kdf::HkdfSha256;
use hpke::kem::X25519HkdfSha256 as X25519;
use hpke::rand_core::{TryCryptoRng, TryRng};
use hpke::{Deserializable, Kem, OpModeR, OpModeS, Serializable};
use superid_protocol::{Blob, Digest, HeaderError, Random, VaultId};
use zeroize::Zeroizing;

use super::{KeyBytes, VaultKey, key_bytes};
use crate::{Error, Result, Secret};

const INFO: &[u8] = b"superid/1/kit";
const SEED_BYTES: usize = 32;
const CHECK_BYTES: usize = 3;
const CHARACTERS: usize = (SEED_BYTES + CHECK_BYTES) * 8 / 5;
const GROUP: usize = 4;

/// The secret on a recovery kit. It opens the vault key, so it is as good as the master password.
pub struct RecoveryKit(KeyBytes);

impl RecoveryKit {
    /// A new one.
    pub fn generate(random: &dyn Random) -> Self {
        Self(key_bytes(|seed| random.fill(seed)))
    }

    /// The key and its checksum, as 14 groups of 4 letters and digits.
    pub fn to_text(&self) -> Secret {
        let bytes = Zeroizing::new([self.0.as_slice(), &self.checksum()].concat());
        let plain = Zeroizing::new(base32().encode(&bytes));
        let groups: Vec<_> = (0..CHARACTERS)
            .step_by(GROUP)
            .map(|at| &plain[at..at + GROUP])
            .collect();
        groups.join("-").into()
    }

    /// The vault key, if it was sealed for this kit.
    pub fn open(&self, vault: VaultId, sealed: &Blob) -> Result<VaultKey> {
        let open = || {
            let (encapsulated, ciphertext) = sealed.0.split_first_chunk::<32>()?;
            let key = hpke::single_shot_open::<ChaCha20Poly1305, HkdfSha256, X25519>(
                &OpModeR::Base,
                &X25519::derive_keypair(self.0.as_slice()).0,
                &Deserializable::from_bytes(encapsulated).ok()?,
                INFO,
                ciphertext,
                vault.as_bytes(),
            );
            VaultKey::from_slice(&Zeroizing::new(key.ok()?))
        };
        open().ok_or(Error::WrongKit)
    }

    pub(super) fn public_key(&self) -> KitPublicKey {
        KitPublicKey(X25519::derive_keypair(self.0.as_slice()).1)
    }

    fn checksum(&self) -> [u8; CHECK_BYTES] {
        let hash = Digest::of(&Zeroizing::new([INFO, self.0.as_slice()].concat()));
        std::array::from_fn(|n| hash.0[n])
    }

    fn from_key_alone(text: &str) -> Option<Self> {
        let mut plain = Zeroizing::new(Vec::with_capacity(text.len()));
        plain.extend(text.bytes().filter(u8::is_ascii_alphanumeric));
        let bytes = Zeroizing::new(
            base32()
                .decode(plain.get(..).filter(|p| p.len() == CHARACTERS)?)
                .ok()?,
        );
        let (seed, checksum) = bytes.split_at_checked(SEED_BYTES)?;
        let kit = Self(key_bytes(|key| key.copy_from_slice(seed)));
        (kit.checksum() == checksum).then_some(kit)
    }
}

impl FromStr for RecoveryKit {
    type Err = Error;

    /// Takes the key in any case and spacing, or a whole kit, where it has a line to itself.
    fn from_str(text: &str) -> Result<Self> {
        let lines = text
            .split(['\r', '\n'])
            .filter(|line| line.len() >= CHARACTERS);
        let kit = [text]
            .into_iter()
            .chain(lines)
            .find_map(Self::from_key_alone);
        kit.ok_or(Error::MalformedKit)
    }
}

/// Crockford's alphabet, which reads a handwritten O as 0, and I or L as 1.
#[expect(clippy::expect_used, reason = "the alphabet is constant")]
fn base32() -> Encoding {
    let mut specification = Specification::new();
    specification
        .symbols
        .push_str("0123456789ABCDEFGHJKMNPQRSTVWXYZ");
    specification
        .translate
        .from
        .push_str("abcdefghjkmnpqrstvwxyzOoIiLl");
    specification
        .translate
        .to
        .push_str("ABCDEFGHJKMNPQRSTVWXYZ001111");
    specification.encoding().expect("32 distinct symbols")
}

pub(super) struct KitPublicKey(<X25519 as Kem>::PublicKey);

impl KitPublicKey {
    pub(super) fn encode(&self) -> Vec<u8> {
        self.0.to_bytes().to_vec()
    }

    pub(super) fn seal(&self, vault: VaultId, key: &VaultKey, random: &dyn Random) -> Result<Blob> {
        let (encapsulated, ciphertext) =
            hpke::single_shot_seal_with_rng::<ChaCha20Poly1305, HkdfSha256, X25519>(
                &OpModeS::Base,
                &self.0,
                INFO,
                key.as_slice(),
                vault.as_bytes(),
                &mut Rng(random),
            )
            .map_err(|_| HeaderError::Damaged)?;
        Ok(Blob(
            [encapsulated.to_bytes().as_slice(), &ciphertext].concat(),
        ))
    }
}

/// Our random source, in the shape that HPKE asks for.
struct Rng<'a>(&'a dyn Random);

impl TryRng for Rng<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(u32::from_le_bytes(self.0.bytes()))
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(u64::from_le_bytes(self.0.bytes()))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill(bytes);
        Ok(())
    }
}

impl TryCryptoRng for Rng<'_> {}

#[cfg(test)]
mod tests {
    use super::*;

    fn key() -> String {
        let kit = RecoveryKit(key_bytes(|seed| {
            seed.iter_mut().zip(0..).for_each(|(b, n)| *b = n)
        }));
        kit.to_text().expose().to_owned()
    }

    #[test]
    fn a_key_is_read_back_however_it_is_typed() {
        let key = key();
        assert!(key.contains('0') && key.contains('1'));
        for typed in [
            key.to_lowercase(),
            key.replace('-', ""),
            key.replace('-', " \u{2013}\u{a0}"),
            key.replace('-', "\r\n"),
            key.replace('0', "O").replace('1', "l"),
            format!("My recovery kit\n\n  {key}\n\nKeep it safe."),
        ] {
            assert_eq!(
                typed.parse::<RecoveryKit>().unwrap().to_text().expose(),
                key
            );
        }
    }

    #[test]
    fn any_one_wrong_missing_or_extra_character_is_noticed() {
        let key = key().replace('-', "");
        for at in 0..key.len() {
            let (before, after) = (&key[..at], &key[at + 1..]);
            let other = if &key[at..=at] == "7" { "8" } else { "7" };
            for middle in [other, "", "77"] {
                let typed = format!("{before}{middle}{after}");
                assert!(matches!(
                    typed.parse::<RecoveryKit>(),
                    Err(Error::MalformedKit)
                ));
            }
        }
    }
}
