//! Random passwords, passphrases and PINs. Every result of a recipe is equally likely.

use std::ops::RangeInclusive;

use superid_protocol::Random;
use superid_protocol::account::Language;

use crate::{Error, Result, Secret};

/// Without the look-alikes `l`, `I`, `O`, `0` and `1`, and with symbols that most sites accept.
const SMALL: &str = "abcdefghijkmnopqrstuvwxyz";
const CAPITALS: &str = "ABCDEFGHJKLMNPQRSTUVWXYZ";
const DIGITS: &str = "23456789";
const SYMBOLS: &str = "!#%*-?@";

/// What to generate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recipe {
    /// Small letters, and at least one character of each group that is on.
    Password {
        /// 8 to 128.
        length: usize,
        /// With capital letters.
        capitals: bool,
        /// With digits.
        digits: bool,
        /// With symbols.
        symbols: bool,
    },
    /// Words from the 2,048 of BIP 39, which have no accents and differ in their first four letters.
    Passphrase {
        /// 3 to 24.
        words: usize,
        /// Their language.
        language: Language,
        /// What stands between them.
        separator: char,
    },
    /// Digits.
    Pin {
        /// 4 to 32.
        length: usize,
    },
}

/// 20 characters with a small letter, a capital, a digit and a symbol: about 119 bits.
pub fn generate_password(random: &dyn Random) -> Secret {
    characters(20, &[SMALL, CAPITALS, DIGITS, SYMBOLS], random)
}

impl Recipe {
    /// Refuses a length outside the recipe's range.
    pub fn generate(self, random: &dyn Random) -> Result<Secret> {
        let (length, range) = self.length();
        if !range.contains(&length) {
            return Err(Error::RecipeLength(range));
        }
        let Self::Passphrase {
            language,
            separator,
            ..
        } = self
        else {
            return Ok(characters(length, &self.groups(), random));
        };
        let list = word_list(language);
        let words: Vec<&str> = (0..length)
            .map(|_| list[below(list.len(), random)])
            .collect();
        Ok(words.join(separator.encode_utf8(&mut [0; 4])).into())
    }

    /// The base-2 logarithm of the number of possible results.
    pub fn bits(self) -> f64 {
        let length = self.length().0 as f64;
        if let Self::Passphrase { language, .. } = self {
            return length * (word_list(language).len() as f64).log2();
        }
        let sizes: Vec<f64> = self
            .groups()
            .iter()
            .map(|group| group.len() as f64)
            .collect();
        let all: f64 = sizes.iter().sum();
        // The share of strings that have every group, by inclusion and exclusion.
        let without = |left_out: u32| {
            let absent = sizes
                .iter()
                .enumerate()
                .filter(|(n, _)| left_out >> n & 1 == 1);
            let share = (1.0 - absent.map(|(_, size)| size).sum::<f64>() / all).powf(length);
            if left_out.count_ones().is_multiple_of(2) {
                share
            } else {
                -share
            }
        };
        length * all.log2() + (0..1 << sizes.len()).map(without).sum::<f64>().log2()
    }

    fn length(self) -> (usize, RangeInclusive<usize>) {
        match self {
            Self::Password { length, .. } => (length, 8..=128),
            Self::Passphrase { words, .. } => (words, 3..=24),
            Self::Pin { length } => (length, 4..=32),
        }
    }

    fn groups(self) -> Vec<&'static str> {
        let Self::Password {
            capitals,
            digits,
            symbols,
            ..
        } = self
        else {
            return vec!["0123456789"];
        };
        let groups = [
            (true, SMALL),
            (capitals, CAPITALS),
            (digits, DIGITS),
            (symbols, SYMBOLS),
        ];
        groups
            .into_iter()
            .filter_map(|(on, group)| on.then_some(group))
            .collect()
    }
}

/// A candidate that lacks a group is drawn again whole: mending it would favour some results.
fn characters(length: usize, groups: &[&str], random: &dyn Random) -> Secret {
    let alphabet = groups.concat().into_bytes();
    loop {
        let mut candidate = String::with_capacity(length);
        candidate.extend((0..length).map(|_| char::from(alphabet[below(alphabet.len(), random)])));
        let candidate = Secret::from(candidate);
        if groups
            .iter()
            .all(|group| candidate.expose().contains(|c| group.contains(c)))
        {
            return candidate;
        }
    }
}

/// A draw that is too large is thrown away: its remainder would favour small numbers.
fn below(bound: usize, random: &dyn Random) -> usize {
    loop {
        let draw = usize::from(u16::from_le_bytes(random.bytes())) % bound.next_power_of_two();
        if draw < bound {
            return draw;
        }
    }
}

fn word_list(language: Language) -> &'static [&'static str] {
    match language {
        Language::Portuguese => bip39::Language::Portuguese.word_list(),
        _ => bip39::Language::English.word_list(),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::sync::atomic::{AtomicU16, Ordering};

    use superid_protocol::SystemRandom;

    use super::*;

    /// Gives every 16-bit draw in turn.
    struct Counting(AtomicU16);

    impl Random for Counting {
        fn fill(&self, bytes: &mut [u8]) {
            bytes.copy_from_slice(&self.0.fetch_add(1, Ordering::Relaxed).to_le_bytes());
        }
    }

    #[test]
    fn over_all_draws_every_number_comes_equally_often() {
        for bound in [10, 25, 33, 57, 64, 2048] {
            let each = 65536 / usize::next_power_of_two(bound);
            let (random, mut counts) = (Counting(AtomicU16::new(0)), vec![0; bound]);
            (0..each * bound).for_each(|_| counts[below(bound, &random)] += 1);
            assert_eq!(counts, vec![each; bound]);
        }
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

    #[test]
    fn the_bits_count_only_results_that_can_come() {
        let recipe = Recipe::Password {
            length: 8,
            capitals: false,
            digits: true,
            symbols: false,
        };
        let possible = 33_u64.pow(8) - 25_u64.pow(8) - 8_u64.pow(8);
        assert!((recipe.bits() - (possible as f64).log2()).abs() < 1e-9);
        assert!((Recipe::Pin { length: 6 }.bits() - 1e6_f64.log2()).abs() < 1e-9);
    }

    #[test]
    fn a_passphrase_is_words_of_its_language() {
        for language in [Language::English, Language::Portuguese] {
            let recipe = Recipe::Passphrase {
                words: 7,
                language,
                separator: ' ',
            };
            let phrase = recipe.generate(&SystemRandom).unwrap();
            let known = phrase
                .expose()
                .split(' ')
                .filter(|word| word_list(language).contains(word));
            assert_eq!((known.count(), recipe.bits()), (7, 77.0));
        }
        assert!(Recipe::Pin { length: 0 }.generate(&SystemRandom).is_err());
    }
}
