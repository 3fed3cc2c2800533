//! What mails say, and how they leave.

use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::time::Duration;

use futures_util::future::join_all;
use serde_json::json;
use superid_protocol::{Sources, routes};
use superid_server::{Config, Server, Storage};
use tokio::process::{Child, Command};

use crate::kit::{Mail, Person, World, eventually};

const ANN: Person = Person("ann");

/// A real SMTP server, which files what it gets under `maildir`.
async fn aiosmtpd(address: &str, maildir: &Path) -> Child {
    // Debian installs the module for the system's Python alone.
    let server = Command::new("/usr/bin/python3")
        .args(["-m", "aiosmtpd", "--nosetuid", "--listen", address])
        .args(["--class", "aiosmtpd.handlers.Mailbox"])
        .arg(maildir)
        .kill_on_drop(true)
        .spawn()
        .unwrap();
    eventually(async || TcpStream::connect(address).ok()).await;
    server
}

#[tokio::test]
async fn a_mail_waits_out_a_dead_mail_server_and_a_restart() {
    let free_port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr();
    let address = free_port.unwrap().to_string();
    let world = World::with(|config| {
        config.smtp_url = Some(format!("smtp://{address}").into());
        config.public_url = Some("https://id.example.com/".parse().unwrap());
    })
    .await;
    let ann = ANN.sign_up(&world).await;
    let queued_at = world.now().as_millis();
    for (tries, due_after) in [(1, 1000), (2, 3000)] {
        let due_at = queued_at + due_after;
        let postponed = format!("mails WHERE tries = {tries} AND due_at = {due_at}");
        world.until(&postponed, 1).await;
        world.pass(Duration::from_secs(1));
    }

    let maildir = world.config.storage.data.join("maildir");
    let _smtp = aiosmtpd(&address, &maildir).await;
    let world = world.restart().await;
    world.pass(Duration::from_secs(1));
    world.until("mails", 0).await;

    let received: Vec<_> = maildir.join("new").read_dir().unwrap().collect();
    assert_eq!(received.len(), 1);
    let mail = Mail::read(&received[0].as_ref().unwrap().path());
    assert_eq!(mail.to, ANN.email());
    assert!(mail.text.contains("https://id.example.com/not-me/"));
    ann.verify(&world, &mail.code()).await.ok();
}

#[tokio::test]
async fn several_nodes_send_each_mail_once() {
    let world = World::new().await;
    let nodes = [world.another_node().await, world];
    let sign_up = async |n: usize| Person(&format!("user{n}")).sign_up(&nodes[n % 2]).await;
    join_all((0..12).map(sign_up)).await;
    assert_eq!(nodes[0].mails().await.len(), 12);
}

#[tokio::test]
async fn the_outbox_sorts_in_order_of_sending() {
    let mut world = World::new().await;
    let names = ["zoe", "ann", "yan", "bob", "max", "eve"];
    for name in names {
        Person(name).sign_up(&world).await;
        if name == "yan" {
            world.mails().await;
            world = world.restart().await;
        }
    }
    let sent: Vec<_> = world
        .mails()
        .await
        .into_iter()
        .map(|mail| mail.to)
        .collect();
    assert_eq!(sent, names.map(|name| Person(name).email()));
}

#[tokio::test]
async fn a_mail_is_in_the_accounts_language_and_carries_no_strangers_text() {
    let world = World::new().await;
    for (person, language, subject, warning) in [
        (
            ANN,
            "en",
            "verification code",
            "QR login and password reset",
        ),
        (
            Person("ana"),
            "pt-BR",
            "código de verificação",
            "login por QR",
        ),
    ] {
        let mut request = json!(person.sign_up_request());
        request["language"] = json!(language);
        request["name"] = json!("<b>Call 55501234</b>");
        world.post(routes::ACCOUNTS, request).await.ok();
        let mail = world.last_mail_to(&person.email()).await;
        assert!(mail.subject.contains(subject), "{}", mail.subject);
        for part in [&mail.text, &mail.html] {
            assert!(part.contains(&mail.code()) && part.contains(warning));
            assert!(!part.contains("Call"));
        }
    }
}

#[tokio::test]
async fn an_smtp_password_is_not_sent_in_clear() {
    let folder = tempfile::tempdir().unwrap();
    for url in [
        "smtp://u:hunter2@mail.invalid",
        "smtp://u:hunter2@mail.invalid?tls=opportunistic",
    ] {
        let mut config = Config::new(Storage::new(folder.path()));
        config.smtp_url = Some(url.into());
        assert!(!format!("{config:?}").contains("hunter2"));
        let error = Server::start(config, Sources::system())
            .await
            .err()
            .unwrap();
        assert!(error.to_string().contains("in clear"), "{error}");
    }
}
