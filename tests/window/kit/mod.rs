//! The app's window and a visitor's browser, as things that a test can use.

mod app;
mod browser;
mod desktop;
mod partner;
mod phone;
mod steps;
mod webdriver;

pub(crate) use app::App;
pub(crate) use browser::Browser;
pub(crate) use partner::Partner;
pub(crate) use phone::Phone;
pub(crate) use steps::{EMAIL, NAME, NEW_PASSWORD, PASSWORD};
pub(crate) use webdriver::key;
