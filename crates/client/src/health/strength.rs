//! How hard a password is to guess, and what would make it harder.

use serde::Serialize;
use superid_protocol::limits;
use zxcvbn::feedback::Warning;

/// An estimate by zxcvbn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Strength {
    /// From 0, guessed at once, to 4, strong.
    pub score: u8,
    /// The one thing to mend first; none for a strong password.
    pub advice: Option<Advice>,
}

/// What makes a password weak.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Advice {
    /// It is too short for a master password.
    #[error("use at least {} characters", limits::MASTER_PASSWORD_CHARS.start())]
    TooShort,
    /// It is, or is close to, a common password.
    #[error("it is close to a commonly used password")]
    Common,
    /// It leans on repeats, sequences or keyboard rows.
    #[error("avoid repeats, sequences and keyboard rows")]
    Pattern,
    /// It leans on names or dates.
    #[error("avoid names and dates")]
    Personal,
    /// Nothing is wrong with it but its length.
    #[error("add another word or two")]
    AddWords,
}

/// Rates a master password. `known` is what a guesser would try first, such as name and address.
pub fn password_strength(password: &str, known: &[&str]) -> Strength {
    let parts = known
        .iter()
        .flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    let known: Vec<&str> = parts
        .chain(known.iter().copied())
        .filter(|part| part.len() > 2)
        .collect();
    let estimate = zxcvbn::zxcvbn(password, &known);
    let score = u8::from(estimate.score());
    if password.chars().count() < *limits::MASTER_PASSWORD_CHARS.start() {
        return Strength {
            score: score.min(1),
            advice: Some(Advice::TooShort),
        };
    }
    let warning = estimate.feedback().and_then(|feedback| feedback.warning());
    Strength {
        score,
        advice: (score < 4).then(|| warning.map_or(Advice::AddWords, advice_on)),
    }
}

fn advice_on(warning: Warning) -> Advice {
    match warning {
        Warning::ThisIsATop10Password
        | Warning::ThisIsATop100Password
        | Warning::ThisIsACommonPassword
        | Warning::ThisIsSimilarToACommonlyUsedPassword => Advice::Common,
        Warning::StraightRowsOfKeysAreEasyToGuess
        | Warning::ShortKeyboardPatternsAreEasyToGuess
        | Warning::RepeatsLikeAaaAreEasyToGuess
        | Warning::RepeatsLikeAbcAbcAreOnlySlightlyHarderToGuess
        | Warning::SequencesLikeAbcAreEasyToGuess => Advice::Pattern,
        Warning::RecentYearsAreEasyToGuess
        | Warning::DatesAreOftenEasyToGuess
        | Warning::NamesAndSurnamesByThemselvesAreEasyToGuess
        | Warning::CommonNamesAndSurnamesAreEasyToGuess => Advice::Personal,
        Warning::AWordByItselfIsEasyToGuess => Advice::AddWords,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_weakness_gets_its_own_advice() {
        for (password, advice) in [
            ("", Some(Advice::TooShort)),
            ("x7#Qp!v2", Some(Advice::TooShort)),
            ("password123", Some(Advice::Common)),
            ("aaaaaaaaaaaa", Some(Advice::Pattern)),
            ("tangerine kayak umbrella violin", None),
        ] {
            assert_eq!(
                password_strength(password, &[]).advice,
                advice,
                "{password}"
            );
        }
    }

    #[test]
    fn the_users_own_name_counts_against_a_password() {
        let score = |known| password_strength("ybarzoquintavik", known).score;
        assert!(score(&["Ybarzo Quintavik"]) < score(&[]));
    }
}
