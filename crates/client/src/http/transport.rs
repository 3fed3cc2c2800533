//! HTTP to one server: JSON out, and JSON or a named error back.

use std::error::Error as StdError;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use reqwest::header::RETRY_AFTER;
use reqwest::{Certificate, Method, RequestBuilder, Response, StatusCode, redirect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use superid_protocol::{ProblemCode, ProblemDetails, Random, SessionToken, SystemRandom, limits};
use tokio::time::{Instant, sleep};

use crate::{Error, Result, ServerUrl};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// For the whole of a small request.
const CALL_TIMEOUT: Duration = Duration::from_secs(30);
/// A large request gets more time, as if it went at this many bytes a second.
const SLOWEST_LINK: usize = 16 * 1024;
/// Times that a request is sent to a server that is too busy for it.
const SENDINGS: u32 = 4;
/// A request sits out this much of a `Retry-After`. With more to go, it fails unsent.
const LONGEST_WAIT: Duration = Duration::from_secs(5);
/// The most of a `Retry-After` that is believed.
const LONGEST_QUIET: Duration = Duration::from_mins(10);

pub(crate) struct Transport {
    http: reqwest::Client,
    server: ServerUrl,
    /// Until when the server has asked for no request of any kind.
    quiet_until: Mutex<Instant>,
}

/// Whose certificates a server may show.
#[derive(Clone, Default)]
pub(crate) struct Trust {
    pub(crate) bundled_roots: bool,
    pub(crate) ca_file: Option<PathBuf>,
}

impl Trust {
    pub(crate) fn builder(
        &self,
        uses_tls: bool,
        is_loopback: bool,
    ) -> Result<reqwest::ClientBuilder> {
        let mut builder = reqwest::Client::builder()
            .user_agent(concat!("SuperID/", env!("CARGO_PKG_VERSION")))
            .connect_timeout(CONNECT_TIMEOUT)
            // A redirect would take the auth key or the session to an address nobody chose.
            .redirect(redirect::Policy::none());
        if is_loopback {
            builder = builder.no_proxy();
        }
        let private = || {
            self.ca_file
                .as_deref()
                .map_or(Ok(Vec::new()), read_certificates)
        };
        Ok(if !uses_tls {
            // Spares reading the system's certificates, which may not even exist.
            builder.tls_certs_only([])
        } else if self.bundled_roots || cfg!(target_os = "android") {
            // Android's own verifier panics unless Java has set it up.
            let roots = webpki_root_certs::TLS_SERVER_ROOT_CERTS.iter();
            let roots = roots.filter_map(|der| Certificate::from_der(der).ok());
            builder.tls_certs_only(roots.chain(private()?))
        } else {
            builder.tls_certs_merge(private()?)
        })
    }
}

/// A request that can be sent more than once.
pub(crate) struct Call<'a> {
    method: Method,
    route: &'a str,
    body: Option<Vec<u8>>,
    header: Option<(&'static str, &'static str)>,
}

impl<'a> Call<'a> {
    pub(crate) fn new(method: Method, route: &'a str) -> Self {
        Self {
            method,
            route,
            body: None,
            header: None,
        }
    }

    pub(crate) fn post(route: &'a str, body: &impl Serialize) -> Self {
        Self::new(Method::POST, route).json(body)
    }

    #[expect(clippy::expect_used, reason = "the protocol's types always serialise")]
    pub(crate) fn json(mut self, body: &impl Serialize) -> Self {
        self.body = Some(serde_json::to_vec(body).expect("plain data"));
        self.header("content-type", "application/json")
    }

    pub(crate) fn bytes(mut self, body: Vec<u8>) -> Self {
        self.body = Some(body);
        self.header("content-type", "application/octet-stream")
    }

    pub(crate) fn header(mut self, name: &'static str, value: &'static str) -> Self {
        self.header = Some((name, value));
        self
    }
}

