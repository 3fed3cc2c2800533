//! Why a piece of text is not the value that it should be.

use crate::limits;

/// A value that did not parse. The message never repeats the value, which may be a secret.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Invalid {
    /// Not an [`Email`](crate::Email).
    #[error("that is not an e-mail address; write it like ann@example.com")]
    Email,
    /// Not a [`Name`](crate::Name).
    #[error("a name has 1 to {} characters, on one line", limits::NAME_CHARS)]
    Name,
    /// Not a telephone number.
    #[error("write the number with its country code, like +55 11 91234-5678")]
    PhoneNumber,
    /// Not a [`PartnerSite`](crate::PartnerSite).
    #[error(
        "a partner's address is www. and a registrable domain, like www.shop.example, \
         with no scheme, port, path or further subdomain"
    )]
    PartnerSite,
    /// Not a [`LoginSite`](crate::LoginSite).
    #[error("that is not a host name")]
    Host,
    /// Not an [`EmailCode`](crate::EmailCode).
    #[error("the code is the 8 digits in the e-mail")]
    EmailCode,
    /// Not a key or token with this many Base64 characters.
    #[error("expected {0} Base64 characters")]
    Base64Length(usize),
    /// Not Base64.
    #[error("expected Base64")]
    Base64,
    /// Not a UUID.
    #[error("an id is a UUID")]
    Id,
    /// Not a [`Timestamp`](crate::Timestamp).
    #[error("a time is written as in RFC 3339, and is not before 1970")]
    Timestamp,
}
