//! Several devices share a connection, and its service revokes the sign-in if a refresh token comes twice.

use std::process::Stdio;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};
use superid_client::Home;
use superid_client::vault::MasterPassword;
use superid_keyring::{Fetch, Keyring};
use superid_protocol::{Clock, Sources, SystemClock, Timestamp};
use superid_rig::{Device, Process, Server, eventually};

use super::kit::{fails, output};
use super::oauth::{REPORT, Service};
use crate::kit::{ANN, account, id_of, sign_in, sync_all, unlock};
use crate::proxy::{Fate, Proxy, SYNC};

/// Two devices, each behind a proxy, whose access token the service has just ended.
struct Pair {
    service: Service,
    devices: [Device; 2],
    proxies: [Proxy; 2],
    _server: Server,
}

impl Pair {
    fn new() -> Self {
        let (service, (server, _first)) = (Service::start(), account());
        let proxies = [(); 2].map(|()| Proxy::before(server.url()));
        let devices = [(); 2].map(|()| Device::new().unwrap());
        for (device, proxy) in devices.iter().zip(&proxies) {
            sign_in(device, &proxy.url);
        }
        service.connect(&devices[0], "reports");
        sync_all(&[&devices[1]]);
        service.control("end=tokens");
        Self {
            service,
            devices,
            proxies,
            _server: server,
        }
    }

    #[track_caller]
    fn fetches(&self, device: usize) {
        let fetch = ["fetch", &self.service.report()];
        assert_eq!(output(&self.devices[device], &fetch), REPORT);
    }

    #[track_caller]
    fn has_renewed(&self, times: u32) {
        let seen = self.service.control("");
        let counts = json!([seen["refreshes"], seen["revocations"]]);
        assert_eq!(counts, json!([times, 0]));
    }

    /// Gives a fate to each sync that pushes something, by how far the device's renewal has come.
    fn on_push(&self, device: usize, mut fate: impl FnMut(Stage) -> Fate + Send + 'static) {
        let client = unlock(&self.devices[device]);
        let claim = format!("OAuth renewal by {}", client.device_api().own_id().unwrap());
        let read = move || {
            let mut vault = client.vault();
            let id = vault.item_api().titled("reports", false).unwrap()[0].id;
            let fields = vault.item_api().get(id).unwrap().content.fields;
            let value = |name: &str| fields.iter().find(|it| it.name.expose() == name).cloned();
            (value(&claim), value("OAuth tokens"))
        };
        let before = read();
        self.proxies[device].on_request(move |route, body| {
            if route != SYNC || body["push"] == json!([]) {
                return Fate::Delivered;
            }
            match read() {
                (_, tokens) if tokens != before.1 => fate(Stage::Renewed),
                (claim, _) if claim != before.0 => fate(Stage::Claimed),
                _ => Fate::Delivered,
            }
        });
    }

    /// Fetches on a device whose clock jumps by `step` once it has begun to wait, and gives the error's code.
    fn fetch_in_haste(&self, device: usize, step: Duration) -> Result<(), &'static str> {
        let clock = Arc::new(Gaining(AtomicU64::new(0)));
        let mut sources = Sources::system();
        sources.clock = clock.clone();
        // A device that waits syncs with nothing to push, and the first of those shows it the claim.
        let mut glances = 0;
        self.proxies[device].on_request(move |route, body| {
            glances += u32::from(route == SYNC && body["push"] == json!([]));
            if glances == 3 {
                clock.0.store(step.as_secs(), Ordering::SeqCst);
            }
            Fate::Delivered
        });
        let home = Home::at(self.devices[device].home()).with_sources(sources);
        let keyring = Keyring::new(home, "test", |home| {
            Ok(home.unlock(&MasterPassword::typed(Device::PASSWORD))?)
        });
        let runtime = tokio::runtime::Runtime::new().unwrap();
        let fetched = runtime.block_on(keyring.fetch(&Fetch::new(&self.service.report())));
        fetched.map(drop).map_err(|error| error.code())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Claimed,
    Renewed,
}

/// So many seconds ahead.
struct Gaining(AtomicU64);

impl Clock for Gaining {
    fn now(&self) -> Timestamp {
        SystemClock.now() + Duration::from_secs(self.0.load(Ordering::SeqCst))
    }
}

