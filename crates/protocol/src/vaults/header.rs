//! The numbered, signed header that leads from a master password to a vault's key.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    Blob, DeviceId, Digest, EntryId, Envelope, KdfSettings, KeyId, PublicKey, Signature, Statement,
    VaultId,
};

/// The header's content.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Header {
    /// The format of the header and of every record under it.
    pub format: u32,
    /// 1 for a new vault, and one more with each change.
    pub number: u32,
    /// The vault that this header opens.
    pub vault_id: VaultId,
    /// How the master password is stretched.
    pub kdf: KdfSettings,
    /// The hash of the auth key.
    pub auth_hash: Digest,
    /// The id of the vault key.
    pub key_id: KeyId,
    /// The vault key, sealed under the wrap key.
    pub sealed_vault_key: Envelope,
    /// The public half of the key that signs this header, which derives from the vault key.
    pub account_key: PublicKey,
    /// Devices that may no longer use the account.
    pub removed_devices: Vec<DeviceId>,
    /// How often the master password has been set anew. A device that last proved an earlier one
    /// is refused until it proves this one.
    #[serde(default)]
    pub password_number: u32,
    /// A device that last proved a password with a lower number than this is signed out.
    #[serde(default)]
    pub signed_out_below: u32,
    /// One for each rotation, oldest first.
    #[serde(default)]
    pub endorsements: Vec<Endorsement>,
    /// The keys that rotations have retired, sealed under the vault key.
    #[serde(default)]
    pub earlier_keys: Option<Envelope>,
    /// The recovery kit's way in, if one was made.
    #[serde(default)]
    pub kit: Option<KitSeal>,
    /// Grows with each new kit, so that of two forked headers the later kit is known. The first
    /// release makes a kit without raising it.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub kit_number: u32,
    /// The passkeys and API keys that outlive the latest sign-out of all devices.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    kept: Option<Kept>,
    /// What a later version has added, which a change made by this one keeps.
    #[serde(flatten)]
    unknown: serde_json::Map<String, serde_json::Value>,
}

/// A header that has never had a kit keeps the bytes that the first release gave it.
fn is_zero(number: &u32) -> bool {
    *number == 0
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Kept {
    /// The sign-out that they were chosen for. A version that does not know this field copies it
    /// into its own sign-outs, where it must not count.
    signed_out_below: u32,
    ids: Vec<EntryId>,
}

/// A retired account key's signature of the one that followed it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Endorsement {
    /// The retired key.
    pub key: PublicKey,
    /// Its signature of [`Statement::endorsement`].
    pub signature: Signature,
}

/// The vault key, sealed for a recovery kit.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct KitSeal {
    /// The vault key, sealed with HPKE to the kit's public key.
    pub sealed_vault_key: Blob,
    /// That public key, sealed under the vault key. The first release seals a new vault key for
    /// the kit with it; later ones end the kit instead.
    pub sealed_public_key: Envelope,
}

impl Header {
    /// The format that this version writes, and the newest that it reads.
    pub const FORMAT: u32 = 1;

    /// A new vault's header.
    pub fn first(
        vault_id: VaultId,
        kdf: KdfSettings,
        auth_hash: Digest,
        key_id: KeyId,
        sealed_vault_key: Envelope,
        account_key: PublicKey,
    ) -> Self {
        Self {
            format: Self::FORMAT,
            number: 1,
            vault_id,
            kdf,
            auth_hash,
            key_id,
            sealed_vault_key,
            account_key,
            removed_devices: Vec::new(),
            password_number: 0,
            signed_out_below: 0,
            endorsements: Vec::new(),
            earlier_keys: None,
            kit: None,
            kit_number: 0,
            kept: None,
            unknown: serde_json::Map::new(),
        }
    }

    /// Whether this header is later than `other`, and signed by `other`'s account key or by one
    /// that it has endorsed.
    ///
    /// A server that was restored can fork the numbering. Then a rotation outranks a password
    /// change, which outranks any other change.
    pub fn succeeds(&self, other: &Self) -> bool {
        let rank = |h: &Self| (h.endorsements.len(), h.password_number, h.number);
        let key_at_that_time = self.account_keys().nth(other.endorsements.len());
        self.vault_id == other.vault_id
            && self.endorsements.starts_with(&other.endorsements)
            && key_at_that_time == Some(other.account_key)
            && rank(self) > rank(other)
    }

    /// Whether a device may use the account, having last proved the password with this number.
    /// It may still have to prove the current one.
    pub fn admits(&self, device: DeviceId, proved_password: u32) -> bool {
        proved_password >= self.signed_out_below && !self.removed_devices.contains(&device)
    }

