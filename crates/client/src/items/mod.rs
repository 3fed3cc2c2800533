//! What the client adds to the items of a vault.

pub(crate) mod attachments;
pub(crate) mod export;
pub(crate) mod one_time;
