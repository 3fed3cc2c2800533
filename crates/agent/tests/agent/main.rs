//! The agent's rules, on a real vault and a clock that the tests move.

#![allow(clippy::unwrap_used)]

mod access;
mod kit;
mod locking;
mod pending;
