//! The app's window and a visitor's browser, as things that a test can use.

mod app;
mod browser;
mod desktop;
mod partner;
mod phone;
mod pictures;
mod process;
mod review;
mod steps;

pub(crate) use app::App;
pub(crate) use browser::Browser;
pub(crate) use desktop::Desktop;
pub(crate) use partner::Partner;
pub(crate) use phone::Phone;
pub(crate) use pictures::{png, qr_code_of};
pub(crate) use steps::{EMAIL, NAME, NEW_PASSWORD, PASSWORD};
pub(crate) use superid_rig::key;
