//! Where the user stands, which decides the screen, and their preferences.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use superid_agent::{Lock, LockReason, ServerFault, SyncStatus};
use superid_client::protocol::Timestamp;
use superid_client::protocol::account::Language;
use superid_client::vault::{Link, LinkState};
use superid_client::{Client, ErrorCode, SignOut, SyncState};
use tauri::State;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::failure::{FailureCode, Result, ShellCode};
use crate::files;
use crate::phone::PhoneStatus;
use crate::phone::biometric::{self, Biometric};
use crate::preferences::{Appearance, ListOrder};
use crate::shell::Shell;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Overview {
    stage: Stage,
    lock_warning: Option<LockWarning>,
    preferences: PreferencesView,
    /// None on a desktop.
    phone: Option<PhoneView>,
    version: &'static str,
}

/// What the user should know about how the last session ended. The page was reloaded since.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
enum LockWarning {
    /// Another program changed the master password, or signed out.
    ChangedElsewhere,
    /// Signed out, but the server could not be told.
    StillListed,
    /// A fingerprint or face was added, which has turned biometric unlock off.
    BiometricsChanged,
    /// A new kit was on screen, and its owner had not said that she has it.
    KitNotActivated,
}

#[derive(Serialize, TS)]
struct PhoneView {
    has: PhoneStatus,
    biometric: Biometric,
}

#[derive(Serialize, TS)]
#[serde(tag = "name", rename_all = "camelCase")]
enum Stage {
    Empty,
    Unreadable {
        why: FailureCode,
    },
    #[serde(rename_all = "camelCase")]
    Locked {
        unverified: bool,
        /// The user has just locked it, and does not want to be asked to open it.
        by_hand: bool,
    },
    #[serde(rename_all = "camelCase")]
    Unlocked {
        account: Option<AccountView>,
        sync: SyncView,
        server_faults: BTreeSet<ServerFault>,
        recovery: RecoveryView,
    },
}

