//! A proxy plays a server that lies. Each time the device keeps its good copy and tells its user.

use std::sync::{Arc, Mutex};

use serde_json::{Value, json};
use superid_client::protocol::{Blob, Digest};
use superid_rig::{Device, Server};

use crate::kit::*;
use crate::proxy::{Proxy, SYNC};

/// An honest `laptop`, and a `phone` behind the proxy. Both have "Bank" and "Shop".
struct Scene {
    _server: Server,
    proxy: Proxy,
    laptop: Device,
    phone: Device,
}

impl Scene {
    fn new() -> Self {
        let (server, laptop) = account();
        laptop.add("Bank", "bank 1", &[]).unwrap();
        laptop.add("Shop", "shop 1", &[]).unwrap();
        sync_all(&[&laptop]);
        let (proxy, phone) = (Proxy::before(server.url()), Device::new().unwrap());
        sign_in(&phone, &proxy.url);
        Self {
            _server: server,
            proxy,
            laptop,
            phone,
        }
    }

    fn rewrite_records(&self, mut rewrite: impl FnMut(&mut Vec<Value>) + Send + 'static) {
        self.proxy.on_answer(move |route, answer| {
            if route == SYNC {
                rewrite(answer["records"].as_array_mut().unwrap());
            }
        });
    }

    /// The first answer to `route`, as the real server gives it during `action`.
    fn overhear(&self, route: &'static str, action: &[&str]) -> Value {
        let heard = Arc::new(Mutex::new(None));
        let slot = heard.clone();
        self.proxy.on_answer(move |seen, answer| {
            if seen == route {
                slot.lock().unwrap().get_or_insert(answer.clone());
            }
        });
        self.phone.json(action).unwrap();
        self.proxy.behave();
        heard.lock().unwrap().take().unwrap()
    }

    fn laptop_changes_both(&self) {
        set_password(&self.laptop, "Bank", "bank 2");
        set_password(&self.laptop, "Shop", "shop 2");
        sync_all(&[&self.laptop]);
    }

    /// Once the lies stop, both devices have the laptop's changes.
    #[track_caller]
    fn assert_heals(&self) {
        self.proxy.behave();
        for device in [&self.phone, &self.laptop, &self.phone] {
            device.json(&["sync"]).unwrap();
        }
        for device in [&self.laptop, &self.phone] {
            assert_eq!(passwords(device), ["bank 2", "shop 2"]);
        }
    }
}

fn flip_a_bit(record: &mut Value) {
    let Blob(mut bytes) = record["envelope"].as_str().unwrap().parse().unwrap();
    bytes[100] ^= 1;
    record["envelope"] = json!(Blob(bytes));
}

#[test]
fn a_tampered_record_is_not_used() {
    let scene = Scene::new();
    scene.laptop_changes_both();
    scene.rewrite_records(|records| records.iter_mut().for_each(flip_a_bit));
    assert_sync_warns(&scene.phone, "damaged or forged");
    assert_eq!(passwords(&scene.phone), ["bank 1", "shop 1"]);
    scene.assert_heals();
}

#[test]
fn a_tampered_record_that_is_new_here_is_set_aside_and_fetched_again() {
    let scene = Scene::new();
    scene.laptop.add("New", "new", &[]).unwrap();
    sync_all(&[&scene.laptop]);
    scene.rewrite_records(|records| records.iter_mut().for_each(flip_a_bit));
    assert_sync_warns(&scene.phone, "damaged or forged");
    assert_eq!(scene.phone.json(&["status"]).unwrap()["damaged"], 1);

    scene.proxy.behave();
    sync_all(&[&scene.phone]);
    assert_eq!(passwords(&scene.phone), ["bank 1", "new", "shop 1"]);
}

#[test]
fn two_swapped_records_are_not_used() {
    let scene = Scene::new();
    scene.laptop_changes_both();
    scene.rewrite_records(|records| {
        if let [a, b] = &mut records[..] {
            std::mem::swap(&mut a["envelope"], &mut b["envelope"]);
        }
    });
    assert_sync_warns(&scene.phone, "damaged or forged");
    assert_eq!(passwords(&scene.phone), ["bank 1", "shop 1"]);
    scene.assert_heals();
}

