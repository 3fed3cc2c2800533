//! Making an account, and proving or changing its address.

use reqwest::Method;
use superid_protocol::account::{
    Account, EmailChange, Language, NewDevice, SignUp, TERMS_VERSION, Verification,
};
use superid_protocol::{Email, EmailCode, Name, ProblemCode, SignedHeader, routes};
use superid_vault::{DeviceKey, Link, MasterPassword, Vault};

use crate::transport::Call;
use crate::{Client, Error, Home, Result, ServerUrl};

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

impl Client {
    /// Makes an account for this local vault, under the master password that it has.
    pub async fn sign_up(&self, form: &SignUpForm) -> Result<()> {
        if self.with_vault(Vault::link)?.is_some() {
            return Err(Error::AlreadyLinked);
        }
        let (header, device) =
            self.with_vault(|vault| Ok((vault.header().clone(), vault.device_key()?)))?;
        let link = register(self.home(), form, &header, &device).await?;
        self.with_vault(|vault| {
            vault.set_link(&device, &link)?;
            vault.prefer_recovery(self.home().device_recovery)
        })
    }

    /// Proves the account's address, or the one that it is moving to, with the code that was mailed to it.
    pub async fn verify_email(&self, code: EmailCode) -> Result<()> {
        let call = Call::post(routes::VERIFICATION, &Verification { code });
        match self.update_account(&call).await {
            // On another device, or here with an answer that was lost.
            Err(error) if error.problem() == Some(ProblemCode::AlreadyVerified) => {
                self.sync().await.map(drop)
            }
            outcome => outcome,
        }
    }

    /// Has a new code mailed.
    pub async fn resend_verification(&self) -> Result<()> {
        self.call(&Call::new(Method::POST, routes::VERIFICATION_RESEND))
            .await
    }

    /// Replaces an address that is not verified, and has a code mailed to the new one.
    pub async fn change_email(&self, email: Email) -> Result<()> {
        let change = EmailChange {
            email,
            auth_key: None,
        };
        self.update_account(&Call::new(Method::PUT, routes::EMAIL).json(&change))
            .await
    }

    /// Starts to replace any address. A verified one stays until [`Self::verify_email`] is given
    /// the code that is mailed to the new one; naming it again calls the change off.
    pub async fn move_email(&self, email: Email, password: &MasterPassword) -> Result<()> {
        let keys = self.with_vault(|vault| vault.check_password(password))?;
        let change = EmailChange {
            email,
            auth_key: Some(keys.auth_proof()),
        };
        self.update_account(&Call::new(Method::PUT, routes::EMAIL).json(&change))
            .await
    }

    async fn update_account(&self, call: &Call<'_>) -> Result<()> {
        let account: Account = self.call(call).await?;
        self.with_vault(|vault| vault.update_link(|link| link.account = account))
    }
}

/// Makes the account on the server.
pub(crate) async fn register(
    home: &Home,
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
    let account = home.transport(&form.server)?.call(&call, None).await?;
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
