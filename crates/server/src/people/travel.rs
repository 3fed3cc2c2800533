//! Two sign-ins that are too far apart for the time between them suspend the account.

use std::net::IpAddr;

use serde::{Deserialize, Serialize};
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, AccountState, Timestamp};

use crate::people::accounts::state;
use crate::people::audit::Author;
use crate::people::events::Event;
use crate::people::lifecycle::transitions;
use crate::platform::app::App;
use crate::platform::database::{Transaction, json_column, sql};
use crate::platform::geoip::Location;
use crate::platform::http::Problem;

#[derive(Serialize, Deserialize)]
struct Sighting {
    ip: IpAddr,
    spot: Location,
    at: Timestamp,
}

json_column!(Sighting);

/// Lets a sign-in that has proved all else go on, or commits the suspension and refuses it.
/// Whatever `tx` holds so far is committed with that.
pub(crate) async fn pass(
    app: &App,
    mut tx: Transaction,
    account: AccountId,
    ip: IpAddr,
) -> Result<Transaction, Problem> {
    let Some(spot) = app.geoip.spot(ip) else {
        return Ok(tx);
    };
    let here = Sighting {
        ip,
        spot,
        at: app.now(),
    };
    let is_active = state::lock(&mut tx, account).await? == AccountState::Active;
    let last = sql("SELECT last_sighting, language FROM accounts WHERE id = $1").bind(&account);
    let (last, language): (Option<Sighting>, _) = last.one(&mut tx).await?;
    let is_out_of_reach = |last: &Sighting| {
        let hours = here.at.since(last.at).as_secs_f64() / 3600.0;
        last.spot
            .far_km(spot)
            .is_some_and(|km| km > hours * f64::from(app.travel_speed))
    };
    let Some(last) = last.filter(|last| is_active && is_out_of_reach(last)) else {
        sql("UPDATE accounts SET last_sighting = $2 WHERE id = $1")
            .bind(&account)
            .bind(&here)
            .run(&mut tx)
            .await?;
        return Ok(tx);
    };

    let name = |ip: IpAddr| {
        app.geoip
            .name_of(&ip.to_string(), language)
            .unwrap_or(ip.to_string())
    };
    let journey = format!("{} → {}", name(last.ip), name(ip));
    Event::new(account, EventKind::ImpossibleTravel)
        .at(Some(ip))
        .about(journey)
        .record(app, &mut tx)
        .await?;
    transitions::change(
        &mut tx,
        &Author::server(&app.sources),
        account,
        AccountState::Suspended,
    )
    .await?;
    tx.commit().await?;
    Err(Problem::AccountSuspended)
}
