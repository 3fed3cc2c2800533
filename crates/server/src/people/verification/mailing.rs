//! Mailing a verification code, within limits.

use superid_protocol::Email;
use superid_protocol::account::{Account, Language};

use super::letter::letter;
use super::release_link::ReleaseLink;
use crate::people::codes::Slot;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::Problem;
use crate::platform::mail;
use crate::platform::throttle::{self, Counter, Limit};

static MAILS_BY_ACCOUNT: Limit = Limit::new("codes for this account", 10, 60);
static MAILS_IN_AN_HOUR: Limit = Limit::new("mails to this address in an hour", 5, 60);
static MAILS_IN_A_DAY: Limit = Limit::new("mails to this address in a day", 20, 24 * 60);

/// The address that awaits a code.
pub(super) fn unproved(account: &Account) -> Result<&Email, Problem> {
    if account.email_verified {
        return account.new_email.as_ref().ok_or(Problem::AlreadyVerified);
    }
    account.email.as_ref().ok_or(Problem::EmailMissing)
}

/// These hold whichever accounts ask, so that nobody floods a mailbox.
pub(super) fn mails_to(email: &Email) -> [Counter; 2] {
    [MAILS_IN_AN_HOUR.on(email), MAILS_IN_A_DAY.on(email)]
}

/// Replaces the account's code, and queues the mail that carries it.
pub(crate) async fn mail_code(
    app: &App,
    tx: &mut Transaction,
    account: &Account,
    language: Language,
) -> Result<(), Problem> {
    let email = unproved(account)?;
    let now = app.now();
    throttle::count(tx, &[MAILS_BY_ACCOUNT.on(account.id)], now).await?;
    throttle::count(tx, &mails_to(email), now).await?;

    let code = Slot::verification(account.id, email).issue(app, tx).await?;
    let link = ReleaseLink::new(&app.secret, account.id, email).url(&app.public_url);
    let letter = letter(language, code, (!account.email_verified).then_some(link));
    mail::enqueue(app, tx, email, letter).await
}
