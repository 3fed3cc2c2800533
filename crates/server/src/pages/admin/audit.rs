//! Searching and exporting the trail.

use axum::body::Body;
use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use futures_util::stream;
use serde::Serialize;
use serde_json::Value;
use superid_protocol::{EntryId, Timestamp};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::Admin;
use super::paging::{PAGE, Page, Search};
use crate::platform::app::App;
use crate::platform::database::{Columns, Connection, FromColumns, sql};
use crate::platform::http::{Json, Params, Problem, Routes};
use crate::platform::sortable_id::{self, Span};

/// Rows that an export reads at a time.
const EXPORT_BATCH: usize = 1000;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(search_audit))
        .routes(routes!(export_audit))
}

/// One change.
#[derive(Serialize, ToSchema)]
pub(crate) struct AuditEntry {
    pub(crate) id: EntryId,
    pub(crate) time: Timestamp,
    /// An account's id, `client` and its id, `operator` for a command, or `server`.
    pub(crate) actor: String,
    pub(crate) action: String,
    /// The id or name of what changed.
    pub(crate) target: String,
    #[schema(value_type = Option<Object>)]
    pub(crate) before: Option<Value>,
    #[schema(value_type = Option<Object>)]
    pub(crate) after: Option<Value>,
}

impl FromColumns for AuditEntry {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, actor, action, target, before, after) = row.take()?;
        Ok(Self {
            id,
            time: sortable_id::time_of(id),
            actor,
            action,
            target,
            before,
            after,
        })
    }
}

async fn read(
    db: &mut impl Connection,
    span: Span,
    pattern: &String,
    most: usize,
) -> sqlx::Result<Vec<AuditEntry>> {
    sql(r"SELECT id, actor, action, target, value_before, value_after FROM audit
         WHERE id >= $1 AND id < $2 AND LOWER(actor || ' ' || action || ' ' || target || ' '
           || COALESCE(value_before, '') || ' ' || COALESCE(value_after, '')) LIKE LOWER($3) ESCAPE '\'
         ORDER BY id DESC LIMIT $4")
    .bind(&span.first).bind(&span.end).bind(pattern).bind(&most).all(db).await
}

pub(crate) async fn search(app: &App, params: &Params) -> Result<Page<AuditEntry>, Problem> {
    let (span, pattern) = (Span::asked(params)?, Search::of(params).pattern());
    let entries = read(&mut app.database.read().await?, span, &pattern, PAGE + 1).await?;
    Ok(Page::cut(entries, |entry| entry.id.to_string()))
}

/// The entries that hold `q` anywhere, newest first.
#[utoipa::path(
    get, path = "/v1/admin/audit", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("from" = Option<String>, Query), ("until" = Option<String>, Query), ("before" = Option<EntryId>, Query)),
    responses((status = OK, body = Page<AuditEntry>)),
)]
async fn search_audit(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<AuditEntry>>, Problem> {
    search(&app, &params).await.map(Json)
}

/// All of the same entries, as CSV.
#[utoipa::path(
    get, path = "/v1/admin/audit/export", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("from" = Option<String>, Query), ("until" = Option<String>, Query)),
    responses((status = OK, body = String, content_type = "text/csv")),
)]
async fn export_audit(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<impl IntoResponse, Problem> {
    let start = (
        app,
        Search::of(&params).pattern(),
        Some(Span::asked(&params)?),
        true,
    );
    let batches = stream::try_unfold(start, async |(app, pattern, span, is_first)| {
        let Some(span) = span else {
            return Ok::<_, Problem>(None);
        };
        let entries = read(
            &mut app.database.read().await?,
            span,
            &pattern,
            EXPORT_BATCH,
        )
        .await?;
        let rest = entries.last().map(|last| Span {
            end: last.id,
            ..span
        });
        let text = as_csv(&entries, is_first).map_err(Problem::internal)?;
        Ok(Some((text, (app, pattern, rest, false))))
    });
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8"),
        (
            header::CONTENT_DISPOSITION,
            r#"attachment; filename="audit.csv""#,
        ),
    ];
    Ok((headers, Body::from_stream(batches)))
}

fn as_csv(entries: &[AuditEntry], with_header: bool) -> csv::Result<Vec<u8>> {
    let mut text = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut text);
    if with_header {
        writer.write_record(["time", "actor", "action", "target", "before", "after"])?;
    }
    for entry in entries {
        let json = |value: &Option<Value>| value.as_ref().map(Value::to_string).unwrap_or_default();
        let cells = [
            &entry.time.to_string(),
            &entry.actor,
            &entry.action,
            &entry.target,
            &json(&entry.before),
            &json(&entry.after),
        ];
        writer.write_record(cells.map(|cell| inert(cell)))?;
    }
    writer.flush()?;
    drop(writer);
    Ok(text)
}

/// A spreadsheet would run a cell that starts like a formula. Some split at semicolons too.
fn inert(cell: &str) -> String {
    let guard = |part: &str| match part
        .trim_start_matches([' ', '"'])
        .starts_with(['=', '+', '-', '@'])
    {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    Vec::from_iter(cell.split(';').map(guard)).join(";")
}
