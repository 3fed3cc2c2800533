//! The vault through its public API, on real files.

#![allow(clippy::unwrap_used, clippy::panic)]

mod categories;
mod file;
mod frozen;
mod items;
mod kit;
mod phone;
mod trash;
