//! After a restore from a backup, a device shows its receipt and the server takes back what it lost.
//!
//! Nothing here moves backwards, so on a server that has lost nothing a receipt does nothing.

use axum::extract::State;
use superid_protocol::devices::{Return, Returned};
use superid_protocol::{Header, routes};

use crate::people::accounts;
use crate::people::audit::{self, Change};
use crate::people::devices::{sign_out, store};
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Json, Problem, Source};
use crate::vaults::id::VaultRef;
use crate::vaults::receipt::Receipt;
use crate::vaults::vault::Vault;
use crate::vaults::{header, retired};

/// Put back an account, a device or a header that the server acknowledged and has since lost.
#[utoipa::path(
    post, path = routes::DEVICE_RETURN, tag = "app",
    request_body = Return, responses((status = OK, body = Returned)),
)]
pub(super) async fn put_back(
    State(app): State<App>,
    source: Source,
    Json(request): Json<Return>,
) -> Result<Json<Returned>, Problem> {
    const NOTHING: Json<Returned> = Json(Returned { restored: false });
    let header = request.header.read()?;
    let receipt = Receipt::read(&app.secret, &request.receipt);
    let Some(receipt) = receipt.filter(|receipt| receipt.vault_id == header.vault_id) else {
        return Ok(NOTHING);
    };
    let (account, device) = (receipt.account.id, &receipt.device);

    let mut tx = app.database.write().await?;
    let mut restored = accounts::put_back(
        &mut tx,
        receipt.account.clone(),
        receipt.language,
        app.now(),
    )
    .await?;
    Vault::create(&mut tx, VaultRef::Private(account), &request.header).await?;
    let vault = Vault::lock(&mut tx, VaultRef::Private(account)).await?;
    if !vault.header.admits(device.id, receipt.password_number)
        || sign_out::was_ended(&mut tx, account, device.id).await?
    {
        return Ok(NOTHING);
    }
    let proved = receipt.password_number;
    restored |= store::insert(&mut tx, account, device, proved, receipt.enrolled).await?;

    let is_acknowledged = receipt.header_hash == request.header.hash();
    if is_later(&mut tx, &receipt, is_acknowledged, &header, &vault.header).await? {
        header::install(&app, &mut tx, &vault, &request.header, (device.id, source)).await?;
        if !is_acknowledged {
            header::announce_password(&app, &mut tx, &vault, &header, source).await?;
        }
        restored = true;
    } else if receipt.auth_hash == vault.header.auth_hash {
        restored |= store::has_proved(&mut tx, device.id, &vault.header).await?;
    }
    if restored {
        audit::note_own(
            &app,
            &mut tx,
            account,
            "putBackAfterRestore",
            Change::of((), device.id),
        )
        .await?;
    }
    tx.commit().await?;
    Ok(Json(Returned { restored }))
}

/// Whether the device's header should take the place of the `current` one.
async fn is_later(
    tx: &mut Transaction,
    receipt: &Receipt,
    is_acknowledged: bool,
    header: &Header,
    current: &Header,
) -> sqlx::Result<bool> {
    // A device that was left behind by a new password has the vault key, and could sign anything.
    let knew_the_password =
        receipt.auth_hash == current.auth_hash || receipt.password_number > current.password_number;
    if header.vault_id == current.vault_id {
        // A reset that was made offline counts only if its kit is still the account's.
        let is_rightful = is_acknowledged || knew_the_password && !header.has_outdated_kit(current);
        return Ok(header.succeeds(current) && is_rightful);
    }
    // The backup is from before a reset to an empty vault.
    let is_retired = retired::is_retired(tx, receipt.account.id, header.vault_id).await?;
    Ok(knew_the_password && !is_retired)
}
