//! Keeps `locales/` in step with this program and with the libraries that it speaks for.

use std::path::Path;
use std::{fs, io};

use superid_client::protocol::{HeaderError, Invalid, RecordId};
use superid_client::vault::{Field, Kind};
use superid_client::{Error, exchange, vault};

use super::*;

const LIBRARIES: [&str; 5] = ["client", "exchange", "keyring", "protocol", "vault"];
/// The messages that repeat another crate's English.
const REPEATED: [&str; 8] = [
    "error-",
    "keyring-",
    "advice-",
    "notice-",
    "place-",
    "remark-",
    "omission-",
    "cause-",
];

/// The code of these crates, with each string on one line.
fn source(crates: &[&str]) -> String {
    fn read(path: &Path) -> String {
        match fs::read_dir(path) {
            Ok(entries) => entries.map(|entry| read(&entry.unwrap().path())).collect(),
            Err(_) if path.ends_with("messages/tests.rs") => String::new(),
            Err(_) => String::from_utf8_lossy(&fs::read(path).unwrap()).replace('\r', ""),
        }
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let code = String::from_iter(crates.iter().map(|it| read(&folder.join(it).join("src"))));
    code.split("\\\n").map(str::trim_start).collect()
}

/// The words of a pattern, between its placeholders.
fn words(pattern: &str) -> impl Iterator<Item = &str> {
    pattern.split(['{', '}']).step_by(2)
}

fn has(id: &str) -> bool {
    english_lines().any(|(found, _)| found == id)
}

fn portuguese() -> Locale {
    nearest("pt-BR").unwrap()
}

#[test]
fn every_language_has_every_message_that_the_code_asks_for() {
    let code = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let computed = [
        "error-",
        "general-",
        "advice-",
        "remark-",
        "omission-",
        "cause-",
        "system-",
        "field-",
        "help-",
        "value-",
    ];
    assert_eq!(CATALOG.faults(&[&code], &computed).unwrap(), [""; 0]);
}

/// These enums may grow, so the compiler cannot list their variants for another crate.
#[test]
fn no_code_of_an_error_remark_omission_or_advice_lacks_a_message() {
    let code = source(&LIBRARIES);
    for (name, prefixes) in [
        ("ErrorCode", &["error-", "general-"][..]),
        ("Reason", &["remark-"]),
        ("Omission", &["omission-"]),
        ("Advice", &["advice-"]),
    ] {
        let body = code.split_once(&format!("pub enum {name} {{")).unwrap().1;
        let lines = body.lines().take_while(|line| *line != "}").map(str::trim);
        let variants = Vec::from_iter(lines.filter(|line| line.starts_with(char::is_uppercase)));
        assert!(variants.len() > 4, "{name}");
        for variant in variants {
            let variant = variant.trim_end_matches(',');
            let is_there = prefixes.iter().any(|prefix| has(&id(prefix, variant)));
            assert!(is_there, "{name}::{variant} has no message");
        }
    }
}

#[test]
fn no_wording_of_a_librarys_error_lacks_a_message() {
    let code = source(&LIBRARIES);
    let attributes = code.split("#[error(").skip(1);
    let wordings =
        attributes.filter_map(|rest| rest.trim_start().strip_prefix('"')?.split('"').next());
    // Only the server shows the second, in its own words.
    let exempt = ["{0}: {1}", "the signature does not match"];
    for wording in wordings.filter(|it| !exempt.contains(it) && words(it).any(|it| !it.is_empty()))
    {
        let is_there = english_lines().any(|(_, text)| words(text).eq(words(wording)));
        assert!(is_there, "no message says: {wording}");
    }
}

#[test]
fn the_english_that_is_repeated_is_still_said_somewhere() {
    let code = source(&[&LIBRARIES[..], &["cli", "server"]].concat());
    let repeated = english_lines().filter(|(id, _)| REPEATED.iter().any(|it| id.starts_with(it)));
    for (id, text) in repeated {
        assert!(words(text).all(|words| code.contains(words)), "{id}");
    }
}

#[test]
fn an_errors_message_gets_the_arguments_of_its_english() {
    use exchange::Error as Exchange;
    use vault::Error as Vault;
    let (text, io) = (|| "why".to_owned(), || io::Error::other("why"));
    let record: RecordId = "1674e15f-915b-4aff-98ce-4f44cc427e0e".parse().unwrap();
    let of_vault = [
        Vault::ForeignVault,
        Vault::MasterPasswordLength,
        Vault::KeyFileSize,
        Vault::Unsynced(2),
        Vault::ItemTooLarge,
        Vault::VaultFull,
        Vault::DamagedRecord(record),
        Vault::MalformedTotp("why"),
        Vault::RecipeLength(4..=9),
        Vault::AttachmentTooLarge,
        Vault::Transfer(io()),
        Vault::Storage(io().into()),
        Vault::Header(HeaderError::NewerFormat),
    ];
    let of_exchange = [
        Exchange::Damaged(text()),
        Exchange::NoSuchColumn(text()),
        Exchange::Unsupported {
            what: "a",
            instead: "b",
        },
        Exchange::TooLarge,
        Exchange::TooMany,
        Exchange::TooDeep,
        Exchange::KdfTooCostly,
        Vault::DiskFull.into(),
        io().into(),
    ];
    let not_stored = || Error::NotStored(Box::new(Vault::DiskFull.into()));
    let of_client = [
        Error::NoHome,
        Error::UnreadableFile {
            path: "a".into(),
            source: io(),
        },
        not_stored(),
        Error::Unconfirmed(Box::new(not_stored())),
        Error::Unconfirmed(Box::new(Error::Unreachable(text()))),
        Error::BreachCheck(Box::new(Error::UnexpectedAnswer(text()))),
        Error::ResetUnconfirmed(text()),
        Error::DecisionUnconfirmed(text()),
        Error::Untrusted(text()),
        Error::ImageTooLarge,
        Invalid::Name.into(),
        Invalid::Base64Length(8).into(),
    ];
    let errors = of_client.into_iter().chain(of_vault.map(Error::from));
    for error in errors.chain(of_exchange.map(Error::from)) {
        assert_eq!(error.translate(english()), Some(error.to_string()));
        let translated = error.in_locale(portuguese());
        assert!(
            translated != error.to_string() && !translated.contains('$'),
            "{translated}"
        );
    }
}

#[test]
fn every_field_and_detail_has_a_label() {
    let kinds = Vec::from_iter(Kind::NAMES.iter().map(|name| Kind::named(name)));
    let details = kinds.iter().flat_map(Kind::details).map(|(it, _)| it.name);
    let fields = [
        Field::Title,
        Field::Username,
        Field::Password,
        Field::Address,
        Field::Notes,
        Field::Totp,
        Field::Custom,
    ];
    for name in details.chain(fields.map(Field::name)) {
        assert_eq!(for_name("field-", name).as_deref(), Some(name));
    }
}

#[test]
fn a_cause_keeps_its_particulars_and_an_unknown_one_stays_whole() {
    for (english, expected) in [
        (
            "line 3, column 14 is not JSON",
            "a linha 3, coluna 14, não é JSON",
        ),
        (
            "an account holds at most 9 devices",
            "uma conta comporta no máximo 9 dispositivos",
        ),
        ("Odd (os error 99)", "Odd, erro 99 do sistema"),
        ("too many characters in string", "use um só caractere"),
        ("it is too large to tell", "it is too large to tell"),
        ("", ""),
    ] {
        assert_eq!(cause(portuguese(), english), expected);
    }
    let endless = "refused: ".repeat(10_000);
    assert_eq!(cause(portuguese(), &endless), endless);
}

#[test]
fn only_a_clear_yes_in_some_language_is_a_yes() {
    assert!(["y", "YES", "s", "Sim"].into_iter().all(is_yes));
    assert!(!["", "n", "não", "si", "y yes"].into_iter().any(is_yes));
}
