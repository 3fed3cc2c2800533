//! The generator, the health report and the log of uses.

pub(crate) mod generator;
pub(crate) mod health;
pub(crate) mod uses;
