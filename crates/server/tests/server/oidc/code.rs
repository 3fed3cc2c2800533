//! Redeeming a code, and what its tokens say.

use std::time::Duration;

use futures_util::future::join_all;
use jsonwebtoken::Algorithm::{ES256, RS256};
use reqwest::Method;
use serde_json::json;
use superid_server::Algorithm;

use super::{ANN, PKCE, VERIFIER};
use crate::kit::{Browser, Shop, Site, World, claims, count, send, text, verified};

#[tokio::test]
async fn the_tokens_say_who_signed_in_how_and_for_whom() {
    let world = World::new().await;
    let (site, browser, ann) = (
        Site::new(&world).await,
        Browser::new(&world),
        ANN.verified(&world).await,
    );
    let told = site
        .ask(
            &browser,
            &ann,
            &[("scope", "openid profile email"), ("nonce", "n-1")],
        )
        .await;
    let answer = site.redeem(told.code(), &[]).await;
    assert_eq!(answer.headers["cache-control"], "no-store");
    let (tokens, now) = (answer.json(), world.now().as_millis() / 1000);
    assert_eq!(
        (&tokens["token_type"], &tokens["expires_in"]),
        (&json!("Bearer"), &json!(600))
    );

    let (header, id) = verified(&world, &tokens["id_token"]).await.unwrap();
    assert_eq!(header.alg, RS256);
    let person = json!({ "sub": id["sub"], "name": "ann", "locale": "en", "email": ANN.email(), "email_verified": true });
    let mut expected = json!({
        "iss": world.url(""), "aud": site.id, "iat": now, "exp": now + 600, "auth_time": now,
        "nonce": "n-1", "amr": ["swk", "mca"], "sid": id["sid"],
    });
    expected
        .as_object_mut()
        .unwrap()
        .extend(person.as_object().unwrap().clone());
    assert_eq!(id, expected);
    assert_eq!(site.userinfo(&tokens).await.json(), person);

    let (header, access) = verified(&world, &tokens["access_token"]).await.unwrap();
    assert_eq!((header.alg, header.typ.as_deref()), (ES256, Some("at+jwt")));
    let expected = json!({
        "iss": world.url(""), "aud": world.url(""), "sub": id["sub"], "client_id": site.id, "iat": now,
        "exp": now + 600, "jti": text(&access["jti"]), "scope": "email openid profile",
        "auth_time": now, "amr": ["swk", "mca"],
    });
    assert_eq!(access, expected);
}

#[tokio::test]
async fn a_client_chooses_its_algorithms_and_audience() {
    let world = World::new().await;
    let site = Site::with(&world, |it| {
        (it.id_token_alg, it.access_token_alg) = (Algorithm::Es256, Algorithm::Rs256);
        it.audience = Some("https://api.shop.example".into());
    })
    .await;
    let tokens = site
        .log_in(&Browser::new(&world), &ANN.verified(&world).await, &[])
        .await;
    assert_eq!(
        verified(&world, &tokens["id_token"]).await.unwrap().0.alg,
        ES256
    );
    let (header, access) = verified(&world, &tokens["access_token"]).await.unwrap();
    assert_eq!(
        (header.alg, text(&access["aud"])),
        (RS256, "https://api.shop.example")
    );
}

#[tokio::test]
async fn a_subject_is_the_sites_own_and_that_of_its_qr_logins() {
    let world = World::new().await;
    let (ann, shop) = (ANN.verified(&world).await, Shop::new(&world).await);
    let subject = async |callback: &str, is_shared| {
        let site = Site::with(&world, |it| {
            (it.redirect_uris, it.shared_subject) = (vec![callback.into()], is_shared)
        })
        .await;
        let tokens = site.log_in(&Browser::new(&world), &ann, &[]).await;
        text(&site.userinfo(&tokens).await.json()["sub"]).to_owned()
    };
    let at_the_shop = subject("https://wiki.shop.example/cb", false).await;
    assert_eq!(at_the_shop, shop.user_id(&world, &ann).await);
    assert_ne!(
        at_the_shop,
        subject("https://other.example/cb", false).await
    );
    assert_ne!(
        subject("http://localhost/cb", false).await,
        subject("http://localhost/cb", false).await
    );
    assert_eq!(
        subject("https://a.example/cb", true).await,
        subject("https://b.example/cb", true).await
    );
}

