//! This device's place in an account.

pub(crate) mod attempt;
pub(crate) mod session;
