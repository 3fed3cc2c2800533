//! An account and what belongs to it.

pub mod account;
pub mod devices;
pub mod events;
pub mod factors;
pub mod owner;
pub mod recovery;
pub(crate) mod state;
