//! The OpenID Connect provider: the cases of the Basic OP profile, and the attacks of RFC 9700.

mod authorize;
mod clients;
mod code;
mod consent;
mod device;
mod keys;
mod logout;
mod mailed_link;
mod page;
mod refresh;
mod stored;

use crate::kit::Person;

const ANN: Person = Person("ann");
const BOB: Person = Person("bob");

/// From RFC 7636's example.
const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const PKCE: [(&str, &str); 2] = [
    (
        "code_challenge",
        "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM",
    ),
    ("code_challenge_method", "S256"),
];

fn scopes(names: &str) -> std::collections::BTreeSet<String> {
    names.split(' ').map(String::from).collect()
}
