//! Where an account stands, and where it may go from there.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::account::Language;

/// An account's state. Only an active one signs in to sites.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum AccountState {
    /// An administrator has invited an address, and nobody has signed up with it yet.
    Invited,
    /// Its address is not proved. Its devices sync.
    Unverified,
    /// Everything works.
    Active,
    /// Nothing new signs in. Its devices sync, and any of them can lift this.
    Suspended,
    /// Nothing works until an administrator says so.
    Disabled,
    /// Nothing is left but its id.
    Removed,
}

impl AccountState {
    /// Every state.
    pub const ALL: [Self; 6] = [
        Self::Invited,
        Self::Unverified,
        Self::Active,
        Self::Suspended,
        Self::Disabled,
        Self::Removed,
    ];

    /// Whether an account may go from this state straight to `next`.
    pub fn may_become(self, next: Self) -> bool {
        use AccountState::*;
        matches!(
            (self, next),
            (Invited, Unverified | Removed)
                | (Unverified | Suspended, Active | Disabled | Removed)
                | (Active, Suspended | Disabled | Removed)
                | (Disabled, Unverified | Active | Removed)
        )
    }

    /// A word for it.
    pub fn description(self, language: Language) -> &'static str {
        match self {
            Self::Invited => language.choose("Invited", "Convidada"),
            Self::Unverified => language.choose("Unverified", "Não verificada"),
            Self::Active => language.choose("Active", "Ativa"),
            Self::Suspended => language.choose("Suspended", "Suspensa"),
            Self::Disabled => language.choose("Disabled", "Desativada"),
            Self::Removed => language.choose("Removed", "Removida"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::AccountState::*;
    use super::*;

    #[test]
    fn removal_is_open_to_all_and_final_and_nothing_goes_back_to_invited() {
        for state in AccountState::ALL {
            assert_eq!(state.may_become(Removed), state != Removed);
            assert!(
                !Removed.may_become(state)
                    && !state.may_become(Invited)
                    && !state.may_become(state)
            );
        }
        assert!(!Invited.may_become(Active) && !Active.may_become(Unverified));
    }
}
