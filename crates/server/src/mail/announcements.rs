//! Mails that tell an account's owner what has happened to it.

use superid_protocol::account::{Language, NewDevice};
use superid_protocol::{AccountId, Email, Name};

use super::{Letter, enqueue};
use crate::accounts;
use crate::app::App;
use crate::database::Transaction;
use crate::http::Problem;
use crate::throttle::{self, Limit};

/// An unverified address may be a stranger's, who is not to be flooded.
static TO_UNVERIFIED: Limit = Limit::new("announcements to an unverified address", 5, 24 * 60);

pub(crate) enum Event<'a> {
    NewDevice(&'a NewDevice),
    NewPasskey(&'a Name),
    PasswordChanged,
    /// By a rotation, or by a reset with no server.
    PasswordChangedAndOthersSignedOut,
    Reset,
    ResetToEmpty,
    /// The account is about to take this address.
    EmailChanged(&'a Email),
}

/// Mails the account's present address, if it has one.
pub(crate) async fn announce(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    event: Event<'_>,
) -> Result<(), Problem> {
    let Some((account, language)) = accounts::find(tx, account).await? else {
        return Ok(());
    };
    let Some(email) = &account.email else {
        return Ok(());
    };
    if !account.email_verified {
        match throttle::count(tx, &[TO_UNVERIFIED.on(email)], app.now()).await {
            Err(Problem::TooManyAttempts { .. }) => return Ok(()),
            counted => counted?,
        }
    }
    let [subject, lead, advice] = match language {
        Language::English => english(&event),
        Language::Portuguese => portuguese(&event),
    };
    let mut letter = Letter::new(language, subject, lead, advice);
    // What a user typed goes only to an address that is known to be theirs.
    let detail = match event {
        Event::NewDevice(device) => Some(format!("{} ({})", device.name, device.platform)),
        Event::NewPasskey(name) => Some(name.to_string()),
        Event::EmailChanged(new) => Some(new.to_string()),
        _ => None,
    };
    if let Some(detail) = detail.filter(|_| account.email_verified) {
        letter.lead = format!("{}: {detail}", lead.trim_end_matches('.'));
    }
    enqueue(app, tx, email, letter).await
}

/// The subject, what happened, and what to do about it.
fn english(event: &Event<'_>) -> [&'static str; 3] {
    const TAKE_IT_BACK: &str = "If this was not you, reset your master password now: \
        choose “Forgot it?” in the app. Then change the passwords in your vault.";
    const SECURE_THE_MAILBOX: &str = "If this was not you, someone else can read this mailbox. \
        Secure it, and then reset your master password: choose “Forgot it?” in the app.";
    match event {
        Event::NewDevice(_) => [
            "A new device signed in to SuperID",
            "A new device has signed in to your account with your master password.",
            "If this was not you, remove the device in Settings, change your master password and \
             replace the vault key.",
        ],
        Event::NewPasskey(_) => [
            "A passkey was added to your SuperID account",
            "A new passkey can sign in to sites as you.",
            "If this was not you, remove the passkey on your account's page.",
        ],
        Event::PasswordChanged => [
            "Your SuperID master password was changed",
            "Your master password was changed. Your other devices will ask for the new one.",
            TAKE_IT_BACK,
        ],
        Event::PasswordChangedAndOthersSignedOut => [
            "Your SuperID master password was changed",
            "Your master password was changed, and your other devices were signed out.",
            TAKE_IT_BACK,
        ],
        Event::Reset => [
            "Your SuperID master password was reset",
            "Your master password was reset, and your other devices were signed out.",
            SECURE_THE_MAILBOX,
        ],
        Event::ResetToEmpty => [
            "Your SuperID master password was reset",
            "Your master password was reset, and your other devices were signed out. The account \
             has a new, empty vault. The old one is kept: its password or its recovery kit brings \
             its items back.",
            SECURE_THE_MAILBOX,
        ],
        Event::EmailChanged(_) => [
            "Your SuperID e-mail address was changed",
            "Your account has moved to another address.",
            "If this was not you, open SuperID on one of your devices, change your master password, \
             replace the vault key, and change the address back.",
        ],
    }
}

fn portuguese(event: &Event<'_>) -> [&'static str; 3] {
    const TAKE_IT_BACK: &str = "Se não foi você, redefina sua senha mestra agora: \
        escolha “Esqueceu?” no aplicativo. Depois, troque as senhas do seu cofre.";
    const SECURE_THE_MAILBOX: &str = "Se não foi você, outra pessoa consegue ler este e-mail. \
        Proteja-o e, depois, redefina sua senha mestra: escolha “Esqueceu?” no aplicativo.";
    match event {
        Event::NewDevice(_) => [
            "Um novo dispositivo entrou no SuperID",
            "Um novo dispositivo entrou na sua conta com a sua senha mestra.",
            "Se não foi você, remova o dispositivo em Ajustes, altere sua senha mestra e troque a \
             chave do cofre.",
        ],
        Event::NewPasskey(_) => [
            "Uma chave de acesso foi adicionada à sua conta SuperID",
            "Uma nova chave de acesso pode entrar em sites como você.",
            "Se não foi você, remova a chave de acesso na página da sua conta.",
        ],
        Event::PasswordChanged => [
            "Sua senha mestra do SuperID foi alterada",
            "Sua senha mestra foi alterada. Seus outros dispositivos vão pedir a nova.",
            TAKE_IT_BACK,
        ],
        Event::PasswordChangedAndOthersSignedOut => [
            "Sua senha mestra do SuperID foi alterada",
            "Sua senha mestra foi alterada, e seus outros dispositivos foram desconectados.",
            TAKE_IT_BACK,
        ],
        Event::Reset => [
            "Sua senha mestra do SuperID foi redefinida",
            "Sua senha mestra foi redefinida, e seus outros dispositivos foram desconectados.",
            SECURE_THE_MAILBOX,
        ],
        Event::ResetToEmpty => [
            "Sua senha mestra do SuperID foi redefinida",
            "Sua senha mestra foi redefinida, e seus outros dispositivos foram desconectados. A conta \
             tem um cofre novo e vazio. O antigo foi guardado: a senha ou o kit de recuperação dele \
             traz os itens de volta.",
            SECURE_THE_MAILBOX,
        ],
        Event::EmailChanged(_) => [
            "Seu e-mail do SuperID foi alterado",
            "Sua conta passou para outro endereço.",
            "Se não foi você, abra o SuperID em um dos seus dispositivos, altere sua senha mestra, \
             troque a chave do cofre e volte ao endereço anterior.",
        ],
    }
}
