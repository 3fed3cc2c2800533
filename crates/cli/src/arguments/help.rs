//! Gives each command and flag its text from `locales/`.
//!
//! `superid attach get` has `help-attach-get`, its `--out` has `help-attach-get--out`, and that
//! flag's `FILE` has `value-file`.

use clap::{Arg, Command, CommandFactory};

use super::Arguments;
use crate::messages::{self, Locale, t};

/// What clap writes by itself. A phrase comes before any that it contains.
const CLAP_PHRASES: [&str; 14] = [
    "clap-usage",
    "clap-commands",
    "clap-arguments",
    "clap-options",
    "clap-any-options",
    "clap-command",
    "clap-any-command",
    "clap-default",
    "clap-environment",
    "clap-values",
    "clap-help-command",
    "clap-help-argument",
    "clap-help-flag",
    "clap-version-flag",
];

/// The definitions of all commands, with their texts in this language.
pub(crate) fn described(locale: Locale) -> Command {
    let command = describe(Arguments::command(), "help", &|id| locale.format(id, &[]));
    command.after_help(t!(locale, "after-help"))
}

fn describe(command: Command, id: &str, text: &impl Fn(&str) -> String) -> Command {
    command
        .about(text(id))
        .mut_args(|argument| describe_argument(argument, id, text))
        .mut_subcommands(|inner| {
            let id = format!("{id}-{}", inner.get_name());
            describe(inner, &id, text)
        })
}

fn describe_argument(mut argument: Arg, command: &str, text: &impl Fn(&str) -> String) -> Arg {
    let name = argument.get_long().unwrap_or(argument.get_id().as_str());
    let help = text(&format!("{command}--{name}"));
    let value = argument.get_value_names().and_then(<[_]>::first);
    if let Some(value) = value.filter(|_| argument.get_action().takes_values()) {
        // clap takes only names that last as long as the program.
        let name = text(&messages::id("value-", value)).leak();
        argument = argument.value_name(&*name);
    }
    match help.is_empty() {
        true => argument,
        false => argument.help(help),
    }
}

/// Translates clap's own words in a help page or a usage line. Its API can set only some of them.
pub(super) fn translate_frame(rendered: &str, locale: Locale) -> String {
    let english = messages::english();
    // Further usage lines stand under the first.
    let indent = |locale| {
        format!(
            "\n {}",
            " ".repeat(t!(locale, "clap-usage").chars().count())
        )
    };
    let paragraphs = rendered.split("\n\n").map(|paragraph| {
        match paragraph.contains(&t!(english, "clap-usage")) {
            true => paragraph.replace(&indent(english), &indent(locale)),
            false => paragraph.to_owned(),
        }
    });
    let text = Vec::from_iter(paragraphs).join("\n\n");
    CLAP_PHRASES.iter().fold(text, |text, id| {
        text.replace(&english.format(id, &[]), &locale.format(id, &[]))
    })
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn each_command_flag_and_value_has_a_text_and_no_text_is_spare() {
        let asked = RefCell::new(BTreeSet::new());
        describe(Arguments::command(), "help", &|id| {
            asked.borrow_mut().insert(id.to_owned());
            String::new()
        });
        let ids = messages::english_lines().map(|(id, _)| id.to_owned());
        let ids = ids.filter(|id| id.starts_with("help") || id.starts_with("value-"));
        let (asked, ids) = (asked.into_inner(), BTreeSet::from_iter(ids));
        assert_eq!(Vec::from_iter(asked.symmetric_difference(&ids)), [""; 0]);
    }

    #[test]
    fn clap_still_writes_the_phrases_that_are_replaced() {
        let pages = [&["--help"][..], &["add", "--help"], &["help", "help"]].map(|words| {
            let words = [&["superid"], words].concat();
            let outcome = described(messages::english()).try_get_matches_from(words);
            outcome.unwrap_err().to_string()
        });
        for id in CLAP_PHRASES {
            let phrase = messages::english().format(id, &[]);
            assert!(pages.concat().contains(&phrase), "{phrase}");
        }
    }
}
