//! Android's autofill: which fields of another app's screen are a login, who is asking for it, and
//! what to fill in or save.
//!
//! Android describes a [`Screen`]. [`LoginForm::find`] needs no vault, so the service can tell
//! whether to offer anything before the user is asked to unlock.

mod browsers;
mod form;
mod role;
mod saving;
mod screen;

pub use form::{FieldId, LoginForm};
pub use saving::{LoginMatch, TypedLogin};
pub use screen::Screen;

pub use crate::released::Novelty;
