//! Accounts: their addresses, sessions and factors, and what strangers can learn of them.

mod equal_work;
mod later_node;
mod sessions;
mod verification;
