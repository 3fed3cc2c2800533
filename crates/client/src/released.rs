//! The names of the first release, which programs may rely on. A type is an alias, and a method
//! forwards to a sub-client.
//!
//! Nothing is added here: a new method goes in its sub-client alone.

use std::convert::Infallible;
use std::io::Read;

use superid_exchange::WriteOptions;
use superid_protocol::account::Language;
use superid_protocol::devices::EnrolledDevice;
use superid_protocol::events::{EventFilter, EventPage};
use superid_protocol::factors::{
    Approval, AuthenticatorOffer, Factors, NewFactor, PhoneOffer, RecoveryCodes,
};
use superid_protocol::login::{Decision, PastLogin};
use superid_protocol::owner::{
    AcceptedTerms, AuthorisedSite, BrowserSignIn, IssuedKey, KeyRequest, Licence, Passkey,
    PersonalKeys, Profile, ProfileChange,
};
use superid_protocol::{DeviceId, Email, EmailCode, EntryId, LoginToken, Name, PhoneNumber};
use superid_vault::{
    Attachment, Blobs, ChangeScope, ItemId, ItemSummary, MasterPassword, MergeReport, OneTime,
    Secret,
};

#[cfg(doc)]
use crate::api::*;
use crate::*;

pub use crate::RecoveryOptions as WaysIn;
pub use crate::ResetMethod as ResetWay;
pub use crate::Revocation as Ending;
pub use crate::autofill::LoginMatch as Novelty;

impl Client {
    /// Forwards to [`AccountApi::sign_up`].
    pub async fn sign_up(&self, form: &SignUpForm) -> Result<()> {
        self.account_api().sign_up(form).await
    }

    /// Forwards to [`AccountApi::sign_in`].
    pub async fn sign_in(
        &self,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        self.account_api().sign_in(server, email, password).await
    }

    /// Forwards to [`AccountApi::sign_in_from`].
    pub async fn sign_in_from(
        &self,
        home: &Home,
        server: &ServerUrl,
        email: &Email,
        password: &MasterPassword,
    ) -> Result<()> {
        self.account_api()
            .sign_in_from(home, server, email, password)
            .await
    }

    /// Forwards to [`AccountApi::verify_email`].
    pub async fn verify_email(&self, code: EmailCode) -> Result<()> {
        self.account_api().verify_email(code).await
    }

    /// Forwards to [`AccountApi::resend_verification`].
    pub async fn resend_verification(&self) -> Result<()> {
        self.account_api().resend_verification().await
    }

    /// Forwards to [`AccountApi::change_email`].
    pub async fn change_email(&self, email: Email) -> Result<()> {
        self.account_api().change_email(email).await
    }

    /// Forwards to [`AccountApi::move_email`].
    pub async fn move_email(&self, email: Email, password: &MasterPassword) -> Result<()> {
        self.account_api().move_email(email, password).await
    }

    /// Forwards to [`AccountApi::prove`].
    pub async fn prove(&self, password: &MasterPassword) -> Result<()> {
        self.account_api().prove(password).await
    }

    /// Forwards to [`AccountApi::profile`].
    pub async fn profile(&self) -> Result<Profile> {
        self.account_api().profile().await
    }

    /// Forwards to [`AccountApi::change_profile`].
    pub async fn change_profile(&self, change: &ProfileChange) -> Result<()> {
        self.account_api().change_profile(change).await
    }

    /// Forwards to [`AccountApi::accept_terms`].
    pub async fn accept_terms(&self, version: u32) -> Result<()> {
        self.account_api().accept_terms(version).await
    }

    /// Forwards to [`AccountApi::accepted_terms`].
    pub async fn accepted_terms(&self) -> Result<Vec<AcceptedTerms>> {
        self.account_api().accepted_terms().await
    }

    /// Forwards to [`AccountApi::licences`].
    pub async fn licences(&self) -> Result<Vec<Licence>> {
        self.account_api().licences().await
    }

    /// Forwards to [`AccountApi::events`].
    pub async fn events(&self, filter: &EventFilter) -> Result<EventPage> {
        self.account_api().events(filter).await
    }

