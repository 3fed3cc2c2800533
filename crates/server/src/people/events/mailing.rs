//! The serious events, which their owner is mailed.

use superid_protocol::AccountId;
use superid_protocol::events::EventKind;

use crate::people::accounts;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::Problem;
use crate::platform::mail::{Letter, enqueue};
use crate::platform::messages;
use crate::platform::throttle::{self, Limit};
use crate::platform::variant_name::variant_name;

/// Of each mail: what it is called, what happened, and what to do about it.
const PARTS: [&str; 3] = ["subject", "lead", "text"];

/// An unverified address may be a stranger's, who is not to be flooded.
static TO_UNVERIFIED: Limit = Limit::new("announcements to an unverified address", 5, 24 * 60);

/// Mails the account's present address, if it has one.
pub(crate) async fn announce(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    kind: EventKind,
    detail: Option<&str>,
) -> Result<(), Problem> {
    if !is_mailed(kind) {
        return Ok(());
    }
    let Some((account, language)) = accounts::find(tx, account).await? else {
        return Ok(());
    };
    let Some(email) = &account.email else {
        return Ok(());
    };
    if !account.email_verified {
        match throttle::count(tx, &[TO_UNVERIFIED.on(email)], app.now()).await {
            Err(Problem::TooManyAttempts { .. }) => return Ok(()),
            counted => counted?,
        }
    }
    let locale = messages::of(language);
    let [subject, lead, advice] = PARTS.map(|part| locale.format(&message_id(kind, part), &[]));
    let mut letter = Letter::new(locale, subject, lead, advice);
    // What a user typed goes only to an address that is known to be theirs.
    if let Some(detail) = detail.filter(|_| account.email_verified) {
        letter.lead = format!("{}: {detail}", letter.lead.trim_end_matches('.'));
    }
    enqueue(app, tx, email, letter).await
}

/// An event is mailed if the catalog has a mail for it.
pub(crate) fn is_mailed(kind: EventKind) -> bool {
    let subject = message_id(kind, "subject");
    messages::english().translated(&subject, &[]).is_some()
}

fn message_id(kind: EventKind, part: &str) -> String {
    format!("mail-{}-{part}", variant_name(kind))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mail_of_the_catalog_is_whole_and_belongs_to_a_kind_of_event() {
        let mailed = EventKind::ALL.iter().filter(|kind| is_mailed(**kind));
        let parts = |kind: &EventKind| PARTS.map(|part| message_id(*kind, part));
        let mut expected: Vec<_> = mailed.flat_map(parts).collect();
        let lines = include_str!("../../../locales/en.ftl").lines();
        let ids = lines.filter_map(|line| line.split(' ').next());
        let mut found: Vec<_> = ids.filter(|id| id.starts_with("mail-")).collect();
        expected.sort();
        found.sort();
        assert!(!found.is_empty());
        assert_eq!(found, expected);
    }
}
