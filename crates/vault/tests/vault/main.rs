//! The vault through its public API, on real files.

#![allow(clippy::unwrap_used, clippy::panic)]

mod attachments;
mod categories;
mod editing;
mod file;
mod frozen;
mod items;
mod kit;
mod one_time;
mod phone;
mod search;
mod trash;
