//! The browsers whose word on a page's address is believed.

const KNOWN: &str = include_str!("browsers.txt");

/// The package alone proves nothing: any app can be installed under it where the browser is not.
pub(super) fn is_known_browser(package: &str, certificate_sha256: &str) -> bool {
    let mut rows = KNOWN.lines().filter_map(|line| line.split_once(' '));
    rows.any(|(known, hash)| known == package && hash.trim() == certificate_sha256)
}
