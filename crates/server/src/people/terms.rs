//! The operator's terms of use, and the record of whose terms each user has accepted.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::owner::{Acceptance, AcceptedTerms, Terms};
use superid_protocol::{AccountId, routes};
use utoipa_axum::routes;

use crate::people::audit::{Author, Change};
use crate::people::events::Event;
use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Json, Problem, Routes};

const LONGEST_BYTES: usize = 30_000;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_terms, accept_terms))
}

pub(crate) async fn latest(db: &mut impl Connection) -> sqlx::Result<Option<Terms>> {
    let row = sql("SELECT version, english, portuguese FROM terms ORDER BY version DESC LIMIT 1");
    Ok(row
        .optional(db)
        .await?
        .map(|(version, english, portuguese)| Terms {
            version,
            english,
            portuguese,
        }))
}

/// The latest terms, unless the account has accepted them.
pub(crate) async fn pending(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Option<Terms>> {
    let accepted: u32 = sql("SELECT terms_version FROM accounts WHERE id = $1")
        .bind(&account)
        .one(db)
        .await?;
    Ok(latest(db).await?.filter(|terms| terms.version > accepted))
}

/// Makes these the next version, which every user is asked to accept at their next sign-in.
pub(crate) async fn publish(
    tx: &mut Transaction,
    author: &Author,
    english: &str,
    portuguese: &str,
) -> Result<Terms, Problem> {
    let tidy = |text: &str| {
        let text = text
            .trim_start_matches('\u{feff}')
            .trim()
            .replace("\r\n", "\n");
        let is_text = !text.contains(|c: char| c.is_control() && !c.is_whitespace());
        let flaw = Problem::Malformed(
            "terms are plain text, of 1 to 30,000 bytes in each language".into(),
        );
        (is_text && (1..=LONGEST_BYTES).contains(&text.len()))
            .then_some(text)
            .ok_or(flaw)
    };
    let earlier = latest(tx).await?.map(|terms| terms.version);
    let terms = Terms {
        version: earlier.unwrap_or(0) + 1,
        english: tidy(english)?,
        portuguese: tidy(portuguese)?,
    };
    sql("INSERT INTO terms (version, english, portuguese) VALUES ($1, $2, $3)")
        .bind(&terms.version)
        .bind(&terms.english)
        .bind(&terms.portuguese)
        .run(tx)
        .await?;
    author
        .note(
            tx,
            "termsPublished",
            "terms".to_owned(),
            Change::of(earlier, terms.version),
        )
        .await?;
    Ok(terms)
}

pub(crate) async fn accepted(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<AcceptedTerms>> {
    let rows = sql("SELECT issuer, version, accepted_at FROM acceptances WHERE account_id = $1
         UNION ALL SELECT 'SuperID app', CAST(version AS TEXT), accepted_at FROM accepted_terms WHERE account_id = $1
         ORDER BY 3 DESC, 1");
    let terms = |(issuer, version, accepted)| AcceptedTerms {
        issuer,
        version,
        accepted,
    };
    Ok(rows
        .bind(&account)
        .all(db)
        .await?
        .into_iter()
        .map(terms)
        .collect())
}

/// The terms that the owner has accepted, newest first.
#[utoipa::path(
    get, path = routes::TERMS, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Vec<AcceptedTerms>)),
)]
async fn list_terms(
    State(app): State<App>,
    owner: Owner,
) -> Result<Json<Vec<AcceptedTerms>>, Problem> {
    Ok(Json(
        accepted(&mut app.database.read().await?, owner.account.id).await?,
    ))
}

/// Accept the operator's latest terms. The same may be sent again.
#[utoipa::path(
    post, path = routes::TERMS, tag = "account", security(("session" = []), ("browser" = [])),
    request_body = Acceptance, responses((status = NO_CONTENT)),
)]
async fn accept_terms(
    State(app): State<App>,
    owner: Owner,
    Json(Acceptance { version }): Json<Acceptance>,
) -> Result<StatusCode, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    if latest(&mut tx)
        .await?
        .ok_or(Problem::NoSuchEntry("terms"))?
        .version
        != version
    {
        return Err(Problem::TermsPending);
    }
    sql("UPDATE accounts SET terms_version = $2 WHERE id = $1")
        .bind(&account)
        .bind(&version)
        .run(&mut tx)
        .await?;
    let event = owner.event(EventKind::TermsAccepted);
    store(
        &app,
        tx,
        account,
        [String::new(), app.brand.name.clone(), version.to_string()],
        event,
    )
    .await
}

/// The first acceptance of a version stands.
pub(crate) async fn store(
    app: &App,
    mut tx: Transaction,
    account: AccountId,
    [source, issuer, version]: [String; 3],
    event: Event,
) -> Result<StatusCode, Problem> {
    let added = sql(
        "INSERT INTO acceptances (account_id, source, version, issuer, accepted_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
    );
    if added
        .bind(&account)
        .bind(&source)
        .bind(&version)
        .bind(&issuer)
        .bind(&app.now())
        .run(&mut tx)
        .await?
        == 1
    {
        event
            .about(format!("{issuer} {version}"))
            .record(app, &mut tx)
            .await?;
    }
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
