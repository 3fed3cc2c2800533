//! The kinds of item, and the details that each has.

use super::Address;
use crate::{MatchRule, Secret};

/// One value that a kind has, such as a card's number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Detail {
    /// The name under which it is stored and printed.
    pub name: &'static str,
    /// Whether it is shown only on demand.
    pub hidden: bool,
}

/// A password, with where and by whom it is used.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Login {
    /// Who signs in.
    pub username: Option<Secret>,
    /// The password, exactly as it was given.
    pub password: Secret,
    /// Where it is used.
    pub addresses: Vec<Address>,
    /// Which pages those stand for.
    pub matching: MatchRule,
}

impl Login {
    /// A password and nothing else.
    pub fn new(password: Secret) -> Self {
        Self {
            password,
            ..Self::default()
        }
    }
}

const PLAIN: bool = false;
const HIDDEN: bool = true;

/// Declares the kinds that are a flat list of details, so that storing, merging, the history and
/// every form follow from one table.
macro_rules! kinds {
    ($($about:literal $variant:ident($data:ident) = $name:literal {
        $($member:ident = $stored:literal $hidden:ident,)+
    })+) => {
        /// The kinds of item.
        #[derive(Debug, Clone, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Kind {
            /// A password, with where and by whom it is used.
            Login(Login),
            /// Nothing but its notes.
            Note,
            $(#[doc = $about] $variant(Box<$data>),)+
            /// A kind from a later version, by name. Its own fields are hidden here, and survive an edit.
            Unknown(String),
        }

        $(
            #[doc = $about]
            #[derive(Debug, Clone, Default, PartialEq, Eq)]
            #[non_exhaustive]
            pub struct $data {
                $(#[doc = concat!("Its `", $stored, "`; empty for none.")] pub $member: Secret,)+
            }
        )+

        impl Kind {
            /// The name of each kind that this version knows.
            pub const NAMES: &[&str] = &["login", "note", $($name),+];

            /// An empty one of the kind with this name.
            pub fn named(name: &str) -> Self {
                match name {
                    "login" => Self::Login(Login::default()),
                    "note" => Self::Note,
                    $($name => Self::$variant(Box::default()),)+
                    unknown => Self::Unknown(unknown.to_owned()),
                }
            }

            /// The name under which it is stored and printed.
            pub fn name(&self) -> &str {
                match self {
                    Self::Login(_) => "login",
                    Self::Note => "note",
                    $(Self::$variant(_) => $name,)+
                    Self::Unknown(name) => name,
                }
            }

            /// Its details, empty ones too, in the order of a form. A login has its own members instead.
            pub fn details(&self) -> Vec<(Detail, &Secret)> {
                match self {
                    $(Self::$variant(data) => {
                        vec![$((Detail { name: $stored, hidden: $hidden }, &data.$member)),+]
                    })+
                    _ => Vec::new(),
                }
            }

            /// The same, for changing them.
            pub fn details_mut(&mut self) -> Vec<(Detail, &mut Secret)> {
                match self {
                    $(Self::$variant(data) => {
                        vec![$((Detail { name: $stored, hidden: $hidden }, &mut data.$member)),+]
                    })+
                    _ => Vec::new(),
                }
            }
        }
    };
}

kinds! {
    "The code of a door, a safe or an alarm." Keypad(Keypad) = "keypad" {
        code = "code" HIDDEN,
    }
    "A payment card." Card(Card) = "card" {
        holder = "holder" PLAIN,
        number = "number" HIDDEN,
        expiry = "expiry" PLAIN,
        security_code = "securityCode" HIDDEN,
        pin = "pin" HIDDEN,
        brand = "brand" PLAIN,
    }
    "A person's name, address and documents." Identity(Person) = "identity" {
        full_name = "fullName" PLAIN,
        birth_date = "birthDate" PLAIN,
        email = "email" PLAIN,
        phone = "phone" PLAIN,
        company = "company" PLAIN,
        street = "street" PLAIN,
        city = "city" PLAIN,
        region = "region" PLAIN,
        postal_code = "postalCode" PLAIN,
        country = "country" PLAIN,
        id_number = "idNumber" HIDDEN,
        passport = "passport" HIDDEN,
        licence = "licence" HIDDEN,
    }
    "A wireless network." Wifi(Wifi) = "wifi" {
        network = "network" PLAIN,
        password = "password" HIDDEN,
        security = "security" PLAIN,
    }
    "An SSH key pair." SshKey(SshKey) = "ssh-key" {
        private_key = "privateKey" HIDDEN,
        public_key = "publicKey" PLAIN,
        passphrase = "passphrase" HIDDEN,
    }
    "A key to an API." ApiCredential(ApiCredential) = "api-credential" {
        key_id = "keyId" PLAIN,
        secret = "secret" HIDDEN,
        host = "host" PLAIN,
    }
}

impl Kind {
    /// The login, if it is one.
    pub fn as_login(&self) -> Option<&Login> {
        match self {
            Self::Login(login) => Some(login),
            _ => None,
        }
    }

    /// What one signs in with: a password, a keypad's code, an API's secret. It may be empty.
    pub fn password(&self) -> Option<&Secret> {
        let name = self.password_name()?;
        let detail = || {
            self.details()
                .into_iter()
                .find(|(detail, _)| detail.name == name)
        };
        self.as_login()
            .map(|login| &login.password)
            .or_else(|| Some(detail()?.1))
    }

    /// The same, for changing it.
    pub fn password_mut(&mut self) -> Option<&mut Secret> {
        match self {
            Self::Login(login) => Some(&mut login.password),
            other => other.detail_mut(other.password_name()?),
        }
    }

    /// The detail with this name, if this kind has one.
    pub fn detail_mut(&mut self, name: &str) -> Option<&mut Secret> {
        let mut details = self.details_mut().into_iter();
        details.find_map(|(detail, value)| (detail.name == name).then_some(value))
    }

    /// The name under which [`Self::password`] is stored.
    pub fn password_name(&self) -> Option<&'static str> {
        match self {
            Self::Login(_) | Self::Wifi(_) => Some("password"),
            Self::Keypad(_) => Some("code"),
            Self::ApiCredential(_) => Some("secret"),
            _ => None,
        }
    }
}

impl Wifi {
    /// The text of the QR code that joins a phone to the network.
    pub fn share_text(&self) -> Secret {
        let escaped = |text: &Secret| {
            let letters = text.expose().chars();
            let escape =
                |letter| r#"\;,:""#.contains(letter).then_some('\\').into_iter().chain([letter]);
            Secret::from(letters.flat_map(escape).collect::<String>())
        };
        let (network, password) = (escaped(&self.network), escaped(&self.password));
        let is_wep = self.security.expose().trim().eq_ignore_ascii_case("wep");
        // Phones take `WPA` for all of its versions.
        let security = if is_wep { "WEP" } else { "WPA" };
        Secret::from(match password.expose() {
            "" => format!("WIFI:T:nopass;S:{};;", network.expose()),
            password => format!("WIFI:T:{security};S:{};P:{password};;", network.expose()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_networks_name_and_password_stay_text_in_its_code() {
        let mut wifi = Wifi {
            network: "Café;P:x".into(),
            ..Wifi::default()
        };
        assert_eq!(wifi.share_text().expose(), r"WIFI:T:nopass;S:Café\;P\:x;;");
        wifi.password = r#"a\b,"c""#.into();
        assert_eq!(
            wifi.share_text().expose(),
            r#"WIFI:T:WPA;S:Café\;P\:x;P:a\\b\,\"c\";;"#
        );
    }
}
