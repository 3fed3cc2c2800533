//! A user who does what the app asks, and remembers every master password that they have had.

use std::sync::LazyLock;

use superid_client::protocol::ProblemCode;
use superid_client::vault::MasterPassword;
use superid_client::{Error, ErrorCode};

use super::world::World;
use crate::kit::ANN;

/// Shared by all seeds: a `MasterPassword` keeps what the KDF made of it.
pub(super) static PASSWORDS: LazyLock<[MasterPassword; 5]> = LazyLock::new(|| {
    std::array::from_fn(|n| MasterPassword::choose(&format!("master password {n}")).unwrap())
});

impl World {
    /// True if it went through at once and moved nothing.
    pub(super) async fn sync(&mut self, device: usize) -> bool {
        let outcome = self.devices[device].sync_api().run().await;
        self.story.0.push(format!("{device} syncs: {outcome:?}"));
        match outcome {
            Ok(report) => report.sent + report.received == 0 && report.notices.is_empty(),
            Err(error) => {
                if is_asking_for_a_password(&error) {
                    self.sign_in(device).await;
                }
                expect_harmless(&error);
                false
            }
        }
    }

    async fn sign_in(&mut self, device: usize) {
        let email = ANN.parse().unwrap();
        for n in (0..self.master_passwords).rev() {
            let outcome = self.devices[device]
                .account_api()
                .sign_in(&self.url, &email, &PASSWORDS[n])
                .await;
            self.story
                .0
                .push(format!("{device} signs in with {n}: {outcome:?}"));
            match outcome.as_ref().map_err(Error::code) {
                Err(ErrorCode::WrongPassword | ErrorCode::WrongCredentials) => {}
                _ => return outcome.unwrap_or_else(|error| expect_harmless(&error)),
            }
        }
    }

    /// Closes the app and opens it again, which some master password must do.
    pub(super) fn restart(&mut self, device: usize) {
        let home = self.devices[device].home();
        let mut known = PASSWORDS[..self.master_passwords].iter();
        let client = known.find_map(|password| home.unlock(password).ok());
        self.devices[device] = client.unwrap();
    }
}

fn is_asking_for_a_password(error: &Error) -> bool {
    matches!(
        error.code(),
        ErrorCode::PasswordChanged | ErrorCode::UnknownDevice | ErrorCode::KitReplaced
    )
}

/// Anything but a lost request, or being left behind by another device, is a fault.
#[track_caller]
pub(super) fn expect_harmless(error: &Error) {
    let is_the_network = match error {
        // A repeated request for a session finds its challenge spent.
        Error::Refused { code, .. } => *code == ProblemCode::SessionExpired,
        _ => matches!(error, Error::Unreachable(_) | Error::Unconfirmed(_)),
    };
    assert!(
        is_the_network || is_asking_for_a_password(error),
        "{error:?}"
    );
}
