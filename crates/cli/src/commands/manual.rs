//! Shell completions and man pages, made from the commands' own definitions.

use std::fs;

use serde_json::json;

use crate::arguments::{ManualCommand, help};
use crate::failure::{Failure, Result};
use crate::messages::{self, t};
use crate::terminal::output::Output;

pub(crate) fn run(output: Output, command: ManualCommand) -> Result<()> {
    // A package is made of these, and must not take on the locale of whoever builds it.
    let mut definitions = help::described(messages::named_locale());
    match command {
        ManualCommand::Completions { shell } => {
            // The generator panics if a write fails, as one to a closed pipe does.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut definitions, "superid", &mut script);
            let script = String::from_utf8_lossy(&script);
            output.result(&json!({ "script": script }), |out| write!(out, "{script}"))
        }
        ManualCommand::Manual { dir } => {
            let folder = dir.display().to_string();
            fs::create_dir_all(&dir)
                .and_then(|()| clap_mangen::generate_to(definitions, &dir))
                .map_err(|source| Failure::Unwritable { path: dir, source })?;
            output.done(
                &json!({ "manual": folder }),
                t!("manual-written", folder = folder),
            )
        }
    }
}
