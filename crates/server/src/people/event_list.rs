//! Reading an account's events. Every filter is one range of an index, however many there are.

use axum::extract::State;
use superid_protocol::events::{EventKind, EventPage, SecurityEvent};
use superid_protocol::{EntryId, routes};
use utoipa_axum::routes;

use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::http::{Json, Params, Problem, Routes};
use crate::platform::sortable_id::{self, Span};

const PAGE: usize = 50;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_events))
}

/// The account's events of the last year, newest first.
#[utoipa::path(
    get, path = routes::EVENTS, tag = "account", security(("session" = []), ("browser" = [])),
    params(("kind" = Option<EventKind>, Query), ("from" = Option<String>, Query), ("until" = Option<String>, Query), ("before" = Option<EntryId>, Query)),
    responses((status = OK, body = EventPage)),
)]
async fn list_events(
    State(app): State<App>,
    owner: Owner,
    params: Params,
) -> Result<Json<EventPage>, Problem> {
    list(&app, &owner, &params).await.map(Json)
}

pub(crate) async fn list(app: &App, owner: &Owner, params: &Params) -> Result<EventPage, Problem> {
    let kind = params.checked("kind")?;
    if kind == Some(EventKind::Other) {
        return Err(Problem::Malformed(
            "`kind` is not valid; /openapi.json describes it".into(),
        ));
    }
    Ok(read(app, owner, kind, Span::asked(params)?, PAGE).await?)
}

pub(crate) async fn read(
    app: &App,
    owner: &Owner,
    kind: Option<EventKind>,
    span: Span,
    most: usize,
) -> sqlx::Result<EventPage> {
    let query = match kind {
        None => sql("SELECT id, kind, detail, ip FROM events
             WHERE account_id = $1 AND id >= $2 AND id < $3 ORDER BY id DESC LIMIT $4"),
        // With `kind = $5`, SQLite walks all of the account's events instead of the index by kind.
        Some(_) => sql("SELECT id, kind, detail, ip FROM events
             WHERE account_id = $1 AND (kind, id) >= ($5, $2) AND (kind, id) < ($5, $3)
             ORDER BY kind DESC, id DESC LIMIT $4"),
    };
    let query = query
        .bind(&owner.account.id)
        .bind(&span.first)
        .bind(&span.end)
        .bind(&(most + 1));
    let query = kind.iter().fold(query, |query, kind| query.bind(kind));
    let rows: Vec<(_, _, _, Option<String>)> = query.all(&mut app.database.read().await?).await?;
    let has_more = rows.len() > most;
    let events = Vec::from_iter(rows.into_iter().take(most).map(|(id, kind, detail, ip)| {
        SecurityEvent {
            id,
            kind,
            time: sortable_id::time_of(id),
            detail,
            place: ip
                .as_deref()
                .and_then(|ip| app.geoip.name_of(ip, owner.language)),
            ip,
        }
    }));
    Ok(EventPage {
        next: events.last().filter(|_| has_more).map(|last| last.id),
        events,
    })
}
