//! `kill -9` in the middle of things. Nothing that was acknowledged is lost.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;

use superid_rig::{Device, Process, Server};

use crate::kit::*;
use crate::proxy::{Fate, HEADER_CHANGE, Proxy, SYNC};

/// More than one page of a sync, and more than SQLite's cache holds before it writes to its log.
const MANY: usize = 2600;

fn start(device: &Device, arguments: &[&str]) -> Process {
    let mut command = device.command(arguments).unwrap();
    Process::spawn(
        command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null()),
    )
    .unwrap()
}

/// Returns once `bytes` more are in SQLite's log than now, or `process` has ended.
fn watch_log(database: &Path, bytes: u64, process: &mut Process) {
    let size = || fs::metadata(database.with_extension("db-wal")).map_or(0, |log| log.len());
    let goal = size() + bytes;
    while size() < goal && process.is_running() {
        std::thread::sleep(Duration::from_micros(50));
    }
}

/// Runs a command, and kills it as soon as it has written `bytes`.
fn kill_writing(device: &Device, arguments: &[&str], bytes: u64) {
    let mut process = start(device, arguments);
    watch_log(&device.home().join("vault.db"), bytes, &mut process);
    process.kill();
}

#[track_caller]
fn assert_whole(device: &Device, items: usize) {
    let status = device.json(&["status"]).unwrap();
    assert_eq!(
        (&status["items"], &status["damaged"]),
        (&items.into(), &0.into())
    );
}

/// Leaves the device with whichever of the two passwords opens it.
#[track_caller]
fn find_password(device: &Device) -> &'static str {
    let opens = |password: &&str| {
        device.type_password(password).unwrap();
        device.json(&["category", "list"]).is_ok()
    };
    [NEW_PASSWORD, Device::PASSWORD]
        .into_iter()
        .find(opens)
        .unwrap()
}

#[test]
fn a_client_killed_in_a_write_keeps_every_earlier_one() {
    let device = Device::local().unwrap();
    for (n, bytes) in [1, 4000, 8000, 16_000].into_iter().enumerate() {
        device.add("Acknowledged", &n.to_string(), &[]).unwrap();
        kill_writing(&device, &["add", "Interrupted", "--generate"], bytes);
        assert_eq!(
            column(&device, &["search", "acknowledged"], "id").len(),
            n + 1
        );
        assert_eq!(device.json(&["status"]).unwrap()["damaged"], 0);
    }
}

#[test]
fn a_client_killed_in_a_local_rotation_opens_whole() {
    let device = Device::local().unwrap();
    fill(&device, MANY);
    let file = new_password_file(&device);
    for bytes in [1, 1 << 20] {
        kill_writing(
            &device,
            &["passwd", "--rotate-key", "--new-password-file", &file],
            bytes,
        );
        find_password(&device);
        assert_whole(&device, MANY);
    }
}

#[test]
fn a_client_killed_in_a_sync_goes_on_where_it_was() {
    let (server, laptop, phone) = two_devices();
    fill(&laptop, MANY);
    let mut sending = start(&laptop, &["sync"]);
    watch_log(&server.data().join("superid.db"), 1 << 20, &mut sending);
    sending.kill();
    sync_all(&[&laptop]);

    kill_writing(&phone, &["sync"], 1 << 20);
    sync_all(&[&phone]);
    assert_whole(&phone, MANY + 1);
}

#[test]
fn a_server_killed_in_a_sync_has_all_that_it_acknowledged() {
    let (mut server, laptop, phone) = two_devices();
    fill(&laptop, MANY);
    let mut sending = start(&laptop, &["sync"]);
    watch_log(&server.data().join("superid.db"), 1 << 19, &mut sending);
    server.kill();
    assert_fails(&phone, &["sync"], 5, "cannot reach the server");
    drop(sending);

    server.restart().unwrap();
    // A server that had lost an acknowledged write would make these syncs say so.
    sync_all(&[&laptop]);
    server.kill();
    server.restart().unwrap();
    sync_all(&[&phone]);
    assert_whole(&phone, MANY + 1);
}

#[test]
fn a_rotation_survives_either_side_being_killed_at_each_of_its_steps() {
    // Before and after the server takes the header, and then the resealed records.
    let moments = [
        (HEADER_CHANGE, Fate::Dropped),
        (HEADER_CHANGE, Fate::AnswerLost),
        (SYNC, Fate::Dropped),
        (SYNC, Fate::AnswerLost),
    ];
    for (step, fate) in moments {
        let mut server = Server::start().unwrap();
        let (proxy, laptop) = (Proxy::before(server.url()), Device::new().unwrap());
        Device::verified(&server, "Ann", ANN).unwrap();
        sign_in(&laptop, &proxy.url);
        fill(&laptop, 20);
        rotate_until(&proxy, &laptop, step, fate);
        server.kill();

        server.restart().unwrap();
        proxy.behave();
        let password = find_password(&laptop);
        assert_whole(&laptop, 20);
        sync_all(&[&laptop]);
        let newcomer = Device::new().unwrap();
        newcomer.type_password(password).unwrap();
        sign_in(&newcomer, server.url());
        assert_whole(&newcomer, 20);
    }
}

/// Starts a rotation, and kills it while it waits for the answer to `step`.
fn rotate_until(proxy: &Proxy, device: &Device, step: &'static str, fate: Fate) {
    let (reached, wait) = mpsc::channel();
    let (killed, dead) = mpsc::channel::<()>();
    let mut has_begun = false;
    proxy.on_request(move |route, _| {
        has_begun |= route == HEADER_CHANGE;
        if !has_begun || route != step {
            return Fate::Delivered;
        }
        reached.send(()).unwrap();
        let _ = dead.recv();
        fate
    });
    let file = new_password_file(device);
    let rotating = start(
        device,
        &["passwd", "--rotate-key", "--new-password-file", &file],
    );
    wait.recv_timeout(Duration::from_secs(60)).unwrap();
    let settled = proxy.next_loss();
    rotating.kill();
    drop(killed);
    settled.recv_timeout(Duration::from_secs(60)).unwrap();
}
