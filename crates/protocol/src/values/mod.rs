//! Small values that are parsed once, and cannot be wrong afterwards.

#[macro_use]
mod wire_text;

pub(crate) mod bytes;
pub(crate) mod concealed;
pub(crate) mod email;
pub(crate) mod ids;
pub(crate) mod invalid;
pub(crate) mod name;
pub(crate) mod phone;
pub(crate) mod signature;
pub(crate) mod timestamp;
pub(crate) mod tokens;
