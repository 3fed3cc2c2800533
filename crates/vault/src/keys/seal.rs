//! Sealing: padding, then XChaCha20-Poly1305 bound to the place where the value belongs.

use chacha20poly1305::{AeadInOut, KeyInit, XChaCha20Poly1305};
use superid_protocol::{Envelope, EnvelopeParts, KeyId, Random, RecordId, VaultId};
use zeroize::Zeroizing;

use super::KeyBytes;

const TAG_BYTES: usize = 16;
/// Ends the content; zeros follow (ISO/IEC 7816-4).
const PADDING_MARK: u8 = 0x80;

/// What a sealed value is for. It opens for nothing else.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    VaultKey,
    Record(RecordId),
    Setting(&'static str),
    EarlierKeys,
    KitPublicKey,
    DeviceRecovery,
}

/// Where a sealed value belongs.
pub(super) struct Binding {
    pub(super) purpose: Purpose,
    pub(super) vault_id: VaultId,
    pub(super) key_id: KeyId,
}

impl Binding {
    fn associated_data(&self) -> Vec<u8> {
        let (purpose, subject): (u8, &[u8]) = match &self.purpose {
            Purpose::VaultKey => (0, &[]),
            Purpose::Record(id) => (1, id.as_bytes()),
            Purpose::Setting(name) => (2, name.as_bytes()),
            Purpose::EarlierKeys => (3, &[]),
            Purpose::KitPublicKey => (4, &[]),
            Purpose::DeviceRecovery => (5, &[]),
        };
        let (vault_id, key_id) = (self.vault_id.as_bytes(), self.key_id.as_bytes());
        [&[Envelope::VERSION, purpose][..], vault_id, key_id, subject].concat()
    }
}

pub(super) struct SealKey(KeyBytes);

impl SealKey {
    pub(super) fn new(key: KeyBytes) -> Self {
        Self(key)
    }

    pub(super) fn seal(&self, binding: &Binding, content: &[u8], random: &dyn Random) -> Envelope {
        let length = padded_length(content.len());
        let mut buffer = Vec::with_capacity(length + TAG_BYTES);
        buffer.extend_from_slice(content);
        buffer.push(PADDING_MARK);
        buffer.resize(length, 0);

        let nonce = random.bytes();
        self.encrypt(&nonce, &binding.associated_data(), &mut buffer);
        Envelope::from_parts(&EnvelopeParts {
            key_id: binding.key_id,
            nonce,
            ciphertext: &buffer,
        })
    }

    /// The content, unless the envelope was changed, or sealed by another key or for another place.
    pub(super) fn open(
        &self,
        binding: &Binding,
        envelope: &Envelope,
    ) -> Option<Zeroizing<Vec<u8>>> {
        let mut content = Zeroizing::default();
        self.open_into(binding, envelope, &mut content)
            .map(|()| content)
    }

    pub(super) fn open_into(
        &self,
        binding: &Binding,
        envelope: &Envelope,
        content: &mut Zeroizing<Vec<u8>>,
    ) -> Option<()> {
        let parts = envelope.parts().filter(|p| p.key_id == binding.key_id)?;
        // Growing it would leave what it held unwiped.
        if content.capacity() < parts.ciphertext.len() {
            *content = Vec::with_capacity(parts.ciphertext.len()).into();
        }
        content.clear();
        content.extend_from_slice(parts.ciphertext);
        self.cipher()
            .decrypt_in_place(
                &parts.nonce.into(),
                &binding.associated_data(),
                &mut **content,
            )
            .ok()?;
        let mark = content.iter().rposition(|&byte| byte != 0)?;
        content.truncate(mark);
        Some(())
    }

    #[expect(clippy::expect_used, reason = "the cipher refuses only over 256 GiB")]
    fn encrypt(&self, nonce: &[u8; 24], associated_data: &[u8], buffer: &mut Vec<u8>) {
        self.cipher()
            .encrypt_in_place(nonce.into(), associated_data, buffer)
            .expect("a value that fits in memory");
    }

