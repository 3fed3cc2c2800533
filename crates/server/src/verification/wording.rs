//! The verification mail and the "this wasn't me" page, in each language.
//!
//! The mail holds nothing that the person signing up typed, not even their name: the address may
//! be a stranger's, and we would be delivering their text to it.

use askama::Template;
use superid_protocol::EmailCode;
use superid_protocol::account::Language;
use superid_protocol::limits::EMAIL_CODE_LIFETIME;

use crate::mail::Letter;

pub(super) struct Wording {
    subject: &'static str,
    heading: &'static str,
    instruction: &'static str,
    /// With `{minutes}` in it.
    lifetime: &'static str,
    until_then: &'static str,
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
    lifetime: "It works once, for {minutes} minutes. Do not give it to anyone.",
    until_then: "QR login and password reset stay off until your address is verified.",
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
    lifetime: "Ele vale uma vez, por {minutes} minutos. Não o informe a ninguém.",
    until_then: "O login por QR e a redefinição de senha ficam desativados até a confirmação.",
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

    fn lifetime(&self) -> String {
        let minutes = EMAIL_CODE_LIFETIME.as_secs() / 60;
        self.lifetime.replace("{minutes}", &minutes.to_string())
    }
}

#[derive(Template)]
#[template(path = "verification.html")]
struct Html<'a> {
    language: Language,
    wording: &'a Wording,
    code: &'a str,
    link: &'a str,
}

#[derive(Template)]
#[template(path = "verification.txt")]
struct Text<'a> {
    wording: &'a Wording,
    code: &'a str,
    link: &'a str,
}

pub(super) fn letter(language: Language, code: &EmailCode, link: &str) -> askama::Result<Letter> {
    let (wording, code) = (Wording::of(language), code.expose_text());
    let text = Text {
        wording,
        code,
        link,
    };
    let html = Html {
        language,
        wording,
        code,
        link,
    };
    Ok(Letter {
        subject: format!("{code}: {}", wording.subject),
        text: text.render()?,
        html: html.render()?,
    })
}
