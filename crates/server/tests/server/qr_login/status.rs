//! The partner's side of a QR login.

use std::process::Command;
use std::time::{Duration, Instant};

use futures_util::future::{join, join_all};
use serde_json::{Value, json};
use superid_protocol::Blob;
use superid_protocol::login::Decision;

use superid_protocol::Timestamp;

use crate::kit::{Person, Shop, World, claims, count, postgres, promptly};

const ANN: Person = Person("ann");
const STATUS: &str = "/getLoginStatus";

fn pending(queries_left: u32) -> Value {
    json!({ "status": "pending", "queriesLeft": queries_left })
}

#[tokio::test]
async fn zbarimg_reads_exactly_the_login_token() {
    let world = World::new().await;
    let login = Shop::new(&world).await.perform_auth(&world).await.json();
    let token = login["loginToken"].as_str().unwrap();
    assert_eq!((token.len(), &login["expiresIn"]), (256, &json!(60)));

    let image = world.config.storage.data.join("code.png");
    let png: Blob = login["qrCode"].as_str().unwrap().parse().unwrap();
    std::fs::write(&image, png.0).unwrap();
    let mut zbarimg = Command::new("zbarimg");
    let read = zbarimg
        .args(["--quiet", "--raw"])
        .arg(image)
        .output()
        .unwrap();
    assert_eq!(
        String::from_utf8(read.stdout).unwrap(),
        format!("{token}\n")
    );
}

#[tokio::test]
async fn only_the_sites_own_key_starts_a_login() {
    let world = World::new().await;
    let shop = Shop::new(&world).await;
    let other = Shop::register(&world, "www.other.example", false).await;
    for (url, key) in [
        (shop.site, json!(other.key)),
        (shop.site, json!("A".repeat(128))),
        (shop.site, json!("short\0")),
        (shop.site, json!(7)),
        (shop.site, Value::Null),
        ("www.unknown.example", json!(shop.key)),
    ] {
        let answer = world.post("/performAuth", json!({ "url": url, "apiKey": key }));
        answer.await.refused(401, "wrong_api_key");
    }
    assert_eq!(world.rows("logins").await, 0);
}

#[tokio::test]
async fn name_and_address_need_the_key() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    world.pass(Duration::from_secs(5));
    ann.approve(&world, &token).await;

    let bare = world
        .post(STATUS, json!({ "loginToken": token }))
        .await
        .json();
    let mut expected = json!({
        "status": "approved", "queriesLeft": 2,
        "user": bare["user"].as_str().unwrap(), "loginTime": "2030-01-02T03:04:10Z",
    });
    assert_eq!(bare, expected);
    expected["queriesLeft"] = json!(1);
    expected["name"] = json!("ann");
    expected["email"] = json!("ann@example.com");
    let with_key = shop.status(&world, &token).await.json();
    expected["idToken"] = with_key["idToken"].clone();
    assert_eq!(with_key, expected);

    let now = world.now().as_millis() / 1000;
    let signed = json!({
        "iss": world.url(""), "aud": shop.site, "sub": expected["user"], "iat": now, "exp": now + 600,
        "auth_time": expected["loginTime"].as_str().unwrap().parse::<Timestamp>().unwrap().as_millis() / 1000,
        "amr": ["swk", "mca"], "name": "ann", "email": "ann@example.com", "email_verified": true,
    });
    assert_eq!(claims(&world, &with_key["idToken"]).await, signed);
}

#[tokio::test]
async fn a_refused_query_spends_nothing() {
    let world = World::new().await;
    let shop = Shop::register(&world, "www.strict.example", true).await;
    let (other, token) = (Shop::new(&world).await, shop.login(&world).await);
    let bare = world.post(STATUS, json!({ "loginToken": token })).await;
    bare.refused(401, "api_key_required");
    other
        .status(&world, &token)
        .await
        .refused(401, "wrong_api_key");
    let garbled = world.post(STATUS, json!({ "loginToken": token, "apiKey": "" }));
    garbled.await.refused(401, "wrong_api_key");
    assert_eq!(shop.status(&world, &token).await.json(), pending(2));
}

#[tokio::test]
async fn fourth_status_query_finds_no_token() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    for left in [2, 1, 0] {
        assert_eq!(shop.status(&world, &token).await.json(), pending(left));
    }
    for token in [&token, &"A".repeat(256), "no token at all"] {
        shop.status(&world, token)
            .await
            .refused(404, "login_expired");
    }
    ann.scan(&world, &token).await.refused(404, "login_expired");
    assert_eq!(world.rows("logins").await, 0);
}

#[tokio::test]
async fn the_sixty_first_second_finds_no_token() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let (scanned, approved) = (shop.login(&world).await, shop.login(&world).await);
    world.pass(Duration::from_millis(59_999));
    ann.scan(&world, &scanned).await.ok();
    ann.approve(&world, &approved).await;
    shop.status(&world, &approved).await.ok();

    world.pass(Duration::from_millis(1));
    shop.status(&world, &approved)
        .await
        .refused(404, "login_expired");
    ann.scan(&world, &scanned)
        .await
        .refused(404, "login_expired");
    let late = ann
        .decide(&world, &scanned, shop.site, Decision::Approve)
        .await;
    late.refused(404, "login_expired");
}

#[tokio::test]
async fn queries_in_parallel_get_three_answers_between_them() {
    let world = World::new().await;
    let shop = Shop::new(&world).await;
    let token = shop.login(&world).await;
    let answers = join_all((0..12).map(|_| shop.status(&world, &token))).await;
    assert_eq!((count(&answers, 200), count(&answers, 404)), (3, 9));
}

#[tokio::test]
async fn a_third_query_that_waits_leaves_the_login_open_and_ends_at_the_decision() {
    let world = World::new().await;
    let (shop, ann) = (Shop::new(&world).await, ANN.verified(&world).await);
    let token = shop.login(&world).await;
    shop.status(&world, &token).await.ok();
    shop.status(&world, &token).await.ok();
    // Where there can be several nodes, the approval goes to another.
    let other = world.another_node().await;
    let apps_node = if postgres().is_some() { &other } else { &world };

    let waiting = world.post(STATUS, json!({ "loginToken": token, "wait": true }));
    let approving = async {
        world.until("logins WHERE queries_left = 0", 1).await;
        shop.status(&world, &token)
            .await
            .refused(404, "login_expired");
        ann.approve(apps_node, &token).await;
    };
    let status = promptly(join(waiting, approving)).await.0.json();
    assert_eq!(
        (&status["status"], &status["queriesLeft"]),
        (&json!("approved"), &json!(0))
    );
    assert_eq!(world.rows("logins").await, 0);
}

#[tokio::test]
async fn a_wait_lasts_its_seconds_and_never_outlives_the_token() {
    let world = World::new().await;
    let shop = Shop::new(&world).await;
    let token = shop.login(&world).await;
    let started = Instant::now();
    assert_eq!(
        promptly(shop.wait(&world, &token, 1)).await.json(),
        pending(2)
    );
    assert!(started.elapsed() >= Duration::from_secs(1));

    world.pass(Duration::from_millis(59_900));
    let status = promptly(shop.wait(&world, &token, u64::MAX)).await;
    assert_eq!(status.json()["status"], "pending");
}
