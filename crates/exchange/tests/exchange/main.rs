//! Files in and out, with a real vault and the real `keepassxc-cli`.

#![cfg(test)]

mod any_vault;
mod importing;
mod keepass;
mod kit;
mod layouts;
mod products;
mod refusals;
mod round_trips;
mod samples;
mod tables;
mod vaults;
