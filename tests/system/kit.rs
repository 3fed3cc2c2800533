//! Short ways to say what a command should do.

use serde_json::Value;
use superid_client::vault::{ItemContent, Login, MasterPassword};
use superid_client::{Client, Home};
use superid_rig::{Device, Server, eventually};

pub(crate) const ANN: &str = "ann@example.com";
pub(crate) const NEW_PASSWORD: &str = "marmalade glacier trombone pixel";

/// A server, and the first device of Ann's verified account.
pub(crate) fn account() -> (Server, Device) {
    let server = Server::start().unwrap();
    let device = Device::verified(&server, "Ann", ANN).unwrap();
    (server, device)
}

/// Runs a command that must fail with `status`, print no result, and say `words`.
#[track_caller]
pub(crate) fn assert_fails(device: &Device, arguments: &[&str], status: i32, words: &str) {
    let outcome = device.run(arguments, "").unwrap();
    assert_eq!(
        (outcome.status, outcome.stdout.as_str()),
        (status, ""),
        "{outcome:?}"
    );
    assert!(outcome.stderr.contains(words), "{outcome:?}");
}

/// One key of each object that a command prints.
#[track_caller]
pub(crate) fn column(device: &Device, arguments: &[&str], key: &str) -> Vec<Value> {
    let rows = device.json(arguments).unwrap();
    rows.as_array()
        .unwrap()
        .iter()
        .map(|row| row[key].clone())
        .collect()
}

/// Syncs each device in turn, twice over, so that all have everything.
pub(crate) fn sync_all(devices: &[&Device]) {
    for device in devices.iter().chain(devices) {
        assert_eq!(
            device.json(&["sync"]).unwrap()["notices"],
            serde_json::json!([])
        );
    }
}

/// A server, and two of Ann's devices that both have the item "Shop", whose password is "first".
pub(crate) fn two_devices() -> (Server, Device, Device) {
    let (server, laptop) = account();
    laptop.add("Shop", "first", &[]).unwrap();
    laptop.json(&["sync"]).unwrap();
    let phone = Device::signed_in(&server, ANN).unwrap();
    (server, laptop, phone)
}

/// The device's vault, opened in this process with its first master password.
pub(crate) fn unlock(device: &Device) -> Client {
    let password = MasterPassword::typed(Device::PASSWORD);
    Home::at(device.home()).unlock(&password).unwrap()
}

/// Adds untitled items whose passwords are numbers, faster than commands could.
pub(crate) fn fill(device: &Device, count: usize) {
    let item = |n: usize| ItemContent::login(Login::new(n.to_string().into()));
    let items: Vec<_> = (0..count).map(item).collect();
    unlock(device).vault().item_api().add_many(&items).unwrap();
}

#[track_caller]
pub(crate) fn set_password(device: &Device, item: &str, password: &str) {
    let edit = ["edit", item, "--password-stdin"];
    device.json_with_input(&edit, password).unwrap();
}

/// The passwords of all items, in the order of their titles.
#[track_caller]
pub(crate) fn passwords(device: &Device) -> Vec<Value> {
    column(device, &["list", "--reveal"], "password")
}

/// Runs a command that sets `NEW_PASSWORD`, which the device is given from then on.
#[track_caller]
pub(crate) fn with_new_password(device: &Device, command: &[&str]) -> Value {
    let file = new_password_file(device);
    let result = device.json(&[command, &["--new-password-file", &file]].concat());
    device.type_password(NEW_PASSWORD).unwrap();
    result.unwrap()
}

pub(crate) fn new_password_file(device: &Device) -> String {
    device.file("new", NEW_PASSWORD).unwrap()
}

/// Makes a recovery kit, and gives its path.
#[track_caller]
pub(crate) fn create_kit(device: &Device, name: &str) -> String {
    let path = device.home().with_file_name(name).display().to_string();
    device.json(&["kit", "create", "--out", &path]).unwrap();
    path
}

/// Asks for a reset of Ann's account, and gives the code.
#[track_caller]
pub(crate) fn reset_code(server: &Server, device: &Device) -> String {
    let mails = server.outbox().mails().unwrap();
    let earlier = mails
        .iter()
        .filter(|mail| mail.to == ANN && mail.code().is_some());
    let request = ["reset", "request", "--server", server.url(), "--email", ANN];
    device.json(&request).unwrap();
    server.outbox().nth_code_for(ANN, earlier.count()).unwrap()
}

#[track_caller]
pub(crate) fn sign_in(device: &Device, url: &str) {
    device
        .json(&["login", "--server", url, "--email", ANN])
        .unwrap();
}

/// The device's id, by its own word.
#[track_caller]
pub(crate) fn id_of(device: &Device) -> String {
    let devices = device.json(&["device", "list"]).unwrap();
    let mut devices = devices.as_array().unwrap().iter();
    let this = devices.find(|device| device["current"] == true).unwrap();
    this["id"].as_str().unwrap().to_owned()
}

/// Waits for a mail to `address` that says `words`.
#[track_caller]
pub(crate) fn assert_mailed(server: &Server, address: &str, words: &str) {
    let arrived = eventually(words, || {
        let mut mails = server.outbox().mails()?.into_iter();
        Ok(mails.find(|mail| mail.to == address && mail.text.contains(words)))
    });
    arrived.unwrap();
}

/// Syncs, which must succeed and warn in these words.
#[track_caller]
pub(crate) fn assert_sync_warns(device: &Device, words: &str) {
    let outcome = device.run(&["sync"], "").unwrap();
    assert!(
        outcome.status == 0 && outcome.stderr.contains(words),
        "{outcome:?}"
    );
}
