//! Codes by mail or SMS. What is stored is a tag, which binds a code to its purpose, account and address.

use superid_protocol::limits::{EMAIL_CODE_LIFETIME, EMAIL_CODE_TRIES};
use superid_protocol::{AccountId, Bytes, Email, EmailCode, PhoneNumber};

use crate::platform::app::App;
use crate::platform::database::{Expiring, Transaction, sql};
use crate::platform::secret::Purpose;

pub(super) const EXPIRING: Expiring = Expiring {
    name: "codes",
    key: "tag",
};

/// The place of an account's one live code for a purpose.
pub(crate) struct Slot<'a> {
    name: &'static str,
    purpose: Purpose,
    account: AccountId,
    sent_to: &'a str,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Guess {
    Right,
    Wrong,
    /// There is no code, or it is too old, or it has no tries left.
    Expired,
}

impl<'a> Slot<'a> {
    pub(crate) fn verification(account: AccountId, sent_to: &'a Email) -> Self {
        Self {
            name: "verification",
            purpose: Purpose::EmailCode,
            account,
            sent_to: sent_to.as_str(),
        }
    }

    pub(crate) fn reset(account: AccountId, sent_to: &'a Email) -> Self {
        Self {
            name: "reset",
            purpose: Purpose::ResetCode,
            ..Self::verification(account, sent_to)
        }
    }

    pub(crate) fn removal(account: AccountId, sent_to: &'a Email) -> Self {
        Self {
            name: "removal",
            purpose: Purpose::RemovalCode,
            ..Self::verification(account, sent_to)
        }
    }

    pub(crate) fn sms(account: AccountId, sent_to: &'a PhoneNumber) -> Self {
        Self {
            name: "sms",
            purpose: Purpose::SmsCode,
            account,
            sent_to: sent_to.as_str(),
        }
    }

    /// A new code, in place of the last.
    pub(crate) async fn issue(&self, app: &App, tx: &mut Transaction) -> sqlx::Result<EmailCode> {
        // Under a key that was just withdrawn, the code would never work.
        app.secret.fresh_keyring(tx).await?;
        let code = EmailCode::generate(app.random());
        sql("INSERT INTO codes (account_id, purpose, tag, tries_left, expires_at)
             VALUES ($1, $2, $3, $4, $5)
             ON CONFLICT (account_id, purpose) DO UPDATE SET tag = $3, tries_left = $4, expires_at = $5")
        .bind(&self.account)
        .bind(&self.name.to_owned())
        .bind(&Bytes(app.secret.tag(self.purpose, &self.tagged(&code))))
        .bind(&EMAIL_CODE_TRIES)
        .bind(&(app.now() + EMAIL_CODE_LIFETIME))
        .run(tx)
        .await?;
        Ok(code)
    }

    /// A wrong guess spends a try. The caller holds the account's lock, so guesses take turns.
    pub(crate) async fn guess(
        &self,
        app: &App,
        tx: &mut Transaction,
        code: &EmailCode,
    ) -> sqlx::Result<Guess> {
        let guess = self.judge(app, tx, code).await?;
        if guess != Guess::Wrong {
            return Ok(guess);
        }
        let spend_try =
            "UPDATE codes SET tries_left = tries_left - 1 WHERE account_id = $1 AND purpose = $2";
        self.run(tx, spend_try).await?;
        Ok(Guess::Wrong)
    }

    /// The same, spending nothing. It does as much when there is no code as when there is one.
    pub(crate) async fn judge(
        &self,
        app: &App,
        tx: &mut Transaction,
        code: &EmailCode,
    ) -> sqlx::Result<Guess> {
        let live = sql("SELECT tag FROM codes
             WHERE account_id = $1 AND purpose = $2 AND tries_left > 0 AND expires_at > $3")
        .bind(&self.account)
        .bind(&self.name.to_owned())
        .bind(&app.now());
        let live: Option<Bytes<16>> = live.optional(tx).await?;
        let tag = live.as_ref().map_or([0; 16], |tag| tag.0);
        let is_right = app.secret.made(&tag, self.purpose, &self.tagged(code));
        Ok(match live {
            None => Guess::Expired,
            Some(_) if is_right => Guess::Right,
            Some(_) => Guess::Wrong,
        })
    }

    /// The code has done its work.
    pub(crate) async fn spend(&self, tx: &mut Transaction) -> sqlx::Result<()> {
        let delete = "DELETE FROM codes WHERE account_id = $1 AND purpose = $2";
        self.run(tx, delete).await
    }

    async fn run(&self, tx: &mut Transaction, statement: &'static str) -> sqlx::Result<()> {
        let statement = sql(statement).bind(&self.account);
        statement
            .bind(&self.name.to_owned())
            .run(tx)
            .await
            .map(drop)
    }

    fn tagged(&'a self, code: &'a EmailCode) -> [&'a [u8]; 3] {
        [
            self.account.as_bytes(),
            self.sent_to.as_bytes(),
            code.expose_text().as_bytes(),
        ]
    }
}
