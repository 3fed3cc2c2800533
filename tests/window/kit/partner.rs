//! The site that asks for a login.

use anyhow::Result;
use serde_json::{Value, json};
use superid_rig::{Answer, Server, Site, Visitor};

/// A partner's back end.
pub(crate) struct Partner {
    http: Visitor,
    key: String,
}

impl Partner {
    pub(crate) fn of(server: &Server) -> Result<Self> {
        let (http, key) = (
            Visitor::of(server.url()),
            server.add_partner(Site::ADDRESS)?,
        );
        Ok(Self { http, key })
    }

    pub(crate) fn ask(&mut self) -> Result<Answer> {
        self.ask_for(None)
    }

    pub(crate) fn ask_for(&mut self, visitor_ip: Option<&str>) -> Result<Answer> {
        self.http.post(
            "/performAuth",
            &json!({ "url": Site::ADDRESS, "apiKey": self.key, "ip": visitor_ip }),
        )
    }

    pub(crate) fn status(&mut self, login: &Answer) -> Result<Value> {
        let query = json!({ "loginToken": login.json["loginToken"] });
        Ok(self.http.post("/getLoginStatus", &query)?.json["status"].take())
    }
}