    /// Forwards to [`AccountApi::download`].
    pub async fn download_account(&self) -> Result<String> {
        self.account_api().download().await
    }

    /// Forwards to [`AccountApi::request_removal`].
    pub async fn request_removal(&self) -> Result<()> {
        self.account_api().request_removal().await
    }

    /// Forwards to [`AccountApi::remove`].
    pub async fn remove_account(&self, code: EmailCode) -> Result<()> {
        self.account_api().remove(code).await
    }

    /// Forwards to [`DeviceApi::own_id`].
    pub fn device_id(&self) -> Result<DeviceId> {
        self.device_api().own_id()
    }

    /// Forwards to [`DeviceApi::list`].
    pub async fn devices(&self) -> Result<Vec<EnrolledDevice>> {
        self.device_api().list().await
    }

    /// Forwards to [`DeviceApi::rename`].
    pub async fn rename_device(&self, device_id: DeviceId, name: Name) -> Result<()> {
        self.device_api().rename(device_id, name).await
    }

    /// Forwards to [`DeviceApi::remove`].
    pub async fn remove_device(&self, device: DeviceId) -> Result<()> {
        self.device_api().remove(device).await
    }

    /// Forwards to [`DeviceApi::remove_others`].
    pub async fn remove_other_devices(&self) -> Result<()> {
        self.device_api().remove_others().await
    }

    /// Forwards to [`DeviceApi::sign_out`].
    pub async fn sign_out(&self, even_if_pending: bool) -> Result<SignOut> {
        self.device_api().sign_out(even_if_pending).await
    }

    /// Forwards to [`FactorApi::list`].
    pub async fn factors(&self) -> Result<Factors> {
        self.factor_api().list().await
    }

    /// Forwards to [`FactorApi::offer_authenticator`].
    pub async fn offer_authenticator(&self) -> Result<AuthenticatorOffer> {
        self.factor_api().offer_authenticator().await
    }

    /// Forwards to [`FactorApi::offer_phone`].
    pub async fn offer_phone(&self, phone: PhoneNumber) -> Result<PhoneOffer> {
        self.factor_api().offer_phone(phone).await
    }

    /// Forwards to [`FactorApi::add`].
    pub async fn add_factor(&self, factor: &NewFactor) -> Result<RecoveryCodes> {
        self.factor_api().add(factor).await
    }

    /// Forwards to [`FactorApi::replace_recovery_codes`].
    pub async fn replace_recovery_codes(&self) -> Result<RecoveryCodes> {
        self.factor_api().replace_recovery_codes().await
    }

    /// Forwards to [`FactorApi::approvals`].
    pub async fn approvals(&self) -> Result<Vec<Approval>> {
        self.factor_api().approvals().await
    }

    /// Forwards to [`FactorApi::approve`].
    pub async fn approve(&self, id: EntryId) -> Result<()> {
        self.factor_api().approve(id).await
    }

    /// Forwards to [`AccessApi::passkeys`].
    pub async fn passkeys(&self) -> Result<Vec<Passkey>> {
        self.access_api().passkeys().await
    }

    /// Forwards to [`AccessApi::browsers`].
    pub async fn browsers(&self) -> Result<Vec<BrowserSignIn>> {
        self.access_api().browsers().await
    }

    /// Forwards to [`AccessApi::sites`].
    pub async fn sites(&self) -> Result<Vec<AuthorisedSite>> {
        self.access_api().sites().await
    }

    /// Forwards to [`AccessApi::api_keys`].
    pub async fn api_keys(&self) -> Result<PersonalKeys> {
        self.access_api().api_keys().await
    }

    /// Forwards to [`AccessApi::create_api_key`].
    pub async fn create_api_key(&self, request: &KeyRequest) -> Result<IssuedKey> {
        self.access_api().create_api_key(request).await
    }

    /// Forwards to [`AccessApi::revoke`].
    pub async fn end(&self, ending: Revocation) -> Result<()> {
        self.access_api().revoke(ending).await
    }

