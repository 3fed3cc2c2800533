//! Making an account, and proving or changing its address.

use reqwest::Method;
use superid_protocol::account::{
    Account, EmailChange, Language, NewDevice, SignUp, SignedIn, TERMS_VERSION, Verification,
};
use superid_protocol::devices::{LockedVerification, PasswordProof, WhichDevice};
use superid_protocol::{Email, EmailCode, Name, ProblemCode, SignedHeader, routes};
use superid_vault::{Contact, DeviceKey, Identity, Link, MasterPassword, PasswordKeys, VaultKeys};

use crate::account::sign_in::kdf_settings_at;
use crate::enrolment::attempt::EnrolmentAttempt;
use crate::handle::blocking;
use crate::http::transport::{Call, Transport};
use crate::{Client, Error, ErrorCode, Home, Result, ServerUrl};

/// What a new user gives, having accepted the current terms of use.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SignUpForm {
    /// The server.
    pub server: ServerUrl,
    /// The user's name, which partner sites are told.
    pub name: Name,
    /// Where the verification code goes.
    pub email: Email,
    /// The language of the account's mails.
    pub language: Language,
}

impl SignUpForm {
    /// A filled-in form.
    pub fn new(server: ServerUrl, name: Name, email: Email, language: Language) -> Self {
        Self {
            server,
            name,
            email,
            language,
        }
    }
}

impl Home {
    /// Makes an account and its vault. No vault is written unless the server agrees. If its answer is
    /// lost, the same call may be made again.
    pub async fn sign_up(&self, form: &SignUpForm, password: &MasterPassword) -> Result<Client> {
        self.expect_no_vault()?;
        let (transport, random) = (self.transport(&form.server)?, &*self.sources().random);
        let keys = blocking(|| PasswordKeys::choose(password, random))?;
        // Asked first, so that a server which is plainly away leaves nothing to finish later.
        let kdf = kdf_settings_at(&transport, &form.email).await?;
        let attempt = EnrolmentAttempt::begin(self)?;
        let signed_up = async {
            let mut identity = Identity::derive(&keys, &attempt.nonce, random)?;
            let header = identity.keys.header();
            match register(self, &transport, form, header, &identity.device).await {
                Err(taken) if taken.code() == ErrorCode::EmailTaken && attempt.is_repeated => {
                    let keys = blocking(|| PasswordKeys::derive(password, &kdf))?;
                    let made = made_before(&transport, &keys, attempt.device(&keys)).await?;
                    identity = made.ok_or(taken)?;
                }
                link => identity.link = Some(link?),
            }
            self.settle(identity).map_err(Error::after_server_agreed)
        };
        let outcome = signed_up.await;
        attempt.end(outcome)
    }

    /// Proves the address of the vault's account without unlocking it, so that someone who has
    /// forgotten the master password can go on to a reset.
    pub async fn verify_email(&self, code: EmailCode) -> Result<()> {
        let contact = self.contact()?;
        let verification = LockedVerification::new(contact.device, code);
        let call = Call::post(routes::DEVICE_VERIFICATION, &verification);
        match self
            .transport(&contact.server.parse()?)?
            .call::<()>(&call, None)
            .await
        {
            Err(error) if error.code() != ErrorCode::AlreadyVerified => Err(error),
            _ => Ok(self.open()?.note_verified()?),
        }
    }

    /// Has a new code mailed to that address, without unlocking.
    pub async fn resend_verification(&self) -> Result<()> {
        let Contact { server, device, .. } = self.contact()?;
        let device = WhichDevice { device_id: device };
        let call = Call::post(routes::DEVICE_VERIFICATION_RESEND, &device);
        let outcome: Result<()> = self.transport(&server.parse()?)?.call(&call, None).await;
        if outcome
            .as_ref()
            .is_err_and(|error| error.code() == ErrorCode::AlreadyVerified)
        {
            self.open()?.note_verified()?;
        }
        outcome
    }

    fn contact(&self) -> Result<Contact> {
        self.open()?.contact()?.ok_or(Error::NoAccount)
    }
}

