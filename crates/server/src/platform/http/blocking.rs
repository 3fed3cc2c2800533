//! Blocks a source that keeps failing from every route that judges a guess.
//!
//! Devices that are enrolled go on syncing from there, and sites go on getting tokens: a guesser
//! often shares an address with honest people.

use std::time::Duration;

use axum::extract::{FromRequestParts, MatchedPath, Request, State};
use axum::middleware::Next;
use axum::response::Response;
use superid_protocol::ProblemCode as Code;
use superid_protocol::routes;

use super::problem::Problem;
use super::source::Source;
use crate::platform::app::App;
use crate::platform::throttle::{self, Counter, Limit};

/// When a source is blocked.
#[derive(Debug, Clone, Copy)]
pub struct BlockRule {
    /// After so many wrong passwords, codes and keys,
    pub failures: u32,
    /// within this long of the first,
    pub within: Duration,
    /// for this long.
    pub block_for: Duration,
}

impl BlockRule {
    /// The rule, unless another is chosen.
    pub const DEFAULT: Self = Self {
        failures: 50,
        within: Duration::from_mins(15),
        block_for: Duration::from_hours(1),
    };

    fn failures_of(self, source: Source) -> Counter {
        Limit::during(
            "failures",
            self.failures.saturating_sub(1).into(),
            self.within,
        )
        .on(source)
    }

    fn block_of(self, source: Source) -> Counter {
        Limit::during("failures from this network", 1, self.block_for).on(source)
    }
}

fn judges_guesses(route: &str) -> bool {
    let exactly = [
        routes::DEVICES,
        routes::DEVICE_PASSWORD,
        routes::VERIFICATION,
        routes::PROOF,
        routes::EMAIL,
        routes::RETIRED_RECORDS,
        routes::RETIRED_DELETION,
        routes::REMOVAL,
        "/device",
    ];
    exactly.contains(&route) || route.starts_with(routes::RESETS) || route.starts_with("/sign-in")
}

pub(crate) async fn block_guessers(
    State(app): State<App>,
    route: Option<MatchedPath>,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    // Listing the devices shares its path with adding one.
    let is_listing = request.method().is_safe() && request.uri().path() == routes::DEVICES;
    let is_guarded = !is_listing && route.is_some_and(|route| judges_guesses(route.as_str()));
    let Some(rule) = app.block_rule.filter(|_| is_guarded) else {
        return Ok(next.run(request).await);
    };
    let (mut parts, body) = request.into_parts();
    let source = Source::from_request_parts(&mut parts, &app).await?;
    throttle::refuse_while_open(
        &mut app.database.read().await?,
        &rule.block_of(source),
        app.now(),
    )
    .await?;

    let response = next.run(Request::from_parts(parts, body)).await;
    let code = response.extensions().get::<Code>();
    if matches!(
        code,
        Some(Code::WrongCredentials | Code::WrongCode | Code::WrongSecondFactor | Code::KeyRefused)
    ) {
        count_failure(&app, rule, source).await?;
    }
    Ok(response)
}

async fn count_failure(app: &App, rule: BlockRule, source: Source) -> Result<(), Problem> {
    let failures = [rule.failures_of(source)];
    let mut tx = app.database.write().await?;
    match throttle::count(&mut tx, &failures, app.now()).await {
        Err(Problem::TooManyAttempts { .. }) => {
            let block = [rule.block_of(source)];
            throttle::reset(&mut tx, &failures).await?;
            throttle::reset(&mut tx, &block).await?;
            throttle::count(&mut tx, &block, app.now()).await?;
            tracing::warn!(%source, "blocked after repeated failures");
        }
        counted => counted?,
    }
    Ok(tx.commit().await?)
}
