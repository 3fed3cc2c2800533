//! The ways in which a browser proves whose it is.

pub(crate) mod app;
pub(crate) mod mailed_link;
pub(crate) mod passkey;
pub(crate) mod second_factor;
