//! `superid run`.

use std::process::ExitCode;

use serde_json::{Value, json};
use superid_client::ErrorCode;
use superid_client::vault::{self, ItemId, Secret, Vault};

use super::child::Program;
use crate::arguments::keyring::Run;
use crate::commands::items;
use crate::failure::{Failure, Result, Usage};
use crate::messages::t;
use crate::session::Session;

pub(super) fn run(session: &Session, given: &Run) -> Result<ExitCode> {
    let mut program = Program::new(&given.program)?;
    let wanted: Vec<_> = given
        .variables
        .iter()
        .map(|text| split(text))
        .collect::<Result<_>>()?;
    let client = session.unlock()?;
    let mut found = Vec::new();
    for (name, reference) in wanted {
        let looked_up = look_up(session, &mut client.vault(), reference);
        found.push((
            name,
            looked_up.inspect_err(|_| session.output.note(t!("variable-not-set", name = name)))?,
        ));
    }
    for (name, (id, value)) in &found {
        client
            .vault()
            .usage_api()
            .record(*id, "run", name, &program.name)?;
        program.command.env(name, value.expose());
    }
    drop(client);
    program.replace_us()
}

/// The error does not repeat the text, where someone may have put a secret by mistake.
fn split(text: &str) -> Result<(&str, &str)> {
    let parts = text
        .split_once('=')
        .filter(|(name, reference)| !name.is_empty() && reference.contains('/'));
    parts.ok_or(Usage::MalformedVariable.into())
}

/// A title and a field's name may both hold a slash, so the longest title that exists is taken.
fn look_up(session: &Session, vault: &mut Vault, reference: &str) -> Result<(ItemId, Secret)> {
    for (at, _) in reference.rmatch_indices('/') {
        let id = match items::find(vault, &reference[..at]) {
            Err(Failure::Client(error)) if error.code() == ErrorCode::ItemNotFound => continue,
            found => found?,
        };
        let item = json!(items::viewer(session, vault)?.revealed(&vault.item_api().get(id)?));
        let value = match items::value_named(&item, &reference[at + 1..]) {
            Some(Value::String(text)) => text.clone(),
            Some(Value::Array(lines)) if lines.iter().all(Value::is_string) => {
                Vec::from_iter(lines.iter().filter_map(Value::as_str)).join("\n")
            }
            _ => return Err(Failure::NoSuchField),
        };
        return Ok((id, value.into()));
    }
    Err(vault::Error::ItemNotFound.into())
}
