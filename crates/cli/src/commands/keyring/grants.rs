//! `superid grant`.

use std::process::ExitCode;

use serde_json::json;
use superid_keyring::{GrantRequest, GrantStatus};

use super::child::Program;
use super::keyring;
use crate::arguments::keyring::{Grant, GrantCommand};
use crate::failure::{Result, Usage};
use crate::messages::t;
use crate::session::{Session, online};
use crate::terminal::output::{minute, table};

pub(super) fn run(session: &Session, given: Grant) -> Result<ExitCode> {
    if let Some(command) = given.manage {
        return manage(session, command).map(|()| ExitCode::SUCCESS);
    }
    let prefix = given.prefix.ok_or(Usage::NoPrefix)?;
    let mut request = GrantRequest::new(prefix, given.ttl);
    (request.uses, request.writes, request.username) = (given.uses, given.write, given.username);
    let mut program = Program::new(&given.program)?;
    // Keeps the program from reading this process's memory and environment.
    #[cfg(target_os = "linux")]
    rustix::process::set_dumpable_behavior(rustix::process::DumpableBehavior::NotDumpable)
        .map_err(std::io::Error::from)?;

    // A proxy could not reach the grant, and would be shown its token.
    let unproxied = ["no_proxy", "NO_PROXY"];
    let others = unproxied
        .iter()
        .find_map(|name| std::env::var(name).ok().filter(|it| !it.is_empty()));
    if others.as_deref() != Some("*") {
        let hosts = others.map_or("127.0.0.1".to_owned(), |others| others + ",127.0.0.1");
        program.command.envs(unproxied.map(|name| (name, &hosts)));
    }

    let keyring = keyring(session, &program.name);
    online(async {
        let grant = keyring.grant(&request).await?;
        program.command.envs([
            ("SUPERID_GRANT_ID", grant.id()),
            ("SUPERID_GRANT_URL", grant.address()),
            ("SUPERID_GRANT_TOKEN", grant.token().expose()),
        ]);
        let status = program.supervise().await;
        drop(grant);
        keyring.settle().await;
        status
    })
}

fn manage(session: &Session, command: GrantCommand) -> Result<()> {
    let (keyring, output) = (keyring(session, "superid"), session.output);
    match command {
        GrantCommand::List => {
            let grants = keyring.grants()?;
            output.result(&grants, |out| {
                table(out, &Vec::from_iter(grants.iter().map(row)))
            })
        }
        GrantCommand::Edit { id, prefix, ttl } => {
            let grant = keyring.edit_grant(&id, prefix.as_ref(), ttl)?;
            output.result(&grant, |out| table(out, &[row(&grant)]))
        }
        GrantCommand::Revoke { id } => {
            keyring.revoke_grant(&id)?;
            output.done(&json!({ "revoked": id }), t!("grant-revoked"))
        }
    }
}

fn row(grant: &GrantStatus) -> Vec<String> {
    let used = match grant.uses {
        Some(limit) => t!("grant-used-of", used = grant.used, limit = limit),
        None => t!("grant-used", used = grant.used),
    };
    vec![
        grant.id.clone(),
        grant.program.clone(),
        grant.prefix.to_string(),
        if grant.writes {
            t!("grant-read-write")
        } else {
            t!("grant-read-only")
        },
        used,
        t!("grant-until", time = minute(grant.expires)),
    ]
}
