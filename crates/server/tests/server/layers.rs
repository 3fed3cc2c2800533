//! The sources keep to their layers: no path points up, and no capabilities depend on each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the bottom up. `server` wires the six together, so it may name them all.
const LAYERS: [&str; 7] = [
    "platform", "people", "vaults", "sign_in", "gateways", "pages", "server",
];
/// The library's root and the binary, which can reach only what the root exports.
const OUTSIDE: [&str; 3] = ["lib", "main", "command"];

/// Each file's path within `src`, and its text.
type Sources = BTreeMap<String, String>;
type ModulePath = Vec<String>;

fn read(folder: &str) -> Sources {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let (mut sources, mut folders) = (Sources::new(), vec![root.clone()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
            if path.file_name().unwrap().to_str().unwrap().starts_with('.') {
                continue;
            } else if path.is_dir() {
                folders.push(path);
            } else {
                sources.insert(name.replace('\\', "/"), fs::read_to_string(&path).unwrap());
            }
        }
    }
    sources
}

/// Words, `::` and single signs, without comments. A string or a character is one `"`.
fn tokens(mut text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let past = |text: &str, from: usize, end: &str| {
        text[from..]
            .find(end)
            .map_or(text.len(), |at| from + at + end.len())
    };
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = &text[..text.find(|c| !is_word(c)).unwrap_or(text.len())];
        let hashes = text[word.len()..]
            .bytes()
            .take_while(|b| *b == b'#')
            .count();
        let is_raw = matches!(word, "r" | "br") && text[word.len() + hashes..].starts_with('"');
        let (length, token) = match first {
            _ if text.starts_with("//") => (past(text, 2, "\n"), ""),
            _ if text.starts_with("/*") => (past(text, 2, "*/"), ""),
            _ if text.starts_with("::") => (2, "::"),
            _ if is_raw => {
                let end = format!("\"{}", "#".repeat(hashes));
                (past(text, word.len() + hashes + 1, &end), "\"")
            }
            _ if !word.is_empty() => (word.len(), word),
            '"' => (string_length(text), "\""),
            '\'' if text[1..].starts_with('\\') => (past(text, 3, "'"), "\""),
            '\'' if text.chars().nth(2) == Some('\'') => (past(text, 1, "'"), "\""),
            _ => (first.len_utf8(), text[..first.len_utf8()].trim()),
        };
        tokens.extend(Some(token).filter(|token| !token.is_empty()));
        text = &text[length..];
    }
    tokens
}

