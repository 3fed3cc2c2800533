//! The real `superid`, `superid-server` and partner site, driven as their users drive them.

#![cfg(test)]

mod access;
mod accounts;
mod attachments;
mod certified;
mod clocks;
mod conflicts;
mod crashes;
mod devices;
mod dishonest_server;
mod docs;
mod exchange;
mod file_names;
mod full_disk;
mod health;
mod items;
mod key_file;
#[cfg(target_os = "linux")]
mod keyring;
mod kinds;
mod kit;
mod languages;
mod later_server;
mod logins;
mod lost_replies;
mod manual;
mod new_password;
mod overload;
mod passwords;
mod proxy;
mod quota;
mod released;
mod resets;
mod restores;
mod secrecy;
mod simulation;
mod smtp;
mod sync;
mod tls;
mod ways_in;
