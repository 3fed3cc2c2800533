//! The account on its server: second factors, sign-ins, events, profile and removal.

use serde::Serialize;
use superid_agent::Action;
use superid_client::Revocation;
use superid_client::protocol::events::{EventFilter, EventKind, EventPage};
use superid_client::protocol::factors::{Approval, Factors, NewFactor, PhoneOffer, RecoveryCodes};
use superid_client::protocol::owner::{
    AcceptedTerms, AuthorisedSite, BrowserSignIn, IssuedKey, KeyRequest, Licence, Passkey,
    PersonalKeys, Profile, ProfileChange,
};
use superid_client::protocol::{Concealed, EntryId};
use tauri::State;
use tauri_plugin_opener::OpenerExt;
use ts_rs::TS;

use crate::commands::items::values::qr_modules;
use crate::commands::unlock::password::authorize;
use crate::failure::{Result, ShellCode};
use crate::files;
use crate::shell::Shell;

#[derive(Serialize, TS)]
pub(crate) struct SecurityView {
    profile: Profile,
    factors: Factors,
    passkeys: Vec<Passkey>,
    approvals: Vec<Approval>,
}

#[derive(Serialize, TS)]
pub(crate) struct AccessView {
    browsers: Vec<BrowserSignIn>,
    sites: Vec<AuthorisedSite>,
}

#[derive(Serialize, TS)]
pub(crate) struct ListsView {
    keys: PersonalKeys,
    licences: Vec<Licence>,
    terms: Vec<AcceptedTerms>,
}

#[derive(Serialize, TS)]
pub(crate) struct EventsView {
    page: EventPage,
    /// Each kind, with its name in the user's language.
    kinds: Vec<(EventKind, String)>,
}

#[derive(Serialize, TS)]
pub(crate) struct AuthenticatorView {
    id: EntryId,
    secret: Concealed,
    modules: Vec<Vec<bool>>,
}

#[tauri::command]
pub(crate) async fn view_profile(shell: State<'_, Shell>) -> Result<Profile> {
    Ok(shell.client()?.account_api().profile().await?)
}

#[tauri::command]
pub(crate) async fn change_profile(
    shell: State<'_, Shell>,
    name: String,
    attributes: std::collections::BTreeMap<String, String>,
) -> Result<()> {
    let change = ProfileChange {
        name: Some(name.parse()?),
        attributes,
    };
    Ok(shell
        .client()?
        .account_api()
        .change_profile(&change)
        .await?)
}

#[tauri::command]
pub(crate) async fn accept_server_terms(shell: State<'_, Shell>, version: u32) -> Result<()> {
    Ok(shell.client()?.account_api().accept_terms(version).await?)
}

#[tauri::command]
pub(crate) async fn view_security(shell: State<'_, Shell>) -> Result<SecurityView> {
    let client = shell.client()?;
    let (profile, factors, passkeys, approvals) = tokio::try_join!(
        client.account_api().profile(),
        client.factor_api().list(),
        client.access_api().passkeys(),
        client.factor_api().approvals()
    )?;
    Ok(SecurityView {
        profile,
        factors,
        passkeys,
        approvals,
    })
}

#[tauri::command]
pub(crate) async fn view_access(shell: State<'_, Shell>) -> Result<AccessView> {
    let client = shell.client()?;
    let (browsers, sites) =
        tokio::try_join!(client.access_api().browsers(), client.access_api().sites())?;
    Ok(AccessView { browsers, sites })
}

#[tauri::command]
pub(crate) async fn view_lists(shell: State<'_, Shell>) -> Result<ListsView> {
    let client = shell.client()?;
    let (keys, licences, terms) = tokio::try_join!(
        client.access_api().api_keys(),
        client.account_api().licences(),
        client.account_api().accepted_terms()
    )?;
    Ok(ListsView {
        keys,
        licences,
        terms,
    })
}

#[tauri::command]
pub(crate) async fn view_events(
    shell: State<'_, Shell>,
    filter: EventFilter,
) -> Result<EventsView> {
    let language = shell.preferences().language();
    let kinds = EventKind::ALL
        .iter()
        .map(|kind| (*kind, kind.description(language).to_owned()))
        .collect();
    Ok(EventsView {
        page: shell.client()?.account_api().events(&filter).await?,
        kinds,
    })
}

