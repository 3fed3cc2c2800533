//! An authorization request, read from its parameters.

use std::time::Duration;

use superid_protocol::Timestamp;

use crate::gateways::oidc::client::Client;
use crate::gateways::oidc::id_token::Hint;
use crate::gateways::oidc::refusal::{Code, OauthError, REPEATED, Refusal};
use crate::gateways::oidc::settings::GrantType;
use crate::platform::app::App;
use crate::platform::http::{Params, redirects};
use crate::platform::messages;
use crate::sign_in::browsers::Browser;
use crate::sign_in::relying_party::{AuthorizationRequest, Callback};
use crate::sign_in::{RelyingParty, SignInRequest};

/// Of `state` and of `nonce`, which are stored for whoever sends them.
const LONGEST_VALUE: usize = 2048;

pub(super) struct Request {
    pub(super) authorization: AuthorizationRequest,
    pub(super) sign_in_request: SignInRequest,
    /// The user is not to be shown anything.
    pub(super) is_silent: bool,
    max_age: Option<Duration>,
}

impl Request {
    pub(super) async fn read(
        app: &App,
        client: &Client,
        callback: &Callback,
        params: &Params,
    ) -> Result<Self, Refusal> {
        check_form(params)?;
        client.may(GrantType::AuthorizationCode)?;
        let prompts = Vec::from_iter(
            params
                .get("prompt")
                .unwrap_or_default()
                .split_ascii_whitespace(),
        );
        let is_silent = prompts.contains(&"none");
        if is_silent && prompts.len() > 1 {
            return Err(invalid("prompt=none stands alone").into());
        }
        let max_age = params
            .get("max_age")
            .map(|seconds| seconds.parse().map(Duration::from_secs));
        let mut max_age = max_age
            .transpose()
            .map_err(|_| invalid("max_age is a number of seconds"))?;
        if prompts.contains(&"login") || prompts.contains(&"select_account") {
            max_age = Some(Duration::ZERO);
        }
        let mut hinted_subject = None;
        if let Some(token) = params.get("id_token_hint") {
            let hint = Hint::read(app, token)
                .await?
                .filter(|hint| hint.aud == client.id);
            hinted_subject = Some(
                hint.ok_or(invalid("id_token_hint was not issued to this client"))?
                    .sub,
            );
        }
        // Any program can claim a public client's loopback address or scheme (RFC 8252, 8.6).
        let is_on_the_web = matches!(
            redirects::web_host(&callback.redirect_uri),
            Some((_, false))
        );
        let authorization = AuthorizationRequest {
            callback: callback.clone(),
            nonce: params.get("nonce").map(String::from),
            challenge: challenge(client, params)?,
            hinted_subject,
            asks_anew: prompts.contains(&"consent") || client.settings.public && !is_on_the_web,
        };
        let scopes = client.scopes(params.get("scope"))?;
        let party = RelyingParty::OidcClient(authorization.clone());
        let mut sign_in_request = SignInRequest::of(&client.application(), scopes, party);
        sign_in_request.language = params.get("ui_locales").and_then(spoken_language);
        Ok(Self {
            authorization,
            sign_in_request,
            is_silent,
            max_age,
        })
    }

    /// Whether the way in which this browser signed in will do.
    pub(super) fn accepts(&self, browser: &Browser, now: Timestamp) -> bool {
        let age = now.since(browser.authentication.at);
        self.max_age.is_none_or(|most| age < most)
            && self.sign_in_request.accepts(browser.authentication.method)
    }
}

fn invalid(description: &'static str) -> OauthError {
    Code::InvalidRequest.because(description)
}

fn check_form(params: &Params) -> Result<(), OauthError> {
    let is_long = |name| {
        params
            .get(name)
            .is_some_and(|value| value.len() > LONGEST_VALUE)
    };
    Err(match params.get("response_type") {
        _ if params.has_repeats() => REPEATED,
        _ if params.get("request").is_some() => {
            Code::RequestNotSupported.because("send plain parameters")
        }
        _ if params.get("request_uri").is_some() => {
            Code::RequestUriNotSupported.because("send plain parameters")
        }
        None => invalid("response_type is missing"),
        Some(kind) if kind != "code" => {
            Code::UnsupportedResponseType.because("the only response_type is code")
        }
        _ if params
            .get("response_mode")
            .is_some_and(|mode| mode != "query") =>
        {
            invalid("the only response_mode is query")
        }
        _ if is_long("state") || is_long("nonce") => {
            invalid("state and nonce are at most 2048 bytes each")
        }
        _ => return Ok(()),
    })
}

fn challenge(client: &Client, params: &Params) -> Result<Option<String>, OauthError> {
    let is_base64url = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    match (
        params.get("code_challenge"),
        params.get("code_challenge_method"),
    ) {
        (None, _) if client.settings.public => {
            Err(invalid("a public client must send code_challenge"))
        }
        (None, None) => Ok(None),
        (Some(hash), Some("S256")) if hash.len() == 43 && hash.bytes().all(is_base64url) => {
            Ok(Some(hash.to_owned()))
        }
        _ => Err(invalid(
            "code_challenge is a SHA-256 in base64url, and code_challenge_method is S256",
        )),
    }
}

/// The first of these tags that the pages are written in.
fn spoken_language(tags: &str) -> Option<String> {
    let locale = tags.split_ascii_whitespace().find_map(messages::nearest)?;
    Some(locale.tag().to_owned())
}
