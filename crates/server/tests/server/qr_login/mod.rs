//! QR login, from the side of the app and of the partner.

mod decisions;
mod repeats;
mod status;
