//! QR logins: `superid scan` shows who asks, and decides only on a flag or at the prompt.

use serde_json::json;
use superid_client::protocol::account::Language;
use superid_client::protocol::login::{Decision, Scope};
use superid_client::{PendingLogin, QrImage};

use crate::arguments::Scan;
use crate::failure::{Result, Usage};
use crate::messages::{self, t};
use crate::session::{Session, online};
use crate::terminal::input;
use crate::terminal::output::{minute, table};

pub(crate) fn run(session: &Session, scan: &Scan) -> Result<()> {
    let token = QrImage::open(&scan.image)?.login_token()?;
    let client = session.unlock_online()?;
    let mut login = online(client.login_api().scan(token))?;
    for name in &scan.withhold {
        if !scopes(&login)
            .iter()
            .any(|scope| scope.optional && scope.name == *name)
        {
            return Err(Usage::ScopeNotOptional(name.clone()).into());
        }
        login.answers.declined.push(name.clone());
    }
    describe(&login)
        .lines()
        .for_each(|line| session.output.note(line));
    if login.is_far {
        session.output.warn(t!("login-far-away"));
    }

    let decision = match (scan.approve, scan.deny) {
        (true, _) => Some(Decision::Approve),
        (_, true) => Some(Decision::Deny),
        _ => ask()?,
    };
    let used = match decision {
        Some(decision) => online(client.login_api().decide(&login, decision))?,
        None => 0,
    };
    let site = &login.site;
    let (status, sentence) = match decision {
        Some(Decision::Approve) => ("approved", t!("login-approved", site = site)),
        Some(Decision::Deny) => ("denied", t!("login-denied", site = site)),
        None => ("pending", t!("login-waiting", site = site)),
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
    let logins = online(session.unlock_online()?.login_api().history())?;
    let rows: Vec<_> = logins
        .iter()
        .map(|login| {
            let decision = match login.decision {
                Decision::Approve => t!("decision-approved"),
                Decision::Deny => t!("decision-denied"),
            };
            let device = login.device.as_ref().map(ToString::to_string);
            vec![
                minute(login.time),
                login.site.to_string(),
                decision,
                device.unwrap_or_default(),
            ]
        })
        .collect();
    session.output.result(&logins, |out| table(out, &rows))
}

fn describe(login: &PendingLogin) -> String {
    let place = login.place.as_ref().map(|place| format!(" ({place})"));
    let address = login
        .ip
        .map(|ip| format!("{ip}{}", place.unwrap_or_default()));
    let client = login
        .hosted
        .as_ref()
        .and_then(|hosted| hosted.client.as_ref());
    let client = client.map(|name| format!(" ({name})"));
    let site = format!("{}{}", login.site, client.unwrap_or_default());
    let parts = [
        Some(t!("login-asks", site = site)),
        (login.browser.as_ref()).map(|name| t!("login-in-browser", browser = name)),
        address.map(|address| t!("login-from-address", address = address)),
    ];
    let request = Vec::from_iter(parts.into_iter().flatten()).join(" ");
    let request = t!("login-since", request = request, seconds = login.age);
    format!("{request} {}", consequences(login))
}

fn scopes(login: &PendingLogin) -> &[Scope] {
    login.hosted.as_ref().map_or(&[], |hosted| &hosted.scopes)
}

fn consequences(login: &PendingLogin) -> String {
    let Some(hosted) = &login.hosted else {
        return t!("login-tells-name");
    };
    let mut lines = vec![t!("login-opens-other-sites")];
    lines.extend(
        hosted
            .user_code
            .iter()
            .map(|code| t!("login-connects-device", code = code)),
    );
    let language = Language::nearest(messages::locale().tag());
    lines.extend(hosted.scopes.iter().map(|scope| {
        let name = &scope.name;
        let name = match scope.optional {
            true if login.answers.declined.contains(name) => t!("scope-withheld", name = name),
            true => t!("scope-optional", name = name),
            false => name.clone(),
        };
        format!("  {} ({name})", scope.description(language))
    }));
    lines.join("\n")
}

/// Anything but a clear yes denies.
fn ask() -> Result<Option<Decision>> {
    let answer = input::confirm(&t!("ask-approve"))?;
    Ok(answer.map(|is_yes| match is_yes {
        true => Decision::Approve,
        false => Decision::Deny,
    }))
}
