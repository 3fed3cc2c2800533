//! Sign-ins and sessions as the first release stores them. Its nodes may share the database.

use superid_server::GrantType;

use crate::kit::{Browser, CALLBACK, Person, Site, Told, World, claims, encode, text};

const ANN: Person = Person("ann");

async fn assert_stored(world: &World, table: &str, column: &str, pattern: &str) {
    let rows = format!("{table} WHERE {column} LIKE '{pattern}'");
    assert_eq!(world.rows(&rows).await, 1, "{pattern}");
}

#[tokio::test]
async fn a_sign_in_for_a_client_keeps_its_stored_form_and_is_finished_from_it() {
    let world = World::new().await;
    let (site, browser) = (Site::new(&world).await, Browser::new(&world));
    let ann = ANN.verified(&world).await;
    let request = site.request(&[("nonce", "n"), ("ui_locales", "pt")]);
    let page = browser.get(&request).await.location();
    let callback = format!(r#"{{"redirect_uri":"{CALLBACK}","state":"s t&te"}}"#);
    let goal = format!(
        r#"{{"Authorize":{{"callback":{callback},"nonce":"n","challenge":null,"hinted_subject":null,"asks_anew":false}}}}"#
    );
    let released = format!(
        r#"{{"goal":{goal},"client":"{}","scopes":["openid"],"needs_passkey":false,"language":"pt-BR"}}"#,
        site.id
    );
    assert_stored(&world, "sign_ins", "errand", &released).await;
    assert_stored(&world, "sign_ins", "step", r#""Waiting""#).await;

    ann.approve(&world, &browser.qr_token(&page).await).await;
    let authentication = r#"{"method":"app","at":%}"#;
    let proved = format!(
        r#"{{"Proved":{{"account":"%","authentication":{authentication},"withheld":[]}}}}"#
    );
    assert_stored(&world, "sign_ins", "step", &proved).await;

    let told = Told::by(&browser.get(&page).await);
    assert_stored(&world, "browsers", "authentication", authentication).await;
    let tokens = site.redeem(told.code(), &[]).await.json();
    assert_eq!(claims(&world, &tokens["id_token"]).await["nonce"], "n");
}

#[tokio::test]
async fn a_sign_in_for_a_device_keeps_its_stored_form() {
    let world = World::new().await;
    let site = Site::with(&world, |it| it.grants = [GrantType::DeviceCode].into()).await;
    let codes = site
        .post("/oauth/device", &[("scope", "openid")])
        .await
        .json();
    let code = text(&codes["user_code"]);
    let entry = format!("/device?{}", encode(&[("user_code", code)]));
    Browser::new(&world).get(&entry).await.location();
    let released = format!(
        r#"{{"goal":{{"Device":{{"code":"%","user_code":"{code}"}}}},"client":"{}","scopes":["openid"],"needs_passkey":false,"language":null}}"#,
        site.id
    );
    assert_stored(&world, "sign_ins", "errand", &released).await;
}

#[tokio::test]
async fn a_sign_in_for_the_portal_that_the_first_release_stored_is_finished() {
    let world = World::new().await;
    let (browser, ann) = (Browser::new(&world), ANN.verified(&world).await);
    let page = browser.get("/account").await.location();
    let released = r#"UPDATE sign_ins SET errand = '{"goal":{"Portal":{"path":"/account/events"}},"client":null,"scopes":[],"needs_passkey":false,"language":null}'"#;
    world.execute(released).await;
    let led_to = browser.approve(&page, &ann).await.location();
    assert_eq!(led_to, "/account/events");
}
