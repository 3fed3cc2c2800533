//! QR login, from the partner's call to the partner's answer.

use serde_json::{Value, json};
use superid_rig::{Device, Server, Site, Visitor};

use crate::kit::*;
use crate::proxy::{Fate, Proxy};

const DECISION: &str = "POST /v1/logins/decision";
const SHOP: &str = "www.shop.example";

/// A login that the shop has begun, with its QR code saved on `device`.
struct Login {
    partner: Visitor,
    query: Value,
    image: String,
}

impl Login {
    fn begin(server: &Server, key: &str, device: &Device) -> Self {
        let mut partner = Visitor::of(server.url());
        let request = json!({"url": SHOP, "apiKey": key, "userAgent": "X11; Linux Firefox/140.0"});
        let answer = partner.post("/performAuth", &request).unwrap();
        Self {
            image: device.file("code.png", answer.qr_code().unwrap()).unwrap(),
            query: json!({"loginToken": answer.json["loginToken"], "apiKey": key}),
            partner,
        }
    }

    fn status(&mut self) -> Value {
        self.partner
            .post("/getLoginStatus", &self.query)
            .unwrap()
            .json
    }
}

#[test]
fn the_shop_greets_by_name_the_browser_that_asked() {
    let (server, device) = account();
    let site = Site::start(&server).unwrap();
    let mut browser = Visitor::of(site.url());
    let code = browser
        .post("/login", &json!({}))
        .unwrap()
        .qr_code()
        .unwrap();
    device
        .json(&["scan", &device.file("code.png", code).unwrap(), "--approve"])
        .unwrap();

    assert_eq!(
        browser.post("/login/status", &json!({})).unwrap().json["status"],
        "approved"
    );
    assert!(browser.get("/").unwrap().text.contains("Ann"));
    assert!(
        !Visitor::of(site.url())
            .get("/")
            .unwrap()
            .text
            .contains("Ann")
    );
}

#[test]
fn a_scan_shows_who_asks_and_never_approves() {
    let (server, device) = account();
    let mut login = Login::begin(&server, &server.add_partner(SHOP).unwrap(), &device);
    let shown = device
        .json_with_input(&["scan", &login.image], "y\n")
        .unwrap();
    assert_eq!(
        (&shown["site"], &shown["browser"]),
        (&json!(SHOP), &json!("Firefox (Linux)"))
    );
    assert_eq!(login.status()["status"], "pending");

    device.json(&["scan", &login.image, "--approve"]).unwrap();
    let status = login.status();
    assert_eq!(
        (&status["status"], &status["email"]),
        (&json!("approved"), &json!(ANN))
    );
}

#[test]
fn an_approval_replaces_the_tokens_of_the_partners_items_and_no_others() {
    let (server, device) = account();
    let key = server.add_partner(SHOP).unwrap();
    for (title, url) in [
        ("1 shop", "https://www.shop.example/login"),
        ("2 subdomain", "pay.shop.example"),
        ("3 look-alike", "https://www.myshop.example"),
        ("4 prefix", "https://www.shop.example.evil.test"),
        ("5 www.shop.example", ""),
    ] {
        device
            .add(title, "secret", &["--url", "first.test", "--url", url])
            .unwrap();
    }
    device.json(&["sync"]).unwrap();
    let other = Device::signed_in(&server, ANN).unwrap();
    let tokens = |device| column(device, &["list", "--reveal"], "accessToken");
    let before = tokens(&device);

    let mut denied = Login::begin(&server, &key, &device);
    device.json(&["scan", &denied.image, "--deny"]).unwrap();
    assert_eq!(denied.status()["status"], "denied");
    assert_eq!(tokens(&device), before);

    device
        .json(&[
            "scan",
            &Login::begin(&server, &key, &device).image,
            "--approve",
        ])
        .unwrap();
    let after = tokens(&device);
    let replaced: Vec<_> = before
        .iter()
        .zip(&after)
        .map(|(old, new)| old != new)
        .collect();
    assert_eq!(replaced, [true, true, false, false, false]);
    sync_all(&[&device, &other]);
    assert_eq!(tokens(&other), after);
}

#[test]
fn each_bad_code_has_its_own_error() {
    let (mut server, device) = account();
    let key = server.add_partner(SHOP).unwrap();
    let scan_fails = |device: &Device, image: &str, status, code| {
        assert_fails(
            device,
            &["scan", image, "--approve", "--json"],
            status,
            code,
        );
    };

    let used = Login::begin(&server, &key, &device);
    device.json(&["scan", &used.image, "--approve"]).unwrap();
    scan_fails(&device, &used.image, 1, "login_used");

    let mut spent = Login::begin(&server, &key, &device);
    (0..3).for_each(|_| drop(spent.status()));
    scan_fails(&device, &spent.image, 4, "login_expired");

    let elsewhere = Server::start().unwrap();
    let foreign = Login::begin(&elsewhere, &elsewhere.add_partner(SHOP).unwrap(), &device);
    scan_fails(&device, &foreign.image, 4, "login_foreign");

    scan_fails(
        &device,
        &device.file("notes.png", "text").unwrap(),
        1,
        "not_an_image",
    );
    scan_fails(&device, "no-such-file.png", 1, "unreadable_file");

    let unverified = Device::new().unwrap();
    unverified
        .sign_up(&server, "Bob", "bob@example.com")
        .unwrap();
    let fresh = Login::begin(&server, &key, &device);
    scan_fails(&unverified, &fresh.image, 1, "email_unverified");
    server.stop();
    scan_fails(&device, &fresh.image, 5, "unreachable");
}

#[test]
fn a_decision_whose_answer_is_lost_is_sent_again_or_called_unconfirmed() {
    let (server, _laptop) = account();
    let key = server.add_partner(SHOP).unwrap();
    let (proxy, device) = (Proxy::before(server.url()), Device::new().unwrap());
    sign_in(&device, &proxy.url);
    device.add("Shop", "secret", &["--url", SHOP]).unwrap();
    let token = || column(&device, &["list", "--reveal"], "accessToken");

    let (mut login, before) = (Login::begin(&server, &key, &device), token());
    let mut fates = [Fate::AnswerLost].into_iter();
    proxy.on_request(move |route, _| match route {
        DECISION => fates.next().unwrap_or(Fate::Delivered),
        _ => Fate::Delivered,
    });
    let said = device
        .run(&["scan", &login.image, "--approve"], "")
        .unwrap();
    let words = format!("{}{}", said.stdout, said.stderr);
    assert!(
        said.status == 0 && words.contains("Approved the request"),
        "{said:?}"
    );
    assert_eq!(login.status()["status"], "approved");
    assert_ne!(token(), before);

    proxy.doom(DECISION, Fate::AnswerLost);
    for (flag, status) in [("--approve", "approved"), ("--deny", "denied")] {
        let (mut login, before) = (Login::begin(&server, &key, &device), token());
        let scan = ["scan", &login.image, flag, "--json"];
        assert_fails(&device, &scan, 5, "decision_unconfirmed");
        assert_eq!(login.status()["status"], status);
        assert_eq!(token() != before, status == "approved");
    }
}
