//! What a user allows, withholds and withdraws.

use reqwest::Method;
use serde_json::json;
use superid_protocol::login::{Answers, Decision};
use superid_protocol::routes;

use super::{ANN, BOB, scopes};
use crate::kit::{Browser, Site, Told, World, send};

const ALL: (&str, &str) = ("scope", "openid profile email");

async fn with_optional_email(world: &World) -> Site<'_> {
    Site::with(world, |it| {
        (it.scopes, it.optional_scopes) = (scopes("openid profile"), scopes("email"))
    })
    .await
}

#[tokio::test]
async fn the_app_shows_the_scopes_and_can_withhold_only_the_optional() {
    let world = World::new().await;
    let (site, browser, ann) = (
        with_optional_email(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let page = browser.get(&site.request(&[ALL])).await.location();
    let token = browser.qr_token(&page).await;
    let shown = ann.scan(&world, &token).await.json();
    assert_eq!(
        (&shown["site"], &shown["hosted"]["client"]),
        (&json!("wiki.shop.example"), &json!("Wiki"))
    );
    let listed = shown["hosted"]["scopes"].as_array().unwrap().iter();
    let listed = Vec::from_iter(listed.map(|scope| json!([scope["name"], scope["optional"]])));
    assert_eq!(
        json!(listed),
        json!([["openid", false], ["profile", false], ["email", true]])
    );

    let answers = Answers {
        declined: vec!["email".into(), "profile".into()],
        number: None,
    };
    let mut tampered = ann.signed_answers(&token, "wiki.shop.example", Decision::Approve, &answers);
    let signed = tampered.clone();
    tampered["answers"]["declined"] = json!([]);
    ann.post(&world, routes::LOGIN_DECISION, tampered)
        .await
        .refused(403, "bad_signature");
    ann.post(&world, routes::LOGIN_DECISION, signed).await.ok();
    let tokens = site
        .redeem(Told::by(&browser.get(&page).await).code(), &[])
        .await
        .json();
    assert_eq!(tokens["scope"], "openid profile");
    assert!(site.userinfo(&tokens).await.json().get("email").is_none());

    let again = Told::by(&browser.get(&site.request(&[ALL, ("prompt", "none")])).await);
    assert_eq!(
        site.redeem(again.code(), &[]).await.json()["scope"],
        "openid profile"
    );
    let page = browser
        .get(&site.request(&[ALL, ("prompt", "login")]))
        .await
        .location();
    let shown = ann
        .scan(&world, &browser.qr_token(&page).await)
        .await
        .json();
    assert_eq!(shown["hosted"]["declined"], json!(["email"]));
}

#[tokio::test]
async fn one_sign_in_serves_every_client_and_each_new_scope_is_asked_for() {
    let world = World::new().await;
    let browser = Browser::signed_in(&world, &ANN.verified(&world).await).await;
    let site = with_optional_email(&world).await;
    let answer = async |change, fields: &[(&str, &str)]| {
        let page = browser.get(&site.request(change)).await.location();
        assert!(browser.get(&page).await.text.contains("It asks to:"));
        Told::by(&browser.submit(&page, fields).await)
    };
    let silent = site.request(&[ALL, ("prompt", "none")]);
    assert_eq!(
        answer(&[], &[("decision", "deny")]).await.error(),
        "access_denied"
    );
    answer(&[], &[("decision", "approve")]).await.code();
    assert_eq!(
        Told::by(&browser.get(&silent).await).error(),
        "consent_required"
    );

    let told = answer(
        &[ALL],
        &[
            ("decision", "approve"),
            ("scope", "email"),
            ("scope", "offline_access"),
        ],
    )
    .await;
    let tokens = site.redeem(told.code(), &[]).await.json();
    assert_eq!(tokens["scope"], "email openid profile");
    Told::by(&browser.get(&silent).await).code();

    answer(&[ALL, ("prompt", "consent")], &[("decision", "approve")])
        .await
        .code();
    assert_eq!(
        site.refresh(&tokens).await.json()["scope"],
        "openid profile"
    );
}

#[tokio::test]
async fn consent_is_given_only_on_its_own_page_and_by_the_user_who_was_asked() {
    let world = World::new().await;
    let (site, browser) = (
        Site::new(&world).await,
        Browser::signed_in(&world, &ANN.verified(&world).await).await,
    );
    let page = browser.get(&site.request(&[])).await.location();
    let approve = [("decision", "approve")];
    for (name, value) in [
        ("origin", "https://evil.example"),
        ("origin", "null"),
        ("sec-fetch-site", "same-site"),
    ] {
        browser
            .send(world.form(&page, &approve).header(name, value))
            .await
            .refused(403, "cross_site");
    }
    let second = browser.get(&site.request(&[])).await.location();
    let anew = browser
        .submit(&second, &[("decision", "switch")])
        .await
        .location();
    Told::by(&browser.approve(&anew, &BOB.verified(&world).await).await).code();
    browser
        .submit(&page, &approve)
        .await
        .refused(404, "sign_in_over");
}

#[tokio::test]
async fn withdrawing_consent_ends_the_sites_tokens_and_has_it_ask_again() {
    let world = World::new().await;
    let (site, browser, ann) = (
        Site::new(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let tokens = site
        .log_in(&browser, &ann, &[("scope", "openid offline_access")])
        .await;
    let listed = send(ann.request(&world, Method::GET, routes::SITES))
        .await
        .json();
    assert_eq!(
        (&listed[0]["id"], &listed[0]["lastUsed"]),
        (&json!(site.id), &json!(world.now()))
    );
    assert_eq!(browser.get(routes::SITES).await.json(), listed);

    let path = routes::SITE.replace("{id}", &site.id);
    send(
        BOB.verified(&world)
            .await
            .request(&world, Method::DELETE, &path),
    )
    .await
    .refused(404, "no_such_entry");
    send(ann.request(&world, Method::DELETE, &path)).await.ok();
    site.refresh(&tokens)
        .await
        .oauth_error(400, "invalid_grant");
    site.userinfo(&tokens)
        .await
        .oauth_error(401, "invalid_token");
    let silent = browser.get(&site.request(&[("prompt", "none")])).await;
    assert_eq!(Told::by(&silent).error(), "consent_required");
}
