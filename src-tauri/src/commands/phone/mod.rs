//! What only a phone has.

pub(crate) mod autofill;
pub(crate) mod system;
