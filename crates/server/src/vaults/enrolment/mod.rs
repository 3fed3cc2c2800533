//! How a device comes to hold a private vault. Each way proves the master password, or a receipt.

pub(crate) mod add_device;
pub(crate) mod after_restore;
pub(crate) mod new_password;
pub(crate) mod sign_up;
