//! The audit trail. A change writes its entry in its own transaction, and nothing rewrites one but
//! the removal of an account or the release of its address, which take its personal values out.

use serde::Serialize;
use serde_json::{Value, json};
use superid_protocol::{AccountId, ClientId, Sources, Timestamp};

use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::sortable_id;

/// Who makes a change, with the clock that they make it by.
#[derive(Clone)]
pub(crate) struct Author {
    /// An id and never a name, so that it needs no erasing.
    actor: String,
    pub(crate) sources: Sources,
}

impl Author {
    /// Whoever runs the server's commands.
    pub(crate) fn operator(sources: Sources) -> Self {
        Self {
            actor: "operator".to_owned(),
            sources,
        }
    }

    /// One of the server's own rules.
    pub(crate) fn server(sources: &Sources) -> Self {
        Self {
            actor: "server".to_owned(),
            sources: sources.clone(),
        }
    }

    pub(crate) fn account(sources: &Sources, id: AccountId) -> Self {
        Self {
            actor: id.to_string(),
            sources: sources.clone(),
        }
    }

    pub(crate) fn client(sources: &Sources, id: ClientId) -> Self {
        Self {
            actor: format!("client {id}"),
            sources: sources.clone(),
        }
    }

    pub(crate) fn now(&self) -> Timestamp {
        self.sources.clock.now()
    }

    /// `target` is the id or name of what changed. Neither value may hold a secret or its hash.
    pub(crate) async fn note(
        &self,
        tx: &mut Transaction,
        action: &str,
        target: String,
        change: Change,
    ) -> sqlx::Result<()> {
        let stored = |value: Value| Some(value).filter(|value| !value.is_null());
        sql(
            "INSERT INTO audit (id, actor, action, target, value_before, value_after)
             VALUES ($1, $2, $3, $4, $5, $6)",
        )
        .bind(&sortable_id::new_id(&self.sources))
        .bind(&self.actor)
        .bind(&action.to_owned())
        .bind(&target)
        .bind(&stored(change.before))
        .bind(&stored(change.after))
        .run(tx)
        .await
        .map(drop)
    }
}

#[derive(Default)]
pub(crate) struct Change {
    before: Value,
    after: Value,
}

impl Change {
    pub(crate) fn of(before: impl Serialize, after: impl Serialize) -> Self {
        Self {
            before: json!(before),
            after: json!(after),
        }
    }
}

pub(super) async fn erase_personal_values(
    tx: &mut Transaction,
    account: AccountId,
) -> sqlx::Result<()> {
    sql("UPDATE audit SET value_before = NULL, value_after = NULL
         WHERE target = $1 AND action <> 'stateChanged'")
    .bind(&account.to_string())
    .run(tx)
    .await
    .map(drop)
}

/// A change that an account makes to itself, and that is no security event.
pub(crate) async fn note_own(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    action: &str,
    change: Change,
) -> sqlx::Result<()> {
    Author::account(&app.sources, account)
        .note(tx, action, account.to_string(), change)
        .await
}

/// What was done to an account, and when. The values may be ones that its owner is not to see.
pub(crate) async fn about(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<(Timestamp, String)>> {
    let rows = sql("SELECT id, action FROM audit WHERE target = $1 ORDER BY id DESC LIMIT 10000");
    let rows = rows.bind(&account.to_string()).all(db).await?.into_iter();
    Ok(rows
        .map(|(id, action)| (sortable_id::time_of(id), action))
        .collect())
}
