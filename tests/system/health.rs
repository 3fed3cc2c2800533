//! Which logins are at risk, and what the breach check tells its service.

use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value, json};
use superid_client::Home;
use superid_client::protocol::{Clock, Sources, SystemClock, Timestamp};
use superid_client::vault::{ItemContent, Login, MasterPassword};
use superid_rig::{BreachService, Device, Outcome};

struct TwoYearsAgo;

impl Clock for TwoYearsAgo {
    fn now(&self) -> Timestamp {
        SystemClock.now() - Duration::from_hours(2 * 365 * 24)
    }
}

fn check(device: &Device, service: &str, arguments: &[&str]) -> Outcome {
    let mut command = device.command(arguments).unwrap();
    Outcome::of(
        command.arg("--json").env("SUPERID_BREACH_URL", service),
        b"",
    )
    .unwrap()
}

fn risks(outcome: &Outcome) -> Value {
    let health: Value = serde_json::from_str(&outcome.stdout).unwrap();
    let findings = health["findings"].as_array().unwrap().iter();
    findings
        .map(|found| json!([found["title"], found["risks"]]))
        .collect()
}

#[test]
fn each_risk_is_found_with_no_network_and_a_new_title_makes_no_password_younger() {
    let (device, service) = (Device::local().unwrap(), BreachService::start(&[]).unwrap());
    let mut sources = Sources::system();
    sources.clock = Arc::new(TwoYearsAgo);
    let then = Home::at(device.home())
        .with_sources(sources)
        .unlock(&MasterPassword::typed(Device::PASSWORD));
    let old = then
        .unwrap()
        .vault()
        .item_api()
        .add(&ItemContent::login(Login::new("w3?Lr8-cN5b%uY7d".into())));
    device
        .json(&["edit", &old.unwrap().to_string(), "--title", "Old"])
        .unwrap();
    device.add("A", "password1", &[]).unwrap();
    device
        .add("B", "password1", &["--url", "http://b.example"])
        .unwrap();
    device
        .add(
            "Sound",
            "f9@Tz4*mQ2v-eK6s",
            &["--url", "http://localhost:3000"],
        )
        .unwrap();

    let expected = json!([
        ["A", ["weak", "reused"]],
        ["B", ["weak", "reused", "plainHttp"]],
        ["Old", ["old"]]
    ]);
    assert_eq!(risks(&check(&device, service.url(), &["health"])), expected);
    assert!(service.requests().is_empty());
}

#[test]
fn the_service_learns_five_digits_and_its_padding_is_no_breach() {
    let (device, service) = (
        Device::local().unwrap(),
        BreachService::start(&["password"]).unwrap(),
    );
    device.add("Leaked", "password", &[]).unwrap();
    device.add("Padded", BreachService::PADDED, &[]).unwrap();
    let asked = check(&device, service.url(), &["health", "--breaches"]);
    assert_eq!(risks(&asked), json!([["Leaked", ["breached", "weak"]]]));

    let requests = service.requests();
    assert!(
        requests
            .iter()
            .any(|head| head.starts_with("GET /range/5BAA6 HTTP"))
    );
    for head in &requests {
        assert!(
            head.contains("add-padding: true") && !head.contains("authorization"),
            "{head}"
        );
    }
    let portal = check(
        &device,
        &format!("{}/portal", service.url()),
        &["health", "--breaches"],
    );
    assert!(
        portal.status == 1 && portal.stderr.contains("says nothing"),
        "{portal:?}"
    );
}
