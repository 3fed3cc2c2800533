//! Files, open addresses, and HTTP Basic.

use std::fs;
use std::io::{Read, Write};

use serde_json::json;
use superid_rig::{Device, eventually, files_holding, files_under};

use super::kit::{PASSWORD, Stub, device_for, fails, guarded_site, output, shell};

#[test]
fn a_file_or_an_open_address_needs_no_vault() {
    let ((_apache, site), device) = (guarded_site(), Device::new().unwrap());
    let file = device.file("a b.txt", "local").unwrap();
    assert_eq!(output(&device, &["fetch", &file]), "local");
    assert_eq!(
        output(
            &device,
            &["fetch", &format!("file://{}", file.replace(' ', "%20"))]
        ),
        "local"
    );
    assert_eq!(
        output(&device, &["fetch", &format!("{site}/open.txt")]),
        "for all"
    );
    fails(
        &device,
        &["fetch", &format!("{site}/open-not.txt?key={PASSWORD}")],
        4,
        "404",
    );
    fails(
        &device,
        &["fetch", &format!("{file}.gone")],
        4,
        "a b.txt.gone",
    );
    fails(
        &device,
        &["fetch", "ftp://127.0.0.1/a"],
        2,
        "neither a path",
    );
    fails(
        &device,
        &["fetch", &site.replace("//", "//ann:pw@")],
        2,
        "holds a password",
    );
    let appending = "echo first > log; for out in stdout fd/1; do superid fetch 'a b.txt' --out /dev/$out; done >> log; cat log";
    assert_eq!(shell(&device, appending, "").stdout, "first\nlocallocal");
    assert!(!device.home().exists());
}

#[test]
fn a_challenge_is_answered_from_the_login_of_that_origin_and_the_use_is_logged() {
    let (_apache, site) = guarded_site();
    let (device, sales) = (
        device_for("http://127.0.0.1:1"),
        format!("{site}/2026/sales.csv"),
    );
    fails(
        &device,
        &["fetch", &sales],
        4,
        &format!("superid add TITLE --url {site}"),
    );
    let before = device
        .json(&["edit", "Reports", "--url", &format!("{site}/login")])
        .unwrap();
    let twice = shell(
        &device,
        &format!("superid fetch '{sales}?key=1'; superid fetch {sales}; true"),
        "",
    );
    assert_eq!(twice.stdout, "may,12\nmay,12\n");
    assert_ne!(
        device.json(&["get", "Reports"]).unwrap()["accessToken"],
        before["accessToken"]
    );

    let new_password = device.file("new", "another long master password").unwrap();
    device
        .json(&[
            "passwd",
            "--rotate-key",
            "--new-password-file",
            &new_password,
        ])
        .unwrap();
    fails(&device, &["fetch", &sales], 3, "master password");
    device
        .type_password("another long master password")
        .unwrap();
    let used = &device.json(&["uses"]).unwrap()[0];
    assert_eq!(
        json!([used["program"], used["item"], used["target"], used["count"]]),
        json!(["sh", "Reports", sales, 2])
    );
    assert!(
        files_holding(&device.home(), "sales.csv")
            .unwrap()
            .is_empty()
    );

    device
        .add("Bob's", "outdated", &["--username", "bob", "--url", &site])
        .unwrap();
    fails(&device, &["fetch", &sales], 4, "--username: ann, bob");
    fails(
        &device,
        &["fetch", &sales, "--username", "bob"],
        3,
        "refused the credential",
    );
    assert_eq!(
        output(&device, &["fetch", &sales, "--username", "ann"]),
        "may,12\n"
    );
}

#[test]
fn a_terminal_is_asked_and_only_what_worked_is_saved() {
    let ((_apache, site), device) = (guarded_site(), Device::local().unwrap());
    let at_a_terminal =
        format!("script -qec 'superid fetch {site}/payroll.csv --out saved' /dev/null");
    assert_eq!(shell(&device, &at_a_terminal, "bob\nwrong\n").status, 3);
    assert_eq!(device.json(&["list"]).unwrap(), json!([]));
    assert_eq!(shell(&device, &at_a_terminal, "bob\nother\n").status, 0);
    assert_eq!(shell(&device, "cat saved", "").stdout, "secret");
    assert_eq!(
        output(&device, &["fetch", &format!("{site}/2026/sales.csv")]),
        "may,12\n"
    );
}

#[test]
fn a_body_that_is_cut_short_fails_and_leaves_no_partial_file() {
    let device = Device::new().unwrap();
    let old = device.file("old", "whole").unwrap();
    let folder = device.home().parent().unwrap().to_owned();
    let before = files_under(&folder).unwrap();
    for framing in [
        "content-length: 100\r\n\r\npart",
        "transfer-encoding: chunked\r\n\r\n4\r\npart\r\n",
    ] {
        let stub = Stub::start(move |_| format!("HTTP/1.1 200 OK\r\n{framing}"));
        fails(&device, &["fetch", &stub.url], 5, "broke before the end");
        for out in [&old, &format!("{old}.new")] {
            fails(
                &device,
                &["fetch", &stub.url, "--out", out],
                5,
                "broke before the end",
            );
        }
    }

    let stalling = Stub::streaming(|_, stream| {
        stream
            .write_all(b"HTTP/1.1 200 OK\r\ncontent-length: 100\r\n\r\npart")
            .unwrap();
        let _ = stream.read(&mut [0]);
    });
    let fetching = superid_rig::Process::spawn(
        &mut device
            .command(&["fetch", &stalling.url, "--out", &old])
            .unwrap(),
    )
    .unwrap();
    // On Linux the unfinished file has no name, and shows only among those that the process has open.
    let has_new_file_open = || {
        let open = fs::read_dir(format!("/proc/{}/fd", fetching.id()));
        let open = open.into_iter().flatten().flatten();
        open.filter_map(|entry| fs::read_link(entry.path()).ok())
            .any(|file| file.parent() == Some(&folder) && !before.contains(&file))
    };
    eventually("the download to begin", || {
        Ok((has_new_file_open() || files_under(&folder)? != before).then_some(()))
    })
    .unwrap();
    drop(fetching);
    assert_eq!(files_under(&folder).unwrap(), before);
    assert_eq!(fs::read_to_string(old).unwrap(), "whole");
}
