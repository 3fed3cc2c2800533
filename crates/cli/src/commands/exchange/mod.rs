//! Files to and from other password managers.

pub(crate) mod export;
pub(crate) mod import;
