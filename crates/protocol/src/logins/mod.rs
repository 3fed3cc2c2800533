//! Signing in to a partner site.

pub(crate) mod browser;
pub mod login;
pub(crate) mod site;