    /// Forwards to [`LoginApi::scan`].
    pub async fn scan(&self, token: LoginToken) -> Result<PendingLogin> {
        self.login_api().scan(token).await
    }

    /// Forwards to [`LoginApi::open_link`].
    pub async fn open_login_link(&self, link: &str) -> Result<PendingLogin> {
        self.login_api().open_link(link).await
    }

    /// Forwards to [`LoginApi::history`].
    pub async fn past_logins(&self) -> Result<Vec<PastLogin>> {
        self.login_api().history().await
    }

    /// Forwards to [`LoginApi::decide`].
    pub async fn decide(&self, login: &PendingLogin, decision: Decision) -> Result<usize> {
        self.login_api().decide(login, decision).await
    }

    /// Forwards to [`PasswordApi::change`].
    pub async fn change_password(&self, new: &MasterPassword, scope: ChangeScope) -> Result<()> {
        self.password_api().change(new, scope).await
    }

    /// Forwards to [`PasswordApi::enter_new`].
    pub async fn give_new_password(&self, password: &MasterPassword) -> Result<()> {
        self.password_api().enter_new(password).await
    }

    /// Forwards to [`KitApi::generate`].
    pub fn new_kit(&self, language: Language) -> Result<KitSheet> {
        self.kit_api().generate(language)
    }

    /// Forwards to [`KitApi::activate`].
    pub async fn activate_kit(&self, sheet: &KitSheet) -> Result<()> {
        self.kit_api().activate(sheet).await
    }

    /// Forwards to [`EarlierVaultApi::count`].
    pub async fn earlier_vaults(&self) -> Result<usize> {
        self.earlier_vault_api().count().await
    }

    /// Forwards to [`EarlierVaultApi::merge`].
    pub async fn merge_earlier_vaults(&self, key: &EarlierKey) -> Result<MergeReport> {
        self.earlier_vault_api().merge(key).await
    }

    /// Forwards to [`SyncApi::run`].
    pub async fn sync(&self) -> Result<SyncReport> {
        self.sync_api().run().await
    }

    /// Forwards to [`SyncApi::run_with_progress`].
    pub async fn sync_with_progress(&self, report: impl FnMut(&SyncReport)) -> Result<SyncReport> {
        self.sync_api().run_with_progress(report).await
    }

    /// Forwards to [`SyncApi::keep_running`].
    pub async fn keep_synced(&self, report: impl Fn(SyncEvent) + Sync) -> Infallible {
        self.sync_api().keep_running(report).await
    }

    /// Forwards to [`AttachmentApi::add`].
    pub fn attach(&self, item: ItemId, name: Secret, content: impl Read) -> Result<Attachment> {
        self.attachment_api().add(item, name, content)
    }

    /// Forwards to [`AttachmentApi::blobs`].
    pub fn blobs(&self) -> Blobs {
        self.attachment_api().blobs()
    }

    /// Forwards to [`AttachmentApi::fetch`].
    pub async fn fetch_attachment(&self, attachment: &Attachment) -> Result<()> {
        self.attachment_api().fetch(attachment).await
    }

    /// Forwards to [`OneTimeApi::suggest_logins`].
    pub fn homes_for(&self, account: &OneTime) -> Result<Vec<ItemSummary>> {
        self.one_time_api().suggest_logins(account)
    }

    /// Forwards to [`OneTimeApi::add`].
    pub fn add_one_time(&self, account: &OneTime, home: Option<ItemId>) -> Result<ItemId> {
        self.one_time_api().add(account, home)
    }

    /// Forwards to [`HealthApi::report`].
    pub fn health(&self, breaches: &Breaches) -> Result<Health> {
        self.health_api().report(breaches)
    }

    /// Forwards to [`HealthApi::find_breaches`].
    pub async fn find_breaches(&self, service: &ServerUrl) -> Result<Breaches> {
        self.health_api().find_breaches(service).await
    }

    /// Forwards to [`ExportApi::prepare`].
    pub async fn prepare_export(
        &self,
        options: WriteOptions,
        language: Language,
    ) -> Result<Export> {
        self.export_api().prepare(options, language).await
    }
}
