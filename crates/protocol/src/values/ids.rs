//! Random identifiers, one type for each thing that has one.

use std::fmt;
use std::str::FromStr;

use uuid::Uuid;

use crate::{Invalid, Random};

macro_rules! id {
    ($name:ident, $description:literal) => {
        #[doc = $description]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(type = "string"))]
        pub struct $name(Uuid);

        impl $name {
            /// A new, random one.
            pub fn generate(random: &dyn Random) -> Self {
                Self(uuid::Builder::from_random_bytes(random.bytes()).into_uuid())
            }

            /// The id with these bytes.
            pub const fn from_bytes(bytes: [u8; 16]) -> Self {
                Self(Uuid::from_bytes(bytes))
            }

            /// The id's bytes.
            pub const fn as_bytes(&self) -> &[u8; 16] {
                self.0.as_bytes()
            }
        }

        impl FromStr for $name {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                Uuid::try_parse(text).map(Self).map_err(|_| Invalid::Id)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        wire_text!($name, $description, |id| id.to_string());
    };
}

id!(AccountId, "An account's UUID.");
id!(DeviceId, "The UUID of one installation.");
id!(VaultId, "A vault's UUID.");
id!(KeyId, "A vault key's UUID.");
id!(BlobId, "The UUID of an attachment's content.");
id!(RecordId, "The UUID of an item or category.");
id!(ClientId, "The UUID of an OpenID Connect client.");
id!(SignInId, "The UUID of one visit to the sign-in page.");
id!(
    EntryId,
    "The UUID of one entry in a list of an account, such as a passkey."
);
