//! Ending devices and browsers.

use reqwest::Method;
use superid_protocol::routes;

use super::ANN;
use crate::kit::{Browser, Site, Webhook, World, text};

const OFFLINE: [(&str, &str); 1] = [("scope", "openid offline_access")];

#[tokio::test]
async fn ending_a_browser_ends_its_refresh_tokens_and_tells_its_sites() {
    let (world, hook) = (World::new().await, Webhook::start().await);
    let ann = ANN.verified(&world).await;
    let site = Site::with(&world, |it| {
        it.backchannel_logout_uri = Some(hook.url.clone())
    })
    .await;
    let browsers = [(); 3].map(|()| Browser::new(&world));
    let mut tokens = Vec::new();
    for browser in &browsers {
        tokens.push(site.log_in(browser, &ann, &OFFLINE).await);
    }
    let listed = browsers[0].get(routes::BROWSERS).await.json();
    let first = listed
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["current"] == true)
        .unwrap();
    ann.delete(&world, &routes::BROWSER.replace("{id}", text(&first["id"])))
        .await
        .ok();
    hook.next().await;
    site.refresh(&tokens[0])
        .await
        .oauth_error(400, "invalid_grant");
    assert_eq!(browsers[0].get(routes::PROFILE).await.status, 401);
    browsers[1].get(routes::PROFILE).await.ok();

    browsers[2]
        .call(Method::DELETE, routes::BROWSERS, ())
        .await
        .ok();
    hook.next().await;
    site.refresh(&tokens[1])
        .await
        .oauth_error(400, "invalid_grant");
    assert_eq!(browsers[1].get(routes::PROFILE).await.status, 401);
    site.refresh(&tokens[2]).await.ok();
}

#[tokio::test]
async fn ending_the_other_devices_spares_the_caller() {
    let world = World::new().await;
    let (first, second) = (ANN.proved(&world).await, ANN.sign_in(&world).await);
    first.delete(&world, routes::OTHER_DEVICES).await.ok();
    assert_eq!(second.sync(&world, None, &[]).await.status, 401);
    first.sync(&world, None, &[]).await.ok();
    ANN.sign_in(&world).await.sync(&world, None, &[]).await.ok();
}
