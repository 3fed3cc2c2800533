//! Where a sign-in that is over leads the browser.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};

use crate::platform::html::{Frame, show};

pub(crate) enum Outcome {
    GoTo(String),
    DeviceConnected,
    Denied,
}

impl Outcome {
    /// As the answer to a `GET`.
    pub(crate) fn redirect(self, frame: &Frame) -> Response {
        match self {
            Self::GoTo(address) => Redirect::to(&address).into_response(),
            other => other.page(frame),
        }
    }

    /// As the answer to a form.
    pub(super) fn page(self, frame: &Frame) -> Response {
        let (title, text) = match self {
            Self::GoTo(address) => return frame.lead_on(&address),
            Self::DeviceConnected => (
                frame.t("device-connected-title"),
                frame.t("device-connected-text"),
            ),
            Self::Denied => (
                frame.t("consent-denied-title"),
                frame.t("consent-denied-text"),
            ),
        };
        show(StatusCode::OK, &frame.message(title, text))
    }
}
