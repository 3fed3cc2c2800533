//! Random passwords.

use superid_protocol::Random;

use crate::Secret;

const LENGTH: usize = 20;
/// Without the look-alikes `l`, `I`, `O`, `0` and `1`, and with symbols that most sites accept.
const GROUPS: [&str; 4] = [
    "abcdefghijkmnopqrstuvwxyz",
    "ABCDEFGHJKLMNPQRSTUVWXYZ",
    "23456789",
    "!#%*-?@",
];

/// 20 characters with a small letter, a capital, a digit and a symbol: about 119 bits.
pub fn generate_password(random: &dyn Random) -> Secret {
    let alphabet = GROUPS.concat().into_bytes();
    loop {
        // The alphabet's 64 characters divide a byte evenly, and a candidate that lacks a group is
        // drawn again whole, so every acceptable password is equally likely.
        let mut candidate = String::with_capacity(LENGTH);
        let pick = |byte| char::from(alphabet[usize::from(byte) % alphabet.len()]);
        candidate.extend(random.bytes::<LENGTH>().map(pick));
        let candidate = Secret::from(candidate);
        let has = |group: &str| candidate.expose().contains(|c| group.contains(c));
        if GROUPS.into_iter().all(has) {
            return candidate;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use superid_protocol::SystemRandom;

    use super::*;

    #[test]
    fn the_alphabet_divides_a_byte_evenly() {
        let alphabet = GROUPS.concat();
        assert_eq!(alphabet.len(), 64);
        assert_eq!(alphabet.chars().collect::<BTreeSet<_>>().len(), 64);
    }

    #[test]
    fn every_password_is_new_and_has_every_group() {
        let mut seen = BTreeSet::new();
        for _ in 0..200 {
            let password = generate_password(&SystemRandom).expose().to_owned();
            assert_eq!(password.len(), 20);
            assert!(password.contains(|c: char| c.is_ascii_lowercase()));
            assert!(password.contains(|c: char| c.is_ascii_uppercase()));
            assert!(password.contains(|c: char| c.is_ascii_digit()));
            assert!(password.contains(|c: char| c.is_ascii_punctuation()));
            assert!(seen.insert(password));
        }
    }
}
