//! An account's one live code. What is stored is a tag, which binds it to the address it went to.

use superid_protocol::account::{Account, Language};
use superid_protocol::limits::{EMAIL_CODE_LIFETIME, EMAIL_CODE_TRIES};
use superid_protocol::{Bytes, Email, EmailCode};

use super::release_link::ReleaseLink;
use super::wording;
use crate::app::App;
use crate::database::{Expiring, Transaction, sql};
use crate::http::Problem;
use crate::mail;
use crate::secret::Purpose;
use crate::throttle::{self, Counter, Limit};

static MAILS_BY_ACCOUNT: Limit = Limit::new("codes for this account", 10, 60);
static MAILS_IN_AN_HOUR: Limit = Limit::new("mails to this address in an hour", 5, 60);
static MAILS_IN_A_DAY: Limit = Limit::new("mails to this address in a day", 20, 24 * 60);

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "email_codes",
    key: "account_id",
};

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
    let email = account.email.as_ref().ok_or(Problem::EmailMissing)?;
    let now = app.now();
    throttle::count(tx, &[MAILS_BY_ACCOUNT.on(account.id)], now).await?;
    throttle::count(tx, &mails_to(email), now).await?;

    let code = EmailCode::generate(app.random());
    let tag = app
        .secret
        .tag(Purpose::EmailCode, &tagged(account, email, &code));
    sql(
        "INSERT INTO email_codes (account_id, tag, tries_left, expires_at) VALUES ($1, $2, $3, $4)
         ON CONFLICT (account_id) DO UPDATE SET tag = $2, tries_left = $3, expires_at = $4",
    )
    .bind(&account.id)
    .bind(&Bytes(tag))
    .bind(&EMAIL_CODE_TRIES)
    .bind(&(now + EMAIL_CODE_LIFETIME))
    .run(tx)
    .await?;

    let link = ReleaseLink::new(&app.secret, account.id, email).url(&app.public_url);
    let letter = wording::letter(language, &code, &link).map_err(Problem::internal)?;
    mail::enqueue(app, tx, email, letter).await
}

/// Spends one try, and answers whether the code is right. The right one is then gone.
pub(super) async fn guess(
    app: &App,
    tx: &mut Transaction,
    account: &Account,
    code: &EmailCode,
) -> Result<bool, Problem> {
    let email = account.email.as_ref().ok_or(Problem::EmailMissing)?;
    let Bytes(tag) = sql("UPDATE email_codes SET tries_left = tries_left - 1
         WHERE account_id = $1 AND tries_left > 0 AND expires_at > $2 RETURNING tag")
    .bind(&account.id)
    .bind(&app.now())
    .optional(tx)
    .await?
    .ok_or(Problem::CodeExpired)?;

    let is_right = app
        .secret
        .made(&tag, Purpose::EmailCode, &tagged(account, email, code));
    if is_right {
        sql("DELETE FROM email_codes WHERE account_id = $1")
            .bind(&account.id)
            .run(tx)
            .await?;
    }
    Ok(is_right)
}

fn tagged<'a>(account: &'a Account, email: &'a Email, code: &'a EmailCode) -> [&'a [u8]; 3] {
    [
        account.id.as_bytes(),
        email.as_str().as_bytes(),
        code.expose_text().as_bytes(),
    ]
}
