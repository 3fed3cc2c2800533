//! The ways back in without the master password.

pub(crate) mod kit;
pub(crate) mod reset;
