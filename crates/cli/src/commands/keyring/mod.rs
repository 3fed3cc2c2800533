//! The vault as a keyring for scripts and programs.

mod child;
mod connections;
mod fetch;
mod grants;
mod run;

use std::io::{self, Write};
use std::process::ExitCode;

use superid_client::vault::Use;
use superid_keyring::Keyring;

use crate::arguments::keyring::KeyringCommand;
use crate::failure::{Result, TextSource};
use crate::messages::t;
use crate::session::Session;
use crate::terminal::input;
use crate::terminal::output::{minute, table};

pub(crate) fn run(session: &Session, command: KeyringCommand) -> Result<ExitCode> {
    match command {
        KeyringCommand::Grant(grant) => return grants::run(session, *grant),
        KeyringCommand::Run(run) => return run::run(session, &run),
        KeyringCommand::Fetch(fetch) => fetch::run(session, fetch),
        KeyringCommand::Connect(connect) => connections::connect(session, *connect),
        KeyringCommand::Connections => connections::list(session),
        KeyringCommand::Disconnect(disconnect) => connections::disconnect(session, disconnect),
        KeyringCommand::GitCredential { operation } => git_credential(session, &operation),
        KeyringCommand::Uses => uses(session),
    }
    .map(|()| ExitCode::SUCCESS)
}

fn keyring(session: &Session, program: &str) -> Keyring {
    let unlocking = session.clone();
    Keyring::new(session.home.clone(), program, move |_| {
        Ok(unlocking.unlock()?)
    })
}

fn git_credential(session: &Session, operation: &str) -> Result<()> {
    let answer = keyring(session, "git")
        .git_credential(operation, &input::whole_text(io::stdin(), TextSource::Git)?)?;
    Ok(io::stdout().write_all(answer.expose().as_bytes())?)
}

fn uses(session: &Session) -> Result<()> {
    let uses = session.unlock()?.vault().usage_api().list()?;
    let row = |it: &Use| {
        let times = if it.count > 1 {
            t!("use-count", count = it.count)
        } else {
            String::new()
        };
        vec![
            minute(it.time),
            it.program.clone(),
            it.action.clone(),
            it.item.clone(),
            it.target.clone(),
            times,
        ]
    };
    session.output.result(&uses, |out| {
        table(out, &Vec::from_iter(uses.iter().map(row)))
    })
}
