//! The servers that a keyring meets.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::{fs, thread};

use superid_rig::{Apache, Device, Outcome, binary, free_port};

pub(super) const PASSWORD: &str = "pä ss:word";
/// Ann's is the password above, and Bob's is `other`.
const USERS: &str =
    "ann:{SHA}D5AIwDUP2tCKuM3gJc7uxyM466c=\nbob:{SHA}0JQeaNqPOBUf+Gph/Fn3xc+fyqI=\n";

/// Apache and its origin. `/open.txt` is for anyone, and the rest needs a password.
pub(super) fn guarded_site() -> (Apache, String) {
    let settings = "<LocationMatch ^/(?!open)>
          AuthType Basic
          AuthName Relatórios
          AuthUserFile users
          Require valid-user
        </LocationMatch>";
    let port = free_port().unwrap();
    let apache = Apache::start(port, &["auth_basic", "authn_file"], settings).unwrap();
    let files = apache.files();
    fs::write(files.with_file_name("users"), USERS).unwrap();
    fs::create_dir(files.join("2026")).unwrap();
    for (name, text) in [
        ("open.txt", "for all"),
        ("2026/sales.csv", "may,12\n"),
        ("payroll.csv", "secret"),
    ] {
        fs::write(files.join(name), text).unwrap();
    }
    (apache, format!("http://127.0.0.1:{port}"))
}

/// A local vault with Ann's login for that address.
pub(super) fn device_for(address: &str) -> Device {
    let device = Device::local().unwrap();
    device
        .add(
            "Reports",
            PASSWORD,
            &["--username", "ann", "--url", address],
        )
        .unwrap();
    device
}

#[track_caller]
pub(super) fn output(device: &Device, arguments: &[&str]) -> String {
    let outcome = device.run(arguments, "").unwrap();
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stdout
}

#[track_caller]
pub(super) fn fails(device: &Device, arguments: &[&str], status: i32, words: &str) {
    let outcome = device.run(arguments, "").unwrap();
    assert!(
        outcome.status == status
            && outcome.stderr.contains(words)
            && !outcome.stderr.contains(PASSWORD),
        "{outcome:?}"
    );
}

/// Runs a script in the device's folder, with `superid` on its path and no settings of the user's.
pub(super) fn shell(device: &Device, script: &str, input: &str) -> Outcome {
    let superid = binary("superid").unwrap();
    let programs = std::path::Path::new(superid.get_program())
        .parent()
        .unwrap();
    let folder = device.home().parent().unwrap().to_owned();
    let mut shell = Command::new("sh");
    shell
        .args(["-ec", script])
        .current_dir(&folder)
        .env_clear()
        .env("HOME", &folder)
        .env("GIT_CONFIG_NOSYSTEM", "1");
    shell.env(
        "PATH",
        format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()),
    );
    shell.envs(
        device
            .command(&[])
            .unwrap()
            .get_envs()
            .filter_map(|(name, value)| Some((name, value?))),
    );
    Outcome::of(&mut shell, input.as_bytes()).unwrap()
}

/// A server that answers with exactly the bytes that it is told to.
pub(super) struct Stub {
    pub(super) url: String,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Stub {
    pub(super) fn start(answer: impl Fn(&str) -> String + Send + Sync + 'static) -> Self {
        Self::streaming(move |request, stream| drop(stream.write_all(answer(request).as_bytes())))
    }

    pub(super) fn streaming(answer: impl Fn(&str, &mut TcpStream) + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let stub = Self {
            url: format!("http://{}", listener.local_addr().unwrap()),
            requests: Arc::default(),
        };
        let requests = stub.requests.clone();
        thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let request = read_request(&stream);
                requests.lock().unwrap().push(request.clone());
                answer(&request, &mut stream);
            }
        });
        stub
    }

    pub(super) fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

fn read_request(stream: &TcpStream) -> String {
    let (mut reader, mut request) = (BufReader::new(stream), String::new());
    while !request.ends_with("\r\n\r\n") && reader.read_line(&mut request).unwrap_or(0) > 0 {}
    let length = request
        .lines()
        .find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
    reader
        .take(length.unwrap_or(0))
        .read_to_string(&mut request)
        .unwrap();
    request
}

/// `head` is a status, and any headers on lines of their own.
pub(super) fn answer(head: &str, body: &str) -> String {
    let head = head.replace('\n', "\r\n");
    format!(
        "HTTP/1.1 {head}\r\nconnection: close\r\ncontent-length: {}\r\n\r\n{body}",
        body.len()
    )
}

pub(super) fn challenge() -> String {
    answer(
        "401 Unauthorized\nwww-authenticate: Negotiate, Basic realm=\"x\"",
        "",
    )
}

pub(super) fn has_credential(request: &str) -> bool {
    request.to_lowercase().contains("authorization:")
}