    fn cipher(&self) -> XChaCha20Poly1305 {
        let key: &[u8; 32] = &self.0;
        XChaCha20Poly1305::new(key.into())
    }
}

/// Steps hide a password's length. The first is wide enough that a category looks like an item.
fn padded_length(content: usize) -> usize {
    match content + 1 {
        ..=768 => 768,
        length @ ..=4096 => length.next_multiple_of(256),
        length => length.next_multiple_of(4096),
    }
}

#[cfg(test)]
mod tests {
    use superid_protocol::SystemRandom;

    use super::super::key_bytes;
    use super::*;

    fn key(first: u8) -> SealKey {
        SealKey(key_bytes(|key| {
            key.iter_mut().zip(first..).for_each(|(byte, n)| *byte = n);
        }))
    }

    fn binding(purpose: Purpose, vault: u8, key: u8) -> Binding {
        Binding {
            purpose,
            vault_id: VaultId::from_bytes([vault; 16]),
            key_id: KeyId::from_bytes([key; 16]),
        }
    }

    fn record(id: u8) -> Purpose {
        Purpose::Record(RecordId::from_bytes([id; 16]))
    }

    #[test]
    fn xchacha20_poly1305_gives_the_vector_of_draft_irtf_cfrg_xchacha() {
        let mut buffer = b"Ladies and Gentlemen of the class of '99: If I could offer you only \
            one tip for the future, sunscreen would be it."
            .to_vec();
        let nonce = std::array::from_fn(|n| 0x40 + n as u8);
        let associated_data = hex::decode("50515253c0c1c2c3c4c5c6c7").unwrap();
        key(0x80).encrypt(&nonce, &associated_data, &mut buffer);
        assert_eq!(
            hex::encode(buffer),
            "bd6d179d3e83d43b9576579493c0e939572a1700252bfaccbed2902c21396cbb\
             731c7f1b0b4aa6440bf3a82f4eda7e39ae64c6708c54c216cb96b72e1213b452\
             2f8c9ba40db5d945b11b69b982c1bb9e3f3fac2bc369488f76b2383565d3fff9\
             21f9664c97637da9768812f615c68b13b52e\
             c0875924c1c7987947deafd8780acf49"
        );
    }

    #[test]
    fn an_envelope_opens_only_where_it_belongs() {
        let home = binding(record(1), 1, 1);
        let envelope = key(0).seal(&home, b"text", &SystemRandom);
        assert_eq!(*key(0).open(&home, &envelope).unwrap(), b"text");
        assert!(key(1).open(&home, &envelope).is_none());
        for elsewhere in [
            binding(record(2), 1, 1),
            binding(record(1), 2, 1),
            binding(record(1), 1, 2),
            binding(Purpose::VaultKey, 1, 1),
            binding(Purpose::Setting("link"), 1, 1),
        ] {
            assert!(key(0).open(&elsewhere, &envelope).is_none());
        }
    }

    #[test]
    fn any_changed_or_missing_byte_is_noticed() {
        let home = binding(record(1), 1, 1);
        let sealed = key(0).seal(&home, b"text", &SystemRandom);
        for position in 0..sealed.as_bytes().len() {
            let mut changed = sealed.as_bytes().to_vec();
            changed[position] ^= 1;
            let cut = sealed.as_bytes()[..position].to_vec();
            for bytes in [changed, cut] {
                assert!(key(0).open(&home, &Envelope::from_bytes(bytes)).is_none());
            }
        }
    }

    #[test]
    fn padding_hides_the_length_and_comes_off_exactly() {
        let home = binding(record(1), 1, 1);
        for (length, padded) in [(0, 768), (767, 768), (768, 1024), (4096, 8192)] {
            for byte in [0, PADDING_MARK] {
                let content = vec![byte; length];
                let envelope = key(0).seal(&home, &content, &SystemRandom);
                assert_eq!(
                    envelope.parts().unwrap().ciphertext.len(),
                    padded + TAG_BYTES
                );
                assert_eq!(*key(0).open(&home, &envelope).unwrap(), content);
            }
        }
    }
}
