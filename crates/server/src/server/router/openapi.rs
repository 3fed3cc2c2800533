//! The API's description.

use superid_protocol::events::EventKind;
use superid_protocol::{ProblemDetails, SignInId};
use utoipa::OpenApi;
use utoipa::openapi::security::{ApiKey, ApiKeyValue, Http, HttpAuthScheme, SecurityScheme};
use utoipa::openapi::{Content, Ref, ResponseBuilder};

use super::all_routes;
use crate::platform::http::{Json, problem};
use crate::sign_in::browsers;

#[derive(OpenApi)]
#[openapi(
    info(title = "SuperID"),
    components(schemas(ProblemDetails, SignInId, EventKind)),
    tags(
        (name = "partner", description = "What a partner site's back end calls."),
        (name = "app", description = "What the app and the CLI call."),
        (name = "account", description = "What an account's owner calls, from the app or a page."),
        (name = "admin", description = "What an administrator calls, within an hour of fresh proof."),
        (name = "site", description = "What a client calls with its user's access token."),
        (name = "oidc", description = "OpenID Connect and OAuth 2.0."),
        (name = "pages", description = "What a browser opens."),
        (name = "server", description = "The server itself."),
    ),
)]
struct Outline;

/// This description.
#[utoipa::path(
    get, path = "/openapi.json", tag = "server",
    responses((status = OK, body = Object)),
)]
pub(super) async fn describe() -> Json<utoipa::openapi::OpenApi> {
    let mut api = Outline::openapi().merge_from(all_routes().into_openapi());
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    let components = api.components.get_or_insert_default();
    components.add_security_scheme("session", bearer.clone());
    components.add_security_scheme("accessToken", bearer);
    let basic = SecurityScheme::Http(Http::new(HttpAuthScheme::Basic));
    components.add_security_scheme("client", basic);
    let cookie = ApiKey::Cookie(ApiKeyValue::new(browsers::BROWSER_COOKIE.name));
    components.add_security_scheme("browser", SecurityScheme::ApiKey(cookie));

    let details = Content::new(Some(Ref::from_schema_name("ProblemDetails")));
    let refusal = ResponseBuilder::new()
        .description("A refusal or failure, named by its `code`.")
        .content(problem::CONTENT_TYPE, details)
        .build();
    for path in api.paths.paths.values_mut() {
        let operations = [
            &mut path.get,
            &mut path.post,
            &mut path.put,
            &mut path.patch,
            &mut path.delete,
        ];
        for operation in operations.into_iter().flatten() {
            let responses = &mut operation.responses.responses;
            responses.insert("default".to_owned(), refusal.clone().into());
        }
    }
    Json(api)
}
