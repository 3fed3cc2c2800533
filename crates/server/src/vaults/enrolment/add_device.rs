//! A further device proves the master password. Neither step tells whether an address is known,
//! by its answer or by the work that it does.

use axum::extract::State;
use superid_protocol::account::{Address, SignIn, SignedIn};
use superid_protocol::events::EventKind;
use superid_protocol::factors::Guarded;
use superid_protocol::{
    AccountId, Blob, Bytes, Email, Envelope, Header, KdfSettings, KeyId, PublicKey, VaultId, routes,
};

use crate::people::accounts::{self, guesses, spare_address, state};
use crate::people::events::Event;
use crate::people::factors::Attempt;
use crate::people::{devices, travel};
use crate::platform::app::App;
use crate::platform::database::{Connection, sql};
use crate::platform::http::{Json, Problem, Source, log_account};
use crate::platform::jobs::{Job, NOBODY};
use crate::platform::secret::Purpose;
use crate::platform::throttle;
use crate::vaults::id::VaultRef;
use crate::vaults::vault::Vault;

/// The account and header of an address, or of a spare one. An unknown address gets a made-up
/// header, which no password opens.
async fn header_at(
    app: &App,
    db: &mut impl Connection,
    email: &Email,
) -> Result<(AccountId, Header), Problem> {
    let salt = app
        .secret
        .tag(Purpose::MadeUpSalt, &[email.as_str().as_bytes()]);
    let made_up = Header::first(
        VaultId::from_bytes(salt),
        KdfSettings::standard(salt),
        Bytes([0; 32]),
        KeyId::from_bytes(salt),
        Envelope::from_bytes(vec![1; 89]),
        PublicKey(Bytes([0; 32])),
    );
    let made_up = Blob(serde_json::to_vec(&made_up).map_err(Problem::internal)?);
    let (account, body): (AccountId, Blob) =
        sql("SELECT COALESCE(account_id, $4), COALESCE(header_body, $5)
         FROM (SELECT COALESCE(
           (SELECT account_id FROM spare_addresses WHERE address_hash = $2 AND expires_at > $3),
           (SELECT id FROM accounts WHERE email = $1)) AS id) AS asked
         LEFT JOIN vaults ON account_id = asked.id")
        .bind(email)
        .bind(&spare_address::hash(email.as_str()))
        .bind(&app.now())
        .bind(&NOBODY)
        .bind(&made_up)
        .one(db)
        .await?;
    let header = serde_json::from_slice(&body.0);
    Ok((
        account,
        header.map_err(|_| Problem::internal("a stored header is damaged"))?,
    ))
}

/// How to stretch an account's master password.
///
/// An address with no account gets a made-up salt, the same every time.
#[utoipa::path(
    post, path = routes::KDF_SETTINGS, tag = "app",
    request_body = Address, responses((status = OK, body = KdfSettings)),
)]
pub(super) async fn kdf_settings(
    State(app): State<App>,
    Json(Address { email }): Json<Address>,
) -> Result<Json<KdfSettings>, Problem> {
    let (_, header) = header_at(&app, &mut app.database.read().await?, &email).await?;
    Ok(Json(header.kdf))
}

/// Enrol a further device, with proof of the master password and of any second factor.
#[utoipa::path(
    post, path = routes::DEVICES, tag = "app",
    request_body = SignIn, responses((status = OK, body = SignedIn)),
)]
pub(super) async fn sign_in(
    State(app): State<App>,
    source: Source,
    Json(request): Json<SignIn>,
) -> Result<Json<SignedIn>, Problem> {
    let (mut tx, counters) = guesses::count_at_address(&app, &source, &request.email).await?;
    let (id, header) = header_at(&app, &mut tx, &request.email).await?;

    // Only the right password waits for the account's locks, under which it is judged again.
    let mut proved = None;
    if request.auth_key.matches(&header.auth_hash) {
        let state = state::lock(&mut tx, id).await?;
        if let Some((account, _)) = accounts::find(&mut tx, id).await? {
            let vault = Vault::lock(&mut tx, VaultRef::Private(id)).await?;
            let is_right = request.auth_key.matches(&vault.header.auth_hash);
            proved = is_right.then_some((account, state, vault));
        }
    }
    let Some((account, state, vault)) = proved else {
        let wrong = Job::WrongGuess {
            account: id,
            kind: EventKind::WrongPassword,
            ip: source.0,
        };
        wrong.queue(&app, &mut tx).await?;
        tx.commit().await?;
        return Err(Problem::WrongCredentials);
    };
    log_account(account.id);
    throttle::forgive(&mut tx, &counters).await?;
    state::admit(state)?;

    let device = &request.device;
    let description = format!("{} ({})", device.name, device.platform);
    let attempt = Attempt {
        account: account.id,
        purpose: Guarded::NewDevice,
        step: request.second_step.as_ref(),
        source,
        asker: Some(description.clone()),
    };
    let mut tx = attempt.pass(&app, tx).await?;
    attempt.spend(&mut tx).await?;
    let mut tx = travel::pass(&app, tx, account.id, source.0).await?;
    if devices::enrol(&mut tx, account.id, device, &vault.header, app.now()).await? {
        Event::new(account.id, EventKind::DeviceAdded)
            .from(source)
            .about(description)
            .record(&app, &mut tx)
            .await?;
    }
    tx.commit().await?;
    Ok(Json(SignedIn {
        account,
        header: vault.signed_header,
    }))
}