impl Transport {
    pub(crate) fn new(server: ServerUrl, trust: &Trust) -> Result<Self> {
        let http = trust
            .builder(server.uses_tls(), server.is_loopback())?
            .build()
            .map_err(|error| Error::Untrusted(root_cause(&error)))?;
        Ok(Self {
            http,
            server,
            quiet_until: Mutex::new(Instant::now()),
        })
    }

    pub(crate) fn server(&self) -> &ServerUrl {
        &self.server
    }

    /// Sends `call` and reads its answer. An empty answer reads as `()`.
    pub(crate) async fn call<T: DeserializeOwned>(
        &self,
        call: &Call<'_>,
        session: Option<&SessionToken>,
    ) -> Result<T> {
        let body = self.fetch(call, session).await?;
        let json: &[u8] = if body.is_empty() { b"null" } else { &body };
        serde_json::from_slice(json).map_err(|_| Error::UnexpectedAnswer("unexpected JSON".into()))
    }

    /// Sends `call`, and gives its answer as it is.
    pub(crate) async fn fetch(
        &self,
        call: &Call<'_>,
        session: Option<&SessionToken>,
    ) -> Result<Vec<u8>> {
        let upload = call.body.as_ref().map_or(0, Vec::len) / SLOWEST_LINK;
        let patience = CALL_TIMEOUT + Duration::from_secs(upload as u64);
        read_body(self.send(call, session, patience).await?).await
    }

    /// Sends `call`, and leaves its answer's body to be read as it comes.
    pub(crate) async fn open(&self, call: &Call<'_>, session: &SessionToken) -> Result<Response> {
        self.send(call, Some(session), CALL_TIMEOUT).await
    }

    async fn send(
        &self,
        call: &Call<'_>,
        session: Option<&SessionToken>,
        patience: Duration,
    ) -> Result<Response> {
        for _ in 0..SENDINGS {
            self.keep_quiet().await?;
            let response = within(patience, self.request(call, session).send()).await?;
            if response.status().is_success() {
                return Ok(response);
            }
            if let Some(error) = self.refusal(response).await {
                return Err(error);
            }
        }
        Err(Error::Unreachable("it is too busy".into()))
    }

    async fn keep_quiet(&self) -> Result<()> {
        let left = self.quiet_until().saturating_duration_since(Instant::now());
        if left > LONGEST_WAIT {
            let seconds = left.as_secs();
            return Err(Error::Unreachable(format!(
                "it asked for {seconds} seconds of rest"
            )));
        }
        if !left.is_zero() {
            sleep(spread(left)).await;
        }
        Ok(())
    }

    fn quiet_until(&self) -> MutexGuard<'_, Instant> {
        self.quiet_until
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// None if the server was too busy to do anything, so that the request may be sent again.
    async fn refusal(&self, response: Response) -> Option<Error> {
        let status = response.status();
        let retry_after = response.headers().get(RETRY_AFTER);
        let retry_after = retry_after.and_then(|value| value.to_str().ok()?.parse().ok());
        let retry_after = retry_after.map(Duration::from_secs);
        let body = read_body(response).await.unwrap_or_default();
        let (is_busy, cause) = match serde_json::from_slice::<ProblemDetails>(&body) {
            Ok(problem) => match problem.code {
                ProblemCode::Overloaded => (true, "it is too busy".into()),
                // Not a refusal: as with a lost answer, the write may have happened.
                ProblemCode::Unavailable => (false, "its database is away".into()),
                ProblemCode::TooSlow => (false, "the connection is too slow".into()),
                code => {
                    let detail = printable(&problem.detail);
                    return Some(Error::Refused {
                        code,
                        detail,
                        retry_after,
                    });
                }
            },
            // A proxy speaks for a server that is down, or that it shields.
            Err(_) if is_gateway_failure(status) => (false, format!("HTTP {status}")),
            Err(_) if status == StatusCode::TOO_MANY_REQUESTS => (true, format!("HTTP {status}")),
            Err(_) => return Some(Error::UnexpectedAnswer(format!("HTTP {status}"))),
        };
        if let Some(rest) = retry_after {
            *self.quiet_until() = Instant::now() + rest.min(LONGEST_QUIET);
        }
        (!is_busy || retry_after.is_none()).then_some(Error::Unreachable(cause))
    }

