//! Screens in the JSON that the autofill service writes.

use serde_json::{Value, json};
use superid_client::autofill::Screen;

pub(crate) const TEXT: u32 = 0x001;
pub(crate) const EMAIL: u32 = 0x021;
pub(crate) const MASKED: u32 = 0x081;
pub(crate) const SHOWN: u32 = 0x091;
pub(crate) const PIN: u32 = 0x012;

pub(crate) const CHROME: (&str, &str) = (
    "com.android.chrome",
    "f0fd6c5b410f25cb25c3b53346c8972fae30f8ee7411df910480ad6b2d60db83",
);
pub(crate) const BANK: (&str, &str) = ("com.bank.app", "b1");

/// A native field.
pub(crate) fn field(label: &str, input_type: u32) -> Value {
    json!({ "editable": true, "labels": [label], "inputType": input_type })
}

/// An `<input>` of a page.
pub(crate) fn input(kind: &str, name: &str) -> Value {
    json!({ "editable": true, "html": { "type": kind, "name": name } })
}

pub(crate) fn with(mut view: Value, key: &str, value: impl Into<Value>) -> Value {
    view[key] = value.into();
    view
}

pub(crate) fn hinted(view: Value, hint: &str) -> Value {
    with(view, "hints", [hint])
}

pub(crate) fn frame(scheme: &str, domain: &str) -> Value {
    json!({ "webScheme": scheme, "webDomain": domain })
}

/// The root is view 0. The others are its children, unless they name another parent.
pub(crate) fn screen((package, signer): (&str, &str), root: Value, views: &[Value]) -> Screen {
    let children = views.iter().map(|view| match view.get("parent") {
        Some(_) => view.clone(),
        None => with(view.clone(), "parent", 0),
    });
    let views: Vec<Value> = [root].into_iter().chain(children).collect();
    let certificates = json!([{ "sha256": signer, "sha512": signer }]);
    let screen = json!({ "package": package, "certificates": certificates, "views": views });
    serde_json::from_value(screen).unwrap()
}

pub(crate) fn app(views: &[Value]) -> Screen {
    screen(BANK, json!({}), views)
}

pub(crate) fn page(views: &[Value]) -> Screen {
    screen(CHROME, frame("https", "www.shop.example"), views)
}
