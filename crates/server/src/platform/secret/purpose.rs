//! The uses of the server's keys.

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
    RecoveryShare,
    Keyring,
    Fingerprint,
}

impl Purpose {
    pub(super) fn label(self) -> &'static [u8] {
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
            Self::RecoveryShare => b"recovery share",
            Self::Keyring => b"keyring",
            Self::Fingerprint => b"fingerprint",
        }
    }

    /// Whether its MACs are names, which a rotation must not change. Made-up salts that changed
    /// while real ones stayed would tell the two apart.
    pub(super) fn is_constant(self) -> bool {
        matches!(
            self,
            Self::MadeUpSalt | Self::SessionId | Self::UserCode | Self::Ticket
        )
    }

    /// Whether a stored hash or a signature must match too, so that a leaked key alone forges nothing.
    pub(super) fn survives_a_leak(self) -> bool {
        matches!(
            self,
            Self::RefreshToken | Self::LoginToken | Self::Challenge
        )
    }
}
