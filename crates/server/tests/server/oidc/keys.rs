//! The signing keys' life.

use std::time::Duration;

use serde_json::Value;

use crate::kit::{Site, World, send, verified};

const HOUR: Duration = Duration::from_hours(1);

async fn client(world: &World) -> (String, Option<String>) {
    let site = Site::with(world, |it| it.redirect_uris.clear()).await;
    (site.id, site.secret)
}

async fn token(world: &World, (id, secret): &(String, Option<String>)) -> Value {
    let request = world.form("/oauth/token", &[("grant_type", "client_credentials")]);
    send(request.basic_auth(id, secret.as_ref())).await.json()["access_token"].take()
}

async fn signer(world: &World, token: &Value) -> Option<String> {
    verified(world, token).await?.0.kid
}

#[tokio::test]
async fn a_key_is_published_before_it_signs_and_after() {
    for by_command in [true, false] {
        let world = World::new().await;
        let client = client(&world).await;
        let old = token(&world, &client).await;
        let first = signer(&world, &old).await;
        match by_command {
            true => world.operator().await.rotate_keys(false).await.unwrap(),
            false => world.pass(90 * 24 * HOUR),
        }
        let published = world.get("/oauth/jwks").await;
        assert_eq!(published.json()["keys"].as_array().unwrap().len(), 4);
        assert!(!published.text.contains("\"d\""));
        world.pass(HOUR / 2);
        assert_eq!(signer(&world, &token(&world, &client).await).await, first);

        world.pass(HOUR / 2);
        let second = signer(&world, &token(&world, &client).await).await;
        assert!(second != first && published.text.contains(&second.unwrap()));
        assert_eq!(signer(&world, &old).await, first);
        world.pass(8 * 24 * HOUR);
        assert_eq!(signer(&world, &old).await, None);
    }
}

#[tokio::test]
async fn leaked_keys_are_withdrawn_at_once() {
    let world = World::new().await;
    let (site, client) = (Site::new(&world).await, client(&world).await);
    let old = token(&world, &client).await;
    world.operator().await.rotate_keys(true).await.unwrap();
    world.pass(Duration::from_secs(1));
    assert_eq!(site.introspect(&old).await["active"], false);
    assert_eq!(signer(&world, &old).await, None);
    assert!(
        signer(&world, &token(&world, &client).await)
            .await
            .is_some()
    );
}

#[tokio::test]
async fn the_database_alone_cannot_sign_and_a_lost_sealing_key_stops_nothing() {
    let world = World::new().await;
    let client = client(&world).await;
    let old = token(&world, &client).await;
    let first = signer(&world, &old).await;
    let other = world.another_node().await;
    assert_eq!(signer(&world, &token(&other, &client).await).await, first);

    let sealed = sqlx::query_scalar("SELECT sealed_key FROM signing_keys");
    let sealed: Vec<Vec<u8>> = sealed.fetch_all(&mut world.database().await).await.unwrap();
    // Every PKCS #8 key of these kinds names its algorithm, which starts with 1.2.840.
    let is_plain = |key: &Vec<u8>| key.windows(3).take(20).any(|it| it == [0x2a, 0x86, 0x48]);
    assert!(sealed.len() == 2 && !sealed.iter().any(is_plain));

    std::fs::remove_file(world.config.storage.data.join("sealing.key")).unwrap();
    let world = world.restart().await;
    let second = signer(&world, &token(&world, &client).await).await;
    assert!(second.is_some() && second != first);
    assert_eq!(signer(&world, &old).await, first);
}
