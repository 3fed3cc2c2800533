//! The authorization request.

use std::time::Duration;

use serde_json::json;
use superid_server::GrantType;

use super::{ANN, BOB, PKCE};
use crate::kit::{Browser, CALLBACK, Site, Told, World, claims, text};

#[tokio::test]
async fn discovery_names_endpoints_that_exist_and_no_weak_grant() {
    let world = World::new().await;
    let metadata = world.get("/.well-known/openid-configuration").await.json();
    assert_eq!(
        metadata,
        world
            .get("/.well-known/oauth-authorization-server")
            .await
            .json()
    );
    assert_eq!(metadata["issuer"], world.url(""));
    assert_eq!(metadata["response_types_supported"], json!(["code"]));
    assert_eq!(
        metadata["code_challenge_methods_supported"],
        json!(["S256"])
    );
    let grants = metadata["grant_types_supported"].to_string();
    assert!(!grants.contains("password") && !grants.contains("implicit"));
    let api = world.get("/openapi.json").await.json();
    let endpoints = metadata.as_object().unwrap().iter();
    let endpoints = Vec::from_iter(
        endpoints.filter(|(name, _)| name.ends_with("_endpoint") || *name == "jwks_uri"),
    );
    assert_eq!(endpoints.len(), 8);
    for (name, address) in endpoints {
        let path = text(address).strip_prefix(&world.url("")).unwrap();
        assert!(api["paths"].get(path).is_some(), "{name}");
    }
}

#[tokio::test]
async fn no_browser_is_sent_to_an_address_that_is_not_registered() {
    let world = World::new().await;
    let (site, browser) = (Site::new(&world).await, Browser::new(&world));
    let twice = site.request(&[]) + "&redirect_uri=https://evil.example/";
    let faults = [
        ("redirect_uri", ""),
        ("redirect_uri", "https://evil.example/callback"),
        ("redirect_uri", "https://wiki.shop.example/callback/more"),
        ("redirect_uri", "https://wiki.shop.example/callback?next=1"),
        ("redirect_uri", "https://wiki.shop.example/callback#x"),
        (
            "redirect_uri",
            "https://wiki.shop.example@evil.example/callback",
        ),
        ("redirect_uri", "http://wiki.shop.example/callback"),
        ("client_id", ""),
        ("client_id", "5b1b7c9e-0000-4000-8000-000000000000"),
    ];
    let requests = faults.map(|fault| site.request(&[fault, ("prompt", "none")]));
    for request in requests.iter().chain([&twice]) {
        let page = browser.get(request).await;
        assert_eq!(page.status, 400, "{request}");
        assert!(page.text.contains("invalid_request") && !page.text.contains("evil"));
        assert!(!page.headers.contains_key("location"));
    }
}

#[tokio::test]
async fn a_bad_request_gets_its_error_code_with_state_and_issuer() {
    let world = World::new().await;
    let (site, browser) = (Site::new(&world).await, Browser::new(&world));
    let long = "n".repeat(2049);
    let faults: [(&[_], _); 15] = [
        (&[("response_type", "")], "invalid_request"),
        (&[("response_type", "token")], "unsupported_response_type"),
        (
            &[("response_type", "code id_token")],
            "unsupported_response_type",
        ),
        (&[("response_mode", "fragment")], "invalid_request"),
        (&[("scope", "openid payroll")], "invalid_scope"),
        (&[("request", "e30.e30.")], "request_not_supported"),
        (
            &[("request_uri", "https://a.example/r")],
            "request_uri_not_supported",
        ),
        (&[("prompt", "none login")], "invalid_request"),
        (&[("prompt", "none")], "login_required"),
        (&[("max_age", "-1")], "invalid_request"),
        (&[("nonce", &*long)], "invalid_request"),
        (
            &[("id_token_hint", "eyJhbGciOiJub25lIn0.e30.")],
            "invalid_request",
        ),
        (&[PKCE[0]], "invalid_request"),
        (
            &[PKCE[0], ("code_challenge_method", "plain")],
            "invalid_request",
        ),
        (&[("code_challenge", "short"), PKCE[1]], "invalid_request"),
    ];
    for (fault, error) in faults {
        let told = Told::by(&browser.get(&site.request(fault)).await);
        assert_eq!(
            (&*told.address, told.error()),
            (CALLBACK, error),
            "{fault:?}"
        );
        assert_eq!(
            (&*told.fields["state"], &told.fields["iss"]),
            ("s t&te", &world.url(""))
        );
    }
    let twice = browser.get(&(site.request(&[]) + "&scope=email")).await;
    assert_eq!(Told::by(&twice).error(), "invalid_request");

    let public = Site::with(&world, |it| it.public = true).await;
    assert_eq!(
        Told::by(&browser.get(&public.request(&[])).await).error(),
        "invalid_request"
    );
    let machine = Site::with(&world, |it| {
        it.grants = [GrantType::ClientCredentials].into()
    })
    .await;
    assert_eq!(
        Told::by(&browser.get(&machine.request(&[])).await).error(),
        "unauthorized_client"
    );
}

