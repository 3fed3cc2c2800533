//! A backup with a factor, a key, a client and signing keys, as operators have them. Never make it again.

use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};
use superid_protocol::{Sources, Ticket, routes};

use super::ANN;
use crate::kit::{Authenticator, Browser, Site, World, claims, column, text};

async fn world() -> World {
    World::with(|config| {
        config.sealing_key = Some("a sealing key for the frozen sample alone".into())
    })
    .await
}

#[tokio::test]
async fn the_sixth_versions_backup_still_opens_whole() {
    let frozen: Value = serde_json::from_str(include_str!("../../frozen/backup-6.json")).unwrap();
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen/backup-6.db");
    let world = world().await;
    superid_server::restore(&world.config.storage, &file, &Sources::system())
        .await
        .unwrap();
    let world = world.restart().await;
    world.pass(Duration::from_mins(1));

    let mut site = Site::new(&world).await;
    (site.id, site.secret) = (
        text(&frozen["clientId"]).into(),
        Some(text(&frozen["clientSecret"]).into()),
    );
    let subject = claims(&world, &frozen["idToken"]).await["sub"].take();
    let ann = ANN.device("first").with_session(&world).await;
    let tokens = site
        .log_in(&Browser::new(&world), &ann, &[("scope", "openid profile")])
        .await;
    let user = site.userinfo(&tokens).await.json();
    assert_eq!(
        json!([user["sub"], user["city"]]),
        json!([subject, "Recife"])
    );
    assert_eq!(site.introspect(&frozen["apiKey"]).await["sub"], subject);

    let app = Authenticator {
        secret: text(&frozen["authenticator"]).into(),
        recovery_codes: Vec::new(),
    };
    for code in [&app.code(&world), text(&frozen["recoveryCode"])] {
        let mut request = ANN.sign_in_request(&ANN.auth_key());
        request["secondStep"] = json!({ "ticket": Ticket::from_bytes([1; 32]), "code": code });
        world.post(routes::DEVICES, request).await.ok();
    }
    ann.prove(&world, ANN).await.ok();
    assert_eq!(ann.events(&world, "kind=factorAdded").await.len(), 1);
    let trail = ann.get(&world, "/v1/admin/audit?q=Backups").await.json();
    assert_eq!(column(&trail["items"], "action"), ["apiKeyCreated"]);
}
