//! QR logins: `superid scan` shows who asks, and decides only on a flag or at the prompt.

use serde_json::json;
use superid_client::protocol::login::{Decision, Scope};
use superid_client::{PendingLogin, QrImage};

use crate::arguments::Scan;
use crate::failure::{Failure, Result};
use crate::session::{Session, online};
use crate::terminal::input;
use crate::terminal::output::{minute, table};

pub(crate) fn run(session: &Session, scan: &Scan) -> Result<()> {
    let token = QrImage::open(&scan.image)?.login_token()?;
    let client = session.unlock_online()?;
    let mut login = online(client.scan(token))?;
    for name in &scan.withhold {
        if !scopes(&login)
            .iter()
            .any(|scope| scope.optional && scope.name == *name)
        {
            return Err(Failure::Usage(format!(
                "{name} is not an optional scope of this request"
            )));
        }
        login.answers.declined.push(name.clone());
    }
    describe(&login)
        .lines()
        .for_each(|line| session.output.note(line));
    if login.is_far {
        session
            .output
            .warn("that browser is far from this device; deny unless you know why");
    }

    let decision = match (scan.approve, scan.deny) {
        (true, _) => Some(Decision::Approve),
        (_, true) => Some(Decision::Deny),
        _ => ask()?,
    };
    let used = match decision {
        Some(decision) => online(client.decide(&login, decision))?,
        None => 0,
    };
    let site = &login.site;
    let (status, sentence) = match decision {
        Some(Decision::Approve) => (
            "approved",
            format!("Approved the request from {site}. Go back to it to finish signing in."),
        ),
        Some(Decision::Deny) => ("denied", format!("Denied the request from {site}.")),
        None => (
            "pending",
            format!("{site} is waiting. To decide, add --approve or --deny."),
        ),
    };
    let value = json!({
        "site": site,
        "status": status,
        "age": login.age,
        "expiresIn": login.expires_in,
        "browser": login.browser,
        "ip": login.ip,
        "place": login.place,
        "far": login.is_far,
        "client": login.hosted.as_ref().map(|hosted| &hosted.client),
        "scopes": Vec::from_iter(scopes(&login).iter().map(|scope| &scope.name)),
        "withheld": login.answers.declined,
        "tokensReplaced": used,
    });
    session.output.done(&value, sentence)
}

pub(crate) fn past_logins(session: &Session) -> Result<()> {
    let logins = online(session.unlock_online()?.past_logins())?;
    let rows: Vec<_> = logins
        .iter()
        .map(|login| {
            let decision = match login.decision {
                Decision::Approve => "approved",
                Decision::Deny => "denied",
            };
            let device = login.device.as_ref().map(ToString::to_string);
            vec![
                minute(login.time),
                login.site.to_string(),
                decision.to_owned(),
                device.unwrap_or_default(),
            ]
        })
        .collect();
    session.output.result(&logins, |out| table(out, &rows))
}

fn describe(login: &PendingLogin) -> String {
    let browser = login
        .browser
        .as_ref()
        .map(|browser| format!(" in {browser}"));
    let place = login.place.as_ref().map(|place| format!(" ({place})"));
    let ip = login
        .ip
        .map(|ip| format!(" from {ip}{}", place.unwrap_or_default()));
    let client = login
        .hosted
        .as_ref()
        .and_then(|hosted| hosted.client.as_ref());
    let client = client.map(|name| format!(" ({name})"));
    format!(
        "{}{} asks to sign you in{}{}, since {} s ago. {}",
        login.site,
        client.unwrap_or_default(),
        browser.unwrap_or_default(),
        ip.unwrap_or_default(),
        login.age,
        consequences(login),
    )
}

fn scopes(login: &PendingLogin) -> &[Scope] {
    login.hosted.as_ref().map_or(&[], |hosted| &hosted.scopes)
}

fn consequences(login: &PendingLogin) -> String {
    let Some(hosted) = &login.hosted else {
        return "It will learn your name and e-mail address.".to_owned();
    };
    let mut lines = vec![
        "That browser can then sign in to your other sites, and open your account's pages."
            .to_owned(),
    ];
    lines.extend(
        hosted
            .user_code
            .iter()
            .map(|code| format!("It connects the device that shows {code}.")),
    );
    lines.extend(hosted.scopes.iter().map(|scope| {
        let state = match scope.optional {
            true if login.answers.declined.contains(&scope.name) => ", withheld",
            true => ", optional",
            false => "",
        };
        format!("  {} ({}{state})", scope.english, scope.name)
    }));
    lines.join("\n")
}

/// Anything but a clear yes denies.
fn ask() -> Result<Option<Decision>> {
    let answer = input::ask("Approve only a sign-in that you started yourself. Approve? [y/N]")?;
    Ok(answer.map(|answer| match answer.as_str() {
        "y" | "yes" => Decision::Approve,
        _ => Decision::Deny,
    }))
}