#[tokio::test]
async fn what_a_provider_must_put_up_with_changes_nothing() {
    let world = World::new().await;
    let (site, browser) = (Site::new(&world).await, Browser::new(&world));
    let extras = [
        ("display", "popup"),
        ("login_hint", "ann"),
        ("acr_values", "1 2"),
        ("claims_locales", "se"),
        ("claims", r#"{"userinfo":{"name":{"essential":true}}}"#),
        ("unheard_of", "1"),
        ("ui_locales", "se"),
        ("scope", "phone email address openid"),
        ("state", ""),
    ];
    let query = site.request(&extras).split_once('?').unwrap().1.to_owned();
    let form = world.form("/oauth/authorize", &[]).body(query);
    let page = browser
        .get(&browser.send(form).await.location())
        .await
        .location();
    let told = Told::by(&browser.approve(&page, &ANN.verified(&world).await).await);
    assert!(!told.fields.contains_key("state"));
    let tokens = site.redeem(told.code(), &[]).await.json();
    assert_eq!(tokens["scope"], "email openid");
    assert!(
        claims(&world, &tokens["id_token"])
            .await
            .get("nonce")
            .is_none()
    );
}

#[tokio::test]
async fn a_sign_in_counts_until_prompt_max_age_or_its_week_says_otherwise() {
    let world = World::new().await;
    let (site, browser, ann) = (
        Site::new(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let auth_time = async |told: Told| {
        let tokens = site.redeem(told.code(), &[]).await.json();
        claims(&world, &tokens["id_token"]).await["auth_time"]
            .as_u64()
            .unwrap()
    };
    let first = auth_time(site.ask(&browser, &ann, &[]).await).await;
    assert_eq!(first, world.now().as_millis() / 1000);
    world.pass(Duration::from_secs(100));
    for change in [
        ("prompt", "none"),
        ("max_age", "101"),
        ("max_age", "18446744073709551615"),
    ] {
        assert_eq!(
            auth_time(Told::by(&browser.get(&site.request(&[change])).await)).await,
            first
        );
    }
    let silent = site.request(&[("prompt", "none"), ("max_age", "99")]);
    assert_eq!(
        Told::by(&browser.get(&silent).await).error(),
        "login_required"
    );
    for change in [("max_age", "99"), ("max_age", "0"), ("prompt", "login")] {
        assert_eq!(
            auth_time(site.ask(&browser, &ann, &[change]).await).await,
            first + 100
        );
    }
    world.pass(Duration::from_hours(7 * 24));
    let silent = site.request(&[("prompt", "none")]);
    assert_eq!(
        Told::by(&browser.get(&silent).await).error(),
        "login_required"
    );
}

#[tokio::test]
async fn a_hint_admits_only_the_user_that_it_names() {
    let world = World::new().await;
    let (site, anns, bobs) = (
        Site::new(&world).await,
        Browser::new(&world),
        Browser::new(&world),
    );
    let (ann, bob) = (ANN.verified(&world).await, BOB.verified(&world).await);
    let tokens = site.log_in(&anns, &ann, &[]).await;
    site.log_in(&bobs, &bob, &[]).await;
    world.pass(Duration::from_hours(1));
    let hint = ("id_token_hint", text(&tokens["id_token"]));
    let silent = site.request(&[hint, ("prompt", "none")]);
    Told::by(&anns.get(&silent).await).code();
    assert_eq!(Told::by(&bobs.get(&silent).await).error(), "login_required");
    assert_eq!(
        site.ask(&bobs, &bob, &[hint]).await.error(),
        "login_required"
    );

    let other = Site::new(&world).await;
    assert_eq!(
        Told::by(&anns.get(&other.request(&[hint])).await).error(),
        "invalid_request"
    );
}

#[tokio::test]
async fn a_program_on_loopback_picks_its_port_and_is_never_trusted_unasked() {
    let world = World::new().await;
    let site = Site::with(&world, |it| {
        (it.public, it.redirect_uris) = (true, vec!["http://127.0.0.1/back?app=1".into()]);
    })
    .await;
    let request = [
        PKCE[0],
        PKCE[1],
        ("redirect_uri", "http://127.0.0.1:49152/back?app=1"),
    ];
    let browser = Browser::new(&world);
    let told = site
        .ask(&browser, &ANN.verified(&world).await, &request)
        .await;
    assert_eq!(
        (&*told.address, &*told.fields["app"]),
        ("http://127.0.0.1:49152/back", "1")
    );
    let silent = site.request(&[&request[..], &[("prompt", "none")]].concat());
    assert_eq!(
        Told::by(&browser.get(&silent).await).error(),
        "consent_required"
    );
}
