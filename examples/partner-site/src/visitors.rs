//! Sessions, in memory. A real shop has its framework's in this place.
//!
//! Each tab that shows a code gets a cookie of its own for it, so that tabs do not undo each other.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::http::{HeaderMap, HeaderName, header};

use crate::scan::Scan;
use crate::superid::User;

#[derive(Clone)]
pub(crate) enum Visitor {
    /// Has been shown a QR code in the tab of this number.
    Scanning(u32, Arc<Scan>),
    SignedIn(User),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SessionId(u128);

pub(crate) struct Visitors {
    sessions: Mutex<HashMap<SessionId, (Visitor, Instant)>>,
    https: bool,
}

impl Visitors {
    pub(crate) fn new(https: bool) -> Self {
        let sessions = Mutex::default();
        Self { sessions, https }
    }

    /// Opens a session, and answers the header that sets its cookie.
    pub(crate) fn admit(&self, visitor: Visitor) -> [(HeaderName, String); 1] {
        let (name, lifetime, keep) = match visitor {
            Visitor::Scanning(tab, _) => (format!("login_{tab}"), 120, "; Max-Age=120"),
            Visitor::SignedIn(_) => ("session".to_owned(), 12 * 3600, ""),
        };
        let (id, now) = (rand::random(), Instant::now());
        let mut sessions = self.lock();
        sessions.retain(|_, (_, ends)| *ends > now);
        sessions.insert(
            SessionId(id),
            (visitor, now + Duration::from_secs(lifetime)),
        );

        let secure = if self.https { "; Secure" } else { "" };
        let cookie = format!("shop_{name}={id:032x}; Path=/; HttpOnly; SameSite=Lax{keep}{secure}");
        [(header::SET_COOKIE, cookie)]
    }

    pub(crate) fn user(&self, headers: &HeaderMap) -> Option<User> {
        let mut sessions = self.find(headers).into_iter();
        sessions.find_map(|(_, visitor)| match visitor {
            Visitor::SignedIn(user) => Some(user),
            Visitor::Scanning(..) => None,
        })
    }

    /// The browser's logins, each with its tab.
    pub(crate) fn scans(&self, headers: &HeaderMap) -> Vec<(SessionId, u32, Arc<Scan>)> {
        let sessions = self.find(headers).into_iter();
        let scans = sessions.filter_map(|(id, visitor)| match visitor {
            Visitor::Scanning(tab, scan) => Some((id, tab, scan)),
            Visitor::SignedIn(_) => None,
        });
        scans.collect()
    }

    /// Answers whether there was a session to end.
    pub(crate) fn end(&self, id: SessionId) -> bool {
        self.lock().remove(&id).is_some()
    }

    /// Ends all of the browser's sessions.
    pub(crate) fn forget(&self, headers: &HeaderMap) {
        for id in session_ids(headers) {
            self.end(id);
        }
    }

    fn find(&self, headers: &HeaderMap) -> Vec<(SessionId, Visitor)> {
        let sessions = self.lock();
        let live = session_ids(headers).filter_map(|id| {
            let (visitor, ends) = sessions.get(&id)?;
            (*ends > Instant::now()).then(|| (id, visitor.clone()))
        });
        live.collect()
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<SessionId, (Visitor, Instant)>> {
        self.sessions.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn session_ids(headers: &HeaderMap) -> impl Iterator<Item = SessionId> {
    let cookies = headers.get(header::COOKIE).and_then(|it| it.to_str().ok());
    cookies.unwrap_or_default().split(';').filter_map(|cookie| {
        let (_, id) = cookie.trim().strip_prefix("shop_")?.split_once('=')?;
        u128::from_str_radix(id, 16).ok().map(SessionId)
    })
}
