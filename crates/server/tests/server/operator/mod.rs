//! What an operator does: the server's commands, backups and the secret.

mod backup;
pub(crate) mod command;
mod secret;
mod upkeep;
