//! What each command does, in a folder for each noun.

pub(crate) mod account;
pub(crate) mod exchange;
pub(crate) mod items;
pub(crate) mod keyring;
pub(crate) mod manual;
pub(crate) mod recovery;
