//! The server, tested over HTTP.
//!
//! The tests run on SQLite, or on PostgreSQL when `SUPERID_TEST_POSTGRES` holds the URL of a user
//! who may create databases. Each test then leaves a database there, so use a throwaway cluster.

#![expect(clippy::unwrap_used, reason = "a failed step should fail its test")]

mod kit;

mod access;
mod accounts;
mod backup;
mod blobs;
mod changes;
mod command;
mod connections;
mod database;
mod equal_work;
mod headers;
mod http;
mod later_node;
mod limits;
mod login_decisions;
mod login_repeats;
mod login_status;
mod mail;
mod metrics;
mod oidc;
mod owner;
mod pruning;
mod resets;
mod secret;
mod sessions;
mod sync;
mod tls;
mod upkeep;
mod verification;
