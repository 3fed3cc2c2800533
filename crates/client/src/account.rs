//! Making an account, joining one, and proving its address.

use reqwest::Method;
use superid_protocol::account::{
    Account, Address, Language, NewDevice, SignIn, SignUp, SignedIn, TERMS_VERSION, Verification,
};
use superid_protocol::{Email, EmailCode, KdfSettings, Name, ProblemCode, SignedHeader, routes};
use superid_vault::{DeviceKey, Identity, Link, MasterPassword, PasswordKeys, Vault, VaultKeys};

use crate::client::blocking;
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
        self.with_vault(|vault| vault.set_link(&link))
    }

    /// Joins an account and takes this vault's items along. From then on the vault opens with
    /// `password`, the account's.
    ///
    /// A vault that is already in that account is enrolled again only if the server has forgotten
    /// its device.
    pub async fn sign_in(
        &self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        if let Some(link) = self.with_vault(Vault::link)? {
            if link.server != server.to_string() || link.account.email.as_ref() != Some(email) {
                return Err(Error::AlreadyLinked);
            }
            match self.sync().await {
                Err(error) if error.problem() == Some(ProblemCode::UnknownDevice) => {}
                outcome => return outcome.map(drop),
            }
        }
        let identity = enrol(self.home(), server, email, password).await?;
        self.with_vault(|vault| vault.move_into(identity))
    }

    /// Proves the account's address with the code that was mailed to it.
    pub async fn verify_email(&self, code: EmailCode) -> Result<()> {
        let call = Call::post(routes::VERIFICATION, &Verification { code });
        match self.update_account(&call).await {
            // On another device, or here with an answer that was lost.
            Err(error) if error.problem() == Some(ProblemCode::AlreadyVerified) => self
                .with_vault(|vault| vault.update_link(|link| link.account.email_verified = true)),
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
        let call = Call::new(Method::PUT, routes::EMAIL).json(&Address { email });
        self.update_account(&call).await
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

/// Proves the password to the server, enrols a new device, and opens the account's header.
pub(crate) async fn enrol(
    home: &Home,
    server: &ServerUrl,
    email: &Email,
    password: &MasterPassword,
) -> Result<Identity> {
    let transport = home.transport(server)?;
    let address = Address {
        email: email.clone(),
    };
    let kdf: KdfSettings = transport
        .call(&Call::post(routes::KDF_SETTINGS, &address), None)
        .await?;
    let keys = blocking(|| PasswordKeys::derive(password, &kdf))?;
    let device = DeviceKey::generate(&*home.sources().random);
    let sign_in = SignIn {
        email: address.email,
        auth_key: keys.auth_proof(),
        device: describe(home, &device)?,
    };
    let joined: SignedIn = transport
        .call(&Call::post(routes::DEVICES, &sign_in), None)
        .await?;
    let link = Link::new(server.to_string(), joined.account);
    Ok(Identity::linked(
        VaultKeys::open(joined.header, &keys)?,
        device,
        link,
    ))
}

fn describe(home: &Home, device: &DeviceKey) -> Result<NewDevice> {
    Ok(NewDevice {
        id: device.id(),
        name: home.device_name()?,
        platform: std::env::consts::OS.parse()?,
        public_key: device.public_key(),
    })
}