    fn request(&self, call: &Call<'_>, session: Option<&SessionToken>) -> RequestBuilder {
        let mut request = self
            .http
            .request(call.method.clone(), self.server.join(call.route));
        if let Some((name, value)) = call.header {
            request = request.header(name, value);
        }
        if let Some(body) = &call.body {
            request = request.body(body.clone());
        }
        if let Some(session) = session {
            request = request.bearer_auth(session.expose_text().as_str());
        }
        request
    }
}

/// Waits for a step on the network, and names what went wrong with it.
pub(crate) async fn within<T>(
    patience: Duration,
    step: impl Future<Output = reqwest::Result<T>>,
) -> Result<T> {
    match tokio::time::timeout(patience, step).await {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(error)) if is_tls_failure(&error) => Err(Error::Untrusted(root_cause(&error))),
        Ok(Err(error)) => Err(Error::Unreachable(root_cause(&error))),
        Err(_) => Err(Error::Unreachable("it did not answer in time".into())),
    }
}

async fn read_body(mut response: Response) -> Result<Vec<u8>> {
    let mut body = Vec::new();
    while let Some(chunk) = within(CALL_TIMEOUT, response.chunk()).await? {
        if body.len() + chunk.len() > limits::SYNC_BODY_BYTES {
            return Err(Error::UnexpectedAnswer("it is too large".into()));
        }
        body.extend_from_slice(&chunk);
    }
    Ok(body)
}

/// Up to half as long again, so that devices turned away together do not come back together.
pub(crate) fn spread(wait: Duration) -> Duration {
    let [share] = (&SystemRandom as &dyn Random).bytes();
    wait.saturating_add(wait / 512 * u32::from(share))
}

fn is_gateway_failure(status: StatusCode) -> bool {
    (502..=504).contains(&status.as_u16())
}

/// The server's words end up on a terminal.
fn printable(text: &str) -> String {
    text.chars().filter(|c| !c.is_control()).take(500).collect()
}

fn read_certificates(path: &Path) -> Result<Vec<Certificate>> {
    let unreadable = |source| Error::UnreadableFile {
        path: path.to_owned(),
        source,
    };
    let pem = std::fs::read(path).map_err(unreadable)?;
    Certificate::from_pem_bundle(&pem)
        .ok()
        .filter(|certificates| !certificates.is_empty())
        .ok_or_else(|| unreadable(io::Error::other("it holds no PEM certificate")))
}

fn causes(error: &reqwest::Error) -> impl Iterator<Item = &(dyn StdError + 'static)> {
    // `io::Error::source` skips the error that it wraps.
    fn next<'a>(cause: &&'a (dyn StdError + 'static)) -> Option<&'a (dyn StdError + 'static)> {
        match cause
            .downcast_ref::<io::Error>()
            .and_then(io::Error::get_ref)
        {
            Some(wrapped) => Some(wrapped),
            None => (*cause).source(),
        }
    }
    std::iter::successors(Some(error as &dyn StdError), next)
}

fn is_tls_failure(error: &reqwest::Error) -> bool {
    causes(error).any(|cause| cause.is::<rustls::Error>())
}

fn root_cause(error: &reqwest::Error) -> String {
    printable(
        &causes(error)
            .last()
            .map(ToString::to_string)
            .unwrap_or_default(),
    )
}

/// `route` with its `{id}` filled in.
pub(crate) fn with_id(route: &str, id: impl ToString) -> String {
    route.replace("{id}", &id.to_string())
}
