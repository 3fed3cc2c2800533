//! Before it answers a stranger, the server does the same for a known address as for an unknown one.

#![cfg(unix)]

use std::fs;

use serde_json::{Value, json};
use superid_protocol::routes;
use tokio::io::{AsyncBufReadExt, BufReader};

use crate::kit::{Browser, Person, World, client, promptly, send};
use crate::operator::command::{command, terminate};

const ANN: Person = Person("ann");
const NOBODY: Person = Person("nobody");

/// The statements that the log shows for one request, without those that set up a connection.
fn statements(log: &str, request: &str) -> Vec<String> {
    let lines = log
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let lines = lines.filter(|line| line["span"]["request_id"] == request);
    let text =
        |line: Value| Some(line["summary"].as_str()?.to_owned() + line["db.statement"].as_str()?);
    let is_work = |text: &String| !text.starts_with("PRAGMA") && !text.starts_with("SET");
    lines.filter_map(text).filter(is_work).collect()
}

#[tokio::test]
async fn a_known_and_an_unknown_address_cost_the_same_statements() {
    let world = World::new().await;
    world.take_the_systems_time();
    ANN.verified(&world).await;
    let browser = Browser::new(&world);
    let mail_link = browser.get("/account").await.location() + "/mail";

    let (storage, log) = (&world.config.storage, world.config.storage.data.join("log"));
    let serve =
        "serve --listen 127.0.0.1:0 --email-links --log superid_server=info,sqlx::query=debug";
    let mut serve = command(storage, serve);
    let mut node = serve
        .stderr(fs::File::create(&log).unwrap())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(node.stdout.take().unwrap()).lines();
    let line = promptly(lines.next_line()).await.unwrap().unwrap();
    let url = line.strip_prefix("listening on ").unwrap();

    let address: fn(Person) -> Value = |who| json!({ "email": who.email() });
    let code: fn(Person) -> Value =
        |who| json!({ "reset": { "email": who.email(), "code": "00000000" } });
    let password: fn(Person) -> Value = |who| who.sign_in_request(&Person("eve").auth_key());
    let mut steps = vec![
        (routes::KDF_SETTINGS, address, 200),
        (routes::RESET_OFFER, code, 403),
        (routes::RESETS, address, 204),
        (&mail_link, address, 204),
    ];
    // Past each limit, too.
    steps.extend([(routes::RESET_OFFER, code, 403); 6]);
    steps.extend([(routes::DEVICES, password, 401); 10]);
    steps.push((routes::DEVICES, password, 429));

    let mut pairs = Vec::new();
    for (path, body, status) in steps {
        let mut requests = Vec::new();
        for who in [ANN, NOBODY] {
            let request = client().post(format!("{url}{path}")).json(&body(who));
            let answer = send(request.header("cookie", browser.cookie_header())).await;
            assert_eq!(answer.status, status, "{answer:?}");
            requests.push(answer.headers["x-request-id"].to_str().unwrap().to_owned());
            world.until("follow_ups", 0).await;
        }
        pairs.push((path, requests));
    }
    terminate(node).await;

    let log = fs::read_to_string(log).unwrap();
    for (path, requests) in pairs {
        let known = statements(&log, &requests[0]);
        assert!(
            known
                .iter()
                .any(|it| it.contains("attempts") || it.contains("accounts")),
            "{path}"
        );
        assert_eq!(known, statements(&log, &requests[1]), "{path}");
    }
    // What the requests left for later was done, for the known address alone.
    assert_eq!(world.rows("events WHERE kind = 'wrongPassword'").await, 10);
    assert_eq!(world.rows("events WHERE kind = 'wrongCode'").await, 7);
    assert_eq!(
        world.rows("sign_ins WHERE link_account IS NOT NULL").await,
        1
    );
}
