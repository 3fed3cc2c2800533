//! The terms of use. The app shows the same files; a change to them raises `TERMS_VERSION`.

use serde::{Deserialize, Serialize};
use superid_protocol::account::Language;

/// One paragraph of the terms, under its heading.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TermsSection {
    /// The heading.
    pub title: String,
    /// The paragraph.
    pub text: String,
}

/// The terms that signing up accepts.
#[expect(clippy::expect_used, reason = "the files are compiled in, and tested")]
pub fn terms(language: Language) -> Vec<TermsSection> {
    let json = match language {
        Language::English => include_str!("../../terms/en.json"),
        Language::Portuguese => include_str!("../../terms/pt-BR.json"),
    };
    serde_json::from_str(json).expect("valid terms")
}
