//! The audit trail, and users' text wherever it is shown.

use reqwest::Method;
use serde_json::json;
use superid_protocol::routes;

use super::{ANN, ROOT};
use crate::kit::{Authenticator, Browser, World, text};

#[tokio::test]
async fn an_entry_says_who_changed_what_and_holds_no_secret() {
    let world = World::new().await;
    let (root, ann) = (ROOT.admin(&world).await, ANN.proved(&world).await);
    let account = root.path_of(&world, ANN).await;
    root.call(
        &world,
        Method::PATCH,
        &account,
        json!({ "roles": ["editor"] }),
    )
    .await
    .ok();
    let found = root.get(&world, "/v1/admin/audit?q=editor").await.json();
    let entry = &found["items"][0];
    assert!(account.ends_with(text(&entry["target"])));
    assert!(
        root.path_of(&world, ROOT)
            .await
            .ends_with(text(&entry["actor"]))
    );
    assert_eq!(
        json!([
            entry["action"],
            entry["before"],
            entry["after"],
            entry["time"]
        ]),
        json!(["rolesChanged", [], ["editor"], world.now()])
    );

    let client = root
        .post(
            &world,
            "/v1/admin/clients",
            json!({ "name": "Robot", "grants": ["client_credentials"] }),
        )
        .await
        .json();
    let partner = root
        .post(
            &world,
            "/v1/admin/partners",
            json!({ "url": "www.shop.example", "email": "it@shop.example" }),
        )
        .await
        .json();
    let (app, key) = (
        Authenticator::enrol(&world, &ann, "Phone").await,
        ann.api_key(&world, "Backups").await,
    );
    ann.call(
        &world,
        Method::PUT,
        routes::DEVICE_NAME,
        json!({ "deviceId": ann.id, "name": "Study" }),
    )
    .await
    .ok();
    let trail = root.get(&world, "/v1/admin/audit/export").await.text;
    for fact in [
        "Robot",
        "www.shop.example",
        "factorAdded",
        "Backups",
        "Study",
    ] {
        assert!(trail.contains(fact), "{fact}");
    }
    for secret in [
        text(&client["clientSecret"]),
        text(&partner["apiKey"]),
        &app.secret,
        &app.recovery_codes[0],
        text(&key),
    ] {
        assert!(!trail.contains(secret));
    }
    assert_eq!(
        root.get(&world, "/v1/admin/audit?from=2030-01-03")
            .await
            .json()["items"],
        json!([])
    );
}

#[tokio::test]
async fn a_change_whose_entry_cannot_be_written_does_not_happen() {
    let world = World::new().await;
    let (root, ann) = (ROOT.admin(&world).await, ANN.verified(&world).await);
    let account = root.path_of(&world, ANN).await;
    world.execute("ALTER TABLE audit RENAME TO mislaid").await;
    assert_eq!(
        root.set_state(&world, &account, "disabled").await.status,
        500
    );
    assert_eq!(
        ann.call(
            &world,
            Method::PATCH,
            routes::PROFILE,
            json!({ "name": "Eve" })
        )
        .await
        .status,
        500
    );
    let profile = ann.get(&world, routes::PROFILE).await.json();
    assert_eq!(
        json!([profile["name"], profile["state"]]),
        json!(["ann", "active"])
    );
}

#[tokio::test]
async fn a_name_stays_text_in_pages_mails_and_exports() {
    const NAME: &str = "=1+1;@SUM(A1) \"><img src=x>";
    let world = World::new().await;
    let root = ROOT.admin(&world).await;
    let rename = |name| {
        root.call(
            &world,
            Method::PATCH,
            routes::PROFILE,
            json!({ "name": name }),
        )
    };
    for name in [
        "Ann\r\nBcc: eve@example.com",
        "Ann\nlevel=ERROR",
        "Ann\u{2028}Eve",
        "Ann\u{1b}[2J",
    ] {
        rename(name).await.refused(400, "malformed_request");
    }
    rename(NAME).await.ok();
    Authenticator::enrol(&world, &root, NAME).await;
    root.api_key(&world, NAME).await;
    let scope = json!({ "name": "=1+1", "english": NAME, "portuguese": NAME });
    root.post(&world, "/v1/admin/scopes", scope).await.ok();
    root.post(
        &world,
        "/v1/admin/clients",
        json!({ "name": NAME, "grants": ["client_credentials"] }),
    )
    .await
    .ok();

    let browser = Browser::signed_in(&world, &root).await;
    let own = ["", "/security", "/events", "/lists"].map(|page| format!("/account{page}"));
    let console = [
        "",
        "/clients",
        "/scopes",
        "/audit",
        "/audit?q=%22%3E%3Cimg+src%3Dx%3E",
    ]
    .map(|page| format!("/admin{page}"));
    for path in own.iter().chain(&console) {
        let page = browser.get(path).await.text;
        assert!(
            page.matches("&#60;img src=x").count() > 1 && !page.contains("<img src=x"),
            "{path}"
        );
    }
    let mail = world.last_mail_to(&ROOT.email()).await;
    assert!(
        mail.text.contains(NAME)
            && !mail.html.contains("<img src=x")
            && !mail.subject.contains("SUM")
    );

    let export = browser.get("/v1/admin/audit/export").await.text;
    assert!(export.contains("SUM(A1)"));
    for delimiter in [b',', b';'] {
        let mut sheet = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .flexible(true)
            .from_reader(export.as_bytes());
        for row in sheet.records() {
            assert!(
                !row.unwrap()
                    .iter()
                    .any(|cell| cell.starts_with(['=', '+', '-', '@']))
            );
        }
    }
}
