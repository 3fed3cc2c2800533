//! What a compiler would check if messages were code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{fs, io};

use fluent_syntax::ast::Entry;
use fluent_syntax::{parser, serializer};

use crate::{Catalog, ENGLISH, Translation};

/// The variables of each message, by its id.
type Messages = BTreeMap<String, BTreeSet<String>>;

/// How source code and templates ask for a message.
const CALLS: [&str; 2] = ["t!(", ".t("];

impl Catalog {
    /// Compares each language with English, and English with the files under `folders`: a line for
    /// each message that is malformed, missing, unused, or short of an argument.
    ///
    /// A message counts as used if its id stands in quotes. One whose id starts with one of
    /// `computed` is put together by the code, which may also have its English.
    pub fn faults(&self, folders: &[&Path], computed: &[&str]) -> io::Result<Vec<String>> {
        let mut faults = Vec::new();
        let parsed = self.translations.iter();
        let languages: BTreeMap<_, _> = parsed
            .map(|language| (language.tag, language.messages(&mut faults)))
            .collect();
        let english = languages.get(ENGLISH).cloned().unwrap_or_default();
        for (tag, messages) in &languages {
            compare(tag, messages, &english, computed, &mut faults);
        }

        let mut code = String::new();
        for folder in folders {
            read_all(folder, &mut code)?;
        }
        for (id, arguments) in calls(&code) {
            let Some(variables) = english.get(id) else {
                faults.push(format!("{id} is used, and {ENGLISH} lacks it"));
                continue;
            };
            let lacking = variables.iter().filter(|name| !gives(arguments, name));
            faults.extend(lacking.map(|name| format!("{id} is used without ${name}")));
        }
        let unused = english
            .keys()
            .filter(|id| !code.contains(&format!("\"{id}\"")) && !is_computed(id, computed));
        faults.extend(unused.map(|id| format!("{id} is never used")));
        Ok(faults)
    }
}

impl Translation {
    fn messages(&self, faults: &mut Vec<String>) -> Messages {
        let tag = self.tag;
        let resource = parser::parse_runtime(self.source).unwrap_or_else(|(rest, errors)| {
            faults.extend(errors.iter().map(|error| {
                let line = self.source[..error.pos.start].matches('\n').count() + 1;
                format!("{tag}, line {line}: {error}")
            }));
            rest
        });
        let mut messages = Messages::new();
        for entry in resource.body {
            let Entry::Message(message) = &entry else {
                continue;
            };
            let id = message.id.name.to_owned();
            if messages.insert(id.clone(), variables(entry)).is_some() {
                faults.push(format!("{tag} has {id} twice"));
            }
        }
        messages
    }
}

/// The serializer writes every placeable as `{ $name`.
fn variables(entry: Entry<&str>) -> BTreeSet<String> {
    let text = serializer::serialize(&fluent_syntax::ast::Resource { body: vec![entry] });
    let names = text.split("{ $").skip(1);
    names
        .filter_map(|rest| Some(rest.split(' ').next()?.to_owned()))
        .collect()
}

fn is_computed(id: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| id.starts_with(prefix))
}

fn compare(
    tag: &str,
    messages: &Messages,
    english: &Messages,
    computed: &[&str],
    faults: &mut Vec<String>,
) {
    for (id, variables) in english {
        match messages.get(id) {
            None => faults.push(format!("{tag} lacks {id}")),
            Some(theirs) if theirs != variables => {
                faults.push(format!("{tag} gives {id} other variables than {ENGLISH}"));
            }
            Some(_) => {}
        }
    }
    let ids = messages.keys().filter(|id| !is_computed(id, computed));
    let extra = ids.filter(|id| !english.contains_key(*id));
    faults.extend(extra.map(|id| format!("{tag} has {id}, and {ENGLISH} does not")));
}

fn read_all(path: &Path, code: &mut String) -> io::Result<()> {
    if path.is_file() {
        code.push_str(&fs::read_to_string(path)?);
        return Ok(());
    }
    fs::read_dir(path)?.try_for_each(|entry| read_all(&entry?.path(), code))
}

/// Each call that names its message in quotes: the id, and the arguments after it.
fn calls(code: &str) -> impl Iterator<Item = (&str, &str)> {
    let starts = CALLS.into_iter().flat_map(|call| code.match_indices(call));
    starts.filter_map(|(at, call)| {
        let in_a_longer_name = code[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
        if in_a_longer_name && !call.starts_with('.') {
            return None;
        }
        let inside = up_to_closing_bracket(&code[at + call.len()..]);
        inside.split_once('"')?.1.split_once('"')
    })
}

fn up_to_closing_bracket(text: &str) -> &str {
    let mut depth = 1;
    let end = text.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    &text[..end.unwrap_or(text.len())]
}

/// `t!` takes `name = value`, and a template `.with("name", value)`.
fn gives(arguments: &str, name: &str) -> bool {
    arguments.contains(&format!("{name} =")) || arguments.contains(&format!("\"{name}\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn faults(english: &'static str, portuguese: &'static str, code: &str) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("code.rs"), code).unwrap();
        let catalog = Catalog::of([("en", english), ("pt-BR", portuguese)]);
        catalog.faults(&[folder.path()], &["error-"]).unwrap()
    }

    #[test]
    fn a_whole_catalog_has_no_fault() {
        let messages = "a = {$n ->\n *[other] {$who}\n}\nb = B\nerror-x = X\n";
        let code = r#"t!(locale(), "a", n = f(1), who = "") format!("c") frame.t("b")"#;
        assert_eq!(faults(messages, messages, code), [""; 0]);
    }

    #[test]
    fn each_kind_of_fault_is_named() {
        let english = "a = { $n }\nb = B\nspare = S\n";
        let portuguese = "a = { $m }\nspare = S\nspare = S\nmore = M\nbroken\n";
        let found = faults(english, portuguese, r#"t!(l, "a") f.t("b") t!(l, "c")"#);
        assert!(found[0].starts_with("pt-BR, line 5"), "{found:?}");
        let expected = [
            "pt-BR has spare twice",
            "pt-BR gives a other variables than en",
            "pt-BR lacks b",
            "pt-BR has more, and en does not",
            "a is used without $n",
            "c is used, and en lacks it",
            "spare is never used",
        ];
        assert_eq!(found[1..], expected);
    }
}
