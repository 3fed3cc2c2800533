//! Kotlin and Rust meet in strings. A name that only one side has would fail only on a phone.

use std::collections::BTreeSet;
use std::fs;

use crate::{MAIN, kotlin, path, read};

type Names = BTreeSet<String>;

/// The word that follows each `marker`, with its first letter in lower case.
fn after(marker: &str, source: &str) -> Names {
    let (source, marker) = (squeezed(source), squeezed(marker));
    let words = source.split(&marker).skip(1).map(|rest| {
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        camel_case(&rest[..end.unwrap_or(rest.len())])
    });
    let names: Names = words.filter(|word| !word.is_empty()).collect();
    assert!(!names.is_empty(), "no {marker}");
    names
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

fn camel_case(name: &str) -> String {
    let mut capital = Some(false);
    let mut camel = String::new();
    for letter in name.chars() {
        match (letter, capital.take()) {
            ('_', _) => capital = Some(true),
            (_, Some(true)) => camel.push(letter.to_ascii_uppercase()),
            (_, Some(false)) => camel.push(letter.to_ascii_lowercase()),
            (_, None) => camel.push(letter),
        }
    }
    camel
}

/// The fields of a struct, or the variants of an enum.
fn members(declaration: &str, source: &str) -> Names {
    let (_, body) = source.split_once(&format!("{declaration} {{")).unwrap();
    let lines = body.split_once("\n}").unwrap().0.lines().map(str::trim);
    let names = lines
        .filter(|line| !line.starts_with(['/', '#']))
        .filter_map(|line| {
            let line = line
                .split_once(") ")
                .filter(|_| line.starts_with("pub"))
                .map_or(line, |it| it.1);
            line.split([':', ',', ' '])
                .next()
                .filter(|name| !name.is_empty())
        });
    let names: Names = names.map(camel_case).collect();
    assert!(!names.is_empty(), "nothing in {declaration}");
    names
}

fn phone_in_rust() -> String {
    let files = fs::read_dir(path("src-tauri/src/phone")).unwrap();
    files
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
        .collect()
}

#[test]
fn rust_calls_every_command_that_kotlin_has_and_no_other() {
    let rust = phone_in_rust()
        .replace("::<Answer>", "")
        .replace("::<Description>", "");
    let called = &after(".call(\"", &rust) | &after("self.send(\"", &rust);
    let plugin = kotlin("PhonePlugin");
    let commands = plugin.split("@Command").skip(1);
    let offered = commands.map(|command| command.split_once("fun ").unwrap().1.split('(').next());
    assert_eq!(called, offered.flatten().map(str::to_owned).collect());
}

#[test]
fn both_know_the_same_events_keys_and_refusals() {
    let rust = phone_in_rust();
    let senders = kotlin("MainActivity") + &kotlin("autofill/Requests");
    assert_eq!(
        after("Events.send(\"", &senders),
        members("enum Event", &rust)
    );
    for key in members("enum Key", &rust) {
        assert!(
            kotlin("GuardedKey").contains(&format!("  {}(", key.to_uppercase())),
            "{key}"
        );
    }
    let refusing = kotlin("GuardedKey") + &kotlin("Biometric");
    assert_eq!(after("-> \"", &refusing), members("enum Refusal", &rust));
}

#[test]
fn kotlin_writes_every_field_that_rust_reads_of_a_screen_and_no_other() {
    let rust = read("crates/client/src/autofill/screen.rs");
    let read = ["struct Screen", "struct Certificate", "struct View"].map(|it| members(it, &rust));
    assert_eq!(
        after(".put(\"", &kotlin("autofill/Screen")),
        read.into_iter().flatten().collect()
    );

    let rust = phone_in_rust();
    let request = members("struct AutofillRequest", &rust);
    assert_eq!(after(".put(\"", &kotlin("autofill/Requests")), request);
    let answers = [
        "struct Description",
        "struct PhoneStatus",
        "struct Opened",
        "struct Answer",
    ];
    let answers = answers
        .into_iter()
        .flat_map(|it| members(it, &rust))
        .collect();
    assert_eq!(after(".put(\"", &kotlin("PhonePlugin")), answers);
}

#[test]
fn the_service_finds_its_library_and_its_function() {
    let (rust, recognition) = (phone_in_rust(), kotlin("autofill/Recognition"));
    let exported = r#"#[jni_mangle("app.superid.vault.autofill.Recognition")]"#;
    let (_, function) = rust.split_once(exported).unwrap();
    let function = function.split_once("\n}").unwrap().0;
    assert_eq!(
        after("pub fn", function),
        after("external fun", &recognition)
    );
    let library = after("[lib] name = \"", &read("Cargo.toml"));
    assert_eq!(after("loadLibrary(\"", &recognition), library);
}

#[test]
fn every_native_text_is_translated() {
    let names = |folder| {
        after(
            "<string name=\"",
            &read(&format!("{MAIN}/res/{folder}/strings.xml")),
        )
    };
    assert_eq!(
        &names("values") - &names("values-pt"),
        Names::from(["appName".to_owned()])
    );
}
