//! After a mailed link, an account's second factor: the mailbox alone is then not enough.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use serde::Deserialize;
use serde_json::Value;
use superid_protocol::factors::{FactorKind, Guarded, SecondStep};
use superid_protocol::{AccountId, Concealed, SignInId, Ticket, describe_browser};
use utoipa::ToSchema;
use webauthn_rs::prelude::PublicKeyCredential;

use crate::people::factors::{self, Attempt, security_keys};
use crate::platform::database::Transaction;
use crate::platform::html::{Frame, show};
use crate::platform::http::{Json, Problem};
use crate::platform::secret::Purpose;
use crate::sign_in::authentication::{Authentication, Method};
use crate::sign_in::flow::store::{self, Step};
use crate::sign_in::flow::{Flow, path_of};

#[derive(Template)]
#[template(path = "sign-in/second-factor.html")]
struct Page<'a> {
    frame: &'a Frame,
    path: String,
    number: String,
    has_sms: bool,
    has_key: bool,
}

/// The sign-in is already tied to its browser, so the ticket can follow from it.
fn step_of(flow: &Flow) -> SecondStep {
    let ticket = flow
        .app()
        .secret
        .mac(Purpose::Ticket, &[flow.sign_in.id.as_bytes()]);
    SecondStep::new(Ticket::from_bytes(ticket.0))
}

fn attempt<'a>(flow: &Flow, account: AccountId, step: Option<&'a SecondStep>) -> Attempt<'a> {
    Attempt {
        account,
        purpose: Guarded::MailedLink,
        step,
        source: flow.page_request.source,
        asker: flow
            .page_request
            .visitor
            .user_agent
            .as_deref()
            .and_then(describe_browser),
    }
}

/// Puts the request before the account's devices.
pub(super) async fn begin(
    flow: &Flow,
    tx: &mut Transaction,
    account: AccountId,
) -> Result<Step, Problem> {
    attempt(flow, account, Some(&step_of(flow)))
        .ask_devices(flow.app(), tx)
        .await?;
    Ok(Step::SecondFactor { account })
}

pub(crate) async fn ask(flow: &Flow, account: AccountId) -> Result<Response, Problem> {
    let factors = factors::list(&mut flow.app().database.read().await?, account)
        .await?
        .factors;
    let has = |kind| factors.iter().any(|factor| factor.kind == kind);
    let page = Page {
        frame: &flow.page_request.frame,
        path: path_of(flow.sign_in.id),
        number: step_of(flow).number(),
        has_sms: has(FactorKind::Sms),
        has_key: has(FactorKind::SecurityKey),
    };
    Ok(show(StatusCode::OK, &page))
}

fn waiting_account(flow: &Flow) -> Result<AccountId, Problem> {
    match flow.sign_in.step {
        Step::SecondFactor { account } => Ok(account),
        _ => Err(Problem::SignInOver),
    }
}

/// Get a challenge for one of the account's security keys.
#[utoipa::path(
    post, path = "/sign-in/{id}/second-factor/options", tag = "pages", params(("id" = SignInId, Path)),
    responses((status = OK, body = Object)),
)]
pub(super) async fn challenge_security_key(flow: Flow) -> Result<Json<Value>, Problem> {
    security_keys::challenge(flow.app(), flow.sign_in.id, waiting_account(&flow)?)
        .await
        .map(Json)
}

/// One way to pass. With none, it asks whether a device has approved.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct SecondAnswer {
    code: Option<Concealed>,
    #[serde(default)]
    send_sms: bool,
    #[schema(value_type = Option<Object>)]
    credential: Option<PublicKeyCredential>,
}

/// Give the second factor, or have an SMS sent. The page then moves on.
#[utoipa::path(
    post, path = "/sign-in/{id}/second-factor", tag = "pages", params(("id" = SignInId, Path)),
    request_body = SecondAnswer, responses((status = NO_CONTENT)),
)]
pub(super) async fn give_second_factor(
    flow: Flow,
    Json(answer): Json<SecondAnswer>,
) -> Result<StatusCode, Problem> {
    let (app, account) = (flow.app(), waiting_account(&flow)?);
    let step = SecondStep {
        code: answer.code,
        send_sms: answer.send_sms,
        ..step_of(&flow)
    };
    let attempt = attempt(&flow, account, Some(&step));
    let mut tx = match answer.credential {
        Some(credential) => {
            security_keys::verify(app, flow.sign_in.id, account, &credential).await?
        }
        None => match attempt.pass(app, app.database.write().await?).await {
            Err(Problem::SecondFactorNeeded) if step.send_sms => return Ok(StatusCode::NO_CONTENT),
            passed => passed?,
        },
    };
    attempt.spend(&mut tx).await?;
    let authentication = Authentication {
        method: Method::MailedLinkAndFactor,
        at: app.now(),
    };
    store::advance(
        &mut tx,
        &flow.sign_in,
        Some(&Step::Proved {
            account,
            authentication,
            withheld: None,
        }),
    )
    .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