#[tokio::test]
async fn a_second_use_of_a_code_revokes_what_the_first_gave() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    let told = site.ask(&Browser::new(&world), &ann, &[]).await;
    let tokens = site.redeem(told.code(), &[]).await.json();
    world.pass(Duration::from_secs(90));
    site.userinfo(&tokens).await.ok();
    site.redeem(told.code(), &[])
        .await
        .oauth_error(400, "invalid_grant");
    site.userinfo(&tokens)
        .await
        .oauth_error(401, "invalid_token");
    site.refresh(&tokens)
        .await
        .oauth_error(400, "invalid_grant");

    let told = site.ask(&Browser::new(&world), &ann, &[]).await;
    let rivals = join_all((0..6).map(|_| site.redeem(told.code(), &[]))).await;
    assert_eq!(count(&rivals, 200), 1);

    let told = site.ask(&Browser::new(&world), &ann, &[]).await;
    world.pass(Duration::from_secs(60));
    site.redeem(told.code(), &[])
        .await
        .oauth_error(400, "invalid_grant");
}

#[tokio::test]
async fn a_stolen_code_is_neither_redeemed_nor_spent() {
    let world = World::new().await;
    let (site, thief) = (
        Site::with(&world, |it| it.public = true).await,
        Site::new(&world).await,
    );
    let told = site
        .ask(&Browser::new(&world), &ANN.verified(&world).await, &PKCE)
        .await;
    let (code, verifier) = (told.code(), ("code_verifier", VERIFIER));
    let elsewhere = [
        ("code", code),
        verifier,
        ("redirect_uri", "https://wiki.shop.example/other"),
    ];
    for answer in [
        thief.redeem(code, &[verifier]).await,
        site.redeem(code, &[]).await,
        site.redeem(code, &[("code_verifier", PKCE[0].1)]).await,
        site.grant("authorization_code", &elsewhere).await,
        site.grant("authorization_code", &elsewhere[..2]).await,
    ] {
        answer.oauth_error(400, "invalid_grant");
    }
    site.redeem(code, &[verifier]).await.ok();
}

#[tokio::test]
async fn pkce_cannot_be_stripped_from_a_request() {
    let world = World::new().await;
    let site = Site::new(&world).await;
    let told = site
        .ask(&Browser::new(&world), &ANN.verified(&world).await, &[])
        .await;
    site.redeem(told.code(), &[("code_verifier", VERIFIER)])
        .await
        .oauth_error(400, "invalid_grant");
}

#[tokio::test]
async fn userinfo_takes_only_a_live_access_token_and_never_from_the_address() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    let tokens = site.log_in(&Browser::new(&world), &ann, &[]).await;
    let (token, path) = (text(&tokens["access_token"]), "/oauth/userinfo");
    let expected = json!({ "sub": claims(&world, &tokens["id_token"]).await["sub"] });
    assert_eq!(
        send(world.request(Method::POST, path).bearer_auth(token))
            .await
            .json(),
        expected
    );
    assert_eq!(
        send(world.form(path, &[("access_token", token)]))
            .await
            .json(),
        expected
    );
    let in_address = world.get(&format!("{path}?access_token={token}")).await;
    assert_eq!(
        (
            in_address.status,
            in_address.headers["www-authenticate"].to_str().unwrap()
        ),
        (401, "Bearer")
    );

    let (payload, other_signature) = (
        token.split('.').nth(1).unwrap(),
        text(&tokens["id_token"]).rsplit('.').next().unwrap(),
    );
    let unsigned = format!("eyJhbGciOiJub25lIiwidHlwIjoiYXQrand0In0.{payload}.");
    let resigned = format!("{}.{other_signature}", token.rsplit_once('.').unwrap().0);
    for forged in [
        &tokens["id_token"],
        &tokens["refresh_token"],
        &json!(unsigned),
        &json!(resigned),
        &json!(ann.token),
    ] {
        site.userinfo(&json!({ "access_token": forged }))
            .await
            .oauth_error(401, "invalid_token");
    }
    let plain_oauth = site
        .log_in(&Browser::new(&world), &ann, &[("scope", "email")])
        .await;
    assert!(plain_oauth.get("id_token").is_none());
    site.userinfo(&plain_oauth)
        .await
        .oauth_error(403, "insufficient_scope");
    world.pass(Duration::from_secs(600));
    site.userinfo(&tokens)
        .await
        .oauth_error(401, "invalid_token");
}
