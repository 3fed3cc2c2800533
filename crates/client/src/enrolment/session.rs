//! Calls as an enrolled device, which opens a session with its key whenever it needs one.

use std::sync::Arc;
use std::time::UNIX_EPOCH;

use reqwest::Method;
use reqwest::header::DATE;
use serde::de::DeserializeOwned;
use superid_protocol::account::{Challenge, ChallengeRequest, Session, SessionRequest};
use superid_protocol::{ProblemCode, SessionToken, Statement, Timestamp, routes};

use super::Enrolment;
use crate::Result;
use crate::http::transport::{Call, Transport};

impl Enrolment {
    pub(crate) async fn call<T: DeserializeOwned>(&self, call: &Call<'_>) -> Result<T> {
        self.in_session(
            |transport, session| async move { transport.call(call, Some(&session)).await },
        )
        .await
    }

    pub(crate) async fn get<T: DeserializeOwned>(&self, route: &str) -> Result<T> {
        self.call(&Call::new(Method::GET, route)).await
    }

    /// Runs `request` with the stored session, and again with a new one if that has expired.
    pub(crate) async fn in_session<T, F>(
        &self,
        request: impl Fn(Arc<Transport>, SessionToken) -> F,
    ) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        let link = self.link()?;
        let transport = self.transport(&link)?;
        if let Some(session) = link.session {
            match request(transport.clone(), session).await {
                Err(error) if error.problem() == Some(ProblemCode::SessionExpired) => {}
                outcome => return outcome,
            }
        }
        let session = self.open_session(&transport).await?;
        request(transport, session).await
    }

    /// By the date of an answer, or this device's own time if a proxy has dropped that. It can
    /// only put an erasure off, so a server gains nothing by a lie.
    pub(crate) async fn server_time(&self) -> Result<Timestamp> {
        let call = &Call::new(Method::GET, routes::HEADER);
        let answer = self
            .in_session(|transport, session| async move { transport.open(call, &session).await })
            .await?;
        let date = answer.headers().get(DATE);
        let date = date.and_then(|date| httpdate::parse_http_date(date.to_str().ok()?).ok());
        Ok(
            match date.and_then(|it| it.duration_since(UNIX_EPOCH).ok()) {
                Some(elapsed) => Timestamp::from_millis(0) + elapsed,
                None => self.home.sources().clock.now(),
            },
        )
    }

    async fn open_session(&self, transport: &Transport) -> Result<SessionToken> {
        let device = self.device_key()?;
        let device_id = device.id();
        let ask = Call::post(routes::CHALLENGES, &ChallengeRequest { device_id });
        let Challenge { challenge } = transport.call(&ask, None).await?;
        let answer = SessionRequest {
            device_id,
            signature: device.sign(&Statement::session(device_id, &challenge)),
            challenge,
        };
        let Session { token } = transport
            .call(&Call::post(routes::SESSIONS, &answer), None)
            .await?;
        self.update_link(|link| link.session = Some(token.clone()))?;
        Ok(token)
    }
}
