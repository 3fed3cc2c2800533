//! The one table of what it takes to see a secret, or to change who can get in.

use superid_client::Client;
use superid_client::vault::MasterPassword;

use crate::{Agent, Error, Result};

/// Something that gives out a secret, or changes who can get in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Show an item, one of its hidden values, a one-time code, or a Wi-Fi network's QR code.
    Reveal,
    /// Copy a value of an item.
    Copy,
    /// Open an item in an editor, with all its values.
    Edit,
    /// Fill a login into another app.
    Fill,
    /// Write an attachment to a file.
    SaveAttachment,
    /// Approve or deny a sign-in, also in place of a second factor.
    DecideLogin,
    /// Export the vault.
    Export,
    /// Set a new master password.
    ChangePassword,
    /// Make a recovery kit.
    NewKit,
    /// Let this device and the mailbox reset the master password.
    TurnRecoveryOn,
    /// Stop them from doing so.
    TurnRecoveryOff,
    /// Issue a ticket that unlocks without the master password.
    IssueUnlockTicket,
    /// Replace the account's verified address.
    MoveEmail,
    /// Take other devices out of the account.
    RemoveDevices,
    /// Delete the vaults that a reset left behind.
    DiscardEarlierVaults,
    /// Change second factors, passkeys or API keys, or download or remove the account. The server
    /// allows these for five minutes from then.
    ManageAccount,
}

enum Requirement {
    /// The vault is unlocked.
    Unlocked,
    /// The master password is typed again.
    Password,
    /// The same, but the action takes the password and checks it, so the KDF need not run twice.
    PasswordAsInput,
    /// The master password is typed again, and proved to the server.
    ServerProof,
}

impl Action {
    /// An unlocked vault is not proof enough for what would let someone else in, or shut its
    /// owner out. There is no catch-all arm, so a new action has no default.
    fn requirement(self) -> Requirement {
        match self {
            Self::Reveal
            | Self::Copy
            | Self::Edit
            | Self::Fill
            | Self::SaveAttachment
            | Self::DecideLogin
            | Self::TurnRecoveryOff => Requirement::Unlocked,
            Self::Export | Self::ChangePassword | Self::NewKit | Self::TurnRecoveryOn => {
                Requirement::Password
            }
            Self::IssueUnlockTicket | Self::MoveEmail => Requirement::PasswordAsInput,
            Self::RemoveDevices | Self::DiscardEarlierVaults | Self::ManageAccount => {
                Requirement::ServerProof
            }
        }
    }
}

impl Agent {
    /// Gives the vault for one `action`, if the user has shown what that requires. The agent's own
    /// methods call this themselves.
    ///
    /// For [`Action::IssueUnlockTicket`] and [`Action::MoveEmail`] the password is checked by the
    /// client's call, which takes it.
    pub async fn authorize(
        &self,
        action: Action,
        password: Option<&MasterPassword>,
    ) -> Result<Client> {
        let client = self.client()?;
        match (action.requirement(), password) {
            (Requirement::Unlocked, _) | (Requirement::PasswordAsInput, Some(_)) => {}
            (_, None) => return Err(Error::PasswordNeeded),
            (Requirement::Password, Some(password)) => {
                self.with_vault(|vault| vault.header_api().check_password(password).map(drop))?;
            }
            (Requirement::ServerProof, Some(password)) => {
                client.account_api().prove(password).await?
            }
        }
        // The vault may have locked while the password was checked.
        self.client()
    }
}
