//! Downloading an account's data, and removing the account.

use reqwest::Method;
use serde_json::json;
use superid_protocol::routes;

use super::{ANN, BOB, ROOT};
use crate::kit::{Authenticator, Browser, Device, Shop, Site, Webhook, World, push, text};

#[tokio::test]
async fn the_download_has_the_accounts_data_and_nothing_that_opens_anything() {
    let world = World::new().await;
    let ann = ANN.proved(&world).await;
    BOB.verified(&world).await;
    ann.sync(&world, None, &[push(1, "sealed", None)])
        .await
        .ok();
    let app = Authenticator::enrol(&world, &ann, "Old phone").await;
    let key = ann.api_key(&world, "Backups").await;
    let known_as = Shop::new(&world).await.user_id(&world, &ann).await;

    let download = ann.get(&world, routes::DOWNLOAD).await;
    assert_eq!(download.json()["vault"]["records"], 1);
    for fact in [
        "ann@example.com",
        "Laptop",
        "Old phone",
        "Backups",
        &known_as,
        "factorAdded",
    ] {
        assert!(download.text.contains(fact), "{fact}");
    }
    let (header, hash) = (
        json!(ANN.header(|_| ())).to_string(),
        json!(ANN.auth_key().digest()),
    );
    for secret in [
        &header,
        text(&hash),
        &app.secret,
        &app.recovery_codes[0],
        text(&key),
        "bob@",
        "Hash",
        "share",
    ] {
        assert!(!download.text.contains(secret), "{secret}");
    }
}

async fn remove(world: &World, device: &Device, code: &str) -> crate::kit::Answer {
    device
        .call(world, Method::PUT, routes::REMOVAL, json!({ "code": code }))
        .await
}

#[tokio::test]
async fn removal_needs_the_mailed_code_and_leaves_nothing_personal() {
    let (world, hook) = (World::new().await, Webhook::start().await);
    let ann = ANN.proved(&world).await;
    ann.sync(&world, None, &[push(1, "sealed", None)])
        .await
        .ok();
    ann.call(
        &world,
        Method::PATCH,
        routes::PROFILE,
        json!({ "name": "Annabel" }),
    )
    .await
    .ok();
    Authenticator::enrol(&world, &ann, "Annabel's phone").await;
    let key = ann.api_key(&world, "Annabel's key").await;
    let site = Site::with(&world, |it| {
        it.backchannel_logout_uri = Some(hook.url.clone())
    })
    .await;
    let tokens = site
        .log_in(
            &Browser::new(&world),
            &ann,
            &[("scope", "openid offline_access")],
        )
        .await;

    ann.post(&world, routes::REMOVAL, ()).await.ok();
    let code = world.last_mail_to(&ANN.email()).await.code();
    let wrong = if code == "00000000" {
        "11111111"
    } else {
        "00000000"
    };
    remove(&world, &ann, wrong).await.refused(403, "wrong_code");
    remove(&world, &ann, &code).await.ok();

    hook.next().await;
    site.refresh(&tokens)
        .await
        .oauth_error(400, "invalid_grant");
    assert_eq!(site.introspect(&key).await["active"], false);
    assert_eq!(ann.sync(&world, None, &[]).await.status, 401);
    let tables = "vaults records devices sessions factors recovery_codes api_keys events grants browsers site_users";
    for table in tables.split(' ') {
        assert_eq!(world.rows(table).await, 0, "{table}");
    }
    assert!(
        world
            .last_mail_to(&ANN.email())
            .await
            .subject
            .contains("was removed")
    );

    let root = ROOT.admin(&world).await;
    let trail = root.get(&world, "/v1/admin/audit/export").await.text;
    let removed = root
        .get(&world, "/v1/admin/accounts?state=removed")
        .await
        .text;
    assert!(trail.contains("profileChanged") && removed.contains("removed"));
    for text in [trail, removed] {
        assert!(
            !text.contains("Annabel") && !text.contains("ann@"),
            "{text}"
        );
    }
    ANN.sign_up(&world).await;
}

#[tokio::test]
async fn the_mailbox_alone_is_no_fresh_proof() {
    let world = World::with(|config| config.email_links = true).await;
    ROOT.admin(&world).await;
    let browser = Browser::new(&world);
    let page = browser.get("/account/proof").await.location();
    browser
        .submit(&browser.mailed_link(&page, &ROOT.email()).await, &[])
        .await;
    assert_eq!(browser.get(&page).await.location(), "/account");
    browser
        .post(routes::REMOVAL, ())
        .await
        .refused(403, "proof_needed");
    browser
        .get("/v1/admin/accounts")
        .await
        .refused(403, "proof_needed");
}
