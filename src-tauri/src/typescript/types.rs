//! The TypeScript declarations of the types that cross between Rust and the interface.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;
use superid_client::vault::{Field, Kind, MatchRule};
use ts_rs::{Config, TS, TypeVisitor};

/// The declaration of each visited type and of all that it uses, by name.
#[derive(Default)]
pub(crate) struct Types(BTreeMap<String, String>);

impl Types {
    /// Declares `T`, and gives the way to write it.
    pub(super) fn add<T: TS + 'static>(&mut self) -> String {
        self.visit::<T>();
        T::name(&config())
    }

    pub(super) fn declares(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub(super) fn source(self) -> String {
        self.0.into_values().chain([names()]).collect()
    }
}

impl TypeVisitor for Types {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_some() {
            let docs = T::docs().unwrap_or_default();
            let declaration = format!("\n{docs}export {}\n", T::decl(&config()));
            self.0.insert(T::ident(&config()), declaration);
        }
        T::visit_generics(self);
        T::visit_dependencies(self);
    }
}

/// Counts and times all fit a JavaScript number, which is what JSON gives.
fn config() -> Config {
    Config::new().with_large_int("number")
}

/// The names that the vault gives as text, so that the type checker finds one with no translation.
fn names() -> String {
    use Field::{Address, Custom, Notes, Password, Title, Totp, Username};
    let mut fields =
        BTreeSet::from([Title, Username, Password, Address, Notes, Totp, Custom].map(Field::name));
    for kind in Kind::NAMES {
        fields.extend(
            Kind::named(kind)
                .details()
                .iter()
                .map(|(detail, _)| detail.name),
        );
    }
    let rules: Vec<_> = MatchRule::ALL.iter().map(|rule| rule.name()).collect();
    let lists = [
        ("FieldName", json!(fields)),
        ("KindName", json!(Kind::NAMES)),
        ("MatchRule", json!(rules)),
    ];
    let declare = |(name, list)| {
        format!(
            "\nexport const {name}s = {list} as const;\nexport type {name} = (typeof {name}s)[number];\n"
        )
    };
    lists.map(declare).concat()
}
