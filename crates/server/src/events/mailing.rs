//! The serious events, which their owner is mailed.

use superid_protocol::AccountId;
use superid_protocol::events::EventKind;

use crate::accounts;
use crate::app::App;
use crate::database::Transaction;
use crate::http::Problem;
use crate::mail::{Letter, enqueue};
use crate::throttle::{self, Limit};

/// An unverified address may be a stranger's, who is not to be flooded.
static TO_UNVERIFIED: Limit = Limit::new("announcements to an unverified address", 5, 24 * 60);

/// Mails the account's present address, if it has one.
pub(crate) async fn announce(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    kind: EventKind,
    detail: Option<&str>,
) -> Result<(), Problem> {
    let Some((english, portuguese)) = english(kind).zip(portuguese(kind)) else {
        return Ok(());
    };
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
    let [subject, lead, advice] = language.choose(english, portuguese);
    let mut letter = Letter::new(language, subject, lead, advice);
    // What a user typed goes only to an address that is known to be theirs.
    if let Some(detail) = detail.filter(|_| account.email_verified) {
        letter.lead = format!("{}: {detail}", lead.trim_end_matches('.'));
    }
    enqueue(app, tx, email, letter).await
}

#[cfg(test)]
pub(crate) fn is_mailed(kind: EventKind) -> bool {
    english(kind).and(portuguese(kind)).is_some()
}

/// The subject, what happened, and what to do about it.
fn english(kind: EventKind) -> Option<[&'static str; 3]> {
    const TAKE_IT_BACK: &str = "If this was not you, reset your master password now: \
        choose “Forgot it?” in the app. Then change the passwords in your vault.";
    const SECURE_THE_MAILBOX: &str = "If this was not you, someone else can read this mailbox. \
        Secure it, and then reset your master password: choose “Forgot it?” in the app.";
    const LOOK_IT_OVER: &str = "If this was not you, open SuperID on one of your devices. In Settings, \
        end the other sign-ins, check your second factors and change your master password.";
    const LIFT_IT: &str = "Your vault still syncs. Open SuperID on one of your devices, look at the \
        security events in Settings, and lift the suspension when all is well.";
    Some(match kind {
        EventKind::DeviceAdded => [
            "A new device signed in to SuperID",
            "A new device has signed in to your account with your master password.",
            "If this was not you, remove the device in Settings, change your master password and \
             replace the vault key.",
        ],
        EventKind::PasskeyAdded => [
            "A passkey was added to your SuperID account",
            "A new passkey can sign in to sites as you.",
            "If this was not you, remove the passkey on your account's page.",
        ],
        EventKind::PasswordChanged => [
            "Your SuperID master password was changed",
            "Your master password was changed. Your other devices will ask for the new one.",
            TAKE_IT_BACK,
        ],
        EventKind::OthersSignedOut => [
            "Your SuperID master password was changed",
            "Your master password was changed, and your other devices were signed out.",
            TAKE_IT_BACK,
        ],
        EventKind::Reset => [
            "Your SuperID master password was reset",
            "Your master password was reset, and your other devices were signed out.",
            SECURE_THE_MAILBOX,
        ],
        EventKind::ResetToEmpty => [
            "Your SuperID master password was reset",
            "Your master password was reset, and your other devices were signed out. The account \
             has a new, empty vault. The old one is kept: its password or its recovery kit brings \
             its items back.",
            SECURE_THE_MAILBOX,
        ],
        EventKind::KitCreated => [
            "A recovery kit was made for your SuperID vault",
            "A new recovery kit opens your vault, and no earlier kit does.",
            "If this was not you, open SuperID on one of your devices, change your master password \
             and replace the vault key. That ends this kit.",
        ],
        EventKind::KitEnded => [
            "Your SuperID recovery kit no longer works",
            "Your vault has a new key, which your recovery kit does not open.",
            "Make a new kit in Settings, and destroy the old one.",
        ],
        EventKind::KitCarriedOver => [
            "Your SuperID recovery kit opens the new vault key",
            "An older version of SuperID replaced your vault key, and gave the new key to the latest \
             recovery kit.",
            "If someone else may have that kit, or may have made it, update SuperID and replace the \
             vault key again. That ends the kit.",
        ],
        EventKind::CredentialsEnded => [
            "Passkeys or API keys of your SuperID account have ended",
            "A reset or a new vault key has ended the passkeys and API keys that were not kept.",
            "Make new ones for those that you still need.",
        ],
        EventKind::EarlierVaultsDiscarded => [
            "Your earlier SuperID vault will be deleted",
            "The vault that a reset left behind was discarded, and will be deleted in 30 days.",
            "If this was not you, secure this mailbox and reset your master password: choose \
             “Forgot it?” in the app. A reset calls the deletion off.",
        ],
        EventKind::EmailChanged => [
            "Your SuperID e-mail address was changed",
            "Your account has moved to another address.",
            "If this was not you, open SuperID on one of your devices, change your master password, \
             replace the vault key, and change the address back.",
        ],
        EventKind::FactorAdded => [
            "A second factor was added to your SuperID account",
            "Your account has a new second factor.",
            LOOK_IT_OVER,
        ],
        EventKind::FactorRemoved => [
            "A second factor was removed from your SuperID account",
            "Your account has lost a second factor.",
            LOOK_IT_OVER,
        ],
        EventKind::PasskeyRemoved => [
            "A passkey was removed from your SuperID account",
            "A passkey no longer signs you in.",
            LOOK_IT_OVER,
        ],
        EventKind::RecoveryCodesReplaced => [
            "Your SuperID recovery codes were replaced",
            "Your earlier recovery codes no longer work.",
            LOOK_IT_OVER,
        ],
        EventKind::RecoveryCodeUsed => [
            "A SuperID recovery code was used",
            "One of your recovery codes has stood in for your second factor.",
            LOOK_IT_OVER,
        ],
        EventKind::ApiKeyCreated => [
            "An API key was made for your SuperID account",
            "A new API key can act as you.",
            LOOK_IT_OVER,
        ],
        EventKind::ImpossibleTravel => [
            "Signing in to your SuperID account is suspended",
            "Two sign-ins were too far apart for the time between them.",
            LIFT_IT,
        ],
        EventKind::Suspended => [
            "Signing in to your SuperID account is suspended",
            "An administrator has suspended it.",
            LIFT_IT,
        ],
        EventKind::Disabled => [
            "Your SuperID account was disabled",
            "An administrator has disabled your account, so it neither syncs nor signs in.",
            "The vault on each of your devices still opens.",
        ],
        _ => return None,
    })
}

