//! Refusals in a reader's words, for a page to show or for its script to look up.

use axum::extract::Request;
use axum::http::header;
use axum::middleware::Next;
use axum::response::Response;
use superid_protocol::ProblemCode as Code;

use super::{Frame, HTML, show};

#[rustfmt::skip]
const WORDINGS: &[(Code, &str, &str)] = &[
    (Code::Unknown,
        "That did not work. Try again in a moment.",
        "Não deu certo. Tente de novo em instantes."),
    (Code::MalformedRequest,
        "Something in this form is missing or not valid.",
        "Algo neste formulário está faltando ou não é válido."),
    (Code::NotFound, "There is no such page.", "Esta página não existe."),
    (Code::NoSuchEntry, "That is no longer there.", "Isso não existe mais."),
    (Code::TooManyAttempts,
        "Too many attempts. Wait a while and try again.",
        "Tentativas demais. Espere um pouco e tente de novo."),
    (Code::QuotaExceeded,
        "This list is full. Remove an entry first.",
        "Esta lista está cheia. Remova um item antes."),
    (Code::SessionExpired,
        "Your sign-in has ended. Reload the page to sign in again.",
        "Sua sessão terminou. Recarregue a página para entrar de novo."),
    (Code::SignInOver,
        "This sign-in is over, or was begun in another browser. Go back to the site and start again.",
        "Este acesso terminou ou foi iniciado em outro navegador. Volte ao site e comece de novo."),
    (Code::CrossSite,
        "Another site sent this request, so nothing was done.",
        "Outro site enviou este pedido, então nada foi feito."),
    (Code::KeyRefused,
        "The key was not accepted. Try again, or choose another way.",
        "A chave não foi aceita. Tente de novo ou escolha outra forma."),
    (Code::ProofNeeded,
        "Confirm that it is you, and then try again.",
        "Confirme que é você e tente de novo."),
    (Code::SecondFactorNeeded,
        "No device has approved this yet.",
        "Nenhum dispositivo aprovou isto ainda."),
    (Code::WrongSecondFactor,
        "That code is wrong, too old or used already.",
        "Esse código está errado, venceu ou já foi usado."),
    (Code::WrongCode,
        "That is not the code in the latest mail.",
        "Esse não é o código do e-mail mais recente."),
    (Code::CodeExpired,
        "That code is too old. Ask for a new one.",
        "Esse código venceu. Peça um novo."),
    (Code::SmsFailed,
        "The text message could not be sent. Try again, or use another way.",
        "Não foi possível enviar o SMS. Tente de novo ou use outra forma."),
    (Code::AccountSuspended,
        "Signing in to this account is suspended. Open SuperID on one of your devices to lift that.",
        "O login nesta conta está suspenso. Abra o SuperID em um dos seus dispositivos para retirar a suspensão."),
    (Code::AccountDisabled,
        "An administrator has disabled this account.",
        "Um administrador desativou esta conta."),
    (Code::TermsPending,
        "The terms have changed. Reload the page to read them.",
        "Os termos mudaram. Recarregue a página para lê-los."),
    (Code::EmailTaken,
        "That address already has an account or an invitation.",
        "Esse endereço já tem uma conta ou um convite."),
    (Code::Forbidden,
        "Your account may not do that.",
        "Sua conta não pode fazer isso."),
    (Code::NotOffered, "This server does not offer that.", "Este servidor não oferece isso."),
];

impl Frame {
    /// Each code with its wording, as JSON.
    pub(crate) fn refusals(&self) -> String {
        let wordings = WORDINGS
            .iter()
            .map(|(code, en, pt)| (code, self.say(en, pt)));
        serde_json::to_string(&wordings.collect::<Vec<_>>()).unwrap_or_default()
    }

    pub(crate) fn refusal(&self, code: Code) -> &'static str {
        let found = WORDINGS.iter().find(|(known, ..)| *known == code);
        let (_, english, portuguese) = found.unwrap_or(&WORDINGS[0]);
        self.say(english, portuguese)
    }
}

/// Answers a browser that asked for a page with a page, in place of a problem's JSON.
pub(crate) async fn show_refusals(frame: Frame, request: Request, next: Next) -> Response {
    let accepted = request.headers().get(header::ACCEPT);
    let wants_page = accepted.is_some_and(|kinds| kinds.as_bytes().starts_with(HTML.as_bytes()));
    let response = next.run(request).await;
    let Some(&code) = response.extensions().get::<Code>().filter(|_| wants_page) else {
        return response;
    };
    let title = frame.say("We cannot go on", "Não foi possível continuar");
    let mut page = show(
        response.status(),
        &frame.message(title, frame.refusal(code)),
    );
    if let Some(wait) = response.headers().get(header::RETRY_AFTER) {
        page.headers_mut().insert(header::RETRY_AFTER, wait.clone());
    }
    page
}
