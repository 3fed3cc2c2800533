//! Every route against every role. The routes come from the router's own description, and one
//! that no rule here names is taken to be for an owner's device alone.

use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};
use superid_protocol::{Ticket, routes};

use super::{ANN, BOB, ROOT};
use crate::kit::{Authenticator, Browser, Device, Person, Site, World, operations, send, text};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Nobody,
    SitesToken,
    OwnersDevice,
    OwnersBrowser,
    AdminsDevice,
    AdminsBrowser,
}

/// These judge what the request itself holds. An entry that ends in `*` is a prefix.
const OPEN: &str = "/healthz /readyz /openapi.json /performAuth /getLoginStatus /not-me/* /assets/* /brand* \
    /.well-known/* /oauth/jwks /oauth/authorize /oauth/logout /device /sign-in/* /sign-in-link/* /account/proof \
    /v1/accounts* /v1/resets* /v1/sessions* /v1/devices/kdf /v1/devices/password /v1/devices/return \
    /v1/devices/verification*";
const FOR_CLIENTS: &str = "/oauth/token /oauth/revoke /oauth/introspect /oauth/device*";
const FOR_SITES: &str = "/v1/site/* /oauth/userinfo";
const FOR_BOTH_FRONTS: &str = "/v1/account /v1/devices /v1/account/events /v1/account/download /v1/account/removal \
    /v1/account/browsers* /v1/account/devices* /v1/account/sites* /v1/account/passkeys* /v1/account/factors* \
    /v1/account/authenticator /v1/account/phone /v1/account/security-keys* /v1/account/recovery-codes \
    /v1/account/api-keys* /v1/account/licences /v1/account/terms";

/// Who is let in. None for a route that is open to all.
fn audience(method: &Method, path: &str) -> Option<&'static [Role]> {
    use Role::{AdminsBrowser, AdminsDevice, OwnersBrowser, OwnersDevice, SitesToken};
    let is_in = |list: &str| {
        list.split(' ').any(|entry| {
            entry
                .strip_suffix('*')
                .map_or(entry == path, |prefix| path.starts_with(prefix))
        })
    };
    Some(match () {
        () if is_in(OPEN) || (method == Method::POST && path == routes::DEVICES) => return None,
        () if is_in(FOR_CLIENTS) => &[],
        () if is_in(FOR_SITES) => &[SitesToken],
        () if is_in("/v1/admin/*") => &[AdminsDevice, AdminsBrowser],
        () if is_in("/admin*") => &[AdminsBrowser],
        () if is_in("/account*") => &[OwnersBrowser, AdminsBrowser],
        () if is_in(FOR_BOTH_FRONTS) => &[OwnersDevice, OwnersBrowser, AdminsDevice, AdminsBrowser],
        () => &[OwnersDevice, AdminsDevice],
    })
}

fn cookie_of(browser: &Browser<'_>) -> (&'static str, String) {
    ("cookie", browser.cookie_header())
}

fn bearer(token: &str) -> (&'static str, String) {
    ("authorization", format!("Bearer {token}"))
}

/// Without reading the body, which one route never ends.
async fn is_let_in(request: RequestBuilder) -> bool {
    let response = request.json(&json!({})).send().await.unwrap();
    !matches!(response.status().as_u16(), 303 | 401 | 403)
}

#[tokio::test]
async fn each_route_lets_in_exactly_its_audience() {
    let world = World::new().await;
    let scopes = [
        "openid",
        "licences:read",
        "licences:write",
        "terms:read",
        "terms:write",
    ];
    let site = Site::with(&world, |it| {
        it.optional_scopes
            .extend(scopes[1..].iter().map(|it| it.to_string()))
    })
    .await;
    // Each role has an account of its own, since some routes end an account's other sign-ins.
    // Even an administrator gives a site nothing but its scopes.
    let delegating = Person("cid").admin(&world).await;
    let tokens = site
        .log_in(
            &Browser::new(&world),
            &delegating,
            &[("scope", &scopes.join(" "))],
        )
        .await;
    let callers = [
        (Role::Nobody, ("accept", "*/*".to_owned())),
        (Role::SitesToken, bearer(text(&tokens["access_token"]))),
        (Role::OwnersDevice, bearer(&ANN.proved(&world).await.token)),
        (
            Role::OwnersBrowser,
            cookie_of(&Browser::signed_in(&world, &BOB.verified(&world).await).await),
        ),
        (Role::AdminsDevice, bearer(&ROOT.admin(&world).await.token)),
        (
            Role::AdminsBrowser,
            cookie_of(&Browser::signed_in(&world, &Person("dee").admin(&world).await).await),
        ),
    ];
    let (mut wrong, mut guarded) = (Vec::new(), 0);
    for (method, path, _) in operations(&world).await {
        let Some(audience) = audience(&method, &path) else {
            continue;
        };
        guarded += 1;
        for (role, (name, value)) in &callers {
            if is_let_in(world.request(method.clone(), &path).header(*name, value)).await
                != audience.contains(role)
            {
                wrong.push(format!("{method} {path} for {role:?}"));
            }
        }
    }
    assert!(wrong.is_empty() && guarded > 90, "of {guarded}: {wrong:#?}");
}

