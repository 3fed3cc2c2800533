//! Accounts: their rows, their states, and the limits on guessing their passwords.

pub(crate) mod guesses;
pub(crate) mod spare_address;
pub(crate) mod state;
pub(crate) mod store;

pub(crate) use self::guesses::password_guesses;
pub(crate) use self::spare_address::{EXPIRING, mail_spare_address};
pub(crate) use self::store::{find, lock, put_back, revise, with_email};
