//! Autofill on view trees as Android reports them, against a real vault.

#![allow(clippy::unwrap_used)]

mod filling;
mod recognition;
mod screens;
