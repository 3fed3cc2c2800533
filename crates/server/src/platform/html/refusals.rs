//! Refusals in a reader's words, for a page to show or for its script to look up.

use axum::extract::Request;
use axum::http::header;
use axum::middleware::Next;
use axum::response::Response;
use superid_protocol::ProblemCode as Code;

use super::{Frame, HTML, show};

const WORDINGS: &[(Code, &str)] = &[
    (Code::Unknown, "refusal-unknown"),
    (Code::MalformedRequest, "refusal-malformed-request"),
    (Code::NotFound, "refusal-not-found"),
    (Code::NoSuchEntry, "refusal-no-such-entry"),
    (Code::TooManyAttempts, "refusal-too-many-attempts"),
    (Code::QuotaExceeded, "refusal-quota-exceeded"),
    (Code::SessionExpired, "refusal-session-expired"),
    (Code::SignInOver, "refusal-sign-in-over"),
    (Code::CrossSite, "refusal-cross-site"),
    (Code::KeyRefused, "refusal-key-refused"),
    (Code::ProofNeeded, "refusal-proof-needed"),
    (Code::SecondFactorNeeded, "refusal-second-factor-needed"),
    (Code::WrongSecondFactor, "refusal-wrong-second-factor"),
    (Code::WrongCode, "refusal-wrong-code"),
    (Code::CodeExpired, "refusal-code-expired"),
    (Code::SmsFailed, "refusal-sms-failed"),
    (Code::AccountSuspended, "refusal-account-suspended"),
    (Code::AccountDisabled, "refusal-account-disabled"),
    (Code::TermsPending, "refusal-terms-pending"),
    (Code::EmailTaken, "refusal-email-taken"),
    (Code::Forbidden, "refusal-forbidden"),
    (Code::NotOffered, "refusal-not-offered"),
];

impl Frame {
    /// Each code with its wording, as JSON.
    pub(crate) fn refusals(&self) -> String {
        let wordings = WORDINGS.iter().map(|(code, id)| (code, self.t(id)));
        serde_json::to_string(&wordings.collect::<Vec<_>>()).unwrap_or_default()
    }

    fn refusal(&self, code: Code) -> String {
        let found = WORDINGS.iter().find(|(known, _)| *known == code);
        self.t(found.unwrap_or(&WORDINGS[0]).1)
    }
}

/// Answers a browser that asked for a page with a page, in place of a problem's JSON.
pub(crate) async fn show_refusals(frame: Frame, request: Request, next: Next) -> Response {
    let accepted = request.headers().get(header::ACCEPT);
    let wants_page = accepted.is_some_and(|kinds| kinds.as_bytes().starts_with(HTML.as_bytes()));
    let response = next.run(request).await;
    let Some(&code) = response.extensions().get::<Code>().filter(|_| wants_page) else {
        return response;
    };
    let title = frame.t("refused-title");
    let mut page = show(
        response.status(),
        &frame.message(title, frame.refusal(code)),
    );
    if let Some(wait) = response.headers().get(header::RETRY_AFTER) {
        page.headers_mut().insert(header::RETRY_AFTER, wait.clone());
    }
    page
}
