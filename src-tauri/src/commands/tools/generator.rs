//! Making a password, and rating one.

use serde::{Deserialize, Serialize};
use superid_client::protocol::account::Language;
use superid_client::vault::{Recipe, Secret};
use superid_client::{Strength, password_strength};
use tauri::State;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::commands::items::view::text;
use crate::failure::Result;
use crate::shell::Shell;

#[derive(Deserialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum RecipeForm {
    Password {
        length: usize,
        capitals: bool,
        digits: bool,
        symbols: bool,
    },
    Passphrase {
        length: usize,
        #[ts(type = r#"PreferencesView["language"]"#)]
        language: Language,
    },
    Pin {
        length: usize,
    },
}

#[derive(Serialize, TS)]
pub(crate) struct Generated {
    text: String,
    bits: u32,
}

#[tauri::command(async)]
pub(crate) fn generate(shell: State<'_, Shell>, recipe: RecipeForm) -> Result<Generated> {
    let recipe = match recipe {
        RecipeForm::Password {
            length,
            capitals,
            digits,
            symbols,
        } => Recipe::Password {
            length,
            capitals,
            digits,
            symbols,
        },
        RecipeForm::Passphrase { length, language } => Recipe::Passphrase {
            words: length,
            language,
            separator: '-',
        },
        RecipeForm::Pin { length } => Recipe::Pin { length },
    };
    Ok(Generated {
        text: text(&recipe.generate(&*shell.home().sources().random)?),
        bits: recipe.bits().floor() as u32,
    })
}

#[tauri::command(async)]
pub(crate) fn rate_password(password: String, known: Vec<String>) -> Result<Strength> {
    let password = Secret::from(password);
    let known: Vec<&str> = known.iter().map(String::as_str).collect();
    Ok(block_in_place(|| {
        password_strength(password.expose(), &known)
    }))
}
