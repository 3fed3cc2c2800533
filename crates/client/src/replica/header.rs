//! Agreeing on the header with the server, and changing it there.

use reqwest::Method;
use superid_protocol::{HeaderChange, ProblemCode, Random, SignedHeader};
use superid_vault::{Notice, Reconciled, Vault, VaultKeys};

use super::Replication;
use crate::http::transport::Call;
use crate::{Error, Result};

/// Each lost compare-and-swap means that another device changed the header in the meantime.
const ATTEMPTS: usize = 5;

impl Replication<'_> {
    /// Replaces the header with what `next` makes of it: at once in a local vault, and otherwise
    /// at the moment when the server takes it.
    pub(crate) async fn change_header(
        &self,
        next: impl Fn(&VaultKeys, &dyn Random) -> superid_vault::Result<VaultKeys>,
    ) -> Result<()> {
        let _turn = self.replica.take_turn().await;
        let next =
            |vault: &mut Vault| next(vault.header_api().keys()?, &*self.replica.sources.random);
        if !self.enrolment.has_account()? {
            return self
                .with_vault(|vault| next(vault).and_then(|next| vault.header_api().change(next)));
        }
        self.send_proposal().await?;
        for _ in 0..ATTEMPTS {
            self.agree_on_header().await?;
            self.with_vault(|vault| next(vault).and_then(|next| vault.header_api().propose(next)))?;
            match self.send_proposal().await {
                Ok(true) => return Ok(()),
                Ok(false) => {}
                Err(error) if error.is_refusal() => return Err(error),
                Err(error) => return Err(Error::Unconfirmed(Box::new(error))),
            }
        }
        Err(Error::ServerInconsistent)
    }

    /// Offers the server the header that awaits its word, if any. False if another got there first.
    pub(super) async fn send_proposal(&self) -> Result<bool> {
        let Some(change) = self.with_vault(|vault| vault.header_api().proposal())? else {
            return Ok(true);
        };
        match self.swap_header(&change).await {
            Ok(true) => {
                let stored = self.with_vault(|vault| vault.header_api().confirm());
                stored.map(|()| true).map_err(Error::after_server_agreed)
            }
            // The server may have it. The proposal stays, to be sent again.
            Err(error) if !error.is_refusal() => Err(error),
            refused => self
                .with_vault(|vault| vault.header_api().withdraw())
                .and(refused),
        }
    }

    /// Takes the server's header, or gives it ours, whichever is the later.
    pub(super) async fn agree_on_header(&self) -> Result<Option<Notice>> {
        let served: SignedHeader = self
            .enrolment
            .call(&Call::new(Method::GET, self.replica.routes.header))
            .await?;
        let reconciled = self.with_vault(|vault| {
            let differs = *vault.header_api().keys()?.header() != served;
            differs
                .then(|| vault.header_api().reconcile(served))
                .transpose()
        })?;
        let Some(Reconciled::PutBack(change, notice)) = reconciled else {
            return Ok(None);
        };
        self.swap_header(&change).await?;
        Ok(notice)
    }

    /// False if the server's header is not the one that `change` replaces.
    pub(crate) async fn swap_header(&self, change: &HeaderChange) -> Result<bool> {
        match self
            .enrolment
            .call(&Call::new(Method::PUT, self.replica.routes.header).json(change))
            .await
        {
            Err(error) if error.problem() == Some(ProblemCode::HeaderDiffers) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }
}
