//! A decision that is sent again, because its answer was lost, gets the same answer.

use superid_protocol::login::Decision::Approve;
use superid_protocol::login::{Answers, LOGIN_LINK};
use superid_protocol::routes;

use crate::kit::{Browser, Person, Site, World, text};

const ANN: Person = Person("ann");
const HOST: &str = "wiki.shop.example";

#[tokio::test]
async fn a_wrong_number_is_still_the_wrong_number() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    let browser = Browser::new(&world);
    let page = browser.get(&site.request(&[])).await.location();
    let offer = browser.post(&format!("{page}/app-link"), ()).await.json();
    let token = text(&offer["link"]).strip_prefix(LOGIN_LINK).unwrap();
    ann.scan(&world, token).await.ok();
    let answers = Answers {
        number: Some(1),
        declined: Vec::new(),
    };
    let signed = ann.signed_answers(token, HOST, Approve, &answers);
    for _ in 0..2 {
        let answer = ann.post(&world, routes::LOGIN_DECISION, &signed).await;
        answer.refused(403, "wrong_number");
    }
}

#[tokio::test]
async fn of_two_tabs_codes_one_stays_approved_and_the_other_stays_expired() {
    let world = World::new().await;
    let (site, ann) = (Site::new(&world).await, ANN.verified(&world).await);
    let browser = Browser::new(&world);
    let page = browser.get(&site.request(&[])).await.location();
    let (first, second) = (browser.qr_token(&page).await, browser.qr_token(&page).await);
    ann.scan(&world, &first).await.ok();
    ann.scan(&world, &second).await.ok();
    for _ in 0..2 {
        ann.decide(&world, &first, HOST, Approve).await.ok();
        let late = ann.decide(&world, &second, HOST, Approve).await;
        late.refused(404, "login_expired");
    }
}
