//! The commands that make a vault and tie it to an account.

pub(crate) mod devices;
pub(crate) mod qr_login;
pub(crate) mod restrictions;
pub(crate) mod second_factor;
pub(crate) mod sync;

use serde_json::json;
use superid_client::protocol::Email;
use superid_client::protocol::account::TERMS_VERSION;
use superid_client::vault::{self, LinkState, MasterPassword};
use superid_client::{Client, ErrorCode, Home, SignOut, SignUpForm};

use crate::arguments::{Login, Signup, Verify};
use crate::failure::{Failure, Result};
use crate::messages::t;
use crate::session::{Session, online};
use crate::terminal::input;
use crate::terminal::output::table;

pub(crate) fn init(session: &Session) -> Result<()> {
    if session.home.state()?.is_some() {
        return Err(vault::Error::VaultExists.into());
    }
    let password = session.new_password(input::password_file().as_deref(), &[])?;
    print_status(session, &session.home.create(&password)?)
}

pub(crate) fn sign_up(session: &Session, signup: Signup) -> Result<()> {
    let home = session.enrolling(signup.recovery);
    let form = SignUpForm::new(signup.server, signup.name, signup.email, session.language);
    let client = if home.state()?.is_some() {
        let client = home.unlock(&session.master_password()?)?;
        online(client.account_api().sign_up(&form))?;
        client
    } else {
        let known = [form.name.as_str(), form.email.as_str()];
        let password = session.new_password(input::password_file().as_deref(), &known)?;
        online(home.sign_up(&form, &password))?
    };
    // A repeated sign-up finds the account that the first one made, at the address given then.
    let email = client.status()?.account.and_then(|account| account.email);
    announce_code(session, email.as_ref().unwrap_or(&form.email));
    first_sync(session, &client)
}

pub(crate) fn sign_in(session: &Session, login: &Login) -> Result<()> {
    let home = session.enrolling(login.recovery);
    let state = home.state()?;
    let password = input::attempt(&input::master_password()?)?;
    let unlocks_first =
        state == Some(LinkState::Local) || state.is_some() && login.local_password_file.is_some();
    let client = if unlocks_first {
        let client = unlock_local(&home, login, &password)?;
        let had_own_kit =
            state == Some(LinkState::Local) && client.vault().header_api().has_kit()?;
        second_factor::with(session, &home, &login.second_factor, |home| {
            online(
                client
                    .account_api()
                    .sign_in_from(home, &login.server, &login.email, &password),
            )
        })?;
        if had_own_kit {
            session.output.warn(t!("own-kit-ended"));
        }
        client
    } else {
        second_factor::with(session, &home, &login.second_factor, |home| {
            online(home.sign_in(&login.server, &login.email, &password))
        })?
    };
    if login.recovery.off {
        client.vault().recovery_api().set(false)?;
    }
    first_sync(session, &client)
}

pub(crate) fn sign_out(session: &Session, force: bool) -> Result<()> {
    let outcome = online(session.unlock_online()?.device_api().sign_out(force))?;
    if outcome == SignOut::StillListed {
        session.output.warn(t!("signed-out-still-listed"));
    }
    session.output.done(
        &json!({ "removed": outcome == SignOut::Complete }),
        t!("signed-out"),
    )
}

pub(crate) fn verify(session: &Session, verify: Verify) -> Result<()> {
    let code = verify.code.map(|code| code.parse()).transpose()?;
    if session.home.state()? == Some(LinkState::Unverified) {
        let locked = match code.clone() {
            Some(code) => online(session.home.verify_email(code)),
            None => online(session.home.resend_verification()),
        };
        match locked {
            Ok(()) => return report_locked_verification(session, code.is_some()),
            // A server of the first release has no such route.
            Err(Failure::Client(error)) if error.code() == ErrorCode::UnexpectedAnswer => {}
            Err(failure) => return Err(failure),
        }
    }
    let client = session.unlock_online()?;
    let Some(code) = code else {
        online(client.account_api().resend_verification())?;
        session.output.note(t!("code-resent"));
        return print_status(session, &client);
    };
    online(client.account_api().verify_email(code))?;
    sync::afterwards(session, &client);
    print_status(session, &client)
}

/// With the whole status if a password file opens the vault. Nobody is asked for a password.
fn report_locked_verification(session: &Session, is_verified: bool) -> Result<()> {
    let unlocked = input::password_file().and_then(|_| session.unlock_online().ok());
    let sentence = match is_verified {
        true => {
            t!("email-verified")
        }
        false => t!("code-resent"),
    };
    let Some(client) = unlocked else {
        let value = json!({ "emailVerified": is_verified });
        return session.output.done(&value, sentence);
    };
    match is_verified {
        true => sync::afterwards(session, &client),
        false => session.output.note(sentence),
    }
    print_status(session, &client)
}

