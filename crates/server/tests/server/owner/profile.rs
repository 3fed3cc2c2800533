//! Attributes: who sees and changes each.

use reqwest::Method;
use serde_json::json;
use superid_protocol::routes;

use super::{ANN, ROOT};
use crate::kit::{Browser, Site, World, column};

#[tokio::test]
async fn the_server_enforces_each_attributes_access_and_scope() {
    let world = World::new().await;
    let (root, ann) = (ROOT.admin(&world).await, ANN.proved(&world).await);
    let define = |name, access, scope: Option<&str>| {
        let attribute = json!({ "name": name, "english": name, "portuguese": name, "access": access, "scope": scope });
        root.post(&world, "/v1/admin/attributes", attribute)
    };
    define("city", "editable", Some("profile")).await.ok();
    define("team", "read-only", None).await.ok();
    define("risk", "hidden", Some("email")).await.ok();
    define("sub", "editable", Some("openid"))
        .await
        .refused(400, "malformed_request");
    let assignment = json!({ "attributes": { "team": "Sales", "risk": "high-risk" } });
    root.call(
        &world,
        Method::PATCH,
        &root.path_of(&world, ANN).await,
        assignment,
    )
    .await
    .ok();

    let change = |attributes| {
        ann.call(
            &world,
            Method::PATCH,
            routes::PROFILE,
            json!({ "attributes": attributes }),
        )
    };
    change(json!({ "city": "Recife" })).await.ok();
    for name in ["team", "risk", "unknown"] {
        change(json!({ "city": "Natal", name: "x" }))
            .await
            .refused(403, "forbidden");
    }
    let profile = ann.get(&world, routes::PROFILE).await.json();
    assert_eq!(column(&profile["attributes"], "value"), ["Recife", "Sales"]);
    let browser = Browser::signed_in(&world, &ann).await;
    for path in [routes::DOWNLOAD, routes::EVENTS, "/account"] {
        let answer = browser.get(path).await;
        assert!(
            answer.status == 200 && !answer.text.contains("high-risk"),
            "{path}"
        );
    }

    let site = Site::new(&world).await;
    for (scope, given) in [
        ("openid profile", json!(["Recife", null, null])),
        ("openid email", json!([null, null, "high-risk"])),
    ] {
        let tokens = site
            .log_in(&Browser::new(&world), &ann, &[("scope", scope)])
            .await;
        let claims = site.userinfo(&tokens).await.json();
        assert_eq!(
            json!([claims["city"], claims["team"], claims["risk"]]),
            given
        );
    }

    root.delete(&world, "/v1/admin/attributes/risk").await.ok();
    define("risk", "read-only", None).await.ok();
    assert!(
        !ann.get(&world, routes::PROFILE)
            .await
            .text
            .contains("high-risk")
    );
}
