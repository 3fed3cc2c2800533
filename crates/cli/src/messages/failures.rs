//! The words for the command line's own failures.

use super::{Locale, Localize, cause, one_of, t};
use crate::commands::recovery::credentials;
use crate::failure::{Failure, TextSource, Usage};

impl Localize for Failure {
    fn translate(&self, locale: Locale) -> Option<String> {
        let of = |error: &superid_client::Error| error.in_locale(locale);
        Some(match self {
            Self::Client(error) => of(error),
            Self::Keyring(error) => error.in_locale(locale),
            Self::Usage(usage) => usage_in_words(usage, locale),
            Self::Io(error) => cause(locale, error),
            Self::CannotRun(program, error) => t!(
                locale,
                "failure-cannot-run",
                program = program,
                cause = cause(locale, error)
            ),
            Self::NoVault(folder) => t!(locale, "failure-no-vault", folder = folder),
            Self::NoPassword => t!(locale, "failure-no-password"),
            Self::PasswordsDiffer => t!(locale, "failure-passwords-differ"),
            Self::LocalPassword => t!(locale, "failure-local-password"),
            Self::NotText(source) => t!(
                locale,
                "failure-not-text",
                source = source_in_words(source, locale)
            ),
            Self::Ambiguous(ids) => t!(locale, "failure-ambiguous", ids = ids),
            Self::NotALogin => t!(locale, "failure-not-a-login"),
            Self::NoSuchField => t!(locale, "failure-no-such-field"),
            Self::NoSuchRequest => t!(locale, "failure-no-such-request"),
            Self::NoSuchCredential(all) => {
                let all = credentials::describe_all(all, locale);
                t!(locale, "failure-no-such-credential", credentials = all)
            }
            Self::CommandNeeded(error, command) => t!(
                locale,
                "failure-command-needed",
                error = of(error),
                command = command
            ),
            Self::PasswordChanged(error) => {
                t!(locale, "failure-password-changed", error = of(error))
            }
            Self::Unsynced(error) => t!(locale, "failure-unsynced", error = of(error)),
            Self::NoResetRequest => t!(locale, "failure-no-reset-request"),
            Self::UnknownColumns(error) => t!(locale, "failure-unknown-columns", error = of(error)),
            Self::FlagNeeded(error, flag) => t!(
                locale,
                "failure-flag-needed",
                error = of(error),
                flag = flag
            ),
            Self::SecondFactorNeeded(error) => {
                t!(locale, "failure-second-factor-needed", error = of(error))
            }
            Self::FileExists(path) => t!(locale, "failure-file-exists", path = path.display()),
            Self::Unwritable { path, source } => t!(
                locale,
                "failure-unwritable",
                path = path.display(),
                cause = cause(locale, source)
            ),
        })
    }
}

fn usage_in_words(usage: &Usage, locale: Locale) -> String {
    match usage {
        Usage::LoginNeedsSecret => t!(locale, "usage-login-needs-secret"),
        Usage::SecretAsArgument(name) => t!(locale, "usage-secret-as-argument", name = name),
        Usage::FileToTerminal => t!(locale, "usage-file-to-terminal"),
        Usage::PlainExportWithPassword => t!(locale, "usage-plain-export-with-password"),
        Usage::SeveralFormats(formats) => {
            let flags = formats.iter().map(|it| format!("--format {}", it.name()));
            t!(
                locale,
                "usage-several-formats",
                flags = one_of(locale, flags)
            )
        }
        Usage::KeepWithoutRotation => t!(locale, "usage-keep-without-rotation"),
        Usage::UnknownPurpose => t!(locale, "usage-unknown-purpose"),
        Usage::ScopeNotOptional(name) => t!(locale, "usage-scope-not-optional", name = name),
        Usage::NoProgram => t!(locale, "usage-no-program"),
        Usage::NoPrefix => t!(locale, "usage-no-prefix"),
        Usage::MalformedVariable => t!(locale, "usage-malformed-variable"),
    }
}

fn source_in_words(source: &TextSource, locale: Locale) -> String {
    match source {
        TextSource::File(path) => path.display().to_string(),
        TextSource::StandardInput => t!(locale, "source-standard-input"),
        TextSource::Git => t!(locale, "source-git"),
    }
}
