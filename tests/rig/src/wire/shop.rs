//! A partner's back end.

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::Line;
use crate::Server;

const SITE: &str = "www.shop.example";

/// A registered partner.
pub struct Shop {
    key: String,
}

impl Shop {
    /// Registers it.
    pub fn at(server: &Server) -> Result<Self> {
        let key = server.add_partner(SITE)?;
        Ok(Self { key })
    }

    /// Starts a login, and gives its token.
    pub fn start_login(&self, line: &Line) -> Result<String> {
        let request = json!({ "url": SITE, "apiKey": self.key });
        let login: Value = line.post("/performAuth", None, &request)?;
        login["qrCode"].as_str().context("no QR code")?;
        Ok(login["loginToken"].as_str().context("no token")?.to_owned())
    }

    /// A status query that waits as long as it may.
    pub fn query(&self, token: &str) -> Value {
        json!({ "loginToken": token, "apiKey": self.key, "wait": true })
    }

    /// Sends that query, and gives the answer.
    pub fn await_status(&self, line: &Line, token: &str) -> Result<Value> {
        line.post("/getLoginStatus", None, &self.query(token))
    }
}