fn string_length(text: &str) -> usize {
    let mut at = 1;
    while text.as_bytes()[at] != b'"' {
        at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

/// Reads one path, or one group of them, that goes on from the module `from`.
fn read_paths(tokens: &mut &[&str], mut from: ModulePath, found: &mut Vec<ModulePath>) {
    loop {
        match *tokens.split_off_first().unwrap() {
            "{" => {
                while tokens[0] != "}" {
                    read_paths(tokens, from.clone(), found);
                    let end = tokens
                        .iter()
                        .position(|it| matches!(*it, "," | "}"))
                        .unwrap();
                    *tokens = &tokens[end + usize::from(tokens[end] == ",")..];
                }
                *tokens = &tokens[1..];
                return;
            }
            "crate" => from.clear(),
            "super" => drop(from.pop()),
            "self" => {}
            name => from.push(name.to_owned()),
        }
        match *tokens {
            ["::", rest @ ..] => *tokens = rest,
            _ => return found.push(from),
        }
    }
}

/// Every path in a file that starts with `crate`, `super` or `self`, from the crate's root.
fn paths(module: &ModulePath, text: &str) -> Vec<ModulePath> {
    let tokens = tokens(text);
    let (mut rest, mut found) = (&tokens[..], Vec::new());
    // For each open brace, the module that it begins, if it begins one.
    let mut braces: Vec<Option<&str>> = Vec::new();
    while let Some(next) = rest.first() {
        let skipped = match rest {
            ["crate" | "super" | "self", "::", ..] | ["crate" | "super", "as", ..] => {
                let inline = braces.iter().flatten().map(ToString::to_string);
                let here = module.iter().cloned().chain(inline).collect();
                read_paths(&mut rest, here, &mut found);
                0
            }
            ["extern", "crate", "self", ..] => {
                found.push(ModulePath::new());
                3
            }
            ["mod", name, "{", ..] => {
                braces.push(Some(name));
                3
            }
            _ => {
                match *next {
                    "{" => braces.push(None),
                    "}" => drop(braces.pop()),
                    _ => {}
                }
                1
            }
        };
        rest = &rest[skipped..];
    }
    found
}

fn module_of(file: &str) -> ModulePath {
    let path = file.trim_end_matches(".rs").trim_end_matches("/mod");
    path.split('/').map(String::from).collect()
}

fn height(path: &ModulePath) -> Option<usize> {
    let top = path.first()?;
    LAYERS.iter().position(|layer| layer == top)
}

/// Unknown entries, and paths that point up. The root exports from every layer, so it counts as up.
fn faults(sources: &Sources) -> Vec<String> {
    let mut faults = Vec::new();
    for (file, text) in sources {
        let module = module_of(file);
        let Some(own) = height(&module) else {
            if !OUTSIDE.contains(&&*module[0]) {
                faults.push(format!("{file} is in no layer"));
            }
            continue;
        };
        for path in paths(&module, text) {
            if height(&path).is_none_or(|named| named > own) {
                faults.push(format!("{file} names crate::{}", path.join("::")));
            }
        }
    }
    faults
}

/// The capabilities that lie on a cycle within their layer.
///
/// The platform is exempt, as its node holds the parts that are given the node. So is each
/// `hooks.rs`, which names the types of the capabilities that call it.
fn cycles(sources: &Sources) -> Vec<String> {
    let capability = |path: &ModulePath| {
        let name = path.get(..2).map(|path| path.join("/"));
        let has =
            |ending| sources.contains_key(&format!("{}{ending}", name.as_deref().unwrap_or("")));
        // Anything else is in the layer's own `mod.rs`, or exported by it.
        name.clone()
            .filter(|_| has(".rs") || has("/mod.rs"))
            .unwrap_or(path[0].clone())
    };
    let mut arrows = BTreeSet::new();
    for (file, text) in sources {
        let module = module_of(file);
        if height(&module).is_some_and(|it| it > 0) && !file.ends_with("/hooks.rs") {
            let within = paths(&module, text)
                .into_iter()
                .filter(|it| height(it) == height(&module));
            arrows.extend(within.map(|path| (capability(&module), capability(&path))));
        }
    }
    arrows.retain(|(from, to)| from != to);
    loop {
        let (starts, ends): (BTreeSet<_>, BTreeSet<_>) = arrows.iter().cloned().unzip();
        let before = arrows.len();
        arrows.retain(|(from, to)| ends.contains(from) && starts.contains(to));
        if arrows.len() == before {
            return Vec::from_iter(starts);
        }
    }
}

/// The real sources, with `text` at the end of `file`.
fn with(file: &str, text: &str) -> Sources {
    let mut sources = read("src");
    sources.entry(file.to_owned()).or_default().push_str(text);
    sources
}

#[test]
fn every_file_is_in_a_layer_and_names_none_above_it() {
    let sources = read("src");
    assert_eq!(faults(&sources), [""; 0]);
    for layer in LAYERS {
        let prefix = format!("{layer}/");
        assert!(
            sources.keys().any(|file| file.starts_with(&prefix)),
            "{layer}"
        );
    }
}

#[test]
fn no_capabilities_of_a_layer_depend_on_each_other() {
    assert_eq!(cycles(&read("src")), [""; 0]);
}

/// A template is compiled into the module that shows it.
#[test]
fn no_template_names_another_module() {
    let templates = read("templates");
    assert!(!templates.is_empty());
    for (file, text) in templates {
        assert!(
            !text.contains("crate::") && !text.contains("super::"),
            "{file}"
        );
    }
}

#[test]
fn a_path_that_points_up_is_found_however_it_is_written() {
    for (text, named) in [
        ("use crate::vaults::Vault;", "vaults::Vault"),
        ("use crate::{platform::{app as a, qr}, pages};", "pages"),
        ("use {std::fs, crate::server::Server};", "server::Server"),
        ("fn f() { crate::sign_in::routes(); }", "sign_in::routes"),
        ("macro_rules! m { () => { $crate::pages::X } }", "pages::X"),
        ("use super::super::gateways;", "gateways"),
        ("use self::super::{audit, super::vaults};", "vaults"),
        ("mod a { use super::super::super::vaults; }", "vaults"),
        ("use crate::Config;", "Config"),
        ("use crate::*;", "*"),
        ("use crate as root;", ""),
        ("extern crate self as root;", ""),
        (
            r##"const A: X = ('"', "\"//", r#"""#, crate::pages::B);"##,
            "pages::B",
        ),
    ] {
        let expected = format!("people/terms.rs names crate::{named}");
        assert_eq!(faults(&with("people/terms.rs", text)), [expected], "{text}");
    }
}

#[test]
fn a_path_that_stays_in_its_layer_or_is_only_mentioned_is_allowed() {
    for text in [
        "pub(crate) use super::audit;",
        "mod tests { use super::super::*; }",
        "// crate::pages",
        r#"const A: &str = "crate::pages";"#,
    ] {
        assert_eq!(faults(&with("people/terms.rs", text)), [""; 0], "{text}");
    }
}

#[test]
fn a_file_or_folder_outside_the_layers_is_found() {
    for file in ["saml.rs", "saml/mod.rs"] {
        assert_eq!(faults(&with(file, "")), [format!("{file} is in no layer")]);
    }
}

#[test]
fn a_cycle_is_found() {
    let found = cycles(&with(
        "people/audit.rs",
        "use crate::people::events::Event;",
    ));
    for capability in ["people/audit", "people/events"] {
        assert!(found.iter().any(|it| it == capability), "{found:?}");
    }
}
