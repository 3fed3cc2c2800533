//! The server, tested over HTTP.
//!
//! The tests run on SQLite, or on PostgreSQL when `SUPERID_TEST_POSTGRES` holds the URL of a user
//! who may create databases. Each test then leaves a database there, so use a throwaway cluster.

#![expect(clippy::unwrap_used, reason = "a failed step should fail its test")]

mod kit;

mod layers;
mod oidc;
mod operator;
mod owner;
mod people;
mod platform;
mod qr_login;
mod vaults;