#[test]
fn of_two_devices_that_renew_at_once_one_does_and_leaves_no_conflict() {
    let pair = Pair::new();
    for round in 1..=3 {
        pair.service.control("end=tokens&service=slow");
        // Neither claim goes up before both are made.
        let claims = Arc::new(AtomicU64::new(0));
        for device in 0..2 {
            let claims = claims.clone();
            pair.on_push(device, move |_| {
                claims.fetch_or(1 << device, Ordering::SeqCst);
                let both = || Ok((claims.load(Ordering::SeqCst) == 0b11).then_some(()));
                eventually("both claims", both).unwrap();
                Fate::Delivered
            });
        }
        thread::scope(|scope| {
            scope.spawn(|| pair.fetches(0));
            pair.fetches(1);
        });
        pair.has_renewed(round);
        sync_all(&[&pair.devices[0], &pair.devices[1]]);
    }
    let history = pair.devices[0].json(&["history", "reports"]).unwrap();
    let is_conflict = |version: &Value| version["conflict"].as_bool().unwrap();
    assert!(!history.as_array().unwrap().iter().any(is_conflict));
}

#[test]
fn a_device_that_cannot_sync_or_was_removed_spends_nothing() {
    let pair = Pair::new();
    let fetch = &["fetch", &pair.service.report()];
    pair.fetches(1);
    pair.proxies[0].doom(SYNC, Fate::Dropped);
    fails(&pair.devices[0], fetch, 5, "only after a sync");
    pair.proxies[0].behave();
    pair.fetches(0);

    let removed = id_of(&pair.devices[1]);
    pair.devices[0].json(&["device", "rm", &removed]).unwrap();
    pair.service.control("end=tokens");
    fails(&pair.devices[1], fetch, 1, "only after a sync");
    pair.fetches(0);
    pair.has_renewed(2);
}

#[test]
fn an_accounts_only_device_renews_without_its_server() {
    let (service, (mut server, device)) = (Service::start(), account());
    service.connect(&device, "reports");
    server.stop();
    for _ in 0..2 {
        service.control("end=tokens");
        assert_eq!(output(&device, &["fetch", &service.report()]), REPORT);
    }

    // Its next use sends the tokens that a new device needs.
    server.restart().unwrap();
    assert_eq!(output(&device, &["fetch", &service.report()]), REPORT);
    let second = Device::signed_in(&server, ANN).unwrap();
    service.control("end=tokens");
    assert_eq!(output(&second, &["fetch", &service.report()]), REPORT);
}

#[test]
fn a_refresh_token_that_the_service_keeps_is_used_without_a_sync() {
    let pair = Pair::new();
    pair.service.control("rotation=off");
    pair.fetches(0);
    pair.proxies[0].doom(SYNC, Fate::Dropped);
    pair.service.control("end=tokens");
    pair.fetches(0);
}

#[test]
fn a_lost_answer_to_the_claim_or_to_the_new_tokens_does_no_harm() {
    let pair = Pair::new();
    let mut last = None;
    pair.on_push(0, move |stage| match last.replace(stage) == Some(stage) {
        true => Fate::Delivered,
        false => Fate::AnswerLost,
    });
    pair.fetches(0);
    pair.fetches(1);
    pair.has_renewed(1);
}

#[test]
fn a_renewal_that_fails_leaves_the_turn_to_the_others() {
    let pair = Pair::new();
    pair.service.control("service=down");
    let fetch = ["fetch", &pair.service.report()];
    fails(&pair.devices[0], &fetch, 5, "cannot reach");
    pair.service.control("service=up");
    assert_eq!(pair.fetch_in_haste(1, Duration::from_mins(2)), Ok(()));
}

#[test]
fn tokens_that_have_not_been_synced_are_waited_for_and_go_up_at_their_next_use() {
    let pair = Pair::new();
    pair.on_push(0, |stage| match stage {
        Stage::Claimed => Fate::Delivered,
        Stage::Renewed => Fate::Dropped,
    });
    pair.fetches(0);
    let outcome = pair.fetch_in_haste(1, Duration::from_mins(2));
    assert_eq!(outcome, Err("renewal_pending"));

    pair.proxies[0].behave();
    pair.fetches(0);
    pair.fetches(1);
    pair.has_renewed(1);
}

#[test]
fn the_claim_of_a_device_that_died_is_taken_over_after_an_hour() {
    let pair = Pair::new();
    pair.service.control("service=silent");
    let calls = pair.service.control("")["calls"].take();
    let mut fetch = (pair.devices[0].command(&["fetch", &pair.service.report()])).unwrap();
    let fetching = Process::spawn(fetch.stderr(Stdio::null())).unwrap();
    eventually("the renewal to begin", || {
        Ok((pair.service.control("")["calls"] != calls).then_some(()))
    })
    .unwrap();
    fetching.kill();
    pair.service.control("service=up");

    assert_eq!(pair.fetch_in_haste(1, Duration::from_mins(61)), Ok(()));
    pair.fetches(0);
    pair.has_renewed(1);
}

#[test]
fn a_stale_device_renews_when_the_token_that_it_syncs_has_ended_too() {
    let pair = Pair::new();
    pair.fetches(0);
    pair.service.control("end=tokens");
    pair.fetches(1);
    pair.has_renewed(2);
}
