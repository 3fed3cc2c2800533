//! Another app's screen, as the autofill service reports it. All of it but the app's own name and
//! certificates is that app's word.

use std::collections::BTreeMap;

use data_encoding::HEXLOWER_PERMISSIVE;
use serde::{Deserialize, Deserializer};
use superid_vault::{AndroidApp, Page, Place, Secret};

use super::browsers::is_known_browser;

/// An app and its views. It is read from JSON, as `Screen.kt` writes it.
#[derive(Deserialize)]
pub struct Screen {
    package: String,
    /// The current one first.
    certificates: Vec<Certificate>,
    /// Each comes after its parent. A list, because a page can nest deeper than a parser goes.
    views: Vec<View>,
}

#[derive(Deserialize)]
struct Certificate {
    sha256: String,
    sha512: String,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct View {
    parent: Option<usize>,
    hidden: bool,
    /// Enabled, and autofill can put text into it.
    editable: bool,
    pub(super) focused: bool,
    /// What its author tells autofill services.
    pub(super) hints: Vec<String>,
    /// Its id, placeholder and description.
    pub(super) labels: Vec<String>,
    /// The bits of `android.text.InputType`.
    pub(super) input_type: u32,
    /// Its attributes, if it is an element of a page.
    pub(super) html: BTreeMap<String, String>,
    web_scheme: Option<String>,
    web_domain: Option<String>,
    /// What the user typed. It is reported only for saving.
    #[serde(deserialize_with = "secret")]
    pub(super) text: Secret,
}

/// The page or frame that a view is part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Origin<'a> {
    scheme: Option<&'a str>,
    domain: &'a str,
}

/// A view that the user can see and type into.
pub(super) struct Input<'a> {
    pub(super) index: usize,
    pub(super) view: &'a View,
    pub(super) origin: Option<Origin<'a>>,
}

impl Screen {
    pub(super) fn inputs(&self) -> Vec<Input<'_>> {
        let mut inherited: Vec<(bool, Option<Origin<'_>>)> = Vec::new();
        let mut inputs = Vec::new();
        for (index, view) in self.views.iter().enumerate() {
            let parent = view.parent.and_then(|parent| inherited.get(parent));
            let (is_in_hidden, outer) = parent.copied().unwrap_or_default();
            let (hidden, origin) = (is_in_hidden || view.hidden, view.origin().or(outer));
            inherited.push((hidden, origin));
            if view.editable && !hidden {
                inputs.push(Input {
                    index,
                    view,
                    origin,
                });
            }
        }
        inputs
    }

    pub(super) fn text_at(&self, index: usize) -> Option<&Secret> {
        let text = self.views.get(index).map(|view| &view.text);
        text.filter(|text| !text.expose().is_empty())
    }

    /// Any app can claim to show any page, so only a known browser is believed.
    pub(super) fn place_of(&self, origin: Option<Origin<'_>>) -> Option<Place> {
        let is_browser = |signer: &Certificate| is_known_browser(&self.package, &signer.sha256);
        if self.certificates.iter().any(is_browser) {
            // Outside a page, a browser's fields are its own: the address bar, for one.
            let Origin { scheme, domain } = origin?;
            // A browser may name no scheme, and most logins say `https`.
            let page = Page::on_host(scheme.unwrap_or("https"), domain);
            return page.ok().map(Place::Web);
        }
        let hash = |signer: &Certificate| HEXLOWER_PERMISSIVE.decode(signer.sha512.as_bytes()).ok();
        let hashes: Option<Vec<_>> = self.certificates.iter().map(hash).collect();
        AndroidApp::new(&self.package, &hashes?)
            .ok()
            .map(Place::App)
    }
}

impl View {
    fn origin(&self) -> Option<Origin<'_>> {
        let domain = self.web_domain.as_deref().filter(|name| !name.is_empty())?;
        let scheme = self.web_scheme.as_deref().filter(|name| !name.is_empty());
        Some(Origin { scheme, domain })
    }
}

fn secret<'de, D: Deserializer<'de>>(from: D) -> Result<Secret, D::Error> {
    String::deserialize(from).map(Secret::from)
}
