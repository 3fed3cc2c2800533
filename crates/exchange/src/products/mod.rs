//! One module for each product's files, other than tables.

pub(crate) mod aegis;
pub(crate) mod bitwarden;
pub(crate) mod cxf;
pub(crate) mod dashlane;
pub(crate) mod enpass;
pub(crate) mod keepass;
pub(crate) mod keeper;
pub(crate) mod one_password;
pub(crate) mod otpauth;
pub(crate) mod proton;
pub(crate) mod superid;