#[tauri::command]
pub(crate) async fn give_fresh_proof(shell: State<'_, Shell>, password: String) -> Result<()> {
    authorize(&shell, Action::ManageAccount, password).await?;
    Ok(())
}

#[tauri::command]
pub(crate) async fn offer_authenticator(shell: State<'_, Shell>) -> Result<AuthenticatorView> {
    let offer = shell.client()?.factor_api().offer_authenticator().await?;
    Ok(AuthenticatorView {
        id: offer.id,
        modules: qr_modules(&offer.uri.expose().into())?,
        secret: offer.secret,
    })
}

#[tauri::command]
pub(crate) async fn offer_phone(shell: State<'_, Shell>, phone: String) -> Result<PhoneOffer> {
    Ok(shell
        .client()?
        .factor_api()
        .offer_phone(phone.parse()?)
        .await?)
}

#[tauri::command]
pub(crate) async fn add_authenticator(
    shell: State<'_, Shell>,
    id: EntryId,
    name: String,
    code: String,
) -> Result<RecoveryCodes> {
    let factor = NewFactor::Authenticator {
        id,
        name: name.parse()?,
        code: code.into(),
    };
    Ok(shell.client()?.factor_api().add(&factor).await?)
}

#[tauri::command]
pub(crate) async fn add_phone(
    shell: State<'_, Shell>,
    phone: String,
    code: String,
) -> Result<RecoveryCodes> {
    let factor = NewFactor::Sms {
        phone: phone.parse()?,
        code: code.into(),
    };
    Ok(shell.client()?.factor_api().add(&factor).await?)
}

#[tauri::command]
pub(crate) async fn replace_recovery_codes(shell: State<'_, Shell>) -> Result<RecoveryCodes> {
    Ok(shell
        .client()?
        .factor_api()
        .replace_recovery_codes()
        .await?)
}

#[tauri::command]
pub(crate) async fn approve_request(shell: State<'_, Shell>, id: EntryId) -> Result<()> {
    let client = shell.agent().authorize(Action::DecideLogin, None).await?;
    Ok(client.factor_api().approve(id).await?)
}

#[tauri::command]
pub(crate) async fn end_entry(shell: State<'_, Shell>, ending: Revocation) -> Result<()> {
    Ok(shell.client()?.access_api().revoke(ending).await?)
}

#[tauri::command]
pub(crate) async fn create_api_key(
    shell: State<'_, Shell>,
    name: String,
    scopes: Vec<String>,
    days: u32,
) -> Result<IssuedKey> {
    let request = KeyRequest {
        name: name.parse()?,
        scopes: scopes.into_iter().collect(),
        days,
    };
    Ok(shell
        .client()?
        .access_api()
        .create_api_key(&request)
        .await?)
}

/// False if the user thinks better of it.
#[tauri::command]
pub(crate) async fn download_account(shell: State<'_, Shell>) -> Result<bool> {
    let data = shell.client()?.account_api().download().await?;
    Ok(files::save_bytes(shell.app(), "superid-account.json", data.as_bytes())?.is_some())
}

#[tauri::command]
pub(crate) async fn request_removal(shell: State<'_, Shell>) -> Result<()> {
    Ok(shell.client()?.account_api().request_removal().await?)
}

#[tauri::command]
pub(crate) async fn remove_account(shell: State<'_, Shell>, code: String) -> Result<()> {
    Ok(shell.client()?.account_api().remove(code.parse()?).await?)
}

/// Passkeys and security keys are made in a browser. The address is ours, not one that the server names.
#[tauri::command(async)]
pub(crate) fn open_portal(shell: State<'_, Shell>) -> Result<()> {
    let link = shell
        .with_vault(|vault| Ok(vault.enrolment_api().link()?))?
        .ok_or(superid_client::Error::NoAccount)?;
    let address = format!("{}/account/security", link.server.trim_end_matches('/'));
    let opened = shell.app().opener().open_url(address, None::<&str>);
    opened.map_err(|_| ShellCode::LinkNotOpened.into())
}
