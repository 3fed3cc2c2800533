//! The pages' stylesheet, scripts and logo, compiled in.

use axum::extract::State;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use utoipa_axum::routes;

use crate::platform::app::App;
use crate::platform::http::{Id, Problem, Routes};

const STYLE: &str = concat!(
    include_str!("../../../assets/page.css"),
    include_str!("../../../assets/sign-in.css"),
    include_str!("../../../assets/portal.css"),
);

const SCRIPTS: [(&str, &str); 5] = [
    ("fields.js", include_str!("../../../assets/fields.js")),
    ("api.js", include_str!("../../../assets/api.js")),
    ("forms.js", include_str!("../../../assets/forms.js")),
    ("sign-in.js", include_str!("../../../assets/sign-in.js")),
    ("webauthn.js", include_str!("../../../assets/webauthn.js")),
];

pub(crate) fn routes() -> Routes {
    Routes::new().routes(routes!(asset))
}

/// A page's stylesheet, script or logo.
#[utoipa::path(
    get, path = "/assets/{name}", tag = "pages", params(("name" = String, Path)),
    responses((status = OK)),
)]
async fn asset(State(app): State<App>, Id(name): Id<String>) -> Result<Response, Problem> {
    let (kind, content) = match name.as_str() {
        "logo" => app.brand.logo.clone(),
        "page.css" => (
            "text/css; charset=utf-8",
            [STYLE, &app.brand.style].concat().into(),
        ),
        _ => {
            let script = SCRIPTS.iter().find(|(known, _)| *known == name);
            (
                "text/javascript; charset=utf-8",
                script.ok_or(Problem::NotFound)?.1.into(),
            )
        }
    };
    // An SVG that is opened by itself could otherwise run a script in this origin.
    let policy = (header::CONTENT_SECURITY_POLICY, "sandbox");
    Ok(([(header::CONTENT_TYPE, kind), policy], content).into_response())
}
