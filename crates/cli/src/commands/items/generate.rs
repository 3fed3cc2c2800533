//! `superid generate`.

use std::io::{self, IsTerminal};

use serde_json::json;
use superid_client::vault::Recipe;

use crate::arguments::Generate;
use crate::failure::Result;
use crate::messages::t;
use crate::session::Session;

pub(crate) fn run(session: &Session, flags: &Generate) -> Result<()> {
    let recipe = if flags.passphrase || flags.words.is_some() {
        Recipe::Passphrase {
            words: flags.words.unwrap_or(7),
            language: session.language,
            separator: flags.separator,
        }
    } else if flags.pin {
        Recipe::Pin {
            length: flags.length.unwrap_or(6),
        }
    } else {
        Recipe::Password {
            length: flags.length.unwrap_or(20),
            capitals: !flags.no_capitals,
            digits: !flags.no_digits,
            symbols: !flags.no_symbols,
        }
    };
    let password = recipe.generate(&*session.home.sources().random)?;
    let bits = recipe.bits().floor() as u32;
    let value = json!({ "password": password.expose(), "entropyBits": bits });
    session.output.done(&value, password.expose())?;
    if io::stderr().is_terminal() {
        session.output.note(t!("entropy", bits = bits));
    }
    Ok(())
}
