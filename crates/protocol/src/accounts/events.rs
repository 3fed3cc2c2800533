//! What has happened to an account, as its owner is shown it.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::account::Language;
use crate::{EntryId, Timestamp};

macro_rules! kinds {
    ($($kind:ident $(= $number:literal)? $english:literal $portuguese:literal,)+) => {
        /// The kinds of event.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        pub enum EventKind {
            $(#[doc = concat!($english, ".")] $kind $(= $number)?,)+
            /// A kind from a later version.
            #[serde(other)]
            Other = 33,
        }

        impl EventKind {
            /// Every kind that this version knows.
            pub const ALL: &[Self] = &[$(Self::$kind),+];

            /// What happened, in a few words.
            pub fn description(self, language: Language) -> &'static str {
                match self {
                    $(Self::$kind => language.choose($english, $portuguese),)+
                    Self::Other => language.choose("Something else", "Outro evento"),
                }
            }
        }
    };
}

kinds! {
    SignIn "Signed in" "Login feito",
    SignInDenied "Sign-in denied" "Login recusado",
    WrongPassword "Wrong master password" "Senha mestra errada",
    WrongCode "Wrong code" "Código errado",
    SecondFactorAsked "Second factor asked for" "Segundo fator solicitado",
    ImpossibleTravel "Sign-in from too far away" "Login de longe demais",
    SignedOut "Signed out" "Sessão encerrada",
    DeviceAdded "Device added" "Dispositivo adicionado",
    DeviceApproved "Approved in place of a second factor" "Aprovado no lugar de um segundo fator",
    DeviceRemoved "Device removed" "Dispositivo removido",
    PasswordChanged "Master password changed" "Senha mestra alterada",
    OthersSignedOut "Master password changed, devices signed out" "Senha mestra alterada, dispositivos desconectados",
    Reset "Master password reset" "Senha mestra redefinida",
    ResetToEmpty "Reset to an empty vault" "Redefinição com cofre vazio",
    EmailChanged "E-mail address changed" "E-mail alterado",
    FactorAdded "Second factor added" "Segundo fator adicionado",
    FactorRemoved "Second factor removed" "Segundo fator removido",
    RecoveryCodesReplaced "Recovery codes replaced" "Códigos de recuperação trocados",
    RecoveryCodeUsed "Recovery code used" "Código de recuperação usado",
    PasskeyAdded "Passkey added" "Chave de acesso adicionada",
    PasskeyRemoved "Passkey removed" "Chave de acesso removida",
    ConsentGiven "Site allowed" "Site autorizado",
    ConsentWithdrawn "Site withdrawn" "Site revogado",
    ApiKeyCreated "API key made" "Chave de API criada",
    ApiKeyRevoked "API key revoked" "Chave de API revogada",
    ProfileChanged "Profile changed" "Perfil alterado",
    RolesChanged "Roles changed" "Papéis alterados",
    TermsAccepted "Terms accepted" "Termos aceitos",
    LicenceRecorded "Licence recorded" "Licença registrada",
    DataDownloaded "Data downloaded" "Dados baixados",
    Activated "Account activated" "Conta ativada",
    Suspended "Sign-in suspended" "Login suspenso",
    Disabled "Account disabled" "Conta desativada",
    // `Other` keeps its released number, which is 33.
    KitCreated = 34 "Recovery kit made" "Kit de recuperação criado",
    KitEnded "Recovery kit ended by a new vault key" "Kit de recuperação encerrado por uma nova chave",
    KitCarriedOver "Recovery kit given the new vault key" "Kit de recuperação recebeu a nova chave",
    CredentialsEnded "Passkeys and API keys ended" "Chaves de acesso e de API encerradas",
    EarlierVaultsDiscarded "Earlier vaults discarded" "Cofres anteriores descartados",
}

/// One thing that happened.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SecurityEvent {
    /// Its id. Later events have greater ones.
    pub id: EntryId,
    /// What kind of thing.
    pub kind: EventKind,
    /// When.
    pub time: Timestamp,
    /// The site, device or the like that it was about.
    pub detail: Option<String>,
    /// The address that it came from.
    pub ip: Option<String>,
    /// Where that address is, if the server can tell.
    pub place: Option<String>,
}

/// Some events, newest first.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct EventPage {
    /// The events.
    pub events: Vec<SecurityEvent>,
    /// What to give as `before` for the next page. None after the last.
    pub next: Option<EntryId>,
}

/// Which events are wanted. Each part that is given narrows them.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[derive(Default)]
pub struct EventFilter {
    /// Of this kind.
    pub kind: Option<EventKind>,
    /// At this time or later.
    pub from: Option<Timestamp>,
    /// Before this time.
    pub until: Option<Timestamp>,
    /// After the page that ended here.
    pub before: Option<EntryId>,
}
