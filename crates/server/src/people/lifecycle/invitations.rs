//! Who may sign up, and invitations.
//!
//! An invitation is an account with no vault yet. Whoever signs up with its address takes it over,
//! and its roles count once they have proved that address. Until then they cannot change it.

use serde::Deserialize;
use superid_protocol::account::Language;
use superid_protocol::{AccountId, AccountState, Email, Name};
use utoipa::ToSchema;

use super::transitions;
use crate::people::accounts::state;
use crate::people::audit::{Author, Change};
use crate::people::profile::{self, Assignment};
use crate::platform::app::App;
use crate::platform::config::SignUpPolicy;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::mail::{self, Letter};
use crate::platform::messages::{self, t};

/// Someone to invite.
#[derive(Deserialize, ToSchema)]
pub(crate) struct Invitation {
    pub(crate) email: Email,
    /// Of the mail.
    #[serde(default)]
    pub(crate) language: Language,
    #[serde(flatten)]
    pub(crate) assignment: Assignment,
}

pub(crate) async fn invite(
    tx: &mut Transaction,
    author: &Author,
    invitation: &Invitation,
) -> Result<AccountId, Problem> {
    let Invitation {
        email,
        language,
        assignment,
    } = invitation;
    let id = AccountId::generate(&*author.sources.random);
    let added = sql("INSERT INTO accounts (id, name, language, created_at, state, invited_email)
         SELECT $1, $2, $3, $4, 'invited', $5 WHERE NOT EXISTS (SELECT 1 FROM accounts WHERE email = $5)
         ON CONFLICT DO NOTHING");
    let added = added
        .bind(&id)
        .bind(&NAMELESS.to_owned())
        .bind(language)
        .bind(&author.now())
        .bind(email);
    if added.run(tx).await? == 0 {
        return Err(Problem::EmailTaken);
    }
    author
        .note(tx, "invited", id.to_string(), Change::of((), email))
        .await?;
    profile::assign(tx, author, id, assignment).await?;
    Ok(id)
}

/// The name of an account that has no owner.
pub(super) const NAMELESS: &str = "-";

pub(crate) async fn mail_invitation(
    app: &App,
    tx: &mut Transaction,
    invitation: &Invitation,
) -> Result<(), Problem> {
    let locale = messages::of(invitation.language);
    let letter = Letter::new(
        locale,
        t!(locale, "invitation-subject"),
        t!(locale, "invitation-lead"),
        app.public_url.clone(),
    );
    mail::enqueue(app, tx, &invitation.email, letter).await
}

/// Gives a sign-up the account that waits for its address, if there is one.
pub(crate) async fn take_over(
    tx: &mut Transaction,
    app: &App,
    (email, name): (&Email, &Name),
    language: Language,
) -> Result<Option<AccountId>, Problem> {
    let invited = sql("UPDATE accounts SET email = $1, name = $2, language = $3
         WHERE invited_email = $1 AND state = 'invited'
           AND NOT EXISTS (SELECT 1 FROM accounts WHERE email = $1) RETURNING id");
    let Some(id) = invited
        .bind(email)
        .bind(name)
        .bind(&language)
        .optional(tx)
        .await?
    else {
        return Ok(None);
    };
    transitions::change(
        tx,
        &Author::account(&app.sources, id),
        id,
        AccountState::Unverified,
    )
    .await?;
    Ok(Some(id))
}

/// An invitation holds its address. Taken by another account, it would wait on unseen, roles and all.
pub(crate) async fn refuse_invited(
    tx: &mut Transaction,
    id: AccountId,
    email: &Email,
) -> Result<(), Problem> {
    let held = sql("SELECT 1 FROM accounts WHERE invited_email = $1 AND id <> $2")
        .bind(email)
        .bind(&id);
    held.optional::<bool>(tx)
        .await?
        .map_or(Ok(()), |_| Err(Problem::EmailTaken))
}

/// Whether an account may have another address. One that is proved has been admitted already.
pub(crate) async fn admit_change(
    app: &App,
    tx: &mut Transaction,
    id: AccountId,
    email: &Email,
    is_verified: bool,
) -> Result<(), Problem> {
    refuse_invited(tx, id, email).await?;
    let invited: Option<Email> = sql("SELECT invited_email FROM accounts WHERE id = $1")
        .bind(&id)
        .one(tx)
        .await?;
    match (invited, &app.sign_up) {
        (Some(invited), _) => (invited == *email)
            .then_some(())
            .ok_or(Problem::SignUpClosed),
        (None, SignUpPolicy::Invited) if is_verified => Ok(()),
        (None, policy) => policy.admit(email),
    }
}

/// The address is proved for the first time, so the invitation has done its work.
pub(crate) async fn activate(
    app: &App,
    tx: &mut Transaction,
    id: AccountId,
) -> Result<(), Problem> {
    sql("UPDATE accounts SET invited_email = NULL WHERE id = $1")
        .bind(&id)
        .run(tx)
        .await?;
    if state::lock(tx, id).await? != AccountState::Unverified {
        return Ok(());
    }
    transitions::change(
        tx,
        &Author::account(&app.sources, id),
        id,
        AccountState::Active,
    )
    .await
}

/// A stranger signed up with an invited address. The invitation goes back to waiting for its owner.
pub(crate) async fn hand_back(
    app: &App,
    tx: &mut Transaction,
    stranger: AccountId,
) -> Result<(), Problem> {
    let held = sql("SELECT invited_email, language, roles, attributes FROM accounts WHERE id = $1");
    let (Some(email), language, roles, attributes) = held.bind(&stranger).one(tx).await? else {
        return Ok(());
    };
    sql("UPDATE accounts SET invited_email = NULL, roles = '[]', attributes = '{}' WHERE id = $1")
        .bind(&stranger)
        .run(tx)
        .await?;
    let assignment = Assignment {
        roles: Some(roles),
        attributes,
    };
    invite(
        tx,
        &Author::server(&app.sources),
        &Invitation {
            email,
            language,
            assignment,
        },
    )
    .await
    .map(drop)
}
