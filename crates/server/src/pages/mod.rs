//! Layer 5: the account's pages, the administrators' console, and the routes behind the console.

pub(crate) mod admin;
pub(crate) mod portal;