#[test]
fn a_replayed_record_undoes_nothing() {
    let scene = Scene::new();
    let old = scene.overhear(SYNC, &["sync", "--verify"]);
    scene.laptop_changes_both();
    sync_all(&[&scene.phone]);

    let mut old = old["records"].as_array().cloned();
    scene.rewrite_records(move |records| records.extend(old.take().into_iter().flatten()));
    assert_sync_warns(&scene.phone, "an old copy");
    assert_eq!(passwords(&scene.phone), ["bank 2", "shop 2"]);
    scene.assert_heals();
}

#[test]
fn a_record_that_is_left_out_is_missed() {
    let scene = Scene::new();
    scene.laptop_changes_both();
    scene.rewrite_records(|records| drop(records.pop()));
    assert_fails(&scene.phone, &["sync"], 1, "keeps losing or refusing");
    assert_eq!(passwords(&scene.phone), ["bank 2", "shop 1"]);
    scene.assert_heals();
}

#[test]
fn a_record_that_the_server_says_it_no_longer_has_is_sent_again() {
    let scene = Scene::new();
    let lost = scene.overhear(SYNC, &["sync", "--verify"])["records"][0].clone();
    let hash: Digest = lost["hash"].as_str().unwrap().parse().unwrap();
    let (id, requests) = (lost["id"].clone(), scene.proxy.record());
    let was_pushed = move || {
        requests
            .lock()
            .unwrap()
            .iter()
            .any(|(_, body)| body["push"][0]["id"] == id)
    };
    let is_back = was_pushed.clone();
    scene.proxy.on_answer(move |route, answer| {
        if route == SYNC && !is_back() {
            answer["records"]
                .as_array_mut()
                .unwrap()
                .retain(|record| record["id"] != lost["id"]);
            let part = superid_client::protocol::sync::checksum(&hash);
            answer["total"] = (answer["total"].as_u64().unwrap() - 1).into();
            answer["checksum"] = (answer["checksum"].as_u64().unwrap() - u64::from(part)).into();
        }
    });
    assert_sync_warns(&scene.phone, "had lost changes");
    assert!(was_pushed());
    assert_eq!(passwords(&scene.phone), ["bank 1", "shop 1"]);
}

#[test]
fn an_older_header_is_not_taken() {
    let scene = Scene::new();
    let kit = scene
        .phone
        .home()
        .with_file_name("kit.html")
        .display()
        .to_string();
    let mut old = Some(scene.overhear("GET /v1/header", &["kit", "create", "--out", &kit]));
    create_kit(&scene.laptop, "kit.html");
    scene.proxy.on_answer(move |route, answer| {
        if route == "GET /v1/header" {
            *answer = old.take().unwrap_or(answer.take());
        }
    });
    assert_sync_warns(&scene.phone, "old master password or list of devices");
    assert_eq!(scene.phone.json(&["status"]).unwrap()["kit"], true);
}

#[test]
fn weaker_kdf_settings_never_meet_the_password() {
    let scene = Scene::new();
    with_new_password(&scene.laptop, &["passwd"]);
    let requests = scene.proxy.record();
    scene.proxy.on_answer(|route, answer| {
        if route.ends_with("/kdf") {
            answer["iterations"] = 1.into();
        }
    });
    let newcomer = Device::new().unwrap();
    let login = ["login", "--server", &scene.proxy.url, "--email", ANN];
    assert_fails(&newcomer, &login, 1, "outside the safe range");
    scene.phone.type_password(NEW_PASSWORD).unwrap();
    assert_fails(&scene.phone, &["sync"], 1, "outside the safe range");

    let requests = requests.lock().unwrap();
    assert_eq!(requests.len(), 2);
    assert!(
        requests
            .iter()
            .all(|(_, body)| body.get("authKey").is_none())
    );
}

#[test]
fn an_idle_sync_is_one_request_and_one_change_is_one_record() {
    let scene = Scene::new();
    let requests = scene.proxy.record();
    scene.phone.json(&["sync"]).unwrap();
    set_password(&scene.phone, "Shop", "shop 2");
    scene.phone.json(&["sync"]).unwrap();
    let requests = requests.lock().unwrap();
    let pushes = requests
        .iter()
        .map(|(route, body)| (&**route, body["push"].as_array().map(Vec::len)));
    assert_eq!(
        pushes.collect::<Vec<_>>(),
        [(SYNC, Some(0)), (SYNC, Some(1))]
    );
}
