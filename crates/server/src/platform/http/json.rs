//! JSON bodies of bounded size, refused with a `Problem` that repeats none of their values.

use axum::extract::{FromRequest, Request};
use axum::http::{HeaderMap, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use superid_protocol::limits::BODY_BYTES;

use super::body::read_body;
use super::problem::Problem;

pub(crate) struct Json<T, const MAX_BYTES: usize = BODY_BYTES>(pub(crate) T);

impl<S: Sync, T: DeserializeOwned, const MAX_BYTES: usize> FromRequest<S> for Json<T, MAX_BYTES> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        if !declares_json(request.headers()) {
            return Err(Problem::NotJson);
        }
        let body = read_body(request, MAX_BYTES).await?;
        let mut json = serde_json::Deserializer::from_slice(&body);
        let value = serde_path_to_error::deserialize(&mut json).map_err(explain)?;
        json.end().map_err(|error| not_json(&error))?;
        Ok(Self(value))
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        axum::Json(self.0).into_response()
    }
}

/// A browser cannot send this type to another origin without asking first, and we never agree.
fn declares_json(headers: &HeaderMap) -> bool {
    headers
        .get(header::CONTENT_TYPE)
        .and_then(|value| value.to_str().ok()?.split(';').next())
        .is_some_and(|name| name.trim().eq_ignore_ascii_case("application/json"))
}

/// Serde's own messages quote the value, which may be a secret. This names only our own fields.
fn explain(error: serde_path_to_error::Error<serde_json::Error>) -> Problem {
    let (path, cause) = (error.path(), error.inner());
    if !cause.is_data() {
        return not_json(cause);
    }
    let message = cause.to_string();
    let detail = if message.starts_with("missing field") {
        message
    } else if path.iter().next().is_none() {
        "the body is not the object that this route takes".to_owned()
    } else {
        format!("`{path}` is not valid; /openapi.json describes it")
    };
    Problem::Malformed(detail.into())
}

fn not_json(error: &serde_json::Error) -> Problem {
    let (line, column) = (error.line(), error.column());
    Problem::Malformed(format!("the body is not JSON, at line {line} column {column}").into())
}
