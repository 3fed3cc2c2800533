//! Keeping this device's copy of a vault equal to the server's.

pub(crate) mod background;
pub(crate) mod expiry;
pub(crate) mod header;
pub(crate) mod sync;