    /// Whether putting this header in the place of `current` would undo a later recovery kit.
    pub fn has_outdated_kit(&self, current: &Self) -> bool {
        if self.key_id != current.key_id || self.kit == current.kit || current.kit.is_none() {
            return false;
        }
        // Each change takes one number. With no number to spare beside its new passwords, this
        // header cannot have made its kit after `current`.
        let changes = self.number.saturating_sub(current.number);
        let passwords = self.password_number.saturating_sub(current.password_number);
        self.kit.is_none()
            || self.kit_number < current.kit_number
            || self.kit_number == current.kit_number && changes <= passwords
    }

    /// The passkeys and API keys that the owner chose to keep when the devices were last signed out.
    pub fn kept_credentials(&self) -> &[EntryId] {
        match &self.kept {
            Some(kept) if kept.signed_out_below == self.signed_out_below => &kept.ids,
            _ => &[],
        }
    }

    /// Names them, in a header that signs the devices out.
    pub fn keep_credentials(&mut self, ids: &[EntryId]) {
        self.kept = (!ids.is_empty()).then(|| Kept {
            signed_out_below: self.signed_out_below,
            ids: ids.to_vec(),
        });
    }

    /// Every account key that the vault has had, oldest first.
    fn account_keys(&self) -> impl Iterator<Item = PublicKey> {
        let retired = self.endorsements.iter().map(|endorsement| endorsement.key);
        retired.chain([self.account_key])
    }

    fn is_endorsed(&self) -> bool {
        let mut links = self.endorsements.iter().zip(self.account_keys().skip(1));
        links.all(|(endorsement, next)| {
            let statement = Statement::endorsement(self.vault_id, next);
            endorsement
                .key
                .verify(&statement, &endorsement.signature)
                .is_ok()
        })
    }
}

/// A compare-and-swap of the header.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct HeaderChange {
    /// The hash of the header that the server should have.
    #[schema(value_type = String)]
    pub replaces: Digest,
    /// One that succeeds it.
    pub header: SignedHeader,
}

/// A header as it is stored and sent: the exact bytes that were signed.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct SignedHeader {
    /// The header as JSON.
    pub body: Blob,
    /// The account key's signature.
    pub signature: Signature,
}

impl SignedHeader {
    /// Encodes `header`, and has `sign` sign it with the account key.
    pub fn new(
        header: &Header,
        sign: impl FnOnce(&Statement) -> Signature,
    ) -> Result<Self, HeaderError> {
        let body = serde_json::to_vec(header).map_err(|_| HeaderError::Damaged)?;
        Ok(Self {
            signature: sign(&Statement::header(&body)),
            body: Blob(body),
        })
    }

    /// The content, if the key that it names signed it and its settings are acceptable.
    ///
    /// Whether that key is the account's own is for the caller to check.
    pub fn read(&self) -> Result<Header, HeaderError> {
        #[derive(Deserialize)]
        struct AnyFormat {
            format: u32,
        }

        let body = &self.body.0;
        let any: AnyFormat = serde_json::from_slice(body).map_err(|_| HeaderError::Damaged)?;
        if any.format > Header::FORMAT {
            return Err(HeaderError::NewerFormat);
        }
        let header: Header = serde_json::from_slice(body).map_err(|_| HeaderError::Damaged)?;
        header.kdf.check()?;
        header
            .account_key
            .verify(&Statement::header(body), &self.signature)
            .map_err(|_| HeaderError::Damaged)?;
        header
            .is_endorsed()
            .then_some(header)
            .ok_or(HeaderError::Damaged)
    }

    /// Names this exact header.
    pub fn hash(&self) -> Digest {
        Digest::of(&self.body.0)
    }
}

/// Why a header is refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HeaderError {
    /// It does not parse, or its signature does not match.
    #[error("the vault's header is damaged or forged")]
    Damaged,
    /// A later version wrote it.
    #[error("this vault was saved by a newer version of SuperID; update SuperID to open it")]
    NewerFormat,
    /// Its KDF settings are too weak or too costly.
    #[error(
        "the key derivation settings are outside the safe range \
         (64 MiB to 1 GiB, 3 to 16 passes, 4 to 16 lanes), so the master password was not used"
    )]
    KdfOutOfRange,
}

#[cfg(test)]
mod tests {
    use ed25519_dalek::{Signer, SigningKey};

    use super::*;
    use crate::Bytes;

    const VAULT: VaultId = VaultId::from_bytes([2; 16]);

    fn public(key: u8) -> PublicKey {
        PublicKey(Bytes(
            SigningKey::from_bytes(&[key; 32])
                .verifying_key()
                .to_bytes(),
        ))
    }

    fn sign(key: u8, statement: &Statement) -> Signature {
        let signature = SigningKey::from_bytes(&[key; 32]).sign(statement.as_bytes());
        Signature(Bytes(signature.to_bytes()))
    }

    fn signed_by(key: u8, change: impl FnOnce(&mut Header)) -> SignedHeader {
        let (kdf, sealed) = (
            KdfSettings::standard([3; 16]),
            Envelope::from_bytes(vec![6]),
        );
        let key_id = KeyId::from_bytes([5; 16]);
        let mut header = Header::first(VAULT, kdf, Bytes([4; 32]), key_id, sealed, public(key));
        change(&mut header);
        SignedHeader::new(&header, |statement| sign(key, statement)).unwrap()
    }

