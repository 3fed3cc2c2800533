//! What every capability stands on: the HTTP edge, the database, mail and metrics.

mod connections;
mod database;
mod http;
mod limits;
mod mail;
mod metrics;
mod tls;
