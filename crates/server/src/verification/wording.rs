//! The verification mail and the "this wasn't me" page, in each language.
//!
//! The mail holds nothing that the person signing up typed, not even their name: the address may
//! be a stranger's, and we would be delivering their text to it.

use superid_protocol::EmailCode;
use superid_protocol::account::Language;

use crate::mail::{Letter, Link};

pub(super) struct Wording {
    subject: &'static str,
    heading: &'static str,
    instruction: &'static str,
    until_then: &'static str,
    until_moved: &'static str,
    not_you: &'static str,
    not_me: &'static str,
    pub(super) ask_title: &'static str,
    pub(super) ask_text: &'static str,
    pub(super) ask_button: &'static str,
    pub(super) freed_title: &'static str,
    pub(super) freed_text: &'static str,
    pub(super) stale_title: &'static str,
    pub(super) stale_text: &'static str,
}

const ENGLISH: Wording = Wording {
    subject: "Your SuperID verification code",
    heading: "Verify your e-mail address",
    instruction: "Type this code into the SuperID app:",
    until_then: "QR login and password reset stay off until your address is verified.",
    until_moved: "An account takes this address only when the code is typed, so if you did not \
                  ask for it, there is nothing to do.",
    not_you: "If you did not sign up, someone else typed your address. You can take it back:",
    not_me: "This wasn't me",
    ask_title: "Wasn't this you?",
    ask_text: "Someone gave this address to a SuperID account and has not verified it. \
               Free it, and that account loses the address and you can sign up with it yourself.",
    ask_button: "Free my address",
    freed_title: "Your address is free",
    freed_text: "No SuperID account has it now. You can close this page.",
    stale_title: "This link no longer works",
    stale_text: "The address has been freed, changed or verified since the mail was sent, \
                 or the link was not copied whole.",
};

const PORTUGUESE: Wording = Wording {
    subject: "Seu código de verificação do SuperID",
    heading: "Confirme seu endereço de e-mail",
    instruction: "Digite este código no aplicativo SuperID:",
    until_then: "O login por QR e a redefinição de senha ficam desativados até a confirmação.",
    until_moved: "Uma conta só assume este endereço quando o código é digitado. Se você não o \
                  pediu, não precisa fazer nada.",
    not_you: "Se você não se cadastrou, outra pessoa digitou seu endereço. Você pode recuperá-lo:",
    not_me: "Não fui eu",
    ask_title: "Não foi você?",
    ask_text: "Alguém informou este endereço em uma conta do SuperID e não o confirmou. \
               Ao liberá-lo, essa conta perde o endereço e você pode se cadastrar com ele.",
    ask_button: "Liberar meu endereço",
    freed_title: "Seu endereço está livre",
    freed_text: "Nenhuma conta do SuperID o usa agora. Você pode fechar esta página.",
    stale_title: "Este link não funciona mais",
    stale_text: "O endereço foi liberado, alterado ou confirmado depois do envio do e-mail, \
                 ou o link não foi copiado por inteiro.",
};

impl Wording {
    pub(super) fn of(language: Language) -> &'static Self {
        match language {
            Language::English => &ENGLISH,
            Language::Portuguese => &PORTUGUESE,
        }
    }
}

/// With no `release_url`, the address is one that a verified account wants to move to.
pub(super) fn letter(language: Language, code: EmailCode, release_url: Option<String>) -> Letter {
    let wording = Wording::of(language);
    let text = match release_url {
        Some(_) => wording.until_then,
        None => wording.until_moved,
    };
    Letter {
        heading: wording.heading,
        link: release_url.map(|url| Link {
            lead: wording.not_you,
            label: wording.not_me,
            url,
        }),
        ..Letter::new(language, wording.subject, wording.instruction, text).with_code(code)
    }
}
