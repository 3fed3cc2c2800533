//! The vault as a keyring, against Apache, `oidc-provider`, git, and servers that misbehave.

mod basic;
mod git;
mod grants;
mod kit;
mod manual;
mod oauth;
mod redirects;
mod renewal;
mod run;
