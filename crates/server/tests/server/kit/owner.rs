//! What an account's owner and an administrator do, from a device.

use std::process::Command;

use reqwest::Method;
use serde::Serialize;
use serde_json::{Value, json};
use superid_protocol::routes;
use superid_server::RegisteredScope;

use super::{Answer, Device, Person, World, send, text};

impl Person<'_> {
    /// A verified account's device, which has just given fresh proof.
    pub(crate) async fn proved(self, world: &World) -> Device {
        let device = self.verified(world).await;
        device.prove(world, self).await.ok();
        device
    }

    pub(crate) async fn admin(self, world: &World) -> Device {
        let device = self.proved(world).await;
        let email = self.email().parse().unwrap();
        world
            .operator()
            .await
            .set_admin(&email, true)
            .await
            .unwrap();
        device
    }
}

impl Device {
    pub(crate) async fn get(&self, world: &World, path: &str) -> Answer {
        send(self.request(world, Method::GET, path)).await
    }

    pub(crate) async fn delete(&self, world: &World, path: &str) -> Answer {
        send(self.request(world, Method::DELETE, path)).await
    }

    pub(crate) async fn call(
        &self,
        world: &World,
        method: Method,
        path: &str,
        body: impl Serialize,
    ) -> Answer {
        send(self.request(world, method, path).json(&body)).await
    }

    pub(crate) async fn prove(&self, world: &World, person: Person<'_>) -> Answer {
        self.post(
            world,
            routes::PROOF,
            json!({ "authKey": person.auth_key() }),
        )
        .await
    }

    /// The kinds of the events that a query finds, newest first.
    pub(crate) async fn events(&self, world: &World, query: &str) -> Vec<String> {
        world.until("follow_ups", 0).await;
        let page = self
            .get(world, &format!("{}?{query}", routes::EVENTS))
            .await
            .json();
        column(&page["events"], "kind")
    }

    /// The administrators' path of the account with this address.
    pub(crate) async fn path_of(&self, world: &World, person: Person<'_>) -> String {
        let found = self
            .get(world, &format!("/v1/admin/accounts?q={}", person.email()))
            .await
            .json();
        format!("/v1/admin/accounts/{}", text(&found["items"][0]["id"]))
    }

    pub(crate) async fn set_state(&self, world: &World, account: &str, state: &str) -> Answer {
        self.call(
            world,
            Method::PUT,
            &format!("{account}/state"),
            json!({ "state": state }),
        )
        .await
    }

    /// A key for `orders`, which lasts two days.
    pub(crate) async fn api_key(&self, world: &World, name: &str) -> Value {
        let scope = RegisteredScope::new("orders", "See orders", "Ver pedidos");
        world.operator().await.put_scope(&scope).await.unwrap();
        let request = json!({ "name": name, "scopes": ["orders"], "days": 2 });
        self.post(world, routes::API_KEYS, request).await.json()["key"].take()
    }
}

/// One field of each object in a list.
pub(crate) fn column(list: &Value, field: &str) -> Vec<String> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| text(&item[field]).to_owned())
        .collect()
}

/// An authenticator app, played by `oathtool`.
pub(crate) struct Authenticator {
    pub(crate) secret: String,
    pub(crate) recovery_codes: Vec<String>,
}

impl Authenticator {
    pub(crate) async fn enrol(world: &World, device: &Device, name: &str) -> Self {
        let offer = device.post(world, routes::AUTHENTICATOR, ()).await.json();
        let mut app = Self {
            secret: text(&offer["secret"]).to_owned(),
            recovery_codes: Vec::new(),
        };
        let new = json!({ "kind": "authenticator", "id": offer["id"], "name": name, "code": app.code(world) });
        let issued = device.post(world, routes::FACTORS, new).await.json();
        app.recovery_codes = serde_json::from_value(issued["codes"].clone()).unwrap();
        app
    }

    pub(crate) fn code(&self, world: &World) -> String {
        let now = format!("@{}", world.now().as_millis() / 1000);
        let output = Command::new("oathtool")
            .args(["--totp", "-b", "-N", &now, &self.secret])
            .output();
        String::from_utf8(output.unwrap().stdout)
            .unwrap()
            .trim()
            .to_owned()
    }
}