/// What could stand in for a forgotten master password.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
struct RecoveryView {
    kit: bool,
    this_device: bool,
    /// The password is from a reset with the kit that the account has not taken.
    unsent_reset: bool,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
struct AccountView {
    name: String,
    email: Option<String>,
    verified: bool,
    /// Takes the verified address's place once its code is typed.
    new_email: Option<String>,
    server: String,
}

#[derive(Debug, PartialEq, Serialize, TS)]
#[serde(tag = "state", rename_all = "camelCase")]
enum SyncView {
    Local,
    Syncing { done: u64, left: u64 },
    UpToDate,
    Offline { waiting: u64 },
    Attention { why: FailureCode },
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
struct PreferencesView {
    #[ts(type = r#""en" | "pt-BR""#)]
    language: Language,
    appearance: Appearance,
    server: String,
    tour_seen: bool,
    /// Seconds.
    lock_after: u32,
    clear_after: u32,
    order: ListOrder,
    /// The key file's name.
    key_file: Option<String>,
    /// Milliseconds since 1970.
    terms_accepted: Option<u64>,
}

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum PreferenceChange {
    Language(#[ts(type = r#"PreferencesView["language"]"#)] Language),
    Appearance(Appearance),
    LockAfter(u32),
    ClearAfter(u32),
    Order(ListOrder),
    NoKeyFile,
    TourSeen,
    TermsAccepted,
}

#[tauri::command(async)]
pub(super) fn overview(shell: State<'_, Shell>) -> Result<Overview> {
    shell.agent().lock_if_outdated();
    let stage = block_in_place(|| match (shell.client(), shell.agent().sync_status()) {
        (Ok(client), Ok(status)) => unlocked_stage(&client, status),
        _ => locked_stage(&shell),
    });
    let preferences = shell.preferences();
    Ok(Overview {
        stage: stage.unwrap_or_else(|why| Stage::Unreadable { why }),
        lock_warning: lock_warning(&shell),
        preferences: PreferencesView {
            language: preferences.language(),
            appearance: preferences.appearance,
            server: preferences.server(),
            tour_seen: preferences.tour_seen,
            lock_after: preferences.lock_after(),
            clear_after: preferences.clear_after(),
            order: preferences.order,
            key_file: preferences
                .key_file
                .as_ref()
                .map(|path| files::name_of(shell.app(), path)),
            terms_accepted: preferences.terms_accepted().map(Timestamp::as_millis),
        },
        phone: shell.phone().ok().map(|phone| PhoneView {
            has: phone.status(),
            biometric: biometric::state(&shell),
        }),
        version: env!("CARGO_PKG_VERSION"),
    })
}

#[tauri::command(async)]
pub(super) fn change_preference(shell: State<'_, Shell>, change: PreferenceChange) -> Result<()> {
    let now = shell.now();
    shell.prefer(|preferences| match change {
        PreferenceChange::Language(language) => preferences.language = Some(language),
        PreferenceChange::Appearance(appearance) => preferences.appearance = appearance,
        PreferenceChange::LockAfter(seconds) => preferences.lock_after = Some(seconds),
        PreferenceChange::ClearAfter(seconds) => preferences.clear_after = Some(seconds),
        PreferenceChange::Order(order) => preferences.order = order,
        PreferenceChange::NoKeyFile => preferences.key_file = None,
        PreferenceChange::TourSeen => preferences.tour_seen = true,
        PreferenceChange::TermsAccepted => preferences.accept_terms(now),
    })
}

#[tauri::command(async)]
pub(super) fn dismiss_server_faults(shell: State<'_, Shell>) -> Result<()> {
    Ok(shell.agent().dismiss_server_faults()?)
}

#[tauri::command(async)]
pub(super) fn sync_now(shell: State<'_, Shell>) -> Result<()> {
    Ok(shell.agent().sync_now()?)
}

fn lock_warning(shell: &Shell) -> Option<LockWarning> {
    if shell.transient().biometrics_changed {
        return Some(LockWarning::BiometricsChanged);
    }
    let lock = shell.agent().last_lock()?;
    match lock.reason {
        LockReason::KeysOutdated => Some(LockWarning::ChangedElsewhere),
        LockReason::SignedOut(SignOut::StillListed) => Some(LockWarning::StillListed),
        _ => lock.discarded_kit.then_some(LockWarning::KitNotActivated),
    }
}

fn locked_stage(shell: &Shell) -> Result<Stage> {
    let is_by_hand = |lock: Lock| lock.reason == LockReason::ByHand;
    Ok(match shell.home().state()? {
        None => Stage::Empty,
        Some(link) => Stage::Locked {
            unverified: link == LinkState::Unverified,
            by_hand: shell.agent().last_lock().is_some_and(is_by_hand),
        },
    })
}

fn unlocked_stage(client: &Client, status: SyncStatus) -> Result<Stage> {
    let mut vault = client.vault();
    let account = vault.enrolment_api().link()?.map(AccountView::from);
    let has_damage = !vault.damaged()?.is_empty();
    Ok(Stage::Unlocked {
        sync: SyncView::new(&status, account.is_some(), has_damage),
        server_faults: status.server_faults,
        recovery: RecoveryView {
            kit: vault.header_api().has_kit()?,
            this_device: vault.recovery_api().share()?.is_some(),
            unsent_reset: vault.header_api().has_unsent_reset()?,
        },
        account,
    })
}

impl From<Link> for AccountView {
    fn from(link: Link) -> Self {
        Self {
            name: link.account.name.to_string(),
            email: link.account.email.map(|email| email.to_string()),
            verified: link.account.email_verified,
            new_email: link.account.new_email.map(|email| email.to_string()),
            server: link.server,
        }
    }
}

impl SyncView {
    /// The one thing that the user most needs to know.
    fn new(status: &SyncStatus, linked: bool, has_damage: bool) -> Self {
        let attention = |why: FailureCode| Self::Attention { why };
        match status.state {
            Some(SyncState::Failed { code, .. }) => attention(code.into()),
            _ if has_damage => attention(ErrorCode::DamagedRecord.into()),
            _ if !linked => Self::Local,
            Some(SyncState::Offline { pending }) => Self::Offline { waiting: pending },
            _ if !status.server_faults.is_empty() => attention(ShellCode::ServerCorrected.into()),
            Some(SyncState::UpToDate) => Self::UpToDate,
            Some(SyncState::Syncing { done, left }) => Self::Syncing { done, left },
            // Just unlocked or just linked: the first sync is about to start.
            Some(SyncState::Local) | None => Self::Syncing { done: 0, left: 0 },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn up_to_date_is_said_only_when_nothing_is_wrong() {
        let view = |state, corrected_server: bool, has_damage| {
            let mut status = SyncStatus::default();
            status.state = state;
            let fault = corrected_server.then_some(ServerFault::WentBack);
            status.server_faults.extend(fault);
            SyncView::new(&status, true, has_damage)
        };
        let synced = Some(SyncState::UpToDate);
        assert_eq!(view(synced, false, false), SyncView::UpToDate);
        let starting = SyncView::Syncing { done: 0, left: 0 };
        assert_eq!(view(None, false, false), starting);
        let why = ShellCode::ServerCorrected.into();
        assert_eq!(view(synced, true, false), SyncView::Attention { why });
        let why = ErrorCode::DamagedRecord.into();
        assert_eq!(view(synced, false, true), SyncView::Attention { why });
    }
}
