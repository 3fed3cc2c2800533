//! Choosing the passkeys and API keys that outlive a new vault key or a reset.

use serde::Serialize;
use serde_json::{Value, json};
use superid_client::Client;
use superid_client::protocol::recovery::Credentials;
use superid_client::protocol::{EntryId, Name};

use crate::arguments::Keep;
use crate::failure::{Failure, Result};
use crate::messages::{Locale, locale, t};
use crate::session::{Session, online};
use crate::terminal::input;
use crate::terminal::output::printable;

#[derive(Clone, Copy, Serialize)]
enum Kind {
    #[serde(rename = "passkey")]
    Passkey,
    #[serde(rename = "API key")]
    ApiKey,
}

struct Credential<'a> {
    kind: Kind,
    id: EntryId,
    name: &'a Name,
}

impl Credential<'_> {
    fn describe(&self, locale: Locale) -> String {
        match self.kind {
            Kind::Passkey => t!(locale, "the-passkey", name = self.name),
            Kind::ApiKey => t!(locale, "the-api-key", name = self.name),
        }
    }
}

fn each(credentials: &Credentials) -> impl Iterator<Item = Credential<'_>> {
    let credential = |kind, id, name| Credential { kind, id, name };
    let passkeys = credentials.passkeys.iter();
    let api_keys = credentials.api_keys.iter();
    (passkeys.map(move |it| credential(Kind::Passkey, it.id, &it.name)))
        .chain(api_keys.map(move |it| credential(Kind::ApiKey, it.id, &it.name)))
}

/// Those that `--keep` names. Without it a terminal asks about each, and a script keeps none.
pub(crate) fn choose(credentials: &Credentials, keep: &Keep) -> Result<Vec<EntryId>> {
    if !keep.names.is_empty() {
        let names = keep.names.iter();
        return names.map(|name| find(credentials, name)).collect();
    }
    let mut kept = Vec::new();
    for credential in each(credentials) {
        let question = t!("ask-keep", credential = credential.describe(locale()));
        if input::confirm(&printable(&question))? == Some(true) {
            kept.push(credential.id);
        }
    }
    Ok(kept)
}

fn find(credentials: &Credentials, text: &str) -> Result<EntryId> {
    let is_meant = |it: &Credential<'_>| {
        text.parse() == Ok(it.id) || it.name.as_str().to_lowercase() == text.trim().to_lowercase()
    };
    let ids = Vec::from_iter(each(credentials).filter(is_meant).map(|it| it.id));
    match ids[..] {
        [id] => Ok(id),
        [] => Err(Failure::NoSuchCredential(credentials.clone())),
        // One of them may be an intruder's, named after the owner's.
        _ => Err(Failure::Ambiguous(
            Vec::from_iter(ids.iter().map(ToString::to_string)).join(", "),
        )),
    }
}

/// Says which of `before` the server has ended and which it still has, and gives the former as JSON.
pub(crate) fn report(session: &Session, client: &Client, before: &Credentials) -> Value {
    let Ok(after) = online(client.access_api().credentials()) else {
        return Value::Null;
    };
    let has_ended = |it: &Credential<'_>| each(&after).all(|left| left.id != it.id);
    if each(before).any(|it| has_ended(&it)) {
        let ended = describe(each(before).filter(has_ended), locale());
        session.output.note(t!("credentials-ended", ended = ended));
    }
    if each(&after).next().is_some() {
        let left = describe_all(&after, locale());
        session.output.note(t!("credentials-left", left = left));
    }
    let ended = each(before).filter(has_ended);
    ended
        .map(|it| json!({ "id": it.id, "kind": it.kind, "name": it.name }))
        .collect()
}

pub(crate) fn describe_all(credentials: &Credentials, locale: Locale) -> String {
    describe(each(credentials), locale)
}

fn describe<'a>(credentials: impl Iterator<Item = Credential<'a>>, locale: Locale) -> String {
    let each = Vec::from_iter(credentials.map(|it| it.describe(locale)));
    match each.is_empty() {
        true => t!(locale, "no-credentials"),
        false => each.join(", "),
    }
}
