//! The way to Kotlin: a command with JSON in and out, and a stream of events.

use std::error::Error;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::Value;
use superid_client::ErrorCode;
use tauri::AppHandle;
use tokio::task::block_in_place;

use crate::failure::{FailureCode, ShellCode};

pub(super) type Listener = Box<dyn Fn(Value) + Send + Sync>;

pub(super) trait Bridge: Send + Sync {
    /// Blocks until Kotlin answers, which may wait for the user. An error is its message.
    fn send(&self, command: &str, arguments: Value) -> Result<Value, String>;

    /// `hear` may run on Android's main thread, where a command would wait for ever.
    fn listen(&self, hear: Listener) -> Result<(), String>;
}

/// Why Kotlin did not do what it was asked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Refusal {
    /// The user dismissed the prompt.
    Cancelled,
    /// The Keystore has destroyed the key: a fingerprint was added, or the screen lock removed.
    KeyInvalidated,
    /// The phone has no fingerprint, face or screen lock to bind a key to.
    NotEnrolled,
    /// Too many wrong fingers or faces.
    LockedOut,
    Failed,
}

impl dyn Bridge {
    pub(super) fn call<T: DeserializeOwned>(
        &self,
        command: &str,
        arguments: Value,
    ) -> Result<T, Refusal> {
        let answer = block_in_place(|| self.send(command, arguments));
        let answer = answer.map_err(|message| match message.as_str() {
            "cancelled" => Refusal::Cancelled,
            "keyInvalidated" => Refusal::KeyInvalidated,
            "notEnrolled" => Refusal::NotEnrolled,
            "lockedOut" => Refusal::LockedOut,
            _ => Refusal::Failed,
        })?;
        serde_json::from_value(answer).map_err(|_| Refusal::Failed)
    }
}

impl From<Refusal> for FailureCode {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Cancelled => ErrorCode::PasswordNeeded.into(),
            Refusal::KeyInvalidated => ShellCode::BiometricsChanged.into(),
            Refusal::NotEnrolled => ShellCode::NoBiometrics.into(),
            Refusal::LockedOut => ShellCode::BiometricsLockedOut.into(),
            Refusal::Failed => ShellCode::PhoneFailed.into(),
        }
    }
}

pub(super) fn connect(_app: &AppHandle) -> Result<Option<Arc<dyn Bridge>>, Box<dyn Error>> {
    cfg_select! {
        target_os = "android" => super::android::connect(_app).map(Some),
        feature = "phone-stand-in" => super::stand_in::connect(_app),
        _ => Ok(None),
    }
}
