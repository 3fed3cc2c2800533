//! Users and their devices, speaking the protocol directly.

use ed25519_dalek::{Signer, SigningKey};
use reqwest::{Method, RequestBuilder};
use serde::Serialize;
use serde_json::{Value, json};
use superid_protocol::account::{Challenge, Language, NewDevice, Session, SignUp};
use superid_protocol::login::{Answers, Decision};
use superid_protocol::sync::{Cursor, Push};
use superid_protocol::{
    AuthProof, Bytes, DeviceId, Digest, Envelope, EnvelopeParts, Header, KdfSettings, KeyId,
    PublicKey, RecordId, Signature, SignedHeader, Statement, VaultId, routes,
};

use super::{Answer, World, send};

const KEY_ID: KeyId = KeyId::from_bytes([7; 16]);

fn sign(key: &SigningKey, statement: &Statement) -> Signature {
    Signature(Bytes(key.sign(statement.as_bytes()).to_bytes()))
}

fn public_key(key: &SigningKey) -> PublicKey {
    PublicKey(Bytes(key.verifying_key().to_bytes()))
}

fn derive<const N: usize>(label: &str) -> [u8; N] {
    let digest = Digest::of(label.as_bytes());
    std::array::from_fn(|index| digest.0[index])
}

/// Record `number`, with `content` as its ciphertext, in place of the one that had `replaces`.
pub(crate) fn push(number: u32, content: &str, replaces: Option<&str>) -> Push {
    let seal = |content: &str| {
        Envelope::from_parts(&EnvelopeParts {
            key_id: KEY_ID,
            nonce: [0; 24],
            ciphertext: content.as_bytes(),
        })
    };
    Push {
        id: RecordId::from_bytes(u128::from(number).to_be_bytes()),
        replaces: replaces.map(|content| seal(content).hash()),
        envelope: seal(content),
    }
}

/// Someone whose address and keys all follow from their name.
#[derive(Clone, Copy)]
pub(crate) struct Person<'a>(pub(crate) &'a str);

impl Person<'_> {
    pub(crate) fn email(self) -> String {
        format!("{}@example.com", self.0)
    }

    pub(crate) fn auth_key(self) -> AuthProof {
        AuthProof::from_bytes(derive(&format!("{} auth", self.0)))
    }

    pub(crate) fn header(self, change: impl FnOnce(&mut Header)) -> SignedHeader {
        let key = SigningKey::from_bytes(&derive(self.0));
        let mut header = Header::first(
            VaultId::from_bytes(derive(self.0)),
            KdfSettings::standard(derive(self.0)),
            self.auth_key().digest(),
            KEY_ID,
            Envelope::from_bytes(vec![1; 89]),
            public_key(&key),
        );
        change(&mut header);
        SignedHeader::new(&header, |statement| sign(&key, statement)).unwrap()
    }

    /// The header after `number` changes of password, with the key that proves the last.
    pub(crate) fn new_password(self, number: u32) -> (SignedHeader, AuthProof) {
        let auth_key = AuthProof::from_bytes(derive(&format!("{} auth {number}", self.0)));
        let header = self.header(|header| {
            (header.number, header.password_number) = (number + 1, number);
            header.auth_hash = auth_key.digest();
        });
        (header, auth_key)
    }

    pub(crate) fn possession(self) -> Signature {
        let statement = Statement::possession(VaultId::from_bytes(derive(self.0)));
        sign(&SigningKey::from_bytes(&derive(self.0)), &statement)
    }

    /// One of their devices, not yet enrolled.
    pub(crate) fn device(self, name: &str) -> Device {
        let label = format!("{} {name}", self.0);
        Device {
            id: DeviceId::from_bytes(derive(&label)),
            key: SigningKey::from_bytes(&derive(&label)),
            header_hash: self.header(|_| ()).hash(),
            token: String::new(),
        }
    }

    pub(crate) fn sign_up_request(self) -> SignUp {
        SignUp {
            name: self.0.parse().unwrap(),
            email: self.email().parse().unwrap(),
            language: Language::English,
            terms_version: 1,
            header: self.header(|_| ()),
            device: self.device("first").describe(),
        }
    }

    pub(crate) fn sign_in_request(self, auth_key: &AuthProof) -> Value {
        let device = self.device("second").describe();
        json!({ "email": self.email(), "authKey": auth_key, "device": device })
    }

    pub(crate) async fn sign_up(self, world: &World) -> Device {
        let request = self.sign_up_request();
        world.post(routes::ACCOUNTS, request).await.ok();
        self.device("first").with_session(world).await
    }

    pub(crate) async fn sign_in(self, world: &World) -> Device {
        let request = self.sign_in_request(&self.auth_key());
        world.post(routes::DEVICES, request).await.ok();
        self.device("second").with_session(world).await
    }

    pub(crate) async fn verified(self, world: &World) -> Device {
        let device = self.sign_up(world).await;
        let code = world.last_mail_to(&self.email()).await.code();
        device.verify(world, &code).await.ok();
        device
    }
}

