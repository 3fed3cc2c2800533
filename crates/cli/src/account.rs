//! The commands that make a vault, tie it to an account and sync it.

use std::io::{self, IsTerminal, Write};

use serde_json::json;
use superid_client::protocol::Email;
use superid_client::protocol::account::TERMS_VERSION;
use superid_client::vault::{self, MasterPassword, Standing};
use superid_client::{Client, ErrorCode, SignUpForm, SyncReport, password_strength};

use crate::arguments::{Login, Signup, Verify};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::table;
use crate::session::{Session, online};

pub(crate) fn init(session: &Session) -> Result<()> {
    if session.home.state()?.is_some() {
        return Err(vault::Error::VaultExists.into());
    }
    let client = session.home.create(&choose_password(session, &[])?)?;
    print_status(session, &client)
}

pub(crate) fn sign_up(session: &Session, signup: Signup) -> Result<()> {
    let form = SignUpForm::new(signup.server, signup.name, signup.email, session.language);
    let client = if session.home.state()?.is_some() {
        let client = session.unlock()?;
        online(client.sign_up(&form))?;
        client
    } else {
        let password = choose_password(session, &[form.name.as_str(), form.email.as_str()])?;
        online(session.home.sign_up(&form, &password))?
    };
    announce_code(session, &form.email);
    first_sync(session, &client)
}

pub(crate) fn sign_in(session: &Session, login: &Login) -> Result<()> {
    let has_vault = session.home.state()?.is_some();
    let password = MasterPassword::typed(input::master_password()?.expose());
    let client = if has_vault {
        let client = unlock_local(session, login, &password)?;
        online(client.sign_in(&login.server, &login.email, &password))?;
        client
    } else {
        online(session.home.sign_in(&login.server, &login.email, &password))?
    };
    first_sync(session, &client)
}

pub(crate) fn verify(session: &Session, verify: Verify) -> Result<()> {
    let code = verify.code.map(|code| code.parse()).transpose()?;
    let client = session.unlock()?;
    match code {
        Some(code) => online(client.verify_email(code))?,
        None => {
            online(client.resend_verification())?;
            session.output.note("A new code is on its way.");
        }
    }
    print_status(session, &client)
}

pub(crate) fn change_email(session: &Session, email: Email) -> Result<()> {
    let client = session.unlock()?;
    online(client.change_email(email.clone()))?;
    announce_code(session, &email);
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

pub(crate) fn sync(session: &Session) -> Result<()> {
    let client = session.unlock()?;
    let SyncReport {
        sent,
        received,
        notices,
        ..
    } = run_sync(session, &client)?;
    let notices: Vec<_> = notices.iter().map(ToString::to_string).collect();
    session.output.done(
        &json!({ "sent": sent, "received": received, "notices": notices }),
        format_args!("Up to date: {sent} sent, {received} received."),
    )
}

fn choose_password(session: &Session, known: &[&str]) -> Result<MasterPassword> {
    let text = input::new_master_password()?;
    let password = MasterPassword::choose(text.expose())?;
    let strength = password_strength(text.expose(), known);
    if let Some(advice) = strength.advice.filter(|_| strength.score < 3) {
        session.output.warn(format_args!(
            "this master password is easy to guess: {advice}"
        ));
    }
    Ok(password)
}

/// The vault that is already here may have a password of its own.
fn unlock_local(
    session: &Session,
    login: &Login,
    account_password: &MasterPassword,
) -> Result<Client> {
    let own = match &login.local_password_file {
        Some(path) => input::first_line(path)?,
        None => match session.home.unlock(account_password) {
            Err(error) if error.code() != ErrorCode::WrongPassword => return Err(error.into()),
            Err(error) if session.home.state()? != Some(Standing::Local) => {
                return Err(error.into());
            }
            Err(_) if !input::can_prompt() => return Err(Failure::LocalPassword),
            Err(_) => input::prompt("Master password of the vault on this device: ")?,
            Ok(client) => return Ok(client),
        },
    };
    Ok(session.home.unlock(&MasterPassword::typed(own.expose()))?)
}

fn announce_code(session: &Session, email: &Email) {
    session.output.note(format_args!(
        "A code is on its way to {email}. QR login and password reset are off until you run \
         `superid verify CODE`."
    ));
}

/// The account is made or joined whether or not this sync gets through.
fn first_sync(session: &Session, client: &Client) -> Result<()> {
    if let Err(failure) = run_sync(session, client) {
        session
            .output
            .warn(format_args!("not synced yet: {failure}"));
    }
    print_status(session, client)
}

fn run_sync(session: &Session, client: &Client) -> Result<SyncReport> {
    let mut told = 0;
    let report = online(client.sync_with_progress(|so_far| {
        so_far.notices[told..]
            .iter()
            .for_each(|notice| session.output.warn(notice));
        told = so_far.notices.len();
        show_progress(so_far);
    }));
    show_progress(&SyncReport::default());
    report
}

/// One line that is drawn over, and erased at the end.
fn show_progress(report: &SyncReport) {
    let mut terminal = io::stderr();
    if terminal.is_terminal() {
        let done = report.sent + report.received;
        let line = match report.left {
            0 => String::new(),
            left => format!("Syncing: {done} of {}", done.saturating_add(left)),
        };
        let _ = write!(terminal, "{line:40}\r");
    }
}

fn print_status(session: &Session, client: &Client) -> Result<()> {
    let status = client.status()?;
    session.warn_of_damage(client)?;
    let account = status.account.as_ref();
    let email = account.and_then(|account| account.email.as_ref());
    let server = status.server.as_ref().map(ToString::to_string);
    let value = json!({
        "email": email,
        "emailVerified": status.standing == Standing::Verified,
        "name": account.map(|account| &account.name),
        "server": server,
        "items": status.items,
        "pending": status.pending,
        "damaged": status.damaged,
    });
    let standing = match (status.standing, email) {
        (Standing::Local, _) => "none; this vault is on this device alone".to_owned(),
        (_, None) => "no address; give one with `superid email ADDRESS`".to_owned(),
        (Standing::Unverified, Some(email)) => format!("{email}, not verified"),
        (Standing::Verified, Some(email)) => format!("{email}, verified"),
    };
    let folder = session.home.folder().display().to_string();
    let (items, pending) = (status.items.to_string(), status.pending.to_string());
    let mut rows = vec![
        vec!["Vault", &folder],
        vec!["Account", &standing],
        vec!["Items", &items],
    ];
    if let Some(server) = &server {
        rows.extend([vec!["Server", server], vec!["Waiting", &pending]]);
    }
    session.output.result(&value, |out| table(out, &rows))
}
