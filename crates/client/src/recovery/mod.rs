//! Getting back into a vault whose master password is forgotten.

pub(crate) mod earlier_vaults;
pub(crate) mod kit;
pub(crate) mod reset;
