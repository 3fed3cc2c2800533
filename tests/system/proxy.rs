//! Stands between devices and a real server, to lose, repeat, watch or rewrite what passes.

use std::sync::{Arc, Mutex, mpsc};

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use serde_json::Value;
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

/// What becomes of a request.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fate {
    Delivered,
    Dropped,
    Repeated,
    /// The server acts on it, and the device never hears.
    AnswerLost,
}

/// Each is given the route, such as `POST /v1/sync`, and the JSON.
type RequestHook = Box<dyn FnMut(&str, &Value) -> Fate + Send>;
type AnswerHook = Box<dyn FnMut(&str, &mut Value) + Send>;

pub(crate) const SYNC: &str = "POST /v1/sync";
pub(crate) const HEADER_CHANGE: &str = "PUT /v1/header";

struct Wiring {
    server: String,
    http: reqwest::Client,
    on_request: Mutex<Option<RequestHook>>,
    on_answer: Mutex<Option<AnswerHook>>,
    on_loss: Mutex<Option<mpsc::Sender<()>>>,
}

pub(crate) struct Proxy {
    pub(crate) url: String,
    wiring: Arc<Wiring>,
    runtime: Option<Runtime>,
}

impl Proxy {
    /// On threads of its own.
    pub(crate) fn before(server: &str) -> Self {
        let runtime = Runtime::new().unwrap();
        let mut proxy = runtime.block_on(Self::spawn(server));
        proxy.runtime = Some(runtime);
        proxy
    }

    /// On the caller's runtime.
    pub(crate) async fn spawn(server: &str) -> Self {
        let http = reqwest::Client::builder().no_proxy().tls_certs_only([]);
        let wiring = Arc::new(Wiring {
            server: server.to_owned(),
            http: http.build().unwrap(),
            on_request: Mutex::default(),
            on_answer: Mutex::default(),
            on_loss: Mutex::default(),
        });
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let router = Router::new()
            .fallback(|wiring, method, uri, headers, body| async move {
                // A task of its own, so that a request outlives a device that is killed.
                tokio::spawn(relay(wiring, method, uri, headers, body))
                    .await
                    .unwrap()
            })
            .layer(axum::extract::DefaultBodyLimit::disable())
            .with_state(wiring.clone());
        tokio::spawn(axum::serve(listener, router).into_future());
        Self {
            url,
            wiring,
            runtime: None,
        }
    }

    pub(crate) fn on_request(&self, hook: impl FnMut(&str, &Value) -> Fate + Send + 'static) {
        *self.wiring.on_request.lock().unwrap() = Some(Box::new(hook));
    }

    /// Only answers that the server gave as a success.
    pub(crate) fn on_answer(&self, hook: impl FnMut(&str, &mut Value) + Send + 'static) {
        *self.wiring.on_answer.lock().unwrap() = Some(Box::new(hook));
    }

    /// Gives every request for `route` this fate.
    pub(crate) fn doom(&self, route: &'static str, fate: Fate) {
        self.on_request(move |seen, _| if seen == route { fate } else { Fate::Delivered });
    }

    /// From now on it notes each request's route and body.
    pub(crate) fn record(&self) -> Arc<Mutex<Vec<(String, Value)>>> {
        let requests = Arc::new(Mutex::new(Vec::new()));
        let log = requests.clone();
        self.on_request(move |route, body| {
            log.lock().unwrap().push((route.to_owned(), body.clone()));
            Fate::Delivered
        });
        requests
    }

    /// Tells when the next request has been dropped, or its answer lost.
    pub(crate) fn next_loss(&self) -> mpsc::Receiver<()> {
        let (sender, receiver) = mpsc::channel();
        *self.wiring.on_loss.lock().unwrap() = Some(sender);
        receiver
    }

    pub(crate) fn behave(&self) {
        *self.wiring.on_request.lock().unwrap() = None;
        *self.wiring.on_answer.lock().unwrap() = None;
    }
}

async fn relay(
    State(wiring): State<Arc<Wiring>>,
    method: Method,
    uri: Uri,
    mut headers: HeaderMap,
    body: Bytes,
) -> Result<(StatusCode, Bytes), StatusCode> {
    const GONE: StatusCode = StatusCode::BAD_GATEWAY;
    let route = format!("{method} {}", uri.path());
    let json = |bytes: &[u8]| serde_json::from_slice(bytes).unwrap_or_default();
    let fate = match &mut *wiring.on_request.lock().unwrap() {
        Some(hook) => hook(&route, &json(&body)),
        None => Fate::Delivered,
    };
    headers.remove(header::HOST);
    let forward = async || {
        let request = wiring
            .http
            .request(method.clone(), format!("{}{uri}", wiring.server));
        let answer = request
            .headers(headers.clone())
            .body(body.clone())
            .send()
            .await?;
        Ok::<_, reqwest::Error>((answer.status(), answer.bytes().await?))
    };
    if matches!(fate, Fate::Repeated | Fate::AnswerLost) {
        forward().await.map_err(|_| GONE)?;
    }
    if matches!(fate, Fate::Dropped | Fate::AnswerLost) {
        if let Some(waiting) = wiring.on_loss.lock().unwrap().take() {
            waiting.send(()).unwrap();
        }
        return Err(GONE);
    }
    let (status, mut answer) = forward().await.map_err(|_| GONE)?;
    if let Some(hook) = &mut *wiring.on_answer.lock().unwrap()
        && status == StatusCode::OK
    {
        let mut value = json(&answer);
        hook(&route, &mut value);
        answer = value.to_string().into();
    }
    Ok((status, answer))
}
