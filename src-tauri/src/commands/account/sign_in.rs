//! Making an account, joining one, and proving or changing its address.

use serde::Deserialize;
use superid_agent::Action;
use superid_client::protocol::factors::SecondStep;
use superid_client::vault::{MasterPassword, Secret};
use superid_client::{ServerUrl, SignUpForm};
use tauri::State;
use ts_rs::TS;

use crate::commands::unlock::password::{open_new_vault, typed};
use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

#[derive(Deserialize, TS)]
pub(crate) struct AccountForm {
    name: String,
    email: String,
    server: String,
    /// Whether this device and a mailed code may reset the master password.
    recovery: bool,
}

/// What the user gives as a second factor. An empty code asks whether another device has approved.
#[derive(Deserialize, TS)]
pub(crate) struct SecondForm {
    code: String,
    sms: bool,
}

impl SecondForm {
    pub(crate) fn step(self, shell: &Shell) -> SecondStep {
        let code = Some(self.code)
            .filter(|code| !code.trim().is_empty())
            .map(Into::into);
        SecondStep {
            code,
            send_sms: self.sms,
            ..shell.second_step()
        }
    }
}

/// What another device shows for this one's request.
#[tauri::command(async)]
pub(crate) fn approval_number(shell: State<'_, Shell>) -> Result<String> {
    Ok(shell.second_step().number())
}

impl AccountForm {
    /// Finds mistakes in the order of the fields on screen.
    fn parse(&self, shell: &Shell) -> Result<SignUpForm> {
        let preferences = shell.preferences();
        // Signing up tells the server that they were accepted.
        if preferences.terms_accepted().is_none() {
            return Err(ShellCode::TermsNotAccepted.into());
        }
        let (name, email) = (self.name.parse()?, self.email.parse()?);
        let server = self.server.parse()?;
        Ok(SignUpForm::new(server, name, email, preferences.language()))
    }
}

#[tauri::command]
pub(crate) async fn sign_up(
    shell: State<'_, Shell>,
    form: AccountForm,
    password: String,
) -> Result<()> {
    let password = Secret::from(password);
    let home = shell.home().clone().with_device_recovery(form.recovery);
    let form = form.parse(&shell)?;
    let password = MasterPassword::choose(password.expose())?;
    open_new_vault(&shell, home.sign_up(&form, &password).await?);
    remember(&shell, &form.server);
    Ok(())
}

/// Makes an account for the vault that is open.
#[tauri::command]
pub(crate) async fn link_new_account(shell: State<'_, Shell>, form: AccountForm) -> Result<()> {
    let (recovery, form) = (form.recovery, form.parse(&shell)?);
    shell.client()?.account_api().sign_up(&form).await?;
    remember(&shell, &form.server);
    Ok(shell.agent().prefer_recovery(recovery)?)
}

/// Joins an account, taking along the vault that is open, or a locked one that is that account's.
#[tauri::command]
pub(crate) async fn sign_in(
    shell: State<'_, Shell>,
    server: String,
    email: String,
    password: String,
    recovery: bool,
    second: SecondForm,
) -> Result<()> {
    let password = typed(&shell, password)?;
    let home = shell
        .home()
        .clone()
        .with_device_recovery(recovery)
        .with_second_step(second.step(&shell));
    let (email, server) = (email.parse()?, server.parse()?);
    let agent = shell.agent();
    agent.sign_in(&home, &server, &email, &password).await?;
    remember(&shell, &server);
    Ok(shell.agent().prefer_recovery(recovery)?)
}

#[tauri::command]
pub(crate) async fn verify_email(shell: State<'_, Shell>, code: String) -> Result<()> {
    Ok(shell.agent().verify_email(code.parse()?).await?)
}

#[tauri::command]
pub(crate) async fn resend_verification(shell: State<'_, Shell>) -> Result<()> {
    Ok(shell.agent().resend_verification().await?)
}

/// Replaces an unverified address. Given the verified one, it calls off a move.
#[tauri::command]
pub(crate) async fn change_email(shell: State<'_, Shell>, email: String) -> Result<()> {
    Ok(shell
        .client()?
        .account_api()
        .change_email(email.parse()?)
        .await?)
}

/// Starts to replace a verified address, which stays until the new one's code is typed.
#[tauri::command]
pub(crate) async fn move_email(
    shell: State<'_, Shell>,
    email: String,
    password: String,
) -> Result<()> {
    let (password, agent) = (typed(&shell, password)?, shell.agent());
    let client = agent.authorize(Action::MoveEmail, Some(&password)).await?;
    Ok(client
        .account_api()
        .move_email(email.parse()?, &password)
        .await?)
}

pub(crate) fn remember(shell: &Shell, server: &ServerUrl) {
    // The account exists by now, so losing a prefill must not look like failing to make it.
    let _ = shell.prefer(|preferences| preferences.server = Some(server.to_string()));
}