fn portuguese(kind: EventKind) -> Option<[&'static str; 3]> {
    const TAKE_IT_BACK: &str = "Se não foi você, redefina sua senha mestra agora: \
        escolha “Esqueceu?” no aplicativo. Depois, troque as senhas do seu cofre.";
    const SECURE_THE_MAILBOX: &str = "Se não foi você, outra pessoa consegue ler este e-mail. \
        Proteja-o e, depois, redefina sua senha mestra: escolha “Esqueceu?” no aplicativo.";
    const LOOK_IT_OVER: &str = "Se não foi você, abra o SuperID em um dos seus dispositivos. Em Ajustes, \
        encerre as outras sessões, confira seus segundos fatores e altere sua senha mestra.";
    const LIFT_IT: &str = "Seu cofre continua sincronizando. Abra o SuperID em um dos seus dispositivos, veja \
        os eventos de segurança em Ajustes e retire a suspensão se estiver tudo certo.";
    Some(match kind {
        EventKind::DeviceAdded => [
            "Um novo dispositivo entrou no SuperID",
            "Um novo dispositivo entrou na sua conta com a sua senha mestra.",
            "Se não foi você, remova o dispositivo em Ajustes, altere sua senha mestra e troque a \
             chave do cofre.",
        ],
        EventKind::PasskeyAdded => [
            "Uma chave de acesso foi adicionada à sua conta SuperID",
            "Uma nova chave de acesso pode entrar em sites como você.",
            "Se não foi você, remova a chave de acesso na página da sua conta.",
        ],
        EventKind::PasswordChanged => [
            "Sua senha mestra do SuperID foi alterada",
            "Sua senha mestra foi alterada. Seus outros dispositivos vão pedir a nova.",
            TAKE_IT_BACK,
        ],
        EventKind::OthersSignedOut => [
            "Sua senha mestra do SuperID foi alterada",
            "Sua senha mestra foi alterada, e seus outros dispositivos foram desconectados.",
            TAKE_IT_BACK,
        ],
        EventKind::Reset => [
            "Sua senha mestra do SuperID foi redefinida",
            "Sua senha mestra foi redefinida, e seus outros dispositivos foram desconectados.",
            SECURE_THE_MAILBOX,
        ],
        EventKind::ResetToEmpty => [
            "Sua senha mestra do SuperID foi redefinida",
            "Sua senha mestra foi redefinida, e seus outros dispositivos foram desconectados. A conta \
             tem um cofre novo e vazio. O antigo foi guardado: a senha ou o kit de recuperação dele \
             traz os itens de volta.",
            SECURE_THE_MAILBOX,
        ],
        EventKind::KitCreated => [
            "Um kit de recuperação foi criado para o seu cofre SuperID",
            "Um novo kit de recuperação abre seu cofre, e nenhum kit anterior o abre mais.",
            "Se não foi você, abra o SuperID em um dos seus dispositivos, altere sua senha mestra e \
             troque a chave do cofre. Isso encerra este kit.",
        ],
        EventKind::KitEnded => [
            "Seu kit de recuperação do SuperID não vale mais",
            "Seu cofre tem uma nova chave, que seu kit de recuperação não abre.",
            "Crie um novo kit em Ajustes e destrua o antigo.",
        ],
        EventKind::KitCarriedOver => [
            "Seu kit de recuperação do SuperID abre a nova chave do cofre",
            "Uma versão antiga do SuperID trocou a chave do cofre e deu a nova chave ao kit de \
             recuperação mais recente.",
            "Se outra pessoa pode ter esse kit, ou pode tê-lo criado, atualize o SuperID e troque a \
             chave do cofre de novo. Isso encerra o kit.",
        ],
        EventKind::CredentialsEnded => [
            "Chaves de acesso ou de API da sua conta SuperID foram encerradas",
            "Uma redefinição ou uma nova chave do cofre encerrou as chaves de acesso e de API que \
             não foram mantidas.",
            "Crie novas no lugar das que você ainda usa.",
        ],
        EventKind::EarlierVaultsDiscarded => [
            "Seu cofre anterior do SuperID será apagado",
            "O cofre que uma redefinição deixou para trás foi descartado e será apagado em 30 dias.",
            "Se não foi você, proteja este e-mail e redefina sua senha mestra: escolha “Esqueceu?” \
             no aplicativo. Uma redefinição cancela a exclusão.",
        ],
        EventKind::EmailChanged => [
            "Seu e-mail do SuperID foi alterado",
            "Sua conta passou para outro endereço.",
            "Se não foi você, abra o SuperID em um dos seus dispositivos, altere sua senha mestra, \
             troque a chave do cofre e volte ao endereço anterior.",
        ],
        EventKind::FactorAdded => [
            "Um segundo fator foi adicionado à sua conta SuperID",
            "Sua conta tem um novo segundo fator.",
            LOOK_IT_OVER,
        ],
        EventKind::FactorRemoved => [
            "Um segundo fator foi removido da sua conta SuperID",
            "Sua conta perdeu um segundo fator.",
            LOOK_IT_OVER,
        ],
        EventKind::PasskeyRemoved => [
            "Uma chave de acesso foi removida da sua conta SuperID",
            "Uma chave de acesso não conecta mais você.",
            LOOK_IT_OVER,
        ],
        EventKind::RecoveryCodesReplaced => [
            "Seus códigos de recuperação do SuperID foram trocados",
            "Seus códigos de recuperação anteriores não valem mais.",
            LOOK_IT_OVER,
        ],
        EventKind::RecoveryCodeUsed => [
            "Um código de recuperação do SuperID foi usado",
            "Um dos seus códigos de recuperação substituiu seu segundo fator.",
            LOOK_IT_OVER,
        ],
        EventKind::ApiKeyCreated => [
            "Uma chave de API foi criada na sua conta SuperID",
            "Uma nova chave de API pode agir como você.",
            LOOK_IT_OVER,
        ],
        EventKind::ImpossibleTravel => [
            "O login na sua conta SuperID está suspenso",
            "Dois logins vieram de lugares distantes demais para o tempo entre eles.",
            LIFT_IT,
        ],
        EventKind::Suspended => [
            "O login na sua conta SuperID está suspenso",
            "Um administrador o suspendeu.",
            LIFT_IT,
        ],
        EventKind::Disabled => [
            "Sua conta SuperID foi desativada",
            "Um administrador desativou sua conta, e ela não sincroniza nem faz login.",
            "O cofre em cada um dos seus dispositivos continua abrindo.",
        ],
        _ => return None,
    })
}
