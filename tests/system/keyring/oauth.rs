//! Connections to `oidc-provider`.

use std::io::{BufRead, BufReader, pipe};
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};
use superid_rig::{Device, Outcome, Process, Server, Visitor, eventually, peer};
use tempfile::TempDir;

use super::kit::{fails, output, shell};
use crate::kit::ANN;

pub(super) const REPORT: &str = "the report, for ann";

pub(super) struct Service {
    url: String,
    _process: Process,
    _folder: TempDir,
}

impl Service {
    pub(super) fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let (process, url) =
            Process::serve(&mut peer("oauth-service"), &folder.path().join("log")).unwrap();
        Self {
            url,
            _process: process,
            _folder: folder,
        }
    }

    /// Changes how it behaves, and gives what it has seen.
    pub(super) fn control(&self, query: &str) -> Value {
        Visitor::of(&self.url)
            .get(&format!("/control?{query}"))
            .unwrap()
            .json
    }

    pub(super) fn report(&self) -> String {
        format!("{}/api/report", self.url)
    }

    pub(super) fn connect(&self, device: &Device, name: &str) {
        self.connect_with(
            device,
            name,
            &format!("--issuer {} --client-id script", self.url),
        );
    }

    /// `curl` plays the browser. A visit with the wrong state comes first, and must change nothing.
    fn connect_with(&self, device: &Device, name: &str, flags: &str) {
        let flags = format!(
            "connect {name} {flags} --prefix {}/api --scope openid --scope reports --scope offline_access",
            self.url
        );
        let (notes, writer) = pipe().unwrap();
        let mut process = Process::spawn(
            device
                .command(&Vec::from_iter(flags.split(' ')))
                .unwrap()
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(writer),
        )
        .unwrap();
        let mut notes = BufReader::new(notes).lines().map(Result::unwrap);
        let first = notes.next().unwrap();
        let address =
            reqwest::Url::parse(first.strip_prefix("To sign in, open ").expect(&first)).unwrap();
        let callback = address
            .query_pairs()
            .find(|(name, _)| name == "redirect_uri")
            .unwrap()
            .1;
        assert_eq!(
            Visitor::of(&callback)
                .get("?code=forged&state=guessed")
                .unwrap()
                .status,
            400
        );
        let page = Outcome::of(
            Command::new("curl").args(["-sL", "--noproxy", "*", "-b", "", address.as_str()]),
            b"",
        )
        .unwrap();
        assert!(page.stdout.contains("Close this page"), "{page:?}");
        assert_eq!(Vec::from_iter(notes), [""; 0]);
        eventually("connect to end", || {
            Ok((!process.is_running()).then_some(()))
        })
        .unwrap();
    }
}

#[test]
fn a_token_goes_only_to_its_prefixes_and_is_renewed_when_due_or_refused() {
    let (service, device) = (Service::start(), Device::local().unwrap());
    let fetch = ["fetch", &service.report()];
    fails(&device, &fetch, 4, "superid connect");
    service.control("lifetime=1");
    service.connect(&device, "reports");
    assert_eq!(
        service.control("lifetime=600")["scopes"],
        json!(["openid reports offline_access"])
    );
    fails(
        &device,
        &["fetch", &format!("{}/api2", service.url)],
        4,
        "no connection covers",
    );

    thread::sleep(Duration::from_secs(1));
    for _ in 0..2 {
        assert_eq!(output(&device, &fetch), REPORT);
    }
    assert_eq!(service.control("end=tokens")["refreshes"], 1);
    let through_a_grant = format!(
        "superid grant {}/api/ -- sh -c 'curl -s -u :$SUPERID_GRANT_TOKEN ${{SUPERID_GRANT_URL}}report'",
        service.url
    );
    assert_eq!(shell(&device, &through_a_grant, "").stdout, REPORT);
    assert_eq!(service.control("api=refusing")["refreshes"], 2);
    fails(&device, &fetch, 3, "refused the credential");
    assert_eq!(service.control("api=up")["refreshes"], 3);
    assert_eq!(output(&device, &fetch), REPORT);

    service.control("end=tokens&service=down");
    fails(&device, &fetch, 5, "cannot reach");
    service.control("service=up");
    assert_eq!(output(&device, &fetch), REPORT);
    service.control("end=tokens");
    service.control("end=grants");
    fails(&device, &fetch, 3, "expired or was revoked");
}

