//! The app at 360×740, told that it is on a phone. Only the native calls are stood in for.

mod autofill;
mod camera;
mod keystore;
mod living;
