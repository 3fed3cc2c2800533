//! A node of a later version may have stored words that this one does not know.

use reqwest::Method;
use serde_json::json;
use superid_protocol::{Ticket, routes};

use crate::kit::{Authenticator, Person, World, text};

const ANN: Person = Person("ann");

#[tokio::test]
async fn an_unknown_factor_still_guards_and_an_unknown_request_cannot_be_approved() {
    let world = World::new().await;
    let ann = ANN.proved(&world).await;
    let authenticator = Authenticator::enrol(&world, &ann, "Phone").await;
    world.execute("UPDATE factors SET kind = 'iris'").await;
    world.pass(std::time::Duration::from_secs(30));
    let mut request = ANN.sign_in_request(&ANN.auth_key());
    request["secondStep"] = json!({ "ticket": Ticket::from_bytes([1; 32]) });
    let asked = world.post(routes::DEVICES, &request).await;
    asked.refused(403, "second_factor_needed");
    request["secondStep"]["code"] = json!(authenticator.code(&world));
    let guessed = world.post(routes::DEVICES, &request).await;
    guessed.refused(403, "wrong_second_factor");

    world.execute("UPDATE approvals SET purpose = 'move'").await;
    let waiting = ann.get(&world, routes::APPROVALS).await.json();
    assert_eq!(waiting[0]["purpose"], "other");
    let approval = routes::APPROVAL.replace("{id}", text(&waiting[0]["id"]));
    let approved = ann.call(&world, Method::PUT, &approval, ()).await;
    approved.refused(404, "no_such_entry");
    let untouched = "approvals WHERE purpose = 'move' AND is_approved = 0";
    assert_eq!(world.rows(untouched).await, 1);
}
