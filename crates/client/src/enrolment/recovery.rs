//! Seeing to it that the server knows this device and keeps its share, even after a restore.

use reqwest::Method;
use superid_protocol::devices::{Return, Returned};
use superid_protocol::recovery::ShareDeposit;
use superid_protocol::{Digest, ProblemCode, RecoveryShare, routes};

use super::Enrolment;
use crate::http::transport::Call;
use crate::{Error, Result};

impl Enrolment {
    /// Shows the server its own last word on this device. True if it had lost some of that.
    /// This is also how a device learns that its account was removed.
    pub(crate) async fn show_receipt(&self) -> Result<bool> {
        let link = self.link()?;
        let transport = self.transport(&link)?;
        let Some(receipt) = link.receipt else {
            return Ok(false);
        };
        let header = self
            .store
            .with(|vault| Ok(vault.header_api().keys()?.header().clone()))?;
        let call = Call::post(routes::DEVICE_RETURN, &Return { receipt, header });
        match transport.call(&call, None).await {
            Ok(Returned { restored }) => Ok(restored),
            Err(error) if error.problem() == Some(ProblemCode::AccountRemoved) => {
                self.unlink()?;
                Err(Error::AccountRemoved)
            }
            Err(error) => Err(error),
        }
    }

    /// None while this device's recovery is off.
    pub(crate) fn recovery_share(&self) -> Result<Option<RecoveryShare>> {
        self.store.with(|vault| vault.recovery_api().share())
    }

    /// Sees to it that the server keeps this device's recovery share, or none if there is none.
    pub(crate) async fn deposit_share(&self, kept: Option<Digest>) -> Result<()> {
        let share = self.recovery_share()?;
        if share.as_ref().map(RecoveryShare::digest) == kept {
            return Ok(());
        }
        self.call(&Call::new(Method::PUT, routes::DEVICE_SHARE).json(&ShareDeposit { share }))
            .await
    }
}
