//! Layer 1: accounts, and what each one has apart from a vault.

pub(crate) mod accounts;
pub(crate) mod api_keys;
pub(crate) mod audit;
pub(crate) mod codes;
pub(crate) mod devices;
pub(crate) mod event_list;
pub(crate) mod events;
pub(crate) mod factors;
pub(crate) mod licences;
pub(crate) mod lifecycle;
pub(crate) mod passkeys;
pub(crate) mod profile;
pub(crate) mod scopes;
pub(crate) mod sessions;
pub(crate) mod terms;
pub(crate) mod travel;
pub(crate) mod verification;
