//! The recovery kit, as a page to print.

use askama::Template;
use qrcode::QrCode;
use qrcode::render::svg;
use superid_protocol::account::Language;
use superid_vault::{RecoveryKit, Secret};

use crate::{Client, Result};

/// A recovery kit with what is printed on it. It opens nothing until it is
/// [activated](crate::api::KitApi::activate).
pub struct KitSheet {
    kit: RecoveryKit,
    language: Language,
    /// Each with its label.
    facts: Vec<(&'static str, String)>,
}

struct Wording {
    title: &'static str,
    lead: &'static str,
    key: &'static str,
    account: &'static str,
    server: &'static str,
    made: &'static str,
    steps: [&'static str; 3],
}

const ENGLISH: Wording = Wording {
    title: "SuperID recovery kit",
    lead: "This page opens your vault if you forget your master password. Print it, keep it \
           where you keep your passport, and delete the file.",
    key: "Recovery key",
    account: "Account",
    server: "Server",
    made: "Made on",
    steps: [
        "To use it, open SuperID, choose “Forgot it?”, and type or scan the key. Case and spaces do not matter.",
        "Whoever has this key, and your mailbox or one of your devices, can read all your passwords.",
        "It keeps working when you change your master password. A new kit or a new vault key ends it.",
    ],
};

const PORTUGUESE: Wording = Wording {
    title: "Kit de recuperação do SuperID",
    lead: "Esta página abre seu cofre se você esquecer a senha mestra. Imprima-a, guarde-a com \
           seus documentos e apague o arquivo.",
    key: "Chave de recuperação",
    account: "Conta",
    server: "Servidor",
    made: "Criado em",
    steps: [
        "Para usar, abra o SuperID, escolha “Esqueceu?” e digite ou escaneie a chave. Maiúsculas e espaços não importam.",
        "Quem tiver esta chave, e o seu e-mail ou um dos seus dispositivos, pode ler todas as suas senhas.",
        "Ela continua valendo quando você altera a senha mestra. Um novo kit ou uma nova chave do cofre a encerra.",
    ],
};

#[derive(Template)]
#[template(path = "kit.html")]
struct Page<'a> {
    sheet: &'a KitSheet,
    wording: &'a Wording,
}

/// The recovery kit.
///
/// [`Client::kit_api`] gives it.
#[derive(Clone, Copy)]
pub struct KitApi<'a> {
    pub(crate) client: &'a Client,
}

impl KitApi<'_> {
    /// A new recovery kit. Save or show it first, and then [activate](Self::activate) it.
    pub fn generate(self, language: Language) -> Result<KitSheet> {
        let (sources, wording) = (self.client.home().sources(), Wording::of(language));
        let mut facts = Vec::new();
        if let Some(link) = self.client.enrolment().link_if_any()? {
            facts.extend(
                link.account
                    .email
                    .map(|email| (wording.account, email.to_string())),
            );
            facts.push((wording.server, link.server));
        }
        let now = sources.clock.now().to_string();
        facts.push((
            wording.made,
            now.chars().take_while(|c| *c != 'T').collect(),
        ));
        Ok(KitSheet {
            kit: RecoveryKit::generate(&*sources.random),
            language,
            facts,
        })
    }

    /// Makes this the one kit that opens the vault. With an account that needs the server.
    pub async fn activate(self, sheet: &KitSheet) -> Result<()> {
        self.client
            .private()
            .change_header(|keys, random| keys.with_kit(&sheet.kit, random))
            .await
    }
}

impl KitSheet {
    /// The key, in groups of four.
    pub fn key(&self) -> Secret {
        self.kit.to_text()
    }

    /// The key as a QR code, in SVG.
    #[expect(
        clippy::expect_used,
        reason = "a key is far shorter than a code can hold"
    )]
    pub fn qr_code(&self) -> Secret {
        let code = QrCode::new(self.key().expose()).expect("69 characters");
        let document = Secret::from(
            code.render::<svg::Color<'_>>()
                .min_dimensions(180, 180)
                .build(),
        );
        let start = document.expose().find("<svg").unwrap_or(0);
        document.expose()[start..].into()
    }

    /// A page that needs no other file. It is read back as the key.
    #[expect(clippy::expect_used, reason = "writing to a string does not fail")]
    pub fn to_html(&self) -> Secret {
        let wording = Wording::of(self.language);
        Page {
            sheet: self,
            wording,
        }
        .render()
        .expect("a page")
        .into()
    }

    /// The same as plain text.
    pub fn to_text(&self) -> Secret {
        let (wording, key) = (Wording::of(self.language), self.key());
        let facts: Vec<_> = self
            .facts
            .iter()
            .map(|(label, value)| format!("{label}: {value}"))
            .collect();
        let (facts, steps) = (facts.join("\n"), wording.steps.join("\n"));
        let parts = [
            wording.title,
            wording.lead,
            &facts,
            wording.key,
            key.expose(),
            &steps,
            "",
        ];
        parts.join("\n\n").into()
    }
}

impl Wording {
    fn of(language: Language) -> &'static Self {
        match language {
            Language::English => &ENGLISH,
            Language::Portuguese => &PORTUGUESE,
        }
    }
}
