//! Lending access without the secret.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::Stdio;
use std::sync::{Arc, Barrier};
use std::thread;
use std::time::Duration;

use serde_json::json;
use superid_rig::{Device, Process};

use super::kit::{Stub, answer, device_for, fails, guarded_site, has_credential};

/// A running grant, whose program has told us what it was given.
struct Lent {
    id: String,
    address: String,
    token: String,
    process: Process,
}

impl Lent {
    fn start(device: &Device, flags: &[&str]) -> Self {
        let program = [
            "--",
            "sh",
            "-c",
            "echo $SUPERID_GRANT_ID $SUPERID_GRANT_URL $SUPERID_GRANT_TOKEN; exec sleep 60",
        ];
        let mut command = device
            .command(&[&["grant"], flags, &program].concat())
            .unwrap();
        let mut process =
            Process::spawn(command.stdin(Stdio::null()).stdout(Stdio::piped())).unwrap();
        let line = process.first_line().unwrap();
        let [id, url, token] = Vec::from_iter(line.split(' ').map(String::from))
            .try_into()
            .unwrap();
        Self {
            id,
            address: url.split('/').nth(2).unwrap().to_owned(),
            token,
            process,
        }
    }

    /// Sent as it is written, where an HTTP client would tidy the path.
    fn open(&self, request: &str, rest: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        write!(stream, "{request} HTTP/1.1\r\nhost: x\r\nconnection: close\r\nauthorization: Bearer {}\r\n{rest}", self.token).unwrap();
        stream
    }

    fn send(&self, request: &str, rest: &str) -> String {
        std::io::read_to_string(self.open(request, rest)).unwrap()
    }

    fn status(&self, request: &str) -> u16 {
        self.send(request, "\r\n")[9..12].parse().unwrap()
    }
}

#[test]
fn a_grant_is_read_only_counted_and_good_only_with_its_token() {
    let (_apache, site) = guarded_site();
    let device = device_for(&site);
    let mut lent = Lent::start(&device, &[&format!("{site}/2026/"), "--uses", "2"]);
    assert!(
        lent.send("GET /2026/sales.csv", "\r\n")
            .ends_with("may,12\n")
    );
    for request in [
        "PUT /2026/sales.csv",
        "DELETE /2026/sales.csv",
        "GET /2026/sales.csv?_method=DELETE",
    ] {
        assert_eq!(lent.status(request), 403, "{request}");
    }
    let direct = ureq::get(format!("{site}/2026/sales.csv"))
        .config()
        .proxy(None)
        .build();
    assert!(matches!(
        direct
            .header("authorization", format!("Bearer {}", lent.token))
            .call(),
        Err(ureq::Error::StatusCode(401))
    ));
    let token = std::mem::replace(&mut lent.token, "0".repeat(64));
    assert_eq!(lent.status("GET /2026/sales.csv"), 401);
    lent.token = token;

    let mut statuses = thread::scope(|scope| {
        [(); 4]
            .map(|()| scope.spawn(|| lent.status("HEAD /2026/sales.csv")))
            .map(|it| it.join().unwrap())
    });
    statuses.sort_unstable();
    assert_eq!(statuses, [200, 403, 403, 403]);
    let used = &device.json(&["uses"]).unwrap()[0];
    assert_eq!(
        json!([used["action"], used["program"], used["count"]]),
        json!(["grant", "sh", 2])
    );
}

#[test]
fn no_path_header_or_redirect_leads_out_of_a_grant() {
    let other = Stub::start(|_| answer("200 OK", ""));
    let elsewhere = other.url.clone();
    let site = Stub::start(move |request| match request.split(' ').nth(1).unwrap() {
        "/a/within" => answer("302 Found\nlocation: next?b=c", ""),
        "/a/up" => answer("302 Found\nlocation: ../secret", ""),
        "/a/away" => answer(&format!("302 Found\nlocation: {elsewhere}/a/secret"), ""),
        _ => answer("200 OK\nset-cookie: session=secret", "fine"),
    });
    let device = device_for(&site.url);
    let lent = Lent::start(&device, &[&format!("{}/a", site.url), "--write"]);
    let ways_out = "/ /ab /a/../b /a/%2e%2e/b /a/..%2fb /a/..%5Cb /a/%252e%252e/b /a/..;/b /a/x%2Fy /a\\..\\b //127.0.0.1:1/a http://127.0.0.1:1/b";
    for path in ways_out.split(' ') {
        assert_eq!(lent.status(&format!("GET {path}")), 403, "{path}");
    }
    assert_eq!(lent.status("TRACE /a"), 403);
    assert_eq!(site.requests(), [""; 0]);

    let answer = lent.send(
        "POST /a/b?c=d",
        "x-original-url: /b\r\ncookie: c\r\ncontent-length: 4\r\n\r\nbody",
    );
    assert!(
        answer.ends_with("fine") && !answer.contains("secret"),
        "{answer}"
    );
    let passed = &site.requests()[0];
    assert!(
        passed.starts_with("POST /a/b?c=d ") && passed.ends_with("body") && has_credential(passed),
        "{passed}"
    );
    assert!(
        !passed.contains("original") && !passed.contains("cookie") && !passed.contains(&lent.token),
        "{passed}"
    );

    assert!(
        lent.send("GET /a/within", "\r\n")
            .contains(&format!("location: http://{}/a/next?b=c", lent.address))
    );
    for request in ["GET /a/up", "GET /a/away"] {
        let answer = lent.send(request, "\r\n");
        assert!(
            answer.contains(" 403 ") && !answer.contains("secret"),
            "{answer}"
        );
    }
    assert_eq!(other.requests(), [""; 0]);
}

