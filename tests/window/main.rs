//! The app in its real window, on a display of its own, driven as a user would drive it.
//!
//! axe-core checks each screen that is reviewed.
//! `SUPERID_SCREENSHOTS=folder` also saves each screen wide and narrow, light and dark.

#![cfg(all(test, target_os = "linux"))]

mod account;
mod codes;
mod desktop;
mod devices;
mod exchange;
mod forgot;
mod history;
mod hosted;
mod items;
mod journey;
mod kinds;
mod kit;
mod layout;
mod locking;
mod memory;
mod owner;
mod password;
mod phone;
mod recovery;
mod scanning;
mod tools;
mod travel;
mod uses;
