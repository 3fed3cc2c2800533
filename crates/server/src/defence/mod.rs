//! What stops an attack that no single request gives away.

mod atlas;
mod blocking;
pub(crate) mod travel;

pub(crate) use self::atlas::Atlas;
pub use self::blocking::BlockRule;
pub(crate) use self::blocking::block_guessers;
