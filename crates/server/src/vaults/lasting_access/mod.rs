//! Ending what a new password, a new vault key or a reset must end, as the table says.

mod table;

use superid_protocol::events::EventKind;
use superid_protocol::recovery::Credentials;
use superid_protocol::{AccountId, EntryId, Header, Name};

use self::table::{Access, Fate, RULES, Rule};
use crate::people::events::Event;
use crate::people::hooks::PeopleHooks;
use crate::people::{api_keys, passkeys};
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Problem, Source};
use crate::platform::wiring::Wiring;

/// The account's passkeys and API keys, of which its owner may keep any.
pub(super) async fn credentials(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Credentials> {
    Ok(Credentials::new(
        passkeys::list(db, account).await?,
        api_keys::list(db, account).await?.keys,
    ))
}

/// Ends what the step from `old` to `new` ends, and tells the owner. The caller has locked the vault.
pub(super) async fn follow_header(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    (old, new): (&Header, &Header),
    source: Source,
) -> Result<(), Problem> {
    let mut ended: Vec<Name> = Vec::new();
    for rule in &RULES {
        let kept = match fate(rule, old, new) {
            Fate::Stays => continue,
            Fate::Ends => &[],
            Fate::EndsUnlessKept => new.kept_credentials(),
        };
        match rule.access {
            Access::Passkey => ended.extend(end_named(tx, PASSKEYS, account, kept).await?),
            Access::ApiKey => ended.extend(end_named(tx, API_KEYS, account, kept).await?),
            Access::Browser | Access::SiteToken => {
                Wiring::end_sign_ins(tx, account, app.now()).await?;
            }
            Access::Approval => {
                let end = sql("DELETE FROM approvals WHERE account_id = $1");
                end.bind(&account).run(tx).await?;
            }
            // The header itself says which of these hold.
            Access::Device | Access::DeviceRecovery | Access::Kit | Access::MasterPassword => {}
            // These are on a device.
            Access::BiometricUnlock | Access::Grant | Access::Export => {}
            // No header ends these.
            Access::SecondFactor
            | Access::RecoveryCodes
            | Access::Address
            | Access::AdminRole
            | Access::SiteSecret => {}
        }
    }
    if !ended.is_empty() {
        let names = Vec::from_iter(ended.iter().map(Name::as_str)).join(", ");
        let event = Event::new(account, EventKind::CredentialsEnded).about(names);
        event.from(source).record(app, tx).await?;
    }
    match kit_event(old, new) {
        Some(kind) => Event::new(account, kind).from(source).record(app, tx).await,
        None => Ok(()),
    }
}

fn fate(rule: &Rule, old: &Header, new: &Header) -> Fate {
    if new.vault_id == old.vault_id && new.key_id != old.key_id {
        rule.on_new_key
    } else if new.vault_id != old.vault_id || new.signed_out_below > old.signed_out_below {
        rule.on_reset
    } else if new.auth_hash != old.auth_hash {
        rule.on_new_password
    } else {
        Fate::Stays
    }
}

fn kit_event(old: &Header, new: &Header) -> Option<EventKind> {
    if new.kit == old.kit {
        return None;
    }
    let is_same_vault = new.vault_id == old.vault_id;
    let is_rotation = is_same_vault && new.key_id != old.key_id;
    match new.kit {
        None => is_same_vault.then_some(EventKind::KitEnded),
        // The first release seals a new key for the kit. Only a device could take that back.
        Some(_) if is_rotation && old.kit.is_some() && new.kit_number == old.kit_number => {
            Some(EventKind::KitCarriedOver)
        }
        Some(_) => Some(EventKind::KitCreated),
    }
}

/// How to list one kind of credential, and how to delete one.
type Statements = [&'static str; 2];

const PASSKEYS: Statements = [
    "SELECT id, name FROM passkeys WHERE account_id = $1 ORDER BY created_at, id",
    "DELETE FROM passkeys WHERE id = $1",
];
const API_KEYS: Statements = [
    "SELECT id, name FROM api_keys WHERE account_id = $1 ORDER BY created_at, id",
    "DELETE FROM api_keys WHERE id = $1",
];

async fn end_named(
    tx: &mut Transaction,
    [list, delete]: Statements,
    account: AccountId,
    kept: &[EntryId],
) -> sqlx::Result<Vec<Name>> {
    let mut ended = Vec::new();
    for (id, name) in sql(list).bind(&account).all::<(EntryId, Name)>(tx).await? {
        if !kept.contains(&id) {
            sql(delete).bind(&id).run(tx).await?;
            ended.push(name);
        }
    }
    Ok(ended)
}
