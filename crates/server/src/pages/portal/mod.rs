//! The account's pages and the administrators' console. They only show: their forms call the
//! routes that the app calls, so every rule is enforced once.

mod account;
mod console;
mod download;

use axum::extract::FromRequestParts;
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use superid_protocol::owner::Profile;
use utoipa_axum::routes;

use crate::people::profile::{self, ADMIN};
use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::html::{Frame, NewTerms, show};
use crate::platform::http::{Params, Problem, Routes};
use crate::sign_in::{PageRequest, SignInRequest};

const HOME: &str = "/account";

pub(super) fn routes() -> Routes {
    account::routes()
        .merge(console::routes())
        .routes(routes!(prove_again))
        .routes(routes!(download::download))
}

/// A signed-in browser at one of these pages. Any other is led to sign in, and then back.
struct Portal {
    frame: Frame,
    owner: Owner,
    profile: Profile,
    path: String,
}

impl Portal {
    async fn enter(parts: &mut Parts, app: &App) -> Result<Result<Self, Response>, Problem> {
        let page_request = PageRequest::from_request_parts(parts, app).await?;
        let path = parts.uri.path().to_owned();
        let Some(browser) = &page_request.browser else {
            return page_request
                .begin(&SignInRequest::portal(&path), None)
                .await
                .map(Err);
        };
        let owner = browser.owner(app, page_request.source).await?;
        let mut profile = profile::of(app, &mut app.database.read().await?, &owner).await?;
        let frame = page_request.frame;
        Ok(match profile.new_terms.take() {
            Some(terms) => Err(show(
                StatusCode::OK,
                &NewTerms {
                    frame: &frame,
                    terms,
                    is_for_site: false,
                },
            )),
            None => Ok(Self {
                frame,
                owner,
                profile,
                path,
            }),
        })
    }

    fn app(&self) -> &App {
        &self.frame.app
    }

    fn is_fresh(&self) -> bool {
        self.owner.fresh_until > self.app().now()
    }

    /// Each page's path and name.
    fn menu(&self) -> Vec<(&'static str, String)> {
        let is_in_console = self.path.starts_with(console::HOME);
        let is_admin = self.profile.roles.contains(ADMIN);
        let (own, other) = match is_in_console {
            true => (console::PAGES, Some((HOME, "menu-account"))),
            false => (
                account::PAGES,
                is_admin.then_some((console::HOME, "menu-admin")),
            ),
        };
        let pages = own.iter().copied().chain(other);
        pages.map(|(path, id)| (path, self.frame.t(id))).collect()
    }

    fn title(&self) -> String {
        let menu = self.menu().into_iter();
        let within = menu.filter(|(path, _)| self.path.starts_with(path));
        within
            .max_by_key(|(path, _)| path.len())
            .map(|(_, name)| name)
            .unwrap_or_default()
    }
}

impl FromRequestParts<App> for Portal {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Response> {
        Self::enter(parts, app)
            .await
            .map_err(Problem::into_response)?
    }
}

/// Sign in anew, which is fresh proof, and go back to one of these pages.
#[utoipa::path(
    get, path = "/account/proof", tag = "pages", params(("back" = Option<String>, Query)),
    responses((status = SEE_OTHER)),
)]
async fn prove_again(page_request: PageRequest, params: Params) -> Result<Response, Problem> {
    let mut pages = account::PAGES
        .iter()
        .chain(console::PAGES)
        .map(|(path, ..)| *path);
    let back = pages.find(|path| Some(*path) == params.get("back"));
    page_request
        .begin(&SignInRequest::portal(back.unwrap_or(HOME)), None)
        .await
}

/// A template with the page around it, and the handler that fills it in.
macro_rules! page {
    ($about:literal $handler:ident($portal:ident: $visitor:ty, $params:pat_param) at $path:tt, $template:tt {
        $($field:ident: $type:ty = $value:expr,)*
    }) => {
        #[doc = $about]
        #[utoipa::path(
            get, path = $path, tag = "pages",
            responses((status = OK, body = String, content_type = "text/html"), (status = SEE_OTHER)),
        )]
        async fn $handler($portal: $visitor, $params: Params) -> Result<Response, Problem> {
            #[derive(Template)]
            #[template(path = $template)]
            struct View<'a> {
                portal: &'a Portal,
                frame: &'a Frame,
                $($field: $type,)*
            }
            $(let $field = $value;)*
            Ok(show(StatusCode::OK, &View { portal: &$portal, frame: &$portal.frame, $($field),* }))
        }
    };
}
use page;
