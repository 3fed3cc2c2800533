//! QR codes.

pub(crate) mod pictures;
pub(crate) mod scan;
