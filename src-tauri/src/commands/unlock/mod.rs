//! The master password, and opening and closing the vault.

pub(crate) mod key_file;
pub(crate) mod locking;
pub(crate) mod password;
