//! A browser at the server's pages, and the sign-in that it began.
//!
//! A cookie ties a sign-in to that browser. Its id alone is worth nothing.

pub(crate) mod store;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::response::Response;
use superid_protocol::SignInId;

use self::store::{SignIn, Step};
use crate::platform::app::App;
use crate::platform::html::Frame;
use crate::platform::http::visitor::Visitor;
use crate::platform::http::{Cookie, Id, Problem, Source, refuse_cross_site};
use crate::platform::messages;
use crate::platform::random_token::RandomToken;
use crate::platform::throttle::{self, Limit};
use crate::sign_in::authentication::Method;
use crate::sign_in::browsers::Browser;
use crate::sign_in::relying_party::SignInRequest;

/// One for all of a browser's sign-ins, so that those in two tabs do not undo each other.
const COOKIE: Cookie = Cookie {
    name: "superid_sign_in",
    lifetime: store::LIFETIME,
};

/// Generous, as a whole office may share the address.
static SIGN_INS: Limit = Limit::new("sign-ins from this address", 1000, 10);

/// A request for one of the server's pages, from a browser that may be signed in.
pub(crate) struct PageRequest {
    pub(crate) frame: Frame,
    pub(crate) browser: Option<Browser>,
    pub(crate) source: Source,
    pub(super) visitor: Visitor,
    secret: Option<RandomToken>,
}

impl FromRequestParts<App> for PageRequest {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        refuse_cross_site(app, parts)?;
        let Ok(frame) = Frame::from_request_parts(parts, app).await;
        Ok(Self {
            frame,
            browser: Browser::of(app, &parts.headers).await?,
            source: Source::from_request_parts(parts, app).await?,
            visitor: Visitor::from_request_parts(parts, app).await?,
            secret: COOKIE.read(app, &parts.headers),
        })
    }
}

impl PageRequest {
    /// Leads to a new sign-in, in which a browser that is `signed_in` has only to consent.
    pub(crate) async fn begin(
        &self,
        request: &SignInRequest,
        signed_in: Option<&Browser>,
    ) -> Result<Response, Problem> {
        let app = &self.frame.app;
        let (id, new_secret) = (
            SignInId::generate(app.random()),
            RandomToken::generate(app.random()),
        );
        let secret = self.secret.as_ref().unwrap_or(&new_secret);
        let step = signed_in.map_or(Step::Waiting, |it| Step::Consenting {
            account: it.account,
        });
        let mut tx = app.database.write().await?;
        throttle::count(&mut tx, &[SIGN_INS.on(self.source)], app.now()).await?;
        store::add(&mut tx, (id, secret.digest()), request, &step, app.now()).await?;
        tx.commit().await?;
        Ok(COOKIE.set(app, Some(secret), self.frame.go_to(&path_of(id))))
    }

    pub(super) async fn find(&self, id: SignInId) -> Result<SignIn, Problem> {
        let (app, secret) = (
            &self.frame.app,
            self.secret.as_ref().ok_or(Problem::SignInOver)?,
        );
        store::find(
            &mut app.database.read().await?,
            id,
            secret.digest(),
            app.now(),
        )
        .await
    }

    pub(super) async fn at(mut self, id: SignInId) -> Result<Flow, Problem> {
        let sign_in = self.find(id).await?;
        let asked = sign_in
            .request
            .language
            .as_deref()
            .and_then(messages::nearest);
        self.frame.locale = asked.unwrap_or(self.frame.locale);
        Ok(Flow {
            page_request: self,
            sign_in,
        })
    }
}

pub(super) fn path_of(id: SignInId) -> String {
    format!("/sign-in/{id}")
}

/// The browser that began the sign-in in the path. A route that takes this runs for no other.
pub(super) struct Flow {
    pub(super) page_request: PageRequest,
    pub(super) sign_in: SignIn,
}

impl FromRequestParts<App> for Flow {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let page_request = PageRequest::from_request_parts(parts, app).await?;
        let Id(id) = Id::from_request_parts(parts, app)
            .await
            .map_err(|_| Problem::SignInOver)?;
        page_request.at(id).await
    }
}

impl Flow {
    pub(super) fn app(&self) -> &App {
        &self.page_request.frame.app
    }

    pub(super) fn offers(&self, method: Method) -> bool {
        let app = self.app();
        let is_set_up = match method {
            Method::App => true,
            Method::Passkey => app.webauthn.is_some(),
            Method::MailedLink | Method::MailedLinkAndFactor => app.email_links,
        };
        is_set_up && self.sign_in.request.accepts(method)
    }

    /// Refuses unless the sign-in still waits for proof, and takes it in this way.
    pub(super) fn awaits(&self, method: Method) -> Result<(), Problem> {
        match self.sign_in.step {
            Step::Waiting if self.offers(method) => Ok(()),
            Step::Waiting => Err(Problem::NotOffered("that way to sign in to this site")),
            _ => Err(Problem::SignInOver),
        }
    }
}
