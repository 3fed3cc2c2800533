//! Logins that the sign-in page begins. It makes many, and the first to be scanned decides it.

use std::time::Duration;

use superid_protocol::limits::LOGIN_LIFETIME;
use superid_protocol::login::{Answers, Decision, HostedLogin};
use superid_protocol::{AccountId, Digest, LoginSite, LoginToken, SignInId, Timestamp};

use super::decisions::{self, Decided};
use super::steps::{self, Hosted};
use super::token;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::Problem;
use crate::platform::http::visitor::Visitor;
use crate::sign_in::authentication::{Authentication, Method};
use crate::sign_in::consents;
use crate::sign_in::flow::store::{self, Step};

/// Time to aim a camera or paste a screenshot, and too little to forward the picture.
const CODE_FRESH: Duration = Duration::from_secs(15);
/// Time to switch to the app and unlock it.
const LINK_LIFETIME: Duration = Duration::from_mins(3);

/// A login for a QR code or, with a `number`, for a link to the app.
pub(crate) async fn begin_hosted(
    app: &App,
    tx: &mut Transaction,
    (sign_in, site): (SignInId, &LoginSite),
    visitor: &Visitor,
    number: Option<u32>,
) -> sqlx::Result<LoginToken> {
    let (token, now) = (token::issue(app), app.now());
    let times = match number {
        Some(_) => [now, now + LINK_LIFETIME, now + LINK_LIFETIME],
        None => [now, now + CODE_FRESH, now + LOGIN_LIFETIME],
    };
    steps::begin_hosted(
        tx,
        token.digest(),
        (site, Hosted { sign_in, number }),
        visitor,
        times,
    )
    .await?;
    Ok(token)
}

/// None if another account has scanned another code of the same sign-in, or it has moved on.
pub(super) async fn claim(
    tx: &mut Transaction,
    login: Digest,
    hosted: Hosted,
    account: AccountId,
    (now, seconds): (Timestamp, u32),
) -> sqlx::Result<Option<HostedLogin>> {
    let until = now + Duration::from_secs(seconds.into());
    let shown = match store::claim(tx, hosted.sign_in, account, now, until).await? {
        Some(request) => consents::question(tx, account, &request).await?,
        None => None,
    };
    let Some(shown) = shown else {
        return steps::end(tx, login).await.map(|()| None);
    };
    Ok(Some(HostedLogin {
        needs_number: hosted.number.is_some(),
        ..shown
    }))
}

/// A wrong number is a denial, so it cannot be guessed at.
pub(super) async fn decide(
    tx: &mut Transaction,
    login: Digest,
    hosted: Hosted,
    mut decided: Decided,
    answers: Answers,
) -> sqlx::Result<Result<(), Problem>> {
    let mut outcome = Ok(());
    if decided.decision == Decision::Approve
        && hosted.number.is_some_and(|it| answers.number != Some(it))
    {
        (decided.decision, outcome) = (Decision::Deny, Err(Problem::WrongNumber));
    }
    let (account, at) = (decided.account, decided.at);
    let next = match decided.decision {
        Decision::Approve => Step::Proved {
            account,
            authentication: Authentication {
                method: Method::App,
                at,
            },
            withheld: Some(answers.declined),
        },
        Decision::Deny => Step::Denied,
    };
    if !store::decide(tx, hosted.sign_in, account, &next, at).await? {
        return Ok(Err(Problem::LoginExpired));
    }
    decisions::record(tx, login, &decided).await?;
    Ok(outcome)
}
