//! As much of the SuperID app as a login needs: a verified account and a device key.

use std::time::Duration;

use ed25519_dalek::{Signer, SigningKey};
use serde_json::{Value, json};
use superid_protocol::login::Decision;
use superid_protocol::{
    Bytes, DeviceId, Envelope, Header, KdfSettings, KeyId, PublicKey, Signature, SignedHeader,
    Statement, VaultId, routes,
};

use crate::stage::{SITE, Stage};

const DEVICE: DeviceId = DeviceId::from_bytes([1; 16]);

pub(crate) struct App<'a> {
    stage: &'a Stage,
    key: SigningKey,
    session: String,
}

impl<'a> App<'a> {
    pub(crate) async fn sign_up(stage: &'a Stage, name: &str) -> Self {
        let (key, session) = (SigningKey::from_bytes(&[2; 32]), String::new());
        let public_key = PublicKey(Bytes(key.verifying_key().to_bytes()));
        let mut app = Self {
            stage,
            key,
            session,
        };
        let header = Header::first(
            VaultId::from_bytes([3; 16]),
            KdfSettings::standard([4; 16]),
            Bytes([5; 32]),
            KeyId::from_bytes([6; 16]),
            Envelope::from_bytes(vec![7]),
            public_key,
        );
        let sign_up = json!({
            "name": name, "email": "ann@example.com", "language": "en", "termsVersion": 1,
            "header": SignedHeader::new(&header, |statement| app.sign(statement)).unwrap(),
            "device": {
                "id": DEVICE, "name": "Phone", "platform": "android", "publicKey": public_key,
            },
        });
        app.post(routes::ACCOUNTS, sign_up).await;
        app.session = app.open_session().await;
        let code = app.mailed_code().await;
        app.post(routes::VERIFICATION, json!({ "code": code }))
            .await;
        app
    }

    pub(crate) async fn decide(&self, token: &str, decision: Decision) {
        let request = self
            .post(routes::LOGIN_SCAN, json!({ "loginToken": token }))
            .await;
        assert_eq!(
            (&request["site"], &request["ip"]),
            (&json!(SITE), &json!("127.0.0.1"))
        );
        let (token, site) = (token.parse().unwrap(), SITE.parse().unwrap());
        let signature = self.sign(&Statement::decision(DEVICE, &token, &site, decision));
        let signed = json!({
            "loginToken": token, "site": site, "decision": decision, "signature": signature,
        });
        self.post(routes::LOGIN_DECISION, signed).await;
    }

    async fn open_session(&self) -> String {
        let mut request = self
            .post(routes::CHALLENGES, json!({ "deviceId": DEVICE }))
            .await;
        let challenge = request["challenge"].as_str().unwrap().parse().unwrap();
        request["deviceId"] = json!(DEVICE);
        request["signature"] = json!(self.sign(&Statement::session(DEVICE, &challenge)));
        let session = self.post(routes::SESSIONS, request).await;
        session["token"].as_str().unwrap().to_owned()
    }

    async fn mailed_code(&self) -> String {
        let outbox = self.stage.data.path().join("outbox");
        let first_mail = async {
            loop {
                match outbox.read_dir().unwrap().next() {
                    Some(entry) => return std::fs::read(entry.unwrap().path()).unwrap(),
                    None => tokio::time::sleep(Duration::from_millis(10)).await,
                }
            }
        };
        let mail = tokio::time::timeout(Duration::from_secs(15), first_mail)
            .await
            .unwrap();
        let mail = mail_parser::MessageParser::new().parse(&mail).unwrap();
        let text = mail.body_text(0).unwrap();
        let mut numbers = text.split(|c: char| !c.is_ascii_digit());
        numbers.find(|number| number.len() == 8).unwrap().to_owned()
    }

    fn sign(&self, statement: &Statement) -> Signature {
        Signature(Bytes(self.key.sign(statement.as_bytes()).to_bytes()))
    }

    async fn post(&self, path: &str, body: Value) -> Value {
        let url = format!("http://{}{path}", self.stage.server.address());
        let request = self.stage.http.post(url).bearer_auth(&self.session);
        let response = request.json(&body).send().await.unwrap();
        response
            .error_for_status()
            .unwrap()
            .json()
            .await
            .unwrap_or_default()
    }
}
