//! Every credential and action that grants lasting access: its proof, who is told, and what ends it.
//!
//! `docs/security.md` prints this table, and the server's tests try each cell of that page.

use Fate::{Ends, EndsUnlessKept, Stays};
use superid_protocol::events::EventKind;

#[derive(Clone, Copy)]
pub(super) enum Access {
    Device,
    DeviceRecovery,
    Kit,
    Passkey,
    ApiKey,
    Browser,
    SiteToken,
    Approval,
    SecondFactor,
    RecoveryCodes,
    MasterPassword,
    Address,
    BiometricUnlock,
    Grant,
    Export,
    AdminRole,
    SiteSecret,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Stays,
    Ends,
    /// Unless the new header names it.
    EndsUnlessKept,
}

#[derive(Clone, Copy)]
#[cfg_attr(not(test), expect(dead_code, reason = "the docs are made from it"))]
enum Told {
    Mail(EventKind),
    /// The owner's list of events, with no mail.
    Event(EventKind),
    AuditTrail,
    Nobody,
}

#[cfg_attr(not(test), expect(dead_code, reason = "the docs are made from it"))]
pub(super) struct Rule {
    pub(super) access: Access,
    name: &'static str,
    proof: &'static str,
    told: Told,
    pub(super) on_new_password: Fate,
    pub(super) on_new_key: Fate,
    pub(super) on_reset: Fate,
    also_ended_by: &'static str,
}

const fn rule(
    (access, name): (Access, &'static str),
    proof: &'static str,
    told: Told,
    [on_new_password, on_new_key, on_reset]: [Fate; 3],
    also_ended_by: &'static str,
) -> Rule {
    Rule {
        access,
        name,
        proof,
        told,
        on_new_password,
        on_new_key,
        on_reset,
        also_ended_by,
    }
}

const FRESH_PROOF: &str = "Fresh proof";
const PASSWORD_HERE: &str = "The master password, on the device";

pub(super) const RULES: [Rule; 17] = [
    rule(
        (Access::Device, "Another device"),
        "The master password, and any second factor",
        Told::Mail(EventKind::DeviceAdded),
        [Stays, Ends, Ends],
        "Signing out; removal, which takes the master password or fresh proof",
    ),
    rule(
        (Access::DeviceRecovery, "Its device recovery"),
        PASSWORD_HERE,
        Told::Nobody,
        [Stays, Ends, Ends],
        "Switching it off; the end of the device",
    ),
    rule(
        (Access::Kit, "Recovery kit"),
        PASSWORD_HERE,
        Told::Mail(EventKind::KitCreated),
        [Stays, Ends, Stays],
        "A newer kit; a reset to an empty vault",
    ),
    rule(
        (Access::Passkey, "Passkey"),
        FRESH_PROOF,
        Told::Mail(EventKind::PasskeyAdded),
        [Stays, EndsUnlessKept, EndsUnlessKept],
        "Removal, with fresh proof",
    ),
    rule(
        (Access::ApiKey, "API key"),
        FRESH_PROOF,
        Told::Mail(EventKind::ApiKeyCreated),
        [Stays, EndsUnlessKept, EndsUnlessKept],
        "Revoking it; its date, a year away at most",
    ),
    rule(
        (Access::Browser, "Signed-in browser"),
        "A device's approval, a passkey, or a mailed link and any second factor",
        Told::Event(EventKind::SignIn),
        [Stays, Ends, Ends],
        "Signing it out; a suspension; 7 days",
    ),
    rule(
        (Access::SiteToken, "A site's tokens"),
        "A signed-in browser, and consent",
        Told::Event(EventKind::ConsentGiven),
        [Stays, Ends, Ends],
        "Withdrawing consent; signing the browser out; a suspension",
    ),
    rule(
        (Access::Approval, "Approval in place of a second factor"),
        "An unlocked device",
        Told::Event(EventKind::DeviceApproved),
        [Stays, Ends, Ends],
        "One use; 15 minutes",
    ),
    rule(
        (Access::SecondFactor, "Second factor"),
        FRESH_PROOF,
        Told::Mail(EventKind::FactorAdded),
        [Stays, Stays, Stays],
        "Removal, with fresh proof",
    ),
    rule(
        (Access::RecoveryCodes, "Recovery codes"),
        FRESH_PROOF,
        Told::Mail(EventKind::RecoveryCodesReplaced),
        [Stays, Stays, Stays],
        "One use each; new codes; removing the last second factor",
    ),
    rule(
        (Access::MasterPassword, "Master password"),
        "The one before it, or the current kit, on a device; or a reset",
        Told::Mail(EventKind::PasswordChanged),
        [Ends, Ends, Ends],
        "Nothing else",
    ),
    rule(
        (Access::Address, "E-mail address"),
        "The master password, and a code mailed to the new address",
        Told::Mail(EventKind::EmailChanged),
        [Stays, Stays, Stays],
        "Another address",
    ),
    rule(
        (Access::BiometricUnlock, "Biometric unlock"),
        PASSWORD_HERE,
        Told::Nobody,
        [Ends, Ends, Ends],
        "14 days; a new fingerprint or face",
    ),
    rule(
        (Access::Grant, "A program's grant"),
        PASSWORD_HERE,
        Told::Nobody,
        [Ends, Ends, Ends],
        "Revoking it; its time; the end of its program",
    ),
    rule(
        (Access::Export, "Export"),
        PASSWORD_HERE,
        Told::Nobody,
        [Stays, Stays, Stays],
        "Deleting the file",
    ),
    rule(
        (Access::AdminRole, "Administrator's role"),
        "An administrator, or the server's command line",
        Told::AuditTrail,
        [Stays, Stays, Stays],
        "An administrator, or the command line",
    ),
    rule(
        (Access::SiteSecret, "A partner's key, a client's secret"),
        "An administrator, or the server's command line",
        Told::AuditTrail,
        [Stays, Stays, Stays],
        "A new one; removing the site",
    ),
];

#[cfg(test)]
mod tests {
    use superid_protocol::account::Language;

    use super::*;
    use crate::people::events::is_mailed;

    fn printed(rule: &Rule) -> String {
        let told = match rule.told {
            Told::Mail(kind) => format!("Mail: {}", kind.description(Language::English)),
            Told::Event(kind) => format!("Event: {}", kind.description(Language::English)),
            Told::AuditTrail => "The audit trail".to_owned(),
            Told::Nobody => "Nobody".to_owned(),
        };
        let fates = [rule.on_new_password, rule.on_new_key, rule.on_reset].map(|fate| match fate {
            Stays => "stays",
            Ends => "ends",
            EndsUnlessKept => "ends unless kept",
        });
        let (name, proof, also) = (rule.name, rule.proof, rule.also_ended_by);
        let fates = fates.join(" | ");
        format!("| {name} | {proof} | {told} | {fates} | {also} |\n")
    }

    #[test]
    fn the_security_model_prints_this_table() {
        let table: String = RULES.iter().map(printed).collect();
        let page = include_str!("../../../../../docs/security.md").replace("\r\n", "\n");
        assert!(page.contains(&format!("---|\n{table}\n")), "\n{table}");
    }

    #[test]
    fn exactly_what_is_said_to_be_mailed_is() {
        for rule in RULES {
            if let Told::Mail(kind) | Told::Event(kind) = rule.told {
                let is_said = matches!(rule.told, Told::Mail(_));
                assert_eq!(is_mailed(kind), is_said, "{}", rule.name);
            }
        }
    }
}
