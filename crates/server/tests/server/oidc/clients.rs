//! Registering clients, and how they prove who they are.

use reqwest::Method;
use serde_json::json;
use superid_server::{ClientSettings, GrantType, RegisteredScope};

use super::scopes;
use crate::kit::{CALLBACK, Site, World, claims, send, text};

const TOKEN: &str = "/oauth/token";
const GRANT: (&str, &str) = ("grant_type", "client_credentials");

async fn machine(world: &World) -> Site<'_> {
    Site::with(world, |it| {
        (it.redirect_uris, it.scopes) = (Vec::new(), scopes("orders:read orders:write"))
    })
    .await
}

#[tokio::test]
async fn a_client_gets_a_token_for_itself_that_stands_for_no_user() {
    let world = World::new().await;
    let site = machine(&world).await;
    assert_eq!(
        site.post(TOKEN, &[GRANT]).await.json()["scope"],
        "orders:read orders:write"
    );
    let tokens = site
        .post(TOKEN, &[GRANT, ("scope", "openid orders:read")])
        .await
        .json();
    assert!(tokens.get("id_token").is_none() && tokens.get("refresh_token").is_none());
    let access = claims(&world, &tokens["access_token"]).await;
    assert_eq!(
        (text(&access["sub"]), text(&access["scope"])),
        (&*site.id, "orders:read")
    );
    site.userinfo(&tokens)
        .await
        .oauth_error(403, "insufficient_scope");
    site.post(TOKEN, &[GRANT, ("scope", "payroll")])
        .await
        .oauth_error(400, "invalid_scope");

    let api = machine(&world).await;
    assert_eq!(
        api.introspect(&tokens["access_token"]).await["active"],
        true
    );
    world
        .operator()
        .await
        .remove_client(site.id.parse().unwrap())
        .await
        .unwrap();
    assert_eq!(
        api.introspect(&tokens["access_token"]).await,
        json!({ "active": false })
    );
}

#[tokio::test]
async fn a_client_proves_itself_in_exactly_one_way_with_its_current_secret() {
    let world = World::new().await;
    let (site, other) = (machine(&world).await, machine(&world).await);
    let (id, secret) = (
        ("client_id", &*site.id),
        ("client_secret", site.secret.as_deref().unwrap()),
    );
    send(world.form(TOKEN, &[GRANT, id, secret])).await.ok();
    site.post(TOKEN, &[GRANT, id]).await.ok();
    let escaped = site.id.replace('-', "%2D");
    send(
        world
            .form(TOKEN, &[GRANT])
            .basic_auth(escaped, Some(secret.1)),
    )
    .await
    .ok();

    for request in [
        world.form(TOKEN, &[GRANT]),
        world.form(TOKEN, &[GRANT, id]),
        world
            .form(TOKEN, &[GRANT])
            .basic_auth(id.1, other.secret.as_ref()),
        world.form(TOKEN, &[GRANT]).basic_auth(id.1, Some("")),
        world.form(TOKEN, &[GRANT, id, secret]).bearer_auth("x"),
        world.request(
            Method::POST,
            &format!(
                "{TOKEN}?grant_type=client_credentials&client_id={}&client_secret={}",
                id.1, secret.1
            ),
        ),
    ] {
        let answer = send(request).await;
        answer.oauth_error(401, "invalid_client");
        assert!(answer.headers.contains_key("www-authenticate"));
    }
    for (fields, error) in [
        (&[GRANT, secret][..], "invalid_request"),
        (&[GRANT, ("client_id", &other.id)], "invalid_request"),
        (&[GRANT, GRANT], "invalid_request"),
        (&[], "invalid_request"),
        (&[("grant_type", "password")], "unsupported_grant_type"),
        (
            &[("grant_type", "authorization_code")],
            "unauthorized_client",
        ),
    ] {
        site.post(TOKEN, fields).await.oauth_error(400, error);
    }

    let new = world
        .operator()
        .await
        .rotate_client_secret(site.id.parse().unwrap())
        .await
        .unwrap();
    assert!(!format!("{new:?}").contains(new.client_secret.as_deref().unwrap()));
    site.post(TOKEN, &[GRANT])
        .await
        .oauth_error(401, "invalid_client");
    send(
        world
            .form(TOKEN, &[GRANT])
            .basic_auth(id.1, new.client_secret),
    )
    .await
    .ok();
}

#[tokio::test]
async fn a_client_that_could_not_work_is_refused_by_name_and_leaves_nothing() {
    let world = World::new().await;
    let operator = world.operator().await;
    let mut payroll = RegisteredScope::new("payroll", "Run the payroll", "Rodar a folha");
    payroll.admin_only = true;
    operator.put_scope(&payroll).await.unwrap();
    let before = operator.scopes().await.unwrap().len();
    type Flaw = fn(&mut ClientSettings);
    let flaws: [(Flaw, _); 7] = [
        (
            |it| it.redirect_uris = vec!["http://a.example/cb".into()],
            "redirect address is https",
        ),
        (
            |it| it.backchannel_logout_uri = Some("ftp://a.example".into()),
            "back-channel",
        ),
        (
            |it| it.grants = [GrantType::AuthorizationCode].into(),
            "needs a redirect",
        ),
        (
            |it| it.grants = [GrantType::RefreshToken].into(),
            "beside it",
        ),
        (|it| it.public = true, "public client"),
        (
            |it| it.scopes = scopes("new payroll"),
            "administrators' clients",
        ),
        (|it| it.scopes = scopes("a\"b"), "scope's name"),
    ];
    for (flaw, named) in flaws {
        let mut settings = ClientSettings::new("Job".parse().unwrap());
        flaw(&mut settings);
        let error = operator.add_client(settings).await.unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
    assert_eq!(
        (
            operator.clients().await.unwrap().len(),
            operator.scopes().await.unwrap().len()
        ),
        (0, before)
    );

    Site::with(&world, |it| {
        (it.admin, it.scopes) = (true, scopes("payroll"))
    })
    .await;
    assert!(operator.remove_scope("payroll").await.is_err());
    let metadata = world.get("/.well-known/openid-configuration").await;
    assert!(!metadata.text.contains("payroll"));
}

#[tokio::test]
async fn a_sites_script_reaches_only_the_endpoints_that_take_no_cookie() {
    let world = World::new().await;
    for (method, path, is_open) in [
        (Method::OPTIONS, "/oauth/userinfo", true),
        (Method::POST, TOKEN, true),
        (Method::GET, "/.well-known/openid-configuration", true),
        (Method::GET, "/oauth/authorize", false),
        (Method::GET, "/v1/account/sites", false),
        (Method::OPTIONS, "/performAuth", false),
    ] {
        let answer = send(world.request(method, path).header("origin", CALLBACK)).await;
        assert_eq!(
            answer.headers.contains_key("access-control-allow-origin"),
            is_open,
            "{path}"
        );
        assert!(
            !answer
                .headers
                .contains_key("access-control-allow-credentials")
        );
    }
}
