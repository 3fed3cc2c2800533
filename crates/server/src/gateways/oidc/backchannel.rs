//! Tells sites that a sign-in has ended. A notice is queued in the transaction that ends it, and
//! sent afterwards by any node, with growing pauses while the site does not answer.

use std::time::Duration;

use futures_util::future::join_all;
use serde_json::json;
use superid_protocol::{AccountId, ClientId, EntryId, Timestamp};
use tokio::time::timeout;

use super::claims::seconds;
use super::client::Client;
use super::id_token;
use crate::platform::app::App;
use crate::platform::database::{Expiring, Topic, Transaction, sql};
use crate::platform::http::{self, Problem};
use crate::platform::outbound::{Delivery, PATIENCE};
use crate::platform::signing_keys;
use crate::sign_in::browsers::Browser;

const LIFETIME: Duration = Duration::from_hours(24);
const LONGEST_PAUSE: Duration = Duration::from_mins(10);
/// How often the queue is looked at unasked.
const POLL_INTERVAL: Duration = Duration::from_secs(30);
/// Sent side by side, so that one slow site does not hold up the others.
const BATCH: u32 = 32;
const TOKEN_LIFETIME: Duration = Duration::from_mins(2);

pub(super) const EXPIRING: Expiring = Expiring {
    name: "logout_notices",
    key: "id",
};

/// Notes that the client must be told when this browser's sign-in ends.
pub(super) async fn subscribe(
    tx: &mut Transaction,
    browser: &Browser,
    client: ClientId,
    subject: &String,
) -> sqlx::Result<()> {
    sql(
        "INSERT INTO browser_clients (browser_id, client_id, subject, expires_at)
         VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
    )
    .bind(&browser.id)
    .bind(&client)
    .bind(subject)
    .bind(&browser.expires_at)
    .run(tx)
    .await
    .map(drop)
}

/// Queues a notice for each sign-in of the account to a client, or for those of one browser or client.
pub(crate) async fn queue(
    tx: &mut Transaction,
    account: AccountId,
    (browser, client): (Option<EntryId>, Option<ClientId>),
    now: Timestamp,
) -> sqlx::Result<()> {
    let served: Vec<(EntryId, ClientId, String)> = sql("DELETE FROM browser_clients
         WHERE browser_id IN (SELECT id FROM browsers WHERE account_id = $1)
           AND browser_id = COALESCE($2, browser_id) AND client_id = COALESCE($3, client_id)
         RETURNING browser_id, client_id, subject")
    .bind(&account)
    .bind(&browser)
    .bind(&client)
    .all(tx)
    .await?;
    for (browser, client, subject) in served {
        sql(
            "INSERT INTO logout_notices (client_id, browser_id, subject, due_at, expires_at)
             VALUES ($1, $2, $3, $4, $5)",
        )
        .bind(&client)
        .bind(&browser)
        .bind(&subject)
        .bind(&now)
        .bind(&(now + LIFETIME))
        .run(tx)
        .await?;
    }
    tx.wake(Topic::Logouts);
    Ok(())
}

pub(crate) async fn deliver_logouts(app: App) {
    let queued = app.database.wakeups().subscribe(Topic::Logouts, None);
    loop {
        let idle = send_all_due(&app).await.unwrap_or_else(|error| {
            tracing::warn!(?error, "cannot send logout notices");
            POLL_INTERVAL
        });
        if timeout(idle, queued.next()).await == Ok(None) {
            return;
        }
    }
}

type Notice = (u64, ClientId, EntryId, String, u32);

/// Answers how long there is nothing more to do.
async fn send_all_due(app: &App) -> Result<Duration, Problem> {
    loop {
        let next = sql("SELECT MIN(due_at) FROM logout_notices");
        let next: Option<Timestamp> = next.one(&mut app.database.read().await?).await?;
        let idle = next.map_or(POLL_INTERVAL, |due_at| due_at.since(app.now()));
        if !idle.is_zero() {
            return Ok(idle.min(POLL_INTERVAL));
        }
        // Put off for longer than a try can take, which leaves them to this node.
        let mut tx = app.database.write().await?;
        let claimed: Vec<Notice> = sql("UPDATE logout_notices SET due_at = $2, tries = tries + 1
             WHERE due_at <= $1 AND id IN (SELECT id FROM logout_notices ORDER BY due_at LIMIT $3)
             RETURNING id, client_id, browser_id, subject, tries")
        .bind(&app.now())
        .bind(&(app.now() + 3 * PATIENCE))
        .bind(&BATCH)
        .all(&mut tx)
        .await?;
        tx.commit().await?;
        let sent = join_all(claimed.iter().map(|notice| send(app, notice))).await;
        sent.into_iter().collect::<Result<(), _>>()?;
    }
}

async fn send(app: &App, (id, client, browser, subject, tries): &Notice) -> Result<(), Problem> {
    let found = Client::find(&mut app.database.read().await?, *client).await?;
    let settings = found.map(|client| client.settings);
    let mut delivery = Delivery::Done;
    if let Some((address, algorithm)) =
        settings.and_then(|it| Some((it.backchannel_logout_uri?, it.id_token_alg)))
    {
        let claims = json!({
            "iss": app.public_url,
            "aud": client,
            "sub": subject,
            "sid": id_token::session_id(app, *browser, *client),
            "iat": seconds(app.now()),
            "exp": seconds(app.now() + TOKEN_LIFETIME),
            "jti": EntryId::generate(app.random()),
            "events": { "http://schemas.openid.net/event/backchannel-logout": {} },
        });
        let token = signing_keys::key_set(app)
            .await?
            .sign(algorithm, "logout+jwt", &claims)?;
        let form = (http::FORM, format!("logout_token={token}"));
        delivery = app.outbound.post(&address, None, form).await;
    }
    let settled = match delivery {
        Delivery::Done => None,
        Delivery::Refused(status) => {
            tracing::warn!(%client, status, "a client refused a logout notice");
            None
        }
        Delivery::Failed(reason) => {
            let pause = Duration::from_secs(2u64.saturating_pow(tries - 1)).min(LONGEST_PAUSE);
            tracing::warn!(%client, reason, ?pause, "logout notice not sent; will retry");
            Some(
                sql("UPDATE logout_notices SET due_at = $2 WHERE id = $1")
                    .bind(id)
                    .bind(&(app.now() + pause)),
            )
        }
    };
    let change =
        settled.unwrap_or_else(|| sql("DELETE FROM logout_notices WHERE id = $1").bind(id));
    let mut tx = app.database.write().await?;
    change.run(&mut tx).await?;
    Ok(tx.commit().await?)
}
