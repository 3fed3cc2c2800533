//! Layer 0: what every capability stands on. It decides nothing about an account.

pub(crate) mod app;
pub(crate) mod config;
pub(crate) mod data_folder;
pub(crate) mod database;
pub(crate) mod error;
pub(crate) mod geoip;
pub(crate) mod html;
pub(crate) mod http;
pub(crate) mod jobs;
pub(crate) mod mail;
pub(crate) mod messages;
pub(crate) mod metrics;
pub(crate) mod outbound;
pub(crate) mod qr;
pub(crate) mod random_token;
pub(crate) mod secret;
pub(crate) mod signing_keys;
pub(crate) mod sms;
pub(crate) mod sortable_id;
pub(crate) mod throttle;
pub(crate) mod variant_name;
pub(crate) mod webauthn;
pub(crate) mod wiring;

use self::database::Expiring;

pub(crate) const EXPIRING: &[Expiring] = &[
    jobs::EXPIRING,
    mail::EXPIRING,
    throttle::EXPIRING,
    webauthn::EXPIRING,
];
