//! Text as search compares it, without case or accents, and how well it matches.

use memchr::memmem::Finder;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Secret;

/// A word of fewer letters is one typo away from too many others.
const SHORTEST_FORGIVEN: usize = 4;

/// The words of a query. It ranks folded text whose first line is the title; lower is better.
pub(crate) struct Search<'a> {
    words: Vec<Word<'a>>,
}

struct Word<'a> {
    finder: Finder<'a>,
    /// Its text, if it is long enough for a typo to be forgiven.
    forgiven: Option<&'a str>,
}

/// Where a word was found.
enum Hit {
    WholeTitle,
    StartOfTitle,
    StartOfTitleWord,
    InTitle,
    Elsewhere,
    Mistyped,
}

impl<'a> Search<'a> {
    pub(crate) fn new(folded: &'a str) -> Self {
        let words = folded.split_whitespace().map(|word| Word {
            finder: Finder::new(word),
            forgiven: (word.chars().count() >= SHORTEST_FORGIVEN).then_some(word),
        });
        Self {
            words: words.collect(),
        }
    }

    pub(crate) fn rank(&self, text: &str) -> Option<u32> {
        let hits = self.words.iter().map(|word| hit(&word.finder, text));
        let rank: u32 = hits.map(|hit| Some(hit? as u32)).sum::<Option<_>>()?;
        // Among equals, a title that has no other words comes first.
        let is_whole = || title_words(text).count() == self.words.len();
        Some(rank * 2 + u32::from(self.words.len() > 1 && !is_whole()))
    }

    pub(crate) fn rank_forgivingly(&self, text: &str) -> Option<u32> {
        let hits = self.words.iter().map(|word| {
            let is_near = |typed| title_words(text).any(|it| starts_nearly(it, typed));
            hit(&word.finder, text).or_else(|| is_near(word.forgiven?).then_some(Hit::Mistyped))
        });
        hits.map(|hit| Some(hit? as u32)).sum()
    }
}

fn hit(finder: &Finder<'_>, text: &str) -> Option<Hit> {
    let (before, after) = text.split_at_checked(finder.find(text.as_bytes())?)?;
    Some(match before.chars().next_back() {
        None if after.as_bytes().get(finder.needle().len()) == Some(&b'\n') => Hit::WholeTitle,
        None => Hit::StartOfTitle,
        Some(_) if before.contains('\n') => Hit::Elsewhere,
        Some(letter) if letter.is_alphanumeric() => Hit::InTitle,
        Some(_) => Hit::StartOfTitleWord,
    })
}

fn title_words(text: &str) -> impl Iterator<Item = &str> {
    let title = text.split('\n').next().unwrap_or_default();
    title
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// Whether `word` starts with `typed`, but for one letter too many, too few, wrong or swapped.
fn starts_nearly(word: &str, typed: &str) -> bool {
    let shared = word.chars().zip(typed.chars()).take_while(|(a, b)| a == b);
    let shared: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
    let (word, typed) = (&word[shared..], &typed[shared..]);
    let (mut word_on, mut typed_on) = (word.chars(), typed.chars());
    let (first, first_typed) = (word_on.next(), typed_on.next());
    let (word_rest, typed_rest) = (word_on.as_str(), typed_on.as_str());
    let is_swap = word_on.next() == first_typed && typed_on.next() == first;
    word.starts_with(typed_rest)
        || word_rest.starts_with(typed)
        || word_rest.starts_with(typed_rest)
        || is_swap && word_on.as_str().starts_with(typed_on.as_str())
}

/// The folded parts, one on each line.
pub(crate) fn fold<'a>(parts: impl Iterator<Item = &'a str> + Clone) -> Secret {
    // Folding rarely lengthens text, so the buffer rarely moves and leaves a copy behind.
    let mut folded = String::with_capacity(parts.clone().map(|part| part.len() + 1).sum());
    for part in parts {
        // Most letters of any text are plain, and need no lookup.
        let mut rest = part;
        while !rest.is_empty() {
            let (plain, other) = rest.split_at(
                rest.bytes()
                    .position(|byte| !byte.is_ascii())
                    .unwrap_or(rest.len()),
            );
            let start = folded.len();
            folded.push_str(plain);
            folded[start..].make_ascii_lowercase();
            let (other, after) = other.split_at(
                other
                    .bytes()
                    .position(|byte| byte.is_ascii())
                    .unwrap_or(other.len()),
            );
            if !other.is_empty() {
                let letters = other.nfkd().filter(|c| !is_combining_mark(*c));
                letters
                    .flat_map(char::to_lowercase)
                    .for_each(|c| push_plain(&mut folded, c));
            }
            rest = after;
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
    fn one_typo_is_forgiven_and_two_are_not() {
        for typed in [
            "gihub", "gitthub", "gothub", "gihtub", "igthub", "githbu", "gtih", "ithub",
        ] {
            assert!(starts_nearly("github", typed), "{typed}");
        }
        for typed in ["gothib", "gihb", "hubgit", "githubs1"] {
            assert!(!starts_nearly("github", typed), "{typed}");
        }
        assert!(starts_nearly("почта", "пчота"));
    }

    #[test]
    fn a_short_word_is_not_forgiven_in_any_script() {
        for (typed, title) in [("bnk", "bank"), ("пч", "почта"), ("銀座", "銀行")] {
            assert_eq!(Search::new(typed).rank_forgivingly(title), None, "{typed}");
        }
        assert!(Search::new("пчот").rank_forgivingly("почта").is_some());
    }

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
