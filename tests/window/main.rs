//! The app in its real window, on a display of its own, driven as a user would drive it.
//!
//! `SUPERID_SCREENSHOTS=folder` also saves each screen wide and narrow, light and dark.

#![cfg(all(test, target_os = "linux"))]

mod account;
mod devices;
mod forgot;
mod history;
mod items;
mod journey;
mod kit;
mod layout;
mod locking;
mod password;
mod phone;
mod scanning;