#[derive(Clone)]
pub(crate) struct Device {
    pub(crate) id: DeviceId,
    pub(crate) key: SigningKey,
    pub(crate) header_hash: Digest,
    pub(crate) token: String,
}

impl Device {
    pub(crate) fn describe(&self) -> NewDevice {
        NewDevice {
            id: self.id,
            name: "Laptop".parse().unwrap(),
            platform: "linux".parse().unwrap(),
            public_key: public_key(&self.key),
        }
    }

    /// A session request, with a fresh challenge signed.
    pub(crate) async fn session_request(&self, world: &World) -> Value {
        let answer = world.post(routes::CHALLENGES, json!({ "deviceId": self.id }));
        let Challenge { challenge } = answer.await.read();
        let signature = sign(&self.key, &Statement::session(self.id, &challenge));
        json!({ "deviceId": self.id, "challenge": challenge, "signature": signature })
    }

    pub(crate) async fn with_session(&self, world: &World) -> Self {
        let request = self.session_request(world).await;
        let session: Session = world.post(routes::SESSIONS, request).await.read();
        let token = session.token.expose_text().to_string();
        Self {
            token,
            ..self.clone()
        }
    }

    pub(crate) fn request(&self, world: &World, method: Method, path: &str) -> RequestBuilder {
        world.request(method, path).bearer_auth(&self.token)
    }

    pub(crate) async fn post(&self, world: &World, path: &str, body: impl Serialize) -> Answer {
        send(self.request(world, Method::POST, path).json(&body)).await
    }

    /// Takes the header as its own if the server does.
    pub(crate) async fn change_header(&mut self, world: &World, header: &SignedHeader) -> Answer {
        let change = json!({ "replaces": self.header_hash, "header": header });
        let answer = send(
            self.request(world, Method::PUT, routes::HEADER)
                .json(&change),
        )
        .await;
        if answer.status == 204 {
            self.header_hash = header.hash();
        }
        answer
    }

    pub(crate) async fn verify(&self, world: &World, code: &str) -> Answer {
        let body = json!({ "code": code });
        self.post(world, routes::VERIFICATION, body).await
    }

    pub(crate) async fn resend(&self, world: &World) -> Answer {
        send(self.request(world, Method::POST, routes::VERIFICATION_RESEND)).await
    }

    pub(crate) async fn change_email(&self, world: &World, email: &str) -> Answer {
        let request = self.request(world, Method::PUT, routes::EMAIL);
        send(request.json(&json!({ "email": email }))).await
    }

    pub(crate) async fn sync(
        &self,
        world: &World,
        cursor: Option<Cursor>,
        push: &[Push],
    ) -> Answer {
        let body = json!({ "cursor": cursor, "headerHash": self.header_hash, "push": push });
        self.post(world, routes::SYNC, body).await
    }

    pub(crate) async fn scan(&self, world: &World, token: &str) -> Answer {
        let body = json!({ "loginToken": token });
        self.post(world, routes::LOGIN_SCAN, body).await
    }

    pub(crate) fn signed_decision(&self, token: &str, site: &str, decision: Decision) -> Value {
        self.signed_answers(token, site, decision, &Answers::default())
    }

    pub(crate) fn signed_answers(
        &self,
        token: &str,
        site: &str,
        decision: Decision,
        answers: &Answers,
    ) -> Value {
        let statement = Statement::decision(
            self.id,
            &token.parse().unwrap(),
            &site.parse().unwrap(),
            decision,
        );
        let signature = sign(&self.key, &statement.with(answers));
        json!({ "loginToken": token, "site": site, "decision": decision, "answers": answers, "signature": signature })
    }

    pub(crate) async fn decide(
        &self,
        world: &World,
        token: &str,
        site: &str,
        decision: Decision,
    ) -> Answer {
        let signed = self.signed_decision(token, site, decision);
        self.post(world, routes::LOGIN_DECISION, signed).await
    }

    /// Scans, and approves for the site that the server names.
    pub(crate) async fn approve(&self, world: &World, token: &str) {
        let request = self.scan(world, token).await.json();
        let site = request["site"].as_str().unwrap();
        self.decide(world, token, site, Decision::Approve)
            .await
            .ok();
    }
}
