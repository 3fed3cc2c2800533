//! A user, and their devices.

use anyhow::Result;
use ed25519_dalek::{Signer, SigningKey};
use serde_json::{Value, json};
use superid_protocol::account::{Challenge, Language, NewDevice, Session, SignUp};
use superid_protocol::events::EventPage;
use superid_protocol::login::{Decision, LoginRequest, SignedDecision};
use superid_protocol::sync::{Cursor, Push, SyncRequest, SyncResponse};
use superid_protocol::{
    AuthProof, Bytes, DeviceId, Digest, Envelope, EnvelopeParts, Header, KdfSettings, KeyId,
    PublicKey, Random, RecordId, Signature, SignedHeader, Statement, SystemRandom, VaultId, routes,
};

use super::Line;

const RANDOM: &dyn Random = &SystemRandom;
const KEY_ID: KeyId = KeyId::from_bytes([7; 16]);
/// About what a login with a short history takes.
const RECORD_BYTES: usize = 1024;

/// Someone with an address and a master password.
pub struct Person {
    /// Their address.
    pub email: String,
    auth_key: AuthProof,
    header: SignedHeader,
}

/// An enrolled device with an open session.
pub struct Phone {
    id: DeviceId,
    key: SigningKey,
    header_hash: Digest,
    session: String,
}

impl Person {
    /// With no account yet.
    pub fn new(name: &str) -> Result<Self> {
        let key = SigningKey::from_bytes(&RANDOM.bytes());
        let auth_key = AuthProof::from_bytes(RANDOM.bytes());
        let header = Header::first(
            VaultId::generate(RANDOM),
            KdfSettings::standard(RANDOM.bytes()),
            auth_key.digest(),
            KEY_ID,
            Envelope::from_bytes(vec![1; 89]),
            public_key(&key),
        );
        Ok(Self {
            email: format!("{name}@example.com"),
            auth_key,
            header: SignedHeader::new(&header, |statement| sign(&key, statement))?,
        })
    }

    /// Makes the account, and gives its first device.
    pub fn sign_up(&self, line: &Line) -> Result<Phone> {
        let phone = self.new_phone();
        let request = SignUp {
            name: "Ann".parse()?,
            email: self.email.parse()?,
            language: Language::English,
            terms_version: 1,
            header: self.header.clone(),
            device: phone.describe()?,
        };
        line.post::<Value>(routes::ACCOUNTS, None, &request)?;
        phone.with_session(line)
    }

    /// All four requests by which a further device joins.
    pub fn sign_in(&self, line: &Line) -> Result<Phone> {
        line.post::<KdfSettings>(routes::KDF_SETTINGS, None, &json!({ "email": self.email }))?;
        self.enrol(line, &self.auth_key)
    }

    /// Tries a wrong master password.
    pub fn guess(&self, line: &Line) -> Result<Phone> {
        self.enrol(line, &AuthProof::from_bytes(RANDOM.bytes()))
    }

    fn enrol(&self, line: &Line, auth_key: &AuthProof) -> Result<Phone> {
        let phone = self.new_phone();
        let request =
            json!({ "email": self.email, "authKey": auth_key, "device": phone.describe()? });
        line.post::<Value>(routes::DEVICES, None, &request)?;
        phone.with_session(line)
    }

    fn new_phone(&self) -> Phone {
        Phone {
            id: DeviceId::generate(RANDOM),
            key: SigningKey::from_bytes(&RANDOM.bytes()),
            header_hash: self.header.hash(),
            session: String::new(),
        }
    }
}

impl Phone {
    /// A record that no server has yet.
    pub fn new_record() -> Push {
        Push {
            id: RecordId::generate(RANDOM),
            replaces: None,
            envelope: Envelope::from_parts(&EnvelopeParts {
                key_id: KEY_ID,
                nonce: RANDOM.bytes(),
                ciphertext: &[0; RECORD_BYTES],
            }),
        }
    }

    /// Verifies the account's address.
    pub fn verify(&self, line: &Line, code: &str) -> Result<Value> {
        line.post(
            routes::VERIFICATION,
            Some(&self.session),
            &json!({ "code": code }),
        )
    }

    /// One exchange of a sync.
    pub fn sync(&self, line: &Line, cursor: Option<Cursor>, push: &[Push]) -> Result<SyncResponse> {
        let request = SyncRequest {
            cursor,
            header_hash: self.header_hash,
            push: push.to_vec(),
        };
        line.post(routes::SYNC, Some(&self.session), &request)
    }

    /// A page of the account's security events.
    pub fn events(&self, line: &Line, query: &str) -> Result<EventPage> {
        line.send(
            "GET",
            &format!("{}?{query}", routes::EVENTS),
            Some(&self.session),
            "",
        )
    }

    /// Scans a login, and signs its approval.
    pub fn approve(&self, line: &Line, token: &str) -> Result<()> {
        let session = Some(&*self.session);
        let scan = json!({ "loginToken": token });
        let LoginRequest { site, .. } = line.post(routes::LOGIN_SCAN, session, &scan)?;
        let (login_token, decision) = (token.parse()?, Decision::Approve);
        let statement = Statement::decision(self.id, &login_token, &site, decision);
        let signed = SignedDecision {
            signature: sign(&self.key, &statement),
            login_token,
            site,
            decision,
            answers: Default::default(),
        };
        line.post(routes::LOGIN_DECISION, session, &signed)
    }

    fn describe(&self) -> Result<NewDevice> {
        Ok(NewDevice {
            id: self.id,
            name: "Phone".parse()?,
            platform: "android".parse()?,
            public_key: public_key(&self.key),
        })
    }

    fn with_session(mut self, line: &Line) -> Result<Self> {
        let ask = json!({ "deviceId": self.id });
        let Challenge { challenge } = line.post(routes::CHALLENGES, None, &ask)?;
        let signature = sign(&self.key, &Statement::session(self.id, &challenge));
        let answer = json!({ "deviceId": self.id, "challenge": challenge, "signature": signature });
        let Session { token } = line.post(routes::SESSIONS, None, &answer)?;
        self.session = token.expose_text().to_string();
        Ok(self)
    }
}

fn sign(key: &SigningKey, statement: &Statement) -> Signature {
    Signature(Bytes(key.sign(statement.as_bytes()).to_bytes()))
}

fn public_key(key: &SigningKey) -> PublicKey {
    PublicKey(Bytes(key.verifying_key().to_bytes()))
}
