//! How a layer reaches one above it without importing it.

/// A layer declares what it needs from above as a trait in its `hooks.rs`, and calls it on this
/// type, as in `Wiring::end_sign_ins(tx, account, now)`. `server/wiring.rs` implements those traits.
///
/// A hook takes its caller's transaction, so a change and what follows from it commit together.
pub(crate) struct Wiring;
