//! Layer 4: the protocols that sites speak. Each is a user of the sign-in layer.

pub(crate) mod key_rotation;
pub(crate) mod oidc;
pub(crate) mod partners;
