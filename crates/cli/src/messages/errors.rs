//! Translates the libraries' errors, notices and remarks.
//!
//! An error's message is `error-` and its stable code. A variant has an arm here only if its
//! message takes arguments, or if it shares its code with another.

use serde::Serialize;
use superid_client::exchange::{self, Omission, Place, Reason};
use superid_client::protocol::{Invalid, limits};
use superid_client::vault::{self, Notice};
use superid_client::{Advice, Error, ErrorCode};
use superid_keyring as keyring;

use super::causes::recognise;
use super::{Locale, Localize, argument, cause, id, t};

impl Localize for Error {
    fn translate(&self, locale: Locale) -> Option<String> {
        let why = |text: &String| cause(locale, text);
        let particular = match self {
            Self::Vault(error) => vault_error(error, locale),
            Self::Exchange(error) => exchange_error(error, locale),
            Self::Invalid(error) => error.translate(locale),
            Self::Refused { detail, .. } => recognise(locale, detail),
            Self::NoHome => Some(t!(locale, "error-no-home")),
            Self::UnreadableFile { path, source } => Some(t!(
                locale,
                "error-unreadable-file",
                path = path.display(),
                cause = cause(locale, source)
            )),
            Self::Unconfirmed(inner) => Some(match **inner {
                Self::NotStored(_) => inner.in_locale(locale),
                _ => t!(locale, "error-unconfirmed", cause = inner.in_locale(locale)),
            }),
            Self::NotStored(inner) => {
                // The vault's own words would say that the change was not saved.
                let cause = match inner.code() {
                    ErrorCode::DiskFull => t!(locale, "error-disk-full-briefly"),
                    _ => inner.in_locale(locale),
                };
                Some(t!(locale, "error-not-stored", cause = cause))
            }
            Self::BreachCheck(inner) => Some(t!(
                locale,
                "error-breach-check-failed",
                cause = inner.in_locale(locale)
            )),
            Self::ResetUnconfirmed(text) => {
                Some(t!(locale, "error-reset-unconfirmed", cause = why(text)))
            }
            Self::DecisionUnconfirmed(text) => {
                Some(t!(locale, "error-decision-unconfirmed", cause = why(text)))
            }
            Self::Untrusted(text) => Some(t!(locale, "error-untrusted-server", cause = why(text))),
            Self::Unreachable(text) => Some(t!(locale, "error-unreachable", cause = why(text))),
            Self::UnexpectedAnswer(text) => {
                Some(t!(locale, "error-unexpected-answer", cause = why(text)))
            }
            Self::ImageTooLarge => Some(t!(
                locale,
                "error-image-too-large",
                limit = limits::QR_IMAGE_PIXELS / 1_000_000
            )),
            _ => None,
        };
        particular.or_else(|| {
            let (code, english) = (stable_name(&self.code())?, [argument("cause", self)]);
            (locale.translated(&id("error-", &code), &english))
                .or_else(|| locale.translated(&id("general-", &code), &english))
        })
    }
}

fn vault_error(error: &vault::Error, locale: Locale) -> Option<String> {
    use vault::Error::*;
    Some(match error {
        ForeignVault => t!(locale, "error-foreign-vault"),
        MasterPasswordLength => {
            let (min, max) = limits::MASTER_PASSWORD_CHARS.into_inner();
            t!(locale, "error-master-password-length", min = min, max = max)
        }
        KeyFileSize => t!(
            locale,
            "error-key-file-size",
            limit = limits::KEY_FILE_BYTES >> 20
        ),
        Unsynced(count) => t!(locale, "error-unsynced", count = count),
        ItemTooLarge => t!(
            locale,
            "error-item-too-large",
            limit = limits::ITEM_BYTES >> 20
        ),
        VaultFull => t!(locale, "error-vault-full", limit = limits::VAULT_RECORDS),
        DamagedRecord(record) => t!(locale, "error-damaged-record", record = record),
        MalformedTotp(why) => t!(locale, "error-malformed-totp", cause = cause(locale, why)),
        RecipeLength(range) => t!(
            locale,
            "error-recipe-length",
            min = range.start(),
            max = range.end()
        ),
        AttachmentTooLarge => t!(
            locale,
            "error-attachment-too-large",
            limit = limits::ATTACHMENT_BYTES >> 20
        ),
        Transfer(why) => t!(locale, "error-transfer-failed", cause = cause(locale, why)),
        Storage(why) => t!(locale, "error-storage", cause = cause(locale, why)),
        _ => return None,
    })
}

