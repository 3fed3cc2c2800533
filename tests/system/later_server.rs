//! A later server may answer with words that this version does not know.

use serde_json::{Value, json};
use superid_protocol::AccountState;
use superid_protocol::factors::{Approval, FactorKind, Guarded, NewFactor};
use superid_protocol::login::{Decision, PastLogin};
use superid_rig::Device;

use crate::kit::*;
use crate::proxy::Proxy;

const ID: &str = "1674e15f-915b-4aff-98ce-4f44cc427e0e";
const TIME: &str = "2026-01-01T00:00:00Z";

#[test]
fn an_unknown_word_spoils_no_answer() {
    let (server, _laptop) = account();
    let (proxy, device) = (Proxy::before(server.url()), Device::new().unwrap());
    sign_in(&device, &proxy.url);
    proxy.on_answer(|route, answer| match route.rsplit('/').next() {
        _ if answer.get("offersSms").is_some() => answer["state"] = json!("hibernating"),
        Some("factors") => {
            answer["factors"] = json!([{ "id": ID, "kind": "iris", "name": "Eye", "created": TIME }]);
        }
        Some("approvals") => {
            *answer = json!([
                { "id": ID, "purpose": "move", "number": "1234", "ip": "192.0.2.7", "created": TIME }
            ]);
        }
        Some("logins") => {
            *answer = json!([{ "site": "www.shop.example", "time": TIME, "decision": "once" }]);
        }
        _ => {}
    });

    let client = unlock(&device);
    tokio::runtime::Runtime::new().unwrap().block_on(async {
        let state = client.account_api().profile().await.unwrap().state;
        assert_eq!(state, AccountState::Disabled);
        let factors = client.factor_api().list().await.unwrap().factors;
        assert_eq!(factors[0].kind, FactorKind::Other);
        let approvals: Vec<Approval> = client.factor_api().approvals().await.unwrap();
        assert_eq!(approvals[0].purpose, Guarded::Other);
        let logins: Vec<PastLogin> = client.login_api().history().await.unwrap();
        assert_eq!(logins[0].decision, Decision::Approve);
        proxy.behave();
        assert_eq!(
            client.account_api().profile().await.unwrap().state,
            AccountState::Active
        );
    });
}

#[test]
fn what_a_request_or_the_database_holds_gets_no_stand_in() {
    let word = || Value::from("later");
    assert!(serde_json::from_value::<AccountState>(word()).is_err());
    assert!(serde_json::from_value::<Decision>(word()).is_err());
    let factor = |kind| json!({ "kind": kind, "id": ID, "name": "Eye", "code": "123456" });
    assert!(serde_json::from_value::<NewFactor>(factor("authenticator")).is_ok());
    assert!(serde_json::from_value::<NewFactor>(factor("other")).is_err());
}
