//! What was scanned, until the user answers. A prompt names it by a ticket, so that no token or
//! secret has to reach the interface, and what is approved is what was shown.

use std::collections::BTreeMap;

use superid_client::PendingLogin;
use superid_client::protocol::login::{Answers, Decision};
use superid_client::vault::{ItemId, OneTime};
use tokio::task::block_in_place;

use crate::{Action, Agent, Error, Result};

/// Scans that overlap, such as a paste while the camera runs, each keep their ticket.
const MOST_SCANS: usize = 8;

#[derive(Default)]
pub(crate) struct Scans(BTreeMap<u32, Scan>);

#[derive(Clone)]
enum Scan {
    Login(Box<PendingLogin>),
    Codes(Vec<OneTime>),
}

impl Agent {
    /// Holds a login for [`Self::decide_login`], and gives its ticket.
    pub fn hold_login(&self, login: PendingLogin) -> Result<u32> {
        self.hold(Scan::Login(login.into()))
    }

    /// Holds one-time codes for [`Self::add_codes`], and gives their ticket.
    pub fn hold_codes(&self, accounts: Vec<OneTime>) -> Result<u32> {
        self.hold(Scan::Codes(accounts))
    }

    /// The login stays, so that an answer that did not get through can be given again.
    pub async fn decide_login(
        &self,
        ticket: u32,
        decision: Decision,
        answers: Answers,
    ) -> Result<()> {
        let client = self.authorize(Action::DecideLogin, None).await?;
        let Some(Scan::Login(mut login)) = self.held(ticket)? else {
            return Err(Error::LoginExpired);
        };
        login.answers = answers;
        client.login_api().decide(&login, decision).await?;
        Ok(())
    }

    /// `logins` has an item for each account, or none for a new one. Gives the last item.
    pub fn add_codes(&self, ticket: u32, logins: &[Option<ItemId>]) -> Result<Option<ItemId>> {
        let client = self.client()?;
        let Some(Scan::Codes(accounts)) = self.held(ticket)? else {
            return Err(Error::NothingPending);
        };
        let mut last = None;
        for (account, login) in accounts.iter().zip(logins) {
            last = Some(block_in_place(|| {
                client.one_time_api().add(account, *login)
            })?);
        }
        Ok(last)
    }

    fn hold(&self, scan: Scan) -> Result<u32> {
        let session = self.session()?;
        let Scans(scans) = &mut *session.scans.lock();
        let ticket = scans.keys().last().map_or(0, |last| last + 1);
        scans.insert(ticket, scan);
        if scans.len() > MOST_SCANS {
            scans.pop_first();
        }
        Ok(ticket)
    }

    fn held(&self, ticket: u32) -> Result<Option<Scan>> {
        Ok(self.session()?.scans.lock().0.get(&ticket).cloned())
    }
}
