//! Translates the cause inside an error, which a library, a server or the system gives only as text.
//!
//! The text is matched against the English of the `cause-` and `system-` messages. One that matches
//! none stays as it is: an English cause is better than no cause.

use std::fmt::Display;

use super::{Locale, argument, english_lines, is_english};

/// No cause that is known is longer. This also bounds the recursion.
const LONGEST_CAUSE: usize = 300;

pub(crate) fn cause(locale: Locale, cause: impl Display) -> String {
    let text = cause.to_string();
    recognise(locale, &text).unwrap_or(text)
}

pub(super) fn recognise(locale: Locale, text: &str) -> Option<String> {
    if is_english(locale) || text.len() > LONGEST_CAUSE {
        return None;
    }
    let (id, variables) = english_lines()
        .filter(|(id, _)| id.starts_with("cause-") || id.starts_with("system-"))
        .filter_map(|(id, pattern)| Some((id, capture(pattern, text)?)))
        // The most exact match leaves the least to its variables.
        .min_by_key(|(_, variables)| variables.iter().map(|(_, it)| it.len()).sum::<usize>())?;
    let arguments = variables.into_iter().map(|(name, value)| match name {
        "cause" => argument(name, &cause(locale, value)),
        _ => argument(name, &value),
    });
    locale.translated(id, &Vec::from_iter(arguments))
}

/// What each `{ $variable }` of the pattern stands for in the text, if the rest is the same.
fn capture<'a>(pattern: &'static str, text: &'a str) -> Option<Vec<(&'static str, &'a str)>> {
    let mut parts = pattern.split("{ $").peekable();
    let mut rest = text.strip_prefix(parts.next()?)?;
    let mut variables = Vec::new();
    while let Some(part) = parts.next() {
        let (name, words) = part.split_once(" }")?;
        let (value, after) = match parts.peek() {
            Some(_) => rest.split_once(words)?,
            None => (rest.strip_suffix(words)?, ""),
        };
        variables.push((name, value));
        rest = after;
    }
    rest.is_empty().then_some(variables)
}
