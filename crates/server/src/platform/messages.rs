//! The words of pages, mails and text messages, from the files in `locales/`.

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use superid_messages::Catalog;
pub(crate) use superid_messages::t;
use superid_protocol::account::Language;

pub(crate) type Locale = superid_messages::Locale<'static>;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/locales");
static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(&FILES));

pub(crate) fn english() -> Locale {
    CATALOG.english()
}

pub(crate) fn nearest(tag: &str) -> Option<Locale> {
    CATALOG.nearest(tag)
}

/// The locale of an account's mails.
pub(crate) fn of(language: Language) -> Locale {
    nearest(language.tag()).unwrap_or_else(english)
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    #[test]
    fn every_language_has_every_message_that_the_server_uses_and_no_other() {
        let folders = [Path::new("src"), Path::new("templates")];
        let faults = CATALOG.faults(&folders, &["mail-", "event-", "state-"]);
        assert_eq!(faults.unwrap(), [""; 0]);
        for language in Language::ALL {
            assert_eq!(of(language).tag(), language.tag());
        }
    }
}