#[test]
fn neither_fetches_at_once_nor_another_device_spend_a_refresh_token_twice() {
    let (service, server) = (Service::start(), Server::start().unwrap());
    let laptop = Device::verified(&server, "Ann", ANN).unwrap();
    service.connect(&laptop, "reports");
    let desktop = Device::signed_in(&server, ANN).unwrap();
    let fetch = ["fetch", &service.report()];
    assert_eq!(output(&desktop, &fetch), REPORT);

    service.control("end=tokens&service=slow");
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(output(&laptop, &fetch), REPORT));
        }
    });
    assert_eq!(output(&desktop, &fetch), REPORT);
    let seen = service.control("end=tokens&service=up");
    assert_eq!(
        json!([seen["refreshes"], seen["revocations"]]),
        json!([1, 0])
    );
    assert_eq!(output(&desktop, &fetch), REPORT);
}

#[test]
fn disconnecting_revokes_and_keeps_what_it_could_not_revoke() {
    let (near, far, device) = (Service::start(), Service::start(), Device::local().unwrap());
    far.connect(&device, "far");
    let (url, secret) = (&near.url, device.file("secret", "s3cret: +&\r\n").unwrap());
    let endpoints = format!(
        "--authorization-endpoint {url}/auth --token-endpoint {url}/token --revocation-endpoint {url}/token/revocation"
    );
    near.connect_with(
        &device,
        "near",
        &format!("{endpoints} --client-id job --client-secret-file {secret}"),
    );
    assert_eq!(output(&device, &["fetch", &near.report()]), REPORT);
    fails(
        &device,
        &[
            "connect",
            "near",
            "--issuer",
            url,
            "--client-id",
            "job",
            "--prefix",
            url,
        ],
        1,
        "disconnect it first",
    );

    device.json(&["rm", "near"]).unwrap();
    far.control("service=down");
    fails(
        &device,
        &["disconnect", "--all"],
        5,
        "far was not revoked, and is kept",
    );
    assert_eq!(near.control("")["revocations"], 1);
    let left = device.json(&["connections"]).unwrap();
    assert_eq!(
        left,
        json!([{ "name": "far", "prefixes": [format!("{}/api", far.url)], "scopes": ["openid", "reports", "offline_access"] }])
    );
    far.control("service=up");
    assert_eq!(
        device.json(&["disconnect", "far"]).unwrap(),
        json!([{ "name": "far", "revoked": true }])
    );
    assert_eq!(far.control("")["revocations"], 1);
    for list in [&["list"][..], &["list", "--trash"]] {
        assert_eq!(device.json(list).unwrap(), json!([]));
    }
    fails(&device, &["disconnect", "far"], 4, "no such connection");
}

#[test]
fn a_fetch_that_is_stopped_amid_a_renewal_still_saves_the_new_token() {
    let (service, device) = (Service::start(), Device::local().unwrap());
    service.connect(&device, "reports");
    let (fetch, calls) = (
        ["fetch", &service.report()],
        service.control("end=tokens&service=slow")["calls"].take(),
    );
    let fetching = Process::spawn(device.command(&fetch).unwrap().stderr(Stdio::null())).unwrap();
    eventually("the renewal to begin", || {
        Ok((service.control("")["calls"] != calls).then_some(()))
    })
    .unwrap();
    drop(fetching);
    service.control("service=up");
    assert_eq!(output(&device, &fetch), REPORT);
    assert_eq!(service.control("")["calls"], calls.as_u64().unwrap() + 1);
}
