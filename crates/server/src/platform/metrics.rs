//! What this node tells Prometheus. No label names a user, a partner or anything a caller chose.

use std::time::Duration;

use axum::Router;
use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use axum::routing::get;
use prometheus_client::encoding::{EncodeLabelSet, text};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;

use crate::platform::app::App;
use crate::platform::http::Problem;

pub(crate) const PATH: &str = "/metrics";
const CONTENT_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";
const SECONDS: [f64; 12] = [
    0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 10.0, 25.0,
];

pub(crate) struct Metrics {
    registry: Registry,
    requests: Family<Answer, Counter>,
    durations: Family<Route, Histogram>,
    waiting: Gauge,
    backlog: Gauge,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Answer {
    route: String,
    status: u16,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Route {
    route: String,
}

impl Metrics {
    pub(crate) fn new(connections: Gauge) -> Self {
        let mut registry = Registry::with_prefix("superid");
        let requests = Family::<Answer, Counter>::default();
        let durations: Family<Route, Histogram> =
            Family::new_with_constructor(|| Histogram::new(SECONDS));
        let (waiting, backlog) = (Gauge::default(), Gauge::default());
        registry.register("requests", "Requests answered", requests.clone());
        let help = "Time until an answer began";
        registry.register("request_duration_seconds", help, durations.clone());
        registry.register("connections", "Open connections", connections);
        let help = "Status queries and change streams that wait for a write";
        registry.register("waiting", help, waiting.clone());
        let help = "Tasks that use or wait for the database";
        registry.register("database_backlog", help, backlog.clone());
        Self {
            registry,
            requests,
            durations,
            waiting,
            backlog,
        }
    }

    pub(crate) fn answered(&self, route: &str, status: StatusCode, took: Duration) {
        let answer = Answer {
            route: route.to_owned(),
            status: status.as_u16(),
        };
        self.requests.get_or_create(&answer).inc();
        let route = Route {
            route: answer.route,
        };
        self.durations
            .get_or_create(&route)
            .observe(took.as_secs_f64());
    }
}

pub(crate) fn router(app: App) -> Router {
    Router::new().route(PATH, get(scrape)).with_state(app)
}

async fn scrape(State(app): State<App>) -> Result<impl IntoResponse, Problem> {
    let set = |gauge: &Gauge, count: usize| gauge.set(count.try_into().unwrap_or(i64::MAX));
    set(&app.metrics.waiting, app.database.wakeups().requests());
    set(&app.metrics.backlog, app.database.backlog());
    let mut body = String::new();
    text::encode(&mut body, &app.metrics.registry).map_err(Problem::internal)?;
    Ok(([(header::CONTENT_TYPE, CONTENT_TYPE)], body))
}
