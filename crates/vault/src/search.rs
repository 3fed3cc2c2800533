//! Text as search compares it: without case or accents.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Secret;

/// The folded parts, one on each line.
pub(crate) fn fold<'a>(parts: impl Iterator<Item = &'a str> + Clone) -> Secret {
    // Folding rarely lengthens text, so the buffer rarely moves and leaves a copy behind.
    let mut folded = String::with_capacity(parts.clone().map(|part| part.len() + 1).sum());
    for part in parts {
        if part.is_ascii() {
            let start = folded.len();
            folded.push_str(part);
            folded[start..].make_ascii_lowercase();
        } else {
            let letters = part.nfkd().filter(|c| !is_combining_mark(*c));
            letters
                .flat_map(char::to_lowercase)
                .for_each(|c| push_plain(&mut folded, c));
        }
        folded.push('\n');
    }
    folded.into()
}

/// Whether two names differ at most in case and accents.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    fold([a].into_iter()) == fold([b].into_iter())
}

/// Also covers the letters that Unicode does not split into a base and an accent.
fn push_plain(folded: &mut String, letter: char) {
    match letter {
        'ß' => folded.push_str("ss"),
        'æ' => folded.push_str("ae"),
        'œ' => folded.push_str("oe"),
        'ø' => folded.push('o'),
        'ł' => folded.push('l'),
        'đ' => folded.push('d'),
        'ı' => folded.push('i'),
        'ς' => folded.push('σ'),
        plain => folded.push(plain),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_accents_make_no_difference() {
        for (a, b) in [
            ("São João", "SAO JOAO"),
            ("Cafe\u{301}", "CAFÉ"),
            ("Straße", "STRASSE"),
            ("Łódź", "lodz"),
            ("İzmir", "izmir"),
            ("ΟΔΟΣ", "οδός"),
            ("ＢＡＮＫ", "bank"),
        ] {
            assert!(same_name(a, b), "{a}");
        }
        assert!(!same_name("banco", "branco"));
    }
}
