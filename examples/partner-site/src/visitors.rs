//! Sessions, in memory. A real shop has its framework's in this place.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::http::{HeaderMap, HeaderName, header};

use crate::superid::User;

const COOKIE: &str = "shop_session=";

#[derive(Clone)]
pub(crate) enum Visitor {
    /// Is being shown the QR code of this login token.
    Scanning(String),
    SignedIn(User),
}

pub(crate) struct Visitors {
    sessions: Mutex<HashMap<u128, (Visitor, Instant)>>,
    https: bool,
}

impl Visitors {
    pub(crate) fn new(https: bool) -> Self {
        let sessions = Mutex::default();
        Self { sessions, https }
    }

    /// Opens a session, and answers the header that sets its cookie.
    pub(crate) fn admit(&self, visitor: Visitor) -> [(HeaderName, String); 1] {
        let lifetime = match visitor {
            Visitor::Scanning(_) => Duration::from_mins(2),
            Visitor::SignedIn(_) => Duration::from_hours(12),
        };
        let (id, now) = (rand::random(), Instant::now());
        let mut sessions = self.lock();
        sessions.retain(|_, (_, ends)| *ends > now);
        sessions.insert(id, (visitor, now + lifetime));

        let secure = if self.https { "; Secure" } else { "" };
        let cookie = format!("{COOKIE}{id:032x}; Path=/; HttpOnly; SameSite=Lax{secure}");
        [(header::SET_COOKIE, cookie)]
    }

    pub(crate) fn find(&self, headers: &HeaderMap) -> Option<Visitor> {
        let (visitor, ends) = self.lock().get(&session_id(headers)?)?.clone();
        (ends > Instant::now()).then_some(visitor)
    }

    /// Answers whether there was a session to end.
    pub(crate) fn forget(&self, headers: &HeaderMap) -> bool {
        session_id(headers).is_some_and(|id| self.lock().remove(&id).is_some())
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<u128, (Visitor, Instant)>> {
        self.sessions.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn session_id(headers: &HeaderMap) -> Option<u128> {
    let mut cookies = headers.get(header::COOKIE)?.to_str().ok()?.split(';');
    let id = cookies.find_map(|cookie| cookie.trim().strip_prefix(COOKIE))?;
    u128::from_str_radix(id, 16).ok()
}
