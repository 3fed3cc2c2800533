//! `superid account`: what can keep an account from signing in, and how its owner ends that.

use serde_json::json;
use superid_client::Revocation;

use crate::arguments::AccountCommand;
use crate::failure::Result;
use crate::messages::t;
use crate::session::{Session, online};
use crate::terminal::output::printable;

pub(crate) fn run(session: &Session, command: AccountCommand) -> Result<()> {
    let (client, output) = (session.unlock_online()?, session.output);
    match command {
        AccountCommand::Terms {
            accept: Some(version),
        } => {
            online(client.account_api().accept_terms(version))?;
            output.done(&json!({ "accepted": version }), t!("terms-accepted"))
        }
        AccountCommand::Terms { accept: None } => {
            let Some(terms) = online(client.account_api().profile())?.new_terms else {
                return output.done(&(), t!("no-new-terms"));
            };
            output.note(t!("terms-how-to-accept", version = terms.version));
            let mut lines = terms.text(session.language).lines();
            output.result(&terms, |out| {
                lines.try_for_each(|line| writeln!(out, "{}", printable(line)))
            })
        }
        AccountCommand::Resume => {
            online(client.access_api().revoke(Revocation::Suspension))?;
            output.done(&json!({ "suspended": false }), t!("suspension-lifted"))
        }
    }
}
