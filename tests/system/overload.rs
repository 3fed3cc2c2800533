//! What a device does when the server asks it to wait.

use std::net::TcpStream;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{fs, thread};

use axum::http::StatusCode;
use axum::{Json, Router};
use serde_json::json;
use superid_rig::{Device, Server, eventually};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

use crate::kit::{ANN, assert_fails};

/// When a device that signs in calls a server that only ever answers 503 with `code`.
fn calls_to_one_that_says(
    code: &'static str,
    retry_after: &'static str,
    words: &str,
) -> Vec<Instant> {
    let runtime = Runtime::new().unwrap();
    let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let calls = Arc::new(Mutex::new(Vec::new()));
    let noted = calls.clone();
    let router = Router::new().fallback(async move |_body: String| {
        noted.lock().unwrap().push(Instant::now());
        let problem = json!({ "code": code, "status": 503, "title": "", "detail": "" });
        (
            StatusCode::SERVICE_UNAVAILABLE,
            [("retry-after", retry_after)],
            Json(problem),
        )
    });
    runtime.spawn(axum::serve(listener, router).into_future());
    let login = ["login", "--server", &url, "--email", ANN];
    assert_fails(&Device::new().unwrap(), &login, 5, words);
    calls.lock().unwrap().clone()
}

#[test]
fn a_busy_server_is_called_a_few_times_and_never_before_it_said() {
    let calls = calls_to_one_that_says("overloaded", "1", "too busy");
    assert_eq!(calls.len(), 4);
    for pair in calls.windows(2) {
        assert!(pair[1] - pair[0] >= Duration::from_secs(1));
    }
}

#[test]
fn a_long_rest_is_reported_and_not_sat_out() {
    let forever = "18446744073709551615";
    assert_eq!(
        calls_to_one_that_says("overloaded", forever, "seconds of rest").len(),
        1
    );
}

#[test]
fn a_request_that_may_have_had_its_effect_is_not_sent_again() {
    assert_eq!(
        calls_to_one_that_says("unavailable", "1", "database").len(),
        1
    );
}

#[test]
fn a_command_goes_through_once_a_full_server_has_room() {
    let server = Server::start_with(&["--max-connections", "1"]).unwrap();
    let only_place = TcpStream::connect(server.address()).unwrap();
    let device = Device::new().unwrap();
    thread::scope(|scope| {
        let signing_up = scope.spawn(|| device.sign_up(&server, "Ann", ANN));
        let refused = || Ok(fs::read_to_string(server.log())?.find("\"status\":503"));
        eventually("a refusal", refused).unwrap();
        drop(only_place);
        signing_up.join().unwrap().unwrap();
    });
    assert_eq!(device.json(&["status"]).unwrap()["email"], ANN);
}
