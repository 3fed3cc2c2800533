//! `superid connect`, `connections` and `disconnect`.

use serde_json::json;
use superid_keyring::{Connect, Connection, Disconnected, Endpoints, Flow, Instruction, Prefix};

use super::keyring;
use crate::arguments::keyring as arguments;
use crate::failure::Result;
use crate::messages::t;
use crate::session::{Session, online};
use crate::terminal::input;
use crate::terminal::output::table;

pub(super) fn connect(session: &Session, given: arguments::Connect) -> Result<()> {
    let mut endpoints = Endpoints::default();
    endpoints.issuer = given.issuer;
    endpoints.authorization_endpoint = given.authorization_endpoint;
    endpoints.device_authorization_endpoint = given.device_endpoint;
    endpoints.token_endpoint = given.token_endpoint;
    endpoints.revocation_endpoint = given.revocation_endpoint;
    let mut connect = Connect::new(given.name, endpoints, &given.client_id, given.prefixes);
    connect.client_secret = given
        .client_secret_file
        .as_deref()
        .map(input::first_line)
        .transpose()?;
    connect.scopes = given
        .scopes
        .iter()
        .flat_map(|it| it.split_whitespace())
        .map(String::from)
        .collect();
    connect.flow = match given.device {
        true => Flow::Device,
        false => Flow::Code {
            port: given.port.unwrap_or(0),
        },
    };

    let output = session.output;
    let tell = |Instruction {
                    address, user_code, ..
                }| {
        output.note(t!("connect-open", address = address));
        match user_code {
            Some(code) => output.note(t!("connect-code", code = code)),
            None if input::can_ask() && !given.no_browser => {
                drop(open::that_detached(address.as_str()))
            }
            None => {}
        }
    };
    let connection = online(keyring(session, "superid").connect(&connect, tell))?;
    for scope in connection
        .scopes
        .iter()
        .filter(|it| !connect.scopes.is_empty() && !connect.scopes.contains(it))
    {
        output.warn(t!("connect-extra-scope", scope = scope));
    }
    output.done(&connection, t!("connected", name = connection.name))
}

pub(super) fn list(session: &Session) -> Result<()> {
    let connections = keyring(session, "superid").connections()?;
    let row = |it: &Connection| {
        vec![
            it.name.clone(),
            Vec::from_iter(it.prefixes.iter().map(Prefix::to_string)).join(" "),
            it.scopes.join(" "),
        ]
    };
    session.output.result(&connections, |out| {
        table(out, &Vec::from_iter(connections.iter().map(row)))
    })
}

/// One that fails does not keep the others connected.
pub(super) fn disconnect(session: &Session, given: arguments::Disconnect) -> Result<()> {
    let (keyring, output) = (keyring(session, "superid"), session.output);
    let all = online(keyring.connected_names())?;
    let (mut ended, mut outcome) = (Vec::new(), Ok(()));
    for name in given.name.map_or_else(|| all.clone(), |name| vec![name]) {
        match online(keyring.disconnect(&name, given.force)) {
            Ok(how) => ended.push((name, how == Disconnected::Revoked)),
            Err(failure) => {
                if all.contains(&name) {
                    output.warn(t!("disconnect-failed", name = name));
                }
                outcome = Err(failure);
            }
        }
    }
    let said = |revoked| {
        if revoked {
            t!("disconnect-revoked")
        } else {
            t!("disconnect-forgotten")
        }
    };
    let rows = Vec::from_iter(
        ended
            .iter()
            .map(|(name, revoked)| vec![name.clone(), said(*revoked)]),
    );
    let ended = Vec::from_iter(
        ended
            .iter()
            .map(|(name, revoked)| json!({ "name": name, "revoked": revoked })),
    );
    output.result(&ended, |out| table(out, &rows)).and(outcome)
}
