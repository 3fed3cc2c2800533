//! Ten codes that each pass once, for when the factors are lost. Only their tags are kept.

use axum::extract::State;
use superid_protocol::events::EventKind;
use superid_protocol::factors::RecoveryCodes;
use superid_protocol::{AccountId, Digest, routes};

use crate::people::accounts::state;
use crate::people::sessions::FreshOwner;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Json, Problem};
use crate::platform::secret::{Key, Purpose};

const COUNT: usize = 10;
/// Crockford's Base32, which has no letter that looks like a digit.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/// In either case, with any dashes, and with the letters that a digit is mistaken for.
fn tag(key: &Key, account: AccountId, typed: &str) -> Digest {
    let symbols = typed
        .bytes()
        .filter(u8::is_ascii_alphanumeric)
        .map(|symbol| match symbol.to_ascii_uppercase() {
            b'O' => b'0',
            b'I' | b'L' => b'1',
            other => other,
        });
    key.mac(
        Purpose::RecoveryCode,
        &[account.as_bytes(), &Vec::from_iter(symbols)],
    )
}

/// Each has 80 bits, too many to search for even with the database.
pub(super) async fn issue(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
) -> sqlx::Result<RecoveryCodes> {
    withdraw(tx, account).await?;
    let keyring = app.secret.fresh_keyring(tx).await?;
    let mut codes = Vec::new();
    for _ in 0..COUNT {
        let symbol = |byte: &u8| char::from(ALPHABET[usize::from(byte % 32)]);
        let bytes: [u8; 16] = app.random().bytes();
        let code = Vec::from_iter(
            bytes
                .chunks(4)
                .map(|group| String::from_iter(group.iter().map(symbol))),
        )
        .join("-");
        sql("INSERT INTO recovery_codes (account_id, tag) VALUES ($1, $2)")
            .bind(&account)
            .bind(&tag(keyring.current(), account, &code))
            .run(tx)
            .await?;
        codes.push(code.into());
    }
    Ok(RecoveryCodes { codes })
}

pub(super) async fn withdraw(tx: &mut Transaction, account: AccountId) -> sqlx::Result<()> {
    sql("DELETE FROM recovery_codes WHERE account_id = $1")
        .bind(&account)
        .run(tx)
        .await
        .map(drop)
}

pub(super) async fn left(db: &mut impl Connection, account: AccountId) -> sqlx::Result<u32> {
    sql("SELECT COUNT(*) FROM recovery_codes WHERE account_id = $1")
        .bind(&account)
        .one(db)
        .await
}

pub(super) async fn spend(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    code: &str,
) -> sqlx::Result<bool> {
    let keyring = app.secret.keyring();
    // A leaked key makes no code: its tag must be stored too.
    for tag in Vec::from_iter(keyring.all().map(|key| tag(key, account, code))) {
        let spent = sql("DELETE FROM recovery_codes WHERE account_id = $1 AND tag = $2");
        if spent.bind(&account).bind(&tag).run(tx).await? == 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Get new recovery codes, in place of all earlier ones. Needs fresh proof.
#[utoipa::path(
    post, path = routes::RECOVERY_CODES, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = RecoveryCodes)),
)]
pub(super) async fn replace_recovery_codes(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<Json<RecoveryCodes>, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    state::lock(&mut tx, account).await?;
    if super::list(&mut tx, account).await?.factors.is_empty() {
        return Err(Problem::NoSuchEntry("second factor"));
    }
    let codes = issue(&app, &mut tx, account).await?;
    owner
        .event(EventKind::RecoveryCodesReplaced)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(Json(codes))
}
