//! The words by which products, and people in English and Portuguese, name the same things.
//!
//! Lists are of keys apart by spaces. A key is a name in lower case, with only letters and digits.

use unicode_normalization::UnicodeNormalization;

pub(crate) const USERNAME: &str = "username user login loginname loginusername userid loginid logon usuario nomedeusuario nomedousuario utilizador nomedeutilizador usernameemail emailusername userlogin usuariologin loginusuario loginemail usuarioemail emailusuario";
pub(crate) const EMAIL: &str = "email emailaddress mail enderecodeemail";
pub(crate) const PASSWORD: &str = "password pass pwd pw passwd loginpassword passphrase senha senhas passwords palavrapasse senhadeacesso";
pub(crate) const ADDRESS: &str = "url uri loginuri loginurl website site web webaddress websiteurl websiteaddress siteurl link domain enderecoweb enderecodosite sitio pagina";
pub(crate) const TOTP: &str = "totp otp logintotp otpauth otpurl otpsecret totpsecret totpkey onetimepassword onetimecode 2fa tfckeeper codigo2fa autenticador";

/// The names that products give to each kind.
const KINDS: &[(&str, &str)] = &[
    ("login", "login password credential alias"),
    ("note", "note securenote encryptednotes"),
    (
        "card",
        "card creditcard paymentcard bankcard paymentmeanscreditcard",
    ),
    ("identity", "identity address contact name personname"),
    ("wifi", "wifi wifipassword wificredentials wirelessrouter"),
    ("ssh-key", "sshkey sshkeys"),
    ("api-credential", "apicredential apikey"),
    ("keypad", "keypad"),
];

/// What gives away the kind of an entry that does not name it.
pub(crate) const MARKS: &[(&str, &str)] = &[
    (
        "card",
        "cardnumber ccnum ccnumber cardholder cardholdername cvc cvv verificationnumber",
    ),
    ("wifi", "ssid networkname"),
    ("identity", "firstname lastname fullname"),
];

/// A kind, one of its details, what joins the detail's parts, and the names of each part.
/// A detail is also known by its own name, and takes the first row that gives it anything.
pub(crate) const DETAILS: &[(&str, &str, &str, &[&str])] = &[
    (
        "card",
        "holder",
        "",
        &["cardholder cardholdername nameoncard ccname fullname accountholder owner accountname"],
    ),
    ("card", "number", "", &["cardnumber ccnum ccnumber"]),
    (
        "card",
        "expiry",
        "",
        &["expirydate expirationdate cardexpirationdate ccexpiry ccexp"],
    ),
    (
        "card",
        "expiry",
        "/",
        &["expmonth expirationmonth", "expyear expirationyear"],
    ),
    (
        "card",
        "securityCode",
        "",
        &["code cvv cvc cccvc cccsc verificationnumber cardsecuritycode"],
    ),
    ("card", "pin", "", &["ccpin pincode"]),
    ("card", "brand", "", &["type cctype cardtype"]),
    (
        "identity",
        "fullName",
        " ",
        &[
            "firstname first given",
            "middlename middle given2",
            "surnameprefix",
            "lastname last surname",
            "surname2",
        ],
    ),
    ("identity", "birthDate", "", &["birthday dateofbirth"]),
    ("identity", "email", "", &["emailaddress"]),
    (
        "identity",
        "phone",
        "",
        &["phonenumber defphone defaultphone tel cellphone mobilephone"],
    ),
    ("identity", "company", "", &["organization"]),
    (
        "identity",
        "street",
        "\n",
        &[
            "address1 street1 streetaddress addressfull address",
            "address2 street2",
            "address3",
        ],
    ),
    ("identity", "city", "", &["citytown"]),
    (
        "identity",
        "region",
        "",
        &["state stateorprovince territory"],
    ),
    (
        "identity",
        "postalCode",
        "",
        &["zip zipcode ziporpostalcode zippostalcode"],
    ),
    ("identity", "country", "", &["countryorregion"]),
    (
        "identity",
        "idNumber",
        "",
        &["ssn socialsecuritynumber identificationnumber nationalidentificationnumber"],
    ),
    ("identity", "passport", "", &["passportnumber"]),
    ("identity", "licence", "", &["licensenumber"]),
    ("wifi", "network", "", &["ssid networkname"]),
    ("wifi", "password", "", &["passphrase wirelesspassword"]),
    (
        "wifi",
        "security",
        "",
        &["wirelesssecurity networksecuritytype authentication encriptiontype"],
    ),
    ("ssh-key", "passphrase", "", &["password"]),
    ("api-credential", "keyId", "", &["username"]),
    ("api-credential", "secret", "", &["credential key password"]),
    ("api-credential", "host", "", &["hostname url"]),
    ("keypad", "code", "", &["password"]),
];

/// A value with one of these in its name is hidden.
const SECRET_PARTS: &str = "pass pwd senha pin secret segredo key chave token cvv cvc cccsc securitycode ssn socialsecurity answer resposta otp 2fa recovery backup cardnumber ccnum accountnumber iban";

pub(crate) fn key_of(name: &str) -> String {
    name.nfkd()
        .filter(|letter| letter.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

pub(crate) fn is_among(key: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == key)
}

pub(crate) fn kind_named(name: &str) -> Option<&'static str> {
    let key = key_of(name);
    KINDS
        .iter()
        .find(|(_, names)| is_among(&key, names))
        .map(|(kind, _)| *kind)
}

pub(crate) fn sounds_secret(key: &str) -> bool {
    SECRET_PARTS.split(' ').any(|part| key.contains(part))
}

/// What a cell that says yes or no says. None if it is neither.
pub(crate) fn yes_or_no(text: &str) -> Option<bool> {
    match &*key_of(text) {
        "" if !text.trim().is_empty() => Some(true),
        "" | "0" | "false" | "no" | "n" | "nao" | "falso" => Some(false),
        "1" | "true" | "yes" | "y" | "x" | "sim" | "s" | "verdadeiro" => Some(true),
        _ => None,
    }
}

/// A name for a person: `cardholderName` as `Cardholder name`.
pub(crate) fn label_of(name: &str) -> String {
    let mut label = String::new();
    for (before, letter) in ['^'].into_iter().chain(name.chars()).zip(name.chars()) {
        match letter {
            _ if before == '^' => label.extend(letter.to_uppercase()),
            '_' => label.push(' '),
            _ if letter.is_uppercase() && before.is_lowercase() => {
                label.extend([' '].into_iter().chain(letter.to_lowercase()));
            }
            _ => label.push(letter),
        }
    }
    label
}