pub(crate) fn change_email(session: &Session, email: Email) -> Result<()> {
    let password = session.master_password()?;
    let client = online(session.home.unlock_online(&password))?;
    online(client.account_api().move_email(email.clone(), &password))?;
    match client.status()?.account {
        Some(account) if account.new_email.is_some() => session
            .output
            .note(t!("email-change-code-sent", email = email)),
        Some(account) if account.email_verified => {}
        _ => announce_code(session, &email),
    }
    print_status(session, &client)
}

pub(crate) fn terms(session: &Session) -> Result<()> {
    let sections = superid_client::terms(session.language);
    let value = json!({ "version": TERMS_VERSION, "sections": sections });
    session.output.result(&value, |out| {
        let mut sections = sections.iter();
        sections.try_for_each(|section| writeln!(out, "{}\n{}\n", section.title, section.text))
    })
}

pub(crate) fn status(session: &Session) -> Result<()> {
    print_status(session, &session.unlock()?)
}

/// The vault that is already here may have a password of its own.
fn unlock_local(home: &Home, login: &Login, account_password: &MasterPassword) -> Result<Client> {
    let own = match &login.local_password_file {
        Some(path) => input::first_line(path)?,
        None => match home.unlock(account_password) {
            Err(error) if error.code() != ErrorCode::WrongPassword => return Err(error.into()),
            Err(_) if !input::can_prompt() => return Err(Failure::LocalPassword),
            Err(_) => input::prompt(&t!("prompt-local-password"))?,
            Ok(client) => return Ok(client),
        },
    };
    // The key file may be the account's alone.
    let with_key_file = home.unlock(&input::attempt(&own)?);
    Ok(with_key_file.or_else(|_| home.unlock(&MasterPassword::typed(own.expose())))?)
}

fn announce_code(session: &Session, email: &Email) {
    session
        .output
        .note(t!("verification-code-sent", email = email));
}

/// After this device has joined an account.
pub(crate) fn first_sync(session: &Session, client: &Client) -> Result<()> {
    sync::afterwards(session, client);
    let status = client.status()?;
    if status.device_recovery {
        session.output.note(match status.standing {
            LinkState::Verified => t!("device-recovery-on"),
            _ => t!("device-recovery-on-once-verified"),
        });
    }
    if online(client.account_api().profile()).is_ok_and(|profile| profile.new_terms.is_some()) {
        session.output.note(t!("terms-waiting"));
    }
    if online(client.earlier_vault_api().count()).is_ok_and(|count| count > 0) {
        session.output.note(t!("earlier-vault-kept"));
    }
    print_status(session, client)
}

pub(crate) fn print_status(session: &Session, client: &Client) -> Result<()> {
    let status = client.status()?;
    session.warn_of_damage(client)?;
    let account = status.account.as_ref();
    let email = account.and_then(|account| account.email.as_ref());
    let server = status.server.as_ref().map(ToString::to_string);
    let value = json!({
        "email": email,
        "emailVerified": status.standing == LinkState::Verified,
        "name": account.map(|account| &account.name),
        "server": server,
        "items": status.items,
        "pending": status.pending,
        "damaged": status.damaged,
        "newEmail": account.and_then(|account| account.new_email.as_ref()),
        "kit": status.has_kit,
        "deviceRecovery": status.device_recovery,
        "unsentReset": status.unsent_reset,
    });
    let address = match (status.standing, email) {
        (LinkState::Local, _) => t!("status-no-account"),
        (_, None) => t!("status-no-email"),
        (LinkState::Unverified, Some(email)) => t!("status-unverified", email = email),
        (LinkState::Verified, Some(email)) => t!("status-verified", email = email),
    };
    let recovery = match (status.device_recovery, status.has_kit) {
        (true, true) if status.standing != LinkState::Verified => {
            t!("recovery-kit-until-verified")
        }
        (true, false) if status.standing != LinkState::Verified => {
            t!("recovery-none-until-verified")
        }
        (true, true) => t!("recovery-device-or-kit"),
        (true, false) => t!("recovery-device"),
        (false, true) => t!("recovery-kit"),
        (false, false) => t!("recovery-none"),
    };
    let folder = session.home.folder().display().to_string();
    let (items, pending) = (status.items.to_string(), status.pending.to_string());
    let mut rows = vec![
        vec![t!("status-vault"), folder],
        vec![t!("status-account"), address],
        vec![t!("status-items"), items],
        vec![t!("status-recovery"), recovery],
    ];
    if let Some(server) = server {
        rows.extend([
            vec![t!("status-server"), server],
            vec![t!("status-waiting"), pending],
        ]);
    }
    if status.unsent_reset {
        rows.push(vec![t!("status-password"), t!("status-unsent-reset")]);
    }
    session.output.result(&value, |out| table(out, &rows))
}
