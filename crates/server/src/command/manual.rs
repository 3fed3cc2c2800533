//! Shell completions and man pages, made from the commands' own definitions.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context;
use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;
use serde_json::json;

use super::Arguments;

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print a shell's completion script
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
    /// Write a man page for each command
    #[command(hide = true)]
    Manual {
        /// The folder for them
        dir: PathBuf,
    },
}

impl Command {
    pub(super) fn run(self) -> anyhow::Result<()> {
        let mut commands = Arguments::command();
        match self {
            Self::Completions { shell } => {
                // The generator panics if a write fails, as one to a closed pipe does.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut commands, "superid-server", &mut script);
                let mut script = String::from_utf8(script)?;
                if shell == Shell::Bash {
                    // It spells a hyphen in the program's name in two ways, so no case matches.
                    script = script.replace("superid__subcmd__server", "superid__server");
                }
                Ok(io::stdout().write_all(script.as_bytes())?)
            }
            Self::Manual { dir } => {
                fs::create_dir_all(&dir)
                    .and_then(|()| clap_mangen::generate_to(commands, &dir))
                    .with_context(|| format!("cannot write to {}", dir.display()))?;
                let answer = json!({ "manual": dir.display().to_string() });
                Ok(writeln!(io::stdout(), "{answer}")?)
            }
        }
    }
}
