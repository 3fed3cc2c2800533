//! What one field is for. Its author's hint counts most, then its type, then the words around it.

use unicode_normalization::UnicodeNormalization;

use super::screen::View;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Username,
    /// An e-mail address or a phone number, which a login may use and so may any other form.
    Contact,
    /// Text that says nothing of itself.
    Text,
    /// A password that does not say which.
    Password,
    CurrentPassword,
    NewPassword,
    /// The password before it, again.
    Confirmation,
    /// A one-time code, a card's number, a message: no part of a login.
    Other,
    /// A search box, which stands on any page and says nothing about it.
    Search,
}

// Word lists in English and Portuguese, without accents.
const USERNAME: &str = "username user userid login account identifier usuario conta cpf cnpj";
const CONTACT: &str = "email mail phone mobile telefone celular";
const PASSWORD: &str = "password pass passwd pwd passphrase passcode senha";
const CURRENT: &str = "current old atual antiga";
const NEW: &str = "new choose create nova crie";
const AGAIN: &str = "confirm confirmation repeat retype again confirme confirmar confirmacao \
    repita repetir";
const SEARCH: &str = "search query find filter busca buscar pesquisa pesquisar";
const ONE_TIME: &str = "otp totp mfa cvv cvc captcha verification verificacao";
const UNRELATED: &str = "code codigo card cartao newsletter subscribe recipient destinatario \
    message mensagem comment comentario coupon cupom zip postal cep hint dica";

const CLASS: u32 = 0x00f;
const CLASS_AND_VARIATION: u32 = 0xfff;
const CLASS_PHONE: u32 = 0x003;
const MULTI_LINE: u32 = 0x2_0000;
/// Text, web and number passwords.
const MASKED: [u32; 3] = [0x081, 0x0e1, 0x012];
const VISIBLE_PASSWORD: u32 = 0x091;
const EMAIL: [u32; 2] = [0x021, 0x0d1];
const URI_OR_FILTER: [u32; 2] = [0x011, 0x0b1];

impl Role {
    pub(super) fn of(view: &View) -> Self {
        let words = Words::around(view);
        let kind = view.html.get("type").map(|kind| kind.to_ascii_lowercase());
        let (kind, input) = (kind.as_deref(), view.input_type & CLASS_AND_VARIATION);
        let is_masked = kind == Some("password") || MASKED.contains(&input);
        match Self::hinted(view) {
            Some(Self::Password) => return words.password(),
            // Sites put `username` on a masked field to put password managers off.
            Some(Self::Username | Self::Contact) if is_masked => return words.password(),
            Some(role) => return role,
            None => {}
        }
        if words.has(ONE_TIME) {
            Self::Other
        } else if is_masked {
            words.password()
        } else if kind == Some("search") || URI_OR_FILTER.contains(&input) || words.has(SEARCH) {
            Self::Search
        } else if words.has(UNRELATED) || view.input_type & MULTI_LINE != 0 {
            Self::Other
        } else if kind == Some("email") || EMAIL.contains(&input) || words.has(CONTACT) {
            words.contact()
        } else if words.has(PASSWORD) {
            words.password()
        } else if words.has(USERNAME) {
            Self::Username
        } else if kind == Some("tel") || input & CLASS == CLASS_PHONE {
            Self::Contact
        } else if input == VISIBLE_PASSWORD {
            words.password()
        } else if matches!(kind, None | Some("text" | "number")) {
            Self::Text
        } else {
            Self::Other
        }
    }

    pub(super) fn is_password(self) -> bool {
        use Role::{Confirmation, CurrentPassword, NewPassword, Password};
        matches!(
            self,
            Password | CurrentPassword | NewPassword | Confirmation
        )
    }

    /// Android's hints and HTML's `autocomplete` differ mostly in spelling.
    fn hinted(view: &View) -> Option<Self> {
        let hints = view.hints.iter().chain(view.html.get("autocomplete"));
        let mut hints = hints.flat_map(|hints| hints.split_whitespace());
        hints.find_map(|hint| match hint.to_lowercase().replace('-', "").as_str() {
            "username" | "newusername" => Some(Self::Username),
            "email" | "emailaddress" | "tel" | "phone" | "phonenumber" => Some(Self::Contact),
            "password" => Some(Self::Password),
            "currentpassword" => Some(Self::CurrentPassword),
            "newpassword" => Some(Self::NewPassword),
            "onetimecode" => Some(Self::Other),
            hint if hint.contains("otpcode") => Some(Self::Other),
            hint if hint.starts_with("creditcard") || hint.starts_with("cc") => Some(Self::Other),
            _ => None,
        })
    }
}

/// A field's names and labels, taken apart: `txtUser_Name` is `txt`, `user`, `name`.
struct Words(Vec<String>);

impl Words {
    fn around(view: &View) -> Self {
        let attributes = ["name", "id", "placeholder", "label", "aria-label"];
        let attributes = attributes.iter().filter_map(|name| view.html.get(*name));
        let mut spaced = String::new();
        for label in view.labels.iter().chain(attributes) {
            let mut last = ' ';
            for letter in label.nfd().filter(char::is_ascii) {
                if last.is_ascii_lowercase() && letter.is_ascii_uppercase() {
                    spaced.push(' ');
                }
                spaced.push(letter.to_ascii_lowercase());
                last = letter;
            }
            spaced.push(' ');
        }
        let words = spaced.split(|letter: char| !letter.is_ascii_alphabetic());
        Self(words.map(str::to_owned).collect())
    }

    fn has(&self, list: &str) -> bool {
        let mut listed = list.split_whitespace();
        listed.any(|listed| self.0.iter().any(|word| word == listed))
    }

    fn contact(&self) -> Role {
        if self.has(USERNAME) {
            Role::Username
        } else {
            Role::Contact
        }
    }

    fn password(&self) -> Role {
        if self.has(AGAIN) {
            Role::Confirmation
        } else if self.has(NEW) {
            Role::NewPassword
        } else if self.has(CURRENT) {
            Role::CurrentPassword
        } else {
            Role::Password
        }
    }
}
