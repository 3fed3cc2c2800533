//! Layer 1: accounts, and what each one has apart from a vault.

pub(crate) mod accounts;
pub(crate) mod api_keys;
pub(crate) mod audit;
pub(crate) mod codes;
pub(crate) mod devices;
pub(crate) mod event_list;
pub(crate) mod events;
pub(crate) mod factors;
pub(crate) mod hooks;
pub(crate) mod licences;
pub(crate) mod lifecycle;
pub(crate) mod passkeys;
pub(crate) mod profile;
pub(crate) mod scopes;
pub(crate) mod sessions;
pub(crate) mod terms;
pub(crate) mod travel;
pub(crate) mod verification;

use self::sessions::challenge;
use crate::platform::database::Expiring;
use crate::platform::http::Routes;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .merge(api_keys::routes())
        .merge(devices::routes())
        .merge(event_list::routes())
        .merge(factors::routes())
        .merge(licences::routes())
        .merge(lifecycle::routes())
        .merge(passkeys::routes())
        .merge(profile::routes())
        .merge(sessions::routes())
        .merge(terms::routes())
        .merge(verification::routes())
}

pub(crate) const EXPIRING: &[Expiring] = &[
    accounts::EXPIRING,
    codes::EXPIRING,
    factors::EXPIRING,
    sessions::EXPIRING,
    challenge::EXPIRING,
];
