//! A one-time secret as text. What is not understood is refused, since a guess gives wrong codes.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::str::FromStr;

use data_encoding::BASE32_NOPAD;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use url::form_urlencoded;
use zeroize::Zeroizing;

use super::{Hash, OneTime, STEAM_LENGTH, Spelling, Step};
use crate::{Error, Result, Secret};

/// Outside an address, less than this is more likely a word or a code than a secret.
const SHORTEST_BARE_BYTES: usize = 5;

type Settings = BTreeMap<String, Secret>;

impl FromStr for OneTime {
    type Err = Error;

    /// Takes Base32 in any case and spacing, `otpauth://`, `steam://`, and KeeOtp's `key=…`.
    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim_matches(|letter| is_blank(letter) || "\"'<>".contains(letter));
        if let Some(address) = without_prefix(text, "otpauth://") {
            let (path, query) = address.split_once('?').unwrap_or((address, ""));
            let (kind, label) = path.split_once('/').unwrap_or((path, ""));
            let label = percent_decode_str(label).decode_utf8_lossy();
            Self::with_settings(&kind.to_ascii_lowercase(), &label, &settings(query)?)
        } else if let Some(secret) = without_prefix(text, "steam://") {
            Ok(Self {
                spelling: Spelling::Steam,
                ..Self::usual(base32(secret)?)
            })
        } else if without_prefix(text, "key=").is_some() {
            let settings = settings(text)?;
            let kind = settings.get("type").map_or("totp", Secret::expose);
            Self::with_settings(&kind.to_ascii_lowercase(), "", &settings)
        } else {
            let key = Some(base32(text)?).filter(|key| key.len() >= SHORTEST_BARE_BYTES);
            key.map(Self::usual)
                .ok_or(Error::MalformedTotp("it is too short"))
        }
    }
}

impl OneTime {
    /// As an `otpauth://` address with every setting spelled out.
    pub fn to_uri(&self) -> Secret {
        let encoded = |text| utf8_percent_encode(text, NON_ALPHANUMERIC);
        let (issuer, account) = (encoded(self.issuer()), encoded(self.account()));
        let (kind, step) = match self.step {
            Step::Seconds(period) => ("totp", format!("period={period}")),
            Step::Counter(count) => ("hotp", format!("counter={count}")),
        };
        let (hash, key) = (self.algorithm(), self.secret());
        let colon = if self.issuer().is_empty() { "" } else { ":" };
        let mut uri = format!(
            "otpauth://{kind}/{issuer}{colon}{account}?secret={}",
            key.expose()
        );
        // Writing to a string cannot fail.
        if !self.issuer().is_empty() {
            let _ = write!(uri, "&issuer={issuer}");
        }
        let _ = match self.spelling {
            Spelling::Digits(digits) => write!(uri, "&algorithm={hash}&digits={digits}&{step}"),
            Spelling::Steam => write!(uri, "&algorithm={hash}&digits=5&{step}&encoder=steam"),
        };
        uri.into()
    }

    fn with_settings(kind: &str, label: &str, settings: &Settings) -> Result<Self> {
        let get = |name: &str| settings.get(name).map(Secret::expose);
        let number = |name, usual: u64| {
            let number = get(name).map_or(Ok(usual), |text| text.trim().parse());
            number.map_err(|_| Error::MalformedTotp("its digits, period or counter is no number"))
        };
        let mut parsed = Self::usual(base32(get("secret").unwrap_or_default())?);
        parsed.label(label, get("issuer").unwrap_or_default());
        parsed.hash = match &*get("algorithm")
            .unwrap_or("sha1")
            .to_ascii_lowercase()
            .replace("hmac", "")
            .replace('-', "")
        {
            "sha1" => Hash::Sha1,
            "sha256" => Hash::Sha256,
            "sha512" => Hash::Sha512,
            _ => {
                return Err(Error::MalformedTotp(
                    "its algorithm is not SHA-1, SHA-256 or SHA-512",
                ));
            }
        };
        parsed.step = match (kind, number("period", 30)?) {
            ("hotp", _) => Step::Counter(number("counter", 0)?),
            ("totp" | "steam", period @ 1..) => Step::Seconds(period),
            ("totp" | "steam", _) => return Err(Error::MalformedTotp("its period is zero")),
            _ => return Err(Error::MalformedTotp("it is neither TOTP nor HOTP")),
        };
        let (digits, is_steam) = (number("digits", 6)?, |text: &str| {
            text.eq_ignore_ascii_case("steam")
        });
        parsed.spelling = match get("encoder") {
            Some(encoder) if is_steam(encoder) => Spelling::Steam,
            Some(_) => return Err(Error::MalformedTotp("its encoder is unknown")),
            None if is_steam(kind) => Spelling::Steam,
            None if is_steam(parsed.issuer()) && digits == u64::from(STEAM_LENGTH) => {
                Spelling::Steam
            }
            None if (6..=10).contains(&digits) => Spelling::Digits(digits as u32),
            None => return Err(Error::MalformedTotp("a code has 6 to 10 digits")),
        };
        Ok(parsed)
    }
}

fn settings(query: &str) -> Result<Settings> {
    let mut settings = Settings::new();
    for (name, value) in
        form_urlencoded::parse(query.as_bytes()).filter(|(_, value)| !value.is_empty())
    {
        let name = name.trim().to_ascii_lowercase();
        // An address copied from a page's source has `&amp;`.
        let name = match name.trim_start_matches("amp;") {
            "key" => "secret",
            "size" => "digits",
            "step" => "period",
            "otphashmode" => "algorithm",
            name => name,
        };
        let earlier = settings.insert(name.to_owned(), (*value).into());
        if earlier.is_some_and(|earlier| earlier.expose() != value) {
            return Err(Error::MalformedTotp("it gives one setting two values"));
        }
    }
    Ok(settings)
}

fn base32(text: &str) -> Result<Zeroizing<Vec<u8>>> {
    let letters = text
        .chars()
        .filter(|letter| !is_blank(*letter) && *letter != '-');
    let letters = Zeroizing::new(
        letters
            .map(|letter| letter.to_ascii_uppercase())
            .collect::<String>(),
    );
    // Sites make secrets of random letters, whose last few bits need not be zero.
    let mut lenient = BASE32_NOPAD.specification();
    lenient.check_trailing_bits = false;
    let decode = |encoding: data_encoding::Encoding| {
        encoding
            .decode(letters.trim_end_matches('=').as_bytes())
            .ok()
    };
    match lenient.encoding().ok().and_then(decode) {
        Some(key) if key.is_empty() => Err(Error::MalformedTotp("it has no secret")),
        Some(key) => Ok(key.into()),
        None => Err(Error::MalformedTotp(
            "it is cut short, or has other than A to Z and 2 to 7",
        )),
    }
}

fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}')
}

pub(super) fn without_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}
