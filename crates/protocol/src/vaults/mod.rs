//! A vault as the server sees it: a header, sealed records and blobs.

pub mod blobs;
pub(crate) mod envelope;
pub(crate) mod header;
pub(crate) mod kdf;
pub mod sync;
