//! A partner site's back end.

use serde_json::json;

use super::{Answer, Device, World};

pub(crate) struct Shop {
    pub(crate) site: &'static str,
    pub(crate) key: String,
}

impl Shop {
    pub(crate) async fn new(world: &World) -> Self {
        Self::register(world, "www.shop.example", false).await
    }

    pub(crate) async fn register(world: &World, site: &'static str, require_key: bool) -> Self {
        let (address, email) = (site.parse().unwrap(), "it@shop.example".parse().unwrap());
        let partners = world.partners().await;
        let key = partners.add(&address, &email, require_key).await.unwrap();
        let key = key.expose_text().to_string();
        Self { site, key }
    }

    pub(crate) async fn perform_auth(&self, world: &World) -> Answer {
        let body = json!({ "url": self.site, "apiKey": self.key });
        world.post("/performAuth", body).await
    }

    /// The token of a new login.
    pub(crate) async fn login(&self, world: &World) -> String {
        let login = self.perform_auth(world).await.json();
        login["loginToken"].as_str().unwrap().to_owned()
    }

    pub(crate) async fn status(&self, world: &World, token: &str) -> Answer {
        self.wait(world, token, 0).await
    }

    pub(crate) async fn wait(&self, world: &World, token: &str, seconds: u64) -> Answer {
        let body = json!({ "loginToken": token, "apiKey": self.key, "wait": seconds });
        world.post("/getLoginStatus", body).await
    }

    /// Plays a whole login, and answers the id that this site knows the user by.
    pub(crate) async fn user_id(&self, world: &World, device: &Device) -> String {
        let token = self.login(world).await;
        device.approve(world, &token).await;
        let status = self.status(world, &token).await.json();
        status["user"].as_str().unwrap().to_owned()
    }
}
