//! Calls as an enrolled device, which opens a session with its key whenever it needs one.

use std::sync::Arc;

use reqwest::Method;
use serde::de::DeserializeOwned;
use superid_protocol::account::{Challenge, ChallengeRequest, Session, SessionRequest};
use superid_protocol::{ProblemCode, SessionToken, Statement, routes};

use crate::http::transport::{Call, Transport};
use crate::{Client, Result};

impl Client {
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

    async fn open_session(&self, transport: &Transport) -> Result<SessionToken> {
        let device = self.with_vault(|vault| vault.enrolment_api().device_key())?;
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
        self.with_vault(|vault| {
            vault
                .enrolment_api()
                .update_link(|link| link.session = Some(token.clone()))
        })?;
        Ok(token)
    }
}
