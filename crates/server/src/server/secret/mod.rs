//! Setting up, replacing and restoring the server's secret, with all that is sealed under it.

pub(crate) mod restoring;
pub(crate) mod rotation;
pub(crate) mod setup;
