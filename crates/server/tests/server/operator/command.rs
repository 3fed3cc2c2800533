//! The `superid-server` binary, as an operator runs it.

#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Output, Stdio};

use secrecy::ExposeSecret;
use serde_json::{Value, json};
use superid_protocol::routes;
use superid_server::Storage;
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::{Child, Command};

use crate::kit::{Mail, Person, client, eventually, promptly, send, storage};

pub(crate) fn command(storage: &Storage, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_superid-server"));
    command.env_clear().args(arguments.split(' '));
    command.arg("--data").arg(&storage.data);
    if let Some(url) = &storage.database_url {
        command.env("SUPERID_DATABASE_URL", url.expose_secret());
    }
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command.kill_on_drop(true);
    command
}

pub(crate) async fn run(storage: &Storage, arguments: &str) -> Output {
    promptly(command(storage, arguments).output())
        .await
        .unwrap()
}

pub(crate) async fn printed(storage: &Storage, arguments: &str) -> Value {
    let output = run(storage, arguments).await;
    assert!(output.status.success(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

pub(crate) async fn terminate(mut server: Child) {
    let pid = server.id().unwrap();
    let kill = Command::new("sh")
        .arg("-c")
        .arg(format!("kill -TERM {pid}"))
        .status();
    assert!(kill.await.unwrap().success());
    assert!(promptly(server.wait()).await.unwrap().success());
}

fn assert_private(path: &Path) {
    let mode = path.metadata().unwrap().permissions().mode();
    assert_eq!(mode & 0o077, 0, "{}", path.display());
    for entry in path.read_dir().into_iter().flatten() {
        assert_private(&entry.unwrap().path());
    }
}

#[tokio::test]
async fn serve_prints_one_line_keeps_its_secrets_and_stops_on_sigterm() {
    let folder = tempfile::tempdir().unwrap();
    let storage = storage(&folder.path().join("a folder? 100% #new")).await;
    let mut serve = command(&storage, "serve --listen 127.0.0.1:0 --log trace");
    let log = folder.path().join("log");
    let mut server = serve
        .stderr(std::fs::File::create(&log).unwrap())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(server.stdout.take().unwrap()).lines();
    let line = promptly(lines.next_line()).await.unwrap().unwrap();
    let url = line.strip_prefix("listening on ").unwrap();

    let http = client();
    let post = async |path, body: Value| send(http.post(format!("{url}{path}")).json(&body)).await;
    send(http.get(format!("{url}/healthz"))).await.ok();
    let partner = printed(
        &storage,
        "partner add --url www.shop.example --email it@shop.example",
    )
    .await;
    let login = post("/performAuth", partner.clone()).await.json();
    let signed_up = post(routes::ACCOUNTS, json!(Person("ann").sign_up_request())).await;
    let outbox = storage.data.join("outbox");
    let mail = eventually(async || outbox.read_dir().unwrap().next()).await;
    let mail = Mail::read(&mail.unwrap().path());
    send(http.get(format!("{url}{}", mail.link_path())))
        .await
        .ok();
    assert_private(&storage.data);

    terminate(server).await;
    assert_eq!(lines.next_line().await.unwrap(), None);

    let log = std::fs::read_to_string(log).unwrap();
    assert!(log.contains("mails are written to"));
    let lines = log.lines().map(|line| serde_json::from_str(line).unwrap());
    let lines: Vec<Value> = lines.collect();
    let id = signed_up.headers["x-request-id"].to_str().unwrap();
    let is_its_answer = |line: &&Value| line["span"]["request_id"] == id && line["status"] == 200;
    let request = &lines.iter().find(is_its_answer).unwrap()["span"];
    assert_eq!(request["route"], routes::ACCOUNTS);
    assert_eq!(request["account"], signed_up.json()["id"]);
    let secret = std::fs::read_to_string(storage.data.join("secret.key")).unwrap();
    let (key, token) = (partner["apiKey"].as_str(), login["loginToken"].as_str());
    for secret in [
        secret.trim(),
        key.unwrap(),
        token.unwrap(),
        &mail.code(),
        &mail.link_path(),
    ] {
        assert!(!log.contains(secret), "{secret}");
    }
}

#[tokio::test]
async fn partners_are_added_listed_rekeyed_and_removed() {
    let folder = tempfile::tempdir().unwrap();
    let storage = storage(folder.path()).await;
    let add = "partner add --url WWW.Shop.example --email it@shop.example --require-key";
    let added = printed(&storage, add).await;
    assert_eq!(added["url"], "www.shop.example");
    assert_eq!(added["apiKey"].as_str().unwrap().len(), 128);
    assert_eq!(run(&storage, add).await.status.code(), Some(1));
    let no_www = run(
        &storage,
        "partner add --url shop.example --email it@shop.example",
    )
    .await;
    assert_eq!(no_www.status.code(), Some(2));

    let list = printed(&storage, "partner list").await;
    assert_eq!(
        (&list[0]["requireKey"], list[0].get("apiKey")),
        (&json!(true), None)
    );
    let rotate = "partner rotate-key --url www.shop.example";
    assert_ne!(printed(&storage, rotate).await["apiKey"], added["apiKey"]);
    printed(&storage, "partner rm --url www.shop.example").await;
    assert_eq!(printed(&storage, "partner list").await, json!([]));
    assert_eq!(run(&storage, rotate).await.status.code(), Some(1));
}

#[tokio::test]
async fn neither_help_nor_an_error_shows_a_password() {
    let folder = tempfile::tempdir().unwrap();
    let storage = Storage::new(folder.path());
    for (variable, value, complaint) in [
        (
            "SUPERID_DATABASE_URL",
            "mysql://u:hunter2@127.0.0.1",
            "database URL",
        ),
        (
            "SUPERID_DATABASE_URL",
            "postgres://u:hunter2@127.0.0.1:0/db",
            "cannot use the database",
        ),
        ("SUPERID_SECRET", "hunter2", "at least 32"),
        ("SUPERID_SMTP_URL", "imap://u:hunter2@127.0.0.1", "SMTP URL"),
    ] {
        for (arguments, expected) in [
            ("serve --listen 127.0.0.1:0", complaint),
            ("serve --help", variable),
        ] {
            let output = command(&storage, arguments).env(variable, value).output();
            let output = promptly(output).await.unwrap();
            let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert!(
                said.contains(expected) && !said.contains("hunter2"),
                "{said}"
            );
        }
    }
}

#[tokio::test]
async fn every_flag_has_its_variable() {
    let folder = tempfile::tempdir().unwrap();
    for name in [
        "serve",
        "backup",
        "restore",
        "secret rotate",
        "partner add",
        "partner rm",
    ] {
        let help = run(&Storage::new(folder.path()), &format!("{name} --help")).await;
        let help = String::from_utf8(help.stdout).unwrap();
        let flags = help
            .lines()
            .filter_map(|line| line.trim().strip_prefix("--"));
        let flags: Vec<_> = flags.filter_map(|line| line.split(' ').next()).collect();
        assert!(flags.len() > 3, "{help}");
        for flag in flags {
            let variable = flag.to_uppercase().replace('-', "_");
            assert!(help.contains(&format!("SUPERID_{variable}")), "{flag}");
        }
    }
}
