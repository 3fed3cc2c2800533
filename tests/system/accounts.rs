//! Signing up, verifying, and joining an account.

use serde_json::json;
use superid_rig::{Device, Server, files_under};

use crate::kit::*;

pub(crate) fn signup<'a>(url: &'a str, email: &'a str) -> [&'a str; 8] {
    [
        "signup",
        "--server",
        url,
        "--name",
        "Ann",
        "--email",
        email,
        "--accept-terms",
    ]
}

#[test]
fn an_address_is_verified_by_the_latest_mailed_code() {
    let (server, device) = (Server::start().unwrap(), Device::new().unwrap());
    let status = device.sign_up(&server, "Ann", " Ann@Example.com").unwrap();
    assert_eq!(
        (&status["email"], &status["emailVerified"]),
        (&json!(ANN), &json!(false))
    );

    let first = server.outbox().code_for(ANN).unwrap();
    device.json(&["verify", "--resend"]).unwrap();
    let second = server.outbox().nth_code_for(ANN, 1).unwrap();
    assert_fails(&device, &["verify", &first], 3, "code");
    assert_fails(&device, &["verify", "123"], 3, "8 digits");
    device.json(&["verify", &second]).unwrap();
    assert_eq!(device.json(&["status"]).unwrap()["emailVerified"], true);
}

#[test]
fn the_terms_can_be_read_in_both_languages_before_there_is_a_vault() {
    let device = Device::new().unwrap();
    let terms =
        |language| device.json(&["terms", "--language", language]).unwrap()["sections"].take();
    let (english, portuguese) = (terms("en"), terms("pt-BR"));
    assert_eq!(english[0]["title"], "Your vault is yours");
    assert_eq!(portuguese[0]["title"], "O cofre é seu");
    assert_eq!(
        english.as_array().unwrap().len(),
        portuguese.as_array().unwrap().len()
    );
}

#[test]
fn a_mistyped_address_can_be_replaced_before_it_is_verified() {
    let (server, device) = (Server::start().unwrap(), Device::new().unwrap());
    device.sign_up(&server, "Ann", "ann@exmaple.com").unwrap();
    device.json(&["email", ANN]).unwrap();
    let status = device
        .json(&["verify", &server.outbox().code_for(ANN).unwrap()])
        .unwrap();
    assert_eq!(
        (&status["email"], &status["emailVerified"]),
        (&json!(ANN), &json!(true))
    );
}

#[test]
fn a_refused_sign_up_or_sign_in_leaves_no_vault() {
    let (mut server, _ann) = account();
    let (device, url) = (Device::new().unwrap(), server.url().to_owned());
    assert_fails(&device, &signup(&url, ANN), 1, "account");
    assert_fails(
        &device,
        &signup(&url, "ann at example"),
        2,
        "not an e-mail address",
    );
    assert_fails(
        &device,
        &signup("http://id.example.invalid", ANN),
        2,
        "https://",
    );
    assert_fails(
        &device,
        &signup(&url, "bob@example.com")[..7],
        2,
        "--accept-terms",
    );
    assert_fails(
        &device,
        &["login", "--server", &url, "--email", "bob@example.com"],
        3,
        "password",
    );
    device.type_password("not the password").unwrap();
    assert_fails(
        &device,
        &["login", "--server", &url, "--email", ANN],
        3,
        "password",
    );
    server.stop();
    assert_fails(
        &device,
        &signup(&url, "bob@example.com"),
        5,
        "cannot reach the server",
    );
    assert!(!device.home().exists());
}

#[test]
fn a_local_vault_is_linked_later_with_its_items() {
    let (server, laptop) = (Server::start().unwrap(), Device::local().unwrap());
    let item = laptop.add("Shop", "secret", &[]).unwrap();
    assert_eq!(laptop.sign_up(&server, "Ann", ANN).unwrap()["pending"], 0);
    assert_fails(
        &laptop,
        &signup(server.url(), "bob@example.com"),
        1,
        "already linked",
    );
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert_eq!(phone.json(&["get", "Shop"]).unwrap(), item);
}

#[test]
fn signing_in_takes_a_local_vault_into_the_account() {
    let (server, laptop) = account();
    laptop.json(&["category", "add", "Work"]).unwrap();
    laptop
        .add("Laptop's", "a", &["--category", "Work"])
        .unwrap();
    laptop.json(&["sync"]).unwrap();

    let phone = Device::new().unwrap();
    phone.type_password("a password of its own").unwrap();
    phone.json(&["init"]).unwrap();
    phone.json(&["category", "add", "work"]).unwrap();
    phone.json(&["category", "rm", "Apps"]).unwrap();
    phone.add("Phone's", "b", &["--category", "work"]).unwrap();

    phone.type_password(Device::PASSWORD).unwrap();
    let login = ["login", "--server", server.url(), "--email", ANN];
    assert_fails(&phone, &login, 3, "--local-password-file");
    let own = phone.file("own", "a password of its own").unwrap();
    phone
        .json(&[&login[..], &["--local-password-file", &own]].concat())
        .unwrap();
    sync_all(&[&laptop, &phone]);

    for device in [&laptop, &phone] {
        assert_eq!(
            column(device, &["list", "--category", "Work"], "title"),
            ["Laptop's", "Phone's"]
        );
        assert_eq!(column(device, &["category", "list"], "items"), [0, 0, 0, 2]);
    }
    assert_eq!(
        files_under(&phone.home()).unwrap(),
        [phone.home().join("vault.db")]
    );
}

#[test]
fn an_attackers_guesses_do_not_lock_the_owners_device_out() {
    let (server, owner) = account();
    let attacker = Device::new().unwrap();
    attacker.type_password("a wrong guess").unwrap();
    let login = ["login", "--server", server.url(), "--email", ANN, "--json"];
    let is_limited = |_| {
        attacker
            .run(&login, "")
            .unwrap()
            .stderr
            .contains("too_many_attempts")
    };
    assert!((0..30).any(is_limited));

    owner.add("Shop", "secret", &[]).unwrap();
    assert_eq!(owner.json(&["sync"]).unwrap()["sent"], 1);
    owner.json(&login[..5]).unwrap();
}
