//! The server's own pages in Chromium, and other people's software as its clients.
//!
//! axe-core checks each page that is reviewed. `SUPERID_SCREENSHOTS=folder` also saves it.

#![cfg(all(test, target_os = "linux"))]

mod apache;
mod console;
mod defence;
mod keyring;
mod kit;
mod openid_client;
mod portal;
mod sign_in;
mod tabs;