#[tokio::test]
async fn no_other_site_can_make_a_browser_change_anything() {
    let world = World::new().await;
    let browser = Browser::signed_in(&world, &ROOT.admin(&world).await).await;
    let mut tried = 0;
    for (method, path, _) in operations(&world).await {
        if method.is_safe()
            || !audience(&method, &path).is_some_and(|it| it.contains(&Role::AdminsBrowser))
        {
            continue;
        }
        for (name, value) in [
            ("sec-fetch-site", "cross-site"),
            ("sec-fetch-site", "same-site"),
            ("origin", "https://other.example"),
            ("origin", "null"),
        ] {
            let forged = world
                .request(method.clone(), &path)
                .header(name, value)
                .json(&json!({}));
            browser.send(forged).await.refused(403, "cross_site");
        }
        tried += 1;
    }
    assert!(tried > 30, "{tried}");
}

/// The id of the first thing in each of the owner's lists, by the last word of the list's path.
async fn belongings(world: &World, ann: &Device) -> Value {
    let mut lists = json!({});
    for (path, pointer) in [
        (routes::SITES, "/0"),
        (routes::PASSKEYS, "/0"),
        (routes::BROWSERS, "/0"),
        (routes::APPROVALS, "/0"),
        (routes::FACTORS, "/factors/0"),
        (routes::API_KEYS, "/keys/0"),
        (routes::BLOBS, "/blobs/0"),
        (routes::DEVICES, "/0"),
    ] {
        let listed = ann.get(world, path).await.json();
        lists[path.rsplit('/').next().unwrap()] = listed.pointer(pointer).unwrap()["id"].clone();
    }
    lists
}

#[tokio::test]
async fn neither_another_user_nor_an_administrator_reaches_an_owners_things_by_their_ids() {
    let world = World::new().await;
    let ann = ANN.proved(&world).await;
    Site::new(&world)
        .await
        .log_in(&Browser::new(&world), &ann, &[])
        .await;
    Authenticator::enrol(&world, &ann, "Phone").await;
    ann.api_key(&world, "Key").await;
    world.execute("INSERT INTO passkeys SELECT id, account_id, key_hash, '{}', name, created_at, NULL FROM api_keys").await;
    let mut joining = ANN.sign_in_request(&ANN.auth_key());
    joining["secondStep"] = json!({ "ticket": Ticket::from_bytes([1; 32]) });
    world.post(routes::DEVICES, joining).await;
    let chunk = "/v1/blobs/00000000-0000-4000-8000-000000000001/0";
    send(
        ann.request(&world, Method::PUT, chunk)
            .body("ann's".repeat(20)),
    )
    .await
    .ok();
    let ids = belongings(&world, &ann).await;

    let others = [BOB.proved(&world).await, ROOT.admin(&world).await];
    let mut tried = 0;
    for (method, path, _) in operations(&world).await {
        let is_owners = audience(&method, &path).is_some_and(|it| it.contains(&Role::OwnersDevice));
        let Some((list, _)) = path.split_once("/{id}").filter(|_| is_owners) else {
            continue;
        };
        let path = path
            .replace("{id}", text(&ids[list.rsplit('/').next().unwrap()]))
            .replace("{number}", "0");
        tried += 1;
        for other in &others {
            let answer = send(
                other
                    .request(&world, method.clone(), &path)
                    .body("other".repeat(20)),
            )
            .await;
            assert!(
                answer.status < 500 && !answer.text.contains("ann's"),
                "{method} {path}"
            );
        }
    }
    assert!(tried > 0);
    assert_eq!(belongings(&world, &ann).await, ids);
    assert_eq!(ann.get(&world, chunk).await.text, "ann's".repeat(20));
}
