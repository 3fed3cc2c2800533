//! The secret that all nodes share, with which the server recognises what it made.

use hmac::digest::Key;
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use subtle::ConstantTimeEq;
use superid_protocol::{Bytes, Digest, Random};

use crate::database::{Database, sql};

/// What a MAC is for. None made for one purpose serves for another.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    MadeUpSalt,
    Challenge,
    EmailCode,
    ReleaseLink,
    LoginToken,
    MailQueue,
    ResetCode,
    Receipt,
    RefreshToken,
    SessionId,
    UserCode,
    SmsCode,
    RemovalCode,
    RecoveryCode,
    Authenticator,
    Ticket,
}

impl Purpose {
    fn label(self) -> &'static [u8] {
        match self {
            Self::MadeUpSalt => b"made-up salt",
            Self::Challenge => b"challenge",
            Self::EmailCode => b"e-mail code",
            Self::ReleaseLink => b"release link",
            Self::LoginToken => b"login token",
            Self::MailQueue => b"mail queue",
            Self::ResetCode => b"reset code",
            Self::Receipt => b"receipt",
            Self::RefreshToken => b"refresh token",
            Self::SessionId => b"session id",
            Self::UserCode => b"user code",
            Self::SmsCode => b"SMS code",
            Self::RemovalCode => b"removal code",
            Self::RecoveryCode => b"recovery code",
            Self::Authenticator => b"authenticator",
            Self::Ticket => b"ticket",
        }
    }
}

/// A MAC cut to 128 bits.
pub(crate) type Tag = [u8; 16];

pub(crate) struct ServerSecret(Hmac<Sha256>);

impl ServerSecret {
    /// The first node to start makes it.
    pub(crate) async fn load(database: &Database, random: &dyn Random) -> sqlx::Result<Self> {
        let mut tx = database.write().await?;
        sql("INSERT INTO secrets (name, value) VALUES ('server', $1) ON CONFLICT DO NOTHING")
            .bind(&Bytes::<64>(random.bytes()))
            .run(&mut tx)
            .await?;
        let key: Bytes<64> = sql("SELECT value FROM secrets WHERE name = 'server'")
            .one(&mut tx)
            .await?;
        tx.commit().await?;
        Ok(Self(Hmac::new(&Key::<Hmac<Sha256>>::from(key.0))))
    }

    pub(crate) fn mac(&self, purpose: Purpose, parts: &[&[u8]]) -> Digest {
        let mut mac = self.0.clone();
        for part in [purpose.label()].iter().chain(parts) {
            mac.update(&(part.len() as u64).to_be_bytes());
            mac.update(part);
        }
        Bytes(mac.finalize().into_bytes().into())
    }

    pub(crate) fn tag(&self, purpose: Purpose, parts: &[&[u8]]) -> Tag {
        let mac = self.mac(purpose, parts);
        std::array::from_fn(|index| mac.0[index])
    }

    /// Compares in constant time.
    pub(crate) fn made(&self, tag: &Tag, purpose: Purpose, parts: &[&[u8]]) -> bool {
        self.tag(purpose, parts).ct_eq(tag).into()
    }
}