/// The account that `device` made, in an attempt whose answer was lost; none if it made none.
async fn made_before(
    transport: &Transport,
    keys: &PasswordKeys,
    device: DeviceKey,
) -> Result<Option<Identity>> {
    let proof = PasswordProof {
        device_id: device.id(),
        auth_key: keys.auth_proof(),
    };
    let call = Call::post(routes::DEVICE_PASSWORD, &proof);
    let joined: SignedIn = match transport.call(&call, None).await {
        Err(error) if error.code() == ErrorCode::UnknownDevice => return Ok(None),
        answer => answer?,
    };
    let link = Link::new(transport.server().to_string(), joined.account);
    let keys = VaultKeys::open(joined.header, keys)?;
    Ok(Some(Identity::linked(keys, device, link)))
}

/// The account: joining it, its address, profile, events and removal.
///
/// [`Client::account_api`] gives it.
#[derive(Clone, Copy)]
pub struct AccountApi<'a> {
    pub(crate) client: &'a Client,
}

impl AccountApi<'_> {
    /// Makes an account for this local vault, under the master password that it has.
    pub async fn sign_up(self, form: &SignUpForm) -> Result<()> {
        if self.client.enrolment().has_account()? {
            return Err(Error::AlreadyLinked);
        }
        let (header, device) = self.client.with_vault(|vault| {
            Ok((vault.header().clone(), vault.enrolment_api().device_key()?))
        })?;
        let home = self.client.home();
        let link = register(home, &home.transport(&form.server)?, form, &header, &device).await?;
        self.client
            .with_vault(|vault| {
                vault.enrolment_api().set_link(&device, &link)?;
                vault
                    .recovery_api()
                    .prefer(self.client.home().device_recovery)
            })
            .map_err(Error::after_server_agreed)
    }

    /// Proves the account's address, or the one that it is moving to, with the code that was mailed to it.
    pub async fn verify_email(self, code: EmailCode) -> Result<()> {
        let call = Call::post(routes::VERIFICATION, &Verification { code });
        match self.update_account(&call).await {
            // On another device, or here with an answer that was lost.
            Err(error) if error.problem() == Some(ProblemCode::AlreadyVerified) => {
                self.client.sync_api().run().await.map(drop)
            }
            outcome => outcome,
        }
    }

    /// Has a new code mailed.
    pub async fn resend_verification(self) -> Result<()> {
        self.client
            .enrolment()
            .call(&Call::new(Method::POST, routes::VERIFICATION_RESEND))
            .await
    }

    /// Replaces an address that is not verified, and has a code mailed to the new one.
    pub async fn change_email(self, email: Email) -> Result<()> {
        let change = EmailChange {
            email,
            auth_key: None,
        };
        self.update_account(&Call::new(Method::PUT, routes::EMAIL).json(&change))
            .await
    }

    /// Starts to replace any address. A verified one stays until [`Self::verify_email`] is given
    /// the code that is mailed to the new one; naming it again calls the change off.
    pub async fn move_email(self, email: Email, password: &MasterPassword) -> Result<()> {
        let keys = self
            .client
            .with_vault(|vault| vault.header_api().check_password(password))?;
        let change = EmailChange {
            email,
            auth_key: Some(keys.auth_proof()),
        };
        self.update_account(&Call::new(Method::PUT, routes::EMAIL).json(&change))
            .await
    }

    async fn update_account(self, call: &Call<'_>) -> Result<()> {
        let account: Account = self.client.enrolment().call(call).await?;
        self.client
            .enrolment()
            .update_link(|link| link.account = account)
    }
}

/// Makes the account on the server.
async fn register(
    home: &Home,
    transport: &Transport,
    form: &SignUpForm,
    header: &SignedHeader,
    device: &DeviceKey,
) -> Result<Link> {
    let sign_up = SignUp {
        name: form.name.clone(),
        email: form.email.clone(),
        language: form.language,
        terms_version: TERMS_VERSION,
        header: header.clone(),
        device: describe(home, device)?,
    };
    let call = Call::post(routes::ACCOUNTS, &sign_up);
    let account = transport.call(&call, None).await?;
    Ok(Link::new(form.server.to_string(), account))
}

pub(crate) fn describe(home: &Home, device: &DeviceKey) -> Result<NewDevice> {
    Ok(NewDevice {
        id: device.id(),
        name: home.device_name()?,
        platform: std::env::consts::OS.parse()?,
        public_key: device.public_key(),
    })
}