fn exchange_error(error: &exchange::Error, locale: Locale) -> Option<String> {
    use exchange::Error::*;
    Some(match error {
        Vault(error) => return vault_error(error, locale),
        Damaged(why) => t!(locale, "error-damaged-export", cause = cause(locale, why)),
        NoSuchColumn(column) => t!(locale, "error-no-such-column", column = column),
        Unsupported { what, instead } => t!(
            locale,
            "error-unsupported-export",
            what = cause(locale, what),
            instead = cause(locale, instead)
        ),
        TooLarge => t!(
            locale,
            "error-import-too-large",
            limit = limits::IMPORT_BYTES >> 20
        ),
        TooMany => t!(
            locale,
            "error-import-too-many",
            limit = limits::VAULT_RECORDS
        ),
        TooDeep => t!(
            locale,
            "error-import-too-deep",
            limit = limits::IMPORT_DEPTH
        ),
        KdfTooCostly => t!(
            locale,
            "error-kdf-too-costly",
            limit = limits::IMPORT_KDF_BYTES >> 30
        ),
        _ => return None,
    })
}

impl Localize for Invalid {
    fn translate(&self, locale: Locale) -> Option<String> {
        Some(match self {
            Self::Email => t!(locale, "error-malformed-email"),
            Self::Name => t!(locale, "error-malformed-name", limit = limits::NAME_CHARS),
            Self::PhoneNumber => t!(locale, "error-malformed-phone"),
            Self::PartnerSite => t!(locale, "error-malformed-partner-site"),
            Self::Host => t!(locale, "error-malformed-host"),
            Self::EmailCode => t!(locale, "error-malformed-code"),
            Self::Base64Length(length) => t!(locale, "error-base64-length", length = length),
            Self::Base64 => t!(locale, "error-malformed-base64"),
            Self::Id => t!(locale, "error-malformed-id"),
            Self::Timestamp => t!(locale, "error-malformed-time"),
            _ => return None,
        })
    }
}

impl Localize for keyring::Error {
    fn translate(&self, locale: Locale) -> Option<String> {
        let why = |text: &str| cause(locale, text);
        Some(match self {
            Self::Client(error) => error.in_locale(locale),
            Self::Malformed(text) => why(text),
            Self::Insecure(address) => t!(locale, "keyring-insecure", address = address),
            Self::Unreachable { address, cause } => t!(
                locale,
                "keyring-unreachable",
                address = address,
                cause = why(cause)
            ),
            Self::CutShort(text) => t!(locale, "keyring-cut-short", cause = why(text)),
            Self::Status(address, status) => {
                t!(locale, "keyring-status", address = address, status = status)
            }
            Self::Redirect(address, text) => t!(
                locale,
                "keyring-redirect",
                address = address,
                cause = why(text)
            ),
            Self::NoLogin(origin) => t!(locale, "keyring-no-login", origin = origin),
            Self::SeveralLogins(names) => t!(locale, "keyring-several-logins", usernames = names),
            Self::NotCovered(address) => t!(locale, "keyring-not-covered", address = address),
            Self::NoSuch(what) => t!(locale, "keyring-no-such", cause = why(what)),
            Self::ConnectionExists => t!(locale, "keyring-connection-exists"),
            Self::Refused(address) => t!(locale, "keyring-refused", address = address),
            Self::SignedOut(name) => t!(locale, "keyring-signed-out", name = name),
            Self::RenewalNeedsSync(name, error) => t!(
                locale,
                "keyring-renewal-needs-sync",
                name = name,
                cause = error.in_locale(locale)
            ),
            Self::RenewalPending(name) => t!(locale, "keyring-renewal-pending", name = name),
            Self::Service(text) => t!(locale, "keyring-service", cause = why(text)),
            // A phrase, or a path. One word, such as `records`, is a file's name.
            Self::Io(what, error) if what.contains(' ') => {
                format!("{}: {}", why(what), cause(locale, error))
            }
            Self::Io(path, error) => format!("{path}: {}", cause(locale, error)),
            _ => return None,
        })
    }
}

impl Localize for Notice {
    fn translate(&self, locale: Locale) -> Option<String> {
        Some(match self {
            Self::WentBack => t!(locale, "notice-went-back"),
            Self::OldHeader => t!(locale, "notice-old-header"),
            Self::Tampered(record) => t!(locale, "notice-tampered", record = record),
            Self::Replayed(record) => t!(locale, "notice-replayed", record = record),
            _ => return None,
        })
    }
}

impl Localize for Advice {
    fn translate(&self, locale: Locale) -> Option<String> {
        let shortest = argument("min", limits::MASTER_PASSWORD_CHARS.start());
        locale.translated(&id("advice-", &stable_name(self)?), &[shortest])
    }
}

impl Localize for Place {
    fn translate(&self, locale: Locale) -> Option<String> {
        match self {
            Self::Line(number) => Some(t!(locale, "place-line", number = number)),
            Self::Entry(number) => Some(t!(locale, "place-entry", number = number)),
            _ => None,
        }
    }
}

impl Localize for Reason {
    fn translate(&self, locale: Locale) -> Option<String> {
        locale.translated(&id("remark-", &stable_name(self)?), &[])
    }
}

impl Localize for Omission {
    fn translate(&self, locale: Locale) -> Option<String> {
        locale.translated(&id("omission-", &stable_name(self)?), &[])
    }
}

/// The name that a variant has in JSON.
fn stable_name(variant: &impl Serialize) -> Option<String> {
    let name = serde_json::to_value(variant).ok()?;
    name.as_str().map(str::to_owned)
}
