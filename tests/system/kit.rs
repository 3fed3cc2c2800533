//! Short ways to say what a command should do.

use serde_json::Value;
use superid_rig::{Device, Server};

pub(crate) const ANN: &str = "ann@example.com";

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
