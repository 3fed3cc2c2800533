//! An account's life: its invitation, its changes of state, and its removal.

pub(crate) mod invitations;
pub(crate) mod removal;