    fn signed(change: impl FnOnce(&mut Header)) -> SignedHeader {
        signed_by(1, change)
    }

    /// A header of key 2, which says that `endorser` endorsed it, over `signer`'s signature.
    fn rotated(endorser: u8, signer: u8) -> Result<Header, HeaderError> {
        let endorsement = Endorsement {
            key: public(endorser),
            signature: sign(signer, &Statement::endorsement(VAULT, public(2))),
        };
        signed_by(2, |header| header.endorsements.push(endorsement)).read()
    }

    #[test]
    fn only_the_account_key_or_one_that_it_endorsed_signs_a_successor() {
        let first = signed(|_| ()).read().unwrap();
        assert!(
            signed(|header| header.number = 2)
                .read()
                .unwrap()
                .succeeds(&first)
        );
        assert!(rotated(1, 1).unwrap().succeeds(&first));

        assert!(!first.succeeds(&first));
        assert!(
            !signed_by(2, |header| header.number = 2)
                .read()
                .unwrap()
                .succeeds(&first)
        );
        assert!(!rotated(3, 3).unwrap().succeeds(&first));
        assert_eq!(rotated(1, 3), Err(HeaderError::Damaged));
    }

    #[test]
    fn in_a_fork_a_rotation_outranks_a_new_password_which_outranks_the_rest() {
        let busy = signed(|header| header.number = 9).read().unwrap();
        let new_password = signed(|header| header.password_number = 1).read().unwrap();
        let rotation = rotated(1, 1).unwrap();
        assert!(new_password.succeeds(&busy) && !busy.succeeds(&new_password));
        assert!(rotation.succeeds(&new_password) && !new_password.succeeds(&rotation));
    }

    /// A header with this number, password number, kit and kit number.
    fn with_kit(number: u32, password: u32, kit: u8, kit_number: u32) -> Header {
        let header = signed(|header| {
            (header.number, header.password_number) = (number, password);
            header.kit_number = kit_number;
            header.kit = Some(KitSeal {
                sealed_vault_key: Blob(vec![kit]),
                sealed_public_key: Envelope::from_bytes(vec![kit]),
            });
        });
        header.read().unwrap()
    }

    #[test]
    fn new_passwords_on_a_stale_header_never_make_its_kit_the_later_one() {
        // The first release leaves the kit's number alone.
        for (first, second) in [(1, 2), (0, 0)] {
            let replaced = with_kit(3, 0, 2, second);
            for resets in 1..5 {
                assert!(with_kit(2 + resets, resets, 1, first).has_outdated_kit(&replaced));
            }
            let earlier = with_kit(2, 0, 1, first);
            assert!(!replaced.has_outdated_kit(&earlier));
            assert!(!with_kit(4, 1, 2, second).has_outdated_kit(&earlier));
        }
    }

    #[test]
    fn credentials_are_kept_through_one_sign_out_only() {
        let ids = [EntryId::from_bytes([9; 16])];
        let mut header = signed(|header| header.keep_credentials(&ids))
            .read()
            .unwrap();
        assert_eq!(header.kept_credentials(), ids);
        header.signed_out_below += 1;
        assert_eq!(header.kept_credentials(), []);
    }

    #[test]
    fn what_a_later_version_added_survives_a_change() {
        let added = signed(|header| drop(header.unknown.insert("future".into(), 7.into())));
        let changed = SignedHeader::new(&added.read().unwrap(), |statement| sign(1, statement));
        assert_eq!(changed.unwrap().read().unwrap().unknown["future"], 7);
    }

    #[test]
    fn a_header_changed_after_signing_is_refused() {
        let mut header = signed(|_| ());
        assert_eq!(header.read().unwrap().number, 1);
        header.body = signed(|header| header.number = 2).body;
        assert_eq!(header.read(), Err(HeaderError::Damaged));
    }

    #[test]
    fn a_newer_format_is_named_as_such() {
        let header = signed(|header| header.format += 1);
        assert_eq!(header.read(), Err(HeaderError::NewerFormat));
    }

    #[test]
    fn weak_or_ruinous_kdf_settings_are_refused_even_when_signed() {
        let changes: [fn(&mut Header); 6] = [
            |header| header.kdf.memory_kib = 64 * 1024 - 1,
            |header| header.kdf.memory_kib = 1024 * 1024 + 1,
            |header| header.kdf.iterations = 2,
            |header| header.kdf.iterations = 17,
            |header| header.kdf.parallelism = 3,
            |header| header.kdf.parallelism = 17,
        ];
        for change in changes {
            assert_eq!(signed(change).read(), Err(HeaderError::KdfOutOfRange));
        }
    }
}
