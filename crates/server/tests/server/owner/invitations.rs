//! Who may sign up, and with what.

use reqwest::Method;
use serde_json::json;
use superid_protocol::routes;
use superid_server::SignUpPolicy;

use super::{ANN, BOB, ROOT};
use crate::kit::{Browser, Site, World};

#[tokio::test]
async fn an_invitations_roles_and_attributes_hold_once_its_address_is_proved() {
    let world = World::with(|config| config.sign_up = SignUpPolicy::Invited).await;
    world
        .post(routes::ACCOUNTS, BOB.sign_up_request())
        .await
        .refused(403, "sign_up_closed");
    world
        .operator()
        .await
        .set_admin(&ROOT.email().parse().unwrap(), true)
        .await
        .unwrap();
    let root = ROOT.proved(&world).await;
    let team = json!({ "name": "team", "english": "Team", "portuguese": "Equipe", "access": "read-only", "scope": "roles" });
    root.post(&world, "/v1/admin/attributes", team).await.ok();
    let invitation =
        json!({ "email": ANN.email(), "roles": ["admin"], "attributes": { "team": "Sales" } });
    assert_eq!(
        root.post(&world, "/v1/admin/accounts", &invitation)
            .await
            .json()["state"],
        "invited"
    );
    root.post(&world, "/v1/admin/accounts", &invitation)
        .await
        .refused(409, "email_taken");
    assert!(
        world
            .last_mail_to(&ANN.email())
            .await
            .subject
            .contains("invited")
    );

    let ann = ANN.sign_up(&world).await;
    let code = world.last_mail_to(&ANN.email()).await.code();
    ann.prove(&world, ANN).await.ok();
    ann.get(&world, "/v1/admin/accounts")
        .await
        .refused(403, "forbidden");
    assert!(
        !ann.get(&world, routes::PROFILE)
            .await
            .text
            .contains("Sales")
    );
    ann.change_email(&world, &BOB.email())
        .await
        .refused(403, "sign_up_closed");

    ann.verify(&world, &code).await.ok();
    ann.get(&world, "/v1/admin/accounts").await.ok();
    let site = Site::with(&world, |it| it.optional_scopes.extend(["roles".to_owned()])).await;
    let tokens = site
        .log_in(&Browser::new(&world), &ann, &[("scope", "openid roles")])
        .await;
    let claims = site.userinfo(&tokens).await.json();
    assert_eq!(
        json!([claims["roles"], claims["team"]]),
        json!([["admin"], "Sales"])
    );
}

#[tokio::test]
async fn listed_domains_bind_sign_up_and_later_changes_of_address() {
    let world =
        World::with(|config| config.sign_up = SignUpPolicy::Domains(vec!["example.com".into()]))
            .await;
    let ann = ANN.sign_up(&world).await;
    for email in [
        "bob@notexample.com",
        "bob@sub.example.com",
        "bob@example.com.other.example",
    ] {
        let mut request = BOB.sign_up_request();
        request.email = email.parse().unwrap();
        world
            .post(routes::ACCOUNTS, request)
            .await
            .refused(403, "sign_up_closed");
        ann.change_email(&world, email)
            .await
            .refused(403, "sign_up_closed");
    }
}

#[tokio::test]
async fn an_invitation_keeps_its_address_from_other_accounts_and_from_a_stranger() {
    let world = World::new().await;
    let root = ROOT.admin(&world).await;
    let moving = json!({ "email": ANN.email(), "authKey": ROOT.auth_key() });
    root.call(&world, Method::PUT, routes::EMAIL, &moving)
        .await
        .ok();
    let code = world.last_mail_to(&ANN.email()).await.code();
    root.post(
        &world,
        "/v1/admin/accounts",
        json!({ "email": ANN.email(), "roles": ["editor"] }),
    )
    .await
    .ok();
    root.verify(&world, &code).await.refused(409, "email_taken");
    root.call(&world, Method::PUT, routes::EMAIL, &moving)
        .await
        .refused(409, "email_taken");

    let mut stranger = BOB.sign_up_request();
    stranger.email = ANN.email().parse().unwrap();
    world.post(routes::ACCOUNTS, stranger).await.ok();
    world
        .post(&world.last_mail_to(&ANN.email()).await.link_path(), ())
        .await
        .ok();
    let ann = ANN.verified(&world).await;
    assert_eq!(
        ann.get(&world, routes::PROFILE).await.json()["roles"],
        json!(["editor"])
    );
    root.set_state(&world, &root.path_of(&world, ANN).await, "removed")
        .await
        .ok();
    let trail = root.get(&world, "/v1/admin/audit/export").await.text;
    assert!(
        trail.contains("addressReleased") && !trail.contains("ann@"),
        "{trail}"
    );
}
