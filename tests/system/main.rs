//! The real `superid`, `superid-server` and partner site, driven as their users drive them.

#![allow(clippy::unwrap_used)]

mod accounts;
mod items;
mod kit;
mod logins;
mod passwords;
mod secrecy;
mod sync;
mod tls;
