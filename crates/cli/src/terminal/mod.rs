//! What a command reads from its user, and what it prints.

pub(crate) mod input;
pub(crate) mod output;
