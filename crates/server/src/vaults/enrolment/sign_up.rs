//! A new account, with its vault and first device.

use axum::extract::State;
use superid_protocol::account::{Account, SignUp};
use superid_protocol::{AccountId, routes};

use crate::people::accounts::{self, store};
use crate::people::audit::{Author, Change};
use crate::people::lifecycle::invitations;
use crate::people::{devices, verification};
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Json, Problem, Source, log_account};
use crate::platform::throttle::{self, Limit};
use crate::vaults::id::VaultRef;
use crate::vaults::vault::Vault;

/// Refusals count too, since `email_taken` tells that an address has an account.
static SIGN_UPS: Limit = Limit::new("sign-ups from this network", 200, 60);

/// Create an account, and mail it a verification code.
///
/// Repeating the request with the same device and vault answers the same account.
#[utoipa::path(
    post, path = routes::ACCOUNTS, tag = "app",
    request_body = SignUp, responses((status = OK, body = Account)),
)]
pub(super) async fn sign_up(
    State(app): State<App>,
    source: Source,
    Json(request): Json<SignUp>,
) -> Result<Json<Account>, Problem> {
    let header = request.header.read()?;
    if request.terms_version == 0 {
        return Err(Problem::Malformed("accept the terms of use first".into()));
    }
    throttle::charge(&app, SIGN_UPS.on(source)).await?;

    let mut tx = app.database.write().await?;
    let invited = invitations::take_over(
        &mut tx,
        &app,
        (&request.email, &request.name),
        request.language,
    )
    .await?;
    let id = invited.unwrap_or_else(|| AccountId::generate(app.random()));
    let created = match invited {
        Some(id) => accounts::find(&mut tx, id)
            .await?
            .map(|(account, _)| account),
        None => store::create(&mut tx, id, &request, app.now()).await?,
    };
    // Asked after the insert, which has waited for any copy of this request that is under way.
    if let Some(account) = made_before(&mut tx, &request).await? {
        return Ok(Json(account));
    }
    if invited.is_none() {
        app.sign_up.admit(&request.email)?;
    }
    let account = created.ok_or(Problem::EmailTaken)?;
    store::note_terms(&mut tx, id, request.terms_version, app.now()).await?;
    let author = Author::account(&app.sources, id);
    author
        .note(
            &mut tx,
            "signedUp",
            id.to_string(),
            Change::of((), (&account.name, &account.email)),
        )
        .await?;
    log_account(id);
    Vault::create(&mut tx, VaultRef::Private(id), &request.header).await?;
    devices::enrol(&mut tx, id, &request.device, &header, app.now()).await?;
    verification::mail_code(&app, &mut tx, &account, request.language).await?;
    tx.commit().await?;
    Ok(Json(account))
}

/// The account that this device made with this vault, in a request whose answer was lost.
async fn made_before(tx: &mut Transaction, request: &SignUp) -> sqlx::Result<Option<Account>> {
    let Some(account) = devices::owner(tx, &request.device).await? else {
        return Ok(None);
    };
    let vault = Vault::read(tx, VaultRef::Private(account.id)).await?;
    // A local vault may have made a kit, or changed its password, between the two requests.
    let is_same = vault.signed_header == request.header
        || request
            .header
            .read()
            .is_ok_and(|it| it.succeeds(&vault.header));
    Ok(is_same.then_some(account))
}
