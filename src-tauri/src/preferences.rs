//! What the app remembers outside the vault, because it is needed before unlocking.

use std::fs::{self, DirBuilder};
use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};
use superid_client::protocol::Timestamp;
use superid_client::protocol::account::{Language, TERMS_VERSION};
use superid_client::vault::NewFile;
use tauri_plugin_fs::FilePath;
use ts_rs::TS;

use crate::phone::biometric::SealedTicket;

const FILE: &str = "preferences.json";
const USUAL_LOCK_SECONDS: u32 = 5 * 60;
const USUAL_CLIPBOARD_SECONDS: u32 = 30;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Preferences {
    /// None until the user chooses: the system's.
    pub(crate) language: Option<Language>,
    pub(crate) appearance: Appearance,
    /// The server that was last signed up or in to.
    pub(crate) server: Option<String>,
    pub(crate) tour_seen: bool,
    terms: Option<Acceptance>,
    /// Seconds that the vault stays open unattended. None until the user chooses.
    pub(crate) lock_after: Option<u32>,
    /// Seconds that a copy stays on the clipboard. None until the user chooses.
    pub(crate) clear_after: Option<u32>,
    pub(crate) order: ListOrder,
    /// Where the key file is, if the user has named one.
    pub(crate) key_file: Option<FilePath>,
    /// Present while biometric unlock is on.
    pub(crate) ticket: Option<SealedTicket>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Appearance {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum ListOrder {
    #[default]
    Name,
    Modified,
    Created,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Acceptance {
    version: u32,
    time: Timestamp,
}

impl Preferences {
    /// A missing or damaged file gives the defaults: it must never keep anyone from their vault.
    pub(crate) fn load(folder: &Path) -> Self {
        let bytes = fs::read(folder.join(FILE)).unwrap_or_default();
        serde_json::from_slice(&bytes).unwrap_or_default()
    }

    /// Replaces the file in one step. It is its owner's alone.
    pub(crate) fn save(&self, folder: &Path) -> io::Result<()> {
        create_private_folder(folder)?;
        let mut new = NewFile::start(&folder.join(FILE))?;
        serde_json::to_writer_pretty(new.file(), self)?;
        new.replace()
    }

    pub(crate) fn language(&self) -> Language {
        let system = || Language::nearest(&sys_locale::get_locale().unwrap_or_default());
        self.language.unwrap_or_else(system)
    }

    /// The address to prefill: the remembered one, or the one that this run or build names.
    pub(crate) fn server(&self) -> String {
        let named = || std::env::var("SUPERID_SERVER").ok();
        let built_in = || option_env!("SUPERID_SERVER").unwrap_or_default().to_owned();
        self.server.clone().or_else(named).unwrap_or_else(built_in)
    }

    pub(crate) fn lock_after(&self) -> u32 {
        self.lock_after.unwrap_or(USUAL_LOCK_SECONDS)
    }

    pub(crate) fn clear_after(&self) -> u32 {
        self.clear_after.unwrap_or(USUAL_CLIPBOARD_SECONDS)
    }

    pub(crate) fn accept_terms(&mut self, time: Timestamp) {
        let version = TERMS_VERSION;
        self.terms = Some(Acceptance { version, time });
    }

    /// When the current terms were accepted, if they were.
    pub(crate) fn terms_accepted(&self) -> Option<Timestamp> {
        let current = self.terms.filter(|terms| terms.version == TERMS_VERSION);
        current.map(|terms| terms.time)
    }
}

/// Makes `folder`, and any that is missing above it, for its owner only.
pub(crate) fn create_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn what_was_saved_is_loaded() {
        let folder = tempfile::tempdir().unwrap();
        let home = folder.path().join("not yet made");
        let mut preferences = Preferences {
            language: Some(Language::Portuguese),
            server: Some("https://id.example".into()),
            ..Preferences::default()
        };
        preferences.accept_terms(Timestamp::from_millis(1_700_000_000_000));
        preferences.save(&home).unwrap();
        assert_eq!(json!(Preferences::load(&home)), json!(preferences));
    }

    #[test]
    fn a_damaged_file_gives_the_defaults() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(FILE), r#"{"tourSeen": tr"#).unwrap();
        assert_eq!(
            json!(Preferences::load(folder.path())),
            json!(Preferences::default())
        );
    }

    #[test]
    fn accepting_earlier_terms_is_not_accepting_these() {
        let mut preferences = Preferences::default();
        let time = Timestamp::from_millis(1);
        preferences.accept_terms(time);
        assert_eq!(preferences.terms_accepted(), Some(time));
        let version = TERMS_VERSION - 1;
        preferences.terms = Some(Acceptance { version, time });
        assert_eq!(preferences.terms_accepted(), None);
    }
}
