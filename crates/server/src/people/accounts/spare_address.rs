//! A made-up address that stands for an account at sign-in, while guessers hold up its own.
//!
//! Only the mailbox learns it, so only its owner spends its tries. It proves nothing: the master
//! password and any second factor are needed as ever. Any app can use it, from any network.

use std::time::Duration;

use superid_protocol::account::Language;
use superid_protocol::{Digest, Email, Random};

use super::store;
use crate::platform::app::App;
use crate::platform::database::{Expiring, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::mail::{self, Letter};
use crate::platform::messages::{self, t};

const LIFETIME: Duration = Duration::from_hours(24);
/// Sixteen letters, none of which looks like another.
const LETTERS: &[u8; 16] = b"abcdefhkmnprstwx";

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "spare_addresses",
    key: "account_id",
};

pub(crate) fn hash(address: &str) -> Digest {
    Digest::of(address.as_bytes())
}

/// 64 bits, in four groups.
fn generate(random: &dyn Random) -> String {
    let letter = |byte: &u8| char::from(LETTERS[usize::from(byte % 16)]);
    let bytes: [u8; 16] = random.bytes();
    let group = |bytes: &[u8]| String::from_iter(bytes.iter().map(letter));
    Vec::from_iter(bytes.chunks(4).map(group)).join("-") + "@spare.invalid"
}

/// Mails one, unless the address has no account or the last one still works.
pub(crate) async fn mail_spare_address(
    app: &App,
    tx: &mut Transaction,
    email: &Email,
) -> Result<(), Problem> {
    let Some(account) = store::with_email(tx, email).await? else {
        return Ok(());
    };
    let Some((account, language)) = store::lock(tx, account.id).await? else {
        return Ok(());
    };
    let spare = generate(app.random());
    let added = sql(
        "INSERT INTO spare_addresses (account_id, address_hash, expires_at) VALUES ($1, $2, $3)
         ON CONFLICT (account_id) DO UPDATE SET address_hash = $2, expires_at = $3
         WHERE spare_addresses.expires_at <= $4",
    )
    .bind(&account.id)
    .bind(&hash(&spare))
    .bind(&(app.now() + LIFETIME))
    .bind(&app.now());
    if added.run(tx).await? == 0 {
        return Ok(());
    }
    mail::enqueue(app, tx, email, letter(language, &spare)).await
}

fn letter(language: Language, spare: &str) -> Letter {
    let locale = messages::of(language);
    Letter::new(
        locale,
        t!(locale, "spare-subject"),
        t!(locale, "spare-lead", address = spare),
        t!(locale, "spare-text"),
    )
}
