//! OAuth's own errors, which clients know by their codes. None repeats a value from the request.

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use crate::platform::http::{Json, Problem};

/// An error of RFC 6749 and its extensions.
#[derive(Clone, Copy, Serialize, ToSchema)]
pub(crate) struct OauthError {
    pub(super) error: Code,
    pub(super) error_description: &'static str,
}

#[derive(Clone, Copy, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = OauthErrorCode)]
pub(crate) enum Code {
    AccessDenied,
    AuthorizationPending,
    ConsentRequired,
    ExpiredToken,
    InsufficientScope,
    InteractionRequired,
    InvalidClient,
    InvalidGrant,
    InvalidRequest,
    InvalidScope,
    InvalidToken,
    LoginRequired,
    RequestNotSupported,
    RequestUriNotSupported,
    SlowDown,
    UnauthorizedClient,
    UnsupportedGrantType,
    UnsupportedResponseType,
}

impl Code {
    pub(super) const fn because(self, error_description: &'static str) -> OauthError {
        OauthError {
            error: self,
            error_description,
        }
    }
}

pub(super) const REPEATED: OauthError = Code::InvalidRequest.because("a parameter is given twice");

/// Why an endpoint of the protocol did nothing.
pub(crate) enum Refusal {
    Oauth(OauthError),
    /// A request with no token is told how to authenticate, and no more.
    NoToken,
    Other(Problem),
}

impl From<OauthError> for Refusal {
    fn from(error: OauthError) -> Self {
        Self::Oauth(error)
    }
}

impl From<Problem> for Refusal {
    fn from(problem: Problem) -> Self {
        Self::Other(problem)
    }
}

impl From<sqlx::Error> for Refusal {
    fn from(cause: sqlx::Error) -> Self {
        Self::Other(cause.into())
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let error = match self {
            Self::Oauth(error) => error,
            Self::NoToken => {
                return (StatusCode::UNAUTHORIZED, challenge("Bearer")).into_response();
            }
            Self::Other(problem) => return problem.into_response(),
        };
        let (status, scheme) = match error.error {
            Code::InvalidClient => (StatusCode::UNAUTHORIZED, r#"Basic realm="clients""#),
            Code::InvalidToken => (StatusCode::UNAUTHORIZED, r#"Bearer error="invalid_token""#),
            Code::InsufficientScope => (
                StatusCode::FORBIDDEN,
                r#"Bearer error="insufficient_scope""#,
            ),
            _ => return (StatusCode::BAD_REQUEST, Json(error)).into_response(),
        };
        (status, challenge(scheme), Json(error)).into_response()
    }
}

fn challenge(scheme: &'static str) -> [(header::HeaderName, HeaderValue); 1] {
    [(header::WWW_AUTHENTICATE, HeaderValue::from_static(scheme))]
}
