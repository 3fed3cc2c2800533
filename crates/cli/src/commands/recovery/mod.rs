//! A new master password, and the ways back from a forgotten one.

pub(crate) mod credentials;
pub(crate) mod password;
pub(crate) mod reset;
