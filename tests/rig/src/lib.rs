//! Runs SuperID's real binaries on loopback, for the tests, the demo and the benchmark.
//!
//! Everything here ends its processes and deletes its folder when it is dropped.

mod apache;
mod authenticator;
mod axe;
mod breach_service;
mod chromium;
mod device;
mod files;
mod http;
mod outbox;
mod peer;
mod postgres;
mod process;
mod server;
mod site;
mod webdriver;
#[cfg(feature = "wire")]
pub mod wire;

pub use apache::Apache;
pub use authenticator::authenticator_code;
pub use breach_service::BreachService;
pub use chromium::Chromium;
pub use device::{Device, Outcome};
pub use files::{checkout, files_holding, files_under};
pub use http::{Answer, Visitor};
pub use outbox::{Mail, Outbox};
pub use peer::peer;
pub use postgres::Postgres;
pub use process::{
    Process, allow_open_files, binary, eventually, free_port, is_root, use_binaries_in,
};
pub use server::Server;
pub use site::Site;
pub use webdriver::{WebDriver, key};
