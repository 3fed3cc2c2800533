//! Accounts that are disabled, suspended or removed. A restore must not let them back in.

use superid_protocol::AccountState::{self, Disabled, Invited, Removed, Suspended};
use superid_protocol::SignedHeader;
use superid_protocol::account::{Account, Language};

use crate::people::accounts;
use crate::people::audit::{Author, Change};
use crate::people::lifecycle::removal;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::Problem;
use crate::vaults::{Vault, VaultRef};

pub(crate) struct LockedOut {
    account: Account,
    language: Language,
    state: AccountState,
    header: Option<SignedHeader>,
}

/// How many accounts the backup alone would have let back in.
#[derive(Default)]
pub(crate) struct Kept {
    pub(crate) disabled: u64,
    pub(crate) removed: u64,
}

pub(super) async fn list(tx: &mut Transaction) -> sqlx::Result<Vec<LockedOut>> {
    let rows = sql(
        "SELECT id, name, email, email_verified, new_email, revision, language, state,
           header_body, header_signature
         FROM accounts LEFT JOIN vaults ON account_id = id
         WHERE state IN ('disabled', 'suspended', 'removed')",
    );
    let rows: Vec<(_, _, _, Option<_>, Option<_>)> = rows.all(tx).await?;
    let locked_out = |(account, language, state, body, signature)| LockedOut {
        account,
        language,
        state,
        header: Option::zip(body, signature)
            .map(|(body, signature)| SignedHeader { body, signature }),
    };
    Ok(rows.into_iter().map(locked_out).collect())
}

/// Bars them again in what was restored. One that was removed is disabled instead, since undoing
/// a removal may be what the restore is for.
pub(super) async fn keep(
    tx: &mut Transaction,
    author: &Author,
    all: Vec<LockedOut>,
) -> Result<Kept, Problem> {
    let mut kept = Kept::default();
    for locked_out in all {
        let id = locked_out.account.id;
        let restored = sql("SELECT state FROM accounts WHERE id = $1").bind(&id);
        let restored: Option<AccountState> = restored.optional(tx).await?;
        let is_missing = matches!(restored, None | Some(Invited));
        let state = match (locked_out.state, restored) {
            (Removed, _) if is_missing => {
                removal::erase(tx, id, author.now()).await?;
                continue;
            }
            (Removed, Some(Disabled)) => {
                kept.removed += 1;
                continue;
            }
            (_, Some(Disabled | Removed)) | (Suspended, Some(Suspended)) => continue,
            (Suspended, _) => Suspended,
            (Removed, _) => {
                kept.removed += 1;
                Disabled
            }
            _ => {
                kept.disabled += 1;
                Disabled
            }
        };
        // A device's receipt would put a missing account back as an active one.
        if let Some(header) = locked_out
            .header
            .filter(|_| is_missing || state == Suspended)
        {
            accounts::put_back(tx, locked_out.account, locked_out.language, author.now()).await?;
            Vault::create(tx, VaultRef::Private(id), &header).await?;
        }
        let bar = sql("UPDATE accounts SET state = $2 WHERE id = $1");
        bar.bind(&id).bind(&state).run(tx).await?;
        let change = Change::of(restored, state);
        author
            .note(tx, "stateChanged", id.to_string(), change)
            .await?;
    }
    Ok(kept)
}