#[test]
fn a_running_grant_is_listed_edited_and_revoked_with_the_master_password() {
    let (_apache, site) = guarded_site();
    let device = device_for(&site);
    let lent = Lent::start(&device, &[&site]);
    let sales = || lent.status("GET /2026/sales.csv");
    assert_eq!((lent.status("GET /payroll.csv"), sales()), (200, 200));
    let listed = &device.json(&["grant", "list"]).unwrap()[0];
    assert_eq!(
        json!([listed["id"], listed["used"], listed["writes"]]),
        json!([lent.id, 2, false])
    );

    device
        .json(&[
            "grant",
            "edit",
            &lent.id,
            "--prefix",
            &format!("{site}/2026"),
        ])
        .unwrap();
    assert_eq!((lent.status("GET /payroll.csv"), sales()), (403, 200));
    fails(
        &device,
        &["grant", "edit", &lent.id, "--prefix", "http://127.0.0.1:1/"],
        2,
        "keeps its origin",
    );
    fails(
        &device,
        &[
            "grant",
            &site,
            "--",
            device.command(&[]).unwrap().get_program().to_str().unwrap(),
            "grant",
            "edit",
            &lent.id,
            "--ttl",
            "1d",
        ],
        2,
        "no terminal",
    );
    for (ttl, status) in [("0s", 403), ("1h", 200)] {
        device
            .json(&["grant", "edit", &lent.id, "--ttl", ttl])
            .unwrap();
        assert_eq!(sales(), status);
    }
    device.json(&["grant", "revoke", &lent.id]).unwrap();
    assert_eq!(sales(), 403);
    fails(
        &device,
        &["grant", "edit", &lent.id, "--ttl", "1h"],
        4,
        "no such grant",
    );

    Lent::start(&device, &[&site]).process.kill();
    assert_eq!(device.json(&["grant", "list"]).unwrap(), json!([]));
}

#[test]
fn a_new_master_password_ends_a_running_grant() {
    let (_apache, site) = guarded_site();
    let device = device_for(&site);
    let lent = Lent::start(&device, &[&site]);
    assert_eq!(lent.status("GET /payroll.csv"), 200);
    crate::kit::with_new_password(&device, &["passwd"]);
    assert!(lent.status("GET /payroll.csv") >= 400);
}

#[test]
fn revoking_ends_a_transfer_that_is_under_way() {
    let site = Stub::streaming(|_, stream| {
        let _ = stream.write_all(b"HTTP/1.1 200 OK\r\ncontent-length: 1000\r\n\r\n");
        for _ in 0..1000 {
            thread::sleep(Duration::from_millis(30));
            let _ = stream.write_all(b"x");
        }
    });
    let device = device_for(&site.url);
    let lent = Lent::start(&device, &[&site.url]);
    let mut transfer = lent.open("GET /", "\r\n");
    transfer.read_exact(&mut [0]).unwrap();
    device.json(&["grant", "revoke", &lent.id]).unwrap();
    assert!(
        std::io::read_to_string(transfer)
            .unwrap()
            .matches('x')
            .count()
            < 1000
    );
}

#[test]
fn revoking_withholds_an_answer_that_was_still_to_come() {
    let steps = Arc::new(Barrier::new(2));
    let site = Stub::start({
        let steps = steps.clone();
        move |_| {
            steps.wait();
            steps.wait();
            answer("200 OK", "secret")
        }
    });
    let device = device_for(&site.url);
    let lent = Lent::start(&device, &[&site.url]);
    let waiting = lent.open("GET /", "\r\n");
    steps.wait();
    device.json(&["grant", "revoke", &lent.id]).unwrap();
    steps.wait();
    assert!(
        std::io::read_to_string(waiting)
            .unwrap()
            .starts_with("HTTP/1.1 403")
    );
}
