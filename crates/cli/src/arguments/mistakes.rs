//! Prints what clap has to say, a mistake or a help page, in the user's language.

use std::error::Error as _;

use clap::Command;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, Error, ErrorFormatter, ErrorKind};
use superid_client::protocol::Invalid;

use super::help;
use crate::messages::{self, Localize, cause, locale, t};
use crate::terminal::output::printable;

/// clap chooses the stream, the colours and the exit status.
pub(super) fn exit(error: &Error, command: &Command) -> ! {
    if messages::is_english(locale()) {
        error.exit();
    }
    let text = match sentence(error) {
        Some(sentence) => report(error, &sentence),
        None => help::translate_frame(&error.render().ansi().to_string(), locale()),
    };
    let mut translated = Error::<Verbatim>::new(error.kind()).with_cmd(command);
    translated.insert(ContextKind::Custom, ContextValue::StyledStr(text.into()));
    translated.exit()
}

struct Verbatim;

impl ErrorFormatter for Verbatim {
    fn format_error(error: &Error<Self>) -> StyledStr {
        match error.get(ContextKind::Custom) {
            Some(ContextValue::StyledStr(text)) => text.clone(),
            _ => StyledStr::new(),
        }
    }
}

/// What is wrong. None for a help page, and for mistakes that these commands cannot have.
fn sentence(error: &Error) -> Option<String> {
    let one = |kind| context(error, kind).concat();
    let (argument, value) = (one(ContextKind::InvalidArg), one(ContextKind::InvalidValue));
    let command = one(ContextKind::InvalidSubcommand);
    let invalid = || t!("mistake-invalid-value", value = value, argument = argument);
    Some(match error.kind() {
        ErrorKind::ArgumentConflict => conflict(error, &format!("{argument}{command}")),
        ErrorKind::InvalidValue if value.is_empty() => t!("mistake-no-value", argument = argument),
        ErrorKind::InvalidValue => invalid(),
        ErrorKind::ValueValidation => format!("{}: {}", invalid(), reason(error)?),
        ErrorKind::TooManyValues => t!("mistake-extra-value", value = value, argument = argument),
        ErrorKind::UnknownArgument => t!("mistake-unknown-argument", argument = argument),
        ErrorKind::InvalidSubcommand => t!("mistake-unknown-command", command = command),
        ErrorKind::MissingSubcommand => t!("mistake-no-command", command = command),
        ErrorKind::MissingRequiredArgument => {
            let missing = context(error, ContextKind::InvalidArg).join("\n  ");
            format!("{}\n  {missing}", t!("mistake-missing"))
        }
        ErrorKind::InvalidUtf8 => t!("mistake-not-unicode"),
        _ => return None,
    })
}

fn conflict(error: &Error, argument: &str) -> String {
    match &context(error, ContextKind::PriorArg)[..] {
        [] => t!("mistake-conflict-with-others", argument = argument),
        [other] if other == argument => t!("mistake-repeated", argument = argument),
        others => t!(
            "mistake-conflict",
            argument = argument,
            others = quoted(others)
        ),
    }
}

/// Why a flag's parser refused its value.
fn reason(error: &Error) -> Option<String> {
    let source = error.source()?;
    let known = (source.downcast_ref().map(Invalid::localized))
        .or_else(|| source.downcast_ref().map(superid_client::Error::localized))
        .or_else(|| source.downcast_ref().map(superid_keyring::Error::localized));
    Some(known.unwrap_or_else(|| cause(locale(), source)))
}

/// The sentence, with the choices, the tips and the usage line that clap would add.
fn report(error: &Error, sentence: &str) -> String {
    let mut text = t!("error", text = sentence);
    let values = context(error, ContextKind::ValidValue).join(", ");
    if !values.is_empty() {
        text += &format!("\n  [{}]", t!("mistake-values", values = values));
    }
    let commands = context(error, ContextKind::ValidSubcommand).join(", ");
    if !commands.is_empty() {
        text += &format!("\n  [{}]", t!("mistake-commands", commands = commands));
    }
    let usage = match error.get(ContextKind::Usage) {
        Some(ContextValue::StyledStr(usage)) => usage.ansi().to_string(),
        _ => String::new(),
    };
    let usage = help::translate_frame(&usage, locale());
    let mut paragraphs = vec![text, tips(error), usage, t!("mistake-more")];
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n") + "\n"
}

fn tips(error: &Error) -> String {
    let kinds = [
        ContextKind::SuggestedSubcommand,
        ContextKind::SuggestedArg,
        ContextKind::SuggestedValue,
    ];
    let similar = kinds.map(|kind| context(error, kind)).concat();
    let similar = (!similar.is_empty()).then(|| t!("mistake-similar", names = quoted(&similar)));
    let others = context(error, ContextKind::Suggested).into_iter();
    let tips = similar
        .into_iter()
        .chain(others.map(|tip| cause(locale(), tip)));
    Vec::from_iter(tips.map(|tip| format!("  {}", t!("mistake-tip", tip = tip)))).join("\n")
}

fn context(error: &Error, kind: ContextKind) -> Vec<String> {
    let values = match error.get(kind) {
        Some(ContextValue::Strings(values)) => values.clone(),
        Some(ContextValue::StyledStrs(values)) => values.iter().map(ToString::to_string).collect(),
        Some(ContextValue::None) | None => Vec::new(),
        Some(value) => vec![value.to_string()],
    };
    values.iter().map(|value| printable(value)).collect()
}

fn quoted(names: &[String]) -> String {
    messages::one_of(locale(), names.iter().map(|name| format!("'{name}'")))
}
